//! Contiguous boundary guarding: the fewest points of a simple polygon that each see one chain of the
//! boundary, such that the chains cover it.
//!
//! ```
//! use guardlab::Deadline;
//! use guardlab::format::grid;
//! use guardlab::geometry::SimplePolygon;
//! use guardlab::guarding::contiguous;
//!
//! let cup = SimplePolygon::new(grid::parse("#.#\n###")?.to_polygon())?;
//! let answer = contiguous::minimize(&cup, Deadline::NEVER)?;
//! assert!(answer.is_optimal() && answer.guards().len() == 2);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # References
//! Contiguous Boundary Guarding (arXiv 2412.15053).

mod bound;
mod candidates;
mod checker;
mod exact;
mod tour;

pub use bound::by_triangulation;
pub use candidates::by_candidates;
pub use checker::{Violation, check};
pub use exact::minimize;
pub use tour::greedy;

use crate::geometry::{Point, SimplePolygon};

/// A guard with its chain, which runs counter-clockwise. It is the whole boundary if its ends are equal.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Guard {
    /// Where it stands.
    pub at: Point,
    /// The first point of its chain.
    pub from: Point,
    /// The last point of its chain.
    pub to: Point,
}

/// Guards that have passed the checker, and a bound on all other guard sets.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Answer {
    guards: Vec<Guard>,
    lower_bound: usize,
}

/// The checker refused an algorithm's answer. This is a defect in guardlab, never in the input.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("the answer failed its check, which is a defect in guardlab: {0}")]
pub struct SolverFault(Box<Violation>);

impl Answer {
    fn checked(
        polygon: &SimplePolygon,
        guards: Vec<Guard>,
        lower_bound: usize,
    ) -> Result<Self, SolverFault> {
        check(polygon.polygon(), &guards).map_err(SolverFault)?;
        Ok(Self { guards, lower_bound })
    }

    /// The guards, in the order of their chains.
    pub fn guards(&self) -> &[Guard] {
        &self.guards
    }

    /// It is proved that every guard set is at least this large.
    pub fn lower_bound(&self) -> usize {
        self.lower_bound
    }

    /// Whether the bounds meet.
    pub fn is_optimal(&self) -> bool {
        self.guards.len() == self.lower_bound
    }
}
