//! Orthogonal polygons, cut into slabs for r-visibility and L1 geodesics.
//!
//! Visibility depends only on the order of the coordinates, so it works on their ranks.

mod fronts;
mod geodesic;
mod pairs;
mod ruler;
mod shortcuts;
mod slabs;
mod unseen;
mod visibility;
mod window;
mod witness;

use std::fmt;
use std::sync::{Arc, OnceLock};

pub use geodesic::Geodesic;
pub(crate) use pairs::{ClosePairs, USUAL_BREADTH};
use ruler::Ruler;
use shortcuts::Shortcut;
use slabs::{Side, Slabs, Span};
pub(crate) use witness::Effort;
use witness::{Spot, Witnesses};

use super::{Axis, Number, Point, Polygon, Rect, Turn, order};
use crate::lists::Lists;

/// The position of a coordinate among the distinct ones on its axis.
type Rank = usize;

/// A polygon whose edges are all horizontal or vertical.
#[derive(Debug, Clone)]
pub struct OrthogonalPolygon {
    polygon: Polygon,
    xs: Vec<Number>,
    ys: Vec<Number>,
    /// The lower and the upper end of each vertical edge, sorted by position.
    corners: Vec<Corner>,
    slabs: Slabs,
    ruler: Ruler,
    /// Towards each side. They are built for the first long beam.
    shortcuts: [OnceLock<Vec<Shortcut>>; 2],
    /// A whole model is often followed by a solver, which would compute these again. They are kept only
    /// if its bounded searches would give just the same, so no answer depends on what was asked before.
    all_witnesses: OnceLock<Arc<Witnesses>>,
    /// With their radius.
    all_close_pairs: OnceLock<Arc<(Number, ClosePairs)>>,
}

/// A vertex of one [`OrthogonalPolygon`]; to any other polygon it means nothing.
///
/// Where two cells touch only at a corner, that point is two vertices.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Vertex(pub(crate) usize);

/// One of the four right angles at a point.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[expect(missing_docs, reason = "compass points")]
pub enum Quadrant {
    NorthEast,
    NorthWest,
    SouthWest,
    SouthEast,
}

/// A polygon has a slanted edge between these points.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("the polygon must be orthogonal, but the edge from {0} to {1} is slanted")]
pub struct NotOrthogonal(pub Point, pub Point);

#[derive(Debug, Clone, Copy)]
struct Corner {
    x: Rank,
    y: Rank,
    /// The side of its vertical edge on which the interior lies.
    inside: Side,
    is_reflex: bool,
}

impl Corner {
    fn faces(&self, side: Side) -> bool {
        self.is_reflex || self.inside == side
    }
}

impl OrthogonalPolygon {
    /// Checks the edges and prepares the polygon for queries.
    ///
    /// # Errors
    /// If an edge is slanted.
    ///
    /// # Runtime
    /// O(n log n).
    pub fn new(polygon: Polygon) -> Result<Self, NotOrthogonal> {
        if let Some((a, b)) = polygon.edges().find(|(a, b)| a.x != b.x && a.y != b.y) {
            return Err(NotOrthogonal(a.clone(), b.clone()));
        }
        let mut walls = Vec::with_capacity(polygon.vertex_count() / 2);
        for ring in polygon.rings() {
            let at = |index: usize| &ring[index % ring.len()];
            let end = |i| (at(i), Turn::of(at(i - 1), at(i), at(i + 1)) == Turn::Right);
            for i in (1..=ring.len()).filter(|&i| at(i).x == at(i + 1).x) {
                let (from, to) = (end(i), end(i + 1));
                walls.push(if from < to {
                    ([from, to], Side::Left)
                } else {
                    ([to, from], Side::Right)
                });
            }
        }
        let sorted = order::of_points(walls.iter().map(|([(lower_end, _), _], _)| *lower_end));
        let walls: Vec<_> = sorted.into_iter().map(|wall| walls[wall]).collect();
        let ends = || walls.iter().flat_map(|(ends, inside)| ends.map(|end| (end, *inside)));
        let (xs, x_ranks) = ranked(ends().map(|((point, _), _)| &point.x));
        let (ys, y_ranks) = ranked(ends().map(|((point, _), _)| &point.y));
        let mut corners: Vec<Corner> = (ends().zip(x_ranks).zip(y_ranks))
            .map(|((((_, is_reflex), inside), x), y)| Corner { x, y, inside, is_reflex })
            .collect();
        // Where two rings touch, each turns right, but the interior has two convex corners.
        for contact in
            corners.chunk_by_mut(|a, b| (a.x, a.y) == (b.x, b.y)).filter(|run| run.len() > 1)
        {
            contact.iter_mut().for_each(|corner| corner.is_reflex = false);
        }
        Ok(Self {
            slabs: Slabs::new(&corners),
            ruler: Ruler::new(&xs, &ys, corners.len()),
            polygon,
            xs,
            ys,
            corners,
            shortcuts: Default::default(),
            all_witnesses: OnceLock::new(),
            all_close_pairs: OnceLock::new(),
        })
    }

