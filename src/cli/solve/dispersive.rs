//! `guardlab solve dispersive`.

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};

use super::batch::{Batch, Solved};
use crate::cli::options::{self, Objective};
use crate::cli::outcome::{Console, Exit, Failure, counted, note};
use crate::deadline::Deadline;
use crate::format::json::Exact;
use crate::format::solution::{Problem, Solution, Status};
use crate::format::{Entry, FileError, Instance};
use crate::geometry::{Number, OrthogonalPolygon};
use crate::guarding::Backend;
use crate::guarding::dispersive::{self, AlgorithmError, Demand, Dispersion, Method};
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
    /// What to optimise
    #[arg(long, default_value = "dispersion")]
    objective: Objective,
    /// The solver behind the exact algorithm: sat, mip (CBC), cp (MiniZinc with Gecode), cp:SOLVER, or a SAT
    /// solver on the path
    #[arg(long, value_name = "NAME", default_value = "sat")]
    backend: Backend,
    /// Write NAME.cnf and its DRAT proof NAME.drat: that the polygon is infeasible, or that no
    /// dispersion beats the optimum
    #[arg(long, value_name = "NAME")]
    proof: Option<PathBuf>,
    #[command(flatten)]
    batch: Batch,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Algorithm {
    /// The optimum, for any orthogonal polygon
    Exact,
    /// Dispersion at least 3, for a simple polyomino
    #[value(name = "simple-3")]
    Simple3,
    /// The optimum, for a tree-shaped polyomino
    TreeDp,
    /// Dispersion at least 3, for an office with integer coordinates
    #[value(name = "office-3")]
    Office3,
    /// Dispersion at least 2, for an office whose vertices are 1 apart
    #[value(name = "office-2")]
    Office2,
    /// The optimum, for an independent office without holes
    OfficeDp,
}

impl Dispersive {
    pub fn run(&'static self, console: Console) -> Result<Exit, Failure> {
        let (is_exact, is_fewest) =
            (self.algorithm == Algorithm::Exact, self.objective == Objective::Fewest);
        super::only_for_exact(is_exact, &self.backend)?;
        if is_fewest && (!is_exact || self.proof.is_some()) {
            return Err(Failure::bad_input(
                "--objective fewest needs --algorithm exact, and has no --proof",
            ));
        }
        self.batch.run(
            console,
            Problem::Dispersive,
            self.proof.as_ref().map(|_| "--proof takes one instance"),
            Entry::into_instance,
            |path, read, deadline| self.solve(path, read, deadline),
        )
    }

    fn solve(&self, path: &Path, read: Instance, deadline: Deadline) -> Result<Solved, Failure> {
        let instance = self.batch.wants_figure().then(|| read.clone());
        let polygon = options::orthogonal(read.polygon, path)?;
        let solution = self.answer(&polygon, deadline).map_err(|error| match error {
            AlgorithmError::Defect(_) => Failure::check_failed(FileError::new(path, error)),
            _ => FileError::new(path, error).into(),
        })?;
        if let Some(start) = &self.proof {
            match refuted(&solution) {
                Some(demand) => lab::write_proof(&polygon, &demand, start, deadline)
                    .map_err(Failure::of_proof)?,
                None => note("no proof was written, since no finite dispersion was ruled out"),
            }
        }
        let (words, exit) = self.summary(&solution);
        Ok(Solved { solution, words, exit, instance })
    }

    fn answer(
        &self,
        polygon: &OrthogonalPolygon,
        deadline: Deadline,
    ) -> Result<Solution, AlgorithmError> {
        let at_least = self.at_least.as_ref();
        if self.objective == Objective::Fewest {
            let fewest = dispersive::fewest(
                polygon,
                at_least.unwrap_or(&Number::ZERO.into()),
                &self.backend,
                deadline,
            )?;
            return Ok(Solution::of_fewest(polygon, at_least, &fewest));
        }
        let guaranteed = |guards| Solution::of_guarantee(polygon, at_least, &guards);
        let method = match self.algorithm {
            Algorithm::Simple3 => return dispersive::simple_3(polygon).map(guaranteed),
            Algorithm::Office3 => return dispersive::office_3(polygon).map(guaranteed),
            Algorithm::Office2 => return dispersive::office_2(polygon).map(guaranteed),
            Algorithm::Exact => Method::Exact(self.backend.clone()),
            Algorithm::TreeDp => Method::TreeDp,
            Algorithm::OfficeDp => Method::OfficeDp,
        };
        Ok(match at_least {
            Some(bound) => {
                Solution::of_decision(polygon, bound, &method.decide(polygon, bound, deadline)?)
            }
            None => Solution::of_optimum(polygon, &method.maximize(polygon, deadline)?),
        })
    }

    fn summary(&self, solution: &Solution) -> (String, Exit) {
        let [value, dispersion, at_least, lower, upper] = [
            &solution.value,
            &solution.dispersion,
            &solution.at_least,
            &solution.lower_bound,
            &solution.upper_bound,
        ]
        .map(|number| number.as_ref().map(|number| format!("{:#}", number.0)).unwrap_or_default());
        let (guards, is_fewest) =
            (counted(solution.guard_count(), "guard"), self.objective == Objective::Fewest);
        let (found, bound) = if is_fewest {
            (format!("{guards} with dispersion {dispersion}"), format!("lower bound {lower}"))
        } else {
            (format!("dispersion {value} with {guards}"), format!("upper bound {upper}"))
        };
        let is_timed =
            matches!(self.algorithm, Algorithm::Exact | Algorithm::TreeDp | Algorithm::OfficeDp);
        match solution.status {
            Some(Status::Optimal) => (format!("optimal, {found}"), Exit::Done),
            Some(Status::Feasible) if !is_timed || (self.at_least.is_some() && !is_fewest) => {
                (format!("feasible, {found}"), Exit::Done)
            }
            Some(Status::Feasible) => {
                (format!("feasible at the time limit, {found}; {bound}"), Exit::OutOfTime)
            }
            Some(Status::Infeasible) => {
                (format!("infeasible, no guard set has dispersion {at_least}"), Exit::Done)
            }
            _ if is_timed => ("unknown at the time limit".to_owned(), Exit::OutOfTime),
            _ => (format!("unknown, {found}"), Exit::Done),
        }
    }
}

/// The least dispersion that a solution rules out.
fn refuted(solution: &Solution) -> Option<Demand> {
    match (solution.status?, &solution.at_least, &solution.value) {
        (Status::Infeasible, Some(Exact(Dispersion::Finite(asked))), _) => {
            Some(Demand::AtLeast(asked.clone()))
        }
        (Status::Optimal, _, Some(Exact(Dispersion::Finite(value)))) => {
            Some(Demand::MoreThan(value.clone()))
        }
        _ => None,
    }
}
