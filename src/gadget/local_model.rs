//! A gadget's share of the model of any polygon that it is built into.

use super::{Enclosure, PortSet};
use crate::geometry::Vertex;
use crate::guarding::dispersive::Model;

/// The constraints behind a table, on the gadget's own sites. A site is a vertex of its enclosure.
#[derive(Debug, Clone, Default)]
pub(crate) struct LocalModel {
    pub targets: Vec<LocalTarget>,
    /// The pairs of sites that may not both hold a guard, sorted.
    pub conflicts: Vec<[usize; 2]>,
}

/// Something that must be seen, by one of these sites or through one of these ports.
#[derive(Debug, Clone)]
pub(crate) struct LocalTarget {
    pub viewers: Vec<usize>,
    pub ports: PortSet,
}

impl LocalModel {
    /// Splits the model of an enclosure: a guard at the far end of a stub stands for its port.
    pub(super) fn new(enclosure: &Enclosure, model: &Model) -> Self {
        let is_own = |site: &usize| enclosure.is_own(Vertex(*site));
        let target = |viewers: &[usize]| LocalTarget {
            viewers: viewers.iter().copied().filter(is_own).collect(),
            ports: viewers
                .iter()
                .filter_map(|&site| enclosure.port_ending_at(Vertex(site)))
                .collect(),
        };
        let mut conflicts: Vec<_> =
            model.conflicts().filter(|pair| pair.iter().all(is_own)).collect();
        conflicts.sort_unstable();
        Self { targets: model.targets().iter().map(target).collect(), conflicts }
    }
}
