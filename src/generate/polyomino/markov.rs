//! A Markov chain whose stationary distribution is uniform on the fixed polyominoes of a class.
//!
//! A step lifts a random cell, if the rest stays in the class, and offers it a random side of a
//! random other cell. A place with d neighbours is offered in d ways, so Metropolis' rule evens that
//! out, and a move is as likely as its reverse. Every polyomino of a class can be unwound into a
//! bar by such moves, so the chain reaches them all.

use std::collections::VecDeque;

use rand::RngExt;
use rand_chacha::ChaCha8Rng;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{PolyominoClass, Surroundings};
use crate::geometry::{Cell, Direction};
use crate::partition::Partition;

pub(super) fn run(
    cells: &mut [Cell],
    classes: &[PolyominoClass],
    steps: u64,
    rng: &mut ChaCha8Rng,
) {
    let mut filled: FxHashSet<Cell> = cells.iter().copied().collect();
    let may_have_loops =
        !classes.iter().any(|class| matches!(class, PolyominoClass::Simple | PolyominoClass::Tree));
    let last = cells.len() - 1;
    for _ in (0..steps).take_while(|_| last > 0) {
        cells.swap(rng.random_range(0..=last), last);
        let from = cells[last];
        let to = cells[rng.random_range(0..last)].beside(Direction::ALL[rng.random_range(0..4)]);
        if filled.contains(&to) {
            continue;
        }
        filled.remove(&from);
        let [old, new] =
            [from, to].map(|cell| Surroundings::new(cell, |other| filled.contains(&other)));
        if rng.random_range(0..new.neighbours()) < old.neighbours()
            && old.keeps(classes)
            && new.keeps(classes)
            && (old.is_bypassed() || (may_have_loops && are_joined(from, &filled)))
        {
            cells[last] = to;
        }
        filled.insert(cells[last]);
    }
}

/// Whether the neighbours of a gap are still connected. The searches from all of them take turns, so
/// the smallest part bounds the work.
fn are_joined(gap: Cell, filled: &FxHashSet<Cell>) -> bool {
    let beside = |cell: Cell| {
        Direction::ALL.map(|way| cell.beside(way)).into_iter().filter(|cell| filled.contains(cell))
    };
    let mut finder: FxHashMap<Cell, usize> = beside(gap).zip(0..).collect();
    let mut queue: VecDeque<(Cell, usize)> = beside(gap).zip(0..).collect();
    let mut searches = Partition::new(queue.len());
    let mut parts = queue.len();
    let mut queued = [1; 4];
    while let Some((cell, search)) = queue.pop_front() {
        for next in beside(cell) {
            let other = *finder.entry(next).or_insert_with(|| {
                queue.push_back((next, search));
                queued[search] += 1;
                search
            });
            parts -= usize::from(searches.merge(search, other));
        }
        queued[search] -= 1;
        let part = searches.find(search);
        let is_exhausted =
            (0..searches.len()).all(|other| queued[other] == 0 || searches.find(other) != part);
        if parts == 1 || is_exhausted {
            break;
        }
    }
    parts == 1
}
