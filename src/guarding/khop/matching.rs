//! At most ⌊m/(k+1)⌋ guards from maximum matchings, for k = 1 and 2.
//!
//! A maximum matching groups the nodes of a graph: each unmatched node joins a matched neighbour, and
//! all that join one edge do so at the same end, its *hub*. For k = 1 each hub is a guard. For k = 2
//! the matched pairs and the unmatched cells are the nodes of a second graph, which is grouped again.
//!
//! In the second graph an unmatched node can be next to both ends of an edge, as in the P-pentomino,
//! though one sentence of the paper says otherwise. It is then the only unmatched node at that edge, and
//! joins one end, as the paper's next sentence has it.
//!
//! # References
//! Schmidt: Guarding Polyominoes under k-Hop Visibility, Theorem 4.

use super::{Answer, Graph, Hops, KhopError};
use crate::engine::maximum_matching;
use crate::geometry::{Cell, Polyomino};
use crate::lists::Lists;

/// At most ⌊m/(k+1)⌋ guards for a polyomino of m > k cells.
///
/// # Errors
/// If k is not 1 or 2.
pub fn by_matching(polyomino: &Polyomino, k: Hops) -> Result<Answer, KhopError> {
    let graph = Graph::of(polyomino);
    let mates = maximum_matching(&graph.neighbours);
    let guards = match k {
        1 => groups(&graph, &mates, |_| true).iter().map(|group| group[0]).collect(),
        2 => two_hop_guards(polyomino, &graph, &mates),
        _ => {
            return Err(KhopError::Unsuitable(format!(
                "the matching algorithm is for k = 1 and 2, not {k}; spanning-tree has its bound for every k"
            )));
        }
    };
    Answer::checked(polyomino, k, &guards, &[], 0)
}

/// For each matched edge: its hub, its other end, and the nodes that join it. Where none joins, the
/// hub is an end that `may_be_hub`. A graph of one node is a group.
fn groups(
    graph: &Graph,
    mates: &[Option<usize>],
    may_be_hub: impl Fn(usize) -> bool,
) -> Lists<usize> {
    let unmatched = (0..graph.len()).filter(|&node| mates[node].is_none());
    let joiners = Lists::grouped(
        graph.len(),
        unmatched.filter_map(|node| Some((*graph.neighbours[node].first()?, node))),
    );
    let group = |(a, mate): (usize, &Option<usize>)| {
        let b = mate.filter(|&b| a < b)?;
        let [hub, other] = if (joiners[a].len(), may_be_hub(a)) >= (joiners[b].len(), may_be_hub(b))
        {
            [a, b]
        } else {
            [b, a]
        };
        Some([&[hub, other], &joiners[hub]].concat())
    };
    mates.iter().enumerate().filter_map(group).chain((graph.len() == 1).then(|| vec![0])).collect()
}

/// The cells of each node of the second graph, and that graph.
fn contract(polyomino: &Polyomino, mates: &[Option<usize>]) -> (Lists<usize>, Graph) {
    let firsts = (0..mates.len()).filter(|&cell| mates[cell].is_none_or(|mate| cell < mate));
    let nodes: Lists<usize> = firsts.map(|cell| [cell].into_iter().chain(mates[cell])).collect();
    let node_of = nodes.transposed(mates.len());
    let edges =
        polyomino.joints().map(|(a, b)| (node_of[a][0], node_of[b][0])).filter(|(a, b)| a != b);
    let contracted = Graph::new(nodes.len(), edges);
    (nodes, contracted)
}

/// An unmatched node of the second graph.
pub(crate) struct UnmatchedNode {
    /// One of its cells.
    pub cell: Cell,
    /// Whether both ends of some matching edge are its neighbours.
    pub is_next_to_both_ends: bool,
}

/// The unmatched nodes of the second graph that have a neighbour.
pub(crate) fn unmatched_nodes(polyomino: &Polyomino) -> Vec<UnmatchedNode> {
    let (nodes, Graph { neighbours }) =
        contract(polyomino, &maximum_matching(&Graph::of(polyomino).neighbours));
    let mates = maximum_matching(&neighbours);
    let describe = |node: usize| UnmatchedNode {
        cell: polyomino.cells()[nodes[node][0]],
        is_next_to_both_ends: neighbours[node]
            .iter()
            .filter_map(|&end| mates[end])
            .any(|mate| neighbours[node].contains(&mate)),
    };
    let is_unmatched = |&node: &usize| mates[node].is_none() && !neighbours[node].is_empty();
    (0..nodes.len()).filter(is_unmatched).map(describe).collect()
}

fn two_hop_guards(polyomino: &Polyomino, graph: &Graph, mates: &[Option<usize>]) -> Vec<usize> {
    let (nodes, contracted) = contract(polyomino, mates);
    let mut walker = graph.walker();
    let mut guards = Vec::new();
    for group in groups(&contracted, &maximum_matching(&contracted.neighbours), |node| {
        nodes[node].len() == 2
    })
    .iter()
    {
        // The paper's cases come to this: one cell of the hub sees the group, or else the group has
        // six cells, and both do.
        let hub = &nodes[group[0]];
        let cells = || group.iter().flat_map(|&node| &nodes[node]);
        let sees_all = |&&guard: &&usize| {
            let region: Vec<usize> = walker.ball(guard, 2).collect();
            cells().all(|cell| region.contains(cell))
        };
        guards.extend(hub.iter().find(sees_all).map_or(hub, std::slice::from_ref));
    }
    guards
}
