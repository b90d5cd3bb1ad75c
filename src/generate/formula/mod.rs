//! Random planar formulas. With a chosen answer they are as sharp as can be: a minimally
//! unsatisfiable formula, or the satisfiable twin of the one that the same seed gives.

mod grammar;
mod hard;
mod rules;

use clap::{Args, ValueEnum};
use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};
use rand_chacha::ChaCha8Rng;
use serde::Serialize;

use super::{GenerateError, seeded, sized};

use crate::engine;
use crate::formula::{Cnf, FormulaClass, Literal, MatchingGraph, PlanarFormula, Variable};

type Clause = Vec<Literal>;

/// Whether a formula is satisfiable.
#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Answer {
    /// Satisfiable, and a small change away from the unsatisfiable formula of the same seed
    Sat,
    /// Unsatisfiable, and outside the hard classes satisfiable without any one of its clauses
    Unsat,
}

/// A planar 3-CNF formula
#[derive(Debug, Clone, PartialEq, Eq, Args, Serialize)]
#[command(
    after_help = "Example: guardlab generate formula --variables 30 --class monotone --answer unsat -o f.cnf"
)]
#[non_exhaustive]
pub struct FormulaSpec {
    /// The number of variables, all of which occur
    #[arg(long, value_name = "N")]
    pub variables: u32,
    /// The class
    #[arg(long, default_value = "planar")]
    pub class: FormulaClass,
    /// The answer; by default the clauses are random, and so is the answer
    #[arg(long)]
    pub answer: Option<Answer>,
}

impl FormulaSpec {
    /// Random planar formulas with this many variables.
    pub fn new(variables: u32) -> Self {
        Self { variables, class: FormulaClass::Planar, answer: None }
    }

    /// The fewest variables for which a class has both answers.
    pub(crate) fn fewest_variables(class: FormulaClass) -> u32 {
        match class {
            FormulaClass::Planar | FormulaClass::Monotone => 1,
            FormulaClass::ThreeOccurrence => 4,
            FormulaClass::Parity => hard::FEWEST_FOR_PARITY,
            FormulaClass::Mutilated => hard::FEWEST_FOR_BOARD,
        }
    }

    pub(crate) fn is_hard(&self) -> bool {
        matches!(self.class, FormulaClass::Parity | FormulaClass::Mutilated)
    }

    /// Whether the formula of a seed is satisfiable, if that is known by construction.
    pub fn known_answer(&self, seed: u64) -> Option<bool> {
        self.answer
            .map(|answer| answer == Answer::Sat)
            .or(self.is_hard().then_some(seed.is_multiple_of(2)))
    }

    /// A formula of a hard class. No solver confirms its answer: a model does, or counting.
    fn hard(
        &self,
        graph: fn(usize, bool) -> hard::Graph,
        seed: u64,
    ) -> Result<PlanarFormula, GenerateError> {
        let variables = self.variables as usize;
        let is_satisfiable = self.known_answer(seed) == Some(true);
        let (clauses, matching) =
            graph(variables, is_satisfiable).into_clauses(variables, &mut seeded(seed));
        self.checked(clauses.into_iter().collect(), |cnf| {
            if is_satisfiable {
                cnf.is_satisfied_by(&matching)
            } else {
                MatchingGraph::of(cnf).is_some_and(|graph| graph.is_refuted_by_counting())
            }
        })
    }

    /// The formula of a seed.
    ///
    /// # Errors
    /// If the number of variables is out of range. The three-occurrence class needs 4, parity 6 and mutilated 32.
    pub fn generate(&self, seed: u64) -> Result<PlanarFormula, GenerateError> {
        sized("variables", self.variables, Self::fewest_variables(self.class), 2)?;
        let class = self.class;
        let variables = self.variables as usize;
        let rng = &mut seeded(seed);
        let mut clauses = match (self.answer, class) {
            (_, FormulaClass::Parity) => return self.hard(hard::Graph::parity, seed),
            (_, FormulaClass::Mutilated) => return self.hard(hard::Graph::board, seed),
            (None, FormulaClass::Planar | FormulaClass::Monotone) => nested(variables, class, rng),
            _ => grammar::derive(variables, class, rng),
        };
        if class != FormulaClass::Monotone {
            rename(&mut clauses, variables, class == FormulaClass::Planar, rng);
        }
        clauses.shuffle(rng);
        match (self.answer, class) {
            (Some(Answer::Sat), _) => make_twin(&mut clauses, class, rng),
            (None, FormulaClass::ThreeOccurrence) => redeal_signs(&mut clauses, variables, rng),
            _ => {}
        }
        self.checked(clauses.into_iter().collect(), |cnf| {
            self.known_answer(seed).is_none_or(|answer| engine::is_satisfiable(cnf) == answer)
        })
    }

