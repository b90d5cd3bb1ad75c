//! The checker. It walks over the cells themselves, and shares nothing with the solvers.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::Hops;
use crate::geometry::{Cell, Direction, Polyomino};

/// Why some cells are not guards, or not witnesses.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Violation {
    /// This is not a cell of the polyomino.
    #[error("{0} is not a cell of the polyomino")]
    Outside(Cell),
    /// No guard is near enough to this cell.
    #[error("no guard sees the cell {0}")]
    Unseen(Cell),
    /// One guard could see these two witnesses.
    #[error("one guard can see both witnesses {0} and {1}")]
    Shared(Cell, Cell),
}

/// Confirms that every cell is within `k` steps of a guard.
///
/// # Errors
/// Names a guard outside the polyomino, or else a cell that is not seen.
pub fn check(polyomino: &Polyomino, k: Hops, guards: &[Cell]) -> Result<(), Violation> {
    let seers = flood(polyomino, k, guards, |_, _| Ok(()))?;
    let unseen = seers.iter().filter(|(_, seer)| seer.is_none()).map(|(cell, _)| *cell).min();
    unseen.map_or(Ok(()), |cell| Err(Violation::Unseen(cell)))
}

/// Confirms that no cell is within `k` steps of two witnesses, so that each needs its own guard.
///
/// # Errors
/// Names a witness outside the polyomino, or else two that one guard can see.
pub fn check_witnesses(
    polyomino: &Polyomino,
    k: Hops,
    witnesses: &[Cell],
) -> Result<(), Violation> {
    let meet = |a: usize, b: usize| Err(Violation::Shared(witnesses[a], witnesses[b]));
    if witnesses.is_empty() { Ok(()) } else { flood(polyomino, k, witnesses, meet).map(drop) }
}

/// For each cell, the index of the nearest source within `k` steps. `meet` hears of two sources that
/// reach one cell.
fn flood(
    polyomino: &Polyomino,
    k: Hops,
    sources: &[Cell],
    meet: impl Fn(usize, usize) -> Result<(), Violation>,
) -> Result<FxHashMap<Cell, Option<usize>>, Violation> {
    let mut seers: FxHashMap<Cell, Option<usize>> =
        polyomino.cells().iter().map(|&cell| (cell, None)).collect();
    if let Some(&outside) = sources.iter().find(|source| !seers.contains_key(source)) {
        return Err(Violation::Outside(outside));
    }
    let mut queue: VecDeque<_> =
        sources.iter().enumerate().map(|(source, &cell)| (cell, source, 0)).collect();
    while let Some((cell, source, steps)) = queue.pop_front() {
        match seers.get_mut(&cell) {
            Some(Some(other)) if *other != source => meet(*other, source)?,
            Some(seer @ None) => {
                *seer = Some(source);
                queue.extend(
                    Direction::ALL
                        .iter()
                        .filter(|_| steps < k)
                        .map(|&way| (cell.beside(way), source, steps + 1)),
                );
            }
            _ => {}
        }
    }
    Ok(seers)
}
