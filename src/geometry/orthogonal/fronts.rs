//! The closest pair among many vertices, by Dijkstra's algorithm from all of them at once.
//!
//! The fronts of the closest pair meet halfway, in some slab. Until then all fronts are disjoint, so
//! together they pass each part of the polygon about once, however far apart the vertices are.
//!
//! # Runtime
//! O(log n) for each point at which a front enters a slab.
//!
//! # References
//! Mehlhorn: A Faster Approximation Algorithm for the Steiner Problem in Graphs (1988).

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use super::geodesic::{Search, outwards};
use super::ruler::Ticks;
use super::{Rank, Side, Vertex};

/// A point at which the front of a source enters a slab.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Front<T> {
    ticks: T,
    source: Vertex,
    slab: usize,
    side: Side,
    y: Rank,
}

impl<T: Ticks> Search<'_, T> {
    /// One of the two nearest `sources`, if they are less than `limit` ticks apart.
    pub fn end_of_closest_pair(&self, sources: &[Vertex], mut limit: T) -> Option<Vertex> {
        let slabs = &self.polygon.slabs;
        let scale = self.scale;
        let start = |&source: &Vertex| {
            let corner = self.polygon.corners[source.0];
            let slab = slabs.beside(source.0, corner.inside);
            let side = corner.inside.opposite();
            Reverse(Front { ticks: T::default(), source, slab, side, y: corner.y })
        };
        let mut queue: BinaryHeap<_> = sources.iter().map(start).collect();
        let mut settled = BTreeMap::<(usize, Side, Rank), (T, Vertex)>::new();
        let mut end = None;
        let is_short = |ticks: &T, limit: &T| ticks.clone() + ticks.clone() < *limit;
        while let Some(Reverse(front)) = queue.pop().filter(|it| is_short(&it.0.ticks, &limit)) {
            let Front { ticks, source, slab, y, .. } = front;
            let across =
                |side| if side == front.side { T::default() } else { scale.width(slabs[slab].x) };

            // Of the earlier entries on a side, the next one above or below gets here soonest.
            let mut is_detour = false;
            for side in Side::BOTH {
                let below = settled.range((slab, side, 0)..(slab, side, y)).next_back();
                let above = settled.range((slab, side, y)..(slab, side, Rank::MAX)).next();
                for (&(.., other_y), (other_ticks, other)) in below.into_iter().chain(above) {
                    let arrival = other_ticks.clone() + across(side) + scale.height(other_y, y);
                    is_detour |= arrival <= ticks;
                    let length = arrival + ticks.clone();
                    if *other != source && length < limit {
                        limit = length;
                        end = Some(source);
                    }
                }
            }
            if is_detour {
                continue;
            }

            for side in Side::BOTH {
                let doors = slabs.doors(slab, side);
                let middle = doors.partition_point(|door| door.span.high < y);
                outwards(doors.len(), middle, usize::MAX, |at| {
                    let door_y = y.clamp(doors[at].span.low, doors[at].span.high);
                    let ticks = ticks.clone() + across(side) + scale.height(door_y, y);
                    let slab = doors[at].slabs[side];
                    let next = Front { ticks, source, slab, side: side.opposite(), y: door_y };
                    is_short(&next.ticks, &limit).then(|| queue.push(Reverse(next)))
                });
            }
            settled.insert((slab, front.side, y), (ticks, source));
        }
        end
    }
}
