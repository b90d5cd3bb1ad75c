//! The dual graph, and breadth-first searches in it.

use super::Hops;
use crate::geometry::Polyomino;
use crate::lists::Lists;

/// A connected graph. For a polyomino, its nodes are the indices of the cells.
#[derive(Debug, Clone)]
pub(crate) struct Graph {
    pub(super) neighbours: Lists<usize>,
}

/// A node as a search finds it.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Visit {
    pub node: usize,
    /// The node from which it was found; for a source, itself.
    pub parent: usize,
    pub steps: Hops,
}

/// The working memory of searches. A search costs only what it visits.
#[derive(Default)]
pub(crate) struct Marks {
    visits: Vec<Visit>,
    is_found: Vec<bool>,
}

/// A graph with the memory for its searches.
pub(crate) struct Walker<'a> {
    graph: &'a Graph,
    marks: Marks,
}

impl Graph {
    pub fn of(polyomino: &Polyomino) -> Self {
        Self::new(polyomino.cells().len(), polyomino.joints())
    }

    pub(super) fn new(nodes: usize, edges: impl Iterator<Item = (usize, usize)> + Clone) -> Self {
        Self { neighbours: Lists::grouped(nodes, edges.flat_map(|(a, b)| [(a, b), (b, a)])) }
    }

    pub fn len(&self) -> usize {
        self.neighbours.len()
    }

    pub fn walker(&self) -> Walker<'_> {
        Walker { graph: self, marks: Marks::default() }
    }

    /// A breadth-first tree from node 0, parents first.
    pub(super) fn spanning_tree(&self) -> Vec<Visit> {
        let mut marks = Marks::default();
        marks.walk(self, &[0], Hops::MAX);
        marks.visits
    }

    /// For each node, the steps to the nearest source and that source.
    pub fn nearest(&self, sources: &[usize]) -> Vec<(Hops, usize)> {
        let mut nearest: Vec<_> = (0..self.len()).map(|node| (Hops::MAX, node)).collect();
        for visit in self.walker().walk(sources, Hops::MAX) {
            nearest[visit.node] = (visit.steps, nearest[visit.parent].1);
        }
        nearest
    }

    /// A shortest path between the two nearest of some distinct nodes, if there are two.
    pub fn shortest_link(&self, sources: &[usize]) -> Option<Vec<usize>> {
        // The path crosses the border between the nodes that are nearest to its two ends.
        let nearest = self.nearest(sources);
        let edges = (0..self.len()).flat_map(|a| self.neighbours[a].iter().map(move |&b| [a, b]));
        let borders = edges.filter(|&[a, b]| !sources.is_empty() && nearest[a].1 != nearest[b].1);
        let [a, b] =
            borders.min_by_key(|ends| ends.map(|end| nearest[end].0).iter().sum::<Hops>())?;
        let back = |from: usize| {
            std::iter::successors(Some(from), |&node| {
                let (steps, source) = nearest[node];
                let parent = (steps.checked_sub(1)?, source);
                self.neighbours[node].iter().copied().find(|&next| nearest[next] == parent)
            })
        };
        let mut path: Vec<usize> = back(a).collect();
        path.reverse();
        path.extend(back(b));
        Some(path)
    }

    /// Some of `candidates`, the earlier ones first, of which no two are within `radius` steps.
    pub(super) fn spread(
        &self,
        candidates: impl Iterator<Item = usize>,
        radius: u64,
    ) -> Vec<usize> {
        // How many steps each node could still go towards being free, and one more.
        let mut shadow = vec![0_u64; self.len()];
        let mut picked = Vec::new();
        let mut queue = std::collections::VecDeque::new();
        for candidate in candidates {
            if shadow[candidate] == 0 {
                picked.push(candidate);
                queue.push_back((candidate, radius + 1));
            }
            while let Some((node, depth)) = queue.pop_front() {
                if depth > shadow[node] {
                    shadow[node] = depth;
                    queue.extend(self.neighbours[node].iter().map(|&next| (next, depth - 1)));
                }
            }
        }
        picked
    }
}

impl Marks {
    /// The nodes within `radius` steps of the sources, the nearest first.
    pub fn walk(&mut self, graph: &Graph, sources: &[usize], radius: Hops) -> &[Visit] {
        self.is_found.resize(graph.len(), false);
        self.visits.drain(..).for_each(|visit| self.is_found[visit.node] = false);
        sources.iter().for_each(|&node| self.find(Visit { node, parent: node, steps: 0 }));
        let mut next = 0;
        while let Some(&Visit { node: parent, steps, .. }) =
            self.visits.get(next).filter(|visit| visit.steps < radius)
        {
            graph.neighbours[parent]
                .iter()
                .for_each(|&node| self.find(Visit { node, parent, steps: steps + 1 }));
            next += 1;
        }
        &self.visits
    }

    fn find(&mut self, visit: Visit) {
        if !std::mem::replace(&mut self.is_found[visit.node], true) {
            self.visits.push(visit);
        }
    }
}

impl Walker<'_> {
    /// As [`Marks::walk`].
    pub fn walk(&mut self, sources: &[usize], radius: Hops) -> &[Visit] {
        self.marks.walk(self.graph, sources, radius)
    }

    pub fn ball(&mut self, centre: usize, radius: Hops) -> impl ExactSizeIterator<Item = usize> {
        self.walk(&[centre], radius).iter().map(|visit| visit.node)
    }
}
