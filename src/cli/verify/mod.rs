//! `guardlab verify`.

mod case;
mod subjects;

use std::path::{Path, PathBuf};

use clap::Args;
use rayon::iter::{IntoParallelRefIterator, ParallelIterator};

use super::clock::{self, TimeLimit};
use super::cluster::{self, Sharding};
use super::drawing::Reporting;
use super::outcome::{self, Console, Exit, Failure, counted};
use super::parameters::Parameters;
use super::unused;
use crate::figure::Report;
use crate::lab::{self, MergeError, Shard};
use crate::reduction::{Layout, Reduction};
use case::Record;
use subjects::Subjects;

/// Where shards leave their results when no folder is given.
const SHARDS: &str = "guardlab-shards";

/// A report draws the cases of this many formulas, and every disagreement.
const DRAWN: usize = 10;

/// Solve formulas and, separately, their polygons, and compare the answers
#[derive(Args)]
#[command(after_help = "\
Example: guardlab verify formula.cnf --to dispersive-thin-4 -o out
Example: guardlab verify --random 100 --report verify.html
Example: guardlab verify --random 100000 --slurm 50 | sbatch")]
pub(super) struct Verify {
    #[command(flatten)]
    subjects: Subjects,
    /// A reduction's name, or a folder of gadgets; may be repeated [default: all reductions]
    #[arg(long, value_name = "REDUCTION")]
    to: Vec<String>,
    #[command(flatten)]
    parameters: Parameters,
    /// How the gadgets are arranged
    #[arg(long, value_enum, default_value_t)]
    layout: Layout,
    #[command(flatten)]
    limit: TimeLimit,
    #[command(flatten)]
    sharding: Sharding,
    /// Where a shard stores its results for --merge [default for --slurm and --merge: guardlab-shards]
    #[arg(long, value_name = "DIR")]
    shards: Option<PathBuf>,
    /// Save each case here: formula, instance, solution, assignment and figure [default: only disagreements,
    /// in guardlab-failures]
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,
    /// Also save the model of each infeasible dispersive polygon, with a DRAT proof
    #[arg(long, requires = "output")]
    proof: bool,
    #[command(flatten)]
    reporting: Reporting,
}

impl Verify {
    pub fn run(self, console: Console) -> Result<Exit, Failure> {
        let mut worst = Exit::Done;
        let mut report = Report::new("guardlab verify", &["vertices"]);
        let reductions = &self.reductions(&mut worst)?;
        let formulas = self.subjects.formulas(|failure| worst = worst.max(failure.report()))?;
        self.spare_inputs(formulas.read(), reductions)?;
        if self.proof && !reductions.iter().any(case::is_proved) {
            unused::no_effect("--proof", "on reductions that count guards");
        }
        if let Some(shards) = self.sharding.slurm.filter(|_| worst == Exit::Done) {
            return cluster::print_job(
                "verify",
                shards,
                if self.shards.is_none() { &["--shards", SHARDS] } else { &[] },
            );
        } else if self.sharding.slurm.is_some() {
            return Ok(worst);
        }
        let shard = self.sharding.shard.unwrap_or(Shard::ALL);
        let work = formulas.describe(reductions);
        let progress = outcome::progress(shard.select(0..formulas.len()).len());
        let mut done = Vec::new();
        // The cases that agree, that disagree, and that are open.
        let mut total = [0; 3];
        let mut emit = |mut records: Vec<Record>| {
            progress.inc(1);
            for record in &mut records {
                worst = worst.max(progress.suspend(|| record.print(console))?);
                if let Some(verdict) = &record.case.verdict {
                    total[verdict.agree.map_or(2, |agrees| usize::from(!agrees))] += 1;
                }
                if self.reporting.is_wanted() {
                    record.add_to(&mut report);
                }
            }
            done.extend(
                self.shards.is_some().then(|| records.into_iter().map(|it| it.case).collect()),
            );
            Ok::<(), Failure>(())
        };
        if let Some(count) = self.sharding.merge {
            let folder = self.shards.as_deref().unwrap_or(Path::new(SHARDS));
            let merged = work.merge(folder, count).map_err(|error| match error {
                MergeError::Missing(numbers) => cluster::missing(&numbers, count),
                other => other.into(),
            })?;
            merged.warnings.iter().for_each(outcome::warn);
            merged
                .cases
                .into_iter()
                .try_for_each(|cases| emit(cases.into_iter().map(Record::from).collect()))?;
        } else {
            let cases = |index: usize| match formulas.get(index, self.limit.start()) {
                Ok(subject) => reductions
                    .par_iter()
                    .map(|reduction| self.case(&subject, reduction, index < DRAWN))
                    .collect(),
                Err(failure) => vec![failure.into()],
            };
            lab::in_order_until(
                clock::is_interrupted,
                shard.select(0..formulas.len()),
                cases,
                &mut emit,
            )?;
            if let Some(folder) = self.shards.as_deref().filter(|_| !clock::is_interrupted()) {
                work.store(folder, shard, done)?;
            }
        }
        let [agreed, disagreed, open] = total;
        progress.finish_and_clear();
        if !console.json && total != [0; 3] {
            outcome::note(format_args!("total: {agreed} agree, {disagreed} disagree, {open} open"));
        }
        report.summary = vec![
            format!(
                "{} and {}",
                counted(formulas.len(), "formula"),
                counted(reductions.len(), "reduction")
            ),
            format!(
                "{agreed} cases agree, {disagreed} disagree, and {open} are open at the time limit"
            ),
            format!(
                "In {} cases the formula is satisfiable, and in {} it is not",
                report.count("satisfiable", true),
                report.count("satisfiable", false)
            ),
        ];
        self.reporting.write(&report)?;
        Ok(clock::ending(worst))
    }

    fn reductions(&self, worst: &mut Exit) -> Result<Vec<Reduction>, Failure> {
        let kits = if self.to.is_empty() {
            self.parameters.all_kits(self.limit)
        } else {
            self.to.iter().map(|name| self.parameters.kit(name, self.limit)).collect()
        }?;
        for (name, gadget) in kits
            .iter()
            .flat_map(|kit| kit.broken_gadgets().into_iter().map(|gadget| (kit.name(), gadget)))
        {
            *worst = Failure::check_failed(format!(
                "{name}: {gadget} breaks its contract; see `guardlab gadget check`"
            ))
            .report();
        }
        let mut reductions: Vec<Reduction> = kits
            .into_iter()
            .map(|kit| Reduction::with_layout(kit, self.layout))
            .collect::<Result<_, _>>()?;
        if let Some(count) = self.sharding.merge.filter(|_| self.to.is_empty()) {
            let folder = self.shards.as_deref().unwrap_or(Path::new(SHARDS));
            let has_used = |reduction: &Reduction| lab::Run::has_used(folder, count, reduction);
            // Shards of other reductions altogether are refused by the merge.
            if reductions.iter().filter(|it| has_used(it)).count() > 1 {
                reductions.retain(has_used);
            }
        }
        Ok(reductions)
    }
}
