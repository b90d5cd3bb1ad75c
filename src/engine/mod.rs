//! Combinatorial models and their solvers. Nothing here knows geometry.

mod cover;
mod elimination;
mod flow;
mod matching;
mod sat;
mod selection;

pub(crate) use cover::{Bounds, Cover};
pub(crate) use elimination::is_satisfiable;
pub(crate) use flow::Network;
pub(crate) use matching::maximum_matching;
pub(crate) use sat::{refute, satisfy};
pub(crate) use selection::{Level, Selection};
