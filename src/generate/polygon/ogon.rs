//! Grid n-ogons: simple orthogonal polygons on an n/2 × n/2 grid, with one edge on each line.
//!
//! Each step inserts a new row and a new column, and cuts or pastes a rectangle that stands on an edge and
//! ends at one of its vertices. Coordinates stay far apart until the end, so a new line needs no renumbering.
//! The steps are those of the paper. Its choice among them is by grid cell, and here it is by vertex.
//!
//! # References
//! Tomás, Bajuelos: Quadratic-Time Linear-Space Algorithms for Generating Orthogonal Polygons with a Given
//! Number of Vertices (2004).
//!
//! # Runtime
//! A few queries of an R-tree for each step. A large ring draws many vertices at once, and visits them in
//! Z-order, so that successive queries stay in the same part of the tree.

use clap::{Args, ValueEnum};
use rand::RngExt;
use rand_chacha::ChaCha8Rng;
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree, RTreeObject};
use rustc_hash::FxHashSet;
use serde::Serialize;

use super::{Dot, finished};
use crate::generate::{GenerateError, check_classes, require, seeded, sized};
use crate::geometry::{Class, Polygon};

/// The side of the first square, and a bound on all coordinates, within which floats are exact.
const SIDE: i64 = 1 << 44;
const RANGE: i64 = 1 << 52;

/// A rectangle that meets the boundary is made flatter this often, before another vertex is tried.
const FLATTENINGS: u32 = 4;

/// From this size on, a ring draws one in so many of its vertices at once.
const LARGE_RING: usize = 1000;
const VERTICES_A_DRAW: usize = 2;

/// The tree is built anew once it has one edge that is gone for so many others.
const STALE_SHARE: usize = 4;

/// How a grid n-ogon gains two vertices.
#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum OgonMethod {
    /// Cut a rectangle off at a vertex
    InflateCut,
    /// Glue a rectangle to the horizontal edge at a convex vertex
    InflatePaste,
}

/// An orthogonal polygon with one edge on each grid line, by inflate-cut or inflate-paste
#[derive(Debug, Clone, PartialEq, Eq, Args, Serialize)]
#[command(
    after_help = "Example: guardlab generate ogon --vertices 100 --method inflate-cut -o ogon.pol"
)]
#[non_exhaustive]
pub struct OgonSpec {
    /// The number of vertices, which is even
    #[arg(long, value_name = "N")]
    pub vertices: u32,
    /// The method
    #[arg(long, default_value = "inflate-paste")]
    pub method: OgonMethod,
}

/// The box of an edge, with its two vertices.
type Edge = GeomWithData<Rectangle<[f64; 2]>, [usize; 2]>;

/// A counter-clockwise ring that can change.
struct Ring {
    dots: Vec<Dot>,
    /// The vertices before and after each.
    links: Vec<[usize; 2]>,
    /// Also edges that are gone, since removing them would take longest of all.
    edges: RTree<Edge>,
    /// The lines that hold an edge, by axis and coordinate.
    lines: FxHashSet<(usize, i64)>,
}

#[expect(clippy::cast_precision_loss, reason = "exact within RANGE")]
fn corners(a: Dot, b: Dot) -> AABB<[f64; 2]> {
    AABB::from_corners(a.map(|it| it as f64), b.map(|it| it as f64))
}

impl Ring {
    fn square() -> Self {
        let dots = vec![[0, 0], [SIDE, 0], [SIDE, SIDE], [0, SIDE]];
        let mut ring = Self {
            links: (0..4).map(|at| [(at + 3) % 4, (at + 1) % 4]).collect(),
            edges: RTree::new(),
            lines: [(0, 0), (0, SIDE), (1, 0), (1, SIDE)].into_iter().collect(),
            dots,
        };
        ring.index_edges();
        ring
    }

    fn edge(&self, ends: [usize; 2]) -> Edge {
        Edge::new(corners(self.dots[ends[0]], self.dots[ends[1]]).into(), ends)
    }

    fn is_current(&self, edge: &Edge) -> bool {
        let [from, to] = edge.data;
        self.links[from].contains(&to) && self.edge(edge.data).envelope() == edge.envelope()
    }

    fn index_edges(&mut self) {
        let all = self.links.iter().enumerate().map(|(at, links)| self.edge([at, links[1]]));
        self.edges = RTree::bulk_load(all.collect());
    }

    /// Random vertices for at most `most` steps, in Z-order.
    fn draw(&self, most: usize, rng: &mut ChaCha8Rng) -> Vec<usize> {
        let size = self.dots.len();
        let count = if size < LARGE_RING { 1 } else { most.min(size / VERTICES_A_DRAW) };
        let mut vertices: Vec<usize> = (0..count).map(|_| rng.random_range(0..size)).collect();
        // The axis whose coordinates differ in the highest bit decides.
        vertices.sort_unstable_by(|&a, &b| {
            let [a, b] = [a, b].map(|vertex| self.dots[vertex].map(|it| it + RANGE));
            let [x_bits, y_bits] = [0, 1].map(|axis| (a[axis] ^ b[axis]).leading_zeros());
            let axis = usize::from(y_bits < x_bits);
            a[axis].cmp(&b[axis])
        });
        vertices
    }

