//! The checker for guards on cells. It follows the definitions step by step, on coordinates.
//!
//! # Runtime
//! Linear in the cells and in the sizes of the guards' views.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::{CheckError, ClosestPair, Violation, invalid};
use crate::geometry::{Cell, Number, Polyomino};
use crate::guarding::rule::{Vision, directions};
use crate::guarding::{Guard, Rule, khop};

/// The index of each cell, by coordinates that may be far outside.
struct Board(FxHashMap<[i64; 2], usize>);

fn coordinates(cell: Cell) -> [i64; 2] {
    [cell.x.into(), cell.y.into()]
}

impl Board {
    fn new(polyomino: &Polyomino) -> Self {
        Self(polyomino.cells().iter().copied().map(coordinates).zip(0..).collect())
    }

    /// The cells at `from` + t·`step` for t = 0, 1, …, up to the first that is missing.
    fn ray(&self, [x, y]: [i64; 2], [dx, dy]: [i64; 2]) -> impl Iterator<Item = usize> {
        (0..).map_while(move |t| self.0.get(&[x + t * dx, y + t * dy]).copied())
    }

    /// In each quadrant, a row is seen as far as it and all rows before it reach.
    fn rectangles(&self, [x, y]: [i64; 2]) -> Vec<usize> {
        let mut seen = Vec::new();
        for [dx, dy] in [[1, 1], [1, -1], [-1, 1], [-1, -1]] {
            let mut width = usize::MAX;
            for row in 0.. {
                let before = seen.len();
                seen.extend(self.ray([x, y + row * dy], [dx, 0]).take(width));
                width = seen.len() - before;
                if width == 0 {
                    break;
                }
            }
        }
        seen
    }

    /// What a guard sees under a rule that is not of hops, some of it twice.
    fn view(&self, rule: &Rule, polyomino: &Polyomino, guard: Cell) -> Vec<usize> {
        let from = coordinates(guard);
        match &rule.vision {
            Vision::Rays { steps, range } => {
                let length = range.map_or(usize::MAX, |range| (range as usize).saturating_add(1));
                let rays = directions(steps).into_iter();
                rays.flat_map(|step| self.ray(from, step).take(length)).collect()
            }
            Vision::Own(sight) => sight.seen_from(polyomino, guard),
            _ => self.rectangles(from),
        }
    }
}

/// Confirms that no guard could see two of the witnesses.
pub(super) fn check_witnesses(
    rule: &Rule,
    polyomino: &Polyomino,
    witnesses: &[Cell],
) -> Result<(), khop::Violation> {
    if let Some(k) = rule.hops() {
        return khop::check_witnesses(polyomino, k, witnesses);
    }
    if witnesses.is_empty() {
        return Ok(());
    }
    let board = Board::new(polyomino);
    let cells = polyomino.cells();
    let shared = |a: usize, b: usize| Err(khop::Violation::Shared(witnesses[a], witnesses[b]));
    let mut witness_on = vec![None; cells.len()];
    for (witness, &cell) in witnesses.iter().enumerate() {
        let at = *board.0.get(&coordinates(cell)).ok_or(khop::Violation::Outside(cell))?;
        witness_on[at].replace(witness).map_or(Ok(()), |other| shared(other, witness))?;
    }

    // For each site, the witness that it sees. Where sight is mutual, the witnesses' own views tell.
    let mut seen_from = vec![None; cells.len()];
    let mut note = |site: usize, witness: usize| match seen_from[site].replace(witness) {
        Some(other) if other != witness => shared(other, witness),
        _ => Ok(()),
    };
    if let Vision::Own(_) = rule.vision {
        for (site, &cell) in cells.iter().enumerate() {
            let view = board.view(rule, polyomino, cell);
            view.into_iter().filter_map(|at| witness_on[at]).try_for_each(|it| note(site, it))?;
        }
    } else {
        for (witness, &cell) in witnesses.iter().enumerate() {
            board
                .view(rule, polyomino, cell)
                .into_iter()
                .try_for_each(|site| note(site, witness))?;
        }
    }
    Ok(())
}

pub(super) fn check(rule: &Rule, polyomino: &Polyomino, guards: &[Cell]) -> Result<(), CheckError> {
    let in_sight =
        |a: Cell, b: Cell| invalid(Violation::InSight(Guard::from(a).at, Guard::from(b).at));
    if let Some(k) = rule.hops() {
        khop::check(polyomino, k, guards).map_err(invalid)?;
        let closest = rule.is_independent().then(|| closest_pair(polyomino, guards)).flatten();
        return match closest.filter(|closest| closest.distance <= i64::from(k).into()) {
            Some(ClosestPair { pair: [a, b], .. }) => Err(invalid(Violation::InSight(a, b))),
            None => Ok(()),
        };
    }
    let cells = polyomino.cells();
    let board = Board::new(polyomino);
    let mut guards_on = vec![0_usize; cells.len()];
    for &guard in guards {
        let cell = board.0.get(&coordinates(guard));
        guards_on[*cell.ok_or_else(|| invalid(khop::Violation::Outside(guard)))?] += 1;
    }
    let mut is_seen = vec![false; cells.len()];
    for &guard in guards {
        for cell in board.view(rule, polyomino, guard) {
            is_seen[cell] = true;
            if rule.is_independent() && guards_on[cell] > usize::from(cells[cell] == guard) {
                return Err(in_sight(guard, cells[cell]));
            }
        }
    }
    let unseen = is_seen.iter().position(|is_seen| !is_seen);
    unseen.map_or(Ok(()), |cell| Err(invalid(khop::Violation::Unseen(cells[cell]))))
}

/// By one breadth-first search from all guards, which must be cells of the polyomino.
pub(super) fn closest_pair(polyomino: &Polyomino, guards: &[Cell]) -> Option<ClosestPair> {
    let board = Board::new(polyomino);
    // For each cell, its distance to the nearest guard, and the index of that.
    let mut nearest: Vec<Option<(usize, usize)>> = vec![None; polyomino.cells().len()];
    let mut queue: VecDeque<_> =
        guards.iter().zip(0..).map(|(&cell, guard)| (coordinates(cell), 0, guard)).collect();
    let mut closest: Option<(usize, [usize; 2])> = None;
    while let Some(([x, y], steps, guard)) = queue.pop_front() {
        let Some(&cell) = board.0.get(&[x, y]) else { continue };
        match nearest[cell] {
            None => {
                nearest[cell] = Some((steps, guard));
                let beside = [[x + 1, y], [x - 1, y], [x, y + 1], [x, y - 1]];
                queue.extend(beside.map(|next| (next, steps + 1, guard)));
            }
            Some((other_steps, other)) if other != guard => {
                closest = closest.into_iter().chain([(steps + other_steps, [other, guard])]).min();
            }
            Some(_) => {}
        }
    }
    closest.map(|(steps, pair)| ClosestPair {
        pair: pair.map(|guard| Guard::from(guards[guard]).at),
        distance: Number::of_count(steps),
    })
}
