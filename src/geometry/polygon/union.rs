//! The outline of rectangles that are glued along their sides.

use super::{Polygon, PolygonError, Ring};
use crate::geometry::{Point, Rect};

impl Polygon {
    /// The union of rectangles whose interiors are disjoint.
    ///
    /// # Errors
    /// If rectangles overlap, or the union is not connected.
    pub(crate) fn glued(pieces: impl IntoIterator<Item = Rect>) -> Result<Self, PolygonError> {
        Self::from_rings(trace(&wall_ends(pieces)?)).map(Self::without_flat_vertices)
    }

    /// Whether it is the union of `pieces`, and their interiors are disjoint. A region is determined
    /// by its vertical edges, with the side on which the interior lies.
    pub(crate) fn is_tiled_by(&self, pieces: impl IntoIterator<Item = Rect>) -> bool {
        let walls = self
            .edges()
            .filter(|(a, b)| a.x == b.x)
            .flat_map(|(a, b)| [(a.clone(), 1), (b.clone(), -1)]);
        let mut changes: Vec<_> =
            pieces.into_iter().flat_map(|piece| signed_corners(&piece)).chain(walls).collect();
        changes.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        changes
            .chunk_by(|a, b| a.0 == b.0)
            .all(|here| here.iter().map(|(_, change)| change).sum::<i64>() == 0)
    }
}

fn signed_corners(piece: &Rect) -> impl Iterator<Item = (Point, i64)> + use<> {
    piece.corners().into_iter().zip([1, -1, 1, -1])
}

/// The two ends of each vertical edge of the union, side by side.
///
/// A rectangle's left side counts 1 and its right side -1, so glued sides cancel.
fn wall_ends(pieces: impl IntoIterator<Item = Rect>) -> Result<Vec<Point>, PolygonError> {
    let mut changes: Vec<(Point, i64)> =
        pieces.into_iter().flat_map(|piece| signed_corners(&piece)).collect();
    changes.sort_unstable_by(|a, b| a.0.cmp(&b.0));
    let (mut ends, mut count) = (Vec::new(), 0);
    for here in changes.chunk_by(|a, b| a.0 == b.0) {
        let (point, before) = (&here[0].0, count);
        count += here.iter().map(|(_, change)| change).sum::<i64>();
        if count.abs() > 1 {
            return Err(PolygonError::SelfIntersection(Ring::Outer, point.clone()));
        }
        ends.extend((0..count.abs_diff(before)).map(|_| point.clone()));
    }
    Ok(ends)
}

/// Joins the vertical edges into rings: on each horizontal line, their ends pair up in order.
fn trace(ends: &[Point]) -> Vec<Vec<Point>> {
    let mut by_row: Vec<usize> = (0..ends.len()).collect();
    by_row.sort_by_key(|&end| &ends[end].y);
    let mut across = vec![0; ends.len()];
    for pair in by_row.chunks_exact(2) {
        (across[pair[0]], across[pair[1]]) = (pair[1], pair[0]);
    }
    let mut traced = vec![false; ends.len() / 2];
    let mut rings = Vec::new();
    for wall in 0..traced.len() {
        let (mut end, mut ring) = (2 * wall, Vec::new());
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
