//! Experiments that use the rest of the library.

mod bounds;
mod claims;
mod corpus;
mod document;
mod export;
mod parallel;
mod proof;
mod search;
mod shard;
mod shrink;
mod statistics;
mod verify;

pub(crate) use bounds::{Achievement, check_bounds};
pub(crate) use claims::{Claim, ClaimStatus, Effort, Finding, Flaw};
pub(crate) use corpus::{CorpusError, Recipe};
pub(crate) use document::{Document, Documents, Labelled};
pub(crate) use export::{Export, WcnfFormat};
pub(crate) use parallel::{in_order, in_order_until};
pub(crate) use proof::{ProofError, write_proof};
pub(crate) use search::{Search, ShapeClass};
pub(crate) use shard::{Fingerprint, Shard};
pub(crate) use shrink::shrink;
pub(crate) use statistics::Statistics;
pub use verify::{Verification, verify, verify_until};
