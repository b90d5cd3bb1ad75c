//! What a vertex sees, as a fan of triangles, by an angular sweep that shoots one ray at a time.
//!
//! # Runtime
//! Two searches among the walls for each triangle. A search takes O(n) time, and mostly O(log n).

use std::cmp::Ordering::{Greater, Less};

use super::Sightlines;
use crate::geometry::{Axis, Bounds, Place, Point};

/// The triangle between two rays from an eye, up to a wall.
pub(super) struct Wedge {
    pub eye: usize,
    /// The vertices through which its right and its left ray pass.
    pub rays: [usize; 2],
    pub wall: [usize; 2],
    /// Where the two rays meet the wall.
    pub hits: [Place; 2],
}

impl Wedge {
    /// Its sides, with its interior on the left.
    pub fn sides(&self) -> [[usize; 2]; 3] {
        [[self.eye, self.rays[0]], self.wall, [self.rays[1], self.eye]]
    }
}

impl Sightlines {
    /// For each sector at a vertex, the wedges that it sees there, counter-clockwise.
    pub(super) fn fans(&self, eye: usize) -> impl Iterator<Item = Vec<Wedge>> {
        self.sectors[eye].iter().map(move |&[first, last]| {
            let turn = |a, b| self.outline.turn(eye, a, b);
            let mut fan = Vec::new();
            let mut right = first;
            while let Some(wall @ [_, end]) = self.first_wall(eye, right) {
                let ends_sector = turn(right, last) == Greater && turn(last, end) != Less;
                let limit = if ends_sector { last } else { end };
                let left = self.first_obstacle(eye, [right, limit], wall).unwrap_or(limit);
                let rays = [right, left];
                fan.push(Wedge { eye, rays, wall, hits: rays.map(|ray| self.hit(eye, ray, wall)) });
                if ends_sector && left == last {
                    break;
                }
                right = left;
            }
            fan
        })
    }

    /// The outline of what a vertex sees in each of its sectors.
    pub fn view(&self, eye: usize) -> Vec<Vec<Point>> {
        let outline = |fan: Vec<Wedge>| {
            let hits = fan.iter().flat_map(|wedge| &wedge.hits).map(Place::to_point);
            let mut ring: Vec<Point> = hits.chain([self.outline.points[eye].clone()]).collect();
            ring.dedup();
            ring
        };
        self.fans(eye).map(outline).collect()
    }

    fn hit(&self, eye: usize, ray: usize, wall: [usize; 2]) -> Place {
        if wall.contains(&ray) {
            return self.outline.places[ray].clone();
        }
        Place::crossing(self.outline.line([eye, ray]), self.outline.line(wall))
    }

    /// The wall that a ray meets first, once it is turned a little counter-clockwise.
    fn first_wall(&self, eye: usize, ray: usize) -> Option<[usize; 2]> {
        let outline = &self.outline;
        let [from, through] = outline.line([eye, ray]);
        let mut ahead = Bounds::around([from]);
        for (index, axis) in [Axis::X, Axis::Y].into_iter().enumerate() {
            if outline.points[ray][axis] >= outline.points[eye][axis] {
                ahead.high[index] = f64::INFINITY;
            }
            if outline.points[ray][axis] <= outline.points[eye][axis] {
                ahead.low[index] = f64::NEG_INFINITY;
            }
        }
        // Of two walls that do not cross, one lies on one side of the other's line.
        let is_nearer = |[a, b]: [usize; 2], [c, d]: [usize; 2]| {
            [a, b].iter().all(|&end| outline.turn(c, d, end) != Less)
                || [c, d].iter().all(|&end| outline.turn(a, b, end) != Greater)
        };
        let mut first: Option<[usize; 2]> = None;
        let mut walk = self.tree.walk(from);
        while let Some(wall) = walk.next(|bounds| {
            bounds.meets(&ahead)
                && bounds.may_reach_left_of([from, through])
                && bounds.may_reach_left_of([through, from])
                && first.is_none_or(|first| bounds.may_reach_left_of(outline.line(first)))
        }) {
            let wall @ [start, end] = self.walls[wall];
            let is_hit = outline.turn(eye, ray, end) == Greater
                && outline.turn(eye, ray, start) != Greater
                && outline.turn(start, end, eye) == Greater;
            if is_hit && first.is_none_or(|first| is_nearer(wall, first)) {
                first = Some(wall);
            }
        }
        first
    }

    /// Of the vertices strictly between two rays and before a wall, one that is nearest to the right ray
    /// in angle.
    fn first_obstacle(
        &self,
        eye: usize,
        [right, left]: [usize; 2],
        wall: [usize; 2],
    ) -> Option<usize> {
        let outline = &self.outline;
        let mut obstacle = None;
        let sides = |obstacle: Option<usize>| [[eye, right], wall, [obstacle.unwrap_or(left), eye]];
        let hits = [right, left].map(|ray| self.hit(eye, ray, wall));
        let around = Bounds::around(hits.iter().chain([&outline.places[eye]]));
        let mut walk = self.tree.walk(&outline.places[eye]);
        while let Some(other) = walk.next(|bounds| {
            bounds.meets(&around)
                && sides(obstacle).iter().all(|&side| bounds.may_reach_left_of(outline.line(side)))
        }) {
            let [start, _] = self.walls[other];
            if sides(obstacle).iter().all(|&[a, b]| outline.turn(a, b, start) == Greater) {
                obstacle = Some(start);
            }
        }
        obstacle
    }
}
