//! What k-hop guards see, as rectangles.

use crate::geometry::{Cell, Polyomino, Rect};
use crate::guarding::khop::{Graph, Hops};
use crate::lists::Lists;

/// For each of `count` tints, the cells that are nearest to its guards. Neighbours differ where they can.
pub(super) fn shares(
    polyomino: &Polyomino,
    k: Hops,
    guards: &[Cell],
    count: usize,
) -> Vec<Vec<Rect>> {
    let cells = polyomino.cells();
    let sources: Vec<usize> = guards.iter().filter_map(|&guard| polyomino.index(guard)).collect();
    let nearest = Graph::of(polyomino).nearest(&sources);
    let borders =
        polyomino.joints().map(|(a, b)| (nearest[a].1, nearest[b].1)).filter(|(a, b)| a != b);
    let beside = Lists::grouped(cells.len(), borders.flat_map(|(a, b)| [(a, b), (b, a)]));
    let mut tints = vec![None; cells.len()];
    for (turn, &guard) in sources.iter().enumerate() {
        let is_free = |tint: &usize| beside[guard].iter().all(|&other| tints[other] != Some(*tint));
        tints[guard] = Some((0..count).find(is_free).unwrap_or(turn % count));
    }
    let seen = cells.iter().zip(&nearest).filter(|(_, (steps, _))| *steps <= k);
    Lists::grouped(count, seen.filter_map(|(&cell, &(_, guard))| Some((tints[guard]?, cell))))
        .iter()
        .map(|cells| Cell::columns(cells).collect())
        .collect()
}

/// The whole region of each guard.
pub(super) fn regions(polyomino: &Polyomino, k: Hops, guards: &[&Cell]) -> Vec<Vec<Rect>> {
    let graph = Graph::of(polyomino);
    let mut walker = graph.walker();
    let region = |guard: usize| {
        let mut cells: Vec<Cell> = walker.ball(guard, k).map(|at| polyomino.cells()[at]).collect();
        cells.sort_unstable();
        Cell::columns(&cells).collect()
    };
    guards.iter().filter_map(|&&guard| polyomino.index(guard)).map(region).collect()
}
