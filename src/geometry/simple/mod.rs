//! Polygons without holes, cut into convex rooms for straight-line visibility.
//!
//! Sight may graze the boundary, so regions are closed, and may shrink to a segment or a point.

mod reach;
mod rooms;
mod view;
mod walls;

pub(crate) use reach::Step;
pub(crate) use view::Pieces;
pub(crate) use walls::Walls;

use super::{Line, Number, Point, Polygon, Site, triangulation};
use rooms::Rooms;

/// A polygon without holes.
///
/// A *position* names a point of its boundary: i + t lies on edge i, the share t of the way from
/// vertex i to the next, counter-clockwise. Positions repeat with the number of vertices.
///
/// ```
/// use guardlab::format::grid;
/// use guardlab::geometry::{Point, SimplePolygon};
///
/// let step = SimplePolygon::new(grid::parse(".##\n##.")?.to_polygon())?;
/// // One segment sees it all.
/// assert_eq!(step.kernel().points().min(), Some(&Point::new(1, 1)));
/// assert_eq!(step.kernel().points().max(), Some(&Point::new(2, 1)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone)]
pub struct SimplePolygon {
    polygon: Polygon,
    sites: Vec<Site>,
    triangles: Vec<[usize; 3]>,
    rooms: Rooms,
    /// For each vertex, whether it lies inside an *arc*: a chain that turns only left, by less than a
    /// right angle in all.
    is_in_arc: Vec<bool>,
}

/// A polygon has a hole at this point.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("the polygon must be simple, but it has a hole at {0}")]
pub struct HasHole(pub Point);

/// A closed part of a polygon.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Region(Vec<Vec<Point>>);

impl Region {
    /// Convex pieces with disjoint interiors, counter-clockwise. Some may be segments or points.
    pub fn pieces(&self) -> &[Vec<Point>] {
        &self.0
    }

    /// The corners of all pieces.
    pub fn points(&self) -> impl Iterator<Item = &Point> {
        self.0.iter().flatten()
    }
}

impl SimplePolygon {
    /// Triangulates a polygon.
    ///
    /// # Errors
    /// If it has a hole.
    ///
    /// # Runtime
    /// O(n log n).
    pub fn new(polygon: Polygon) -> Result<Self, HasHole> {
        if let Some(hole) = polygon.holes().first() {
            return Err(HasHole(hole[0].clone()));
        }
        Ok(Self::triangulated(polygon))
    }

    fn triangulated(polygon: Polygon) -> Self {
        let triangles = triangulation::triangulate(polygon.rings(), polygon.outer());
        let sites: Vec<Site> = polygon.outer().iter().map(Site::from).collect();
        let rooms = Rooms::new(&triangles, &sites);
        let is_in_arc = reach::arcs(polygon.outer());
        Self { polygon, sites, triangles, rooms, is_in_arc }
    }

    /// The ring.
    pub fn polygon(&self) -> &Polygon {
        &self.polygon
    }

    /// Triangles that tile it, as indices of vertices, counter-clockwise. None is flat.
    pub fn triangles(&self) -> impl ExactSizeIterator<Item = [usize; 3]> {
        self.triangles.iter().copied()
    }

    /// The point at a position.
    pub fn point_at(&self, position: &Number) -> Point {
        self.polygon.point_at(position)
    }

    /// The position of a point, if it is on the boundary.
    pub fn position_of(&self, point: &Point) -> Option<Number> {
        Walls::new(&self.polygon).position_of(point)
    }

    /// What a point sees; nothing, if it is outside.
    pub fn visibility(&self, point: &Point) -> Region {
        self.view(&point.into(), None).to_region()
    }

    /// The points that see all of the boundary from one position counter-clockwise to a later one.
    pub fn covering_region(&self, from: &Number, to: &Number) -> Region {
        let mut region = self.view_from_boundary(from);
        let vertices =
            std::iter::successors(Some(from.floor() + Number::ONE), |at| Some(at + Number::ONE));
        for position in vertices.take_while(|at| at < to).take(self.len()).chain([to.clone()]) {
            region = self.narrowed(
                &region,
                &Site::from(&self.point_at(&position)),
                self.home(&position),
            );
        }
        region.to_region()
    }

    /// The points that see all of it.
    pub fn kernel(&self) -> Region {
        self.covering_region(&Number::ZERO, &self.perimeter())
    }

    pub(crate) fn len(&self) -> usize {
        self.sites.len()
    }

    /// The period of the positions.
    pub(crate) fn perimeter(&self) -> Number {
        Number::of_count(self.len())
    }

    /// A room that holds the point at a position.
    fn home(&self, position: &Number) -> usize {
        self.rooms.at_edge[self.polygon.edge_at(position)]
    }

    /// For each triangle, the one next to it on the way to the first, and the length of that way.
    pub(crate) fn dual_tree(&self) -> impl ExactSizeIterator<Item = (usize, usize)> {
        let ways = Rooms::of_triangles(&self.triangles).ways_out;
        ways.into_iter().map(|(depth, door)| (door.beyond, depth))
    }
}
