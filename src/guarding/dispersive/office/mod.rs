//! The algorithms for offices.
//!
//! # References
//! Fekete et al.: Guarding Offices with Maximum Dispersion.

mod branches;
mod independent_set;
mod worst_case;

pub(super) use branches::Branches;
pub use worst_case::{office_2, office_3};

use crate::geometry::{Axis, Corridor, Direction, Office, OrthogonalPolygon, Point, Vertex};
use crate::lists::Lists;

/// A corridor as one of its rooms sees it.
#[derive(Clone)]
struct Door {
    corridor: usize,
    /// The way out of the room.
    wall: Direction,
    /// The corridor's corners in this room, and those in the other; the left or lower one first.
    near: [Point; 2],
    far: [Point; 2],
    neighbour: usize,
}

/// For each room its doors, wall by wall and along each wall in order.
fn doors(office: &Office) -> Lists<Door> {
    let mut doors = vec![Vec::new(); office.rooms().len()];
    for (corridor, Corridor { rect, rooms }) in office.corridors().iter().enumerate() {
        let is_level = office.rooms()[rooms[0]].high().x == rect.low().x;
        let forward = if is_level { Direction::East } else { Direction::North };
        for (end, wall) in [forward, forward.opposite()].into_iter().enumerate() {
            let [near, far] =
                [wall.opposite(), wall].map(|side| rect.side(side).ends().map(Point::clone));
            doors[rooms[end]].push(Door { corridor, wall, near, far, neighbour: rooms[1 - end] });
        }
    }
    doors
        .iter_mut()
        .for_each(|doors| doors.sort_unstable_by(|a, b| (a.wall, &a.near).cmp(&(b.wall, &b.near))));
    doors.into_iter().collect()
}

/// The doors of one wall, among those of a room.
fn on_wall(doors: &[Door], wall: Direction) -> &[Door] {
    &doors[doors.partition_point(|door| door.wall < wall)
        ..doors.partition_point(|door| door.wall <= wall)]
}

impl Door {
    /// The axis along its wall.
    fn axis(&self) -> Axis {
        self.wall.axis().other()
    }
}

/// The vertices at these points, sorted. An office has no corner contacts.
fn vertices_at<'a>(
    polygon: &OrthogonalPolygon,
    points: impl IntoIterator<Item = &'a Point>,
) -> Vec<Vertex> {
    let mut vertices: Vec<Vertex> =
        points.into_iter().flat_map(|point| polygon.vertices_at(point)).collect();
    vertices.sort_unstable();
    vertices
}
