//! The outline of a vertex's view, and the *windows* in it: the stretches that are not walls.

use super::{OrthogonalPolygon, Rank, Side, Span, Vertex};
use crate::geometry::Point;

/// A point of an outline, and whether a window leads from it to the next.
type Stop = ((Rank, Rank), bool);

impl OrthogonalPolygon {
    /// The windows of a view as paths, clockwise from `vertex`. One ends wherever it meets the boundary.
    pub(crate) fn windows(&self, vertex: Vertex) -> Vec<Vec<Point>> {
        let stops = self.outline(vertex);
        let mut windows = Vec::new();
        let mut path = Vec::new();
        for &((x, y), is_open) in &stops {
            let is_vertex =
                || self.corners.binary_search_by_key(&(x, y), |at| (at.x, at.y)).is_ok();
            if !path.is_empty() && (!is_open || is_vertex()) {
                path.push(self.point_at(x, y));
                windows.push(std::mem::take(&mut path));
            }
            path.extend(is_open.then(|| self.point_at(x, y)));
        }
        windows
    }

    /// The vertices on the outline of a view, some of them twice.
    pub(crate) fn vertices_seen(&self, vertex: Vertex) -> impl Iterator<Item = Vertex> {
        self.beams(vertex).flatten().flat_map(move |(slab, band)| {
            Side::BOTH
                .into_iter()
                .flat_map(move |side| self.vertices_in(slab, side, band))
                .map(Vertex)
        })
    }

    /// Clockwise, from `vertex` on.
    fn outline(&self, vertex: Vertex) -> Vec<Stop> {
        let mut bands: Vec<(usize, Span)> = self.beams(vertex).flatten().collect();
        bands.sort_unstable_by_key(|&(slab, _)| self.slabs[slab].x[Side::Left]);
        let mut stops = Vec::new();
        for (at, &(slab, band)) in bands.iter().enumerate() {
            let before = at.checked_sub(1).map_or(band.low, |at| bands[at].1.high);
            let after = bands.get(at + 1).map_or(band.low, |next| next.1.high);
            self.follow_side(slab, Side::Left, Span { low: before, ..band }, &mut stops);
            stops.push((
                (self.slabs[slab].x[Side::Left], band.high),
                band.high < self.slabs[slab].span.high,
            ));
            self.follow_side(slab, Side::Right, Span { low: after, ..band }, &mut stops);
        }
        for (at, &(slab, band)) in bands.iter().enumerate().rev() {
            let before = bands.get(at + 1).map_or(band.low, |next| next.1.low);
            let after = at.checked_sub(1).map_or(band.low, |at| bands[at].1.low);
            self.follow_side(slab, Side::Right, Span { high: before, ..band }, &mut stops);
            stops.push((
                (self.slabs[slab].x[Side::Right], band.low),
                band.low > self.slabs[slab].span.low,
            ));
            self.follow_side(slab, Side::Left, Span { high: after, ..band }, &mut stops);
        }
        stops
            .dedup_by(|later, earlier| (later.0 == earlier.0).then(|| *earlier = *later).is_some());
        let corner = self.corners[vertex.0];
        let first = stops.iter().position(|stop| stop.0 == (corner.x, corner.y));
        stops.rotate_left(first.unwrap_or(0));
        stops
    }

    /// Walks up the left side of a slab, or down its right side, if `span` is not empty.
    fn follow_side(&self, slab: usize, side: Side, span: Span, stops: &mut Vec<Stop>) {
        if span.low >= span.high {
            return;
        }
        let doors = self.slabs.doors(slab, side);
        let doors = &doors[doors.partition_point(|door| door.span.high <= span.low)..];
        let openings = doors.iter().map_while(|door| span.overlap(door.span));
        let mut heights = vec![span.low];
        heights.extend(openings.flat_map(|opening| [opening.low, opening.high]));
        if side == Side::Right {
            heights[0] = span.high;
            heights[1..].reverse();
        }
        let x = self.slabs[slab].x[side];
        stops.extend(heights.into_iter().enumerate().map(|(at, y)| ((x, y), at % 2 == 1)));
    }
}
