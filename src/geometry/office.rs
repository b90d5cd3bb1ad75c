//! Offices: rectangular rooms joined by narrower rectangular corridors.
//!
//! In an office the convex vertices are the rooms' corners and the reflex ones the corridors'. So a
//! room's wall runs from one convex vertex to the next on its line, and the reflex vertices in
//! between pair up as doors. The rectangles found so must tile the polygon.
//!
//! # References
//! Fekete et al.: Guarding Offices with Maximum Dispersion, section 1.3.

use super::{Axis, Number, OrthogonalPolygon, Point, Quadrant, Rect, Vertex};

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

/// An opening in a wall. In this order, the two doors of a corridor follow each other.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Door {
    span: [Number; 2],
    line: Number,
    room: usize,
}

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
        let (mut rooms, mut is_independent) = (Vec::new(), true);
        let is_start =
            |&at: &Vertex| !polygon.is_reflex(at) && polygon.facing(at) == Quadrant::NorthEast;
        for start in polygon.vertices().filter(is_start) {
            let (room, fault) = (rooms.len(), || NotOffice::Room(polygon.point(start)));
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
            rooms.push(Rect::spanning(&polygon.point(start), &polygon.point(far)));
        }
        let corridors = [columns.corridors()?, rows.corridors()?].concat();
        let pieces = rooms.iter().chain(corridors.iter().map(|corridor| &corridor.rect));
        let is_whole = 4 * (rooms.len() + corridors.len()) == polygon.vertices().len()
            && polygon.polygon().is_tiled_by(pieces.cloned());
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
        let (polygon, rest) = (self.polygon, &self.order[self.place[from.0] + 1..]);
        let (jambs, end) = rest.split_at(rest.iter().position(|&at| !polygon.is_reflex(at))?);
        let line = polygon.point(from)[self.along.other()].clone();
        for pair in jambs.chunks_exact(2) {
            let span = [0, 1].map(|jamb| polygon.point(pair[jamb])[self.along].clone());
            self.doors.push(Door { span, line: line.clone(), room });
        }
        let is_straight = polygon.point(end[0])[self.along.other()] == line && jambs.len() % 2 == 0;
        (is_straight && polygon.facing(end[0]) == facing).then_some(end[0])
    }

    fn corridors(mut self) -> Result<Vec<Corridor>, NotOffice> {
        self.doors.sort_unstable();
        let jamb = |door: &Door, end: usize| {
            let mut point = Point::new(door.line.clone(), door.line.clone());
            point[self.along] = door.span[end].clone();
            point
        };
        let corridor = |pair: &[Door]| match pair {
            [near, far] if near.span == far.span && near.room != far.room => Ok(Corridor {
                rect: Rect::spanning(&jamb(near, 0), &jamb(far, 1)),
                rooms: [near.room, far.room],
            }),
            _ => Err(NotOffice::Corridor(jamb(&pair[0], 0))),
        };
        self.doors.chunks(2).map(corridor).collect()
    }
}
