//! Guarding problems, each with its checker and its solvers. They see a polygon and nothing of how it
//! was made.
//!
//! A [`Rule`] says where guards stand, what they see and what is optimised. [`Problem`] is the one
//! interface to all rules and to contiguous guarding.
//!
//! ```
//! use guardlab::Deadline;
//! use guardlab::format::grid;
//! use guardlab::guarding::{Gallery, Problem, SolveOptions, Status};
//!
//! let board = Gallery::from(grid::parse("####\n####\n####\n####")?);
//! let queens = Problem::bundled("queens")?;
//! let solution = queens.solve(&board, &SolveOptions::default(), Deadline::NEVER)?;
//! assert_eq!((solution.status, solution.guards.len()), (Status::Optimal, 2));
//! solution.check(&board)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The modules hold the papers' own algorithms, with types of their own.

pub mod contiguous;
pub mod dispersive;
pub mod khop;

mod checker;
mod error;
mod gallery;
mod goal;
mod guard;
mod model;
mod placement;
mod problem;
mod question;
mod relations;
mod rule;
mod solution;
mod solver;
mod visibility;

pub use crate::engine::{Backend, BackendError};
pub use checker::{CheckError, Checked, ClosestPair, Contradiction, Violation};
pub use error::SolveError;
pub use gallery::{Gallery, GalleryError};
pub use goal::{Goal, Value};
pub use guard::{Guard, Misplaced};
pub use model::Model;
pub(crate) use placement::{Placement, Region, Shares};
pub use problem::Problem;
pub use question::Question;
pub(crate) use relations::{CorridorSight, Relations};
pub(crate) use rule::RuleKeys;
pub use rule::{Objective, Rule, RuleError, Sight, Sites};
pub use solution::{Listing, Solution, Status};
pub use solver::{Algorithm, SolveOptions};
