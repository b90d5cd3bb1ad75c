use std::collections::BTreeSet;

use guardlab::format::dimacs;
use guardlab::formula::FormulaClass::{Monotone, Planar, ThreeOccurrence};
use guardlab::formula::{Cnf, FormulaClass, PlanarFormula};
use guardlab::generate::{Answer, FormulaSpec};

use crate::reductions::is_satisfiable;

fn generate(variables: u32, class: FormulaClass, answer: Option<Answer>, seed: u64) -> Cnf {
    let mut spec = FormulaSpec::new(variables);
    (spec.class, spec.answer) = (class, answer);
    spec.generate(seed).unwrap_or_else(|error| panic!("{spec:?} {seed}: {error}")).cnf().clone()
}

#[test]
fn unsatisfiable_formulas_are_minimal_and_their_twins_close() {
    for (class, fewest, changes) in [(Planar, 1, 1), (Monotone, 1, 1), (ThreeOccurrence, 4, 2)] {
        for (seed, variables) in (0..100).zip((fewest..=11).cycle()) {
            let [core, twin] = [Answer::Unsat, Answer::Sat]
                .map(|answer| generate(variables, class, Some(answer), seed));
            assert!(!is_satisfiable(&core) && is_satisfiable(&twin));
            for dropped in 0..core.clauses().len() {
                let rest = core.clauses().enumerate().filter(|(at, _)| *at != dropped);
                assert!(is_satisfiable(&rest.map(|(_, clause)| clause.to_vec()).collect()));
            }
            let changed =
                core.clauses().filter(|clause| !twin.clauses().any(|other| other == *clause));
            assert!((1..=changes).contains(&changed.count()));
        }
    }
}

#[test]
fn the_shapes_vary_and_every_variable_occurs() {
    for class in [Planar, Monotone, ThreeOccurrence] {
        for answer in [None, Some(Answer::Unsat)] {
            let shape = |seed| {
                let cnf = generate(40, class, answer, seed);
                let degree = |index| {
                    cnf.clauses()
                        .flatten()
                        .filter(|literal| literal.variable().index() == index)
                        .count()
                };
                assert!((0..40).all(|index| degree(index) > 0));
                let weights = cnf.clauses().map(|clause| {
                    clause.iter().map(|literal| degree(literal.variable().index())).sum::<usize>()
                });
                let mut weights: Vec<_> = weights.collect();
                weights.sort_unstable();
                weights
            };
            let shapes: BTreeSet<_> = (0..50).map(shape).collect();
            // With three occurrences each, these weights tell only how many clauses there are.
            assert!(shapes.len() >= if class == ThreeOccurrence { 3 } else { 45 }, "{class:?}");
            assert_eq!(generate(3000, class, answer, 1).variable_count(), 3000);
        }
    }
}

#[test]
fn the_classes_are_told_apart() {
    for (text, class, is_member) in [
        ("1 2 4 0  2 3 4 0  1 4 0  1 2 0  -1 -3 0  3 0", Monotone, true),
        ("1 3 0  2 4 0", Monotone, false),
        ("1 2 4 0  1 3 4 0", Monotone, false),
        ("1 2 3 0  1 2 3 0", Monotone, false),
        ("1 2 4 0  1 3 0", Monotone, false),
        ("1 -2 0", Monotone, false),
        ("1 2 0  -1 -2 0  -1 -2 0", ThreeOccurrence, true),
        ("1 2 0  1 -2 0  -1 -2 0", ThreeOccurrence, false),
        ("1 2 3 4 0", Planar, false),
    ] {
        assert_eq!(
            PlanarFormula::new(dimacs::parse(text).unwrap().cnf).unwrap().is(class),
            is_member,
            "{text}"
        );
    }
}
