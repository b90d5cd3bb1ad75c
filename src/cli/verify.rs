//! `guardlab verify`.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use clap::Args;
use serde::Serialize;

use super::options::{self, FAILURES, TimeLimit};
use super::outcome::{self, Console, Exit, Failure, note};
use crate::figure::Figure;
use crate::format::solution::Solution;
use crate::format::{Instance, dimacs, file};
use crate::formula::PlanarFormula;
use crate::gadget::Kit;
use crate::guarding::Question;
use crate::guarding::dispersive::Decision;
use crate::lab::{self, Verification};
use crate::reduction::Reduction;

const EXAMPLES: [(&str, &str); 2] = [
    ("satisfiable", include_str!("../../examples/formulas/satisfiable.cnf")),
    ("unsatisfiable", include_str!("../../examples/formulas/unsatisfiable.cnf")),
];

/// Solve formulas and, separately, their polygons, and compare the answers
#[derive(Args)]
#[command(after_help = "Example: guardlab verify formula.cnf --to dispersive-thin-4 -o out")]
pub(super) struct Verify {
    /// Planar formulas, in DIMACS [default: two bundled examples]
    #[arg(value_name = "FORMULA")]
    formulas: Vec<PathBuf>,
    /// A reduction's name, or a folder of gadgets; may be repeated [default: all reductions]
    #[arg(long, value_name = "REDUCTION")]
    to: Vec<String>,
    #[command(flatten)]
    limit: TimeLimit,
    /// Save each case here: formula, instance, solution and figure [default: only disagreements,
    /// in guardlab-failures]
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,
}

/// A formula with its name in the output, and the start of its files' names.
struct Subject {
    name: String,
    stem: String,
    formula: PlanarFormula,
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
}

impl Verify {
    pub fn run(self, console: Console) -> Result<Exit, Failure> {
        let names = if self.to.is_empty() {
            Kit::bundled_names()
        } else {
            self.to.iter().map(String::as_str).collect()
        };
        let mut worst = Exit::Done;
        let mut reductions = Vec::new();
        for name in names {
            let kit = options::kit(name)?;
            for gadget in kit.broken_gadgets() {
                worst = Failure::check_failed(format!(
                    "{name}: {gadget} breaks its contract; see `guardlab gadget check`"
                ))
                .report();
            }
            reductions.push(Reduction::new(kit)?);
        }
        let subjects = self.subjects(&mut worst)?;
        let case = |index: usize| {
            self.verify(
                &subjects[index / reductions.len()],
                &reductions[index % reductions.len()],
                console,
            )
        };
        lab::in_order(0..subjects.len() * reductions.len(), case, |result| {
            let (line, exit) = result.unwrap_or_else(|failure| (String::new(), failure.report()));
            worst = worst.max(exit);
            outcome::print(&line)
        })?;
        Ok(worst)
    }

    /// The formulas that can be read. The others are reported.
    fn subjects(&self, worst: &mut Exit) -> Result<Vec<Subject>, Failure> {
        if self.formulas.is_empty() {
            note("no formula given; verifying the bundled examples");
            let example = |(name, text): (&str, &str)| {
                Ok(Subject {
                    name: name.to_owned(),
                    stem: name.to_owned(),
                    formula: PlanarFormula::new(dimacs::parse(text)?.cnf)?,
                })
            };
            return EXAMPLES.into_iter().map(example).collect();
        }
        let (mut subjects, mut stems) = (Vec::new(), BTreeSet::new());
        for path in &self.formulas {
            let mut stem = options::stem(path);
            while !stems.insert(stem.clone()) {
                stem = format!("{stem}-{}", stems.len() + 1);
            }
            match options::planar_formula(path) {
                Ok(formula) => subjects.push(Subject {
                    name: path.to_string_lossy().into_owned(),
                    stem,
                    formula,
                }),
                Err(error) => *worst = Failure::from(error).report().max(*worst),
            }
        }
        Ok(subjects)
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
        let mut worst = exit;
        if let Some(start) = &saved {
            match save(subject, &case, start) {
                Ok(()) => verdict = format!("{verdict}; saved as {start}.*"),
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
        };
        Ok((console.format(words, &object)?, worst))
    }
}

/// Writes the four files of a case, whose names begin with `start`.
fn save(subject: &Subject, case: &Verification, start: &str) -> Result<(), Failure> {
    let named = |extension: &str| PathBuf::from(format!("{start}.{extension}"));
    let instance = Instance { name: subject.stem.clone(), ..Instance::from(&case.construction) };
    let (polygon, Question::Dispersive { at_least }) =
        (case.construction.polygon(), case.construction.question());
    let figure = Figure::new(&instance.polygon).with_parts(&instance.parts);
    let figure = match &case.decision {
        Decision::Feasible(guards) => figure.with_guards(polygon, guards.guards()),
        Decision::Infeasible => {
            figure.with_caption(format!("No guard set has dispersion {at_least:#}."))
        }
        Decision::Unknown => figure,
    };
    file::write(&named("cnf"), dimacs::write(subject.formula.cnf(), &subject.name).as_bytes())?;
    instance.write(&named("json"))?;
    file::write(
        &named("solution.json"),
        Solution::of_decision(polygon, &at_least.into(), &case.decision).to_json()?.as_bytes(),
    )?;
    Ok(figure.write(&named("svg"))?)
}
