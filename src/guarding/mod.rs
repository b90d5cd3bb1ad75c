//! The guarding problems, each with its checker and its solvers. They see a polygon and nothing of
//! how it was made.

pub mod contiguous;
pub mod dispersive;
pub mod khop;

use std::fmt;

pub use crate::engine::{Backend, BackendError};
use crate::geometry::{Cell, Number, Vertex};
use khop::Hops;

/// A yes-or-no question about a polygon.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Question {
    /// Is there a guard set of this dispersion?
    Dispersive {
        /// The least distance allowed between two guards.
        at_least: Number,
    },
    /// Can so few cells see all others?
    Khop {
        /// The steps that a guard sees.
        k: Hops,
        /// The budget.
        at_most: usize,
    },
}

/// The guards of any problem.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Guards {
    Vertices(Vec<Vertex>),
    Cells(Vec<Cell>),
}

impl Guards {
    /// None, if they are cells.
    pub fn vertices(&self) -> &[Vertex] {
        if let Self::Vertices(vertices) = self { vertices } else { &[] }
    }

    /// None, if they are vertices.
    pub fn cells(&self) -> &[Cell] {
        if let Self::Cells(cells) = self { cells } else { &[] }
    }
}

impl Question {
    /// What is asked for, as a noun phrase.
    pub(crate) fn goal(&self) -> String {
        match self {
            Self::Dispersive { at_least } => format!("guard set with dispersion {at_least:#}"),
            Self::Khop { k, at_most } => format!("set of {at_most} guards that see {k} hops"),
        }
    }
}

impl fmt::Display for Question {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "is there a {}?", self.goal())
    }
}
