//! r-visibility: p sees q when their axis-parallel rectangle lies in the closed polygon.
//!
//! A view is a *beam* that runs sideways from slab to slab, through the doors at its own height,
//! and narrows at each. So a vertex sees one band of each slab, across the slab's whole width.

use super::{OrthogonalPolygon, Side, Span, Spot, Vertex};
use crate::geometry::Rect;

impl OrthogonalPolygon {
    /// The region that `vertex` sees, as rectangles with disjoint interiors. Segments without
    /// area, along which it sees too, are left out: they never help to cover a polygon.
    ///
    /// ```
    /// use guardlab::geometry::{Cell, OrthogonalPolygon, Point, Polyomino, Rect};
    ///
    /// let corner = Polyomino::new([(0, 0), (1, 0), (0, 1)].map(|(x, y)| Cell { x, y }))?;
    /// let polygon = OrthogonalPolygon::new(corner.to_polygon())?;
    /// let top = polygon.vertices_at(&Point::new(0, 2))[0];
    /// assert_eq!(polygon.visibility(top), [Rect::spanning(&Point::new(0, 0), &Point::new(1, 2))]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Runtime
    /// O(log n) for each rectangle, of which there are O(n).
    pub fn visibility(&self, vertex: Vertex) -> Vec<Rect> {
        let bands = self.beams(vertex).flatten();
        bands.map(|(slab, span)| self.band(slab, span)).collect()
    }

    /// Bands that tile what none of `guards` sees.
    pub(crate) fn unseen(&self, guards: &[Vertex]) -> Vec<Spot> {
        // Successive guards mostly see overlapping bands of a slab; these are joined at once.
        let mut latest = vec![Span::default(); self.slabs.len()];
        let mut seen = Vec::new();
        for (slab, span) in guards.iter().flat_map(|&guard| self.beams(guard).flatten()) {
            let last = &mut latest[slab];
            if span.low <= last.high && last.low <= span.high {
                *last = Span { low: last.low.min(span.low), high: last.high.max(span.high) };
            } else if last.low < last.high {
                seen.push((slab, std::mem::replace(last, span)));
            } else {
                *last = span;
            }
        }
        seen.extend(latest.into_iter().enumerate());
        seen.sort_unstable();
        let mut unseen = Vec::new();
        for bands in seen.chunk_by(|a, b| a.0 == b.0) {
            let slab = bands[0].0;
            let Span { mut low, high: ceiling } = self.slabs[slab].span;
            let spans = bands.iter().map(|(_, span)| *span);
            for span in spans.chain([Span { low: ceiling, high: ceiling }]) {
                if low < span.low {
                    unseen.push(Spot { slab, span: Span { low, high: span.low } });
                }
                low = low.max(span.high);
            }
        }
        unseen
    }

    /// The beams of a vertex, one to each side that it faces.
    pub(super) fn beams(
        &self,
        vertex: Vertex,
    ) -> impl Iterator<Item = impl Iterator<Item = (usize, Span)>> {
        let corner = self.corners[vertex.0];
        let eye = Span { low: corner.y, high: corner.y };
        let sides = Side::BOTH.into_iter().filter(move |&side| corner.faces(side));
        sides.map(move |side| self.beam(self.slabs.beside(vertex.0, side), side, eye))
    }

    /// The slabs that are seen towards `side` from the heights `eye` of `slab`, each with its band.
    pub(super) fn beam(
        &self,
        slab: usize,
        side: Side,
        eye: Span,
    ) -> impl Iterator<Item = (usize, Span)> {
        std::iter::successors(Some((slab, self.slabs[slab].span)), move |&(slab, band)| {
            let doors = self.slabs.doors(slab, side);
            let door = doors.get(doors.partition_point(|door| door.span.high < eye.high))?;
            (door.span.low <= eye.low).then_some((door.slabs[side], band.overlap(door.span)?))
        })
    }
}
