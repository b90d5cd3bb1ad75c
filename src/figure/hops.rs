//! k-hop guards, with the cells that are nearest to each in a tint of its own.

use super::{Figure, TINTS};
use crate::geometry::{Cell, Point, Polyomino, Rect};
use crate::guarding::khop::{Graph, Hops};
use crate::lists::Lists;

fn centres(cells: &[Cell]) -> Vec<Point> {
    cells.iter().map(|cell| cell.square().centre()).collect()
}

impl Figure<'_> {
    /// Marks guards and witnesses on the cells of `polyomino`, and tints what the guards see.
    pub fn with_hops(
        self,
        polyomino: &Polyomino,
        k: Hops,
        guards: &[Cell],
        witnesses: &[Cell],
    ) -> Self {
        let cells = polyomino.cells();
        let sources: Vec<usize> =
            guards.iter().filter_map(|&guard| polyomino.index(guard)).collect();
        let nearest = Graph::of(polyomino).nearest(&sources);
        let borders =
            polyomino.joints().map(|(a, b)| (nearest[a].1, nearest[b].1)).filter(|(a, b)| a != b);
        let beside = Lists::grouped(cells.len(), borders.flat_map(|(a, b)| [(a, b), (b, a)]));
        let mut tints = vec![None; cells.len()];
        for (turn, &guard) in sources.iter().enumerate() {
            let is_free =
                |tint: &usize| beside[guard].iter().all(|&other| tints[other] != Some(*tint));
            tints[guard] = Some((0..TINTS).find(is_free).unwrap_or(turn % TINTS));
        }
        let seen = cells.iter().zip(&nearest).filter(|(_, (steps, _))| *steps <= k);
        let seen: Vec<(Cell, usize)> =
            seen.filter_map(|(&cell, &(_, guard))| Some((cell, tints[guard]?))).collect();
        let mut regions = vec![Vec::new(); TINTS];
        for run in seen.chunk_by(|(a, tint), (b, other)| (a.x, a.y + 1, tint) == (b.x, b.y, other))
        {
            regions[run[0].1].push(Rect::spanning(
                run[0].0.square().low(),
                run[run.len() - 1].0.square().high(),
            ));
        }
        Self {
            regions,
            guards: centres(guards),
            witnesses: centres(witnesses),
            is_cellular: true,
            ..self
        }
    }

    /// Marks some cells, and writes in others.
    pub(crate) fn with_marked_cells(
        self,
        marked: &[Cell],
        notes: impl Iterator<Item = (Cell, String)>,
    ) -> Self {
        let notes = notes.map(|(cell, words)| (cell.square().centre(), words)).collect();
        Self {
            highlights: marked.iter().map(|cell| cell.square()).collect(),
            notes,
            is_cellular: true,
            ..self
        }
    }
}
