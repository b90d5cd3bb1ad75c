//! The whole decision problem at one dispersion, for those who ask it many times or export it.

use std::fmt;

use super::Dispersion;
use crate::deadline::{OutOfTime, Until};
use crate::engine::{self, Goal, Program, Selection};
use crate::formula::{Cnf, Variable};
use crate::geometry::{ClosePairs, Effort, Number, OrthogonalPolygon, Vertex};
use crate::limits::Unfinished;

/// How far apart guards must be.
#[derive(Debug, Clone)]
pub(crate) enum Demand {
    AtLeast(Number),
    MoreThan(Number),
}

/// Every shadow witness, and every pair of vertices that is too close.
pub(crate) struct Model {
    selection: Selection,
    /// The distance of each level of conflicts.
    pub distances: Vec<Number>,
}

impl Demand {
    /// No geodesic is longer than the boundary, so that length stands for infinity.
    pub fn of(at_least: &Dispersion, polygon: &OrthogonalPolygon) -> Self {
        Self::AtLeast(match at_least {
            Dispersion::Finite(distance) => distance.clone(),
            Dispersion::Infinite => polygon.polygon().taxicab_perimeter(),
        })
    }

    pub fn threshold(&self) -> &Number {
        let (Self::AtLeast(threshold) | Self::MoreThan(threshold)) = self;
        threshold
    }

    pub fn allows(&self, distance: &Number) -> bool {
        match self {
            Self::AtLeast(least) => distance >= least,
            Self::MoreThan(most) => distance > most,
        }
    }

    /// A distance that it allows, and that is not much larger than it must be.
    pub fn radius(&self) -> Number {
        match self {
            Self::AtLeast(least) => least.clone(),
            Self::MoreThan(most) => most + most.half(),
        }
    }

    /// The pairs that are too close.
    pub fn violated_by(&self, mut close: ClosePairs) -> ClosePairs {
        close.pairs.retain(|&(_, level)| !self.allows(&close.distances[level]));
        close
    }

    pub fn least_integer(&self) -> Number {
        match self {
            Self::AtLeast(least) => least.ceil(),
            Self::MoreThan(most) => most.floor() + Number::ONE,
        }
    }
}

impl fmt::Display for Demand {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let relation = if matches!(self, Self::AtLeast(_)) { "at least" } else { "more than" };
        write!(f, "{relation} {}", self.threshold())
    }
}

impl Model {
    /// The guard sets that meet a demand.
    pub fn new(
        polygon: &OrthogonalPolygon,
        demand: &Demand,
        deadline: Until,
    ) -> Result<Self, Unfinished> {
        let ClosePairs { pairs, distances } =
            demand.violated_by(polygon.close_pairs(&demand.radius(), deadline)?);
        let needs = polygon.witnesses(Effort::Complete, deadline)?.viewers;
        Ok(Self {
            selection: Selection { items: polygon.vertices().len(), needs, conflicts: pairs },
            distances,
        })
    }

    pub fn with_goal(self, goal: Goal) -> Program {
        Program::new(self.selection, goal)
    }

    /// A variable for each vertex, in order.
    pub fn to_cnf(&self) -> Cnf {
        self.selection.to_cnf()
    }

    /// Up to `most` guard sets that differ on the `counted` vertices, and only their guards there.
    pub fn solutions(
        &self,
        counted: impl Fn(Vertex) -> bool,
        most: usize,
        deadline: Until,
    ) -> Result<Vec<Vec<Vertex>>, OutOfTime> {
        let mut cnf = self.to_cnf();
        let mut found = Vec::new();
        while found.len() < most
            && let Some(model) = engine::satisfy(&cnf, deadline)?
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