    /// The rings.
    pub fn polygon(&self) -> &Polygon {
        &self.polygon
    }

    /// All vertices, by x and then by y.
    pub fn vertices(&self) -> impl ExactSizeIterator<Item = Vertex> + Clone + use<> {
        (0..self.corners.len()).map(Vertex)
    }

    /// All vertices, line by line, on the lines along `axis`. Of two vertices at one point, the one
    /// whose edge ends there comes first.
    pub(crate) fn vertices_along(&self, axis: Axis) -> Vec<Vertex> {
        if axis == Axis::Y {
            return self.vertices().collect();
        }
        // The vertices come by x, so each row is sorted but for its contacts.
        let mut by_x: Vec<usize> = (0..self.corners.len()).collect();
        for [first, second] in self.contacts() {
            by_x[first.0..=second.0].sort_by_key(|&at| self.corners[at].inside);
        }
        let rows = Lists::grouped(self.ys.len(), by_x.iter().map(|&at| (self.corners[at].y, at)));
        rows.iter().flatten().copied().map(Vertex).collect()
    }

    /// Where a vertex lies.
    pub fn point(&self, vertex: Vertex) -> Point {
        let Corner { x, y, .. } = self.corners[vertex.0];
        self.point_at(x, y)
    }

    /// The vertices at `point`: none, one, or two at a corner contact.
    pub fn vertices_at(&self, point: &Point) -> Vec<Vertex> {
        self.run_at(point).collect()
    }

    /// The vertex at `point` whose angle is halved by this [diagonal](Quadrant::diagonal).
    pub(crate) fn vertex_facing(&self, point: &Point, bisector: &Point) -> Option<Vertex> {
        self.run_at(point).find(|&vertex| self.facing(vertex).diagonal() == *bisector)
    }

    fn run_at(&self, point: &Point) -> impl Iterator<Item = Vertex> {
        let place = |corner: &Corner| (&self.xs[corner.x], &self.ys[corner.y]);
        let wanted = (&point.x, &point.y);
        let first = self.corners.partition_point(|corner| place(corner) < wanted);
        let here = self.corners[first..].iter().take_while(|corner| place(corner) == wanted);
        (first..first + here.count()).map(Vertex)
    }

    /// The quadrant that halves the interior angle. It tells the two vertices of a contact apart.
    pub fn facing(&self, vertex: Vertex) -> Quadrant {
        let corner = self.corners[vertex.0];
        let is_lower_end = vertex.0.is_multiple_of(2);
        match (is_lower_end != corner.is_reflex, corner.inside) {
            (true, Side::Right) => Quadrant::NorthEast,
            (true, Side::Left) => Quadrant::NorthWest,
            (false, Side::Left) => Quadrant::SouthWest,
            (false, Side::Right) => Quadrant::SouthEast,
        }
    }

    /// Whether the interior angle is 270°.
    pub fn is_reflex(&self, vertex: Vertex) -> bool {
        self.corners[vertex.0].is_reflex
    }

