//! `guardlab solve contiguous`.

use std::path::Path;

use clap::{Args, ValueEnum};

use super::batch::{Batch, Solved};
use crate::cli::outcome::{Console, Exit, Failure, counted};
use crate::deadline::Deadline;
use crate::format::solution::{Problem, Solution};
use crate::format::{Entry, FileError, Instance};
use crate::geometry::{Number, Point, SimplePolygon};
use crate::guarding::contiguous;

/// Place the fewest guards in a simple polygon, each of which covers one chain of its boundary
#[derive(Args)]
#[command(after_help = "Example: guardlab solve contiguous gallery.pol -o gallery.svg")]
pub(in crate::cli) struct Contiguous {
    /// The algorithm
    #[arg(long, value_name = "NAME", default_value = "exact")]
    algorithm: Algorithm,
    /// The point of the boundary from which greedy starts [default: the least vertex]
    #[arg(long, value_name = "X,Y", value_parser = point, allow_hyphen_values = true)]
    start: Option<Point>,
    /// The solver behind the exact algorithm
    #[arg(long, value_name = "NAME", default_value = "intervals")]
    backend: Backend,
    #[command(flatten)]
    batch: Batch,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Algorithm {
    /// The optimum
    Exact,
    /// At most one guard more than the optimum
    Greedy,
    /// At most (n−2)/2 guards for n vertices
    Bound,
    /// The optimum by the paper's algorithm, for small polygons
    Candidates,
}

#[derive(Clone, Copy, ValueEnum)]
enum Backend {
    Intervals,
}

fn point(text: &str) -> Result<Point, &'static str> {
    let point = text
        .split_once(',')
        .and_then(|(x, y)| Some(Point { x: x.parse().ok()?, y: y.parse().ok()? }));
    point.ok_or("expected a point, such as 3,1/2")
}

impl Contiguous {
    pub fn run(&'static self, console: Console) -> Result<Exit, Failure> {
        if self.start.is_some() && self.algorithm != Algorithm::Greedy {
            return Err(Failure::bad_input("--start needs --algorithm greedy"));
        }
        self.batch.run(
            console,
            Problem::Contiguous,
            None,
            Entry::into_instance,
            |path, read, deadline| self.solve(path, read, deadline),
        )
    }

    fn solve(&self, path: &Path, read: Instance, deadline: Deadline) -> Result<Solved, Failure> {
        let instance = self.batch.wants_figure().then(|| read.clone());
        let polygon =
            SimplePolygon::new(read.polygon).map_err(|error| FileError::new(path, error))?;
        let position = |start| {
            polygon
                .position_of(start)
                .ok_or_else(|| FileError::new(path, format!("{start} is not on the boundary")))
        };
        let (answer, is_timed) = match self.algorithm {
            Algorithm::Exact => (contiguous::minimize(&polygon, deadline), true),
            Algorithm::Candidates => (contiguous::by_candidates(&polygon, deadline), true),
            Algorithm::Greedy => (
                contiguous::greedy(
                    &polygon,
                    &self.start.as_ref().map_or(Ok(Number::ZERO), position)?,
                ),
                false,
            ),
            Algorithm::Bound => (contiguous::by_triangulation(&polygon), false),
        };
        let answer = answer.map_err(|fault| Failure::check_failed(FileError::new(path, fault)))?;
        let (found, lower) = (counted(answer.guards().len(), "guard"), answer.lower_bound());
        let (words, exit) = match (answer.is_optimal(), is_timed) {
            (true, _) => (format!("optimal, {found}"), Exit::Done),
            (false, true) => (
                format!("feasible at the time limit, {found}; lower bound {lower}"),
                Exit::OutOfTime,
            ),
            (false, false) => (format!("feasible, {found}; lower bound {lower}"), Exit::Done),
        };
        Ok(Solved { solution: Solution::of_chains(&answer), words, exit, instance })
    }
}
