//! A greedy edge clique cover. One row for a clique is both smaller and tighter than a row for each of
//! its pairs.
//!
//! # Runtime
//! O(s·d) for a cover with s entries, in a graph of maximum degree d.
//!
//! # References
//! Kou, Stockmeyer, Wong: Covering Edges by Cliques with Regard to Keyword Conflicts and Intersection
//! Graphs (1978).

use super::SUBJECT;
use crate::deadline::Until;
use crate::limits::{Limit, Unfinished};
use crate::lists::Lists;

/// Maximal cliques that hold every edge. Node a has an edge with b if either lists the other.
pub(super) fn cover(sees: &Lists<usize>, deadline: Until) -> Result<Lists<usize>, Unfinished> {
    let nodes = sees.len();
    let seen_by = sees.transposed(nodes);
    let both_ways = |node: usize| {
        let mut others = [&sees[node], &seen_by[node]].concat();
        others.sort_unstable();
        others.dedup();
        others.into_iter().filter(move |&other| other != node)
    };
    let neighbours: Lists<usize> = (0..nodes).map(both_ways).collect();

    let mut cliques: Lists<usize> = Lists::new();
    let mut cliques_of = vec![Vec::new(); nodes];
    // For each node, the latest node with which it is known to share a clique.
    let mut covered_with = vec![usize::MAX; nodes];
    for node in 0..nodes {
        for &clique in &cliques_of[node] {
            cliques[clique].iter().for_each(|&member| covered_with[member] = node);
        }
        while neighbours[node].iter().any(|&other| covered_with[other] != node) {
            deadline.check()?;
            // Members are taken from the end, so those with an uncovered edge go there.
            let mut candidates = neighbours[node].to_vec();
            candidates.sort_by_key(|&other| covered_with[other] != node);
            let mut clique = vec![node];
            while let Some(member) = candidates.pop() {
                candidates.retain(|other| neighbours[member].binary_search(other).is_ok());
                clique.push(member);
            }
            clique.sort_unstable();
            for &member in &clique {
                covered_with[member] = node;
                cliques_of[member].push(cliques.len());
            }
            cliques.push(clique);
            Limit::Entries.admit_growing(SUBJECT, cliques.entries(), node + 1, nodes)?;
        }
    }
    Ok(cliques)
}

/// Adds to `sees` the pairs that see each other past others on their line. `follows(a, b, c)` tells
/// whether c lies straight on from a through b.
pub(super) fn with_collinear_pairs(
    sees: &Lists<usize>,
    follows: impl Fn(usize, usize, usize) -> bool,
    deadline: Until,
) -> Result<Lists<usize>, Unfinished> {
    let mut all = Lists::new();
    let mut seen_from = vec![usize::MAX; sees.len()];
    for eye in 0..sees.len() {
        let mut seen = sees[eye].to_vec();
        seen.iter().for_each(|&site| seen_from[site] = eye);
        let mut done = 0;
        while let Some(&middle) = seen.get(done) {
            for &far in &sees[middle] {
                if seen_from[far] != eye && follows(eye, middle, far) {
                    seen_from[far] = eye;
                    seen.push(far);
                }
            }
            done += 1;
        }
        all.push(seen);
        Limit::Entries.admit_growing(SUBJECT, all.entries(), eye + 1, sees.len())?;
        deadline.check()?;
    }
    Ok(all)
}
