//! Dispersion 3 in offices with integer coordinates, and 2 in all offices.

use super::{Door, doors, on_wall, vertices_at};
use crate::geometry::Direction::{North, West};
use crate::geometry::{Number, Office, OrthogonalPolygon, Point};
use crate::guarding::dispersive::refusal::require_integers;
use crate::guarding::dispersive::{AlgorithmError, GuardSet, check};
use crate::lists::Lists;

/// Guards with a dispersion of at least 3 in an office with integer coordinates, which may have holes:
/// on the left walls of vertical corridors, then on the lower walls of horizontal ones, and last in the
/// upper-right corners of rooms that have none. This is Theorem 1, after appendix A.1.
///
/// # Errors
/// If the polygon is not such an office.
pub fn office_3(polygon: &OrthogonalPolygon) -> Result<GuardSet, AlgorithmError> {
    let office = Office::new(polygon)?;
    require_integers(polygon)?;
    let doors = doors(&office);
    let rooms = office.rooms();
    let mut guards = Vec::new();
    let mut is_seen = vec![false; office.corridors().len()];
    let mut is_guarded = vec![false; rooms.len()];
    for wall in [North, West] {
        let mut order: Vec<usize> = (0..rooms.len()).collect();
        order.sort_by_cached_key(|&room| wall.lead(&Point::default(), rooms[room].low()));
        for room in order {
            let mut previous = None::<&Point>;
            for door in on_wall(&doors[room], wall) {
                if is_seen[door.corridor] {
                    continue;
                }
                // By Claim 10, only the previous guard on this wall can be too near.
                let is_crowded =
                    previous.is_some_and(|guard| guard.taxicab(&door.near[0]) < 3.into());
                let (guard, home) =
                    if is_crowded { (&door.far[0], door.neighbour) } else { (&door.near[0], room) };
                previous = Some(guard);
                guards.push(guard);
                is_guarded[home] = true;
                look_back(&doors, room, door, is_crowded, &mut is_seen);
            }
        }
    }
    guards.extend(
        rooms
            .iter()
            .zip(is_guarded)
            .filter(|(_, is_guarded)| !is_guarded)
            .map(|(room, _)| room.high()),
    );
    Ok(check(polygon, &vertices_at(polygon, guards), &Number::from(3).into())?)
}

/// Marks the corridors that a guard on the first wall of `door` sees across `room` and beyond.
fn look_back(
    doors: &Lists<Door>,
    mut room: usize,
    door: &Door,
    is_far: bool,
    is_seen: &mut [bool],
) {
    let axis = door.axis();
    let back = door.wall.opposite();
    let eye = &door.near[0][axis];
    let mut view = is_far.then(|| [eye, &door.near[1][axis]]);
    loop {
        let doors = on_wall(&doors[room], back);
        let Some(next) = doors.get(doors.partition_point(|next| next.near[1][axis] < *eye)) else {
            return;
        };
        let span = [&next.near[0][axis], &next.near[1][axis]];
        let narrowed = view.map_or(span, |[low, high]| [low.max(span[0]), high.min(span[1])]);
        if span[0] > eye || narrowed[0] == narrowed[1] {
            return;
        }
        is_seen[next.corridor] |= narrowed == span;
        (view, room) = (Some(narrowed), next.neighbour);
    }
}

/// Guards with a dispersion of at least 2 in any office whose vertices are 1 apart: on every second vertex
/// of each room, clockwise from its lower-left to its upper-right corner. This is Lemma 4.
///
/// # Errors
/// If the polygon is not such an office.
pub fn office_2(polygon: &OrthogonalPolygon) -> Result<GuardSet, AlgorithmError> {
    let office = Office::new(polygon)?;
    let nearest = polygon.closest_pair(&polygon.vertices().collect::<Vec<_>>());
    if let Some(path) = nearest.filter(|path| path.length < Number::ONE) {
        let [a, b] = path.ends.map(|end| polygon.point(end));
        return Err(AlgorithmError::Unsuitable(format!(
            "the bound needs vertices that are 1 apart, but {a} and {b} are {:#} apart",
            path.length
        )));
    }
    let doors = doors(&office);
    let guards = office.rooms().iter().zip(doors.iter()).flat_map(|(room, doors)| {
        let left = on_wall(doors, West).iter().map(|door| &door.near[1]);
        left.chain(on_wall(doors, North).iter().map(|door| &door.near[0])).chain(room.ends())
    });
    Ok(check(polygon, &vertices_at(polygon, guards), &Number::from(2).into())?)
}
