//! Solving each instance of some files, and printing the answers in order.

use std::path::{Path, PathBuf};

use clap::Args;
use serde_json::json;

use crate::cli::clock::{self, CHECKING_GRACE, READING_GRACE, TimeLimit};
use crate::cli::outcome::{self, Console, Exit, Failure};
use crate::cli::progress::Progress;
use crate::cli::reading::Reading;
use crate::deadline::{Deadline, OutOfTime};
use crate::figure::Figure;
use crate::format::solution::{Problem, Solution};
use crate::format::{Entry, FileError, Instance, file};
use crate::lab;

/// The arguments of every problem.
#[derive(Args)]
pub(super) struct Batch {
    /// The instances
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    limit: TimeLimit,
    /// Write the solution (.json) or its figure (.svg, .pdf, .png, .ipe, .tex)
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    reading: Reading,
}

pub(super) struct Solved {
    pub solution: Solution,
    pub words: String,
    pub exit: Exit,
    /// The instance, if a figure is wanted.
    pub instance: Option<Instance>,
}

/// One instance to solve, or a file that did not get so far.
struct Case {
    path: &'static Path,
    entry: Result<Result<Entry, Failure>, OutOfTime>,
    /// The time of a file's only instance runs from before the file is read.
    deadline: Option<Deadline>,
}

/// The line of a case and its status, or why it has none.
struct Report {
    path: &'static Path,
    number: Option<usize>,
    result: Result<(String, Exit), Failure>,
}

impl Batch {
    pub fn wants_figure(&self) -> bool {
        self.output.as_deref().is_some_and(Figure::is_named_by)
    }

    fn output_file(&self) -> Option<&Path> {
        self.output.as_deref().filter(|path| !file::is_standard(path))
    }

