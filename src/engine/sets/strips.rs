//! A lower bound on a cover from long, narrow parts of it, by a relaxed decision diagram for each.
//!
//! Along a wall a cover must waste more than the linear relaxation knows. A *strip* is a list of columns, in
//! their order along such a wall. Each row and each column counts for at most one strip, so the least
//! [wastes](super::decomposition) of the strips add up.
//!
//! The dynamic program goes through a strip's rows, and always covers the first that is uncovered. Where it has
//! too many states, the worst are replaced by one that skips all rows that they may have touched. That only
//! lowers the waste, so the bound holds for any limit.
//!
//! # Runtime
//! Linear in the limit on the states, for each entry of the matrix.
//!
//! # References
//! Gonçalves, Pinlou, Rao, Thomassé: The Domination Number of Grids (2011).
//! Bergman, van Hoeve, Hooker: Manipulating MDD Relaxations for Combinatorial Optimization (2011).

use std::mem;

use rayon::iter::{IntoParallelRefIterator, ParallelIterator};
use rustc_hash::FxHashMap;

use super::duals::Duals;
use super::problem::{Cost, SetProblem};
use crate::deadline::{OutOfTime, Until};
use crate::lists::Lists;

/// A set of the rows from the current one on.
type Ahead = u128;

/// The rows of one strip in their order, and the columns that meet them.
struct Strip {
    /// For each row, its dual value and its columns.
    duals: Vec<u64>,
    rows: Lists<usize>,
    /// For each column, the reduced cost that counts here and its rows, sorted.
    reduced_costs: Vec<u64>,
    columns: Lists<usize>,
}

/// What the columns chosen so far mean for the rest of a strip.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct State {
    covered: Ahead,
    /// The rows before this one may have been skipped, so to cover them is no waste.
    start: usize,
}

/// The states whose first uncovered row is the same, each with its least waste.
#[derive(Clone)]
struct Layer {
    states: FxHashMap<State, u64>,
    /// The least waste of a state that was dropped.
    dropped: u64,
}

/// A cost that no cover is below, with about `limit` states a row. The `duals` must have no cuts.
pub(super) fn bound(
    problem: &SetProblem,
    duals: &Duals,
    strips: &Lists<usize>,
    limit: usize,
    deadline: Until,
) -> Result<Cost, OutOfTime> {
    let mut is_taken = vec![false; problem.rows.len()];
    let mut reduced_costs = duals.reduced_costs.clone();
    let strip = |columns| Strip::new(problem, duals, columns, &mut is_taken, &mut reduced_costs);
    let strips: Vec<Strip> = strips.iter().map(strip).filter(Strip::is_narrow).collect();
    let wastes = strips.par_iter().map(|strip| strip.least_waste(limit, deadline));
    Ok(duals.bound(wastes.sum::<Result<u64, OutOfTime>>()?))
}

impl Strip {
    /// Takes the rows that have only these columns, and the reduced costs of theirs, unless an earlier strip has.
    fn new(
        problem: &SetProblem,
        duals: &Duals,
        columns: &[usize],
        is_taken: &mut [bool],
        reduced_costs: &mut [u64],
    ) -> Self {
        let place: FxHashMap<usize, usize> = columns.iter().copied().zip(0..).collect();
        let mut own = Vec::new();
        for &row in columns.iter().flat_map(|&column| &problem.columns[column]) {
            if !is_taken[row] && problem.rows[row].iter().all(|column| place.contains_key(column)) {
                is_taken[row] = true;
                own.push(row);
            }
        }
        let places = |row: usize| problem.rows[row].iter().map(|column| place[column]);
        own.sort_by_cached_key(|&row| places(row).sum::<usize>() / places(row).len());
        let rows: Lists<usize> = own.iter().map(|&row| places(row)).collect();
        let rows_of = rows.transposed(columns.len());
        let take = |(&column, rows): (&usize, &[usize])| {
            if rows.is_empty() { 0 } else { mem::take(&mut reduced_costs[column]) }
        };
        Self {
            duals: own.iter().map(|&row| duals.rows[row]).collect(),
            reduced_costs: columns.iter().zip(rows_of.iter()).map(take).collect(),
            rows,
            columns: rows_of,
        }
    }

    /// The first and the last row that the columns of a row meet.
    fn span(&self, row: usize) -> [usize; 2] {
        let met = self.rows[row].iter().flat_map(|&column| &self.columns[column]);
        met.fold([row; 2], |[first, last], &other| [first.min(other), last.max(other)])
    }

    /// Whether its states fit their bits, with one to spare for the first uncovered row.
    fn is_narrow(&self) -> bool {
        (0..self.rows.len()).all(|row| self.span(row)[1] - row + 1 < Ahead::BITS as usize)
    }

