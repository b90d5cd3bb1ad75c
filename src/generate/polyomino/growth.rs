//! Eden growth: each new cell is uniform among the places that are allowed.

use rand::RngExt;
use rand_chacha::ChaCha8Rng;
use rustc_hash::FxHashMap;

use super::surroundings::{Surroundings, around};
use crate::geometry::Cell;

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Filled,
    Waiting,
}

pub(in crate::generate) struct Growth {
    cells: Vec<Cell>,
    /// A place that is refused leaves this list until a cell appears next to it.
    waiting: Vec<Cell>,
    states: FxHashMap<Cell, State>,
}

impl Growth {
    /// One cell.
    pub fn new() -> Self {
        let mut growth =
            Self { cells: Vec::new(), waiting: Vec::new(), states: FxHashMap::default() };
        growth.fill(Cell::default());
        growth
    }

    /// Adds a cell at a place that `allows` accepts, and tells whether there was one.
    pub fn step(
        &mut self,
        rng: &mut ChaCha8Rng,
        mut allows: impl FnMut(&Surroundings<&dyn Fn(Cell) -> bool>) -> bool,
    ) -> bool {
        while !self.waiting.is_empty() {
            let cell = self.waiting.swap_remove(rng.random_range(0..self.waiting.len()));
            let contains = |cell| self.states.get(&cell) == Some(&State::Filled);
            let place = Surroundings::new(cell, &contains as &dyn Fn(Cell) -> bool);
            if place.neighbours() > 0 && allows(&place) {
                self.fill(cell);
                return true;
            }
            self.states.remove(&cell);
        }
        false
    }

    fn fill(&mut self, cell: Cell) {
        self.cells.push(cell);
        self.states.insert(cell, State::Filled);
        for place in around(cell) {
            self.states.entry(place).or_insert_with(|| {
                self.waiting.push(place);
                State::Waiting
            });
        }
    }

    pub fn into_cells(self) -> Vec<Cell> {
        self.cells
    }
}
