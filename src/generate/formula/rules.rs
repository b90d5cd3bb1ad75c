//! The rules of the grammar: what may stand in place of a clause.
//!
//! In a rule, `a`, `b` and `c` are the literals of the old clause, and numbers are new variables. A
//! rule is satisfiable as soon as a letter is true; with all letters false it is minimally
//! unsatisfiable; and it can be drawn with its letters outside. So it keeps a formula planar and
//! minimally unsatisfiable. A rule without letters replaces the empty clause, and starts a formula.

use crate::formula::{FormulaClass, Literal, Variable};

const PLANAR: &[&str] = &[
    "1 2, 1 -2, -1 2, -1 -2",
    "1 2 3, -1 -2 -3, -1 2, -2 3, -3 1",
    "1 2 3, -1 4, -2 4, -3 4, -4 5, -4 -5",
    "a 1, -1 b",
    "a b 1, a b -1",
    "a b 1, -1 a",
    "a 1 2, b -1 -2, 1 -2, -1 2",
    "a 1, a 2, -1 -2 b",
    "a 1 2, -1 b, -2 b",
    "a 1 2, -1 3, -2 3, -3 b",
    "a 1 2, b -2 -3, -1 2, -2 3",
    "a b 1, -1 c",
    "a b 1, -1 b c",
    "a 1 2, -1 b, -2 c",
    "a 1 2, -1 b c, -2 a c",
    "a b 1, b c 2, c a 3, -1 -2 -3",
    "a 1 2, -1 3 b, -2 4 c, -3 -1, -4 -2",
];

/// Each is written along its row, with `a` before the new variables and `b` after them.
const MONOTONE: &[&str] = &[
    "1 2, 1 3, 2 3, -1 -2, -1 -3, -2 -3",
    "1 3, 1 4, 2 3, -1 -2, -1 -3, -3 -4",
    "1 5, 2 3, 2 4 5, 3 4, -1 -2, -3 -4, -3 -5, -4 -5",
    "1 2 3, 3 6, 4 5, -1 -6, -2 -6, -3 -4, -3 -5",
    "1 2, 1 3 7, 3 4, 5 6, -1 -3 -5, -1 -6, -2 -3, -4 -5, -6 -7",
    "a 1, 2 b, -1 -2",
    "a 1, a 2 b, -1 -2",
    "a 1 b, 2 b, -1 -2",
    "a 1, a 2 b, 3 b, -1 -2 -3",
    "a 1 b, 2 3, -1 -2, -1 -3",
    "a 1, 2 b, 3 b, -1 -2 -3",
    "a 1, 2 3, 2 4 b, -1 -2, -1 -3 -4",
    "a 1 2, 3 b, 4 b, -1 -4, -2 -3",
    "a 1 b, 2 3, 2 4, 3 4, -1 -2 -4, -2 -3, -3 -4",
    "a 1, a 5 b, 2 3 4, -1 -2, -1 -3 -5, -4 -5",
    "a 1 2, a 3 4, 5 6 b, -1 -3, -2 -3, -4 -5, -4 -6",
    "a 1 3, 2 3, 4 5, 6 7 b, -1 -2 -4, -3 -4, -5 -6, -5 -7",
];

const THREE_OCCURRENCE: &[&str] = &[
    "1 4, 2 3, -2 -4, -1 -3, -3 -4, -1 -2",
    "-2 -3 -5, -4 -5, -3 5, 1 3, -1 -2, 2 4, -1 -4",
    "-1 -2 -6, -3 -4 -5, -4 -6, -3 4, -1 -5, 2 5, 1 3, -2 6",
    "-1 4 -7, -3 -4 -5, -1 -2 -4, 1 -7, 6 7, -2 -6, -3 -6, 3 -5, 2 5",
    "b -1 -2, a 2 3, -3 -4, 1 4, -2 -4, -1 -3",
    "-1 -3 -5, a 1 -5, b -1 -2, 4 5, -2 -4, -3 -4, 2 3",
    "-2 -5 -6, -1 -4 -6, a -1 4, b -3 -4, 1 5, -2 -3, 3 6, 2 -5",
    "-2 4 -6, -1 -2 -4, a b 7, 1 5 -7, -3 -5 -7, 3 6, -4 -5, -1 -3, 2 -6",
    "c 3 5, b 4 -5, a -3 -6, -2 -4 -5, -1 -4 -6, -1 6, 1 2, -2 -3",
];

#[derive(Debug, Clone, Copy)]
pub(super) enum Symbol {
    /// The literal at this place in the old clause.
    Old(usize),
    New(Literal),
}

pub(super) struct Rule {
    /// The length of the clause that it replaces.
    pub length: usize,
    pub variables: usize,
    pub clauses: Vec<Vec<Symbol>>,
}

impl Rule {
    pub fn all(class: FormulaClass) -> Vec<Self> {
        let texts = match class {
            FormulaClass::Monotone => MONOTONE,
            FormulaClass::ThreeOccurrence => THREE_OCCURRENCE,
            _ => PLANAR,
        };
        texts.iter().map(|text| Self::parse(text)).collect()
    }

