//! The choice among the algorithms that find the optimum, and why one may give no answer.

use super::bisection::{self, Oracle};
use super::{
    Decision, Demand, Dispersion, Optimum, SolverFault, Violation, exact, office, outside, tree,
};
use crate::deadline::Until;
use crate::engine::{Backend, BackendError};
use crate::geometry::{NotOffice, OrthogonalPolygon};
use crate::limits::TooLarge;

/// An algorithm that finds the largest dispersion.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// For any orthogonal polygon, with this solver.
    Exact(Backend),
    /// The dynamic program for tree-shaped polyominoes. With n vertices and an optimum of D, it takes
    /// O(n log n log D) time.
    TreeDp,
    /// The dynamic program for independent offices without holes.
    OfficeDp,
}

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

impl Method {
    /// Finds a guard set of the largest dispersion. At the deadline it returns the best so far.
    ///
    /// # Errors
    /// If the polygon is outside the algorithm's class, or an outside solver fails.
    pub fn maximize(
        &self,
        polygon: &OrthogonalPolygon,
        deadline: Until,
    ) -> Result<Optimum, AlgorithmError> {
        match self {
            Self::Exact(Backend::Sat) => Ok(exact::maximize(polygon, deadline)?),
            Self::Exact(backend @ (Backend::Mip | Backend::Cp(_))) => {
                outside::maximize(polygon, backend, deadline)
            }
            _ => bisection::maximize(polygon, &*self.oracle(polygon)?, deadline),
        }
    }

    /// Decides whether some guard set has a dispersion of `at_least`.
    ///
    /// # Errors
    /// As for [`Self::maximize`].
    pub fn decide(
        &self,
        polygon: &OrthogonalPolygon,
        at_least: &Dispersion,
        deadline: Until,
    ) -> Result<Decision, AlgorithmError> {
        if *self == Self::Exact(Backend::Sat) {
            return Ok(exact::decide(polygon, at_least, deadline)?);
        }
        let guards = self.oracle(polygon)?.reach(&Demand::of(at_least, polygon), deadline);
        bisection::decision(polygon, at_least, guards)
    }

    fn oracle<'a>(
        &'a self,
        polygon: &'a OrthogonalPolygon,
    ) -> Result<Box<dyn Oracle + 'a>, AlgorithmError> {
        Ok(match self {
            Self::Exact(backend) => Box::new(outside::Outside { polygon, backend }),
            Self::TreeDp => Box::new(tree::Tree::new(polygon)?),
            Self::OfficeDp => Box::new(office::Branches::new(polygon)?),
        })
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
