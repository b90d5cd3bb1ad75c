//! r-visibility: p sees q when their axis-parallel rectangle lies in the closed polygon.
//!
//! A view is a *beam* that runs sideways from slab to slab, through the doors at its own height,
//! and narrows at each. So a vertex sees one band of each slab, across the slab's whole width.

use super::{OrthogonalPolygon, Side, Span, Vertex};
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
        let first = (slab, self.slabs[slab].span);
        std::iter::successors(Some(first), move |&view| self.pass_door(view, side, eye))
    }

    /// The next slab of a beam, and its band there.
    pub(super) fn pass_door(
        &self,
        (slab, band): (usize, Span),
        side: Side,
        eye: Span,
    ) -> Option<(usize, Span)> {
        let doors = self.slabs.doors(slab, side);
        let door = doors.get(doors.partition_point(|door| door.span.high < eye.high))?;
        (door.span.low <= eye.low).then_some((door.slabs[side], band.overlap(door.span)?))
    }
}
