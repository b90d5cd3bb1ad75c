//! `guardlab solve dispersive`.

use std::ops::Bound;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};

use super::{Batch, Solved};
use crate::cli::options::{self, Reading};
use crate::cli::outcome::{Console, Exit, Failure, counted, note};
use crate::deadline::Deadline;
use crate::format::json::Exact;
use crate::format::solution::{Solution, Status};
use crate::geometry::Number;
use crate::guarding::dispersive::{self, Dispersion};
use crate::lab;

/// Place vertex guards as far apart as possible in an orthogonal polygon
#[derive(Args)]
#[command(after_help = "Example: guardlab solve dispersive office.graphml.xz -o guards.json")]
pub(in crate::cli) struct Dispersive {
    /// Only decide whether this dispersion can be reached: 4, 2.1, 21/10 or inf
    #[arg(long, value_name = "L")]
    at_least: Option<Dispersion>,
    /// The algorithm
    #[arg(long, value_name = "NAME", default_value = "exact")]
    algorithm: Algorithm,
    /// The solver behind the exact algorithm
    #[arg(long, value_name = "NAME", default_value = "sat")]
    backend: Backend,
    /// Write NAME.cnf and its DRAT proof NAME.drat: that the polygon is infeasible, or that no
    /// dispersion beats the optimum
    #[arg(long, value_name = "NAME")]
    proof: Option<PathBuf>,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    batch: Batch,
}

#[derive(Clone, Copy, ValueEnum)]
enum Algorithm {
    Exact,
}

#[derive(Clone, Copy, ValueEnum)]
enum Backend {
    #[value(alias = "batsat")]
    Sat,
}

impl Dispersive {
    pub fn run(self, console: Console) -> Result<Exit, Failure> {
        if self.proof.is_some() && self.batch.files.len() > 1 {
            return Err(Failure::bad_input("--proof takes one instance"));
        }
        self.batch.run(console, |path, deadline| self.solve(path, deadline))
    }

    fn solve(&self, path: &Path, deadline: Deadline) -> Result<Solved, Failure> {
        let read = self.reading.instance(path)?;
        let instance = self.batch.wants_figure().then(|| read.clone());
        let polygon = options::orthogonal(read.polygon, path)?;
        let solution = match &self.at_least {
            Some(bound) => dispersive::decide(&polygon, bound, deadline)
                .map(|answer| Solution::of_decision(&polygon, bound, &answer)),
            None => dispersive::maximize(&polygon, deadline)
                .map(|optimum| Solution::of_optimum(&polygon, &optimum)),
        };
        let solution = solution
            .map_err(|fault| Failure::check_failed(format!("{}: {fault}", path.display())))?;
        if let Some(start) = &self.proof {
            match refuted(&solution) {
                Some(least) => {
                    lab::write_proof(&polygon, least, start, deadline)
                        .map_err(Failure::of_proof)?;
                }
                None => note("no proof was written, since no finite dispersion was ruled out"),
            }
        }
        let (words, exit) = summary(&solution);
        Ok(Solved { solution, words, exit, instance })
    }
}

/// The least dispersion that a solution rules out.
fn refuted(solution: &Solution) -> Option<Bound<&Number>> {
    match (solution.status?, &solution.at_least, &solution.value) {
        (Status::Infeasible, Some(Exact(Dispersion::Finite(asked))), _) => {
            Some(Bound::Included(asked))
        }
        (Status::Optimal, _, Some(Exact(Dispersion::Finite(value)))) => {
            Some(Bound::Excluded(value))
        }
        _ => None,
    }
}

fn summary(solution: &Solution) -> (String, Exit) {
    let [value, at_least, upper_bound] =
        [&solution.value, &solution.at_least, &solution.upper_bound].map(|number| {
            number.as_ref().map(|number| format!("{:#}", number.0)).unwrap_or_default()
        });
    let found = format!("dispersion {value} with {}", counted(solution.guard_count(), "guard"));
    match solution.status {
        Some(Status::Optimal) => (format!("optimal, {found}"), Exit::Done),
        Some(Status::Feasible) if solution.at_least.is_some() => {
            (format!("feasible, {found}"), Exit::Done)
        }
        Some(Status::Feasible) => (
            format!("feasible at the time limit, {found}; upper bound {upper_bound}"),
            Exit::OutOfTime,
        ),
        Some(Status::Infeasible) => {
            (format!("infeasible, no guard set has dispersion {at_least}"), Exit::Done)
        }
        Some(Status::Unknown) | None => ("unknown at the time limit".to_owned(), Exit::OutOfTime),
    }
}
