//! The linear-time algorithm for trees, and the bound that it gives through a spanning tree.
//!
//! From the leaves up, a guard is placed only when some unseen cell is exactly k steps below. That
//! cell is its witness: whoever sees it stands in the subtree, and the guard sees all that they could.
//!
//! # References
//! Abu-Affash, Carmi, Krasin: A Linear-Time Algorithm for Minimum k-Hop Dominating Set of a Cactus
//! Graph (2022), as described by Filtser et al.

use super::{Answer, Graph, Hops, KhopError};
use crate::geometry::Polyomino;

/// The fewest guards for a polyomino whose dual graph is a tree, with as many witnesses.
///
/// # Errors
/// If the dual graph has a cycle.
///
/// # Runtime
/// Linear, whatever k.
pub fn in_tree(polyomino: &Polyomino, k: Hops) -> Result<Answer, KhopError> {
    let graph = Graph::of(polyomino);
    let mut parts = crate::partition::Partition::new(graph.len());
    if let Some((node, _)) = polyomino.joints().find(|&(a, b)| !parts.merge(a, b)) {
        let cell = polyomino.cells()[node];
        return Err(KhopError::Unsuitable(format!(
            "the polyomino is not tree-shaped: a cycle of cells passes through {cell}"
        )));
    }
    let (guards, witnesses) = sweep(&graph, k);
    Answer::checked(polyomino, k, &guards, &witnesses, 0)
}

/// At most ⌊m/(k+1)⌋ guards for any polyomino of m > k cells: the fewest for a spanning tree.
///
/// # Errors
/// Only through a defect: see [`KhopError::Defect`].
///
/// # Runtime
/// Linear, whatever k.
pub fn by_spanning_tree(polyomino: &Polyomino, k: Hops) -> Result<Answer, KhopError> {
    Answer::checked(polyomino, k, &sweep(&Graph::of(polyomino), k).0, &[], 0)
}

/// The guards and the witnesses of a breadth-first tree.
pub(super) fn sweep(graph: &Graph, k: Hops) -> (Vec<usize>, Vec<usize>) {
    // For each subtree: its farthest unseen node with the steps to it, and the steps that a guard in it
    // has left at its root.
    let mut farthest: Vec<(Hops, usize)> = (0..graph.len()).map(|node| (0, node)).collect();
    let mut rest = vec![None::<Hops>; graph.len()];
    let (mut guards, mut witnesses) = (Vec::new(), Vec::new());
    for visit in graph.spanning_tree().iter().rev() {
        let node = visit.node;
        let parent = visit.parent;
        let (steps, unseen) = farthest[visit.node];
        if rest[node] < Some(steps) && (steps == k || node == parent) {
            guards.push(node);
            witnesses.push(unseen);
            rest[node] = Some(k);
        } else if rest[node] < Some(steps) {
            farthest[parent] = farthest[parent].max((steps + 1, unseen));
        }
        rest[parent] = rest[parent].max(rest[node].and_then(|rest| rest.checked_sub(1)));
    }
    (guards, witnesses)
}
