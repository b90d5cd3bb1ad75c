//! The farthest point of the boundary that one guard can cover from a given one.
//!
//! Whoever sees both ends of a segment of the boundary sees all of it. So the covering region of a
//! chain shrinks from vertex to vertex, until some vertex is seen by none of it. The farthest point
//! then lies on the edge before that vertex, and some corner of the region sees it.
//!
//! A long *arc*, a chain that turns left by less than a right angle, is passed at once. Whoever sees its
//! first and its last edge lies behind none of its edges: else the way to one of its ends would cross it.
//! And whoever sees both ends of a chain and lies behind none of its edges sees all of it.
//!
//! # Runtime
//! O(n) for each vertex that is passed outside an arc, and O(n log n) for the last arc.
//!
//! # References
//! Contiguous Boundary Guarding (arXiv 2412.15053), Lemmas 2 to 4.

use std::cmp::Ordering::{Greater, Less};

use super::walls::is_between;
use super::{Line, Pieces, SimplePolygon, Site};
use crate::geometry::{Number, Point, Turn};

/// An arc with fewer edges is passed vertex by vertex.
const LONG_ARC: usize = 4;

/// For each vertex, whether the ring turns left there and keeps the signs of its direction.
pub(super) fn arcs(ring: &[Point]) -> Vec<bool> {
    let signs = |from: &Point, to: &Point| (from.x.cmp(&to.x), from.y.cmp(&to.y));
    let is_inside = |vertex: usize| {
        let [a, b, c] = [ring.len() - 1, 0, 1].map(|step| &ring[(vertex + step) % ring.len()]);
        signs(a, b) == signs(b, c) && Turn::of(a, b, c) == Turn::Left
    };
    (0..ring.len()).map(is_inside).collect()
}

/// A guard, and how far along the boundary it covers from some start.
#[derive(Debug, Clone)]
pub(crate) struct Step {
    pub guard: Point,
    pub length: Number,
}

impl SimplePolygon {
    /// The farthest position up to which one guard covers the boundary counter-clockwise from `from`,
    /// at most once round, and that guard.
    pub fn farthest(&self, from: &Number) -> (Number, Point) {
        let Step { guard, length } = self.step(from);
        (from + length, guard)
    }

    /// As [`Self::farthest`], clockwise. This triangulates the polygon's mirror image first.
    pub fn farthest_back(&self, from: &Number) -> (Number, Point) {
        // In the mirror, the position p is the index of its first vertex less p.
        let (mirrored, first) = self.polygon.mirrored();
        let Step { guard, length } =
            Self::triangulated(mirrored).step(&(Number::of_count(first) - from));
        (from - length, Point::new(-&guard.x, guard.y))
    }

    pub(crate) fn step(&self, from: &Number) -> Step {
        let first = self.polygon.edge_at(from);
        // The region covers `passed` edges. It is known that no guard covers `too_many`.
        let mut region = self.view_from_boundary(from);
        let mut passed = 0;
        let mut too_many = 2 * self.len();
        while passed < self.len() {
            let edge = (first + passed) % self.len();
            let most = ((too_many - passed) / 2).min(self.len() - passed);
            let inner = (1..most).take_while(|step| self.is_in_arc[(edge + step) % self.len()]);
            let edges = Some(1 + inner.count()).filter(|&edges| edges >= LONG_ARC).unwrap_or(1);
            let narrower = self.beyond_arc(&region, edge, edges);
            if !narrower.is_empty() {
                region = narrower;
                passed += edges;
            } else if edges > 1 {
                too_many = passed + edges;
            } else {
                let (share, guard) = self.greatest_share(&region, edge);
                let length = from.floor() + Number::of_count(passed) + share - from;
                return Step { guard, length };
            }
        }
        let guard = region.corners().next().map(|(_, guard)| guard.to_point());
        Step { guard: guard.unwrap_or_default(), length: self.perimeter() }
    }

    /// The part of a region that sees an arc of `edges` edges from `first` on, if all of it sees the start.
    fn beyond_arc(&self, region: &Pieces, first: usize, edges: usize) -> Pieces {
        let seeing_end = |region: &Pieces, edge: usize| {
            self.narrowed(region, self.site(edge + 1), self.rooms.at_edge[edge % self.len()])
        };
        let region = seeing_end(region, first + edges - 1);
        if edges == 1 { region } else { seeing_end(&seeing_end(&region, first), first + edges - 2) }
    }

    /// The greatest share of an edge that a corner of a region sees, and that corner.
    fn greatest_share(&self, region: &Pieces, edge: usize) -> (Number, Point) {
        let line = Line::through(self.site(edge), self.site(edge + 1));
        let mut end = self.site(edge).clone();
        let mut best = None;
        for (home, guard) in region.corners() {
            let limit =
                (line.side(guard) == Greater).then(|| self.limit_of_sight(guard, home, edge));
            if let Some(limit) = limit.flatten().filter(|limit| limit.side(&end) == Less) {
                end = limit.meet(&line);
                best = Some((guard, limit));
            }
        }
        let Some((guard, limit)) = best else {
            let any = region.corners().next().map(|(_, guard)| guard.to_point());
            return (Number::ZERO, any.unwrap_or_default());
        };
        (limit.share(self.site(edge), self.site(edge + 1)), guard.to_point())
    }

    /// The ray up to which a guard sees an edge, if it faces the edge and sees its start. The ray passes
    /// the first left end of a door between them. `None` if the guard sees the start alone.
    fn limit_of_sight(&self, guard: &Site, home: usize, edge: usize) -> Option<Line> {
        let mut limit = Line::through(guard, self.site(edge + 1));
        let mut near = home;
        let mut far = self.rooms.at_edge[edge];
        while near != far {
            let (own_depth, own) = self.rooms.ways_out[near];
            let (other_depth, other) = self.rooms.ways_out[far];
            let [right, left] = if own_depth >= other_depth {
                near = own.beyond;
                own.ends
            } else {
                far = other.beyond;
                [other.ends[1], other.ends[0]]
            };
            if limit.side(self.site(left)) == Less && !self.holds([right, left], guard) {
                limit = Line::through(guard, self.site(left));
                if limit.side(self.site(edge)) != Less {
                    return None;
                }
            }
        }
        Some(limit)
    }

    /// Whether a point lies on the segment between two vertices.
    fn holds(&self, ends: [usize; 2], site: &Site) -> bool {
        let [a, b] = ends.map(|end| &self.polygon.outer()[end]);
        Line::through(self.site(ends[0]), self.site(ends[1])).side(site).is_eq()
            && is_between(&site.to_point(), a, b)
    }
}
