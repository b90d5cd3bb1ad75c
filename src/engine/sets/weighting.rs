//! Good covers without a proof: a greedy one, and local search from it.
//!
//! The search holds one column fewer than the best cover, and swaps one at a time. A row gains weight
//! for each step in which it stays uncovered, which drives the search out of local optima.
//!
//! # References
//! Gao, Yao, Weise, Li: An Efficient Local Search Heuristic with Row Weighting for the Unicost Set
//! Covering Problem (2015).

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::problem::{Incumbent, SetProblem};
use crate::deadline::{OutOfTime, Until};

/// The column to give up is the best of this many, if there are more.
const SAMPLE: usize = 60;

/// Beyond its effort, the search goes on for this many fruitless steps for each row.
const PATIENCE_A_ROW: usize = 8;

/// The steps between two looks at the clock.
const STEPS_A_LOOK: usize = 256;

/// A cover from some columns: takes the column with the most uncovered rows until there are none, then
/// drops spare ones.
pub(super) fn completed(cover: &SetProblem, mut chosen: Vec<usize>) -> Vec<usize> {
    let mut hits = vec![0_usize; cover.rows.len()];
    chosen.iter().flat_map(|&column| &cover.columns[column]).for_each(|&row| hits[row] += 1);
    // Gains only fall, so a column's is recomputed when it comes first.
    let mut queue: BinaryHeap<_> = cover.columns.iter().map(<[usize]>::len).zip(0..).collect();
    while let Some((promised, column)) = queue.pop() {
        match cover.columns[column].iter().filter(|&&row| hits[row] == 0).count() {
            0 => {}
            gain if gain < promised => queue.push((gain, column)),
            _ => {
                chosen.push(column);
                cover.columns[column].iter().for_each(|&row| hits[row] += 1);
            }
        }
    }
    chosen.retain(|&column| {
        let is_needed = cover.columns[column].iter().any(|&row| hits[row] == 1);
        cover.columns[column].iter().for_each(|&row| hits[row] -= usize::from(!is_needed));
        is_needed
    });
    chosen
}

/// Searches from the best cover, until about `effort` steps in a row have found no better one.
pub(super) fn improve(
    cover: &SetProblem,
    best: &mut Incumbent,
    effort: usize,
    deadline: Until,
) -> Result<(), OutOfTime> {
    let patience = effort + PATIENCE_A_ROW * cover.rows.len();
    search(cover, best, patience, effort as u64, deadline)
}

/// As [`improve`], for exactly `patience` fruitless steps.
pub(super) fn search(
    cover: &SetProblem,
    best: &mut Incumbent,
    patience: usize,
    seed: u64,
    deadline: Until,
) -> Result<(), OutOfTime> {
    LocalSearch::new(cover, &best.chosen, seed).improve(best, patience, deadline)
}

struct LocalSearch<'a> {
    cover: &'a SetProblem,
    chosen: Vec<usize>,
    uncovered: Vec<usize>,
    /// For each row: its chosen columns' number, and their sum, which names a single one.
    hits: Vec<(usize, usize)>,
    weights: Vec<u64>,
    /// For a chosen column, the weight that it alone covers; for another, the weight it would gain.
    scores: Vec<u64>,
    /// The step at which each column last came or went.
    stamps: Vec<usize>,
    step: usize,
    rng: ChaCha8Rng,
}

impl<'a> LocalSearch<'a> {
    fn new(cover: &'a SetProblem, start: &[usize], seed: u64) -> Self {
        let mut search = Self {
            cover,
            chosen: Vec::new(),
            uncovered: Vec::new(),
            hits: vec![(0, 0); cover.rows.len()],
            weights: vec![1; cover.rows.len()],
            scores: cover.columns.iter().map(|rows| rows.len() as u64).collect(),
            stamps: vec![0; cover.columns.len()],
            step: 0,
            rng: ChaCha8Rng::seed_from_u64(seed),
        };
        start.iter().for_each(|&column| search.add(column));
        search
    }

    /// Searches until it has gone this many steps without a better cover.
    fn improve(
        &mut self,
        best: &mut Incumbent,
        patience: usize,
        deadline: Until,
    ) -> Result<(), OutOfTime> {
        let mut end = patience;
        while self.step < end && self.cover.cost(&best.chosen) > best.lower {
            self.step += 1;
            if self.step.is_multiple_of(STEPS_A_LOOK) {
                deadline.check()?;
            }
            if self.uncovered.is_empty() {
                if self.chosen.len() < best.chosen.len() {
                    best.chosen.clone_from(&self.chosen);
                    end = self.step + patience;
                }
                self.remove_one();
                continue;
            }
            // Swap: give one column up, and cover a random uncovered row with its best column.
            self.remove_one();
            let columns =
                self.uncovered.choose(&mut self.rng).map_or(&[][..], |&row| &self.cover.rows[row]);
            let merit = |&&column: &&usize| {
                (self.stamps[column] < self.step, self.scores[column], Reverse(self.stamps[column]))
            };
            columns.iter().max_by_key(merit).into_iter().for_each(|&column| self.add(column));
            for &row in &self.uncovered {
                self.weights[row] += 1;
                self.cover.rows[row].iter().for_each(|&column| self.scores[column] += 1);
            }
        }
        Ok(())
    }

    fn add(&mut self, column: usize) {
        self.chosen.push(column);
        self.stamps[column] = self.step;
        for &row in &self.cover.columns[column] {
            let (count, sum) = self.hits[row];
            let weight = self.weights[row];
            match count {
                0 => self.cover.rows[row]
                    .iter()
                    .filter(|&&other| other != column)
                    .for_each(|&other| self.scores[other] -= weight),
                1 => self.scores[sum] -= weight,
                _ => {}
            }
            self.hits[row] = (count + 1, sum + column);
        }
        self.uncovered.retain(|&row| self.hits[row].0 == 0);
    }

    /// Gives up the column that is missed least, but not the one that came last.
    fn remove_one(&mut self) {
        let count = self.chosen.len();
        let places = (0..count.min(SAMPLE))
            .map(|at| if count > SAMPLE { self.rng.random_range(0..count) } else { at });
        let loss = |column: usize| {
            (self.stamps[column] + 1 == self.step, self.scores[column], self.stamps[column])
        };
        let Some(place) = places.min_by_key(|&at| loss(self.chosen[at])) else { return };
        let column = self.chosen.swap_remove(place);
        self.stamps[column] = self.step;
        for &row in &self.cover.columns[column] {
            let (count, sum) = self.hits[row];
            let weight = self.weights[row];
            match count {
                1 => {
                    self.cover.rows[row]
                        .iter()
                        .filter(|&&other| other != column)
                        .for_each(|&other| self.scores[other] += weight);
                    self.uncovered.push(row);
                }
                2 => self.scores[sum - column] += weight,
                _ => {}
            }
            self.hits[row] = (count - 1, sum - column);
        }
    }
}
