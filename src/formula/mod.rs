//! Formulas in conjunctive normal form, their planarity, and the circuit that gadgets realise.

mod circuit;
mod class;
mod cnf;
mod matching;
mod planar;
mod planarity;
mod planarize;
mod used;

pub use circuit::Origin;
pub(crate) use circuit::{Circuit, Gate, Node, Terminal, Wire};
pub use class::FormulaClass;
pub(crate) use cnf::normalised;
pub use cnf::{Assignment, Cnf, Literal, Variable};
pub(crate) use matching::MatchingGraph;
pub use planar::{NotPlanar, PlanarFormula};
pub use planarity::Kuratowski;
pub(crate) use planarity::{Dart, Embedding};
pub use planarize::{Planarization, TooTangled};
pub(crate) use used::UsedVariables;
