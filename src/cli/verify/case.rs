//! One formula with one reduction: its verdict, and the files that it leaves.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

use super::Verify;
use super::subjects::Subject;
use crate::cli::clock;
use crate::cli::options::{self, FAILURES};
use crate::cli::outcome::{Console, Exit, Failure, note};
use crate::deadline::Deadline;
use crate::figure::{Figure, Picture, Report};
use crate::format::{Instance, dimacs, file, ledger};
use crate::formula::PlanarFormula;
use crate::guarding::Question;
use crate::guarding::dispersive::Demand;
use crate::lab::{self, Verification};
use crate::reduction::{AssemblyFault, Reduction};

/// Shrinking a large formula stops here, with the smallest so far.
const SHRINKING_TIME: Duration = Duration::from_mins(1);

/// A case that is still being built this long after its deadline is left open.
const GRACE: Duration = Duration::from_millis(500);

/// A larger polygon is not drawn in a report.
const LARGEST_DRAWN: usize = 20_000;

/// All that is printed about a case.
#[derive(Serialize, Deserialize)]
pub(super) struct Record {
    exit: Exit,
    error: Option<String>,
    verdict: Option<Verdict>,
    seconds: f64,
    #[serde(skip)]
    picture: Option<Picture>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Verdict {
    formula: String,
    reduction: String,
    satisfiable: Option<bool>,
    feasible: Option<bool>,
    agree: Option<bool>,
    vertices: Option<usize>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    faults: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    saved: Option<String>,
    /// The file of the shrunk formula.
    #[serde(skip_serializing_if = "Option::is_none")]
    smallest: Option<String>,
}

impl From<Failure> for Record {
    fn from(failure: Failure) -> Self {
        Self {
            exit: failure.exit(),
            error: Some(failure.message().to_owned()),
            verdict: None,
            seconds: 0.0,
            picture: None,
        }
    }
}

impl Record {
    pub fn print(&self, console: Console) -> Result<Exit, Failure> {
        self.error.iter().for_each(|error| note(format_args!("error: {error}")));
        self.verdict.iter().try_for_each(|verdict| console.print(verdict.words(), verdict))?;
        Ok(self.exit)
    }

    pub fn add_to(&mut self, report: &mut Report) {
        self.verdict.iter().for_each(|verdict| {
            report.push(verdict, Duration::try_from_secs_f64(self.seconds).ok());
        });
        if let Some(error) = &self.error {
            report.push(&serde_json::json!({"error": error}), None);
        }
        self.picture
            .take()
            .into_iter()
            .for_each(|picture| report.show(picture, self.exit == Exit::CheckFailed));
    }
}

impl Verdict {
    fn words(&self) -> String {
        let answers = [
            (self.satisfiable, "satisfiable", "unsatisfiable"),
            (self.feasible, "feasible", "infeasible"),
        ];
        let [left, right] = answers.map(|(answer, yes, no)| {
            answer.map_or("unknown", |answer| if answer { yes } else { no })
        });
        let verdict = match self.agree {
            Some(true) => "agree".to_owned(),
            Some(false) => format!("DISAGREE ({})", self.faults.join("; ")),
            None => "open at the time limit".to_owned(),
        };
        let size =
            self.vertices.map(|vertices| format!(" ({vertices} vertices)")).unwrap_or_default();
        let saved =
            self.saved.as_ref().map(|start| format!("; saved as {start}.*")).unwrap_or_default();
        format!(
            "{}, {}: formula {left}, polygon{size} {right}: {verdict}{saved}",
            self.formula, self.reduction
        )
    }
}

impl Verify {
    pub(super) fn case(
        &self,
        subject: &Arc<Subject>,
        reduction: &'static Reduction,
        is_drawn: bool,
    ) -> Record {
        let (start, deadline, own) = (Instant::now(), self.limit.start(), Arc::clone(subject));
        let mut verdict = Verdict {
            formula: subject.name.clone(),
            reduction: reduction.kit().name().to_owned(),
            ..Verdict::default()
        };
        let case = clock::supervised(deadline, GRACE, move || {
            lab::verify_until(&own.formula, reduction, deadline)
        });
        let mut record = Record {
            exit: Exit::OutOfTime,
            error: None,
            verdict: None,
            seconds: start.elapsed().as_secs_f64(),
            picture: None,
        };
        match case {
            Err(_) | Ok(Err(AssemblyFault::OutOfTime)) => {}
            Ok(Err(fault)) => {
                let case = format_args!("{}, {}", verdict.formula, verdict.reduction);
                return Failure::of_assembly(case, &fault).into();
            }
            Ok(Ok(case)) => {
                (verdict.satisfiable, verdict.feasible, verdict.agree) =
                    (case.satisfiable, case.feasible(), case.agrees());
                (verdict.vertices, verdict.faults) =
                    (Some(case.construction.polygon().vertices().len()), case.faults.clone());
                record.exit = verdict.agree.map_or(Exit::OutOfTime, |agree| {
                    if agree { Exit::Done } else { Exit::CheckFailed }
                });
                if let Err(failure) = self.keep(subject, reduction, &case, &mut verdict) {
                    (record.exit, record.error) =
                        (record.exit.max(failure.exit()), Some(failure.message().to_owned()));
                }
                if self.reporting.is_wanted()
                    && (is_drawn || verdict.agree == Some(false))
                    && verdict.vertices <= Some(LARGEST_DRAWN)
                {
                    let instance = Instance::from(&case.construction);
                    let picture = figure(&instance, &case)
                        .and_then(|figure| Ok(Picture::new(verdict.words(), &[&figure])?));
                    record.picture = Some(picture.unwrap_or_else(|failure| {
                        Picture::failed(verdict.words(), &failure.message())
                    }));
                }
            }
        }
        Record { verdict: Some(verdict), ..record }
    }

