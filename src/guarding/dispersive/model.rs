//! The whole decision problem at one dispersion, for those who ask it many times or export it.

use crate::deadline::{Deadline, OutOfTime};
use crate::engine::{Level, Selection};
use crate::geometry::{Effort, Number, OrthogonalPolygon, Vertex};

/// Every shadow witness, and every pair of vertices that is too close.
pub(crate) struct Model(Selection);

impl Model {
    pub fn new(
        polygon: &OrthogonalPolygon,
        at_least: &Number,
        deadline: Deadline,
    ) -> Result<Self, OutOfTime> {
        Ok(Self(Selection {
            items: polygon.vertices().len(),
            needs: polygon.witnesses(Effort::Complete, deadline)?.viewers,
            conflicts: polygon.close_pairs(at_least, deadline)?.pairs,
        }))
    }

    /// A guard set without spare guards among the `allowed` vertices, if there is one.
    pub fn solve(
        &self,
        allowed: impl Fn(Vertex) -> bool,
        deadline: Deadline,
    ) -> Result<Option<Vec<Vertex>>, OutOfTime> {
        let needs =
            self.0.needs.iter().map(|need| need.iter().copied().filter(|&at| allowed(Vertex(at))));
        let restricted =
            Selection { needs: needs.collect(), conflicts: self.0.conflicts.clone(), ..self.0 };
        Ok(restricted.solve(Level::MAX, deadline)?.map(|mut chosen| {
            restricted.prune(&mut chosen);
            chosen.into_iter().map(Vertex).collect()
        }))
    }
}
