//! An outside solver at work on files in a scratch folder.

use std::fs::{self, File};
use std::io;
use std::path::PathBuf;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};

use super::BackendError;
use super::group::{Group, Signal};
use crate::deadline::{Deadline, Until};

/// The longest pause between two looks at a solver.
const POLL: Duration = Duration::from_millis(20);

/// The time that a solver gets to end by itself, before it is killed.
const TIME_TO_END: Duration = Duration::from_millis(200);

/// When it is dropped, the processes end, and then the folder goes.
pub(crate) struct Scratch {
    group: Group,
    folder: tempfile::TempDir,
}

fn failure(error: &io::Error) -> BackendError {
    BackendError(format!("cannot hand the model to the solver: {error}"))
}

impl Scratch {
    /// A folder with one file.
    pub fn with(name: &str, text: &str) -> Result<Self, BackendError> {
        let folder = tempfile::tempdir().map_err(|error| failure(&error))?;
        let group = Group::new(folder.path()).map_err(|error| failure(&error))?;
        let scratch = Self { group, folder };
        fs::write(scratch.path(name), text).map_err(|error| failure(&error))?;
        Ok(scratch)
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// The text of a file, which is empty if there is none.
    pub fn read(&self, name: &str) -> String {
        String::from_utf8_lossy(&fs::read(self.path(name)).unwrap_or_default()).into_owned()
    }

    /// Runs a solver and returns its output. It is ended `grace` after the deadline. `remedy` tells how
    /// to get it.
    pub fn run(
        &self,
        command: &mut Command,
        remedy: &str,
        deadline: Until,
        grace: Duration,
    ) -> Result<String, BackendError> {
        let name = command.get_program().to_string_lossy().into_owned();
        if deadline.check().is_err() {
            return Ok(String::new());
        }
        let mut child = self.start(command).map_err(|error| {
            BackendError(match error.kind() {
                io::ErrorKind::NotFound => format!("`{name}` is not on the path; {remedy}"),
                _ => format!("cannot run `{name}`: {error}"),
            })
        })?;
        self.supervise(&mut child, deadline, grace).map_err(|error| failure(&error))?;
        Ok(self.read("out"))
    }

    /// Starts a command, with its output in the files `out` and `err`.
    fn start(&self, command: &mut Command) -> io::Result<Child> {
        let [out, err] = ["out", "err"].map(|name| File::create(self.path(name)));
        // Its own temporary files go with the folder.
        command.env("TMPDIR", self.folder.path()).stdin(Stdio::null()).stdout(out?).stderr(err?);
        self.group.spawn(command)
    }

    /// Runs a command, and returns its status and its time. It has no status if it was killed at the deadline.
    pub fn time(
        &self,
        command: &mut Command,
        deadline: Until,
    ) -> io::Result<(Option<ExitStatus>, Duration)> {
        let start = Instant::now();
        let mut child = self.start(command)?;
        let has_ended = ends_before(&mut child, deadline)?;
        let time = start.elapsed();
        if !has_ended {
            self.group.send(Signal::Terminate);
            child.kill()?;
        }
        Ok((Some(child.wait()?).filter(|_| has_ended), time))
    }

    /// Waits for the solver, and from the deadline on asks ever more firmly that it end.
    fn supervise(&self, child: &mut Child, deadline: Until, grace: Duration) -> io::Result<()> {
        if ends_before(child, deadline)? {
            return Ok(());
        }
        // The solver's own clock knows of the time limit, but not of Ctrl-C.
        if deadline.remaining() != Some(Duration::ZERO) {
            self.group.send(Signal::Interrupt);
        }
        if ends_before(child, Deadline::after(grace))? {
            return Ok(());
        }
        self.group.send(Signal::Terminate);
        std::thread::sleep(TIME_TO_END);
        // The rest of the group is killed when it is dropped.
        child.kill()?;
        child.wait().map(drop)
    }

    /// The error for a solver that ended early without an answer, with its last words.
    pub fn silence(&self, name: &str) -> BackendError {
        let said = self.read("out") + &self.read("err");
        let last = said.lines().rfind(|line| !line.trim().is_empty()).unwrap_or("nothing");
        BackendError(format!(
            "`{name}` gave no answer; it said: {}",
            last.chars().take(200).collect::<String>()
        ))
    }
}

fn ends_before(child: &mut Child, deadline: Until) -> io::Result<bool> {
    let start = Instant::now();
    while child.try_wait()?.is_none() {
        if deadline.check().is_err() {
            return Ok(false);
        }
        std::thread::sleep((start.elapsed() / 50).min(POLL));
    }
    Ok(true)
}