    pub fn parse(text: &str) -> Self {
        let symbol = |word: &str| {
            let old = "abc".find(word).map(Symbol::Old);
            old.or_else(|| Literal::from_dimacs(word.parse().ok()?).map(Symbol::New))
        };
        Self::new(
            text.split(',')
                .map(|clause| clause.split_whitespace().filter_map(symbol).collect())
                .collect(),
        )
    }

    fn new(clauses: Vec<Vec<Symbol>>) -> Self {
        let mut length = 0;
        let mut variables = 0;
        for symbol in clauses.iter().flatten() {
            match *symbol {
                Symbol::Old(place) => length = length.max(place + 1),
                Symbol::New(literal) => variables = variables.max(literal.variable().index() + 1),
            }
        }
        Self { length, variables, clauses }
    }

    /// A start that is wide in two dimensions, as no rule is: in a pyramid, the base is true, two
    /// true neighbours make the variable above them true, and the top is false.
    pub fn pyramid(height: usize) -> Self {
        let at = |row: usize, place: usize| Variable::from_index(row * (row + 1) / 2 + place);
        let steps = (1..height).flat_map(|row| (0..row).map(move |place| (row, place)));
        let step = |(row, place)| {
            vec![
                at(row - 1, place).literal(true),
                at(row, place).literal(false),
                at(row, place + 1).literal(false),
            ]
        };
        let units = (0..height)
            .map(|place| at(height - 1, place).literal(true))
            .chain([at(0, 0).literal(false)]);
        let forced = units.enumerate().flat_map(|(place, unit)| {
            [true, false].map(|sign| vec![unit, at(height, place).literal(sign)])
        });
        Self::new(
            steps
                .map(step)
                .chain(forced)
                .map(|clause| clause.into_iter().map(Symbol::New).collect())
                .collect(),
        )
    }

    /// For a monotone rule's clause of two literals: a gap in the row that lies directly under it,
    /// named by the number of new variables before it.
    pub fn gap_under(&self, clause: usize) -> Option<usize> {
        let place = |symbol: &Symbol| match *symbol {
            Symbol::Old(place) => (place * (self.variables + 1), true),
            Symbol::New(literal) => (literal.variable().index() + 1, literal.is_positive()),
        };
        let [(first, sign), (last, _)] =
            <&[Symbol; 2]>::try_from(&self.clauses[clause][..]).ok()?.each_ref().map(place);
        (first..last).find(|&gap| {
            self.clauses.iter().enumerate().filter(|(other, _)| *other != clause).all(
                |(_, other)| {
                    let [(left, side), (right, _)] =
                        [&other[0], &other[other.len() - 1]].map(place);
                    side != sign
                        || !(first..=gap).contains(&left)
                        || !(gap + 1..=last).contains(&right)
                },
            )
        })
    }
}

#[cfg(test)]
mod tests {

    use super::*;
    use crate::formula::{Cnf, PlanarFormula};

    #[test]
    fn every_rule_keeps_a_formula_planar_and_minimally_unsatisfiable_and_can_be_followed() {
        for class in [FormulaClass::Planar, FormulaClass::Monotone, FormulaClass::ThreeOccurrence] {
            for (index, rule) in Rule::all(class).iter().enumerate() {
                let is_satisfiable = |true_letter: Option<usize>, without: Option<usize>| {
                    (0..1 << rule.variables).any(|bits: usize| {
                        let holds = |symbol: &Symbol| match *symbol {
                            Symbol::Old(place) => Some(place) == true_letter,
                            Symbol::New(new) => {
                                (bits >> new.variable().index() & 1 == 1) == new.is_positive()
                            }
                        };
                        rule.clauses
                            .iter()
                            .enumerate()
                            .all(|(at, clause)| Some(at) == without || clause.iter().any(holds))
                    })
                };
                let literal = |symbol: &Symbol| match *symbol {
                    Symbol::Old(place) => {
                        Variable::from_index(rule.variables + place).literal(true)
                    }
                    Symbol::New(new) => new,
                };
                let mut framed: Cnf =
                    rule.clauses.iter().map(|clause| clause.iter().map(literal)).collect();
                framed.push((0..rule.length).map(|place| literal(&Symbol::Old(place))));
                assert!(PlanarFormula::new(framed).is_ok(), "{class:?} {index}");
                let mut clauses = 0..rule.clauses.len();
                assert!(!is_satisfiable(None, None), "{class:?} {index}");
                assert!(
                    clauses.clone().all(|at| is_satisfiable(None, Some(at))),
                    "{class:?} {index}"
                );
                assert!(
                    (0..rule.length).all(|letter| is_satisfiable(Some(letter), None)),
                    "{class:?} {index}"
                );
                assert!(clauses.any(|at| match class {
                    FormulaClass::Monotone => rule.gap_under(at).is_some(),
                    FormulaClass::ThreeOccurrence => rule.clauses[at].len() == 2,
                    _ => true,
                }));
            }
        }
    }
}
