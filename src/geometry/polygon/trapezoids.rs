//! The trapezoids that vertical lines through the vertices cut out of the interior. The lines count
//! as tilted slightly, so a trapezoid between two vertices on one vertical has no width.

use std::collections::BTreeMap;
use std::ops::Bound::{Excluded, Unbounded};

use super::sweep::{Edge, sorted_corners};
use crate::geometry::Point;

pub(crate) struct Trapezoid<'a> {
    /// The edges below and above it, each from left to right.
    pub floor: [&'a Point; 2],
    pub ceiling: [&'a Point; 2],
    /// The vertices whose vertical lines bound it on the left and on the right.
    pub sides: [&'a Point; 2],
}

/// The trapezoids of the rings of a polygon.
pub(crate) fn trapezoids(rings: &[Vec<Point>]) -> Vec<Trapezoid<'_>> {
    // Each edge on the sweep line, with the vertex at which the trapezoid above it began.
    let (mut line, mut trapezoids) = (BTreeMap::<Edge, &Point>::new(), Vec::new());
    for corners in sorted_corners(rings.iter().map(Vec::as_slice)).chunk_by(|a, b| a.at == b.at) {
        let at = corners[0].at;
        let edges = || corners.iter().flat_map(|corner| corner.edges);
        let lowest = edges().filter(|edge| edge.end == at).min();
        let below = line
            .range(..lowest.unwrap_or(Edge { start: at, end: at, ..corners[0].edges[0] }))
            .next_back()
            .map(|(edge, _)| *edge);
        for floor in
            edges().filter(|edge| edge.end == at).chain(below).filter(|edge| edge.interior_above)
        {
            let Some(since) = line.insert(floor, at) else {
                continue;
            };
            let ceiling = line.range((Excluded(floor), Unbounded)).next();
            trapezoids.extend(ceiling.map(|(ceiling, _)| Trapezoid {
                floor: [floor.start, floor.end],
                ceiling: [ceiling.start, ceiling.end],
                sides: [since, at],
            }));
        }
        edges().filter(|edge| edge.end == at).for_each(|edge| _ = line.remove(&edge));
        line.extend(edges().filter(|edge| edge.start == at).map(|edge| (edge, at)));
    }
    trapezoids
}
