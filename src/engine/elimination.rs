//! Satisfiability after eliminating variables by resolution, wherever that adds no clauses. This takes
//! apart a large formula with many small parts, on which the SAT solver would need quadratic time.

use super::satisfy;
use crate::deadline::{Deadline, OutOfTime, Until};
use crate::formula::{Assignment, Cnf, Literal};

/// A variable is left alone if it is in more clauses than this, or would leave a longer one.
const MAX_OCCURRENCES: usize = 12;
const MAX_LENGTH: usize = 6;

pub(crate) fn is_satisfiable(cnf: &Cnf) -> bool {
    satisfy_large(cnf, Deadline::NEVER).is_ok_and(|model| model.is_some())
}

/// As [`satisfy`].
pub(super) fn satisfy_large(cnf: &Cnf, deadline: Until) -> Result<Option<Assignment>, OutOfTime> {
    cnf.solve_densely(|cnf| eliminate_and_satisfy(cnf, deadline))
}

fn eliminate_and_satisfy(cnf: &Cnf, deadline: Until) -> Result<Option<Assignment>, OutOfTime> {
    let mut clauses: Vec<Option<Vec<Literal>>> =
        cnf.clauses().map(|clause| tidy(clause.to_vec())).collect();
    let mut occurrences = vec![Vec::new(); cnf.variable_count()];
    for (at, clause) in clauses.iter().enumerate() {
        clause
            .iter()
            .flatten()
            .for_each(|literal| occurrences[literal.variable().index()].push(at));
    }
    let mut pending: Vec<usize> = (0..cnf.variable_count()).collect();
    // The clauses that were taken out, each with the literal of the variable that went with it.
    let mut removed = Vec::new();
    while let Some(variable) = pending.pop() {
        deadline.check()?;
        if !(1..=MAX_OCCURRENCES).contains(&occurrences[variable].len()) {
            continue;
        }
        let own: Vec<&Vec<Literal>> =
            occurrences[variable].iter().filter_map(|&at| clauses[at].as_ref()).collect();
        let Some(resolvents) = resolve(variable, &own) else { continue };
        for at in std::mem::take(&mut occurrences[variable]) {
            let clause = clauses[at].take().unwrap_or_default();
            for other in clause.iter().map(|literal| literal.variable().index()) {
                occurrences[other].retain(|&kept| kept != at);
                pending.push(other);
            }
            removed.extend(
                clause
                    .iter()
                    .copied()
                    .find(|literal| literal.variable().index() == variable)
                    .map(|pivot| (pivot, clause)),
            );
        }
        for resolvent in resolvents {
            resolvent
                .iter()
                .for_each(|literal| occurrences[literal.variable().index()].push(clauses.len()));
            clauses.push(Some(resolvent));
        }
    }
    let mut rest: Cnf = clauses.into_iter().flatten().collect();
    rest.declare(cnf.variable_count());
    // The resolvents hold, so the clauses of at most one sign are not yet satisfied.
    Ok(satisfy(&rest, deadline)?.map(|mut model| {
        for (pivot, clause) in removed.iter().rev() {
            if !clause.iter().any(|&literal| model.satisfies(literal)) {
                model.set(pivot.variable(), pivot.is_positive());
            }
        }
        model
    }))
}

/// The clause sorted and without repeats, unless it is a tautology.
fn tidy(mut clause: Vec<Literal>) -> Option<Vec<Literal>> {
    clause.sort_unstable();
    clause.dedup();
    (!clause.windows(2).any(|pair| pair[0] == !pair[1])).then_some(clause)
}

/// The resolvents on a variable, without those that include another, if they are few and short.
fn resolve(variable: usize, own: &[&Vec<Literal>]) -> Option<Vec<Vec<Literal>>> {
    let is_pivot = |literal: &Literal| literal.variable().index() == variable;
    let (positive, negative): (Vec<&Vec<_>>, Vec<_>) = own.iter().partition(|clause| {
        clause.iter().any(|literal| is_pivot(literal) && literal.is_positive())
    });
    let pairs = positive.iter().flat_map(|a| negative.iter().map(move |b| a.iter().chain(*b)));
    let mut all: Vec<_> = pairs
        .filter_map(|both| tidy(both.copied().filter(|literal| !is_pivot(literal)).collect()))
        .collect();
    all.sort_by_key(Vec::len);
    let mut kept = Vec::<Vec<Literal>>::new();
    for clause in all {
        if !kept.iter().any(|short| short.iter().all(|literal| clause.contains(literal))) {
            kept.push(clause);
        }
    }
    (kept.len() <= own.len() && kept.iter().all(|clause| clause.len() <= MAX_LENGTH))
        .then_some(kept)
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;

    #[test]
    fn elimination_keeps_the_answer() {
        let (mut rng, mut satisfiable) = (rand_chacha::ChaCha8Rng::seed_from_u64(1), 0);
        for _ in 0..1000 {
            let clause = |_| {
                (0..3)
                    .filter_map(|_| Literal::from_dimacs(rng.random_range(-6..=6_i8).into()))
                    .collect::<Vec<_>>()
            };
            let cnf: Cnf = (0..24).map(clause).collect();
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
