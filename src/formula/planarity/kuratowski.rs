//! A minimal non-planar subgraph, found by deleting edges while the graph stays non-planar.

use std::fmt;

use rustc_hash::FxHashMap;

use super::Embedding;
use crate::lists::Lists;
use crate::partition::Partition;

/// The two graphs of which every non-planar graph holds a subdivision.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kuratowski {
    /// The complete graph on five nodes.
    K5,
    /// The complete bipartite graph on three and three nodes.
    K33,
}

impl fmt::Display for Kuratowski {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if *self == Self::K5 { "K5" } else { "K3,3" })
    }
}

/// The edges of a Kuratowski subdivision in a non-planar graph.
///
/// A path through nodes of degree 2 goes as a whole, and paths go in blocks that halve whenever
/// none can go, so the number of tests stays small.
pub(crate) fn obstruction(edges: &[[usize; 2]]) -> (Kuratowski, Vec<[usize; 2]>) {
    let mut edges = edges.to_vec();
    let mut blocks = 2;
    loop {
        let (nodes, renamed) = compacted(&edges);
        let ends =
            renamed.iter().enumerate().flat_map(|(edge, ends)| ends.map(|node| (node, edge)));
        let incident = Lists::grouped(nodes, ends);
        let mut paths = Partition::new(edges.len());
        for through in incident.iter().filter(|edges| edges.len() == 2) {
            paths.merge(through[0], through[1]);
        }
        let (count, path) = paths.classes();
        blocks = blocks.min(count);
        let block = |edge: usize| path[edge] * blocks / count;
        let mut is_kept = vec![true; blocks];
        for trial in 0..blocks {
            is_kept[trial] = false;
            let rest: Vec<_> = (0..edges.len())
                .filter(|&edge| is_kept[block(edge)])
                .map(|edge| renamed[edge])
                .collect();
            is_kept[trial] = Embedding::find(nodes, &rest).is_some();
        }
        if is_kept.contains(&false) {
            edges = (0..edges.len())
                .filter(|&edge| is_kept[block(edge)])
                .map(|edge| edges[edge])
                .collect();
        } else if blocks < count {
            blocks *= 2;
        } else {
            return (if count == 10 { Kuratowski::K5 } else { Kuratowski::K33 }, edges);
        }
    }
}

/// The same graph on the nodes `0..n`, none of them isolated.
fn compacted(edges: &[[usize; 2]]) -> (usize, Vec<[usize; 2]>) {
    let mut names = FxHashMap::default();
    let mut rename = |node| {
        let fresh = names.len();
        *names.entry(node).or_insert(fresh)
    };
    let renamed = edges.iter().map(|edge| edge.map(&mut rename)).collect();
    (names.len(), renamed)
}
