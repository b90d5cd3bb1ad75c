//! What a construction means: its formula, the literal on each wire, and how guards show the values.

use std::collections::{BTreeMap, BTreeSet};

use crate::formula::{Cnf, Literal, Variable};
use crate::geometry::{Point, Rect};
use crate::guarding::Guard;

/// The logic of a construction, for figures. A solver never sees it.
///
/// Its variables are those of the formula, and after them the ones that the normal form adds.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Logic {
    /// The planar formula.
    pub formula: Cnf,
    /// The corridors.
    pub strands: Vec<Strand>,
    /// For each variable, sets of guards. It is true if all guards of one set are there.
    pub true_if: BTreeMap<Variable, Vec<Vec<Guard>>>,
}

/// The corridor between two gadgets.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Strand {
    /// What it carries.
    pub literal: Literal,
    /// The indices of the parts at its ends, from its variable's side on.
    pub parts: [usize; 2],
    /// The middles of its two ports.
    pub ends: [Point; 2],
    /// Its area.
    pub rectangles: Vec<Rect>,
}

/// The variables that are true.
pub(crate) struct Values(BTreeSet<Variable>);

impl Logic {
    pub(crate) fn values(&self, guards: &[Guard]) -> Values {
        let present: BTreeSet<&Guard> = guards.iter().collect();
        let is_there = |set: &Vec<Guard>| set.iter().all(|guard| present.contains(guard));
        Values(
            self.true_if
                .iter()
                .filter(|(_, sets)| sets.iter().any(is_there))
                .map(|(&variable, _)| variable)
                .collect(),
        )
    }
}

impl Values {
    pub fn satisfy(&self, literal: Literal) -> bool {
        self.0.contains(&literal.variable()) == literal.is_positive()
    }
}
