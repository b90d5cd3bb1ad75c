//! Gadgets: shapes with ports, and contracts that are checked over every state of the ports.

mod contract;
mod drawing;
mod file;
mod kit;
mod report;
mod shape;
mod table;

pub(crate) use contract::{Contract, PortSet};
pub use kit::{Kit, KitError};
pub(crate) use shape::{Port, Shape};
pub(crate) use table::{Bench, Table};

use serde::{Deserialize, Serialize};

use crate::geometry::Number;

/// The job of a gadget in a reduction.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Role {
    /// Sends a literal or its negation.
    Variable,
    /// Copies a literal.
    Duplicator,
    /// Needs one of its literals.
    Clause,
    /// Passes a literal on, around a corner or to the side.
    Connector,
}

impl std::fmt::Display for Role {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(["variable", "duplicator", "clause", "connector"][*self as usize])
    }
}

/// A gadget with its table, which may or may not meet its contract.
#[derive(Debug, Clone)]
pub(crate) struct Gadget {
    pub name: String,
    /// The lemma that it realises.
    pub source: String,
    /// The roles for which it is meant; none means any that its contract fits.
    pub roles: Vec<Role>,
    pub dispersion: Number,
    pub contract: Contract,
    pub shape: Shape,
    pub bench: Bench,
    pub table: Table,
}

impl Gadget {
    /// The states in which the table departs from the contract.
    pub fn breaches(&self) -> impl Iterator<Item = PortSet> {
        let states = PortSet::all(self.shape.ports.len());
        states.filter(|&state| self.table.guards(state).is_some() != self.contract.holds(state))
    }
}
