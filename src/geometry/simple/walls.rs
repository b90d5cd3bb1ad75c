//! The edges of a ring in a tree of boxes, for tests on single segments that need no triangulation.

use std::cmp::Ordering::{Equal, Greater, Less};

use super::{Line, Site};
use crate::geometry::{Axis, Bounds, BoxTree, Number, Place, Point, Polygon, Turn};

pub(crate) struct Walls<'a> {
    ring: &'a [Point],
    sites: Vec<Site>,
    boxes: BoxTree,
}

/// Whether a point of the line through `a` and `b` lies on their segment.
pub(super) fn is_between(point: &Point, a: &Point, b: &Point) -> bool {
    (a.min(b)..=a.max(b)).contains(&point)
}

impl<'a> Walls<'a> {
    pub fn new(polygon: &'a Polygon) -> Self {
        let ring = polygon.outer();
        let sites: Vec<Site> = ring.iter().map(Site::from).collect();
        let places: Vec<Place> = sites.iter().cloned().map(Place::from).collect();
        let edges = places.iter().zip(places.iter().cycle().skip(1));
        Self {
            ring,
            sites,
            boxes: BoxTree::new(edges.map(|(a, b)| Bounds::around([a, b])).enumerate()),
        }
    }

    /// The edges that may meet the box round some points, each as its two vertices.
    fn near(&self, sites: &[Site]) -> impl Iterator<Item = [usize; 2]> + use<'_> {
        let places: Vec<Place> = sites.iter().cloned().map(Place::from).collect();
        let wanted = Bounds::around(&places);
        let mut walk = self.boxes.walk(&places[0]);
        let edges = std::iter::from_fn(move || walk.next(|bounds| bounds.meets(&wanted)));
        edges.map(|edge| [edge, (edge + 1) % self.ring.len()])
    }

    /// The position of a point, if it is on the ring.
    pub fn position_of(&self, point: &Point) -> Option<Number> {
        let site = Site::from(point);
        let [edge, next] = self.near(std::slice::from_ref(&site)).find(|&[a, b]| {
            Line::through(&self.sites[a], &self.sites[b]).side(&site) == Equal
                && is_between(point, &self.ring[a], &self.ring[b])
                && *point != self.ring[b]
        })?;
        let (a, b) = (&self.ring[edge], &self.ring[next]);
        let axis = if a.x == b.x { Axis::Y } else { Axis::X };
        Some(
            Number::of_count(edge)
                + (&point[axis] - &a[axis]).checked_div(&(&b[axis] - &a[axis]))?,
        )
    }

    /// Whether the segment from a point of the ring to `eye` lies in the closed polygon: it crosses no
    /// edge, and wherever it touches the ring, it goes on inwards.
    pub fn sees(&self, eye: &Point, target: &Point) -> bool {
        let ends = [eye, target];
        let sites = [eye, target].map(Site::from);
        let sight = Line::through(&sites[0], &sites[1]);
        let is_clear = |[a, b]: [usize; 2]| {
            let sides = [a, b].map(|vertex| sight.side(&self.sites[vertex]));
            if sides[0] == Equal {
                return !is_between(&self.ring[a], eye, target)
                    || ends.iter().all(|end| self.opens_towards(a, end));
            } else if sides[1] != sides[0].reverse() {
                return true;
            }
            let edge = Line::through(&self.sites[a], &self.sites[b]);
            let sides = sites.each_ref().map(|site| edge.side(site));
            !sides.contains(&Less) || sides == [Less; 2]
        };
        eye == target || self.near(&sites).all(is_clear)
    }

    /// Whether a point lies in the closed angle of the interior at a vertex.
    fn opens_towards(&self, vertex: usize, point: &Point) -> bool {
        let count = self.ring.len();
        let [before, at, after] = [count - 1, 0, 1].map(|step| &self.ring[(vertex + step) % count]);
        let faces = [Turn::of(before, at, point), Turn::of(at, after, point)]
            .map(|turn| turn != Turn::Right);
        if Turn::of(before, at, after).cmp(&Turn::Straight) == Greater {
            faces == [true; 2]
        } else {
            faces != [false; 2]
        }
    }
}
