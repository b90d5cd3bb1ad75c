//! A laboratory for art gallery problems: exact solvers with separate checkers, hardness reductions
//! that are verified end to end, and figures.
//!
//! Each module imports only from those before it:
//!
//! | Module | Holds |
//! |---|---|
//! | [`geometry`] | exact numbers, polygons, polyominoes, visibility, geodesics |
//! | [`formula`] | CNF and planarity |
//! | [`guarding`] | rules, with their checkers and solvers |
//! | [`gadget`] | gadget files and their contracts |
//! | [`reduction`] | layout and assembly |
//! | [`generate`] | random and exhaustive generators, the papers' families |
//! | [`format`](mod@format) | readers and writers |
//! | [`figure`] | figures |
//! | [`lab`] | verification of reductions, exports, gadget search, corpora, claims |

mod deadline;
mod limits;
mod lists;
mod partition;
mod spelling;

mod batches;

pub mod geometry;

mod versioned;

pub mod formula;

mod engine;

pub mod guarding;

pub mod gadget;

pub mod reduction;

pub mod generate;

pub mod format;

pub mod figure;

pub mod lab;

#[doc(hidden)]
pub mod cli;

pub use deadline::{Deadline, LatestBounds, OutOfTime, Signals, Until};
pub use limits::{Limit, TooLarge};
