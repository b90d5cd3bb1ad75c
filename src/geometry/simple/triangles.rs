//! Triangulation. A diagonal across each trapezoid leaves a *mountain* on each edge: the vertices of
//! the trapezoids that rest on it or hang from it. A mountain is cut up from left to right.
//!
//! # References
//! Fournier, Montuno: Triangulating Simple Polygons and Equivalent Problems (1984).

use rustc_hash::FxHashMap;

use crate::geometry::{Point, Polygon, Trapezoid, Turn};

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
    let index: FxHashMap<&Point, usize> = ring.iter().zip(0..).collect();
    let (mut slopes, mut corners) = (vec![Vec::<usize>::new(); ring.len()], Vec::new());
    for Trapezoid { floor, ceiling, sides } in polygon.trapezoids() {
        for (start, peak) in [(floor[0], Turn::Right), (ceiling[1], Turn::Left)] {
            let (slope, next) = (&mut slopes[index[start]], index[sides[1]]);
            slope.extend(slope.is_empty().then(|| index[sides[0]]));
            while let [.., a, b] = slope[..]
                && Turn::of(&ring[a], &ring[b], &ring[next]) == peak
            {
                corners.push(if peak == Turn::Left { [a, b, next] } else { [a, next, b] });
                slope.pop();
            }
            slope.push(next);
        }
    }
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
