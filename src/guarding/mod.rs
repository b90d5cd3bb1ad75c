//! The guarding problems, each with its checker and its solvers. They see a polygon and nothing of
//! how it was made.

pub mod dispersive;

use crate::geometry::Number;

/// A yes-or-no question about a polygon.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Question {
    /// Is there a guard set of this dispersion?
    Dispersive {
        /// The least distance allowed between two guards.
        at_least: Number,
    },
}

impl std::fmt::Display for Question {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Self::Dispersive { at_least } = self;
        write!(f, "is there a guard set with dispersion {at_least:#}?")
    }
}
