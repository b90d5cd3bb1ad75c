//! Gadgets: shapes with ports, and contracts that are checked over every state of the ports.

mod contract;
mod costs;
mod drawing;
mod expression;
mod file;
mod interface;
mod kit;
mod local_model;
mod promises;
mod refusal;
mod report;
mod shape;
mod table;

pub(crate) use contract::{Contract, PortSet};
pub(crate) use costs::{Costs, HopCost};
pub(crate) use file::MAX_PORTS;
pub(crate) use kit::Target;
pub use kit::{Kit, KitError, KitOptions};
pub(crate) use local_model::LocalModel;
pub(crate) use promises::{Breach, Leak, Promises, Rule};
pub(crate) use shape::{Port, Shape};
pub(crate) use table::{Enclosure, Table};

use serde::{Deserialize, Serialize};

use crate::deadline::{Deadline, Until};
use crate::geometry::{Number, Polygon};
use promises::Checked;
use refusal::Refusal;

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

/// A gadget with its table, which may or may not keep its promises.
#[derive(Debug, Clone)]
pub(crate) struct Gadget {
    pub name: String,
    /// The lemma that it realises.
    pub source: String,
    /// Whether its file is one of the bundled ones, unchanged.
    pub is_bundled: bool,
    /// The roles for which it is meant; none means any that its contract fits.
    pub roles: Vec<Role>,
    pub parameters: expression::Values,
    pub promises: Promises,
    pub shape: Shape,
    /// The area of its body.
    pub area: Number,
    /// The length of the outline of its body.
    pub perimeter: Number,
    pub enclosure: Enclosure,
    /// Empty for k hops, where the dual graph is the model.
    pub model: LocalModel,
    pub table: Table,
    pub breaches: Vec<Breach>,
}

impl Gadget {
    /// Computes the table of a shape, and checks its promises.
    fn new(shape: Shape, promises: Promises, deadline: Until) -> Result<Self, Refusal> {
        let Checked { enclosure, model, table, breaches } = promises.check(&shape, deadline)?;
        let body = Polygon::glued(shape.body.iter().cloned()).map_err(|error| error.to_string())?;
        Ok(Self {
            name: String::new(),
            source: String::new(),
            is_bundled: false,
            roles: Vec::new(),
            parameters: expression::Values::new(),
            promises,
            shape,
            area: body.area(),
            perimeter: body.taxicab_perimeter(),
            enclosure,
            model,
            table,
            breaches,
        })
    }

    /// What must stand beside the source of a bundled gadget, since none is traced from a paper's figure.
    pub fn shape_credit(&self) -> Option<&'static str> {
        self.is_bundled.then_some("guardlab's own shape, with the property that the paper states")
    }

    /// The gadget of a shape that keeps all the promises.
    pub fn keeping(shape: Shape, promises: &Promises) -> Option<Self> {
        // The contract alone is quick to check, and few shapes keep even that.
        let contract = Promises { classes: Vec::new(), guard_sets: None, ..promises.clone() };
        let attempt = |shape, promises| {
            Self::new(shape, promises, Deadline::NEVER)
                .ok()
                .filter(|gadget| gadget.breaches.is_empty())
        };
        attempt(attempt(shape, contract)?.shape, promises.clone())
    }
}
