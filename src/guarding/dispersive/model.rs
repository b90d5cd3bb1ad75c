//! The whole decision problem at one dispersion, for those who ask it many times or export it.

use std::ops::{Bound, RangeBounds};

use crate::deadline::{Deadline, OutOfTime};
use crate::engine::{self, Level, Selection};
use crate::formula::{Cnf, Variable};
use crate::geometry::{ClosePairs, Effort, Number, OrthogonalPolygon, Vertex};

/// Every shadow witness, and every pair of vertices that is too close.
pub(crate) struct Model(Selection);

impl Model {
    /// The guard sets whose dispersion lies from `least` upwards.
    pub fn new(
        polygon: &OrthogonalPolygon,
        least: Bound<&Number>,
        deadline: Deadline,
    ) -> Result<Self, OutOfTime> {
        let radius = match least {
            Bound::Included(least) => least.clone(),
            Bound::Excluded(least) => least + Number::ONE,
            Bound::Unbounded => Number::ZERO,
        };
        let ClosePairs { mut pairs, distances } = polygon.close_pairs(&radius, deadline)?;
        pairs.retain(|&(_, level)| !(least, Bound::Unbounded).contains(&distances[level]));
        let needs = polygon.witnesses(Effort::Complete, deadline)?.viewers;
        Ok(Self(Selection { items: polygon.vertices().len(), needs, conflicts: pairs }))
    }

    /// A variable for each vertex, in order.
    pub fn to_cnf(&self) -> Cnf {
        self.0.to_cnf()
    }

    /// A guard set without spare guards among the `allowed` vertices, if there is one.
    pub fn solve(
        &self,
        allowed: impl Fn(Vertex) -> bool,
    ) -> Result<Option<Vec<Vertex>>, OutOfTime> {
        let needs =
            self.0.needs.iter().map(|need| need.iter().copied().filter(|&at| allowed(Vertex(at))));
        let restricted =
            Selection { needs: needs.collect(), conflicts: self.0.conflicts.clone(), ..self.0 };
        Ok(restricted.solve(Level::MAX, Deadline::NEVER)?.map(|mut chosen| {
            restricted.prune(&mut chosen);
            chosen.into_iter().map(Vertex).collect()
        }))
    }

    /// Up to `most` guard sets that differ on the `counted` vertices, and only their guards there.
    pub fn solutions(
        &self,
        counted: impl Fn(Vertex) -> bool,
        most: usize,
    ) -> Result<Vec<Vec<Vertex>>, OutOfTime> {
        let (mut cnf, mut found) = (self.to_cnf(), Vec::new());
        while found.len() < most
            && let Some(model) = engine::satisfy(&cnf, Deadline::NEVER)?
        {
            let values = || model.iter().enumerate().filter(|&(at, _)| counted(Vertex(at)));
            cnf.push(values().map(|(at, is_guard)| Variable::from_index(at).literal(!is_guard)));
            found.push(
                values().filter(|(_, is_guard)| *is_guard).map(|(at, _)| Vertex(at)).collect(),
            );
        }
        Ok(found)
    }
}
