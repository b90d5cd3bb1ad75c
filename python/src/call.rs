//! Calling the library: without the GIL, under Ctrl-C, and with Python's exceptions.

use std::any::Any;
use std::fmt::Display;
use std::str::FromStr;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, mpsc};
use std::time::Duration;

use clap::ValueEnum;
use guardlab::{Deadline, Until};
use pyo3::prelude::*;

/// The time between two looks for a signal.
const POLL: Duration = Duration::from_millis(50);

/// Twice the stack of the command's main thread.
const STACK: usize = 16 << 20;

/// The class of an exception in `guardlab.errors`.
#[derive(Debug, Clone, Copy)]
pub enum Kind {
    Input,
    File,
    NotPlanar,
    Kit,
    NotFound,
    TimeLimit,
    Backend,
    Defect,
}

impl Kind {
    pub fn of(self, cause: impl Display) -> PyErr {
        let message = cause.to_string();
        Python::attach(|py| {
            let made = py
                .import("guardlab.errors")
                .and_then(|module| module.call_method1(format!("{self:?}Error"), (message,)));
            made.map_or_else(|error| error, PyErr::from_value)
        })
    }
}

/// Turns the library's error into an exception.
pub trait OrRaise<T> {
    fn or_raise(self, kind: Kind) -> PyResult<T>;
}

impl<T, E: Display> OrRaise<T> for Result<T, E> {
    fn or_raise(self, kind: Kind) -> PyResult<T> {
        self.map_err(|cause| kind.of(cause))
    }
}

pub fn parsed<T: FromStr<Err: Display>>(text: &str) -> PyResult<T> {
    text.parse().map_err(|cause| Kind::Input.of(format_args!("{text:?}: {cause}")))
}

/// One of the words that the command takes for an option.
pub fn chosen<T: ValueEnum>(word: &str) -> PyResult<T> {
    T::from_str(word, true).map_err(|_| {
        let all = T::value_variants().iter().filter_map(T::to_possible_value);
        let all: Vec<String> = all.map(|it| it.get_name().to_owned()).collect();
        Kind::Input.of(format_args!("{word:?} is none of {}", all.join(", ")))
    })
}

pub fn json(record: &impl serde::Serialize) -> PyResult<String> {
    serde_json::to_string(record).or_raise(Kind::Defect)
}

pub fn duration(seconds: Option<f64>) -> PyResult<Option<Duration>> {
    match seconds {
        Some(seconds) if seconds.is_nan() || seconds < 0.0 => {
            Err(Kind::Input.of("a time limit is not negative"))
        }
        _ => Ok(seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())),
    }
}

/// Carries an exception out of a callback whose signature has no room for one. [`supervised`] raises it.
pub fn escape(error: PyErr) -> ! {
    std::panic::resume_unwind(Box::new(error))
}

fn caught(payload: Box<dyn Any + Send>) -> PyErr {
    payload
        .downcast::<PyErr>()
        .map_or_else(|_| Kind::Defect.of("guardlab panicked"), |error| *error)
}

/// Does work on a thread of its own, while this one waits without the GIL and looks for signals. After Ctrl-C
/// the work's deadline has passed, and its result is dropped whenever it comes.
pub fn supervised<T: Send + 'static>(
    py: Python,
    time_limit: Option<f64>,
    work: impl FnOnce(Until) -> PyResult<T> + Send + 'static,
) -> PyResult<T> {
    let limit = duration(time_limit)?;
    let stop = Arc::new(AtomicBool::new(false));
    let flag = Arc::clone(&stop);
    let (sender, receiver) = mpsc::channel();
    let worker = std::thread::Builder::new().stack_size(STACK).spawn(move || {
        let deadline = limit.map_or(Deadline::NEVER, Deadline::after).or_when(&flag);
        // Nobody listens after Ctrl-C.
        let _ = sender.send(work(deadline));
    })?;
    py.detach(move || {
        loop {
            match receiver.recv_timeout(POLL) {
                Ok(result) => return result,
                Err(mpsc::RecvTimeoutError::Disconnected) => {
                    return Err(worker
                        .join()
                        .err()
                        .map_or_else(|| Kind::Defect.of("there is no result"), caught));
                }
                Err(mpsc::RecvTimeoutError::Timeout) => {
                    #[expect(
                        clippy::redundant_closure_for_method_calls,
                        reason = "for any lifetime"
                    )]
                    let signals = Python::attach(|py| py.check_signals());
                    signals.inspect_err(|_| stop.store(true, Ordering::Relaxed))?;
                }
            }
        }
    })
}