    /// How the names of a case's files begin. Kits whose folders have one name are numbered.
    fn start_of_names(&self, folder: &Path, subject: &Subject, reduction: &Reduction) -> String {
        let own = Path::new(reduction.kit().name());
        let kit = options::stem(own);
        let earlier = self.to.iter().map(Path::new).take_while(|&other| other != own);
        let number = match earlier.filter(|other| options::stem(other) == kit).count() {
            0 => String::new(),
            namesakes => format!("-{}", namesakes + 1),
        };
        folder.join(format!("{}.{kit}{number}", subject.stem)).to_string_lossy().into_owned()
    }

    /// Confirms before the work that no saved formula would replace one that was read.
    pub(super) fn spare_inputs(
        &self,
        subjects: &[Subject],
        reductions: &[Reduction],
    ) -> Result<(), Failure> {
        let Some(folder) = &self.output else { return Ok(()) };
        for subject in subjects {
            for reduction in reductions {
                let start = self.start_of_names(folder, subject, reduction);
                ledger::spare_inputs(Path::new(&format!("{start}.cnf")))?;
            }
        }
        Ok(())
    }

    /// Writes the files of a case that is to be saved, and names them in its verdict.
    fn keep(
        &self,
        subject: &Subject,
        reduction: &Reduction,
        case: &Verification,
        verdict: &mut Verdict,
    ) -> Result<(), Failure> {
        let is_wrong = verdict.agree == Some(false);
        let Some(folder) = self.output.as_deref().or(is_wrong.then_some(Path::new(FAILURES)))
        else {
            return Ok(());
        };
        let start = self.start_of_names(folder, subject, reduction);
        save(subject, case, &start)?;
        verdict.saved = Some(start.clone());
        if let (Question::Dispersive { at_least }, true) =
            (case.construction.question(), self.proof && verdict.feasible == Some(false))
        {
            let (polygon, model) = (case.construction.polygon(), format!("{start}.model"));
            lab::write_proof(
                polygon,
                &Demand::AtLeast(at_least),
                Path::new(&model),
                self.limit.start(),
            )
            .map_err(Failure::of_proof)?;
        }
        verdict.smallest = is_wrong.then(|| self.shrink(subject, reduction, &start)).transpose()?;
        Ok(())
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
                && !clock::is_interrupted()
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
}

fn figure<'a>(instance: &'a Instance, case: &Verification) -> Result<Figure<'a>, Failure> {
    let figure = Figure::new(&instance.polygon).with_parts(&instance.parts);
    match case.feasible() {
        Some(true) => figure.with_solution(&case.solution).map_err(Failure::check_failed),
        Some(false) => {
            Ok(figure.with_caption(format!("There is no {}.", case.construction.question().goal())))
        }
        None => Ok(figure),
    }
}

/// Writes the four files of a case, whose names begin with `start`.
fn save(subject: &Subject, case: &Verification, start: &str) -> Result<(), Failure> {
    let named = |extension: &str| PathBuf::from(format!("{start}.{extension}"));
    let instance = Instance { name: subject.stem.clone(), ..Instance::from(&case.construction) };
    file::write(
        &named("cnf"),
        dimacs::write(subject.formula.original(), &subject.source).as_bytes(),
    )?;
    instance.write(&named("json"))?;
    file::write(&named("solution.json"), case.solution.to_json()?.as_bytes())?;
    Ok(figure(&instance, case)?.write(&named("svg"))?)
}
