//! Any formula made planar, by crossover clauses.
//!
//! The incidence graph is drawn with few crossings. Each crossing then becomes a crossover: clauses that
//! make two new variables copies of two old ones, on their opposite sides.
//!
//! # References
//! Lichtenstein: Planar Formulae and Their Uses (1982).

mod drawing;
mod routing;

use clap::ValueEnum;

use super::planar::occurrences;
use super::{Cnf, PlanarFormula};
use drawing::{Drawing, MAX_CROSSOVERS};

/// The work grows with the square of the size, so that is bounded.
const MAX_LITERALS: usize = 20_000;

/// How the crossings of a formula are chosen.
#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum)]
#[non_exhaustive]
pub enum Planarization {
    /// Each occurrence is drawn from its variable
    Standard,
    /// An occurrence may use any copy of its variable that a crossover has made, which needs far fewer
    Compact,
}

/// A formula is too far from planar.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error(
    "the formula is too large to planarize: the limits are {MAX_LITERALS} literals and {MAX_CROSSOVERS} crossovers"
)]
#[non_exhaustive]
pub struct TooTangled;

impl PlanarFormula {
    /// The formula itself if it is planar, and else a planar one with more variables and clauses.
    /// The models of that are the models of `cnf`, each extended in one way. The old variables and
    /// clauses keep their indices.
    ///
    /// ```
    /// use guardlab::format::dimacs;
    /// use guardlab::formula::PlanarFormula;
    ///
    /// let k33 = dimacs::parse("1 2 3 0  -1 -2 3 0  1 -2 -3 0")?.cnf;
    /// assert_eq!(PlanarFormula::planarized(k33)?.cnf().variable_count(), 3 + 6);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If it has more than 20,000 literals, or needs more than 20,000 crossovers.
    pub fn planarized(cnf: Cnf) -> Result<Self, TooTangled> {
        Self::planarized_by(cnf, Planarization::Standard)
    }

    /// As [`Self::planarized`], by either method.
    ///
    /// # Errors
    /// As there.
    pub fn planarized_by(cnf: Cnf, method: Planarization) -> Result<Self, TooTangled> {
        let draw = match method {
            Planarization::Standard => Drawing::add_occurrences,
            Planarization::Compact => Drawing::add_clauses,
        };
        let cnf = match Self::embed(cnf) {
            Ok(planar) => return Ok(planar),
            Err(cnf) => cnf,
        };
        let all = Some(occurrences(&cnf)).filter(|all| all.len() <= MAX_LITERALS);
        let mut drawing = Drawing::new(&cnf);
        all.and_then(|all| draw(&mut drawing, all)).ok_or(TooTangled)?;
        let planar = drawing.formula(&cnf).and_then(|planar| Self::embed(planar).ok());
        Ok(planar.ok_or(TooTangled)?.standing_for(cnf))
    }
}
