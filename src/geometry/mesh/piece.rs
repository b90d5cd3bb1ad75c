//! Convex pieces of a triangle, cut along lines through two vertices.

use std::cmp::Ordering::{Equal, Greater, Less};

use super::Probe;
use crate::geometry::{Outline, Place};

/// A corner, with the line of the side that leaves it. A new corner is the crossing of two such lines,
/// so the numbers do not grow with each cut.
#[derive(Clone)]
struct Corner {
    place: Place,
    onward: [usize; 2],
}

/// A strictly convex polygon, counter-clockwise.
#[derive(Clone)]
pub(super) struct Piece(Vec<Corner>);

/// The rays from a vertex that pass between two others.
#[derive(Clone, Copy, Default)]
pub(super) struct Wedge {
    pub eye: usize,
    pub right: usize,
    pub left: usize,
}

impl Piece {
    pub fn triangle(outline: &Outline, [a, b, c]: [usize; 3]) -> Self {
        let corner =
            |onward: [usize; 2]| Corner { place: outline.places[onward[0]].clone(), onward };
        Self([[a, b], [b, c], [c, a]].map(corner).into())
    }

    /// A probe in each of its corners.
    pub fn probes(&self) -> impl Iterator<Item = Probe<'_>> {
        let count = self.0.len();
        (0..count).map(move |at| [0, 1, count - 1].map(|step| &self.0[(at + step) % count].place))
    }

    /// Returns the part inside a wedge, and adds the other parts to `outside`.
    pub fn clip(self, outline: &Outline, wedge: Wedge, outside: &mut Vec<Self>) -> Option<Self> {
        let Wedge { eye, right, left } = wedge;
        // A piece that the wedge misses stays whole.
        let left_bound = outline.line([eye, left]);
        if self.0.iter().all(|corner| corner.place.side_of(left_bound) != Less) {
            outside.push(self);
            return None;
        }
        self.cut(outline, [eye, right], outside)?.cut(outline, [left, eye], outside)
    }

    /// Returns the part on the left of a line, and adds that on the right to `outside`.
    fn cut(self, outline: &Outline, line: [usize; 2], outside: &mut Vec<Self>) -> Option<Self> {
        let sides: Vec<_> =
            self.0.iter().map(|corner| corner.place.side_of(outline.line(line))).collect();
        if !sides.contains(&Less) {
            return Some(self);
        } else if !sides.contains(&Greater) {
            outside.push(self);
            return None;
        }
        let mut left = Vec::new();
        let mut right = Vec::new();
        for (at, corner) in self.0.into_iter().enumerate() {
            let next = sides[(at + 1) % sides.len()];
            // The half in which the side starts, and the other.
            let (own, other) = match (sides[at], next) {
                (Greater, _) | (Equal, Greater) => (&mut left, &mut right),
                _ => (&mut right, &mut left),
            };
            let onward = corner.onward;
            if sides[at] == Equal {
                other.push(Corner { place: corner.place.clone(), onward: line });
            }
            own.push(corner);
            if sides[at] != Equal && next == sides[at].reverse() {
                let place = Place::crossing(outline.line(line), outline.line(onward));
                own.push(Corner { place: place.clone(), onward: line });
                other.push(Corner { place, onward });
            }
        }
        outside.push(Self(right));
        Some(Self(left))
    }
}
