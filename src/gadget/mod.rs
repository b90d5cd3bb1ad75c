//! Gadgets: shapes with ports, and contracts that are checked over every state of the ports.
//!
//! ```
//! use guardlab::gadget::Kit;
//!
//! let kit = Kit::bundled("rooks")?;
//! let clause = kit.gadget("clause")?;
//! assert_eq!(clause.contract(), "a or b or c");
//! assert_eq!(clause.rows().iter().filter(|row| row.guards.is_some()).count(), 7);
//! # Ok::<(), guardlab::gadget::KitError>(())
//! ```

mod breach;
mod certificate;
mod check;
mod composition;
mod contract;
mod draft;
mod drawing;
mod enclosure;
mod explanation;
mod expression;
mod file;
mod interface;
mod kit;
mod local_model;
mod ports;
mod promises;
mod refusal;
mod report;
mod setting;
mod shape;
mod table;
mod wire;

pub(crate) use breach::{Breach, Leak};
pub(crate) use composition::{Lane, odd_cell};
pub(crate) use contract::{Contract, PortSet};
pub(crate) use draft::Draft;
pub(crate) use drawing::parse as parse_drawing;
pub(crate) use enclosure::{Enclosure, Strips};
pub(crate) use explanation::Obstacle;
pub(crate) use file::{MAX_PORTS, is_wire_of, rule_file_of};
pub use kit::{Kit, KitError, KitOptions};
pub(crate) use local_model::{LocalModel, Outside};
pub(crate) use promises::Promises;
pub(crate) use setting::{Joint, Setting};
pub(crate) use shape::{Port, Shape};
pub(crate) use table::Table;
pub(crate) use wire::{Cut, Wire};

use serde::{Deserialize, Serialize};

use crate::deadline::{Deadline, Until};
use crate::geometry::{Number, Polygon};
use crate::guarding::{Guard, Rule};
use refusal::Refusal;
use table::Tabulator;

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
    /// Is repeated between two ports, in place of a straight corridor.
    Wire,
}

impl std::fmt::Display for Role {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(["variable", "duplicator", "clause", "connector", "wire"][*self as usize])
    }
}

/// A gadget with its table, which may or may not keep its promises. Its `Display` is its drawing and its
/// table.
#[derive(Debug, Clone)]
pub struct Gadget {
    pub(crate) name: String,
    /// The lemma that it realises.
    pub(crate) source: String,
    /// Whether its file is one of the bundled ones, unchanged.
    pub(crate) is_bundled: bool,
    /// The roles for which it is meant; none means any that its contract fits.
    pub(crate) roles: Vec<Role>,
    pub(crate) parameters: expression::Values,
    pub(crate) setting: Setting,
    pub(crate) promises: Promises,
    pub(crate) shape: Shape,
    /// The area of its body.
    pub(crate) area: Number,
    /// The length of the outline of its body.
    pub(crate) perimeter: Number,
    pub(crate) enclosure: Enclosure,
    pub(crate) strips: Strips,
    /// For k hops it has only the sites, since the dual graph tells the rest.
    pub(crate) model: LocalModel,
    pub(crate) table: Table,
    pub(crate) breaches: Vec<Breach>,
}

/// One state of a gadget's ports.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Row {
    /// The ports that are supplied, or in a kit with a wire, those that carry true.
    pub ports: Vec<char>,
    /// Whether the contract says that it is feasible.
    pub is_promised: bool,
    /// The gadget's guards, if it is feasible.
    pub guards: Option<Vec<Guard>>,
}

impl Gadget {
    /// Computes the table of a shape, and checks its promises.
    fn new(draft: &Draft, setting: &Setting, deadline: Until) -> Result<Self, Refusal> {
        let Draft { name, source, roles, parameters, promises, shape, .. } = draft.clone();
        let tabulator = Tabulator::new(&shape, setting, &promises, deadline)?;
        let (table, breaches) = promises.check(&shape, setting, &tabulator, deadline)?;
        let Tabulator { enclosure, model, strips, .. } = tabulator;
        let body = Polygon::glued(shape.body.iter().cloned()).map_err(|error| error.to_string())?;
        Ok(Self {
            name,
            source,
            is_bundled: false,
            roles,
            parameters,
            setting: setting.clone(),
            promises,
            shape,
            area: body.area(),
            perimeter: body.taxicab_perimeter(),
            enclosure,
            strips,
            model: if let Joint::Reach(_) = setting.joint { model.without_sight() } else { model },
            table,
            breaches,
        })
    }

    /// Its name in its kit.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The rule for which it is made.
    pub fn rule(&self) -> &Rule {
        &self.setting.rule
    }

    /// The states in which it must be feasible, as its file gives them.
    pub fn contract(&self) -> String {
        self.promises.contract.to_string()
    }

    /// The names of its ports, sorted.
    pub fn ports(&self) -> Vec<char> {
        self.shape.ports.iter().map(|port| port.name).collect()
    }

    /// The roles that its file lists.
    pub fn roles(&self) -> &[Role] {
        &self.roles
    }

    /// The number of its guards, under a rule that counts them.
    pub fn cost(&self) -> Option<usize> {
        self.promises.cost
    }

    /// Its outline, with each port closed off further out. The guards of its table stand in this.
    pub fn polygon(&self) -> &Polygon {
        self.enclosure.gallery.polygon()
    }

    /// Its table. The first port changes fastest.
    pub fn rows(&self) -> Vec<Row> {
        let names = self.ports();
        let row = |bits: PortSet| Row {
            ports: (0..names.len())
                .filter(|&port| bits.contains(port))
                .map(|port| names[port])
                .collect(),
            is_promised: self.promises.contract.holds(bits),
            guards: self.guards(bits),
        };
        PortSet::all(names.len()).map(row).collect()
    }

    /// Each promise that it breaks, and why, in words.
    pub fn failures(&self) -> Vec<String> {
        self.breaches
            .iter()
            .map(|breach| self.describe(breach, self.obstacle_of(breach, Deadline::NEVER).as_ref()))
            .collect()
    }

    pub(crate) fn guards(&self, bits: PortSet) -> Option<Vec<Guard>> {
        self.table.guards(bits).map(|sites| self.model.guards(sites))
    }

    /// The obstacle, if the breach is a state that should be feasible.
    pub(crate) fn obstacle_of(&self, breach: &Breach, deadline: Until) -> Option<Obstacle> {
        let Breach::State(bits) = *breach else { return None };
        self.promises.contract.holds(bits).then(|| self.obstacle(bits, deadline))?
    }

    /// What must stand beside the source of a bundled gadget, since none is traced from a paper's figure.
    pub(crate) fn shape_credit(&self) -> Option<&'static str> {
        let cites_paper = !self.source.is_empty() && !self.source.contains("guardlab");
        let credit = if cites_paper {
            "guardlab's own shape, with the property that the paper states"
        } else {
            "guardlab's own shape"
        };
        self.is_bundled.then_some(credit)
    }

    /// Computes its table once more, and tells whether it keeps its promises.
    pub(crate) fn recheck(&self) -> bool {
        let check = |tabulator| {
            self.promises.check(&self.shape, &self.setting, &tabulator, Deadline::NEVER)
        };
        self.tabulator(Deadline::NEVER)
            .and_then(check)
            .is_ok_and(|(_, breaches)| breaches.is_empty())
    }
}
