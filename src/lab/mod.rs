//! Experiments that use the rest of the library.

mod parallel;
mod verify;

pub(crate) use parallel::in_order;
pub use verify::{Verification, verify};