    fn checked(
        &self,
        cnf: Cnf,
        has_answer: impl Fn(&Cnf) -> bool,
    ) -> Result<PlanarFormula, GenerateError> {
        let formula = PlanarFormula::new(cnf).map_err(GenerateError::defect)?;
        let is_right = formula.cnf().variable_count() == self.variables as usize
            && formula.is(self.class)
            && has_answer(formula.cnf());
        is_right
            .then_some(formula)
            .ok_or_else(|| GenerateError::defect("its size, class or answer is wrong"))
    }
}

/// Clauses that nest above and below a row of variables: some of the triangles and chords of two
/// random triangulations.
fn nested(variables: usize, class: FormulaClass, rng: &mut ChaCha8Rng) -> Vec<Clause> {
    let mut combs = Vec::new();
    for side in [true, false] {
        let mut spans = vec![[0, variables - 1]];
        while let Some([first, last]) = spans.pop() {
            if first < last && rng.random_ratio(1, 6) {
                combs.push((side, vec![first, last]));
            }
            if first + 1 < last {
                let middle = rng.random_range(first + 1..last);
                combs.extend(rng.random_ratio(2, 3).then(|| (side, vec![first, middle, last])));
                spans.extend([[first, middle], [middle, last]]);
            }
        }
    }
    let mut is_used = vec![false; variables];
    combs.iter().flat_map(|(_, legs)| legs).for_each(|&leg| is_used[leg] = true);
    for unused in (0..variables).filter(|&variable| !is_used[variable]) {
        let first = unused.saturating_sub(1);
        combs.push((rng.random(), (first..variables).take(2).collect()));
    }
    let clause = |(side, legs): (bool, Vec<usize>)| {
        let mut sign = || if class == FormulaClass::Monotone { side } else { rng.random() };
        legs.into_iter().map(|leg| Variable::from_index(leg).literal(sign())).collect()
    };
    combs.into_iter().map(clause).collect()
}

/// Numbers the variables at random, and negates half of them if `may_negate`.
fn rename(clauses: &mut [Clause], variables: usize, may_negate: bool, rng: &mut ChaCha8Rng) {
    let mut names: Vec<Literal> = (0..variables)
        .map(|index| Variable::from_index(index).literal(!may_negate || rng.random()))
        .collect();
    names.shuffle(rng);
    for clause in clauses {
        clause.iter_mut().for_each(|literal| {
            *literal = names[literal.variable().index()].signed(literal.is_positive());
        });
        clause.sort_unstable();
    }
}

/// Changes one clause of a minimally unsatisfiable formula. The others have a model, which makes
/// every literal of that clause false, so negating one of them is enough.
fn make_twin(clauses: &mut Vec<Clause>, class: FormulaClass, rng: &mut ChaCha8Rng) {
    let places = clauses
        .iter()
        .enumerate()
        .flat_map(|(at, clause)| (0..clause.len()).map(move |place| (at, place)));
    let places: Vec<_> = places.filter(|&(at, place)| !clauses[at][place].is_positive()).collect();
    let Some(&(at, place)) = places.choose(rng) else { return };
    let literal = clauses[at][place];
    clauses[at][place] = !literal;
    match class {
        FormulaClass::Planar | FormulaClass::Parity | FormulaClass::Mutilated => {}
        FormulaClass::Monotone => drop(clauses.remove(at)),
        // The variable is now twice positive; its negation has the signs of the class.
        FormulaClass::ThreeOccurrence => {
            let occurrences =
                clauses.iter_mut().flatten().filter(|other| other.variable() == literal.variable());
            occurrences.for_each(|other| *other = !*other);
        }
    }
}

/// Chooses at random which of each variable's three occurrences is the positive one.
fn redeal_signs(clauses: &mut [Clause], variables: usize, rng: &mut ChaCha8Rng) {
    let mut countdown: Vec<i8> = (0..variables).map(|_| rng.random_range(1..=3)).collect();
    for literal in clauses.iter_mut().flatten() {
        let left = &mut countdown[literal.variable().index()];
        *left -= 1;
        *literal = literal.variable().literal(*left == 0);
    }
}
