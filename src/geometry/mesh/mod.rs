//! Straight-line sight in a polygon with holes, by triangular expansion: a view is a wedge that passes
//! from triangle to triangle, and splits at each vertex inside it.
//!
//! Wedges are open and have area. A view's closure may also hold segments without area, but those never
//! help to cover a polygon.
//!
//! # Runtime
//! O(n log n) to build. A view takes O(n) without holes and O(nh) with h holes, and mostly far less.
//!
//! # References
//! Bungiu, Hemmer, Hershberger, Huang, Kröller: Efficient Computation of Visibility Polygons (2014).

mod piece;
mod shadows;

use std::cmp::Ordering;

use super::triangulation::{onward, triangulate, twins};
use super::{Outline, Place, Point, Polygon};
use crate::lists::Lists;

/// A triangulated polygon. *Side* 3t + i of the mesh runs from corner i of triangle t to the next.
pub(crate) struct Mesh {
    pub outline: Outline,
    /// The vertex at which each side starts.
    starts: Vec<usize>,
    /// For each side, the same segment in the triangle beyond it, unless it is a wall.
    twins: Vec<Option<usize>>,
    /// For each vertex, the sides that start there.
    sides_from: Lists<usize>,
}

/// The rays from an eye that pass strictly between two vertices, as they enter a triangle.
#[derive(Clone, Copy)]
struct Beam {
    /// The side through which they enter.
    entry: usize,
    right: usize,
    left: usize,
}

/// Where a triangle's far corner lies in a beam: how it compares with the right and the left bound.
type Position = [Ordering; 2];

/// A point infinitely near the first place: moved by ε towards the second, and by ε² towards the third.
/// The three are not on a line, so it lies on no line through two vertices.
type Probe<'a> = [&'a Place; 3];

impl Mesh {
    pub fn new(polygon: &Polygon) -> Self {
        let outline = Outline::new(polygon);
        let points =
            |ring: &Vec<usize>| ring.iter().map(|&at| outline.points[at].clone()).collect();
        let rings: Vec<Vec<Point>> = outline.rings.iter().map(points).collect();
        let starts = triangulate(&rings, &outline.points).into_flattened();
        let twins = twins(&starts);
        let sides_from = Lists::grouped(outline.points.len(), starts.iter().copied().zip(0..));
        Self { outline, starts, twins, sides_from }
    }

    pub fn triangle_count(&self) -> usize {
        self.starts.len() / 3
    }

    /// The corners of a side's triangle, counter-clockwise from its start.
    fn corners(&self, side: usize) -> [usize; 3] {
        [0, 1, 2].map(|steps| self.starts[onward(side, steps)])
    }

    /// Vertices among which every triangle has a corner. Those in many triangles come first.
    pub fn corner_cover(&self) -> Vec<usize> {
        let mut vertices: Vec<usize> = (0..self.sides_from.len()).collect();
        vertices.sort_by_key(|&vertex| std::cmp::Reverse(self.sides_from[vertex].len()));
        let mut is_covered = vec![false; self.triangle_count()];
        vertices.retain(|&vertex| {
            let is_new = |side: &&usize| !std::mem::replace(&mut is_covered[**side / 3], true);
            self.sides_from[vertex].iter().filter(is_new).count() > 0
        });
        vertices
    }

    /// Follows the beams that leave through `exits`. `turn` gives the side of the ray through its first
    /// vertex on which its second lies, and `visit` hears of each triangle that a beam enters.
    fn expand(
        &self,
        exits: impl Iterator<Item = usize>,
        turn: impl Fn(usize, usize) -> Ordering,
        mut visit: impl FnMut(Beam, Position),
    ) {
        let through =
            |exit: usize, right, left| Some(Beam { entry: self.twins[exit]?, right, left });
        let whole = |exit: usize| through(exit, self.starts[exit], self.starts[onward(exit, 1)]);
        let mut pending: Vec<Beam> = exits.filter_map(whole).collect();
        while let Some(beam) = pending.pop() {
            let Beam { entry, right, left } = beam;
            let far = self.starts[onward(entry, 2)];
            let position = [turn(right, far), turn(left, far)];
            visit(beam, position);
            let [to_right, to_left] = [1, 2].map(|steps| onward(entry, steps));
            match position {
                [Ordering::Greater, Ordering::Less] => {
                    pending.extend(through(to_right, right, far));
                    pending.extend(through(to_left, far, left));
                }
                [Ordering::Greater, _] => pending.extend(through(to_right, right, left)),
                _ => pending.extend(through(to_left, right, left)),
            }
        }
    }

    fn expand_from(&self, eye: usize, visit: impl FnMut(Beam, Position)) {
        let exits = self.sides_from[eye].iter().map(|&side| onward(side, 1));
        self.expand(exits, |a, b| self.outline.turn(eye, a, b), visit);
    }

    /// The far corner of a beam's triangle, if the beam holds it.
    fn sighted(&self, beam: Beam, position: Position) -> Option<usize> {
        (position == [Ordering::Greater, Ordering::Less])
            .then(|| self.starts[onward(beam.entry, 2)])
    }

    /// The vertices that see a probe in a triangle, sorted.
    fn viewers(&self, triangle: usize, probe: Probe) -> Vec<usize> {
        let turn = |a: usize, b: usize| {
            let mut sides = probe.iter().map(|place| place.side_of(self.outline.line([a, b])));
            sides.find(|side| side.is_ne()).unwrap_or(Ordering::Equal)
        };
        let mut viewers = self.corners(3 * triangle).to_vec();
        self.expand(3 * triangle..3 * triangle + 3, turn, |beam, position| {
            viewers.extend(self.sighted(beam, position));
        });
        viewers.sort_unstable();
        viewers
    }

    /// The vertices that a vertex sees with no third one in between, sorted.
    pub fn next_in_sight(&self, eye: usize) -> Vec<usize> {
        let beside = |&side: &usize| [1, 2].map(|steps| self.starts[onward(side, steps)]);
        let mut seen: Vec<usize> = self.sides_from[eye].iter().flat_map(beside).collect();
        self.expand_from(eye, |beam, position| seen.extend(self.sighted(beam, position)));
        seen.sort_unstable();
        seen.dedup();
        seen
    }

    /// For each end of each wall, the vertices that see the wall just there.
    pub fn viewers_of_wall_ends(&self) -> impl Iterator<Item = Vec<usize>> {
        let walls = (0..self.starts.len()).filter(|&side| self.twins[side].is_none());
        walls.flat_map(move |side| {
            let [a, b, c] = self.corners(side).map(|corner| &self.outline.places[corner]);
            [[a, b, c], [b, a, c]].map(|probe| self.viewers(side / 3, probe))
        })
    }
}