    /// Tries one step at a vertex, along its edge before it (`side` 0) or after it.
    fn step(&mut self, vertex: usize, method: OgonMethod, rng: &mut ChaCha8Rng) -> Option<()> {
        let side = rng.random_range(0..2_usize);
        let [far, other] = [side, 1 - side].map(|side| self.links[vertex][side]);
        let [at, end, back] = [vertex, far, other].map(|index| self.dots[index]);
        let along = usize::from(at[0] == end[0]);
        let across = 1 - along;
        let span = end[along] - at[along];

        // The interior lies to the left of the ring.
        let inward = span.signum() * if (along == 0) == (side == 1) { 1 } else { -1 };
        let is_convex = (back[across] - at[across]).signum() == inward;
        let sign = match method {
            OgonMethod::InflateCut => inward,
            OgonMethod::InflatePaste => (along == 0 && is_convex).then_some(-inward)?,
        };
        // A pasted rectangle may overhang the far end of its edge, if that is convex too.
        let beyond = self.dots[self.links[far][side]];
        let may_overhang =
            method == OgonMethod::InflatePaste && (beyond[across] - end[across]).signum() == inward;
        let longest = if may_overhang { (2 * span.abs()).min(RANGE) } else { span.abs() };
        let length = (longest > 1).then(|| rng.random_range(1..longest))?;
        let mut foot = at;
        foot[along] += span.signum() * length;
        let tallest =
            rng.random_range(1..=2 * span.abs().max((back[across] - at[across]).abs()).min(SIDE));
        let raised = |mut dot: Dot, height: i64| {
            dot[across] += sign * height;
            dot
        };
        // A free rectangle meets only the two edges at its vertex, and the next one if it overhangs.
        let own_edges = 2 + usize::from(length > span.abs());
        let is_free = |&height: &i64| {
            let top = raised(foot, height);
            top.iter().all(|it| it.abs() < RANGE)
                && self
                    .edges
                    .locate_in_envelope_intersecting(&corners(at, top))
                    .filter(|edge| self.is_current(edge))
                    .nth(own_edges)
                    .is_none()
        };
        let height = (0..FLATTENINGS)
            .map(|turn| tallest >> (2 * turn))
            .filter(|&it| it > 0)
            .find(is_free)?;
        let [moved, top] = [at, foot].map(|dot| raised(dot, height));
        let lines = [(along, top[along]), (across, top[across])];
        lines.iter().all(|line| !self.lines.contains(line)).then(|| self.lines.extend(lines))?;

        self.dots[vertex] = moved;
        let chain = [vertex, self.dots.len(), self.dots.len() + 1, far];
        self.dots.extend([top, foot]);
        self.links.extend([[0; 2]; 2]);
        for pair in chain.windows(2) {
            self.links[pair[0]][side] = pair[1];
            self.links[pair[1]][1 - side] = pair[0];
            self.edges.insert(self.edge([pair[0], pair[1]]));
        }
        self.edges.insert(self.edge([other, vertex]));
        if STALE_SHARE * (self.edges.size() - self.dots.len()) > self.dots.len() {
            self.index_edges();
        }
        Some(())
    }

    /// The vertices in order, with each coordinate replaced by its rank, from 1.
    fn ranked(&self) -> Vec<Dot> {
        let order =
            std::iter::successors(Some(0), |&at| Some(self.links[at][1])).take(self.dots.len());
        let mut ring: Vec<Dot> = order.map(|at| self.dots[at]).collect();
        for axis in 0..2 {
            let mut sorted: Vec<(i64, usize)> = ring.iter().map(|dot| dot[axis]).zip(0..).collect();
            sorted.sort_unstable();
            for (rank, edge) in (1..).zip(sorted.chunks(2)) {
                edge.iter().for_each(|&(_, at)| ring[at][axis] = rank);
            }
        }
        ring
    }
}

impl OgonSpec {
    /// Polygons with this many vertices.
    pub fn new(vertices: u32, method: OgonMethod) -> Self {
        Self { vertices, method }
    }

    /// The polygon of a seed.
    ///
    /// # Errors
    /// If the number of vertices is odd or out of range.
    pub fn generate(&self, seed: u64) -> Result<Polygon, GenerateError> {
        sized("vertices", self.vertices, 4, 1)?;
        require(self.vertices.is_multiple_of(2), || {
            "an orthogonal polygon has an even number of vertices".to_owned()
        })?;
        let rng = &mut seeded(seed);
        let mut ring = Ring::square();
        while ring.dots.len() < self.vertices as usize {
            for vertex in ring.draw((self.vertices as usize - ring.dots.len()) / 2, rng) {
                ring.step(vertex, self.method, rng);
            }
        }
        let polygon = finished(ring.ranked(), self.vertices)?;
        check_classes(&polygon, [Class::Orthogonal])?;
        if polygon.has_aligned_edges() {
            Err(GenerateError::defect("two edges share a line"))
        } else {
            Ok(polygon)
        }
    }
}
