//! From a formula that shows a fault to one that shows it and cannot be made smaller by any step.

use std::collections::BTreeSet;

use crate::formula::{Cnf, Literal, PlanarFormula, Variable};

type Clauses = Vec<Vec<Literal>>;

/// A smaller formula that still shows a fault.
///
/// It takes steps that keep `fails` true as long as there are any: dropping clauses or a literal,
/// setting a variable, and identifying two variables of a clause. All of them keep planarity.
pub fn shrink(formula: &PlanarFormula, fails: impl Fn(&PlanarFormula) -> bool) -> PlanarFormula {
    let mut smallest = formula.clone();
    loop {
        let clauses: Clauses = smallest.cnf().clauses().map(<[Literal]>::to_vec).collect();
        let mut candidates =
            smaller(&clauses).filter_map(|smaller| PlanarFormula::new(renumbered(&smaller)).ok());
        match candidates.find(&fails) {
            Some(found) => smallest = found,
            None => return smallest,
        }
    }
}

/// The results of each step, those that remove most first.
fn smaller(clauses: &Clauses) -> impl Iterator<Item = Clauses> {
    let count = clauses.len();
    let lengths = std::iter::successors(Some(count), |length| Some(length / 2))
        .take_while(|&length| length > 0);
    let runs = lengths.flat_map(move |length| {
        (0..count).step_by(length).map(move |start| (start, count.min(start + length)))
    });
    let without_run = runs.map(|(start, end)| [&clauses[..start], &clauses[end..]].concat());
    let literals: BTreeSet<Literal> =
        clauses.iter().flatten().flat_map(|&literal| [literal, !literal]).collect();
    let set = literals.into_iter().map(|literal| {
        let open = clauses.iter().filter(|clause| !clause.contains(&literal));
        open.map(|clause| clause.iter().copied().filter(|&other| other != !literal).collect())
            .collect()
    });
    let pairs = clauses
        .iter()
        .flat_map(|clause| clause.windows(2))
        .filter(|pair| pair[0].variable() != pair[1].variable());
    let identified =
        pairs.flat_map(|pair| [(pair[0], pair[1]), (pair[0], !pair[1])]).map(|(old, new)| {
            let rename = |&literal: &Literal| {
                if literal.variable() == old.variable() {
                    new.signed(literal == old)
                } else {
                    literal
                }
            };
            clauses.iter().map(|clause| clause.iter().map(rename).collect()).collect()
        });
    let places = clauses
        .iter()
        .enumerate()
        .flat_map(|(at, clause)| (0..clause.len()).map(move |place| (at, place)));
    let shortened = places.map(|(at, place)| {
        let mut clauses = clauses.clone();
        clauses[at].remove(place);
        clauses
    });
    without_run.chain(set).chain(identified).chain(shortened)
}

/// The formula without unused variables.
fn renumbered(clauses: &Clauses) -> Cnf {
    let used: BTreeSet<Variable> =
        clauses.iter().flatten().map(|literal| literal.variable()).collect();
    let used: Vec<Variable> = used.into_iter().collect();
    let renamed = |literal: &Literal| {
        Variable::from_index(used.partition_point(|&other| other < literal.variable()))
            .literal(literal.is_positive())
    };
    clauses.iter().map(|clause| clause.iter().map(renamed)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generate::FormulaSpec;

    #[test]
    fn only_what_the_fault_needs_is_left() {
        let is_mixed_triple = |clause: &[Literal]| {
            let variables: BTreeSet<_> = clause.iter().map(|literal| literal.variable()).collect();
            variables.len() == 3
                && clause.iter().filter(|literal| literal.is_positive()).count() == 1
        };
        let fails = |formula: &PlanarFormula| {
            formula.cnf().clauses().filter(|clause| is_mixed_triple(clause)).count() >= 2
        };
        let smallest = shrink(&FormulaSpec::new(40).generate(1).unwrap(), fails);
        assert!(fails(&smallest));
        assert_eq!(smallest.cnf().clauses().flatten().count(), 6);
    }
}
