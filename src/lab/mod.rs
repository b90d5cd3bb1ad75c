//! Experiments that use the rest of the library.

mod bounds;
mod claims;
mod corpus;
mod export;
mod parallel;
mod proof;
mod search;
mod shard;
mod shrink;
mod specimen;
mod statistics;
mod verify;

pub(crate) use bounds::{Achievement, check_bounds};
pub(crate) use claims::{Claim, Effort, Finding, Flaw, Standing};
pub(crate) use corpus::{CorpusError, Recipe};
pub(crate) use export::{Export, WcnfFormat};
pub(crate) use parallel::{in_order, in_order_until};
pub(crate) use proof::{ProofError, write_proof};
pub(crate) use search::{Ground, Search};
pub(crate) use shard::{Fingerprint, Shard};
pub(crate) use shrink::shrink;
pub(crate) use specimen::{Labelled, Specimen, Specimens};
pub(crate) use statistics::Statistics;
pub use verify::{Verification, verify, verify_until};
