//! Combinatorial models and their solvers. Nothing here knows geometry.

mod flow;
mod sat;
mod selection;

pub(crate) use flow::Network;
pub(crate) use sat::{refute, satisfy};
pub(crate) use selection::{Level, Selection};
