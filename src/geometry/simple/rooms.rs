//! A simple polygon cut into strictly convex parts, its *rooms*, by Hertel and Mehlhorn's method: remove
//! each diagonal of a triangulation that is not needed. The diagonals that stay are the *doors*.
//!
//! # Runtime
//! O(n). There are O(r) rooms for r reflex vertices, if no two diagonals are in line.
//!
//! # References
//! Hertel, Mehlhorn: Fast Triangulation of Simple Polygons (1983).

use std::cmp::Ordering::Greater;

use super::{Line, Site};
use crate::geometry::triangulation::{onward, twins};
use crate::lists::Lists;

/// A diagonal, seen from the room on its left.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Door {
    pub ends: [usize; 2],
    pub beyond: usize,
}

#[derive(Debug, Clone)]
pub(super) struct Rooms {
    /// For each room its vertices, counter-clockwise.
    pub corners: Lists<usize>,
    pub doors: Lists<Door>,
    /// The room at each edge of the polygon.
    pub at_edge: Vec<usize>,
    /// For each room, the number of doors on the way to the first room, and the first of them.
    pub ways_out: Vec<(usize, Door)>,
}

impl Rooms {
    pub fn new(triangles: &[[usize; 3]], sites: &[Site]) -> Self {
        let turns_left =
            |[a, b, c]: [usize; 3]| Line::through(&sites[a], &sites[b]).side(&sites[c]) == Greater;
        Self::joined(triangles, turns_left)
    }

    /// Each triangle is a room of its own, with the same index.
    pub fn of_triangles(triangles: &[[usize; 3]]) -> Self {
        Self::joined(triangles, |_| false)
    }

    fn joined(triangles: &[[usize; 3]], is_convex: impl Fn([usize; 3]) -> bool) -> Self {
        let starts = triangles.as_flattened();
        let ends = |side: usize| [starts[side], starts[onward(side, 1)]];
        let sides = 0..starts.len();
        let twins = twins(starts);

        // Link the sides of each room into a ring, and splice two rings where both new angles are convex.
        let mut next: Vec<usize> = sides.clone().map(|side| onward(side, 1)).collect();
        let mut previous: Vec<usize> = sides.clone().map(|side| onward(side, 2)).collect();
        let mut is_removed = vec![false; starts.len()];
        let may_follow = |[first, second]: [usize; 2]| {
            is_convex([starts[first], starts[second], ends(second)[1]])
        };
        for side in sides.clone() {
            let Some(twin) = twins[side].filter(|&twin| twin > side) else { continue };
            let joints = [[previous[side], next[twin]], [previous[twin], next[side]]];
            if joints.into_iter().all(may_follow) {
                for [first, second] in joints {
                    next[first] = second;
                    previous[second] = first;
                }
                is_removed[side] = true;
                is_removed[twin] = true;
            }
        }

        // Go round each ring once.
        let mut corners = Lists::new();
        let mut room_of = vec![usize::MAX; starts.len()];
        let kept = sides.filter(|&side| !is_removed[side]);
        for first in kept.clone() {
            if room_of[first] == usize::MAX {
                let room = corners.len();
                let step = |&side: &usize| Some(next[side]).filter(|&side| side != first);
                let ring = std::iter::successors(Some(first), step);
                corners.push(ring.inspect(|&side| room_of[side] = room).map(|side| starts[side]));
            }
        }
        let door = |side: usize| {
            Some((room_of[side], Door { ends: ends(side), beyond: room_of[twins[side]?] }))
        };
        let doors = Lists::grouped(corners.len(), kept.filter_map(door));
        // Edge i is the wall that starts at vertex i.
        let mut at_edge = vec![0; triangles.len() + 2];
        for wall in (0..starts.len()).filter(|&side| twins[side].is_none()) {
            at_edge[starts[wall]] = room_of[wall];
        }
        Self { corners, ways_out: ways_out(&doors), doors, at_edge }
    }
}

fn ways_out(doors: &Lists<Door>) -> Vec<(usize, Door)> {
    let mut ways = vec![(0, Door::default()); doors.len()];
    let mut pending = vec![0];
    while let Some(room) = pending.pop() {
        let (depth, out) = ways[room];
        for door in doors[room].iter().filter(|door| door.beyond != out.beyond) {
            let [a, b] = door.ends;
            ways[door.beyond] = (depth + 1, Door { ends: [b, a], beyond: room });
            pending.push(door.beyond);
        }
    }
    ways
}
