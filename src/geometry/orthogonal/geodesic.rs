//! L1 geodesics from one vertex, up to a radius.
//!
//! A shortest path crosses a door at the point nearest to where it entered the slab, and within a
//! slab the distance is the plain L1 distance. So Dijkstra's algorithm on these entry points is
//! exact, and it visits only the slabs within the radius.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::ruler::{Scale, Ticks};
use super::{OrthogonalPolygon, Rank, Side, Vertex};
use crate::geometry::{Number, Point};

/// A shortest path between two vertices.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Geodesic {
    /// The vertices at its ends.
    pub ends: [Vertex; 2],
    /// Its length.
    pub length: Number,
    /// Its points from end to end, joined by horizontal and vertical segments.
    pub path: Vec<Point>,
}

/// A point at which a path enters a slab.
#[derive(Clone)]
struct Entry<T> {
    ticks: T,
    slab: usize,
    side: Side,
    y: Rank,
    /// The entry before it on the path.
    parent: Option<usize>,
}

/// A vertex that a search has reached.
pub(super) struct Reached<T> {
    pub vertex: Vertex,
    pub ticks: T,
    entry: usize,
}

/// The working memory of searches in one polygon. A search costs only what it visits.
pub(super) struct Search<'a, T> {
    pub polygon: &'a OrthogonalPolygon,
    pub scale: &'a Scale<T>,
    /// A search enters at most so many slabs, and goes past at most so many vertices or doors along a
    /// side of one.
    pub breadth: usize,
    /// Whether the breadth cut the last search short. Its paths may then not be the shortest.
    pub is_cut: bool,
    /// Whether vertices to the left of the source may be missed, or be reached by longer paths.
    pub is_rightwards: bool,
    source_x: Rank,
    /// The ticks of the entries that wait, each with its index in `queued`.
    queue: BinaryHeap<Reverse<(T, usize)>>,
    queued: Vec<Entry<T>>,
    /// The useful entries so far, each with the one before it in the same slab.
    entries: Vec<(Entry<T>, Option<usize>)>,
    latest_entry: Vec<Option<usize>>,
    reached: Vec<Reached<T>>,
    /// Each vertex's place in `reached`; stale unless that place names the vertex.
    place: Vec<usize>,
}

impl<'a, T: Ticks> Search<'a, T> {
    pub fn new(polygon: &'a OrthogonalPolygon, scale: &'a Scale<T>) -> Self {
        Self {
            polygon,
            scale,
            breadth: usize::MAX,
            is_cut: false,
            is_rightwards: false,
            source_x: 0,
            queue: BinaryHeap::new(),
            queued: Vec::new(),
            entries: Vec::new(),
            latest_entry: vec![None; polygon.slabs.len()],
            reached: Vec::new(),
            place: vec![0; polygon.corners.len()],
        }
    }

    /// Finds the vertices less than `radius` ticks from `source`, itself included.
    pub fn run(&mut self, source: Vertex, radius: &T) -> &[Reached<T>] {
        for (entry, _) in self.entries.drain(..) {
            self.latest_entry[entry.slab] = None;
        }
        self.reached.clear();
        self.queued.clear();
        self.is_cut = false;
        let corner = self.polygon.corners[source.0];
        self.source_x = corner.x;
        let slab = self.polygon.slabs.beside(source.0, corner.inside);
        let side = corner.inside.opposite();
        self.enter(Entry { ticks: T::default(), slab, side, y: corner.y, parent: None }, radius);
        while let Some(Reverse((_, next))) = self.queue.pop() {
            let entry = self.queued[next].clone();
            if self.entries.len() >= self.breadth {
                self.is_cut = true;
                self.queue.clear();
            } else if !self.is_detour(&entry) {
                self.enter(entry, radius);
            }
        }
        &self.reached
    }

    /// What the last search has found.
    pub fn reached(&self) -> &[Reached<T>] {
        &self.reached
    }

    /// The ticks at the point across from `entry` on a side of its slab.
    fn across(&self, entry: &Entry<T>, side: Side) -> T {
        if side == entry.side {
            return entry.ticks.clone();
        }
        entry.ticks.clone() + self.scale.width(self.polygon.slabs[entry.slab].x)
    }

    /// Whether an earlier entry into the same slab gets to this one's point as quickly.
    fn is_detour(&self, entry: &Entry<T>) -> bool {
        let mut earlier =
            std::iter::successors(self.latest_entry[entry.slab], |&at| self.entries[at].1);
        earlier.any(|at| {
            let other = &self.entries[at].0;
            self.across(other, entry.side) + self.scale.height(other.y, entry.y) <= entry.ticks
        })
    }

