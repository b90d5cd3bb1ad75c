//! A wire that a kit draws, for rules under which a straight corridor carries nothing.
//!
//! Copies of the wire lie end to end. Sight may cross from one copy into the next, but no further. So the
//! guards on one copy, its *placement*, are all that the two sides know of each other. A port is the cut
//! behind the first copy, and its states are the placements of the second.
//!
//! Two placements that can each go on for ever stand for true and false. Any other counts as true if the
//! true one can follow it, sooner or later, and as false if it can be followed by the false one or by one
//! that does not count as true. So whatever a placement counts as, all before it count as that too.
//!
//! A wire may have placements that count as both, and that a kit must never produce. A *strict* reading
//! leaves out all that cannot follow true or false, and demands that no output can have one of them.

mod chain;
mod lattice;
mod ports;
mod readings;
mod survey;

use chain::Link;

pub(crate) use chain::{Cut, Pattern};

#[derive(Debug, Clone)]
pub(crate) struct Wire {
    pub pattern: Pattern,
    /// The guards of one copy, if the rule counts them.
    pub cost: Option<usize>,
    /// The rule's longest step.
    step: i32,
    /// For each cell of a copy, the cells that it sees, is seen by, or excludes.
    links: Vec<Vec<Link>>,
    /// Each is a sorted list of indices into the cells of a copy.
    pub placements: Vec<Vec<usize>>,
    /// For each placement, the cells that it leaves to the copy before it, and those that it leaves to the next.
    unseen: Vec<[Vec<usize>; 2]>,
    /// For each placement and each other, whether the other can come any number of copies later.
    leads_to: Vec<Vec<bool>>,
    /// The placements that can follow themselves.
    steady: Vec<usize>,
    /// The placements that stand for false and for true.
    pub nominal: [usize; 2],
    pub is_strict: bool,
}

impl Wire {
    fn is_stray(&self, placement: usize) -> bool {
        self.is_strict && self.nominal.iter().all(|&start| !self.leads_to[start][placement])
    }

    /// Whether a placement counts as false, and whether it counts as true.
    pub fn counts_as(&self, placement: usize) -> [bool; 2] {
        let [no, yes] = self.nominal;
        let later = || (0..self.placements.len()).filter(|&other| self.leads_to[placement][other]);
        [
            later().any(|other| other == no || !self.leads_to[other][yes]),
            self.leads_to[placement][yes],
        ]
    }

    /// Whether true can turn into false along it.
    pub fn is_one_way(&self) -> bool {
        self.counts_as(self.nominal[1])[0]
    }
}
