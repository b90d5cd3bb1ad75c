//! Formulas that ask for a perfect matching.
//!
//! Each variable is an edge of a graph. Each node has a positive clause of its edges, and a negative clause
//! for each two of them, so exactly one edge at each node is true.

use super::{Cnf, Literal};
use crate::lists::Lists;
use crate::partition::Partition;

/// The graph of such a formula.
pub(crate) struct MatchingGraph {
    nodes: usize,
    /// The ends of each variable's edge.
    edges: Vec<[usize; 2]>,
}

impl MatchingGraph {
    /// `None` if the formula is of another kind.
    pub fn of(cnf: &Cnf) -> Option<Self> {
        let variables = |clause: &[Literal]| {
            let mut all: Vec<usize> = clause.iter().map(|it| it.variable().index()).collect();
            all.sort_unstable();
            all
        };
        let with_sign = |sign: bool| {
            cnf.clauses()
                .filter(move |clause| clause.iter().all(|it| it.is_positive() == sign))
                .map(variables)
        };
        let stars: Lists<usize> = with_sign(true).collect();
        let exclusions: Vec<[usize; 2]> =
            with_sign(false).map(|pair| pair.try_into().ok()).collect::<Option<_>>()?;
        let is_small = stars.iter().all(|star| (1..=3).contains(&star.len()));
        if !is_small
            || stars.len() + exclusions.len() != cnf.clauses().len()
            || cnf.variable_count() > cnf.literal_count()
        {
            return None;
        }

        let mut pairs = Vec::new();
        for star in stars.iter() {
            for (at, &edge) in star.iter().enumerate() {
                pairs.extend(star[..at].iter().map(|&other| [other, edge]));
            }
        }
        let [pairs, exclusions] = [pairs, exclusions].map(|mut all| {
            all.sort_unstable();
            all.dedup();
            all
        });
        let ends = stars.transposed(cnf.variable_count());
        let edges = ends.iter().map(|ends| ends.try_into().ok()).collect::<Option<_>>()?;
        (pairs == exclusions).then_some(Self { nodes: stars.len(), edges })
    }

    /// For a connected bipartite graph, how many more nodes one side has than the other.
    pub fn imbalance(&self) -> Option<usize> {
        // Item 2v stands for "v is black", and 2v + 1 for "v is white".
        let mut alike = Partition::new(2 * self.nodes);
        for &[a, b] in &self.edges {
            alike.merge(2 * a, 2 * b + 1);
            alike.merge(2 * a + 1, 2 * b);
        }
        let [black, white] = [0, 1].map(|colour| {
            (0..self.nodes).filter(|node| alike.find(2 * node + colour) == alike.find(0)).count()
        });
        (black + white == self.nodes)
            .then(|| black.abs_diff(white))
            .filter(|_| self.nodes == 0 || alike.find(0) != alike.find(1))
    }

    /// Whether counting alone shows that there is no perfect matching.
    pub fn is_refuted_by_counting(&self) -> bool {
        self.nodes % 2 == 1 || self.imbalance().is_some_and(|excess| excess > 0)
    }
}
