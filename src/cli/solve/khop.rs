//! `guardlab solve khop`.

use std::path::Path;

use clap::{Args, ValueEnum};

use super::batch::{Batch, Solved};
use crate::cli::outcome::{Console, Exit, Failure, counted};
use crate::deadline::Deadline;
use crate::format::solution::{Problem, Solution};
use crate::format::{Entry, FileError, Instance};
use crate::geometry::Polyomino;
use crate::guarding::Backend;
use crate::guarding::khop::{self, Hops, KhopError};
use crate::reduction::Part;

/// Place the fewest guards on the cells of a polyomino, such that each cell is within k steps of one
#[derive(Args)]
#[command(
    after_help = "Example: guardlab solve khop city.map -k 5 --largest-component --time-limit 60"
)]
pub(in crate::cli) struct Khop {
    /// The steps that a guard sees
    #[arg(short)]
    k: Hops,
    /// Only decide whether this many guards are enough
    #[arg(long, value_name = "B")]
    at_most: Option<usize>,
    /// The algorithm
    #[arg(long, value_name = "NAME", default_value = "exact")]
    algorithm: Algorithm,
    /// The solver behind the exact algorithm: cover, mip (CBC), cp (MiniZinc with Gecode), cp:SOLVER, or a
    /// SAT solver on the path
    #[arg(long, value_name = "NAME", default_value = "cover")]
    backend: Backend,
    #[command(flatten)]
    batch: Batch,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Algorithm {
    /// The optimum, for any polyomino
    Exact,
    /// The optimum in linear time, if the dual graph is a tree
    Tree,
    /// At most m/(k+1) guards for m cells, if k is 1 or 2
    Matching,
    /// At most m/(k+1) guards for m cells, in linear time
    SpanningTree,
    /// At most four times the optimum in linear time, if it is simple and 2-thin
    #[value(name = "thin-4approx")]
    Thin4Approx,
}

impl Khop {
    pub fn run(&'static self, console: Console) -> Result<Exit, Failure> {
        super::only_for_exact(self.algorithm == Algorithm::Exact, &self.backend)?;
        self.batch.run(
            console,
            Problem::Khop,
            None,
            Entry::into_polyomino,
            |path, read, deadline| self.solve(path, read, deadline),
        )
    }

    fn solve(
        &self,
        path: &Path,
        (polyomino, parts): (Polyomino, Vec<Part>),
        deadline: Deadline,
    ) -> Result<Solved, Failure> {
        let k = self.k;
        let answer = match (self.algorithm, self.at_most) {
            (Algorithm::Exact, budget) => {
                khop::with_backend(&polyomino, k, budget, &self.backend, deadline)
            }
            (Algorithm::Tree, _) => khop::in_tree(&polyomino, k),
            (Algorithm::Matching, _) => khop::by_matching(&polyomino, k),
            (Algorithm::SpanningTree, _) => khop::by_spanning_tree(&polyomino, k),
            (Algorithm::Thin4Approx, _) => khop::approximate_thin(&polyomino, k),
        };
        let answer = answer.map_err(|error| match error {
            KhopError::Unsuitable(_) | KhopError::Backend(_) => FileError::new(path, error).into(),
            KhopError::Defect(_) => Failure::check_failed(FileError::new(path, error)),
        })?;
        let (found, lower) = (counted(answer.guards().len(), "guard"), answer.lower_bound());
        let (when, open) = if self.algorithm == Algorithm::Exact {
            (" at the time limit", Exit::OutOfTime)
        } else {
            ("", Exit::Done)
        };
        let (words, exit) = match self.at_most.map(|budget| answer.fits(budget)) {
            None if answer.is_optimal() => (format!("optimal, {found}"), Exit::Done),
            None => (format!("feasible{when}, {found}; lower bound {lower}"), open),
            Some(Some(true)) => (format!("feasible, {found}"), Exit::Done),
            Some(Some(false)) => {
                (format!("infeasible, at least {} needed", counted(lower, "guard")), Exit::Done)
            }
            Some(None) => (format!("unknown{when}, {found}; lower bound {lower}"), open),
        };
        let instance =
            self.batch.wants_figure().then(|| Instance { parts, ..polyomino.to_polygon().into() });
        Ok(Solved {
            solution: Solution::of_answer(k, self.at_most, &answer),
            words,
            exit,
            instance,
        })
    }
}
