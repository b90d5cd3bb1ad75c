//! The edges of a ring in a tree of boxes, for tests on single segments that need no triangulation.

use std::cmp::Ordering::{Equal, Greater, Less};

use super::{Line, Site};
use crate::geometry::{Axis, Number, Point, Polygon, Turn};

/// The least and the greatest x and y, in floats that err outwards. They only spare exact tests.
type Bounds = [[f64; 2]; 2];

pub(crate) struct Walls<'a> {
    ring: &'a [Point],
    sites: Vec<Site>,
    /// Node i holds nodes 2i and 2i + 1, and the edges are the second half.
    boxes: Vec<Bounds>,
}

fn bounds(a: &Point, b: &Point) -> Bounds {
    [Axis::X, Axis::Y].map(|axis| {
        let [low, high] = [(&a[axis]).min(&b[axis]), (&a[axis]).max(&b[axis])]
            .map(|value| value.to_f64().clamp(f64::MIN, f64::MAX));
        let margin = |value: f64| value.abs() * 1e-12 + f64::MIN_POSITIVE;
        [low - margin(low), high + margin(high)]
    })
}

/// Whether a point of the line through `a` and `b` lies on their segment.
pub(super) fn is_between(point: &Point, a: &Point, b: &Point) -> bool {
    (a.min(b)..=a.max(b)).contains(&point)
}

impl<'a> Walls<'a> {
    pub fn new(polygon: &'a Polygon) -> Self {
        let ring = polygon.outer();
        let mut boxes = vec![Bounds::default(); ring.len()];
        boxes.extend(polygon.edges().take(ring.len()).map(|(a, b)| bounds(a, b)));
        for node in (1..ring.len()).rev() {
            let [a, b] = [boxes[2 * node], boxes[2 * node + 1]];
            boxes[node] =
                [0, 1].map(|axis| [a[axis][0].min(b[axis][0]), a[axis][1].max(b[axis][1])]);
        }
        Self { ring, sites: ring.iter().map(Site::from).collect(), boxes }
    }

    /// The edges that may meet a segment, each as its two vertices.
    fn near(&self, a: &Point, b: &Point) -> impl Iterator<Item = [usize; 2]> {
        let (wanted, count, mut pending) = (bounds(a, b), self.ring.len(), vec![1]);
        std::iter::from_fn(move || {
            loop {
                let node = pending.pop()?;
                if self.boxes[node]
                    .iter()
                    .zip(wanted)
                    .all(|(own, wanted)| own[0] <= wanted[1] && wanted[0] <= own[1])
                {
                    match node.checked_sub(count) {
                        Some(edge) => return Some([edge, (edge + 1) % count]),
                        None => pending.extend([2 * node, 2 * node + 1]),
                    }
                }
            }
        })
    }

    /// The position of a point, if it is on the ring.
    pub fn position_of(&self, point: &Point) -> Option<Number> {
        let site = Site::from(point);
        let [edge, next] = self.near(point, point).find(|&[a, b]| {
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
        let (ends, sites) = ([eye, target], [eye, target].map(Site::from));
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
        eye == target || self.near(eye, target).all(is_clear)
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
