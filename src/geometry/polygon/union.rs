//! The outline of rectangles that are glued along their sides.

use super::{Polygon, PolygonError, Ring};
use crate::geometry::{Point, Rect, order};

impl Polygon {
    /// The union of rectangles whose interiors are disjoint.
    ///
    /// # Errors
    /// If rectangles overlap, or the union is not connected.
    pub(crate) fn glued(pieces: impl IntoIterator<Item = Rect>) -> Result<Self, PolygonError> {
        Self::from_rings(trace(&wall_ends(pieces)?)).map(Self::without_flat_vertices)
    }
}

/// The two ends of each vertical edge of the union, side by side.
///
/// A rectangle's left side counts 1 and its right side -1, so glued sides cancel.
fn wall_ends(pieces: impl IntoIterator<Item = Rect>) -> Result<Vec<Point>, PolygonError> {
    let corners: Vec<Point> = pieces.into_iter().flat_map(|piece| piece.corners()).collect();
    // Counter-clockwise from the lower left, a rectangle's corners raise and lower the count in turns.
    let change = |corner: &usize| if corner.is_multiple_of(2) { 1 } else { -1 };
    let mut ends = Vec::with_capacity(corners.len());
    let mut count = 0;
    for here in order::of_points(corners.iter()).chunk_by(|&a, &b| corners[a] == corners[b]) {
        let point = &corners[here[0]];
        let before = count;
        count += here.iter().map(change).sum::<i64>();
        if count.abs() > 1 {
            return Err(PolygonError::SelfIntersection(Ring::Outer, point.clone()));
        }
        ends.extend((0..count.abs_diff(before)).map(|_| point.clone()));
    }
    Ok(ends)
}

/// Joins the vertical edges into rings: on each horizontal line, their ends pair up in order.
fn trace(ends: &[Point]) -> Vec<Vec<Point>> {
    let by_row = order::of_values(ends.iter().map(|end| &end.y));
    let mut across = vec![0; ends.len()];
    for pair in by_row.chunks_exact(2) {
        (across[pair[0]], across[pair[1]]) = (pair[1], pair[0]);
    }
    let mut traced = vec![false; ends.len() / 2];
    let mut rings = Vec::new();
    for wall in 0..traced.len() {
        let mut end = 2 * wall;
        let mut ring = Vec::new();
        while !std::mem::replace(&mut traced[end / 2], true) {
            ring.extend([ends[end].clone(), ends[end ^ 1].clone()]);
            end = across[end ^ 1];
        }
        if !ring.is_empty() {
            rings.push(ring);
        }
    }
    rings
}
