//! Offices: rectangular rooms joined by narrower rectangular corridors.
//!
//! In an office the convex vertices are the rooms' corners and the reflex ones the corridors'. So a
//! room's wall runs from one convex vertex to the next on its line, and the reflex vertices in
//! between pair up as doors. The rectangles found so must tile the polygon.
//!
//! # References
//! Fekete et al.: Guarding Offices with Maximum Dispersion, section 1.3.

use super::{Axis, OrthogonalPolygon, Point, Quadrant, Rect, Vertex};

/// The rooms and corridors of a polygon that is an office.
///
/// ```
/// use guardlab::format::grid;
/// use guardlab::geometry::{Office, OrthogonalPolygon};
///
/// let polygon = OrthogonalPolygon::new(grid::parse("###\n.#.\n###")?.to_polygon())?;
/// let office = Office::new(&polygon)?;
/// assert_eq!((office.rooms().len(), office.corridors().len()), (2, 1));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Office {
    rooms: Vec<Rect>,
    corridors: Vec<Corridor>,
    is_independent: bool,
}

/// A corridor of an [`Office`].
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Corridor {
    /// Its area.
    pub rect: Rect,
    /// The indices of its rooms, the left or lower one first.
    pub rooms: [usize; 2],
}

/// Why a polygon is not an [`Office`].
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NotOffice {
    /// This convex vertex is not a corner of a rectangular room.
    #[error("not an office: {0} is not the corner of a rectangular room")]
    Room(Point),
    /// The opening at this point does not lead straight to another room.
    #[error("not an office: the opening at {0} is not a straight corridor to another room")]
    Corridor(Point),
    /// The rooms and corridors are not the whole polygon, as when a room holds a pillar.
    #[error("not an office: there are walls that belong to no room and no corridor")]
    Rest,
}

/// An opening in a wall, by the ranks of its coordinates. In this order, the two doors of a corridor
/// follow each other.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Door {
    span: [usize; 2],
    line: usize,
    room: usize,
    /// The vertices at the two ends of its span.
    jambs: [Vertex; 2],
}

/// For each vertex, the *signs* of the rectangles' corners there, added up: 1 at the lower left and the upper
/// right, and −1 at the other two. A region is determined by these sums, so rectangles tile the polygon if
/// their sums are its own.
struct CornerSums(Vec<i32>);

/// The vertices, line by line, on the lines along one axis.
struct Lines<'a> {
    polygon: &'a OrthogonalPolygon,
    along: Axis,
    order: Vec<Vertex>,
    place: Vec<usize>,
    doors: Vec<Door>,
}

impl Office {
    /// Recovers the rooms and corridors.
    ///
    /// # Errors
    /// Names a place at which the polygon is not an office.
    ///
    /// # Runtime
    /// O(n log n).
    pub fn new(polygon: &OrthogonalPolygon) -> Result<Self, NotOffice> {
        let [mut rows, mut columns] = [Axis::X, Axis::Y].map(|axis| Lines::new(polygon, axis));
        let mut rooms = Vec::new();
        let mut is_independent = true;
        let mut sums = CornerSums(vec![0; polygon.vertices().len()]);
        let is_start =
            |&at: &Vertex| !polygon.is_reflex(at) && polygon.facing(at) == Quadrant::NorthEast;
        for start in polygon.vertices().filter(is_start) {
            let room = rooms.len();
            let fault = || NotOffice::Room(polygon.point(start));
            let firsts = [rows.doors.len(), columns.doors.len()];
            let right = rows.wall(start, Quadrant::NorthWest, room).ok_or_else(fault)?;
            let top = columns.wall(start, Quadrant::SouthEast, room).ok_or_else(fault)?;
            let far = rows.wall(top, Quadrant::SouthWest, room).ok_or_else(fault)?;
            if columns.wall(right, Quadrant::SouthWest, room) != Some(far) {
                return Err(fault());
            }
            for doors in [&mut rows.doors[firsts[0]..], &mut columns.doors[firsts[1]..]] {
                doors.sort();
                is_independent &= doors.windows(2).all(|pair| pair[0].span[1] < pair[1].span[0]);
            }
            sums.add([start, far], [right, top]);
            rooms.push(Rect::spanning(&polygon.point(start), &polygon.point(far)));
        }
        let mut corridors = columns.corridors(&mut sums)?;
        corridors.extend(rows.corridors(&mut sums)?);
        let is_whole = 4 * (rooms.len() + corridors.len()) == polygon.vertices().len()
            && sums.are_those_of(polygon);
        is_whole.then_some(Self { rooms, corridors, is_independent }).ok_or(NotOffice::Rest)
    }

