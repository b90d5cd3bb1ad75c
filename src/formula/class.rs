//! The restricted kinds of planar 3-CNF from which the papers reduce.

use std::cmp::Reverse;

use clap::ValueEnum;
use serde::Serialize;

use super::{Cnf, Literal, MatchingGraph, PlanarFormula};

/// A class of planar formulas with one to three different variables in each clause.
#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum FormulaClass {
    /// Planar 3-CNF
    Planar,
    /// With the variables in a row, in order, all-positive clauses nest above, all-negative below
    Monotone,
    /// Each variable occurs once positive and twice negative, in clauses of two or three
    ThreeOccurrence,
    /// A perfect matching in a graph of degree at most 3; generated as a Tseitin formula, which is hard for SAT solvers
    Parity,
    /// The same in a connected bipartite graph; generated as a mutilated chessboard, which is hard too
    Mutilated,
}

impl PlanarFormula {
    /// Whether it belongs to a class.
    pub fn is(&self, class: FormulaClass) -> bool {
        let cnf = self.cnf();
        let is_short = |clause: &[Literal]| {
            let is_new = |at: usize| {
                clause[..at].iter().all(|other| other.variable() != clause[at].variable())
            };
            (1..=3).contains(&clause.len()) && (1..clause.len()).all(is_new)
        };
        cnf.clauses().all(is_short)
            && match class {
                FormulaClass::Planar => true,
                FormulaClass::Parity => {
                    cnf.variable_count() > 0 && MatchingGraph::of(cnf).is_some()
                }
                FormulaClass::Mutilated => {
                    cnf.variable_count() > 0
                        && MatchingGraph::of(cnf).is_some_and(|graph| graph.imbalance().is_some())
                }
                FormulaClass::Monotone => [true, false].iter().all(|&sign| nests(cnf, sign)),
                FormulaClass::ThreeOccurrence if cnf.variable_count() > cnf.literal_count() => {
                    false
                }
                FormulaClass::ThreeOccurrence => {
                    let mut counts = vec![[0_usize; 2]; cnf.variable_count()];
                    for literal in cnf.clauses().flatten() {
                        counts[literal.variable().index()][usize::from(literal.is_positive())] += 1;
                    }
                    cnf.clauses().all(|clause| clause.len() > 1)
                        && counts.iter().all(|&count| count == [2, 1])
                }
            }
    }
}

/// Whether the clauses that start with `sign` have no other, and each lies between two neighbouring
/// legs of the next one out.
fn nests(cnf: &Cnf, sign: bool) -> bool {
    let clauses = cnf.clauses().filter(|clause| clause[0].is_positive() == sign);
    if clauses.clone().flatten().any(|literal| literal.is_positive() != sign) {
        return false;
    }
    let mut combs: Vec<Vec<usize>> = clauses
        .map(|clause| clause.iter().map(|literal| literal.variable().index()).collect())
        .collect();
    combs.iter_mut().for_each(|legs| legs.sort_unstable());
    combs.sort_by_key(|legs| (legs[0], Reverse(legs[legs.len() - 1]), legs.len()));
    let mut open = Vec::<&[usize]>::new();
    combs.iter().all(|legs| {
        let (first, last) = (legs[0], legs[legs.len() - 1]);
        while open.pop_if(|outer| outer[outer.len() - 1] <= first).is_some() {}
        let fits = open
            .last()
            .is_none_or(|outer| outer.windows(2).any(|gap| gap[0] <= first && last <= gap[1]));
        open.push(legs);
        fits
    })
}
