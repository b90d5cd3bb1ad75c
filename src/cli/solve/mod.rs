//! `guardlab solve`.

mod contiguous;
mod dispersive;
mod khop;

use std::path::{Path, PathBuf};

use clap::{Args, Subcommand};
use serde_json::json;

use super::clock::{self, CHECKING_GRACE, READING_GRACE, TimeLimit};
use super::outcome::{self, Console, Exit, Failure};
use super::progress::Progress;
use crate::deadline::Deadline;
use crate::figure::Figure;
use crate::format::solution::{Problem, Solution};
use crate::format::{FileError, Instance, file};
use crate::guarding::Backend;
use crate::lab;

/// Solve a guarding problem
#[derive(Subcommand)]
pub(super) enum Solve {
    Dispersive(dispersive::Dispersive),
    Khop(khop::Khop),
    Contiguous(contiguous::Contiguous),
}

/// The arguments of every problem.
#[derive(Args)]
struct Batch {
    /// The instances
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    limit: TimeLimit,
    /// Write the solution (.json) or its figure (.svg, .pdf, .png, .ipe, .tex)
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

struct Solved {
    solution: Solution,
    words: String,
    exit: Exit,
    /// The instance, if a figure is wanted.
    instance: Option<Instance>,
}

impl Solve {
    pub fn run(&'static self, console: Console) -> Result<Exit, Failure> {
        match self {
            Self::Dispersive(job) => job.run(console),
            Self::Contiguous(job) => job.run(console),
            Self::Khop(job) => job.run(console),
        }
    }
}

fn only_for_exact(is_exact: bool, backend: &Backend) -> Result<(), Failure> {
    if is_exact || *backend == Backend::Sat {
        Ok(())
    } else {
        Err(Failure::bad_input("--backend needs --algorithm exact"))
    }
}

impl Batch {
    fn wants_figure(&self) -> bool {
        self.output.as_deref().is_some_and(Figure::is_named_by)
    }

    /// Takes each file through two phases, neither of which can outlast the time limit by much.
    fn run<T: Send + 'static>(
        &'static self,
        console: Console,
        problem: Problem,
        read: impl Fn(&Path) -> Result<T, FileError> + Copy + Send + Sync + 'static,
        solve: impl Fn(&Path, T, Deadline) -> Result<Solved, Failure> + Copy + Send + Sync + 'static,
    ) -> Result<Exit, Failure> {
        let progress = Progress::new(self.files.len());
        let attempt =
            |path: &'static Path| {
                let deadline = self.limit.start();
                let solved = clock::supervised(deadline, READING_GRACE, move || read(path))
                    .and_then(|input| match input {
                        Ok(input) => progress.watch(path, deadline, |deadline| {
                            clock::supervised(deadline, CHECKING_GRACE, move || {
                                solve(path, input, deadline)
                            })
                        }),
                        Err(error) => Ok(Err(error.into())),
                    });
                solved.unwrap_or_else(|_| {
                    Ok(Solved {
                        solution: Solution::unknown(problem),
                        words: "unknown at the time limit".to_owned(),
                        exit: Exit::OutOfTime,
                        instance: None,
                    })
                })
            };
        let output = self.output.as_deref().filter(|path| !file::is_standard(path));
        if output.is_some() && self.files.len() > 1 {
            return Err(Failure::bad_input(
                "-o takes the solution of one instance; for several, redirect --json",
            ));
        }
        if let Some(path) = output.filter(|path| {
            !self.wants_figure() && file::extension(path).is_some_and(|kind| kind != "json")
        }) {
            return Err(Failure::bad_input(format!(
                "{}: a solution is written as .json, or as a figure",
                path.display()
            )));
        }
        let console = Console { json: console.json || (self.output.is_some() && output.is_none()) };
        let work = |path: &'static Path| {
            let Solved { mut solution, words, exit, instance } = attempt(path)?;
            solution.file = Some(path.to_string_lossy().into_owned());
            match (output, instance) {
                (Some(output), Some(Instance { polygon, parts, .. })) => {
                    Figure::new(&polygon)
                        .with_parts(&parts)
                        .with_solution(&solution)
                        .map_err(Failure::bad_input)?
                        .write(output)?;
                }
                (Some(output), None) if !self.wants_figure() => {
                    file::write(output, solution.to_json()?.as_bytes())?;
                }
                (Some(output), None) => outcome::warn(format_args!(
                    "{} was not written, since the time ran out before there was an answer",
                    output.display()
                )),
                (None, _) => {}
            }
            Ok::<_, Failure>((
                console.format(format_args!("{}: {words}", path.display()), &solution)?,
                exit,
            ))
        };
        let mut worst = Exit::Done;
        lab::in_order_until(
            clock::is_interrupted,
            self.files.iter(),
            |path| (path, work(path)),
            |(path, result)| {
                let (line, exit) = match result {
                    Ok(solved) => solved,
                    Err(failure) if console.json && self.files.len() > 1 => {
                        let object = json!({"file": path.to_string_lossy(), "status": "error", "error": failure.message()});
                        (console.format("", &object)?, failure.report())
                    }
                    Err(failure) => (String::new(), failure.report()),
                };
                worst = worst.max(exit);
                progress.file_done(|| outcome::print(&line))
            },
        )?;
        Ok(clock::ending(worst))
    }
}