    /// Solves each instance, once `prepare` has given it the form that `solve` takes. `needs_one` is
    /// the complaint of an option that cannot serve several.
    pub fn run<T>(
        &'static self,
        console: Console,
        problem: Problem,
        needs_one: Option<&str>,
        prepare: fn(Entry) -> Result<T, FileError>,
        solve: impl Fn(&Path, T, Deadline) -> Result<Solved, Failure> + Copy + Send + Sync + 'static,
    ) -> Result<Exit, Failure>
    where
        T: Send + 'static,
    {
        let of_output = "-o takes the solution of one instance; for several, redirect --json";
        let needs_one = needs_one.or(self.output_file().map(|_| of_output));
        if let Some(complaint) = needs_one.filter(|_| self.files.len() > 1) {
            return Err(Failure::bad_input(complaint));
        }
        self.check_output_name()?;
        let is_piped = self.output.is_some() && self.output_file().is_none();
        let console = Console { json: console.json || is_piped };

        // The threads share out the files, or the instances if there is one file.
        let of_one_file = (self.files.len() == 1).then(|| self.cases(&self.files[0]));
        let count = of_one_file.as_ref().map_or(self.files.len(), Vec::len);
        if let Some(complaint) = needs_one.filter(|_| count > 1) {
            let path = self.files[0].display();
            return Err(Failure::bad_input(format!(
                "{path}: there are {count} instances, and {complaint}"
            )));
        }
        let progress = Progress::new(count);

        // Neither of the two phases can outlast the time limit by much.
        let attempt = |entry: Entry, deadline: Deadline| {
            let label = entry.label();
            let input = clock::supervised(deadline, READING_GRACE, move || prepare(entry))?;
            progress.watch(&label.clone(), deadline, |deadline| {
                clock::supervised(deadline, CHECKING_GRACE, move || solve(&label, input?, deadline))
            })
        };
        let work = |Case { path, entry, deadline }| {
            let known = entry.as_ref().ok().and_then(|entry| entry.as_ref().ok());
            let number = known.and_then(Entry::number);
            let label = known.map_or(path.to_owned(), Entry::label);
            let solved = entry.and_then(|entry| match entry {
                Ok(entry) => attempt(entry, deadline.unwrap_or_else(|| self.limit.start())),
                Err(failure) => Ok(Err(failure)),
            });
            let result =
                solved.unwrap_or_else(|_| Ok(Solved::unknown(problem))).and_then(|mut solved| {
                    solved.solution.file = Some(path.to_string_lossy().into_owned());
                    solved.solution.instance = number;
                    self.store(&solved)?;
                    let words = format_args!("{}: {}", label.display(), solved.words);
                    Ok((console.format(words, &solved.solution)?, solved.exit))
                });
            Report { path, number, result }
        };

        let mut worst = Exit::Done;
        let emit = |reports: Vec<Report>| {
            let mut lines = String::new();
            for report in reports {
                let (line, exit) = report.into_line(console, count > 1)?;
                lines += &line;
                worst = worst.max(exit);
            }
            progress.file_done(|| outcome::print(&lines))
        };
        if let Some(cases) = of_one_file {
            lab::in_order_until(
                clock::is_interrupted,
                cases.into_iter(),
                |case| vec![work(case)],
                emit,
            )?;
        } else {
            let whole_file = |path: &'static PathBuf| {
                let cases = self.cases(path).into_iter().enumerate();
                let begun = cases.take_while(|(index, _)| *index == 0 || !clock::is_interrupted());
                begun.map(|(_, case)| work(case)).collect()
            };
            lab::in_order_until(clock::is_interrupted, self.files.iter(), whole_file, emit)?;
        }
        Ok(clock::ending(worst))
    }

    fn check_output_name(&self) -> Result<(), Failure> {
        let is_unknown = |path: &&Path| {
            !self.wants_figure() && file::extension(path).is_some_and(|kind| kind != "json")
        };
        self.output_file().filter(is_unknown).map_or(Ok(()), |path| {
            Err(FileError::new(path, "a solution is written as .json, or as a figure").into())
        })
    }

    fn cases(&'static self, path: &'static Path) -> Vec<Case> {
        let deadline = self.limit.start();
        let case = |entry| Case { path, entry, deadline: Some(deadline) };
        match clock::supervised(deadline, READING_GRACE, move || self.reading.entries(path)) {
            Ok(Ok(entries)) => {
                let deadline = (entries.len() == 1).then_some(deadline);
                entries.into_iter().map(|entry| Case { deadline, ..case(Ok(Ok(entry))) }).collect()
            }
            Ok(Err(error)) => vec![case(Ok(Err(error.into())))],
            Err(late) => vec![case(Err(late))],
        }
    }

    /// Writes the file of `-o`.
    fn store(&self, Solved { solution, instance, .. }: &Solved) -> Result<(), Failure> {
        match (self.output_file(), instance) {
            (Some(output), Some(Instance { polygon, parts, .. })) => {
                let figure = Figure::new(polygon).with_parts(parts).with_solution(solution);
                figure.map_err(Failure::bad_input)?.write(output)?;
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
        Ok(())
    }
}

impl Solved {
    fn unknown(problem: Problem) -> Self {
        Self {
            solution: Solution::unknown(problem),
            words: "unknown at the time limit".to_owned(),
            exit: Exit::OutOfTime,
            instance: None,
        }
    }
}

impl Report {
    /// Among several answers in JSON, a failure gets a line too.
    fn into_line(
        self,
        console: Console,
        is_among_several: bool,
    ) -> Result<(String, Exit), Failure> {
        match self.result {
            Ok(line) => Ok(line),
            Err(failure) if console.json && is_among_several => {
                let mut object = json!({"file": self.path.to_string_lossy(), "status": "error", "error": failure.message()});
                self.number.into_iter().for_each(|number| object["instance"] = number.into());
                Ok((console.format("", &object)?, failure.report()))
            }
            Err(failure) => Ok((String::new(), failure.report())),
        }
    }
}
