//! Minimally unsatisfiable formulas. Starting from the empty clause, random clauses are replaced by
//! random rules until the variables are used up.

use rand::RngExt;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use super::Clause;
use super::rules::{Rule, Symbol};
use crate::formula::{FormulaClass, Variable};

struct Derivation {
    is_monotone: bool,
    /// Each clause, with the slot after which a rule's variables join the row. A monotone clause
    /// that has no gap directly under it has none, and stays as it is.
    clauses: Vec<(Clause, Option<usize>)>,
    /// The row, as a cyclic list of slots. Slot 0 is its start, and slot i + 1 holds variable i.
    next: Vec<usize>,
}

pub(super) fn derive(variables: usize, class: FormulaClass, rng: &mut ChaCha8Rng) -> Vec<Clause> {
    let rules = Rule::all(class);
    let smallest =
        rules.iter().filter(|rule| rule.length == 2).map(|rule| rule.variables).min().unwrap_or(0);
    let fits =
        |rule: &Rule, left: usize| rule.variables == left || rule.variables + smallest <= left;
    let is_monotone = class == FormulaClass::Monotone;
    let mut derivation =
        Derivation { is_monotone, clauses: vec![(Vec::new(), Some(0))], next: vec![0] };
    if !rules.iter().any(|rule| rule.length == 0 && fits(rule, variables)) {
        derivation.replace(0, &Rule::parse(["1, -1", "1 2, -1, -2"][variables - 1]), rng);
    } else if class == FormulaClass::Planar && variables >= 10 && rng.random_ratio(1, 3) {
        let tallest = (2 * variables).isqrt() - 2;
        derivation.replace(0, &Rule::pyramid(rng.random_range(2..=tallest)), rng);
    }
    while derivation.next.len() <= variables {
        let at = rng.random_range(0..derivation.clauses.len());
        let rule = &rules[rng.random_range(0..rules.len())];
        let (clause, slot) = &derivation.clauses[at];
        if slot.is_some()
            && rule.length == clause.len()
            && fits(rule, variables + 1 - derivation.next.len())
        {
            derivation.replace(at, rule, rng);
        }
    }
    derivation.in_row_order()
}

impl Derivation {
    fn replace(&mut self, at: usize, rule: &Rule, rng: &mut ChaCha8Rng) {
        let (mut old, slot) = self.clauses.swap_remove(at);
        let slot = slot.unwrap_or(0);
        let first = self.next.len();
        if !self.is_monotone {
            old.shuffle(rng);
        }
        let keeps_signs = !self.is_monotone
            || old.first().map_or_else(|| rng.random(), |literal| literal.is_positive());
        let after = std::mem::replace(&mut self.next[slot], first);
        self.next.extend((first + 1..first + rule.variables).chain([after]));
        let literal = |symbol: &Symbol| match *symbol {
            Symbol::Old(place) => old[place],
            Symbol::New(new) => Variable::from_index(first - 1 + new.variable().index())
                .literal(new.is_positive() == keeps_signs),
        };
        for (index, clause) in rule.clauses.iter().enumerate() {
            let gap = if self.is_monotone { rule.gap_under(index) } else { Some(0) };
            self.clauses.push((
                clause.iter().map(literal).collect(),
                gap.map(|gap| if gap == 0 { slot } else { first + gap - 1 }),
            ));
        }
    }

    fn in_row_order(self) -> Vec<Clause> {
        let mut names = vec![Variable::default(); self.next.len()];
        let row = std::iter::successors(Some(self.next[0]), |&slot| Some(self.next[slot]))
            .take_while(|&slot| slot != 0);
        row.enumerate().for_each(|(index, slot)| names[slot - 1] = Variable::from_index(index));
        let renamed = |(clause, _): (Clause, _)| {
            clause
                .iter()
                .map(|literal| names[literal.variable().index()].literal(literal.is_positive()))
                .collect()
        };
        self.clauses.into_iter().map(renamed).collect()
    }
}
