//! What a gadget claims about itself.

use super::{Contract, PortSet, Setting};
use crate::geometry::{Class, Number};

#[derive(Debug, Clone)]
pub(crate) struct Promises {
    pub contract: Contract,
    /// Under a rule that counts: its guards in a feasible state, without those of wires. No state of
    /// its ports is better.
    pub cost: Option<usize>,
    /// The ports at which a literal arrives, if ports have a direction. It leaves at the others.
    pub inputs: PortSet,
    /// Whether it is its kit's wire, and so has no collars.
    pub is_wire: bool,
    /// The classes to which it belongs, and so keeps an assembly in.
    pub classes: Vec<Class>,
    /// The number of its guard sets. For dispersion along lanes: with all ports supplied, spare guards
    /// included. Otherwise: in the feasible states that have no supplied port to spare.
    pub guard_sets: Option<usize>,
    /// Whether no guard set has a larger dispersion, even with all ports supplied.
    pub is_tight: bool,
    /// A smaller dispersion, at which its infeasible states fail already.
    pub infeasible_at: Option<Number>,
}

impl Promises {
    /// Nothing but a contract.
    pub fn of(contract: Contract) -> Self {
        Self {
            contract,
            cost: None,
            inputs: PortSet::default(),
            is_wire: false,
            classes: Vec::new(),
            guard_sets: None,
            is_tight: false,
            infeasible_at: None,
        }
    }

    /// The guards that its collars add to its cost.
    pub(super) fn collar_cost(&self, setting: &Setting, ports: usize) -> usize {
        setting
            .wire()
            .filter(|_| !self.is_wire)
            .and_then(|wire| wire.cost)
            .map_or(0, |each| each * ports)
    }

    /// Its cost, with that of its collars.
    pub fn full_cost(&self, setting: &Setting, ports: usize) -> Option<usize> {
        self.cost.map(|cost| cost + self.collar_cost(setting, ports))
    }
}
