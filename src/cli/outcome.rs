//! What a command leaves: its lines, its errors and its exit status.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;

use indicatif::{ProgressBar, ProgressFinish};
use serde::Serialize;

use crate::format::{FileError, json};
use crate::gadget::KitError;
use crate::guarding::SolveError;
use crate::lab::ProofError;
use crate::reduction::AssemblyFault;

pub(super) use crate::lab::Exit;

impl Exit {
    fn of_solve(error: &SolveError) -> Self {
        match error {
            SolveError::Defect(_) => Self::CheckFailed,
            SolveError::OutOfTime(_) => Self::OutOfTime,
            _ => Self::BadInput,
        }
    }

    pub(super) fn code(self) -> u8 {
        match self {
            Self::Done => 0,
            Self::CheckFailed => 1,
            Self::BadInput => 2,
            Self::OutOfTime => 3,
        }
    }
}

/// An error with its exit status. Any error converts to one, as bad input.
#[derive(Debug)]
pub(super) struct Failure {
    exit: Exit,
    message: Option<String>,
}

impl<E: std::error::Error> From<E> for Failure {
    fn from(error: E) -> Self {
        Self::bad_input(error)
    }
}

impl Failure {
    pub fn bad_input(message: impl Display) -> Self {
        Self { exit: Exit::BadInput, message: Some(message.to_string()) }
    }

    pub fn check_failed(message: impl Display) -> Self {
        Self { exit: Exit::CheckFailed, message: Some(message.to_string()) }
    }

    pub fn of_proof(error: ProofError) -> Self {
        let exit = match &error {
            ProofError::Unfinished(cause) => Exit::of_solve(cause),
            ProofError::Satisfiable => Exit::CheckFailed,
            ProofError::File(_) | ProofError::NothingRefuted => Exit::BadInput,
        };
        Self { exit, ..error.into() }
    }

    /// The failure to solve the instance at `path`.
    pub fn of_solve(path: &Path, error: &SolveError) -> Self {
        Self { exit: Exit::of_solve(error), ..FileError::new(path, error).into() }
    }

    pub fn of_kit(error: KitError) -> Self {
        let is_late = matches!(error, KitError::OutOfTime(_));
        if is_late { Self::out_of_time(error) } else { error.into() }
    }

    /// The failure to build a polygon for `subject`.
    pub fn of_assembly(subject: impl Display, fault: &AssemblyFault) -> Self {
        let exit = match fault {
            AssemblyFault::TooLarge(_) | AssemblyFault::Unsupported(_) => Exit::BadInput,
            AssemblyFault::OutOfTime => Exit::OutOfTime,
            _ => Exit::CheckFailed,
        };
        Self { exit, message: Some(format!("{subject}: {fault}")) }
    }

    pub fn out_of_time(message: impl Display) -> Self {
        Self { exit: Exit::OutOfTime, message: Some(message.to_string()) }
    }

    pub fn exit(&self) -> Exit {
        self.exit
    }

    pub fn message(&self) -> &str {
        self.message.as_deref().unwrap_or_default()
    }

    pub fn report(&self) -> Exit {
        self.message.iter().for_each(|message| note(format_args!("error: {message}")));
        self.exit
    }
}

/// Writes a line to standard error, where a failure to write can be told to no one.
pub(super) fn note(line: impl Display) {
    let _ = writeln!(io::stderr().lock(), "{line}");
}

pub(super) fn warn(line: impl Display) {
    note(format_args!("warning: {line}"));
}

/// A bar on standard error, if that is a terminal. It disappears when it is dropped.
pub(super) fn progress(steps: usize) -> ProgressBar {
    if steps < 2 {
        ProgressBar::hidden()
    } else {
        ProgressBar::new(steps as u64).with_finish(ProgressFinish::AndClear)
    }
}

/// Standard output, in words or in JSON.
#[derive(Debug, Clone, Copy)]
pub(super) struct Console {
    pub json: bool,
}

impl Console {
    /// The lines for one result.
    pub fn format(self, words: impl Display, object: &impl Serialize) -> Result<String, Failure> {
        Ok(if self.json { json::line(object)? } else { format!("{words}\n") })
    }

    pub fn print(self, words: impl Display, object: &impl Serialize) -> Result<(), Failure> {
        print(&self.format(words, object)?)
    }
}

/// Writes to standard output. If the reader has left, the command ends quietly.
pub(super) fn print(text: &str) -> Result<(), Failure> {
    io::stdout().lock().write_all(text.as_bytes()).map_err(|error| match error.kind() {
        io::ErrorKind::BrokenPipe => Failure { exit: Exit::Done, message: None },
        _ => Failure::bad_input(format!("cannot write the output: {error}")),
    })
}

/// "1 guard", "2 guards".
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
