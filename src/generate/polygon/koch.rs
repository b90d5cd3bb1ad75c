//! Von Koch polygons, as in AGPLIB: a square in which an edge may become five, with a bump on its middle
//! third that is a quarter of the edge high.
//!
//! # References
//! Couto, de Rezende, de Souza: An Exact Algorithm for Minimizing Vertex Guards on Art Galleries (2011).

use clap::Args;
use rand::RngExt;
use serde::Serialize;

use super::{Dot, finished};
use crate::generate::{GenerateError, require, seeded, sized};
use crate::geometry::Polygon;

/// A random polygon may go this many levels deeper than the complete one of its size.
const EXTRA_LEVELS: u32 = 2;

/// A random von Koch polygon, as in AGPLIB
#[derive(Debug, Clone, PartialEq, Eq, Args, Serialize)]
#[command(after_help = "Example: guardlab generate koch --vertices 200 -o koch.pol")]
#[non_exhaustive]
pub struct KochSpec {
    /// The number of vertices, a multiple of 4
    #[arg(long, value_name = "N")]
    pub vertices: u32,
    /// Refine level by level, with no randomness; 20, 100, 500, … vertices then make a complete level
    #[arg(long)]
    pub complete: bool,
}

impl KochSpec {
    /// Random polygons with this many vertices.
    pub fn new(vertices: u32) -> Self {
        Self { vertices, complete: false }
    }

    /// The polygon of a seed.
    ///
    /// # Errors
    /// If the number of vertices is no multiple of 4, or out of range.
    pub fn generate(&self, seed: u64) -> Result<Polygon, GenerateError> {
        sized("vertices", self.vertices, 4, 1)?;
        require(self.vertices.is_multiple_of(4), || {
            "--vertices must be a multiple of 4".to_owned()
        })?;
        let needed = (self.vertices / 4 - 1).checked_ilog(5).map_or(0, |level| level + 1);
        let levels = needed + if self.complete { 0 } else { EXTRA_LEVELS };

        // Each level takes thirds and quarters, so this side keeps all coordinates whole.
        let side = 12_i64.pow(levels);
        let mut dots: Vec<Dot> = vec![[0, 0], [side, 0], [side, side], [0, side]];
        let mut next = vec![1, 2, 3, 0];
        // The edges that may be refined, each by its first vertex and its level.
        let mut open: std::collections::VecDeque<(usize, u32)> =
            (0..4).map(|start| (start, 0)).collect();
        let rng = &mut seeded(seed);
        while dots.len() < self.vertices as usize {
            let chosen =
                if self.complete || open.is_empty() { 0 } else { rng.random_range(0..open.len()) };
            let Some((start, level)) = open.swap_remove_front(chosen) else { break };
            let [from, to] = [dots[start], dots[next[start]]];
            let [dx, dy] = [to[0] - from[0], to[1] - from[1]];
            let point = |thirds: i64, quarters: i64| {
                [
                    from[0] + thirds * dx / 3 + quarters * dy / 4,
                    from[1] + thirds * dy / 3 - quarters * dx / 4,
                ]
            };
            let first = dots.len();
            dots.extend([point(1, 0), point(1, 1), point(2, 1), point(2, 0)]);
            next.extend([first + 1, first + 2, first + 3, next[start]]);
            next[start] = first;
            let parts = [start].into_iter().chain(first..first + 4);
            open.extend(parts.map(|start| (start, level + 1)).filter(|_| level + 1 < levels));
        }
        let order = std::iter::successors(Some(0), |&at| Some(next[at])).take(dots.len());
        finished(order.map(|at| dots[at]).collect(), self.vertices)
    }
}
