//! A planted least number of guards: each guard comes with a witness, and no cell sees two witnesses.

use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;

use super::{Cells, Plant};
use crate::geometry::{Cell, Direction};

/// A rook's walk is long enough to turn away from what is there.
const ROOK_WALK: u32 = 4;

pub(super) struct Packing {
    /// The hops of a guard, or `None` for a rook.
    hops: Option<u32>,
    guards: Cells,
    witnesses: Cells,
}

impl Packing {
    /// The cell at the origin is its own guard and witness.
    pub fn new(hops: Option<u32>) -> Self {
        let origin = Cells::from_iter([Cell::default()]);
        Self { hops, guards: origin.clone(), witnesses: origin }
    }

    /// The cells that see a cell, which are also those that it sees.
    fn view(&self, cells: &Cells, from: Cell) -> Vec<Cell> {
        let mut view = vec![from];
        let Some(hops) = self.hops else {
            for way in Direction::ALL {
                let ray =
                    std::iter::successors(Some(from.beside(way)), |cell| Some(cell.beside(way)));
                view.extend(ray.take_while(|cell| cells.contains(cell)));
            }
            return view;
        };
        let mut found = Cells::from_iter([from]);
        let mut done = 0;
        for _ in 0..hops {
            for at in std::mem::replace(&mut done, view.len())..view.len() {
                let beside = Direction::ALL.map(|way| view[at].beside(way));
                view.extend(
                    beside.into_iter().filter(|cell| cells.contains(cell) && found.insert(*cell)),
                );
            }
        }
        view
    }

    fn witnesses_seen(&self, cells: &Cells, from: Cell) -> usize {
        self.view(cells, from).iter().filter(|cell| self.witnesses.contains(cell)).count()
    }
}

impl Plant for Packing {
    fn longest_walk(&self) -> u32 {
        self.hops.map_or(ROOK_WALK, |hops| 2 * hops + 1)
    }

    fn admit(
        &mut self,
        cells: &Cells,
        walk: &[Cell],
        may_add_guard: bool,
        rng: &mut ChaCha8Rng,
    ) -> bool {
        let views: Vec<Vec<Cell>> = walk.iter().map(|&cell| self.view(cells, cell)).collect();
        let unseen: Vec<&Vec<Cell>> = views
            .iter()
            .filter(|view| !view.iter().any(|cell| self.guards.contains(cell)))
            .collect();

        // The last unseen cell becomes a witness, and some cell that sees all unseen ones a guard.
        let mut planted = None;
        if let Some(last) = unseen.last() {
            let common: Vec<Cell> = last
                .iter()
                .copied()
                .filter(|cell| unseen.iter().all(|view| view.contains(cell)))
                .collect();
            let is_apart = || last.iter().all(|&viewer| self.witnesses_seen(cells, viewer) == 0);
            let Some(&guard) = common.choose(rng).filter(|_| may_add_guard && is_apart()) else {
                return false;
            };
            planted = Some((guard, last[0]));
        }

        // New sight passes through the walk, so only those who see the walk can see a second witness.
        let viewers: Cells = views.iter().flatten().copied().collect();
        if viewers.iter().any(|&viewer| self.witnesses_seen(cells, viewer) > 1) {
            return false;
        }
        self.guards.extend(planted.map(|(guard, _)| guard));
        self.witnesses.extend(planted.map(|(_, witness)| witness));
        true
    }

    fn guards(&self) -> &Cells {
        &self.guards
    }

    fn witnesses(&self) -> Option<&Cells> {
        Some(&self.witnesses)
    }
}
