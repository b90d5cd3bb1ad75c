//! k-hop guarding: the fewest cells of a polyomino such that every cell is within k steps of one, in
//! the dual graph.
//!
//! ```
//! use guardlab::Deadline;
//! use guardlab::format::grid;
//! use guardlab::guarding::khop;
//!
//! let ring = grid::parse("####\n#..#\n####")?;
//! let answer = khop::minimize(&ring, 1, Deadline::NEVER)?;
//! assert_eq!((answer.guards().len(), answer.lower_bound()), (4, 4));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # References
//! Schmidt: Guarding Polyominoes under k-Hop Visibility or Minimum k-Dominating Sets in Grid Graphs.
//! Filtser, Krohn, Nilsson, Rieck, Schmidt: Guarding Polyominoes under k-Hop Visibility.

mod areas;
mod checker;
mod corridors;
mod exact;
mod graph;
mod matching;
mod outside;
mod shatter;
mod skeleton;
mod tree;

pub use checker::{Violation, check, check_witnesses};
pub use exact::{decide, minimize};
pub(crate) use graph::{Graph, Marks};
pub use matching::by_matching;
pub(crate) use matching::unmatched_nodes;
pub use outside::with_backend;
pub use shatter::{Shattering, largest_shattered};
pub use skeleton::approximate_thin;
pub use tree::{by_spanning_tree, in_tree};

use crate::geometry::{Cell, Polyomino};

/// The number of steps that a guard sees.
pub type Hops = u32;

/// Guards and witnesses that have passed the checker, and a bound on all other guard sets.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Answer {
    guards: Vec<Cell>,
    witnesses: Vec<Cell>,
    lower_bound: usize,
}

/// Why an algorithm gave no answer.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum KhopError {
    /// The instance is outside the algorithm's class, for this reason.
    #[error("{0}")]
    Unsuitable(String),
    /// An outside solver is missing, or has failed.
    #[error(transparent)]
    Backend(#[from] super::BackendError),
    /// The checker refused the answer. This is a defect in guardlab, never in the input.
    #[error("the answer failed its check, which is a defect in guardlab: {0}")]
    Defect(#[from] Violation),
}

impl Answer {
    /// Checks guards and witnesses, given as indices of cells.
    fn checked(
        polyomino: &Polyomino,
        k: Hops,
        guards: &[usize],
        witnesses: &[usize],
        lower: usize,
    ) -> Result<Self, KhopError> {
        let [guards, witnesses] = [guards, witnesses].map(|indices| {
            let mut cells: Vec<Cell> = indices.iter().map(|&at| polyomino.cells()[at]).collect();
            cells.sort_unstable();
            cells
        });
        check(polyomino, k, &guards)?;
        check_witnesses(polyomino, k, &witnesses)?;
        Ok(Self { lower_bound: lower.max(witnesses.len()).max(1), guards, witnesses })
    }

    /// The guards, sorted. They see every cell.
    pub fn guards(&self) -> &[Cell] {
        &self.guards
    }

    /// Cells of which no guard can see two, sorted. There may be fewer than the lower bound, or none.
    pub fn witnesses(&self) -> &[Cell] {
        &self.witnesses
    }

    /// It is proved that every guard set is at least this large.
    pub fn lower_bound(&self) -> usize {
        self.lower_bound
    }

    /// Whether the bounds meet.
    pub fn is_optimal(&self) -> bool {
        self.guards.len() == self.lower_bound
    }

    /// Whether this many guards are enough, if the bounds settle that.
    pub fn fits(&self, budget: usize) -> Option<bool> {
        (!(self.lower_bound..self.guards.len()).contains(&budget))
            .then_some(self.guards.len() <= budget)
    }
}
