//! Cardinality networks: clauses that count true literals in unary.
//!
//! Counters are merged in pairs. Short ones are merged directly, as in a totalizer, and long ones by
//! Batcher's odd-even merge. Counting n literals up to k takes O(n log² k) clauses.
//!
//! # References
//! Asín, Nieuwenhuis, Oliveras, Rodríguez-Carbonell: Cardinality Networks: a Theoretical and Empirical
//! Study (2011). Bailleux, Boufkhad: Efficient CNF Encoding of Boolean Cardinality Constraints (2003).

use std::collections::VecDeque;

use crate::formula::{Cnf, Literal, Variable};

/// A comparator, which merges two single literals, has three clauses with seven literals.
const COMPARATOR_CLAUSES: usize = 3;
const COMPARATOR_LITERALS: usize = 7;

/// Adds a counter. Output i, of at most `most`, is true whenever more than i inputs are.
pub(super) fn count(
    cnf: &mut Cnf,
    inputs: impl Iterator<Item = Literal>,
    most: usize,
) -> Vec<Literal> {
    let mut counters: VecDeque<Vec<Literal>> = inputs.map(|input| vec![input]).collect();
    while counters.len() > 1
        && let Some((left, right)) = counters.pop_front().zip(counters.pop_front())
    {
        counters.push_back(merge(cnf, &left, &right, most));
    }
    counters.pop_front().unwrap_or_default()
}

/// Up to this many literals, a clause for each pair is the shortest way to allow only one.
const PAIRWISE: usize = 6;

/// Adds clauses that allow at most one of `inputs`: for each pair, or else Sinz's sequential counter.
pub(super) fn at_most_one(cnf: &mut Cnf, inputs: &[Literal]) {
    if inputs.len() <= PAIRWISE {
        for (at, &input) in inputs.iter().enumerate() {
            inputs[..at].iter().for_each(|&earlier| cnf.push([!earlier, !input]));
        }
        return;
    }
    let mut some_earlier = inputs[0];
    for &input in &inputs[1..] {
        let some_so_far = Variable::from_index(cnf.variable_count()).literal(true);
        cnf.push([!some_earlier, !input]);
        cnf.push([!some_earlier, some_so_far]);
        cnf.push([!input, some_so_far]);
        some_earlier = some_so_far;
    }
}

/// About how many literals [`count`] adds. With d = log₂ `most`, an input costs d²/4 comparators
/// until the counters have their full length, and d after that.
pub(super) fn estimated_literals(inputs: usize, most: usize) -> usize {
    let depth = most.min(inputs).max(1).ilog2() as usize + 1;
    inputs.saturating_mul(COMPARATOR_LITERALS * (depth * depth / 4 + depth))
}

/// The sum of two counters, up to `most`.
fn merge(cnf: &mut Cnf, left: &[Literal], right: &[Literal], most: usize) -> Vec<Literal> {
    let [left, right] = [left, right].map(|counter| &counter[..counter.len().min(most)]);
    let size = most.min(left.len() + right.len());
    if left.is_empty() || right.is_empty() {
        return [left, right].concat();
    }
    // The direct merge has a clause for each pair, and the other at least a comparator for each literal.
    if left.len().saturating_mul(right.len()) <= COMPARATOR_CLAUSES * (left.len() + right.len()) {
        return merge_directly(cnf, left, right, size);
    }
    let alternate = |counter: &[Literal], first: usize| -> Vec<Literal> {
        counter[first..].iter().step_by(2).copied().collect()
    };
    let evens = merge(cnf, &alternate(left, 0), &alternate(right, 0), size / 2 + 1);
    let odds = merge(cnf, &alternate(left, 1), &alternate(right, 1), size / 2);
    // Interleaved, the two are sorted but for one pair of neighbours.
    let mut outputs = vec![evens[0]];
    for at in 0..size / 2 {
        let pair = [odds.get(at), evens.get(at + 1)];
        let [odd, even] = pair.map(|literal| literal.map_or(&[][..], std::slice::from_ref));
        let sorted = merge(cnf, odd, even, size - outputs.len());
        outputs.extend(sorted);
    }
    outputs
}

/// The totalizer's merge: a of the left and b of the right make a + b.
fn merge_directly(cnf: &mut Cnf, left: &[Literal], right: &[Literal], size: usize) -> Vec<Literal> {
    let first = cnf.variable_count();
    let outputs: Vec<Literal> =
        (first..first + size).map(|at| Variable::from_index(at).literal(true)).collect();
    let reached = |counter: &[Literal], count: usize| count.checked_sub(1).map(|at| !counter[at]);
    for a in 0..=left.len() {
        for b in usize::from(a == 0)..=right.len().min(size - a) {
            cnf.push(
                reached(left, a).into_iter().chain(reached(right, b)).chain([outputs[a + b - 1]]),
            );
        }
    }
    outputs
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formula::Assignment;

    fn inputs(count: usize) -> Vec<Literal> {
        (0..count).map(|at| Variable::from_index(at).literal(true)).collect()
    }

    /// The number of true outputs in the least model, in which they must come first. Each clause
    /// implies its last literal, and comes after the clauses that imply its others.
    fn forced(cnf: &Cnf, outputs: &[Literal], given: impl Iterator<Item = bool>) -> usize {
        let mut model: Assignment = given.collect();
        for clause in cnf.clauses() {
            if !clause.iter().any(|&literal| model.satisfies(literal)) {
                model.set(clause[clause.len() - 1].variable(), true);
            }
        }
        assert!(cnf.is_satisfied_by(&model));
        assert!(outputs.is_sorted_by_key(|&output| !model.satisfies(output)));
        outputs.iter().filter(|&&output| model.satisfies(output)).count()
    }

    #[test]
    fn every_input_is_counted_exactly() {
        for (size, most) in [(1, 1), (5, 2), (14, 7), (14, 14), (15, 8), (15, 11)] {
            let mut cnf = Cnf::new(size);
            let outputs = count(&mut cnf, inputs(size).into_iter(), most);
            for bits in 0..1_u32 << size {
                let given = (0..size).map(|at| bits >> at & 1 == 1);
                assert_eq!(forced(&cnf, &outputs, given), most.min(bits.count_ones() as usize));
            }
        }
    }

    #[test]
    fn every_pair_of_counts_is_merged_exactly() {
        for (left, right) in [(7, 7), (8, 13), (16, 16), (4, 31), (29, 30)] {
            for most in 1..=left + right + 1 {
                let mut cnf = Cnf::new(left + right);
                let all = inputs(left + right);
                let outputs = merge(&mut cnf, &all[..left], &all[left..], most);
                for (a, b) in (0..=left).flat_map(|a| (0..=right).map(move |b| (a, b))) {
                    let given = (0..left).map(|at| at < a).chain((0..right).map(|at| at < b));
                    assert_eq!(forced(&cnf, &outputs, given), most.min(a + b));
                }
            }
        }
    }

    #[test]
    fn the_size_is_as_estimated() {
        for (size, most) in [(1000, 1), (1000, 30), (1000, 1000), (10_000, 2047), (10_000, 2048)] {
            let mut cnf = Cnf::new(size);
            count(&mut cnf, inputs(size).into_iter(), most);
            let estimate = estimated_literals(size, most);
            let built = cnf.literal_count();
            assert!(
                (estimate / 3..=estimate + estimate / 4).contains(&built),
                "{built} {estimate}"
            );
        }
    }
}
