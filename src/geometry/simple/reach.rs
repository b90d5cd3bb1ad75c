//! The farthest point of the boundary that one guard can cover from a given one.
//!
//! Whoever sees both ends of a segment of the boundary sees all of it. So the covering region of a
//! chain shrinks from vertex to vertex, until some vertex is seen by none of it. The farthest point
//! then lies on the edge before that vertex, and some corner of the region sees it.
//!
//! # References
//! Contiguous Boundary Guarding (arXiv 2412.15053), Lemmas 2 to 4.

use std::cmp::Ordering::{Greater, Less};

use super::walls::is_between;
use super::{Line, SimplePolygon, Site};
use crate::geometry::{Number, Point};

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
        let (first, mut region) = (self.polygon.edge_at(from), self.view_from_boundary(from));
        for passed in 0..self.len() {
            let edge = (first + passed) % self.len();
            let narrower = self.narrowed(&region, self.site(edge + 1), self.homes[edge]);
            if narrower.is_empty() {
                let line = Line::through(self.site(edge), self.site(edge + 1));
                let shares = region.corners().map(|(home, guard)| {
                    (
                        if line.side(guard) == Greater {
                            self.share_seen(guard, home, edge)
                        } else {
                            Number::ZERO
                        },
                        guard,
                    )
                });
                if let Some((share, guard)) = shares.max_by(|a, b| a.0.cmp(&b.0)) {
                    return Step {
                        guard: guard.to_point(),
                        length: from.floor() + Number::of_count(passed) + share - from,
                    };
                }
            }
            region = narrower;
        }
        let guard = region.corners().next().map(|(_, guard)| guard.to_point());
        Step { guard: guard.unwrap_or_default(), length: self.perimeter() }
    }

    /// How much of an edge a guard sees from its start on, if the guard faces it and sees that start.
    /// The limit is the first left end of a diagonal between them.
    fn share_seen(&self, guard: &Site, home: usize, edge: usize) -> Number {
        let mut limit = Line::through(guard, self.site(edge + 1));
        let (mut near, mut far) = (home, self.homes[edge]);
        while near != far {
            let (own, other) = (&self.triangles[near], &self.triangles[far]);
            let [right, left] = if own.depth >= other.depth {
                near = own.parent;
                own.side_towards(near)
            } else {
                self.triangles[other.parent].side_towards(std::mem::replace(&mut far, other.parent))
            };
            if limit.side(self.site(left)) == Less && !self.holds([right, left], guard) {
                limit = Line::through(guard, self.site(left));
                if limit.side(self.site(edge)) != Less {
                    return Number::ZERO;
                }
            }
        }
        limit.share(self.site(edge), self.site(edge + 1))
    }

    /// Whether a point lies on the segment between two vertices.
    fn holds(&self, ends: [usize; 2], site: &Site) -> bool {
        let [a, b] = ends.map(|end| &self.polygon.outer()[end]);
        Line::through(self.site(ends[0]), self.site(ends[1])).side(site).is_eq()
            && is_between(&site.to_point(), a, b)
    }
}
