//! `guardlab solve`.

mod batch;
mod summary;

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::Args;

use super::outcome::{Console, Exit, Failure, note};
use super::problem::{self, Asking};
use crate::deadline::Until;
use crate::geometry::Point;
use crate::guarding::{Algorithm, Backend, Gallery, Problem, Solution, SolveOptions};
use crate::lab::{self, ProofError};
use batch::Batch;

/// Solve a guarding problem
#[derive(Args)]
#[command(after_help = format!("\
{}

Example: guardlab solve dispersive office.graphml.xz -o guards.json
Example: guardlab solve khop city.map -k 5 --largest-component --time-limit 60
Example: guardlab solve knights.toml board.txt --all", problem::bundled()))]
pub(super) struct Solve {
    /// A bundled problem, or a rule's .toml file
    #[arg(value_name = "RULE")]
    rule: PathBuf,
    #[command(flatten)]
    asking: Asking,
    /// Also list the optimal guard sets, up to N of them [default: 1000]
    #[arg(long, value_name = "N", num_args = 0..=1, require_equals = true, default_missing_value = "1000")]
    all: Option<NonZeroUsize>,
    /// The algorithm
    #[arg(long, value_name = "NAME", default_value = "exact")]
    algorithm: Algorithm,
    /// The solver behind the exact algorithm: own, mip (CBC), cp (MiniZinc with Gecode), cp:SOLVER, or a SAT
    /// solver on the path
    #[arg(long, value_name = "NAME", default_value = "own")]
    backend: Backend,
    /// The point of the boundary from which greedy starts [default: the least vertex]
    #[arg(long, value_name = "X,Y", value_parser = point, allow_hyphen_values = true)]
    start: Option<Point>,
    /// Write NAME.cnf and its DRAT proof NAME.drat: that the polygon is infeasible, or that nothing beats
    /// the optimum
    #[arg(long, value_name = "NAME")]
    proof: Option<PathBuf>,
    #[command(flatten)]
    batch: Batch,
}

/// What is the same for all instances. Work that is left behind at a deadline may still look at it.
struct Job {
    problem: Problem,
    options: SolveOptions,
    proof: Option<PathBuf>,
    batch: Batch,
}

fn point(text: &str) -> Result<Point, &'static str> {
    let point = text
        .split_once(',')
        .and_then(|(x, y)| Some(Point { x: x.parse().ok()?, y: y.parse().ok()? }));
    point.ok_or("expected a point, such as 3,1/2")
}

impl Solve {
    pub fn run(self, console: Console) -> Result<Exit, Failure> {
        let Self { rule, asking, all, algorithm, backend, start, proof, batch } = self;
        let problem = problem::load(&rule, asking.k)?;
        let goal = asking.goal(&problem)?;
        let options = SolveOptions { goal, algorithm, backend, start, all: all.map(Into::into) };
        problem.admit(&options)?;
        if proof.is_some() && problem.rule().is_none() {
            return Err(Failure::bad_input(
                "--proof needs a rule; contiguous guarding has no finite model",
            ));
        }
        Arc::new(Job { problem, options, proof, batch }).run(console)
    }
}

impl Job {
    fn solve(&self, path: &Path, gallery: &Gallery, deadline: Until) -> Result<Solution, Failure> {
        let solution = self.problem.solve(gallery, &self.options, deadline);
        let solution = solution.map_err(|error| Failure::of_solve(path, &error))?;
        match self.proof.as_ref().map(|start| lab::write_proof(&solution, gallery, start, deadline))
        {
            Some(Err(idle @ ProofError::NothingRefuted)) => note(idle),
            Some(Err(error)) => return Err(Failure::of_proof(error)),
            Some(Ok(())) | None => {}
        }
        Ok(solution)
    }
}
