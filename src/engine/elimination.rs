//! Satisfiability after preprocessing. This takes apart a large formula with many small parts, on which the
//! SAT solver would need quadratic time.
//!
//! Variables are eliminated by resolution, at first only where that adds no clauses. In what is left, subsumed clauses
//! are dropped, others are shortened by self-subsuming resolution, and equivalent literals become one. That
//! lets the elimination go on, as it must to see through a crossover.
//!
//! # Runtime
//! Near linear for each round, and each round but the last shrinks the formula by a fixed share.
//!
//! # References
//! Eén, Biere: Effective Preprocessing in SAT through Variable and Clause Elimination (2005).

use std::collections::VecDeque;

use super::equivalences::representatives;
use super::sat::{Search, satisfy, satisfy_within};
use crate::deadline::{Deadline, OutOfTime, Until};
use crate::formula::{Assignment, Cnf, Literal, Variable, normalised};

/// Which variables may be eliminated.
#[derive(Clone, Copy)]
struct Bounds {
    /// The most clauses that the variable is in.
    occurrences: usize,
    /// The most literals in a resolvent.
    length: usize,
    /// The most by which the resolvents outnumber the clauses that they replace.
    growth: usize,
}

/// The bounds of the first elimination, and those of the later stages.
const TIGHT: Bounds = Bounds { occurrences: 12, length: 6, growth: 0 };
const LOOSE: [Bounds; 3] = [
    Bounds { occurrences: 24, length: 6, growth: 0 },
    Bounds { occurrences: 32, length: 6, growth: 4 },
    Bounds { occurrences: 32, length: 7, growth: 10 },
];

/// Before the formula may grow, the SAT solver gets so many conflicts to decide it.
const SHORT_SEARCH: u64 = 2000;

/// A clause is compared with those of its rarest variable, unless they are more than this.
const MAX_COMPARED: usize = 200;

/// Another round follows one that has removed at least one in so many literals.
const WORTHWHILE: usize = 100;

pub(crate) fn is_satisfiable(cnf: &Cnf) -> bool {
    satisfy_large(cnf, Deadline::NEVER).is_ok_and(|model| model.is_some())
}

/// As [`satisfy`].
pub(super) fn satisfy_large(cnf: &Cnf, deadline: Until) -> Result<Option<Assignment>, OutOfTime> {
    cnf.solve_densely(|cnf| {
        let mut formula = Formula::new(cnf);
        formula.eliminate(TIGHT, deadline)?;
        for bounds in LOOSE {
            if bounds.growth > 0
                && let Search::Decided(model) =
                    satisfy_within(&formula.rest(), SHORT_SEARCH, deadline)?
            {
                return Ok(model.map(|model| formula.extended(model)));
            }
            formula.simplify(bounds, deadline)?;
        }
        Ok(satisfy(&formula.rest(), deadline)?.map(|model| formula.extended(model)))
    })
}

/// Clauses that can be added and removed.
struct Formula {
    /// Each is sorted. `None` once it is gone.
    clauses: Vec<Option<Vec<Literal>>>,
    /// For each variable, the clauses that it is in and some that are gone, and the number of the former.
    occurrences: Vec<Vec<usize>>,
    counts: Vec<usize>,
    literals: usize,
    /// The variables whose clauses have changed since they were last tried.
    pending: VecDeque<usize>,
    is_pending: Vec<bool>,
    /// The clauses that a model must be mended for, each with the literal that may be made true.
    removed: Vec<(Literal, Vec<Literal>)>,
}

impl Formula {
    fn new(cnf: &Cnf) -> Self {
        let variables = cnf.variable_count();
        let mut formula = Self {
            clauses: Vec::new(),
            occurrences: vec![Vec::new(); variables],
            counts: vec![0; variables],
            literals: 0,
            pending: (0..variables).collect(),
            is_pending: vec![true; variables],
            removed: Vec::new(),
        };
        cnf.clauses()
            .filter_map(|clause| normalised(clause.to_vec()))
            .for_each(|it| formula.add(it));
        formula
    }

