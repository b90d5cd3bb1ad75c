//! Dispersive guarding: vertex guards that see the whole polygon under r-visibility and lie as far
//! apart as possible along L1 geodesics.
//!
//! ```
//! use guardlab::Deadline;
//! use guardlab::format::grid;
//! use guardlab::geometry::OrthogonalPolygon;
//! use guardlab::guarding::dispersive::{self, Dispersion};
//!
//! let cup = OrthogonalPolygon::new(grid::parse("#.#\n###")?.to_polygon())?;
//! let optimum = dispersive::maximize(&cup, Deadline::NEVER)?;
//! assert!(optimum.is_proved());
//! assert_eq!(optimum.best.dispersion(), Dispersion::Finite(5.into()));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # References
//! Rieck, Scheffer: The Dispersive Art Gallery Problem (ISAAC 2022). Fekete, Kobbe, Krupke,
//! Mitchell, Rieck, Scheffer: Guarding Offices with Maximum Dispersion (MFCS 2025).

mod algorithm;
mod bisection;
mod checker;
mod coverage;
mod exact;
mod fewest;
mod gates;
mod model;
mod office;
mod outside;
mod refusal;
mod skeleton;
mod tree;

use std::fmt;
use std::str::FromStr;

pub use algorithm::Method;
pub(super) use bisection::bisect;
pub use checker::{GuardSet, Violation, check};
pub(super) use exact::dispersion_of;
pub use exact::{Decision, Optimum, SolverFault, decide, maximize};
pub use fewest::{Fewest, fewest};
pub use gates::simple_3;
pub(crate) use gates::{Gate, Orientation};
pub(crate) use model::{Demand, Model};
pub use office::{office_2, office_3};
pub use refusal::AlgorithmError;

use crate::geometry::{Number, ParseNumberError};

/// The least distance between two guards.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Dispersion {
    /// There are at least two guards.
    Finite(Number),
    /// There is one guard. Written `inf`.
    Infinite,
}

impl Dispersion {
    /// A number of guards as a [`Value`](super::Value).
    pub fn of_count(count: usize) -> Self {
        Self::Finite(Number::of_count(count))
    }

    /// As a number of guards, if it is a whole number that is not negative.
    pub fn to_count(&self) -> Option<usize> {
        if let Self::Finite(number) = self { number.to_count() } else { None }
    }
}

impl From<Number> for Dispersion {
    fn from(distance: Number) -> Self {
        Self::Finite(distance)
    }
}

impl FromStr for Dispersion {
    type Err = ParseNumberError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let is_infinite =
            ["inf", "infinity"].iter().any(|word| text.trim().eq_ignore_ascii_case(word));
        if is_infinite { Ok(Self::Infinite) } else { text.parse().map(Self::Finite) }
    }
}

impl fmt::Display for Dispersion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Finite(distance) => distance.fmt(f),
            Self::Infinite => f.write_str("inf"),
        }
    }
}
