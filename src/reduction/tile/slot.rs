//! The jobs of a layout, and the gadgets whose contracts fit each.

use super::Units;
use crate::formula::{Gate, Node};
use crate::gadget::{Gadget, Kit, PortSet, Role, Setting};

/// A role with a number of ports.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::reduction) struct Slot {
    pub role: Role,
    ports: usize,
}

impl Slot {
    pub const CONNECTOR: Self = Self { role: Role::Connector, ports: 2 };
    pub const DUPLICATOR: Self = Self { role: Role::Duplicator, ports: 3 };
    pub const FORKED_VARIABLE: Self = Self { role: Role::Variable, ports: 3 };
    pub const ALL: [Self; 6] = [
        Self::CONNECTOR,
        Self { role: Role::Clause, ports: 2 },
        Self { role: Role::Clause, ports: 3 },
        Self::DUPLICATOR,
        Self { role: Role::Variable, ports: 2 },
        Self::FORKED_VARIABLE,
    ];

    pub fn of(node: &Node) -> Self {
        let role = match node.gate {
            Gate::Variable(_) => Role::Variable,
            Gate::Duplicator => Role::Duplicator,
            Gate::Clause => Role::Clause,
        };
        Self { role, ports: node.ports }
    }

    /// The contract that it needs, with the inputs and the directions of the ports, in words.
    pub fn demands(self, setting: &Setting) -> String {
        let contract = match (self.role, self.ports, setting.wire().is_some()) {
            (Role::Clause, 3, _) => "a or b or c",
            (Role::Clause, ..) | (_, 2, false) => "a or b",
            (_, _, false) => "a or (b and c)",
            (Role::Variable, 2, true) => "not (a and b)",
            (Role::Variable, ..) => "not (a and (b or c))",
            (_, 2, true) => "a or not b",
            (_, _, true) => "a or not (b or c)",
        };
        let inputs: String = ('a'..)
            .take(self.ports)
            .enumerate()
            .filter(|(port, _)| self.is_input(*port))
            .map(|(_, name)| name)
            .collect();
        let inputs = if setting.is_directed() {
            format!(", `inputs = \"{inputs}\"`")
        } else {
            String::new()
        };
        let directions = match (self.role, self.ports) {
            (Role::Connector, _) => "at a right angle",
            (Role::Variable, 2) => {
                "on opposite sides, or with space for connectors to lead them there"
            }
            (_, 2) => "at a right angle, or with space for connectors to lead them there",
            _ => "on three sides, or with space for connectors to lead them there",
        };
        let lattice = match setting.wire() {
            Some(wire) if wire.is_symmetric() => "; the ports must lie on the wire's squares",
            Some(_) => {
                "; the ports must lie on the wire's squares, and since the wire is not its own mirror image, both a left and a right turn are needed"
            }
            None => "",
        };
        format!("the contract `{contract}`{inputs} and its ports {directions}{lattice}")
    }

    /// Whether layouts can do with ports in line, or with ports that turn: they need a connector and a
    /// clause that turn, and a variable that does not.
    pub fn is_served(self, is_straight: bool) -> bool {
        self.ports == 3 || is_straight == (self.role == Role::Variable)
    }

    /// The indices of the gadgets for it. Those that name the role come first, then those that name
    /// none, then any that fits.
    pub fn candidates(self, kit: &Kit, units: &Units) -> Vec<usize> {
        let fits = |&at: &usize| {
            units.footprint(at).is_some() && self.matchings(&kit.gadgets[at]).next().is_some()
        };
        let fitting = (0..kit.gadgets.len()).filter(fits);
        let rank = |at: usize| {
            (kit.gadgets[at].roles.contains(&self.role), kit.gadgets[at].roles.is_empty())
        };
        let best = fitting.clone().map(rank).max();
        fitting.filter(|&at| Some(rank(at)) == best).collect()
    }

    fn is_input(self, port: usize) -> bool {
        self.role == Role::Clause || (self.role != Role::Variable && port == 0)
    }

    /// Whether a gadget may be feasible with these ports supplied, and whether it must be. It must in the
    /// states that an assignment gives it.
    fn allows(self, supplied: PortSet) -> [bool; 2] {
        let first = supplied.contains(0);
        let others = (1..self.ports).filter(|&port| supplied.contains(port)).count();
        let all_others = others == self.ports - 1;
        match self.role {
            Role::Clause => [first || others > 0; 2],
            _ => [first || all_others, if first { others == 0 } else { all_others }],
        }
    }

    /// Each way to give the slot's ports to the gadget's, such that its contract is the slot's.
    pub fn matchings(self, gadget: &Gadget) -> impl Iterator<Item = &'static [usize]> {
        const ORDERS: [&[usize]; 8] = [
            &[0, 1],
            &[1, 0],
            &[0, 1, 2],
            &[0, 2, 1],
            &[1, 0, 2],
            &[1, 2, 0],
            &[2, 0, 1],
            &[2, 1, 0],
        ];
        ORDERS.into_iter().filter(move |order| {
            let Gadget { promises, setting, shape, .. } = gadget;
            // The bit of a wire is its value, and an output is supplied if that is false.
            let is_flipped = |port: usize| setting.wire().is_some() && !self.is_input(port);
            let fits = |supplied: PortSet| {
                let bits =
                    (0..self.ports).filter(|&port| supplied.contains(port) != is_flipped(port));
                let [may, must] = self.allows(supplied);
                if promises.contract.holds(bits.map(|port| order[port]).collect()) {
                    may
                } else {
                    !must
                }
            };
            let flows_alike =
                |port: usize| promises.inputs.contains(order[port]) == self.is_input(port);
            [order.len(), shape.ports.len()] == [self.ports; 2]
                && (!setting.is_directed() || (0..self.ports).all(flows_alike))
                && PortSet::all(self.ports).all(fits)
        })
    }
}
