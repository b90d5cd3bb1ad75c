//! The checker. It covers the polygon's whole area with the guards' regions and measures the guards
//! against each other, so it relies on neither the solver's witnesses nor its list of pairs. The
//! regions come from visibility code of its own.

use super::{Dispersion, coverage};
use crate::batches;
use crate::geometry::{Geodesic, Number, OrthogonalPolygon, Point, Rect, Vertex};

/// Guards that see a whole polygon. Only [`check`] makes one.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct GuardSet {
    guards: Vec<Vertex>,
    closest: Option<Geodesic>,
}

/// Why some guards are not a solution.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Violation {
    /// No guard sees any point inside this rectangle.
    #[error("no guard sees {at}, inside {0}", at = .0.centre())]
    Uncovered(Rect),
    /// Two guards are nearer than asked.
    #[error("the guards at {} and {} are {distance:#} apart, less than {asked:#}", pair[0], pair[1])]
    TooClose {
        /// Where they stand.
        pair: [Point; 2],
        /// Their geodesic distance.
        distance: Number,
        /// The dispersion that was asked for.
        asked: Dispersion,
    },
}

/// Confirms that `guards` see all of `polygon` and are `at_least` apart.
///
/// # Errors
/// Names an uncovered spot, or else the closest pair.
pub fn check(
    polygon: &OrthogonalPolygon,
    guards: &[Vertex],
    at_least: &Dispersion,
) -> Result<GuardSet, Violation> {
    let (unseen, closest) = batches::both(
        polygon.vertices().len(),
        || coverage::unseen_rectangle(polygon, guards),
        || polygon.closest_pair(guards),
    );
    if let Some(unseen) = unseen {
        return Err(Violation::Uncovered(unseen));
    }
    match closest {
        Some(path) if Dispersion::Finite(path.length.clone()) < *at_least => {
            Err(Violation::TooClose {
                pair: path.ends.map(|guard| polygon.point(guard)),
                distance: path.length,
                asked: at_least.clone(),
            })
        }
        closest => Ok(GuardSet { guards: guards.to_vec(), closest }),
    }
}

impl GuardSet {
    /// The guards.
    pub fn guards(&self) -> &[Vertex] {
        &self.guards
    }

    /// A shortest path between the two nearest guards, if there are two.
    pub fn closest_pair(&self) -> Option<&Geodesic> {
        self.closest.as_ref()
    }

    /// The distance of the closest pair.
    pub fn dispersion(&self) -> Dispersion {
        self.closest.as_ref().map_or(Dispersion::Infinite, |path| path.length.clone().into())
    }
}
