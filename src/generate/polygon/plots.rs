//! Disjoint convex plots in a polygon's interior, one for each hole.

use std::collections::BinaryHeap;

use super::{Dot, dot_of, polygon_of};
use crate::generate::has_size;
use crate::geometry::Trapezoid;

/// Among many holes, some are degenerate at first.
const HOLE_ATTEMPTS: usize = 20;

/// The open region between two vertical lines, above one segment and below another.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Plot {
    pub x: [i64; 2],
    pub floor: [i64; 2],
    pub ceiling: [i64; 2],
}

/// The height of a segment at `x`, rounded down.
fn height([a, b]: [Dot; 2], x: i64) -> i64 {
    if a[1] == b[1] { a[1] } else { a[1] + ((b[1] - a[1]) * (x - a[0])).div_euclid(b[0] - a[0]) }
}

/// The heights of a floor and a ceiling at `x`, rounded inwards.
fn heights(floor: [Dot; 2], ceiling: [Dot; 2], x: i64) -> [i64; 2] {
    [-height(floor.map(|[x, y]| [x, -y]), x), height(ceiling, x)]
}

impl Plot {
    fn between(floor: [Dot; 2], ceiling: [Dot; 2], x: [i64; 2]) -> Self {
        let [left, right] = x.map(|x| heights(floor, ceiling, x));
        Self { x, floor: [left[0], right[0]], ceiling: [left[1], right[1]] }
    }

    fn segment(&self, ys: [i64; 2]) -> [Dot; 2] {
        [0, 1].map(|end| [self.x[end], ys[end]])
    }

    pub fn heights_at(&self, x: i64) -> [i64; 2] {
        heights(self.segment(self.floor), self.segment(self.ceiling), x)
    }

    /// The width and the mean height.
    pub fn size(&self) -> [i64; 2] {
        [
            self.x[1] - self.x[0],
            (self.ceiling[0] - self.floor[0]).midpoint(self.ceiling[1] - self.floor[1]),
        ]
    }

    fn halves(self) -> [Self; 2] {
        let [width, height] = self.size();
        if width > height.max(1) {
            let middle = self.x[0].midpoint(self.x[1]);
            [[self.x[0], middle], [middle, self.x[1]]]
                .map(|x| Self::between(self.segment(self.floor), self.segment(self.ceiling), x))
        } else {
            let middle = [0, 1].map(|end| self.floor[end].midpoint(self.ceiling[end]));
            [Self { ceiling: middle, ..self }, Self { floor: middle, ..self }]
        }
    }

    /// Large and round plots come first.
    fn ranked(self) -> (i64, Self) {
        let [width, height] = self.size();
        (
            width.min(height).saturating_mul(width.max(height).min(2 * width.min(height)).max(0)),
            self,
        )
    }
}

/// The outer ring, and a hole of each size, which `ring` makes inside a plot.
pub(super) fn with_holes(
    outer: Vec<Dot>,
    sizes: &[u32],
    mut ring: impl FnMut(&Plot, u32) -> Option<Vec<Dot>>,
) -> Option<Vec<Vec<Dot>>> {
    let mut rings = vec![outer];
    if sizes.is_empty() {
        return Some(rings);
    }
    let plot = |Trapezoid { floor, ceiling, sides }: Trapezoid| {
        Plot::between(floor.map(dot_of), ceiling.map(dot_of), sides.map(|side| dot_of(side)[0]))
            .ranked()
    };
    let mut plots: BinaryHeap<_> = crate::geometry::trapezoids(polygon_of(&rings)?.rings())
        .into_iter()
        .filter(|it| it.sides[0].x < it.sides[1].x)
        .map(plot)
        .collect();
    // Each halving adds a plot, so there are enough even in a triangle.
    for _ in 1..sizes.len() {
        let (_, best) = plots.pop()?;
        plots.extend(best.halves().map(Plot::ranked));
    }
    for &size in sizes {
        let (_, plot) = plots.pop()?;
        let is_valid = |hole: &Vec<Dot>| {
            polygon_of(std::slice::from_ref(hole)).is_some_and(|hole| has_size(&hole, size, 0))
        };
        rings.push((0..HOLE_ATTEMPTS).map_while(|_| ring(&plot, size)).find(is_valid)?);
    }
    Some(rings)
}
