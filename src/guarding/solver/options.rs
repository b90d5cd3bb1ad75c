//! The choices of a solve.

use clap::ValueEnum;

use crate::engine::Backend;
use crate::geometry::Point;
use crate::guarding::Goal;

/// How a problem is solved. The default is the optimum, by guardlab's own exact solver.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct SolveOptions {
    /// What is asked.
    pub goal: Goal,
    /// The algorithm.
    pub algorithm: Algorithm,
    /// The solver behind [`Algorithm::Exact`].
    pub backend: Backend,
    /// The point of the boundary from which [`Algorithm::Greedy`] starts, if not the least vertex.
    pub start: Option<Point>,
    /// Also list the optimal guard sets, up to this many.
    pub all: Option<usize>,
}

impl Default for SolveOptions {
    fn default() -> Self {
        Goal::default().into()
    }
}

impl From<Goal> for SolveOptions {
    fn from(goal: Goal) -> Self {
        Self { goal, algorithm: Algorithm::Exact, backend: Backend::Sat, start: None, all: None }
    }
}

/// The exact solver, which takes every problem, or an algorithm from the paper of one problem.
#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum)]
#[non_exhaustive]
pub enum Algorithm {
    /// The optimum, for any problem
    Exact,
    /// dispersive: at least 3, for a simple polyomino
    #[value(name = "simple-3")]
    Simple3,
    /// dispersive: the optimum, for a tree-shaped polyomino
    TreeDp,
    /// dispersive: at least 3, for an office with integer coordinates
    #[value(name = "office-3")]
    Office3,
    /// dispersive: at least 2, for an office whose vertices are 1 apart
    #[value(name = "office-2")]
    Office2,
    /// dispersive: the optimum, for an independent office without holes
    OfficeDp,
    /// khop: the optimum in linear time, if the dual graph is a tree
    Tree,
    /// khop: at most m/(k+1) guards for m cells, if k is 1 or 2
    Matching,
    /// khop: at most m/(k+1) guards for m cells, in linear time
    SpanningTree,
    /// khop: at most four times the optimum in linear time, if it is simple and 2-thin
    #[value(name = "thin-4approx")]
    Thin4Approx,
    /// contiguous: at most one guard more than the optimum
    Greedy,
    /// contiguous: at most (n−2)/2 guards for n vertices
    Bound,
    /// contiguous: the optimum by the paper's algorithm, for small polygons
    Candidates,
}
