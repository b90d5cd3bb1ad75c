//! A polygon as a plane graph, for straight-line sight from its vertices.

use std::cmp::Ordering;

use super::boxes::{Bounds, BoxTree};
use super::{Place, Point, Polygon, Site};

/// A wall of average length is cut into so many boxes.
const BOXES_A_WALL: f64 = 2.0;

/// The distinct vertices of a polygon, flat ones included, and the walls between them. No vertex lies
/// inside a wall.
#[derive(Debug)]
pub(crate) struct Outline {
    /// Sorted. A vertex is an index into these.
    pub points: Vec<Point>,
    pub places: Vec<Place>,
    /// The vertices of each ring, with the interior on the left.
    pub rings: Vec<Vec<usize>>,
}

impl Outline {
    pub fn new(polygon: &Polygon) -> Self {
        let corners = polygon.rings().iter().flatten();
        let mut points: Vec<Point> = corners.chain(polygon.flat_vertices()).cloned().collect();
        points.sort_unstable();
        points.dedup();
        let index = |point: &Point| points.partition_point(|other| other < point);
        let rings = polygon.rings().iter().map(|ring| ring.iter().map(index).collect()).collect();
        let places = points.iter().map(|point| Site::from(point).into()).collect();
        let mut outline = Self { points, places, rings };
        if !polygon.holes().is_empty() || !polygon.flat_vertices().is_empty() {
            outline.split_walls();
        }
        outline
    }

    /// Splits the walls at flat vertices, and where another ring touches them.
    fn split_walls(&mut self) {
        let walls: Vec<[usize; 2]> = self.walls().collect();
        let tree = self.tree_of(&walls);
        let mut inner = vec![Vec::new(); walls.len()];
        for (vertex, place) in self.places.iter().enumerate() {
            for wall in tree.at(place) {
                let [a, b] = walls[wall];
                if a.min(b) < vertex && vertex < a.max(b) && self.turn(a, b, vertex).is_eq() {
                    inner[wall].push(vertex);
                }
            }
        }
        let mut stretches = walls.into_iter().zip(inner).map(|([from, to], mut inner)| {
            inner.dedup();
            if to < from {
                inner.reverse();
            }
            [from].into_iter().chain(inner)
        });
        for ring in &mut self.rings {
            *ring = stretches.by_ref().take(ring.len()).flatten().collect();
        }
    }

    /// Every wall, with the interior on its left.
    pub fn walls(&self) -> impl Iterator<Item = [usize; 2]> + Clone {
        self.rings.iter().flat_map(|ring| {
            ring.iter().zip(ring.iter().cycle().skip(1)).map(|(&from, &to)| [from, to])
        })
    }

    pub fn tree_of(&self, walls: &[[usize; 2]]) -> BoxTree {
        // The box of a long slanted wall would meet too many others, so such a wall gets several.
        let lines = || walls.iter().map(|&wall| self.line(wall));
        let length =
            |[a, b]: [&Place; 2]| (a.near[0] - b.near[0]).abs() + (a.near[1] - b.near[1]).abs();
        let (total, count) =
            lines().fold((0.0, 0.0), |(total, count), line| (total + length(line), count + 1.0));
        let pieces = |(wall, line)| {
            Bounds::along(line, total / count / BOXES_A_WALL).map(move |piece| (wall, piece))
        };
        BoxTree::new(lines().enumerate().flat_map(pieces))
    }

    #[inline]
    pub fn line(&self, ends: [usize; 2]) -> [&Place; 2] {
        ends.map(|end| &self.places[end])
    }

    /// The side of the line from `a` to `b` on which `c` lies: `Greater` is left.
    #[inline]
    pub fn turn(&self, a: usize, b: usize, c: usize) -> Ordering {
        self.places[c].side_of(self.line([a, b]))
    }

    pub fn vertex_at(&self, point: &Point) -> Option<usize> {
        self.points.binary_search(point).ok()
    }
}
