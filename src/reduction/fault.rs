//! Why a formula did not become a polygon.

use crate::deadline::OutOfTime;
use crate::geometry::{Class, Point};
use crate::guarding::SolveError;
use crate::limits::{TooLarge, Unfinished};

/// Why a reduction built no polygon. All but the last four are defects in guardlab: the polygon is
/// not the assembly that was planned.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum AssemblyFault {
    /// The circuit could not be drawn.
    #[error("no layout was found")]
    Layout,
    /// The port at this point has no corridor of its own that is straight and long enough.
    #[error("the port at {0} is not joined properly")]
    Joint(Point),
    /// The pieces do not make a polygon.
    #[error("the pieces do not make a polygon: {0}")]
    Outline(String),
    /// Pieces touch at this point.
    #[error("pieces touch at {0}")]
    Contact(Point),
    /// The polygon is not of a class that all its gadgets belong to.
    #[error("the polygon is not of the class {0}")]
    Class(Class),
    /// A guard at this point sees more or less than the gadgets' tables assume, or has other conflicts.
    #[error("at {0}, the polygon's model is not that of its gadgets")]
    Model(Point),
    /// This gadget breaks one of its promises, so the polygon would prove nothing.
    #[error("{0} breaks its contract; see `guardlab gadget check`")]
    BrokenGadget(String),
    /// Gadgets under the kit's rule cannot be put together, for this reason.
    #[error("its gadgets make no reduction: {0}")]
    Unsupported(&'static str),
    /// The polygon would exceed a limit.
    #[error("{0}")]
    TooLarge(String),
    /// The deadline passed first.
    #[error("the time limit was reached before the polygon was built")]
    OutOfTime,
}

impl AssemblyFault {
    pub(super) fn outline(cause: impl std::fmt::Display) -> Self {
        Self::Outline(cause.to_string())
    }
}

impl From<OutOfTime> for AssemblyFault {
    fn from(_: OutOfTime) -> Self {
        Self::OutOfTime
    }
}

impl From<TooLarge> for AssemblyFault {
    fn from(cause: TooLarge) -> Self {
        Self::TooLarge(cause.to_string())
    }
}

impl From<Unfinished> for AssemblyFault {
    fn from(cause: Unfinished) -> Self {
        match cause {
            Unfinished::OutOfTime(late) => late.into(),
            Unfinished::TooLarge(large) => large.into(),
        }
    }
}

impl From<SolveError> for AssemblyFault {
    fn from(cause: SolveError) -> Self {
        match cause {
            SolveError::OutOfTime(late) => late.into(),
            SolveError::TooLarge(large) => large.into(),
            other => Self::outline(other),
        }
    }
}
