//! An outside solver at work on files in a scratch folder.

use std::fs::{self, File};
use std::io;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use super::BackendError;
use crate::deadline::Deadline;

/// The longest pause between two looks at a solver.
const POLL: Duration = Duration::from_millis(20);

pub(super) struct Scratch(tempfile::TempDir);

fn failure(error: &io::Error) -> BackendError {
    BackendError(format!("cannot hand the model to the solver: {error}"))
}

impl Scratch {
    /// A folder with one file.
    pub fn with(name: &str, text: &str) -> Result<Self, BackendError> {
        let scratch = Self(tempfile::tempdir().map_err(|error| failure(&error))?);
        fs::write(scratch.path(name), text).map_err(|error| failure(&error))?;
        Ok(scratch)
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// The text of a file, which is empty if there is none.
    pub fn read(&self, name: &str) -> String {
        String::from_utf8_lossy(&fs::read(self.path(name)).unwrap_or_default()).into_owned()
    }

    /// Runs a solver and returns its output. It is killed `grace` after the deadline. `remedy` tells how
    /// to get it.
    pub fn run(
        &self,
        command: &mut Command,
        remedy: &str,
        deadline: Deadline,
        grace: Duration,
    ) -> Result<String, BackendError> {
        let [out, err] = ["out", "err"]
            .map(|name| File::create(self.path(name)).map_err(|error| failure(&error)));
        let name = command.get_program().to_string_lossy().into_owned();
        let mut child =
            command.stdin(Stdio::null()).stdout(out?).stderr(err?).spawn().map_err(|error| {
                BackendError(match error.kind() {
                    io::ErrorKind::NotFound => format!("`{name}` is not on the path; {remedy}"),
                    _ => format!("cannot run `{name}`: {error}"),
                })
            })?;
        let (start, mut overdue) = (Instant::now(), None);
        while child.try_wait().map_err(|error| failure(&error))?.is_none() {
            if deadline.check().is_err()
                && overdue.get_or_insert_with(Instant::now).elapsed() >= grace
            {
                // It may have ended just now.
                let _ = child.kill();
            }
            std::thread::sleep((start.elapsed() / 8).min(POLL));
        }
        Ok(self.read("out"))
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
