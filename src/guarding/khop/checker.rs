//! The checker. It has a search of its own, and shares only the polyomino with the solvers.

use std::collections::VecDeque;

use super::Hops;
use crate::geometry::{Cell, Polyomino};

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
    seers
        .iter()
        .position(Option::is_none)
        .map_or(Ok(()), |at| Err(Violation::Unseen(polyomino.cells()[at])))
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
) -> Result<Vec<Option<usize>>, Violation> {
    // Each cell's neighbours to the north, east, south and west; itself where it has none.
    let cells = polyomino.cells();
    let mut beside: Vec<[usize; 4]> = (0..cells.len()).map(|at| [at; 4]).collect();
    for (a, b) in polyomino.joints() {
        let way = usize::from(cells[a].y == cells[b].y);
        (beside[a][way], beside[b][way + 2]) = (b, a);
    }
    let mut seers = vec![None; cells.len()];
    let mut queue = VecDeque::new();
    let mut reach = |at: usize, source: usize, steps: Hops, queue: &mut VecDeque<_>| match seers[at]
    {
        Some(other) if other != source => meet(other, source),
        Some(_) => Ok(()),
        None => {
            seers[at] = Some(source);
            queue.extend((steps < k).then_some((at, source, steps)));
            Ok(())
        }
    };
    for (source, &cell) in sources.iter().enumerate() {
        reach(polyomino.index(cell).ok_or(Violation::Outside(cell))?, source, 0, &mut queue)?;
    }
    while let Some((at, source, steps)) = queue.pop_front() {
        beside[at].iter().try_for_each(|&next| reach(next, source, steps + 1, &mut queue))?;
    }
    Ok(seers)
}
