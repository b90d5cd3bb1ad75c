//! Polygons with holes, valid by construction.

mod kernel;
mod line;
mod positions;
mod rings;
mod sweep;
mod trapezoids;
mod union;

use std::fmt;
use std::sync::Arc;

pub(crate) use trapezoids::{Trapezoid, trapezoids};

use super::{Number, Point, Rect};

/// A polygon with holes whose interior is connected.
///
/// Each ring is simple. Two rings may share a corner, as where two cells of a polyomino touch
/// diagonally, and a corner of one may touch an edge of another, as OGC allows. The form is
/// canonical, so equal regions are equal polygons: the interior lies to the left of every ring, a
/// ring starts at its least point and has no point inside a straight edge, and the holes are sorted.
///
/// ```
/// use guardlab::geometry::{Point, Polygon};
///
/// let ring = |points: &[(i64, i64)]| points.iter().map(|&(x, y)| Point::new(x, y)).collect();
/// let clockwise = Polygon::new(ring(&[(0, 2), (2, 0), (1, 0), (0, 0), (0, 2)]), vec![])?;
/// assert_eq!(clockwise.outer(), [Point::new(0, 0), Point::new(2, 0), Point::new(0, 2)]);
/// assert!(Polygon::new(ring(&[(0, 0), (2, 2), (2, 0), (0, 2)]), vec![]).is_err());
/// # Ok::<(), guardlab::geometry::PolygonError>(())
/// ```
#[derive(Debug, Clone, Eq)]
pub struct Polygon {
    /// The outer boundary, then the holes.
    rings: Arc<[Vec<Point>]>,
    /// Sorted.
    flat_vertices: Arc<[Point]>,
}

/// Equal regions are equal, whatever [flat vertices](Polygon::flat_vertices) they were given with.
impl PartialEq for Polygon {
    fn eq(&self, other: &Self) -> bool {
        self.rings == other.rings
    }
}

/// One of the rings that were given for a polygon.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Ring {
    /// The outer boundary.
    Outer,
    /// The hole with this index. Messages count holes from 1.
    Hole(usize),
}

/// Why some rings are not a [`Polygon`].
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PolygonError {
    /// A ring encloses nothing.
    #[error("{0} has fewer than three corners")]
    Degenerate(Ring),
    /// A ring returns along the edge on which it came.
    #[error("{0} doubles back on itself at {1}")]
    Spike(Ring, Point),
    /// A ring crosses itself, or meets itself inside an edge.
    #[error("{0} intersects itself at {1}")]
    SelfIntersection(Ring, Point),
    /// Two rings cross, or share more than a point of an edge.
    #[error("{0} and {1} intersect at {2}")]
    Intersection(Ring, Ring, Point),
    /// A hole does not lie in the interior.
    #[error("{0} lies outside the polygon or inside another hole, at {1}")]
    Misplaced(Ring, Point),
    /// The interior has several parts.
    #[error("the interior is not connected: it is cut in two at {0}")]
    Disconnected(Point),
}

impl Polygon {
    /// Checks the rings and brings them to the canonical form. They may run in either direction
    /// and repeat points. A ring that touches itself at a corner is split there.
    ///
    /// # Errors
    /// Names a ring and a point at which the rings fail to bound one connected region.
    ///
    /// # Runtime
    /// O(n log n).
    pub fn new(outer: Vec<Point>, holes: Vec<Vec<Point>>) -> Result<Self, PolygonError> {
        let mut flat = Vec::new();
        let mut loops = rings::simple_loops(Ring::Outer, outer, &mut flat)?;
        for (index, hole) in holes.into_iter().enumerate() {
            loops.extend(rings::simple_loops(Ring::Hole(index), hole, &mut flat)?);
        }
        sweep::check(&loops)?;
        let mut rings: Vec<_> = loops.into_iter().map(|simple| simple.points).collect();
        rings[1..].sort_unstable();
        flat.sort_unstable();
        flat.dedup();
        Ok(Self { rings: rings.into(), flat_vertices: flat.into() })
    }

    /// The points that were given inside straight edges, sorted. They are not in the rings, and files do
    /// not store them, but under straight-line sight a vertex guard may stand there.
    pub fn flat_vertices(&self) -> &[Point] {
        &self.flat_vertices
    }

    /// The same region, as a file would give it back.
    pub fn without_flat_vertices(self) -> Self {
        Self { flat_vertices: Arc::default(), ..self }
    }

    /// The image under a shift and a positive scaling, which keep the form canonical.
    pub(crate) fn scaled(&self, factor: &Number, shift: &Point) -> Self {
        let images = |points: &[Point]| -> Vec<Point> {
            points.iter().map(|point| &point.scaled(factor) + shift).collect()
        };
        Self {
            rings: self.rings.iter().map(|ring| images(ring)).collect(),
            flat_vertices: images(&self.flat_vertices).into(),
        }
    }

    /// As [`Self::new`], for rings of which the outer one is not marked.
    pub(crate) fn from_rings(mut rings: Vec<Vec<Point>>) -> Result<Self, PolygonError> {
        let outer = (0..rings.len()).min_by_key(|&ring| rings[ring].iter().min());
        let outer = rings.remove(outer.ok_or(PolygonError::Degenerate(Ring::Outer))?);
        Self::new(outer, rings)
    }

    /// The outer boundary, counter-clockwise.
    pub fn outer(&self) -> &[Point] {
        &self.rings[0]
    }

    /// The holes, each clockwise.
    pub fn holes(&self) -> &[Vec<Point>] {
        &self.rings[1..]
    }

    /// The number of vertices. A corner that two rings share counts twice.
    pub fn vertex_count(&self) -> usize {
        self.rings.iter().map(Vec::len).sum()
    }

    /// The area of the interior.
    pub fn area(&self) -> Number {
        self.rings.iter().map(|ring| rings::doubled_area(ring)).sum::<Number>().half()
    }

    /// The length of all rings in the L1 metric.
    pub(crate) fn taxicab_perimeter(&self) -> Number {
        self.edges().map(|(a, b)| a.taxicab(b)).sum()
    }

    /// The bounding box.
    pub fn bounds(&self) -> Rect {
        Rect::around(self.outer())
    }

    /// The mirror image of the outer ring in the y-axis, and the vertex whose image comes first in it.
    pub(crate) fn mirrored(&self) -> (Self, usize) {
        let mut ring: Vec<Point> =
            self.outer().iter().map(|point| Point::new(-&point.x, point.y.clone())).collect();
        let first = (0..ring.len()).min_by_key(|&at| &ring[at]).unwrap_or(0);
        ring.rotate_left(first);
        ring[1..].reverse();
        (Self { rings: [ring].into(), flat_vertices: Arc::default() }, first)
    }

    pub(crate) fn rings(&self) -> &[Vec<Point>] {
        &self.rings
    }

    /// Every edge, with the interior on its left.
    pub(crate) fn edges(&self) -> impl Iterator<Item = (&Point, &Point)> {
        self.rings.iter().flat_map(|ring| rings::edges(ring))
    }
}

impl fmt::Display for Ring {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Outer => f.write_str("the outer boundary"),
            Self::Hole(index) => write!(f, "hole {}", index + 1),
        }
    }
}
