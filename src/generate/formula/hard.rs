//! Planar formulas that are hard for resolution, and so for SAT solvers, though counting settles them.
//!
//! Both kinds ask for a perfect matching in a planar graph of degree at most 3.
//!
//! # References
//! Tseitin: On the Complexity of Derivation in Propositional Calculus (1968). Dantchev, Riis: "Planar"
//! Tautologies Hard for Resolution (2001). Alekhnovich: Mutilated Chessboard Problem is Exponentially Hard
//! for Resolution (2004).
//!
//! # Runtime
//! O(n log n).

use rand::RngExt;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use super::Clause;
use crate::formula::{Assignment, Variable};
use crate::lists::Lists;

/// Padding can add any number of edges from this on.
const LEAST_PADDING: usize = 4;

/// Variables and clauses are shuffled in blocks of these sizes, so that a large formula keeps its neighbours
/// near each other in memory.
const VARIABLES_A_BLOCK: usize = 4096;
const CLAUSES_A_BLOCK: usize = 4 * VARIABLES_A_BLOCK;

/// The variables of the smallest members, with their padding.
pub(super) const FEWEST_FOR_PARITY: u32 = 6;
pub(super) const FEWEST_FOR_BOARD: u32 = 32;

#[derive(Clone, Copy)]
struct Edge {
    ends: [usize; 2],
    /// Whether it belongs to the matching, which is perfect if any is.
    is_matched: bool,
}

#[derive(Default)]
pub(super) struct Graph {
    nodes: usize,
    edges: Vec<Edge>,
}

impl Graph {
    /// The Tseitin formula of the largest patch that fits: an odd number of the edges at each node is true.
    /// That is possible exactly if the number of nodes is even.
    pub fn parity(edges: usize, is_satisfiable: bool) -> Self {
        let fits = |graph: &Self| graph.edges.len() + LEAST_PADDING <= edges;
        let sizes: Vec<usize> =
            (2 + usize::from(!is_satisfiable)..edges / 2 + 4).step_by(2).collect();
        let too_large = sizes.partition_point(|&nodes| fits(&Self::honeycomb(nodes)));
        sizes[..too_large]
            .iter()
            .rev()
            .map(|&nodes| Self::honeycomb(nodes))
            .find(fits)
            .unwrap_or_default()
    }

    /// A patch of the hexagonal lattice, as a brick wall, with a triangle for each node of degree 3.
    fn honeycomb(nodes: usize) -> Self {
        // The rows run to and fro, so the nodes form a path in their order.
        let width = 2 * (nodes / 2).isqrt() + 2;
        let mut graph = Self { nodes, edges: Vec::new() };
        for node in 1..nodes {
            graph.link(node - 1, node, node % 2 == 1);
            let along = node % width;
            if node > width && along > 0 && along.is_multiple_of(2) {
                graph.link(node - 2 * along - 1, node, false);
            }
        }
        for (node, star) in graph.stars().iter().enumerate().filter(|(_, star)| star.len() == 3) {
            let corners = [node, graph.add_node(), graph.add_node()];
            for (at, &edge) in star.iter().enumerate() {
                graph.move_end(edge, node, corners[at]);
                graph.link(
                    corners[(at + 1) % 3],
                    corners[(at + 2) % 3],
                    graph.edges[edge].is_matched,
                );
            }
        }
        graph
    }

