//! `guardlab verify`.

mod subjects;

use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::Args;
use rayon::iter::{IntoParallelRefIterator, ParallelIterator};
use serde::Serialize;

use super::options::{self, FAILURES, Parameters, TimeLimit};
use super::outcome::{self, Console, Exit, Failure};
use crate::deadline::Deadline;
use crate::figure::Figure;

use crate::format::{Instance, dimacs, file};
use crate::formula::PlanarFormula;

use crate::guarding::Question;
use crate::guarding::dispersive::Demand;

use crate::lab::{self, Shard, Verification};
use crate::reduction::Reduction;

use subjects::{Subject, Subjects};

/// Shrinking a large formula stops here, with the smallest so far.
const SHRINKING_TIME: Duration = Duration::from_mins(1);

/// Solve formulas and, separately, their polygons, and compare the answers
#[derive(Args)]
#[command(after_help = "Example: guardlab verify formula.cnf --to dispersive-thin-4 -o out")]
pub(super) struct Verify {
    #[command(flatten)]
    subjects: Subjects,
    /// A reduction's name, or a folder of gadgets; may be repeated [default: all reductions]
    #[arg(long, value_name = "REDUCTION")]
    to: Vec<String>,
    #[command(flatten)]
    parameters: Parameters,
    #[command(flatten)]
    limit: TimeLimit,
    /// Verify only part I of N of the formulas, counted from 1
    #[arg(long, value_name = "I/N", default_value = "1/1")]
    shard: Shard,
    /// Save each case here: formula, instance, solution and figure [default: only disagreements,
    /// in guardlab-failures]
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,
    /// Also save the model of each infeasible dispersive polygon, with a DRAT proof
    #[arg(long, requires = "output")]
    proof: bool,
}

#[derive(Serialize)]
struct Verdict<'a> {
    formula: &'a str,
    reduction: &'a str,
    satisfiable: Option<bool>,
    feasible: Option<bool>,
    agree: Option<bool>,
    vertices: usize,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    faults: &'a [String],
    #[serde(skip_serializing_if = "Option::is_none")]
    saved: Option<String>,
    /// The file of the shrunk formula.
    #[serde(skip_serializing_if = "Option::is_none")]
    smallest: Option<String>,
}

impl Verify {
    pub fn run(self, console: Console) -> Result<Exit, Failure> {
        let mut worst = Exit::Done;
        let mut reductions = Vec::new();
        let kits = if self.to.is_empty() {
            self.parameters.all_kits()
        } else {
            self.to.iter().map(|name| self.parameters.kit(name)).collect()
        };
        for kit in kits? {
            let name = kit.name();
            for gadget in kit.broken_gadgets() {
                worst = Failure::check_failed(format!(
                    "{name}: {gadget} breaks its contract; see `guardlab gadget check`"
                ))
                .report();
            }
            reductions.push(Reduction::new(kit)?);
        }
        let roll = self.subjects.roll(|failure| worst = worst.max(failure.report()))?;
        let cases = |index: usize| match roll.get(index) {
            Ok(subject) => reductions
                .par_iter()
                .map(|reduction| self.verify(&subject, reduction, console))
                .collect(),
            Err(failure) => vec![Err(failure)],
        };
        lab::in_order(self.shard.select(0..roll.len()), cases, |results| {
            results.into_iter().try_for_each(|result| {
                let (line, exit) =
                    result.unwrap_or_else(|failure| (String::new(), failure.report()));
                worst = worst.max(exit);
                outcome::print(&line)
            })
        })?;
        Ok(worst)
    }

    fn prove(&self, case: &Verification, start: &str) -> Result<(), Failure> {
        let (Question::Dispersive { at_least }, true) =
            (case.construction.question(), self.proof && case.feasible() == Some(false))
        else {
            return Ok(());
        };
        let start = format!("{start}.model");
        lab::write_proof(
            case.construction.polygon(),
            &Demand::AtLeast(at_least),
            Path::new(&start),
            self.limit.start(),
        )
        .map_err(Failure::of_proof)
    }

