//! Solving each instance of some files, and printing the answers in order.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Instant;

use clap::Args;
use serde_json::json;

use super::{Job, summary};
use crate::cli::clock::{self, CHECKING_GRACE, READING_GRACE, TimeLimit};
use crate::cli::outcome::{self, Console, Exit, Failure};
use crate::cli::progress::Progress;
use crate::cli::reading::Reading;
use crate::deadline::{Deadline, OutOfTime};
use crate::figure::Figure;
use crate::format::{Entry, FileError, JsonSolution, file, json};
use crate::guarding::{Gallery, Solution};
use crate::lab;
use crate::reduction::{Logic, Part};

/// The files, and where their answers go.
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

struct Solved {
    solution: Solution,
    /// The gallery and its gadgets, unless the time ran out before there was an answer.
    subject: Option<(Gallery, Vec<Part>)>,
    /// For its figure.
    logic: Option<Logic>,
}

/// One instance to solve, or a file that did not get so far.
struct Case<'a> {
    path: &'a Path,
    entry: Result<Result<Entry, Failure>, OutOfTime>,
    /// The time of a file's only instance runs from before the file is read.
    start: Option<(Instant, Deadline)>,
}

/// The line of a case and its status, or why it has none.
struct Report<'a> {
    path: &'a Path,
    number: Option<usize>,
    result: Result<(String, Exit), Failure>,
}

impl Batch {
    fn wants_figure(&self) -> bool {
        self.output.as_deref().is_some_and(Figure::is_named_by)
    }

    fn output_file(&self) -> Option<&Path> {
        self.output.as_deref().filter(|path| !file::is_standard(path))
    }

    fn check_output_name(&self) -> Result<(), Failure> {
        let is_unknown = |path: &&Path| {
            !self.wants_figure() && file::extension(path).is_some_and(|kind| kind != "json")
        };
        self.output_file().filter(is_unknown).map_or(Ok(()), |path| {
            Err(FileError::new(path, "a solution is written as .json, or as a figure").into())
        })
    }

    fn start(&self) -> (Instant, Deadline) {
        (Instant::now(), self.limit.start())
    }

    fn cases<'a>(&self, path: &'a Path) -> Vec<Case<'a>> {
        let start @ (_, deadline) = self.start();
        let case = |entry| Case { path, entry, start: Some(start) };
        let reading = self.reading.clone();
        let owned = path.to_owned();
        match clock::supervised(deadline, READING_GRACE, move || reading.entries(&owned)) {
            Ok(Ok(entries)) => {
                let start = (entries.len() == 1).then_some(start);
                entries.into_iter().map(|entry| Case { start, ..case(Ok(Ok(entry))) }).collect()
            }
            Ok(Err(error)) => vec![case(Ok(Err(error.into())))],
            Err(late) => vec![case(Err(late))],
        }
    }

    /// Writes the file of `-o`.
    fn store(&self, solved: &Solved, line: &JsonSolution) -> Result<(), Failure> {
        match (self.output_file(), &solved.subject) {
            (None, _) => {}
            (Some(output), _) if !self.wants_figure() => {
                file::write(output, json::line(line)?.as_bytes())?;
            }
            (Some(output), Some((gallery, parts))) => {
                let figure = Figure::new(gallery.polygon())
                    .with_parts(parts)
                    .with_logic(solved.logic.as_ref());
                figure.with_solution(&solved.solution)?.write(output)?;
            }
            (Some(output), None) => outcome::warn(format_args!(
                "{} was not written, since the time ran out before there was an answer",
                output.display()
            )),
        }
        Ok(())
    }
}

