//! Maximum matchings in any graph, by Edmonds' blossoms. A search costs only what it visits, and the
//! nodes of one that fails are never visited again.

use std::collections::VecDeque;

use crate::lists::Lists;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Label {
    Free,
    /// At the end of an alternating path of even or odd length from the root.
    Even,
    Odd,
    /// In a search that failed.
    Spent,
}

struct Matcher<'a> {
    neighbours: &'a Lists<usize>,
    mates: Vec<Option<usize>>,
    labels: Vec<Label>,
    /// The node before each on an alternating path that arrives by an unmatched edge.
    links: Vec<usize>,
    /// Chains that lead from each node to the base of its blossom.
    bases: Vec<usize>,
    /// For each base, the last search for a common ancestor that passed it.
    passed: Vec<usize>,
    ancestors: usize,
    touched: Vec<usize>,
    queue: VecDeque<usize>,
}

/// Each node's mate.
pub(crate) fn maximum_matching(neighbours: &Lists<usize>) -> Vec<Option<usize>> {
    let nodes = neighbours.len();
    let mut matcher = Matcher {
        neighbours,
        mates: vec![None; nodes],
        labels: vec![Label::Free; nodes],
        links: vec![0; nodes],
        bases: (0..nodes).collect(),
        passed: vec![0; nodes],
        ancestors: 0,
        touched: Vec::new(),
        queue: VecDeque::new(),
    };
    for root in 0..nodes {
        if matcher.mates[root].is_none() {
            let label = if matcher.augment(root) { Label::Free } else { Label::Spent };
            matcher.queue.clear();
            for node in matcher.touched.drain(..) {
                (matcher.labels[node], matcher.bases[node]) = (label, node);
            }
        }
    }
    matcher.mates
}

impl Matcher<'_> {
    fn label(&mut self, node: usize, label: Label) {
        self.labels[node] = label;
        self.touched.push(node);
        self.queue.extend((label == Label::Even).then_some(node));
    }

    fn base(&mut self, mut node: usize) -> usize {
        while self.bases[node] != node {
            self.bases[node] = self.bases[self.bases[node]];
            node = self.bases[node];
        }
        node
    }

    fn augment(&mut self, root: usize) -> bool {
        self.label(root, Label::Even);
        while let Some(node) = self.queue.pop_front() {
            for &next in &self.neighbours[node] {
                match (self.labels[next], self.mates[next]) {
                    (Label::Free, None) => {
                        self.links[next] = node;
                        self.flip(next);
                        return true;
                    }
                    (Label::Free, Some(mate)) => {
                        self.links[next] = node;
                        self.label(next, Label::Odd);
                        self.label(mate, Label::Even);
                    }
                    (Label::Even, _) if self.base(node) != self.base(next) => {
                        let base = self.common_base([node, next]);
                        let sides = [self.fold(node, next, base), self.fold(next, node, base)];
                        sides.concat().into_iter().for_each(|member| self.bases[member] = base);
                    }
                    _ => {}
                }
            }
        }
        false
    }

    fn flip(&mut self, end: usize) {
        let mut next = Some(end);
        while let Some(node) = next {
            self.mates[node] = Some(self.links[node]);
            next = self.mates[self.links[node]].replace(node);
        }
    }

    /// Walks from both nodes towards the root in turn, until one meets the other's trail.
    fn common_base(&mut self, ends: [usize; 2]) -> usize {
        self.ancestors += 1;
        let mut walkers = ends.map(Some);
        loop {
            if let Some(base) = walkers[0].map(|node| self.base(node)) {
                if std::mem::replace(&mut self.passed[base], self.ancestors) == self.ancestors {
                    return base;
                }
                walkers[0] = self.mates[base].map(|mate| self.links[mate]);
            }
            walkers.swap(0, 1);
        }
    }

    /// Links one side of a blossom the other way round, and returns the bases on that side.
    fn fold(&mut self, mut node: usize, mut across: usize, base: usize) -> Vec<usize> {
        let mut members = Vec::new();
        while let Some(mate) = self.mates[node].filter(|_| self.base(node) != base) {
            members.extend([self.base(node), self.base(mate)]);
            self.links[node] = across;
            if self.labels[mate] == Label::Odd {
                self.label(mate, Label::Even);
            }
            (across, node) = (mate, self.links[mate]);
        }
        members
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;

    fn most_edges(edges: &[[usize; 2]], used: u32) -> usize {
        let [[a, b], rest @ ..] = edges else { return 0 };
        let ends = 1 << a | 1 << b;
        most_edges(rest, used).max(if used & ends == 0 {
            1 + most_edges(rest, used | ends)
        } else {
            0
        })
    }

    #[test]
    fn the_matching_is_as_large_as_any() {
        let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(1);
        for _ in 0..3000 {
            let edges: Vec<[usize; 2]> = (0..18)
                .map(|_| [(); 2].map(|()| rng.random_range(0..14)))
                .filter(|[a, b]| a != b)
                .collect();
            let neighbours = Lists::grouped(14, edges.iter().flat_map(|&[a, b]| [(a, b), (b, a)]));
            let mates = maximum_matching(&neighbours);
            let pairs: Vec<_> =
                mates.iter().enumerate().filter_map(|(a, b)| Some((a, (*b)?))).collect();
            assert!(pairs.iter().all(|&(a, b)| mates[b] == Some(a) && neighbours[a].contains(&b)));
            assert_eq!(pairs.len(), 2 * most_edges(&edges, 0));
        }
    }
}
