//! The plane sweep that validates a polygon.
//!
//! A line moves through the points in their order, so a vertical edge counts as tilted slightly.
//! Three things are checked. Edges meet only at their ends, or where a corner of one loop
//! touches an edge of another. Along the line, edges with the
//! interior above and edges with it below alternate, which puts every hole in its place. And no
//! cycle of loops touch each other, which keeps the interior connected.
//!
//! # References
//! Shamos, Hoey: Geometric Intersection Problems (1976).

use std::cmp::Ordering;

use super::line::Line;
use super::rings::Loop;
use super::{PolygonError, Ring};
use crate::geometry::{Point, Turn, order};
use crate::partition::Partition;

/// An edge from its lesser to its greater end, ordered by height on the sweep line.
#[derive(Clone, Copy)]
pub(super) struct Edge<'a> {
    pub start: &'a Point,
    pub end: &'a Point,
    pub interior_above: bool,
    pub owner: usize,
}

impl Edge<'_> {
    #[inline]
    fn side_of(&self, point: &Point) -> Turn {
        if self.is_level() {
            Turn::of_sign(point.y.cmp(&self.start.y))
        } else {
            Turn::of(self.start, self.end, point)
        }
    }

    fn is_level(&self) -> bool {
        self.start.y == self.end.y
    }

    fn separates(&self, other: &Self) -> bool {
        let sides = (self.side_of(other.start), self.side_of(other.end));
        matches!(sides, (Turn::Left, Turn::Right) | (Turn::Right, Turn::Left))
    }

    /// The point at which the two edges cross in their interiors.
    fn crossing(&self, other: &Self) -> Option<Point> {
        if (self.is_level() && other.is_level()) || !self.separates(other) || !other.separates(self)
        {
            return None;
        }
        let (u, v) = (self.end - self.start, other.end - other.start);
        let along = (other.start - self.start).cross(&v).checked_div(&u.cross(&v))?;
        Some(self.start + &u.scaled(&along))
    }

    /// Where this edge lies with respect to one that started no later.
    fn height_over(&self, earlier: &Self) -> Ordering {
        let height = |point| earlier.side_of(point).cmp(&Turn::Straight);
        height(self.start).then_with(|| height(self.end))
    }
}

impl Ord for Edge<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        if self.is_level() && other.is_level() {
            self.start.y.cmp(&other.start.y)
        } else if self.start < other.start {
            other.height_over(self).reverse()
        } else {
            self.height_over(other)
        }
    }
}

impl PartialOrd for Edge<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Edge<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Edge<'_> {}

/// A vertex with its two edges.
pub(super) struct Corner<'a> {
    pub at: &'a Point,
    pub edges: [Edge<'a>; 2],
}

pub(super) fn sorted_corners<'a>(loops: impl Iterator<Item = &'a [Point]>) -> Vec<Corner<'a>> {
    let loops: Vec<&[Point]> = loops.collect();
    let places = loops.iter().enumerate();
    let places: Vec<(usize, usize)> =
        places.flat_map(|(owner, points)| (0..points.len()).map(move |at| (owner, at))).collect();
    let corner = |position: usize| {
        let (owner, index) = places[position];
        let points = loops[owner];
        let edge = |a: &'a Point, b: &'a Point| {
            let interior_above = a < b;
            let [start, end] = if interior_above { [a, b] } else { [b, a] };
            Edge { start, end, interior_above, owner }
        };
        let at = &points[index];
        let before = &points[index.checked_sub(1).unwrap_or(points.len() - 1)];
        let after = points.get(index + 1).unwrap_or(&points[0]);
        Corner { at, edges: [edge(before, at), edge(at, after)] }
    };
    order::of_points(loops.iter().copied().flatten()).into_iter().map(corner).collect()
}

pub(super) fn check(loops: &[Loop]) -> Result<(), PolygonError> {
    let meet = |a: &Edge, b: &Edge, at: Point| match (loops[a.owner].ring, loops[b.owner].ring) {
        (a, b) if a == b => PolygonError::SelfIntersection(a, at),
        (a, b) => PolygonError::Intersection(a.min(b), a.max(b), at),
    };
    let mut line = Line::<Edge>::new();
    let mut touching = Partition::new(loops.len());
    // An intersection further on is often the cause of these two faults, so it is reported first.
    let mut misplaced = None;
    let mut cut = None;
    let mut stack = Vec::new();
    for corners in
        sorted_corners(loops.iter().map(|simple| &simple.points[..])).chunk_by(|a, b| a.at == b.at)
    {
        let (at, here) = (corners[0].at, corners[0].edges[0]);
        for other in &corners[1..] {
            if !touching.merge(here.owner, other.edges[0].owner) {
                cut.get_or_insert(PolygonError::Disconnected(at.clone()));
            }
        }
        let mut touch = None;
        let mut cursor = line.seek(|edge| edge.side_of(at) == Turn::Left);
        stack.clear();
        while let Some(edge) = cursor.above().filter(|edge| edge.side_of(at) == Turn::Straight) {
            // An edge that the corner touches goes on from here as a new one.
            if edge.end != at {
                let contact = meet(&here, &edge, at.clone());
                if corners.iter().any(|corner| corner.edges[0].owner == edge.owner)
                    || !stack.is_empty()
                {
                    return Err(contact);
                }
                if !touching.merge(here.owner, edge.owner) {
                    cut.get_or_insert(PolygonError::Disconnected(at.clone()));
                }
                touch = Some(contact);
                stack.push(Edge { start: at, ..edge });
            }
            cursor.remove();
        }
        let below = cursor.below();
        let above = cursor.above();
        stack.extend(corners.iter().flat_map(|corner| corner.edges).filter(|edge| edge.end != at));
        stack.sort_unstable();
        if let Some([a, b]) = stack.array_windows().find(|[a, b]| a == b) {
            return Err(meet(a, b, at.clone()));
        }
        cursor.insert(&stack);
        let mut interior = below.is_some_and(|edge| edge.interior_above);
        for edge in &stack {
            if edge.interior_above == interior {
                // A corner that passes through an edge does not touch it.
                touch.clone().map_or(Ok(()), Err)?;
                misplaced.get_or_insert(match loops[edge.owner].ring {
                    Ring::Outer => PolygonError::SelfIntersection(Ring::Outer, at.clone()),
                    hole @ Ring::Hole(_) => PolygonError::Misplaced(hole, at.clone()),
                });
            }
            interior = edge.interior_above;
        }
        let neighbours =
            [(below, stack.first().copied().or(above)), (stack.last().copied(), above)];
        for (lower, upper) in neighbours.into_iter().filter_map(|(a, b)| a.zip(b)) {
            if let Some(point) = lower.crossing(&upper) {
                return Err(meet(&lower, &upper, point));
            }
        }
    }
    misplaced.or(cut).map_or(Ok(()), Err)
}