    fn add(&mut self, clause: Vec<Literal>) {
        for variable in clause.iter().map(|literal| literal.variable().index()) {
            self.occurrences[variable].push(self.clauses.len());
            self.counts[variable] += 1;
        }
        self.literals += clause.len();
        self.clauses.push(Some(clause));
    }

    fn take(&mut self, index: usize) -> Vec<Literal> {
        let clause = self.clauses[index].take().unwrap_or_default();
        for variable in clause.iter().map(|literal| literal.variable().index()) {
            self.counts[variable] -= 1;
            self.revisit(variable);
        }
        self.literals -= clause.len();
        clause
    }

    fn revisit(&mut self, variable: usize) {
        if !std::mem::replace(&mut self.is_pending[variable], true) {
            self.pending.push_back(variable);
        }
    }

    /// Leaves only the clauses that are still there in a variable's list.
    fn refresh(&mut self, variable: usize) {
        self.occurrences[variable].retain(|&index| self.clauses[index].is_some());
    }

    /// Applies all rules in rounds, while that is worthwhile.
    fn simplify(&mut self, bounds: Bounds, deadline: Until) -> Result<(), OutOfTime> {
        (0..self.counts.len()).for_each(|variable| self.revisit(variable));
        loop {
            let before = self.literals;
            self.merge_equivalents();
            self.subsume(deadline)?;
            self.eliminate(bounds, deadline)?;
            if self.literals + before / WORTHWHILE >= before {
                return Ok(());
            }
        }
    }

    fn eliminate(&mut self, bounds: Bounds, deadline: Until) -> Result<(), OutOfTime> {
        while let Some(variable) = self.pending.pop_front() {
            self.is_pending[variable] = false;
            if !(1..=bounds.occurrences).contains(&self.counts[variable]) {
                continue;
            }
            deadline.check()?;
            self.refresh(variable);
            let own = self.occurrences[variable].iter().filter_map(|&at| self.clauses[at].as_ref());
            let Some(resolvents) = resolve(variable, &own.collect::<Vec<_>>(), bounds) else {
                continue;
            };
            for index in std::mem::take(&mut self.occurrences[variable]) {
                let clause = self.take(index);
                let pivot = clause.iter().copied().find(|it| it.variable().index() == variable);
                self.removed.extend(pivot.map(|pivot| (pivot, clause)));
            }
            resolvents.into_iter().for_each(|resolvent| self.add(resolvent));
        }
        Ok(())
    }

    /// Lets each clause drop those that include it, and shorten those that include it but for one
    /// opposite literal.
    fn subsume(&mut self, deadline: Until) -> Result<(), OutOfTime> {
        let mut next = 0;
        while let Some(clause) = self.clauses.get(next) {
            let own = next;
            next += 1;
            let Some(clause) = clause.clone() else { continue };
            deadline.check()?;
            let variables = clause.iter().map(|literal| literal.variable().index());
            let rarest = variables.min_by_key(|&variable| self.counts[variable]);
            let Some(rarest) = rarest.filter(|&it| self.counts[it] <= MAX_COMPARED) else {
                continue;
            };
            self.refresh(rarest);
            for index in self.occurrences[rarest].clone().into_iter().filter(|&index| index != own)
            {
                let Some(other) = &self.clauses[index] else { continue };
                let mut lacking =
                    clause.iter().filter(|literal| other.binary_search(literal).is_err());
                match (lacking.next(), lacking.next()) {
                    (None, _) => drop(self.take(index)),
                    (Some(&literal), None) if other.contains(&!literal) => {
                        let mut shorter = self.take(index);
                        shorter.retain(|&it| it != !literal);
                        self.add(shorter);
                    }
                    _ => {}
                }
            }
        }
        Ok(())
    }