    /// Saves the smallest formula that can be found for a disagreement, and returns its file.
    fn shrink(
        &self,
        subject: &Subject,
        reduction: &Reduction,
        start: &str,
    ) -> Result<String, Failure> {
        let deadline = Deadline::after(SHRINKING_TIME);
        let disagrees = |formula: &PlanarFormula| {
            deadline.check().is_ok()
                && lab::verify(formula, reduction, self.limit.start())
                    .is_ok_and(|case| case.agrees() == Some(false))
        };
        let formula = lab::shrink(&subject.formula, disagrees);
        let case = lab::verify(&formula, reduction, self.limit.start())?;
        let smallest = Subject {
            source: format!("shrunk from {}", subject.source),
            formula,
            ..subject.clone()
        };
        save(&smallest, &case, &format!("{start}.smallest"))
            .map(|()| format!("{start}.smallest.cnf"))
    }

    fn verify(
        &self,
        subject: &Subject,
        reduction: &Reduction,
        console: Console,
    ) -> Result<(String, Exit), Failure> {
        let (formula, kit) = (&*subject.name, reduction.kit().name());
        let case = lab::verify(&subject.formula, reduction, self.limit.start());
        let case =
            case.map_err(|fault| Failure::check_failed(format!("{formula}, {kit}: {fault}")))?;
        let (agree, feasible, satisfiable) = (case.agrees(), case.feasible(), case.satisfiable);
        let answers =
            [(satisfiable, "satisfiable", "unsatisfiable"), (feasible, "feasible", "infeasible")];
        let [left, right] = answers.map(|(answer, yes, no)| {
            answer.map_or("unknown", |answer| if answer { yes } else { no })
        });
        let (mut verdict, exit) = match agree {
            Some(true) => ("agree".to_owned(), Exit::Done),
            Some(false) => (format!("DISAGREE ({})", case.faults.join("; ")), Exit::CheckFailed),
            None => ("open at the time limit".to_owned(), Exit::OutOfTime),
        };
        let folder =
            self.output.as_deref().or((agree == Some(false)).then_some(Path::new(FAILURES)));
        let saved = folder.map(|folder| {
            folder.join(format!("{}.{}", subject.stem, options::stem(Path::new(kit))))
        });
        let saved = saved.map(|start| start.to_string_lossy().into_owned());
        let (mut worst, mut smallest) = (exit, None);
        if let Some(start) = &saved {
            let shrink = |()| {
                (agree == Some(false)).then(|| self.shrink(subject, reduction, start)).transpose()
            };
            match save(subject, &case, start)
                .and_then(|()| self.prove(&case, start))
                .and_then(shrink)
            {
                Ok(shrunk) => {
                    (verdict, smallest) = (format!("{verdict}; saved as {start}.*"), shrunk);
                }
                Err(failure) => worst = worst.max(failure.report()),
            }
        }
        let vertices = case.construction.polygon().vertices().len();
        let words = format!(
            "{formula}, {kit}: formula {left}, polygon ({vertices} vertices) {right}: {verdict}"
        );
        let object = Verdict {
            formula,
            reduction: kit,
            satisfiable,
            feasible,
            agree,
            vertices,
            faults: &case.faults,
            saved,
            smallest,
        };
        Ok((console.format(words, &object)?, worst))
    }
}

/// Writes the four files of a case, whose names begin with `start`.
fn save(subject: &Subject, case: &Verification, start: &str) -> Result<(), Failure> {
    let named = |extension: &str| PathBuf::from(format!("{start}.{extension}"));
    let instance = Instance { name: subject.stem.clone(), ..Instance::from(&case.construction) };
    let mut figure = Figure::new(&instance.polygon).with_parts(&instance.parts);
    match case.feasible() {
        Some(true) => {
            figure = figure.with_solution(&case.solution).map_err(Failure::check_failed)?;
        }
        Some(false) => {
            figure = figure
                .with_caption(format!("There is no {}.", case.construction.question().goal()));
        }
        None => {}
    }
    file::write(
        &named("cnf"),
        dimacs::write(subject.formula.original(), &subject.source).as_bytes(),
    )?;
    instance.write(&named("json"))?;
    file::write(&named("solution.json"), case.solution.to_json()?.as_bytes())?;
    Ok(figure.write(&named("svg"))?)
}
