//! The triangles of a simple polygon, and their dual tree.

use rustc_hash::FxHashMap;

use crate::geometry::{Polygon, triangulation};

#[derive(Debug, Clone)]
pub(super) struct Triangle {
    /// Counter-clockwise.
    pub corners: [usize; 3],
    /// The triangle across the side from each corner to the next.
    pub neighbours: [Option<usize>; 3],
    pub parent: usize,
    pub depth: usize,
}

impl Triangle {
    pub fn side(&self, side: usize) -> [usize; 2] {
        [self.corners[side], self.corners[(side + 1) % 3]]
    }

    /// The side that it shares with a neighbour.
    pub fn side_towards(&self, neighbour: usize) -> [usize; 2] {
        self.side(self.neighbours.iter().position(|&other| other == Some(neighbour)).unwrap_or(0))
    }
}

/// The triangles, and the one at each edge.
pub(super) fn triangulate(polygon: &Polygon) -> (Vec<Triangle>, Vec<usize>) {
    let ring = polygon.outer();
    let corners = triangulation::triangulate(polygon.rings(), ring);
    let sides =
        |(at, [a, b, c]): (usize, &[usize; 3])| [([*a, *b], at), ([*b, *c], at), ([*c, *a], at)];
    let owner: FxHashMap<[usize; 2], usize> = corners.iter().enumerate().flat_map(sides).collect();
    let triangle = |&[a, b, c]: &[usize; 3]| Triangle {
        corners: [a, b, c],
        neighbours: [[b, a], [c, b], [a, c]].map(|side| owner.get(&side).copied()),
        parent: 0,
        depth: 0,
    };
    let mut triangles: Vec<Triangle> = corners.iter().map(triangle).collect();
    let mut pending = vec![0];
    while let Some(at) = pending.pop() {
        let Triangle { neighbours, parent, depth, .. } = triangles[at];
        for child in neighbours.into_iter().flatten().filter(|&other| other != parent) {
            (triangles[child].parent, triangles[child].depth) = (at, depth + 1);
            pending.push(child);
        }
    }
    (triangles, (0..ring.len()).map(|edge| owner[&[edge, (edge + 1) % ring.len()]]).collect())
}
