//! Equivalent literals: the strongly connected components of the implications of binary clauses, by
//! Kosaraju's algorithm.
//!
//! # Runtime
//! Linear.
//!
//! # References
//! Aspvall, Plass, Tarjan: A Linear-Time Algorithm for Testing the Truth of Certain Quantified Boolean
//! Formulas (1979).

use crate::formula::{Literal, Variable};
use crate::lists::Lists;

/// A literal's node. Its negation has the other lowest bit.
fn node(literal: Literal) -> usize {
    2 * literal.variable().index() + usize::from(literal.is_positive())
}

/// For each variable, the least literal that is equivalent to it. `None` if one is equivalent to its negation.
pub(super) fn representatives(
    variables: usize,
    clauses: impl Iterator<Item = [Literal; 2]> + Clone,
) -> Option<Vec<Literal>> {
    let nodes = 2 * variables;
    let implied = Lists::grouped(
        nodes,
        clauses.flat_map(|[a, b]| [(node(!a), node(b)), (node(!b), node(a))]),
    );

    // The nodes in the order in which a depth-first search leaves them.
    let mut order = Vec::with_capacity(nodes);
    let mut is_seen = vec![false; nodes];
    let mut path = Vec::new();
    for root in 0..nodes {
        path.extend(
            (!std::mem::replace(&mut is_seen[root], true)).then(|| (root, implied[root].iter())),
        );
        while let Some((at, onward)) = path.last_mut() {
            if let Some(&next) = onward.find(|&&next| !std::mem::replace(&mut is_seen[next], true))
            {
                path.push((next, implied[next].iter()));
            } else {
                order.push(*at);
                path.pop();
            }
        }
    }

    // Search backwards from the last. By contraposition, what implies a literal is the negation of what
    // its negation implies.
    let mut least = vec![0; nodes];
    let mut is_placed = vec![false; nodes];
    let mut component = Vec::new();
    for root in order.into_iter().rev() {
        component.extend((!std::mem::replace(&mut is_placed[root], true)).then_some(root));
        let mut done = 0;
        while let Some(&at) = component.get(done) {
            let before = implied[at ^ 1].iter().map(|next| next ^ 1);
            component.extend(before.filter(|&it| !std::mem::replace(&mut is_placed[it], true)));
            done += 1;
        }
        let first = component.iter().copied().min().unwrap_or(root);
        component.drain(..).for_each(|member| least[member] = first);
    }
    let stand_in = |pair: &[usize]| {
        (pair[0] != pair[1]).then(|| Variable::from_index(pair[1] / 2).literal(pair[1] % 2 == 1))
    };
    least.chunks_exact(2).map(stand_in).collect()
}