    /// Whether another vertex lies at the same point.
    pub(crate) fn is_contact(&self, vertex: Vertex) -> bool {
        let mut neighbours = [vertex.0.wrapping_sub(1), vertex.0 + 1].into_iter();
        neighbours.any(|at| at < self.corners.len() && self.ranks(Vertex(at)) == self.ranks(vertex))
    }

    /// The two vertices at each point where two rings touch.
    pub(crate) fn contacts(&self) -> impl Iterator<Item = [Vertex; 2]> {
        let place = |at: usize| (self.corners[at].x, self.corners[at].y);
        (1..self.corners.len())
            .filter(move |&at| place(at - 1) == place(at))
            .map(|at| [at - 1, at].map(Vertex))
    }

    /// Whether a square with this side fits in. If so, one fits against the left side of a slab.
    pub(crate) fn holds_square(&self, side: &Number) -> bool {
        (0..self.slabs.len()).any(|first| {
            let right = &self.xs[self.slabs[first].x[Side::Left]] + side;
            let mut bands = vec![(first, self.slabs[first].span)];
            while let Some((slab, band)) = bands.pop() {
                if &self.ys[band.high] - &self.ys[band.low] < *side {
                    continue;
                }
                if self.xs[self.slabs[slab].x[Side::Right]] >= right {
                    return true;
                }
                let doors = self.slabs.doors(slab, Side::Right);
                let doors = &doors[doors.partition_point(|door| door.span.high <= band.low)..];
                bands.extend(
                    doors.iter().map_while(|door| {
                        Some((door.slabs[Side::Right], band.overlap(door.span)?))
                    }),
                );
            }
            false
        })
    }

    /// Rectangles that tile the polygon.
    pub(crate) fn rectangles(&self) -> impl Iterator<Item = Rect> {
        (0..self.slabs.len()).map(|slab| self.band(slab, self.slabs[slab].span))
    }

    /// The positions of a vertex's x and y among the distinct coordinates on their axes.
    pub(crate) fn ranks(&self, vertex: Vertex) -> [Rank; 2] {
        let Corner { x, y, .. } = self.corners[vertex.0];
        [x, y]
    }

    /// The point with these ranks.
    pub(crate) fn point_at(&self, x: Rank, y: Rank) -> Point {
        Point::new(self.xs[x].clone(), self.ys[y].clone())
    }

    /// The indices of the vertices on one side of a slab, between two heights.
    fn vertices_in(&self, slab: usize, side: Side, span: Span) -> std::ops::Range<usize> {
        let all = self.slabs[slab].vertices[side].clone();
        let corners = &self.corners[all.clone()];
        all.start + corners.partition_point(|corner| corner.y < span.low)
            ..all.start + corners.partition_point(|corner| corner.y <= span.high)
    }

    /// The part of a slab between two heights.
    fn band(&self, slab: usize, span: Span) -> Rect {
        let [left, right] = self.slabs[slab].x;
        Rect::spanning(&self.point_at(left, span.low), &self.point_at(right, span.high))
    }
}

/// The distinct values in order, and the rank of each value among them.
fn ranked<'a>(values: impl Iterator<Item = &'a Number>) -> (Vec<Number>, Vec<Rank>) {
    let values: Vec<Number> = values.cloned().collect();
    let mut distinct = Vec::new();
    let mut ranks = vec![0; values.len()];
    for index in order::of_values(values.iter()) {
        if distinct.last() != Some(&values[index]) {
            distinct.push(values[index].clone());
        }
        ranks[index] = distinct.len() - 1;
    }
    (distinct, ranks)
}

impl Quadrant {
    /// The signs of x and y in it.
    pub(crate) fn signs(self) -> (i32, i32) {
        [(1, 1), (-1, 1), (-1, -1), (1, -1)][self as usize]
    }

    /// The diagonal step into it, which a symmetry can turn.
    pub(crate) fn diagonal(self) -> Point {
        let (x, y) = self.signs();
        Point::new(x, y)
    }
}

/// Writes `ne`, `nw`, `sw` or `se`.
impl fmt::Display for Quadrant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(["ne", "nw", "sw", "se"][*self as usize])
    }
}