impl Job {
    pub fn run(self: Arc<Self>, console: Console) -> Result<Exit, Failure> {
        let batch = &self.batch;
        let of_proof = self.proof.as_ref().map(|_| "--proof takes one instance");
        let of_output = "-o takes the solution of one instance; for several, redirect --json";
        let needs_one = of_proof.or(batch.output_file().map(|_| of_output));
        if let Some(complaint) = needs_one.filter(|_| batch.files.len() > 1) {
            return Err(Failure::bad_input(complaint));
        }
        batch.check_output_name()?;
        let is_piped = batch.output.is_some() && batch.output_file().is_none();
        let console = Console { json: console.json || is_piped };

        // The threads share out the files, or the instances if there is one file.
        let of_one_file = (batch.files.len() == 1).then(|| batch.cases(&batch.files[0]));
        let count = of_one_file.as_ref().map_or(batch.files.len(), Vec::len);
        if let Some(complaint) = needs_one.filter(|_| count > 1) {
            let path = batch.files[0].display();
            return Err(Failure::bad_input(format!(
                "{path}: there are {count} instances, and {complaint}"
            )));
        }
        let progress = Progress::new(count);
        let work = |case| self.report(case, &progress, console);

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
            let alone = |case| vec![work(case)];
            lab::in_order_until(clock::is_interrupted, cases.into_iter(), alone, emit)?;
        } else {
            let whole_file = |path| {
                let cases = batch.cases(path).into_iter().enumerate();
                let begun = cases.take_while(|(index, _)| *index == 0 || !clock::is_interrupted());
                begun.map(|(_, case)| work(case)).collect()
            };
            let files = batch.files.iter().map(PathBuf::as_path);
            lab::in_order_until(clock::is_interrupted, files, whole_file, emit)?;
        }
        Ok(clock::ending(worst))
    }

    /// Neither of the two phases can outlast the time limit by much.
    fn attempt(
        self: &Arc<Self>,
        entry: Entry,
        deadline: Deadline,
        progress: &Progress,
    ) -> Result<Result<Solved, Failure>, OutOfTime> {
        let label = entry.label();
        let logic = entry.logic().cloned();
        let job = Arc::clone(self);
        let read =
            clock::supervised(deadline, READING_GRACE, move || entry.into_gallery(&job.problem))?;
        let job = Arc::clone(self);
        progress.watch(&label.clone(), |bounds| {
            clock::supervised(deadline, CHECKING_GRACE, move || {
                let subject = read?;
                let watched = bounds.as_deref().map_or(deadline, |it| deadline.watched_by(it));
                Ok(Solved {
                    solution: job.solve(&label, &subject.0, watched)?,
                    subject: Some(subject),
                    logic,
                })
            })
        })
    }

    fn report<'a>(
        self: &Arc<Self>,
        case: Case<'a>,
        progress: &Progress,
        console: Console,
    ) -> Report<'a> {
        let Case { path, entry, start } = case;
        let known = entry.as_ref().ok().and_then(|entry| entry.as_ref().ok());
        let number = known.and_then(Entry::number);
        let label = known.map_or(path.to_owned(), Entry::label);
        let (began, deadline) = start.unwrap_or_else(|| self.batch.start());
        let solved = entry.and_then(|entry| match entry {
            Ok(entry) => self.attempt(entry, deadline, progress),
            Err(failure) => Ok(Err(failure)),
        });
        let unknown = || Solved {
            solution: Solution::unknown(self.problem.clone(), self.options.goal.clone()),
            subject: None,
            logic: None,
        };
        let result = solved.unwrap_or_else(|_| Ok(unknown())).and_then(|solved| {
            let seconds = (began.elapsed().as_secs_f64() * 1e6).round() / 1e6;
            let mut line = JsonSolution::from(&solved.solution);
            line.file = Some(path.to_string_lossy().into_owned());
            line.instance = number;
            self.batch.store(&solved, &line)?;
            // A stored solution is the same from run to run, so only the printed one has the time.
            line.seconds = self
                .batch
                .output
                .as_deref()
                .is_none_or(|it| !file::is_standard(it))
                .then_some(seconds);
            let words = format!("{}: {}", label.display(), summary::words(&solved.solution));
            let exit = if solved.solution.is_cut_short { Exit::OutOfTime } else { Exit::Done };
            Ok((console.format(words, &line)?, exit))
        });
        Report { path, number, result }
    }
}

impl Report<'_> {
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
