//! Time limits and Ctrl-C. Both end a case as a deadline does, so that it leaves its best answer.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, LazyLock};
use std::time::{Duration, Instant};

use clap::Args;
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

use super::outcome::{Exit, note};
use crate::deadline::{Deadline, OutOfTime};

/// The pause between two looks at work that cannot look at the clock itself.
const POLL: Duration = Duration::from_millis(50);

/// How long after its deadline a file may still be read.
pub(super) const READING_GRACE: Duration = Duration::from_millis(500);

/// How long after a deadline or a signal an answer may still be checked.
pub(super) const CHECKING_GRACE: Duration = Duration::from_secs(5);

/// All cases share a kit's tables, so a very short limit for each case does not rule those out.
const LEAST_FOR_TABLES: Duration = Duration::from_secs(2);

/// The first signal sets it, and a second ends the process. Until it is used, the first does.
static INTERRUPTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(|| {
    let interrupted = Arc::new(AtomicBool::new(false));
    for signal in [SIGINT, SIGTERM] {
        // Without a handler, a signal just ends the process.
        let _ = flag::register_conditional_shutdown(signal, 128 + signal, Arc::clone(&interrupted))
            .and_then(|_| flag::register(signal, Arc::clone(&interrupted)));
    }
    let _ = std::thread::Builder::new().spawn(end_if_stuck);
    interrupted
});

/// Ends a process that a signal has found in a phase which does not look for one.
fn end_if_stuck() {
    while !is_interrupted() {
        std::thread::sleep(POLL);
    }
    std::thread::sleep(CHECKING_GRACE);
    std::process::exit(ending(Exit::Done).code().into());
}

#[derive(Args, Clone, Copy)]
pub(super) struct TimeLimit {
    /// Give up on each case after this many seconds
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    time_limit: Option<Duration>,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text
        .parse::<f64>()
        .ok()
        .filter(|&seconds| seconds >= 0.0)
        .ok_or("expected a number that is not negative")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

impl TimeLimit {
    pub fn duration(self) -> Option<Duration> {
        self.time_limit
    }

    pub fn start(self) -> Deadline {
        self.time_limit.map_or(Deadline::NEVER, Deadline::after).or_when(&INTERRUPTED)
    }

    /// The deadline for the tables of one kit.
    pub fn start_for_tables(self) -> Deadline {
        Self { time_limit: self.time_limit.map(|limit| limit.max(LEAST_FOR_TABLES)) }.start()
    }
}

pub(super) fn is_interrupted() -> bool {
    INTERRUPTED.load(Ordering::Relaxed)
}

/// Under a time limit, runs `work` on a thread of its own, which is left behind `grace` after the deadline.
pub(super) fn supervised<T: Send + 'static>(
    deadline: Deadline,
    grace: Duration,
    work: impl FnOnce() -> T + Send + 'static,
) -> Result<T, OutOfTime> {
    if deadline.remaining().is_none() {
        return Ok(work());
    }
    let (sender, receiver) = mpsc::channel();
    let worker = std::thread::spawn(move || drop(sender.send(work())));
    let mut overdue = None;
    loop {
        match receiver.recv_timeout(POLL) {
            Ok(result) => return Ok(result),
            Err(RecvTimeoutError::Disconnected) => {
                return worker
                    .join()
                    .map_or_else(|panic| std::panic::resume_unwind(panic), |()| Err(OutOfTime));
            }
            Err(RecvTimeoutError::Timeout)
                if deadline.check().is_err()
                    && overdue.get_or_insert_with(Instant::now).elapsed() >= grace =>
            {
                return Err(OutOfTime);
            }
            Err(RecvTimeoutError::Timeout) => {}
        }
    }
}

/// The status of a command that may have left cases out.
pub(super) fn ending(exit: Exit) -> Exit {
    if !is_interrupted() {
        return exit;
    }
    note("interrupted");
    exit.max(Exit::OutOfTime)
}

/// A deadline that only Ctrl-C brings.
pub(super) fn until_interrupted() -> Deadline {
    TimeLimit { time_limit: None }.start()
}
