//! The choice among the algorithms that find the optimum.

use super::bisection::{self, Oracle};
use super::{AlgorithmError, Decision, Demand, Dispersion, Optimum, exact, office, outside, tree};
use crate::deadline::Until;
use crate::engine::Backend;
use crate::geometry::OrthogonalPolygon;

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
