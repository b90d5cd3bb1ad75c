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

use super::{Bounds, Cover};
use crate::deadline::{OutOfTime, Until};

/// The column to give up is the best of this many, if there are more.
const SAMPLE: usize = 60;

impl Cover {
    /// Takes the column with the most uncovered rows until there are none, then drops spare ones.
    pub(super) fn greedy(&self) -> Vec<usize> {
        let (mut chosen, mut hits) = (Vec::new(), vec![0_usize; self.rows.len()]);
        let mut queue: BinaryHeap<_> = self.columns.iter().map(<[usize]>::len).zip(0..).collect();
        while let Some((promised, column)) = queue.pop() {
            match self.columns[column].iter().filter(|&&row| hits[row] == 0).count() {
                0 => {}
                gain if gain < promised => queue.push((gain, column)),
                _ => {
                    chosen.push(column);
                    self.columns[column].iter().for_each(|&row| hits[row] += 1);
                }
            }
        }
        chosen.retain(|&column| {
            let is_needed = self.columns[column].iter().any(|&row| hits[row] == 1);
            self.columns[column].iter().for_each(|&row| hits[row] -= usize::from(!is_needed));
            is_needed
        });
        chosen
    }
}

pub(super) struct LocalSearch<'a> {
    cover: &'a Cover,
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
    pub fn new(cover: &'a Cover, start: &[usize], seed: u64) -> Self {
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
    pub fn improve(
        &mut self,
        bounds: &mut Bounds,
        patience: usize,
        deadline: Until,
    ) -> Result<(), OutOfTime> {
        let mut end = patience;
        while self.step < end && bounds.chosen.len() > bounds.lower {
            self.step += 1;
            if self.step.is_multiple_of(256) {
                deadline.check()?;
            }
            if self.uncovered.is_empty() {
                if self.chosen.len() < bounds.chosen.len() {
                    (bounds.chosen, end) = (self.chosen.clone(), self.step + patience);
                }
                self.remove_one();
                continue;
            }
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
            let ((count, sum), weight) = (self.hits[row], self.weights[row]);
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
            let ((count, sum), weight) = (self.hits[row], self.weights[row]);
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