    /// The dominoes of the largest board that fits, without two corners: opposite ones, which have one
    /// colour, or else two neighbouring ones.
    pub fn board(edges: usize, is_satisfiable: bool) -> Self {
        let count = |[width, height]: [usize; 2]| {
            2 * width * height - width - height - 4 + 2 * (width - 2) * (height - 2)
        };
        let sizes = (2..).flat_map(|half| [[2 * half, 2 * half], [2 * half, 2 * half + 2]]);
        let [width, height] =
            sizes.take_while(|&size| count(size) + LEAST_PADDING <= edges).last().unwrap_or([4, 4]);
        let cut = [0, if is_satisfiable { width - 1 } else { width * height - 1 }];
        let node = |square: usize| {
            (!cut.contains(&square)).then(|| square - cut.iter().filter(|&&it| it < square).count())
        };

        let mut graph = Self { nodes: width * height - 2, edges: Vec::new() };
        for square in 0..width * height {
            let (x, y) = (square % width, square / width);
            let right = (x + 1 < width).then(|| (square + 1, (x % 2 == 0) == (y > 0)));
            for (next, is_matched) in
                right.into_iter().chain((y + 1 < height).then_some((square + width, false)))
            {
                if let Some((a, b)) = node(square).zip(node(next)) {
                    graph.link(a, b, is_matched);
                }
            }
        }

        // A clause has at most three literals, so an inner square becomes a path of three nodes. The first
        // keeps the edges down and left, and the last takes those right and up.
        for (first, star) in graph.stars().iter().enumerate().filter(|(_, star)| star.len() == 4) {
            let [middle, last] = [graph.add_node(), graph.add_node()];
            star[2..].iter().for_each(|&edge| graph.move_end(edge, first, last));
            let is_last_matched = star[2..].iter().any(|&edge| graph.edges[edge].is_matched);
            graph.link(first, middle, is_last_matched);
            graph.link(middle, last, !is_last_matched);
        }
        graph
    }

    fn add_node(&mut self) -> usize {
        self.nodes += 1;
        self.nodes - 1
    }

    fn link(&mut self, a: usize, b: usize, is_matched: bool) {
        self.edges.push(Edge { ends: [a, b], is_matched });
    }

    fn move_end(&mut self, edge: usize, from: usize, to: usize) {
        self.edges[edge].ends.iter_mut().filter(|end| **end == from).for_each(|end| *end = to);
    }

    /// The edges at each node, in order.
    fn stars(&self) -> Lists<usize> {
        let edges = self.edges.iter().enumerate();
        Lists::grouped(
            self.nodes,
            edges.flat_map(|(index, edge)| edge.ends.map(|end| (end, index))),
        )
    }

    /// Adds edges, in ways that change neither the answer nor the balance of a bipartite graph.
    fn pad(&mut self, edges: usize, rng: &mut ChaCha8Rng) {
        // A square on a bridge has five edges.
        if (edges - self.edges.len()) % 2 == 1 {
            let anchor = self.stars().iter().position(|star| star.len() < 3).unwrap_or(0);
            let square = [(); 4].map(|()| self.add_node());
            self.link(anchor, square[0], false);
            (0..4).for_each(|at| self.link(square[at], square[(at + 1) % 4], at % 2 == 0));
        }
        // An edge becomes a path of three.
        while self.edges.len() < edges {
            let index = rng.random_range(0..self.edges.len());
            let Edge { ends: [_, far], is_matched } = self.edges[index];
            let [a, b] = [self.add_node(), self.add_node()];
            self.edges[index].ends[1] = a;
            self.link(a, b, !is_matched);
            self.link(b, far, is_matched);
        }
    }

    /// Its formula with exactly this many variables, numbered at random, and the matching as an assignment.
    pub fn into_clauses(
        mut self,
        variables: usize,
        rng: &mut ChaCha8Rng,
    ) -> (Vec<Clause>, Assignment) {
        self.pad(variables, rng);
        self.edges.chunks_mut(VARIABLES_A_BLOCK).for_each(|block| block.shuffle(rng));
        let literal = |edge: usize, sign| Variable::from_index(edge).literal(sign);
        let mut clauses: Vec<Clause> = Vec::new();
        for star in self.stars().iter() {
            clauses.push(star.iter().map(|&edge| literal(edge, true)).collect());
            for (at, &edge) in star.iter().enumerate() {
                clauses.extend(
                    star[..at]
                        .iter()
                        .map(|&other| vec![literal(other, false), literal(edge, false)]),
                );
            }
        }
        clauses.chunks_mut(CLAUSES_A_BLOCK).for_each(|block| block.shuffle(rng));
        (clauses, self.edges.iter().map(|edge| edge.is_matched).collect())
    }
}
