//! Experiments that use the rest of the library.

mod corpus;
mod parallel;
mod proof;
mod search;
mod shrink;
mod specimen;
mod statistics;
mod verify;

pub(crate) use corpus::{CorpusError, Recipe, Shard};
pub(crate) use parallel::in_order;
pub(crate) use proof::{ProofError, write_proof};
pub(crate) use search::{Ground, Search};
pub(crate) use shrink::shrink;
pub(crate) use specimen::Specimen;
pub(crate) use statistics::Statistics;
pub use verify::{Verification, verify};
