//! The random formulas on which reductions are verified.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::formula::FormulaClass;
use crate::generate::{Answer, FormulaSpec};

/// Minimally unsatisfiable formulas of each class in turn, each followed by its satisfiable twin.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct RandomFormulas {
    /// How many there are.
    pub count: usize,
    /// The seed of them all.
    pub seed: u64,
    /// The most variables of one. A class that needs more gets more.
    pub variables: u32,
}

impl RandomFormulas {
    /// So many formulas from a seed, each with at most so many variables.
    pub fn new(count: usize, seed: u64, variables: u32) -> Self {
        Self { count, seed, variables }
    }

    /// What to generate for one of them, and from which seed. It does not depend on the others.
    pub fn get(&self, index: usize) -> (FormulaSpec, u64) {
        let classes = [FormulaClass::Planar, FormulaClass::Monotone, FormulaClass::ThreeOccurrence];
        let pair = index / 2;
        let mut rng = ChaCha8Rng::seed_from_u64(self.seed);
        rng.set_stream(pair as u64);
        let class = classes[pair % classes.len()];
        let fewest = FormulaSpec::fewest_variables(class);
        let variables = rng.random_range(fewest..=self.variables.max(fewest));
        let answer = Some([Answer::Unsat, Answer::Sat][index % 2]);
        (FormulaSpec { variables, class, answer }, rng.random::<u32>().into())
    }
}