    /// Replaces the literals that imply each other through binary clauses by one of them.
    fn merge_equivalents(&mut self) {
        let binaries = self.clauses.iter().flatten().filter_map(|it| it[..].try_into().ok());
        let Some(stand_ins) = representatives(self.counts.len(), binaries) else {
            return self.add(Vec::new());
        };
        let replaced = |literal: Literal| {
            let stand_in = stand_ins[literal.variable().index()];
            if literal.is_positive() { stand_in } else { !stand_in }
        };
        for (variable, &stand_in) in stand_ins.iter().enumerate() {
            let own = Variable::from_index(variable).literal(true);
            if stand_in != own {
                self.removed.extend([(own, vec![own, !stand_in]), (!own, vec![!own, stand_in])]);
                for index in std::mem::take(&mut self.occurrences[variable]) {
                    if self.clauses[index].is_some() {
                        let clause =
                            normalised(self.take(index).into_iter().map(replaced).collect());
                        clause.into_iter().for_each(|clause| self.add(clause));
                    }
                }
            }
        }
    }

    fn rest(&self) -> Cnf {
        let mut rest: Cnf = self.clauses.iter().flatten().cloned().collect();
        rest.declare(self.counts.len());
        rest
    }

    /// Makes a model of what is left one of the whole.
    fn extended(&self, mut model: Assignment) -> Assignment {
        // The resolvents hold, so the clauses of at most one sign are not yet satisfied.
        for (pivot, clause) in self.removed.iter().rev() {
            if !clause.iter().any(|&literal| model.satisfies(literal)) {
                model.set(pivot.variable(), pivot.is_positive());
            }
        }
        model
    }
}

/// The resolvents on a variable, without those that include another, if they are few and short.
fn resolve(variable: usize, own: &[&Vec<Literal>], bounds: Bounds) -> Option<Vec<Vec<Literal>>> {
    let is_pivot = |literal: &Literal| literal.variable().index() == variable;
    let (positive, negative): (Vec<&Vec<_>>, Vec<_>) = own.iter().partition(|clause| {
        clause.iter().any(|literal| is_pivot(literal) && literal.is_positive())
    });
    let pairs = positive.iter().flat_map(|a| negative.iter().map(move |b| a.iter().chain(*b)));
    let mut all: Vec<_> = pairs
        .filter_map(|both| normalised(both.copied().filter(|literal| !is_pivot(literal)).collect()))
        .collect();
    all.sort_by_key(Vec::len);
    let mut kept = Vec::<Vec<Literal>>::new();
    for clause in all {
        if !kept.iter().any(|short| short.iter().all(|literal| clause.contains(literal))) {
            if kept.len() == own.len() + bounds.growth || clause.len() > bounds.length {
                return None;
            }
            kept.push(clause);
        }
    }
    Some(kept)
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;

    #[test]
    fn elimination_keeps_the_answer() {
        let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(1);
        let mut satisfiable = 0;
        for round in 0..1000 {
            // Every second formula is too dense for elimination alone, and has some equivalences.
            let (variables, clauses, equivalences) = [(6, 24, 0), (16_i8, 50, 3)][round % 2];
            let mut literal =
                || Literal::from_dimacs(rng.random_range(-variables..=variables).into());
            let mut cnf: Cnf = (0..clauses)
                .map(|_| (0..3).filter_map(|_| literal()).collect::<Vec<_>>())
                .collect();
            for (a, b) in (0..equivalences).filter_map(|_| literal().zip(literal())) {
                cnf.push([a, !b]);
                cnf.push([!a, b]);
            }
            assert_eq!(is_satisfiable(&cnf), satisfy(&cnf, Deadline::NEVER).unwrap().is_some());
            assert!(
                satisfy_large(&cnf, Deadline::NEVER)
                    .unwrap()
                    .is_none_or(|model| cnf.is_satisfied_by(&model))
            );
            satisfiable += usize::from(is_satisfiable(&cnf));
        }
        assert!((200..900).contains(&satisfiable), "{satisfiable}");
    }
}