    /// A waste that every cover has on this strip.
    fn least_waste(&self, limit: usize, deadline: Until) -> Result<u64, OutOfTime> {
        let end = self.rows.len();
        // For each row, the first that a column chosen there or later can meet.
        let mut first_met = vec![end; end + 1];
        for row in (0..end).rev() {
            first_met[row] = first_met[row + 1].min(self.span(row)[0]);
        }
        let state = |row: usize, covered, start| State {
            covered,
            start: if start > first_met[row] { start } else { 0 },
        };

        let mut layers = vec![Layer { states: FxHashMap::default(), dropped: u64::MAX }; end + 1];
        layers[0].add(State::default(), 0, limit);
        // No column chosen so far meets this row or a later one.
        let mut untouched = 0;
        for row in 0..end {
            deadline.check()?;
            layers[row].trim(limit);
            let states = mem::take(&mut layers[row].states);

            // One state stands for all that were dropped. It goes on where none of their columns reaches.
            untouched = untouched.max(self.span(row)[1] + 1);
            let dropped = layers[row].dropped;
            layers[untouched].add(state(untouched, 0, untouched), dropped, limit);

            // Each state that is kept covers this row, by each of its columns.
            for (&State { covered, start }, &before) in &states {
                for &column in &self.rows[row] {
                    let mut waste = before + self.reduced_costs[column];
                    let mut covered = covered;
                    for &met in self.columns[column].iter().filter(|&&met| met >= start) {
                        let bit = met.checked_sub(row).map_or(0, |ahead| 1 << ahead);
                        let was_covered = met < row || covered & bit != 0;
                        waste += if was_covered { self.duals[met] } else { 0 };
                        covered |= bit;
                    }
                    let steps = covered.trailing_ones();
                    let next = row + steps as usize;
                    layers[next].add(state(next, covered >> steps, start), waste, limit);
                }
            }
        }
        Ok(layers[end].states.values().copied().fold(layers[end].dropped, u64::min))
    }
}

impl Layer {
    fn add(&mut self, state: State, waste: u64, limit: usize) {
        if waste < self.dropped {
            let least = self.states.entry(state).or_insert(waste);
            *least = waste.min(*least);
            // Trimming takes linear time, so it waits until it can halve the layer.
            if self.states.len() > 2 * limit {
                self.trim(limit);
            }
        }
    }

    /// Keeps at most `limit` states, those with the least waste.
    fn trim(&mut self, limit: usize) {
        if self.states.len() > limit {
            let mut wastes: Vec<u64> = self.states.values().copied().collect();
            self.dropped = *wastes.select_nth_unstable(limit).1;
            self.states.retain(|_, waste| *waste < self.dropped);
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::*;

    /// In an odd cycle the relaxation is short by a half, and the last row meets the first.
    #[test]
    fn a_strip_whose_states_do_not_fit_their_bits_is_left_out() {
        let gain = |length: usize| {
            let cycles = [0, length].into_iter().flat_map(|first| {
                (0..length).map(move |at| [first + at, first + (at + 1) % length])
            });
            let problem = SetProblem::covering(cycles.collect(), 2 * length);
            let duals = Duals::new(&problem, Cost::MAX, Until::NEVER);
            let strips = [0..length, length..2 * length].into_iter().collect();
            bound(&problem, &duals, &strips, 100, Until::NEVER).unwrap() - duals.bound(0)
        };
        assert_eq!([gain(101), gain(301)], [1, 0]);
    }

    #[test]
    fn it_is_exact_on_one_whole_strip_and_a_bound_otherwise() {
        const COLUMNS: usize = 16;
        let mut rng = ChaCha8Rng::seed_from_u64(0);
        let mut gains = [0; 2];
        for _ in 0..400 {
            // Rows of two or three columns that are near one another.
            let mut row = |_| {
                let first = rng.random_range(0..COLUMNS - 3);
                let mut row =
                    [first, first + rng.random_range(1..4), first + rng.random_range(1..4)]
                        .to_vec();
                row.dedup();
                row
            };
            let problem = SetProblem::covering((0..60).map(&mut row).collect(), COLUMNS);
            let covers =
                |set: &u32| problem.rows.iter().all(|row| row.iter().any(|at| set >> at & 1 == 1));
            let optimum =
                Cost::from((0..1 << COLUMNS).filter(covers).map(u32::count_ones).min().unwrap());
            let duals = Duals::new(&problem, Cost::MAX, Until::NEVER);
            let by = |strips: &[std::ops::Range<usize>], limit| {
                bound(&problem, &duals, &strips.iter().cloned().collect(), limit, Until::NEVER)
                    .unwrap()
            };
            let whole = std::slice::from_ref(&(0..COLUMNS));
            assert_eq!(by(whole, 1 << 16), optimum);
            let relaxed = [1, 2, 3, 5].map(|limit| by(whole, limit));
            let overlapping = [2, 1 << 16].map(|limit| by(&[0..10, 5..COLUMNS, 0..COLUMNS], limit));
            assert!(relaxed.iter().chain(&overlapping).all(|&lower| lower <= optimum));
            gains[0] += usize::from(relaxed[2] > duals.bound(0));
            gains[1] += usize::from(overlapping[1] > duals.bound(0));
        }
        assert!(gains.iter().all(|&count| count > 20), "{gains:?}");
    }
}
