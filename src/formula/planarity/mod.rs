//! Planar embeddings of simple graphs, and Kuratowski subgraphs where there is none.

mod kuratowski;
mod left_right;

pub use kuratowski::Kuratowski;
pub(super) use kuratowski::obstruction;

use crate::lists::Lists;

/// An edge, as it leaves one of its two ends.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Dart(usize);

impl Dart {
    /// The edge as it leaves its first (0) or its second (1) end.
    pub fn new(edge: usize, end: usize) -> Self {
        Self(2 * edge + end)
    }

    pub fn edge(self) -> usize {
        self.0 / 2
    }

    pub fn end(self) -> usize {
        self.0 % 2
    }

    pub fn index(self) -> usize {
        self.0
    }

    pub fn twin(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// The counter-clockwise order of the darts around each node of a plane graph.
#[derive(Debug, Clone)]
pub(crate) struct Embedding {
    around: Lists<Dart>,
}

impl Embedding {
    /// Embeds a graph without loops or parallel edges, in linear time, if it is planar.
    pub fn find(nodes: usize, edges: &[[usize; 2]]) -> Option<Self> {
        Self::find_from(0, nodes, edges)
    }

    /// As [`Self::find`]. Searches from different nodes often find different embeddings.
    pub fn find_from(root: usize, nodes: usize, edges: &[[usize; 2]]) -> Option<Self> {
        left_right::embed(root, nodes, edges).map(|around| Self { around })
    }

    pub fn around(&self, node: usize) -> &[Dart] {
        &self.around[node]
    }

    /// For each face, the darts that have it on their left, in order.
    pub fn faces(&self) -> Lists<Dart> {
        let mut next = vec![None; self.around.iter().map(<[Dart]>::len).sum()];
        for darts in self.around.iter() {
            for (&dart, after) in darts.iter().zip(darts.iter().cycle().skip(1)) {
                next[after.twin().0] = Some(dart);
            }
        }
        let mut faces = Lists::new();
        for start in 0..next.len() {
            if let Some(first) = next[start].take() {
                faces.push(std::iter::successors(Some(first), |dart| next[dart.0].take()));
            }
        }
        faces
    }
}

impl Lists<Dart> {
    /// For the faces of an embedding: the face on the left of each dart.
    pub fn face_of_each_dart(&self) -> Vec<usize> {
        let mut face_of = vec![0; self.iter().map(<[Dart]>::len).sum()];
        for (face, darts) in self.iter().enumerate() {
            darts.iter().for_each(|dart| face_of[dart.index()] = face);
        }
        face_of
    }
}

#[cfg(test)]
mod tests {
    use rand::seq::SliceRandom;
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::partition::Partition;

    /// An embedding is planar exactly when Euler's formula holds in every component.
    fn assert_euler(nodes: usize, edges: &[[usize; 2]], embedding: &Embedding) {
        let mut components = Partition::new(nodes);
        let tree_edges = edges.iter().filter(|[a, b]| components.merge(*a, *b)).count();
        let used = (0..nodes).filter(|&node| !embedding.around(node).is_empty()).count();
        assert_eq!(used + embedding.faces().len(), edges.len() + 2 * (used - tree_edges));
        for (node, darts) in embedding.around.iter().enumerate() {
            assert!(darts.iter().all(|dart| edges[dart.edge()][dart.end()] == node));
        }
    }

    /// Smooths away the nodes of degree 2, and compares what is left with K5 or K3,3.
    fn assert_subdivision(kind: Kuratowski, nodes: usize, mut edges: Vec<[usize; 2]>) {
        let neighbours = |edges: &[[usize; 2]], node| -> Vec<usize> {
            let mut all: Vec<_> =
                edges.iter().filter(|e| e.contains(&node)).map(|[a, b]| a + b - node).collect();
            all.sort_unstable();
            all
        };
        for node in 0..nodes {
            if let [a, b] = neighbours(&edges, node)[..] {
                edges.retain(|edge| !edge.contains(&node));
                edges.push([a, b]);
            }
        }
        let branches: Vec<_> =
            (0..nodes).filter(|&node| !neighbours(&edges, node).is_empty()).collect();
        let side = neighbours(&edges, branches[0]);
        for &node in &branches {
            let is_joined = |other: &usize| match kind {
                Kuratowski::K5 => *other != node,
                Kuratowski::K33 => side.contains(other) != side.contains(&node),
            };
            assert_eq!(
                neighbours(&edges, node),
                branches.iter().copied().filter(is_joined).collect::<Vec<_>>()
            );
        }
        assert_eq!(edges.len(), if kind == Kuratowski::K5 { 10 } else { 9 });
    }

    #[test]
    fn every_answer_comes_with_a_valid_certificate() {
        let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(1);
        let mut planar = 0;
        for _ in 0..4000 {
            let nodes = rng.random_range(5..30);
            let mut edges: Vec<_> = (0..nodes).flat_map(|a| (0..a).map(move |b| [a, b])).collect();
            edges.shuffle(&mut rng);
            edges.truncate(rng.random_range(nodes..2 * nodes + 2));
            if let Some(embedding) = Embedding::find(nodes, &edges) {
                assert_euler(nodes, &edges, &embedding);
                planar += 1;
            } else {
                let (kind, subgraph) = obstruction(&edges);
                assert!(subgraph.iter().all(|edge| edges.contains(edge)));
                assert_subdivision(kind, nodes, subgraph);
            }
        }
        assert!((1000..3000).contains(&planar), "{planar} planar graphs");
    }

    #[test]
    fn a_deep_graph_needs_no_stack() {
        let nodes = 300_000;
        let edges: Vec<_> =
            (2..nodes).flat_map(|node| [[node - 1, node], [node - 2, node]]).collect();
        assert_euler(nodes, &edges, &Embedding::find(nodes, &edges).unwrap());
    }
}
