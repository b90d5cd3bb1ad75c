//! Triangulation by monotone mountains. A diagonal across each trapezoid leaves a *mountain* on each
//! edge: the vertices of the trapezoids that rest on it or hang from it. A mountain is cut up from left
//! to right.
//!
//! # Runtime
//! O(n log n).
//!
//! # References
//! Fournier, Montuno: Triangulating Simple Polygons and Equivalent Problems (1984).

use rustc_hash::FxHashMap;

use super::polygon::{Trapezoid, trapezoids};
use super::{Point, Turn};

/// Triangles that tile the rings of a polygon, counter-clockwise, as indices into its distinct `points`.
/// No point may lie inside an edge.
pub(super) fn triangulate(rings: &[Vec<Point>], points: &[Point]) -> Vec<[usize; 3]> {
    let index: FxHashMap<&Point, usize> = points.iter().zip(0..).collect();
    // For each edge, the vertices of its mountain that are not yet cut off.
    let mut slopes = FxHashMap::<[usize; 2], Vec<usize>>::default();
    let mut triangles = Vec::new();
    for Trapezoid { floor, ceiling, sides } in trapezoids(rings) {
        let [previous, next] = sides.map(|side| index[side]);
        for (base, peak) in [(floor, Turn::Right), (ceiling, Turn::Left)] {
            let base = base.map(|end| index[end]);
            let slope = slopes.entry(base).or_insert_with(|| vec![previous]);
            while let [.., a, b] = slope[..]
                && Turn::of(&points[a], &points[b], &points[next]) == peak
            {
                triangles.push(if peak == Turn::Left { [a, b, next] } else { [a, next, b] });
                slope.pop();
            }
            slope.push(next);
            if next == base[1] {
                slopes.remove(&base);
            }
        }
    }
    triangles
}

/// *Side* 3t + i of a triangulation runs from corner i of triangle t to the next. This is the side that lies
/// `steps` further round the same triangle.
pub(super) fn onward(side: usize, steps: usize) -> usize {
    side - side % 3 + (side + steps) % 3
}

/// For each side, the same segment in the triangle beyond it, unless it is a wall. Each side is given by
/// the vertex at which it `starts`.
pub(super) fn twins(starts: &[usize]) -> Vec<Option<usize>> {
    let ends = (0..starts.len()).map(|side| [starts[side], starts[onward(side, 1)]]);
    let side_of: FxHashMap<[usize; 2], usize> = ends.clone().zip(0..).collect();
    ends.map(|[a, b]| side_of.get(&[b, a]).copied()).collect()
}
