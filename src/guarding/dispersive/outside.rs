//! The formulations of Fekete et al., section 5, for outside solvers.
//!
//! MIP and CP maximise a variable that every chosen pair bounds. It holds the rank of a distance and
//! not the distance, which keeps all coefficients small whole numbers. Pairs are listed within a radius
//! that doubles until one of them is the bottleneck.

use super::bisection::Oracle;
use super::{AlgorithmError, Demand, Dispersion, Model, Optimum, check};
use crate::deadline::Until;
use crate::engine::{Backend, Goal, Halt, Outcome, Program};
use crate::geometry::{Number, OrthogonalPolygon, Vertex};
use crate::limits::in_time;

pub(super) struct Outside<'a> {
    pub polygon: &'a OrthogonalPolygon,
    pub backend: &'a Backend,
}

impl Oracle for Outside<'_> {
    fn reach(&self, demand: &Demand, deadline: Until) -> Result<Option<Vec<Vertex>>, Halt> {
        let program = Model::new(self.polygon, demand, deadline)?.with_goal(Goal::Any);
        Ok(self.backend.solve(&program, deadline)?.settled()?.map(vertices))
    }
}

pub(super) fn vertices(items: Vec<usize>) -> Vec<Vertex> {
    items.into_iter().map(Vertex).collect()
}

pub(super) fn maximize(
    polygon: &OrthogonalPolygon,
    backend: &Backend,
    deadline: Until,
) -> Result<Optimum, AlgorithmError> {
    let checked = |guards: Vec<Vertex>| check(polygon, &guards, &Number::ZERO.into());
    let mut best = checked(polygon.vertices().collect())?;
    let mut radius = polygon.neighbourly_radius();
    while let Some(model) =
        in_time(Model::new(polygon, &Demand::AtLeast(radius.clone()), deadline))?
    {
        deadline.publish(|| [best.dispersion(), Dispersion::Infinite]);
        let Outcome { chosen, is_proved } = backend.solve(&model.ranked(), deadline)?;
        if let Some(found) = chosen.map(vertices).map(checked).transpose()? {
            best = std::cmp::max_by_key(best, found, super::GuardSet::dispersion);
        }
        match best.dispersion() {
            Dispersion::Finite(_) if !is_proved => break,
            Dispersion::Finite(reached) if reached >= radius => radius = &reached + &reached,
            upper_bound => return Ok(Optimum { best, upper_bound }),
        }
    }
    Ok(Optimum { best, upper_bound: Dispersion::Infinite })
}

impl Model {
    /// The largest dispersion, as the rank of a distance.
    pub fn ranked(self) -> Program {
        let ranks = (0..=self.distances.len() as u64).collect();
        self.with_goal(Goal::Spread(ranks))
    }
}
