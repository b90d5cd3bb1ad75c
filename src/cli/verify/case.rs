//! One formula with one reduction: its verdict, and the files that it leaves.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::Verify;
use super::subjects::Subject;
use crate::cli::clock;
use crate::cli::options::{self, FAILURES};
use crate::cli::outcome::{Console, Exit, Failure, note};
use crate::deadline::Deadline;
use crate::figure::{Figure, Layer, Look, Picture, Report};
use crate::format::{Instance, dimacs, file, ledger};
use crate::formula::PlanarFormula;
use crate::guarding::Objective;
use crate::lab::{self, CaseRecord, Verdict, Verification};
use crate::reduction::{AssemblyFault, Reduction};

/// Shrinking a large formula stops here, with the smallest so far.
const SHRINKING_TIME: Duration = Duration::from_mins(1);

/// A case that is still being built this long after its deadline is left open.
const GRACE: Duration = Duration::from_millis(500);

/// A larger polygon is not drawn in a report.
const LARGEST_DRAWN: usize = 20_000;

/// A longer assignment is cut short on the console.
const MOST_PRINTED: usize = 40;

/// All that is printed about a case.
pub(super) struct Record {
    pub case: CaseRecord,
    picture: Option<Picture>,
}

impl From<CaseRecord> for Record {
    fn from(case: CaseRecord) -> Self {
        Self { case, picture: None }
    }
}

impl From<Failure> for Record {
    fn from(failure: Failure) -> Self {
        let error = Some(failure.message().to_owned());
        CaseRecord { exit: failure.exit(), error, verdict: None, seconds: 0.0 }.into()
    }
}

impl Record {
    pub fn print(&self, console: Console) -> Result<Exit, Failure> {
        let CaseRecord { exit, error, verdict, .. } = &self.case;
        error.iter().for_each(|error| note(format_args!("error: {error}")));
        verdict.iter().try_for_each(|verdict| console.print(verdict, verdict))?;
        if let Some(literals) =
            verdict.as_ref().and_then(|it| it.assignment.as_ref()).filter(|_| !console.json)
        {
            let shown = literals
                .iter()
                .take(MOST_PRINTED)
                .map(|literal| format!(" x{}={}", literal.abs(), u8::from(*literal > 0)));
            let more = if literals.len() > MOST_PRINTED { " …" } else { "" };
            note(format_args!("  the guards say:{}{more}", shown.collect::<String>()));
        }
        Ok(*exit)
    }

    pub fn add_to(&mut self, report: &mut Report) {
        let CaseRecord { exit, error, verdict, seconds } = &self.case;
        if let Some(verdict) = verdict {
            let row = Verdict { assignment: None, ..verdict.clone() };
            report.push(&row, Duration::try_from_secs_f64(*seconds).ok());
            if verdict.agree.is_none() {
                report.mark_time_out();
            }
        }
        if let Some(error) = error {
            report.push(&serde_json::json!({"error": error}), None);
        }
        if let Some(picture) = self.picture.take() {
            report.show(picture, *exit == Exit::CheckFailed);
        }
    }
}

impl Verify {
    pub(super) fn case(
        &self,
        subject: &Arc<Subject>,
        reduction: &Reduction,
        is_drawn: bool,
    ) -> Record {
        let start = Instant::now();
        let deadline = self.limit.start();
        let own = Arc::clone(subject);
        let shared = reduction.clone();
        let case = clock::supervised(deadline, GRACE, move || {
            lab::verify_until(&own.formula, &shared, deadline)
        });
        let seconds = start.elapsed().as_secs_f64();
        let kit = reduction.kit().name();
        let case = match case {
            Ok(Ok(case)) => case,
            Err(_) | Ok(Err(AssemblyFault::OutOfTime)) => {
                return CaseRecord::new(Verdict::new(&subject.name, kit, None), seconds).into();
            }
            Ok(Err(fault)) => {
                return Failure::of_assembly(format_args!("{}, {kit}", subject.name), &fault)
                    .into();
            }
        };

        let mut verdict = Verdict::new(&subject.name, kit, Some(&case));
        let kept = self.keep(subject, reduction, &case, &mut verdict);
        let is_shown = self.reporting.is_wanted()
            && (is_drawn || verdict.agree == Some(false))
            && verdict.vertices <= Some(LARGEST_DRAWN);
        let picture = is_shown.then(|| {
            let look = Look { shown: vec![Layer::Formula], ..Look::default() };
            figure(&Instance::with_logic(&case.construction), &case)
                .and_then(|figure| Ok(Picture::with_look(verdict.to_string(), &[&figure], &look)?))
                .unwrap_or_else(|failure| Picture::failed(verdict.to_string(), &failure.message()))
        });
        let mut record = CaseRecord::new(verdict, seconds);
        if let Err(failure) = kept {
            record.exit = record.exit.max(failure.exit());
            record.error = Some(failure.message().to_owned());
        }
        Record { case: record, picture }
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
        if self.proof && verdict.feasible == Some(false) && is_proved(reduction) {
            let model = format!("{start}.model");
            let gallery = case.construction.gallery();
            lab::write_proof(&case.solution, gallery, Path::new(&model), self.limit.start())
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

/// Whether `--proof` applies. A bound on the number of guards is too hard for a SAT solver.
pub(super) fn is_proved(reduction: &Reduction) -> bool {
    reduction.kit().rule().objective() == Objective::Dispersion
}

fn figure<'a>(instance: &'a Instance, case: &Verification) -> Result<Figure<'a>, Failure> {
    let figure = Figure::of_instance(instance);
    match case.feasible() {
        Some(true) => figure.with_solution(&case.solution).map_err(Failure::check_failed),
        Some(false) => {
            Ok(figure
                .with_caption(format!("There is no {}.", case.construction.question().wanted())))
        }
        None => Ok(figure),
    }
}

/// Writes the files of a case, whose names begin with `start`.
fn save(subject: &Subject, case: &Verification, start: &str) -> Result<(), Failure> {
    let named = |extension: &str| PathBuf::from(format!("{start}.{extension}"));
    let instance =
        Instance { name: subject.stem.clone(), ..Instance::with_logic(&case.construction) };
    file::write(
        &named("cnf"),
        dimacs::write(subject.formula.original(), &subject.source).as_bytes(),
    )?;
    instance.write(&named("json"))?;
    file::write(&named("solution.json"), case.solution.to_json()?.as_bytes())?;
    if let Some(literals) = &case.literals {
        let values: Vec<String> = literals.iter().chain(&[0]).map(i64::to_string).collect();
        file::write(
            &named("assignment"),
            format!("s SATISFIABLE\nv {}\n", values.join(" ")).as_bytes(),
        )?;
    }
    Ok(figure(&instance, case)?.write(&named("svg"))?)
}
