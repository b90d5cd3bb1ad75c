//! Combinatorial models and their solvers. Nothing here knows geometry.

mod backend;
mod cardinality;
mod counting;
mod elimination;
mod equivalences;
mod flow;
mod languages;
mod matching;
mod program;
mod sat;
mod selection;
mod sets;
mod small;

pub use backend::{Backend, BackendError};
pub(crate) use backend::{Halt, Outcome, Scratch};
pub(crate) use counting::Counted;
pub(crate) use elimination::is_satisfiable;
pub(crate) use flow::Network;
pub(crate) use matching::maximum_matching;
pub(crate) use program::{Goal, Program};
pub(crate) use sat::{count_conflicts, refute, satisfy};
pub(crate) use selection::{Level, Selection};
pub(crate) use sets::{Aim, Bounds, Hints, SetProblem};