    /// Reaches the slab's vertices and queues its doors, outwards from the height of `entry`.
    fn enter(&mut self, entry: Entry<T>, radius: &T) {
        let OrthogonalPolygon { slabs, corners, .. } = self.polygon;
        let scale = self.scale;
        let index = self.entries.len();
        let breadth = self.breadth;
        for side in Side::BOTH {
            let across = self.across(&entry, side);
            // A path that has gone to the left must keep enough ticks for the way back.
            let x = slabs[entry.slab].x[side];
            let turning_point =
                if self.is_rightwards { x.min(self.source_x) } else { self.source_x };
            let radius = radius.clone() - scale.width([turning_point, self.source_x]);
            if across >= radius {
                continue;
            }
            let ticks_to =
                |y: Rank| Some(across.clone() + scale.height(y, entry.y)).filter(|t| *t < radius);
            let vertices = slabs[entry.slab].vertices[side].clone();
            let middle = corners[vertices.clone()].partition_point(|corner| corner.y < entry.y);
            self.is_cut |= outwards(vertices.len(), middle, breadth, |at| {
                let vertex = Vertex(vertices.start + at);
                self.reach(Reached { vertex, ticks: ticks_to(corners[vertex.0].y)?, entry: index });
                Some(())
            });
            let doors = slabs.doors(entry.slab, side);
            let came_from = entry.parent.map(|parent| self.entries[parent].0.slab);
            let middle = doors.partition_point(|door| door.span.high < entry.y);
            self.is_cut |= outwards(doors.len(), middle, breadth, |at| {
                let (slab, span) = (doors[at].slabs[side], doors[at].span);
                if came_from != Some(slab) {
                    let y = entry.y.clamp(span.low, span.high);
                    let side = side.opposite();
                    let ticks = ticks_to(y)?;
                    self.queue.push(Reverse((ticks.clone(), self.queued.len())));
                    self.queued.push(Entry { ticks, slab, side, y, parent: Some(index) });
                }
                Some(())
            });
        }
        let before = self.latest_entry[entry.slab].replace(index);
        self.entries.push((entry, before));
    }

    fn reach(&mut self, new: Reached<T>) {
        let place = &mut self.place[new.vertex.0];
        match self.reached.get_mut(*place).filter(|old| old.vertex == new.vertex) {
            Some(old) if old.ticks <= new.ticks => {}
            Some(old) => *old = new,
            None => {
                *place = self.reached.len();
                self.reached.push(new);
            }
        }
    }

    /// The path of the last search from its `source` to a `target` that it reached.
    pub fn geodesic(&self, source: Vertex, target: Vertex) -> Geodesic {
        let polygon = self.polygon;
        let reached = &self.reached[self.place[target.0]];
        let mut ranks = vec![(polygon.corners[target.0].x, polygon.corners[target.0].y)];
        for at in std::iter::successors(Some(reached.entry), |&at| self.entries[at].0.parent) {
            let entry = &self.entries[at].0;
            let later_x = ranks[ranks.len() - 1].0;
            ranks.extend([(later_x, entry.y), (polygon.slabs[entry.slab].x[entry.side], entry.y)]);
        }
        ranks.dedup();
        let bends =
            |at: usize| ranks[at - 1].0 != ranks[at + 1].0 && ranks[at - 1].1 != ranks[at + 1].1;
        let kept =
            (0..ranks.len()).rev().filter(|&at| at == 0 || at + 1 == ranks.len() || bends(at));
        Geodesic {
            ends: [source, target],
            length: self.scale.length(reached.ticks.clone()),
            path: kept.map(|at| polygon.point_at(ranks[at].0, ranks[at].1)).collect(),
        }
    }
}

/// Visits `0..count` upwards from `middle` and then downwards, each way until `visit` declines, but at
/// most `breadth` times. Tells whether that left some out.
pub(super) fn outwards(
    count: usize,
    middle: usize,
    breadth: usize,
    mut visit: impl FnMut(usize) -> Option<()>,
) -> bool {
    let upwards = (middle..count).take(breadth).try_for_each(&mut visit);
    let downwards = (0..middle).rev().take(breadth).try_for_each(visit);
    (upwards.is_some() && count - middle > breadth) || (downwards.is_some() && middle > breadth)
}
