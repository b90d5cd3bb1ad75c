//! Crescents: polygons of n vertices that need ⌊(n−2)/2⌋ contiguous guards.
//!
//! A crescent lies between an inner and an outer chain, which follow one parabola so closely that a
//! guard covers two edges of one chain, or two of each at a tip. Without the tips' edges, each chain
//! takes a guard for every two edges, and one more if its length is odd. So for even n both chains
//! must be odd, and for odd n one of them is.
//!
//! # References
//! Contiguous Boundary Guarding, Theorem 1, which has the equal chains. The unequal ones are guardlab's.

use super::{GenerateError, require};
use crate::geometry::{Point, Polygon};

/// The crescent with this many vertices, at least 6.
pub(super) fn crescent(vertices: i64) -> Result<Polygon, GenerateError> {
    require(vertices != 8, || {
        "no polygon of 8 vertices needs 3 contiguous guards (see `guardlab claims contiguous-octagon`); \
         7 and 9 vertices are possible"
            .to_owned()
    })?;
    let ring = if vertices % 4 >= 2 { equal_chains(vertices) } else { unequal_chains(vertices) };
    Polygon::new(ring, Vec::new())
        .map(Polygon::without_flat_vertices)
        .map_err(GenerateError::defect)
}

/// For n = 2 or 3 modulo 4: two chains of one odd length, and for odd n a vertex more on an edge.
fn equal_chains(vertices: i64) -> Vec<Point> {
    let edges = vertices / 2;
    let corner = |at: i64, drop: i64| Point::new(4 * edges * at, 4 * at * (edges - at) - drop);
    let extra = (vertices % 2 == 1).then(|| Point::new(2 * edges, 2 * (edges - 1) + 1));
    let inner = (0..=edges).map(|at| corner(at, at.min(edges - at).min(1)));
    let outer = (1..edges).rev().map(|at| corner(at, 0));
    inner.chain(outer).chain(extra).collect()
}

/// For n = 0 or 1 modulo 4, from 9 on: an odd inner chain, and an outer one with two edges or one fewer.
///
/// The outer chain saves an edge next to a tip. There the parabola's tangent at the second inner
/// vertex stands for the two edges at that vertex. It still cuts off each point from which three
/// inner edges in a row could be seen.
fn unequal_chains(vertices: i64) -> Vec<Point> {
    // An inner edge is 3 steps long. The tangent at step 6 meets the lines of the first and the
    // fourth inner edge at steps 4 and 8, both 4 above the parabola.
    const TANGENT_ENDS: [i64; 2] = [4, 8];
    const TANGENT_RISE: i64 = 4;
    // The inner vertices up to this step from the tip have no outer vertex above them.
    const REPLACED: i64 = 9;
    // How far the outer chain keeps above the inner one.
    const GAP: i64 = 1;

    let steps = 3 * (vertices / 2 + 1);
    let point = |step: i64, rise: i64| Point::new(steps * step, step * (steps - step) + rise);
    let tips: &[i64] = if vertices % 2 == 0 { &[0, steps] } else { &[0] };
    let tangents = tips
        .iter()
        .flat_map(|tip| TANGENT_ENDS.map(|end| point((tip - end).abs(), TANGENT_RISE + GAP)));
    let mut outer: Vec<Point> = (3..steps)
        .step_by(3)
        .filter(|step| tips.iter().all(|tip| (tip - step).abs() > REPLACED))
        .map(|step| point(step, GAP))
        .chain(tangents)
        .collect();
    outer.sort_unstable_by(|a, b| b.x.cmp(&a.x));
    (0..=steps).step_by(3).map(|step| point(step, 0)).chain(outer).collect()
}