    /// The rooms, sorted by their lower-left corners.
    pub fn rooms(&self) -> &[Rect] {
        &self.rooms
    }

    /// The corridors, the horizontal ones first.
    pub fn corridors(&self) -> &[Corridor] {
        &self.corridors
    }

    /// Whether no vertex of a corridor sees another corridor. That is so exactly when, in every
    /// room, no line across it meets two doors.
    pub fn is_independent(&self) -> bool {
        self.is_independent
    }
}

impl<'a> Lines<'a> {
    fn new(polygon: &'a OrthogonalPolygon, along: Axis) -> Self {
        let order = polygon.vertices_along(along);
        let mut place = vec![0; order.len()];
        order.iter().enumerate().for_each(|(at, vertex)| place[vertex.0] = at);
        Self { polygon, along, order, place, doors: Vec::new() }
    }

    /// Follows a wall from a corner and records its doors. Returns the corner at its end, if that
    /// faces the right way.
    fn wall(&mut self, from: Vertex, facing: Quadrant, room: usize) -> Option<Vertex> {
        let polygon = self.polygon;
        let rest = &self.order[self.place[from.0] + 1..];
        let (jambs, end) = rest.split_at(rest.iter().position(|&at| !polygon.is_reflex(at))?);
        let line_of = |vertex| polygon.ranks(vertex)[self.along.other() as usize];
        let line = line_of(from);
        for &jambs in jambs.as_chunks().0 {
            let span = jambs.map(|jamb| polygon.ranks(jamb)[self.along as usize]);
            self.doors.push(Door { span, line, room, jambs });
        }
        let is_straight = line_of(end[0]) == line && jambs.len() % 2 == 0;
        (is_straight && polygon.facing(end[0]) == facing).then_some(end[0])
    }

    fn corridors(mut self, sums: &mut CornerSums) -> Result<Vec<Corridor>, NotOffice> {
        self.doors.sort_unstable();
        let point = |vertex| self.polygon.point(vertex);
        let corridor = |pair: &[Door]| match pair {
            [near, far] if near.span == far.span && near.room != far.room => {
                sums.add([near.jambs[0], far.jambs[1]], [near.jambs[1], far.jambs[0]]);
                let rect = Rect::spanning(&point(near.jambs[0]), &point(far.jambs[1]));
                Ok(Corridor { rect, rooms: [near.room, far.room] })
            }
            _ => Err(NotOffice::Corridor(point(pair[0].jambs[0]))),
        };
        self.doors.chunks(2).map(corridor).collect()
    }
}

impl CornerSums {
    /// Adds the rectangle with these two diagonals.
    fn add(&mut self, rising: [Vertex; 2], falling: [Vertex; 2]) {
        rising.iter().for_each(|corner| self.0[corner.0] += 1);
        falling.iter().for_each(|corner| self.0[corner.0] -= 1);
    }

    fn are_those_of(&self, polygon: &OrthogonalPolygon) -> bool {
        polygon.vertices().all(|vertex| {
            let (x, y) = polygon.facing(vertex).signs();
            // A reflex vertex is the corner of a rectangle that has been taken away.
            self.0[vertex.0] == if polygon.is_reflex(vertex) { -x * y } else { x * y }
        })
    }
}
