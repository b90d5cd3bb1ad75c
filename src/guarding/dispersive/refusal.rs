//! Why an algorithm may give no answer.

use super::{SolverFault, Violation};
use crate::engine::BackendError;
use crate::geometry::{NotOffice, OrthogonalPolygon};
use crate::limits::TooLarge;

/// Why an algorithm gave no answer.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum AlgorithmError {
    /// The instance is outside the algorithm's class or beyond a [`Limit`](crate::Limit), for this reason.
    #[error("{0}")]
    Unsuitable(String),
    /// An outside solver is missing, or has failed.
    #[error(transparent)]
    Backend(#[from] BackendError),
    /// The checker refused the answer.
    #[error(transparent)]
    Defect(SolverFault),
}

impl From<SolverFault> for AlgorithmError {
    fn from(fault: SolverFault) -> Self {
        if fault.is_beyond_limit() {
            Self::Unsuitable(fault.to_string())
        } else {
            Self::Defect(fault)
        }
    }
}

impl From<TooLarge> for AlgorithmError {
    fn from(cause: TooLarge) -> Self {
        Self::Unsuitable(cause.to_string())
    }
}

impl From<Violation> for AlgorithmError {
    fn from(violation: Violation) -> Self {
        Self::Defect(violation.into())
    }
}

impl From<NotOffice> for AlgorithmError {
    fn from(cause: NotOffice) -> Self {
        Self::Unsuitable(cause.to_string())
    }
}

pub(super) fn require_integers(polygon: &OrthogonalPolygon) -> Result<(), AlgorithmError> {
    let mut points = polygon.polygon().rings().iter().flatten();
    points.find(|point| !point.x.is_integer() || !point.y.is_integer()).map_or(Ok(()), |point| {
        Err(AlgorithmError::Unsuitable(format!("the coordinates of {point} are not integers")))
    })
}

pub(super) fn require_no_hole(polygon: &OrthogonalPolygon) -> Result<(), AlgorithmError> {
    polygon.polygon().holes().first().map_or(Ok(()), |hole| {
        Err(AlgorithmError::Unsuitable(format!(
            "the polygon is not simple: it has a hole at {}",
            hole[0]
        )))
    })
}
