//! Random orthogonal rings. A simple polyomino grows until its outline has the right number of
//! vertices; then every edge moves at random, but never past another grid line.

use rand::RngExt;
use rand_chacha::ChaCha8Rng;
use rustc_hash::FxHashMap;

use super::plots::{self, Plot};
use super::{Dot, dot_of};
use crate::generate::polyomino::{Growth, move_to_origin};
use crate::geometry::Polyomino;

/// The room between two grid lines of the outer ring. It doubles whenever the holes do not fit.
const PITCH: i64 = 16;

pub(super) fn rings(
    sizes: &[u32],
    attempt: u32,
    is_general: bool,
    rng: &mut ChaCha8Rng,
) -> Option<Vec<Vec<Dot>>> {
    let pitch = PITCH << attempt.min(16);
    let mut outer = outline(sizes[0], rng)?;
    move_edges(&mut outer, |_, line| line * pitch + rng.random_range(0..pitch));
    let hole = |plot: &Plot, size| {
        let mut ring = outline(size, rng)?;
        let low = [plot.x[0], plot.floor[0]];
        let lines = |axis: usize| 1 + ring.iter().map(|dot| dot[axis]).max().unwrap_or(0);
        let pitch = Some([0, 1].map(|axis| (plot.size()[axis] - 1) / lines(axis)))
            .filter(|pitch| pitch[0].min(pitch[1]) > 0)?;
        move_edges(&mut ring, |axis, line| {
            low[axis] + 1 + line * pitch[axis] + rng.random_range(0..pitch[axis])
        });
        Some(ring)
    };
    let mut rings = plots::with_holes(outer, &sizes[1..], hole)?;
    if is_general {
        separate_edges(&mut rings);
    }
    Some(rings)
}

pub(super) fn outline(vertices: u32, rng: &mut ChaCha8Rng) -> Option<Vec<Dot>> {
    let mut growth = Growth::new();
    let mut missing = i64::from(vertices) - 4;
    while missing > 0 {
        let has_grown = growth.step(rng, |place| {
            let fits = place.new_holes() == 0 && (0..=missing).contains(&place.new_vertices());
            missing -= if fits { place.new_vertices() } else { 0 };
            fits
        });
        has_grown.then_some(())?;
    }
    let mut cells = growth.into_cells();
    move_to_origin(&mut cells);
    Some(Polyomino::new(cells).ok()?.to_polygon().outer().iter().map(dot_of).collect())
}

/// Gives each edge a new coordinate, from the axis and the value of its old one.
fn move_edges(ring: &mut [Dot], mut coordinate: impl FnMut(usize, i64) -> i64) {
    let first_axis = usize::from(ring[0][1] == ring[1][1]);
    for from in 0..ring.len() {
        let axis = (first_axis + from) % 2;
        ring[from][axis] = coordinate(axis, ring[from][axis]);
        ring[(from + 1) % ring.len()][axis] = ring[from][axis];
    }
}

/// Widens each line into as many as the fullest has edges, and gives each edge its own.
fn separate_edges(rings: &mut [Vec<Dot>]) {
    let mut ends = FxHashMap::<(usize, i64), i64>::default();
    for dot in rings.iter().flatten() {
        (0..2).for_each(|axis| *ends.entry((axis, dot[axis])).or_default() += 1);
    }
    let pitch = ends.values().max().map_or(1, |most| most / 2);
    for ring in rings {
        move_edges(ring, |axis, line| {
            let left = ends.entry((axis, line)).or_default();
            *left -= 2;
            line * pitch + *left / 2
        });
    }
}
