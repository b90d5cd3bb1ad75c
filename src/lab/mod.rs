//! Experiments that use the rest of the library.

mod claims;
mod corpus;
mod document;
mod export;
mod journal;
mod merging;
mod parallel;
mod proof;
mod random;
mod score;
mod search;
mod shard;
mod shrink;
mod statistics;
mod verdict;
mod verify;

pub use claims::{Claim, ClaimStatus, Effort, Finding, Flaw, SupplyError};
pub use corpus::{CorpusError, Recipe, Tally};
pub use document::Document;
pub(crate) use document::{Documents, Labelled};
pub use export::{Export, WcnfFormat};
pub use merging::{MergeError, Merged, Run};
pub(crate) use parallel::{in_order, in_order_until};
pub use proof::{ProofError, write_proof};
pub use random::RandomFormulas;
pub use score::{Contest, Grade, Score, Solver, Standings};
pub use search::{Progress, Search, SearchError, ShapeClass, Wanted};
pub use shard::Shard;
pub use shrink::shrink;
pub(crate) use statistics::Statistics;
pub use verdict::{CaseRecord, Exit, Verdict};
pub use verify::{Verification, verify, verify_until};
