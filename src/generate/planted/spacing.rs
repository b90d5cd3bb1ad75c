//! A planted dispersion D: vertex guards that stay D apart, around a core in which more is impossible.
//!
//! The core is a bar of D − 2 cells with a pocket on each end, on top of a room. No vertex sees both
//! pockets, and any two vertices that see one each are at most D apart. No cell is ever added beside the bar
//! or the pockets, and other cells only shorten distances.
//!
//! A lattice point is stored as the cell whose lower-left corner it is.

use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;

use super::{Cells, Plant};
use crate::geometry::Cell;

/// A guard is not asked to see further than this many times D, so that each step stays local.
const SIGHT: i32 = 2;

const QUADRANTS: [(i32, i32); 4] = [(1, 1), (-1, 1), (-1, -1), (1, -1)];

pub(super) struct Spacing {
    dispersion: i32,
    guards: Cells,
}

fn at(x: i32, y: i32) -> Cell {
    Cell { x, y }
}

fn corners(Cell { x, y }: Cell) -> [Cell; 4] {
    [at(x, y), at(x + 1, y), at(x + 1, y + 1), at(x, y + 1)]
}

/// Which of the four cells at a point are there, counter-clockwise from the upper right.
fn around(cells: &Cells, Cell { x, y }: Cell) -> [bool; 4] {
    [at(x, y), at(x - 1, y), at(x - 1, y - 1), at(x, y - 1)].map(|cell| cells.contains(&cell))
}

fn is_vertex(cells: &Cells, point: Cell) -> bool {
    around(cells, point).iter().filter(|&&it| it).count() % 2 == 1
}

fn is_corner_contact(cells: &Cells, point: Cell) -> bool {
    matches!(around(cells, point), [true, false, true, false] | [false, true, false, true])
}

impl Spacing {
    pub fn new(dispersion: u32) -> Self {
        let dispersion = dispersion.cast_signed();
        let bar = dispersion - 2;
        Self { dispersion, guards: Cells::from_iter([at(0, 2), at(bar, 2), at(1, -bar)]) }
    }

    pub fn core(&self) -> Vec<Cell> {
        let bar = self.dispersion - 2;
        let room = (1..bar - 1).flat_map(|x| (-bar..=0).map(move |y| at(x, y)));
        room.chain([at(0, 0), at(0, 1), at(bar - 1, 0), at(bar - 1, 1)]).collect()
    }

    fn is_beside_core(&self, cell: Cell) -> bool {
        (-1..=self.dispersion - 2).contains(&cell.x) && (-1..=2).contains(&cell.y)
    }

    /// The points nearby that see a cell: the far corners of the rectangles that have it in a corner.
    fn viewers(&self, cells: &Cells, cell: Cell) -> Vec<Cell> {
        let mut points = Vec::new();
        for (dx, dy) in QUADRANTS {
            let mut height = SIGHT * self.dispersion;
            for x in (0..SIGHT * self.dispersion).map(|step| cell.x + dx * step) {
                height = (0..height)
                    .find(|step| !cells.contains(&at(x, cell.y + dy * step)))
                    .unwrap_or(height);
                points.extend(
                    (0..height).map(|step| at(x + dx.max(0), cell.y + dy * step + dy.max(0))),
                );
                if height == 0 {
                    break;
                }
            }
        }
        points
    }

    /// The distances from a point to the guards that are less than D away, in order.
    fn distances(&self, cells: &Cells, from: Cell) -> Vec<i32> {
        let mut distances = Vec::new();
        let mut found = Cells::from_iter([from]);
        let mut front = vec![from];
        for distance in 0..self.dispersion {
            distances
                .extend(front.iter().filter(|point| self.guards.contains(point)).map(|_| distance));
            let onward = |&Cell { x, y }: &Cell| {
                let [a, b, c, d] = around(cells, at(x, y));
                let steps = [
                    (a || d, at(x + 1, y)),
                    (a || b, at(x, y + 1)),
                    (b || c, at(x - 1, y)),
                    (c || d, at(x, y - 1)),
                ];
                steps.into_iter().filter_map(|(is_open, point)| is_open.then_some(point))
            };
            front = front.iter().flat_map(onward).filter(|&point| found.insert(point)).collect();
        }
        distances
    }
}

impl Plant for Spacing {
    fn longest_walk(&self) -> u32 {
        self.dispersion.cast_unsigned()
    }

    fn admit(
        &mut self,
        cells: &Cells,
        walk: &[Cell],
        may_add_guard: bool,
        rng: &mut ChaCha8Rng,
    ) -> bool {
        // A shorter way between two guards would pass a corner of the walk.
        let points = || walk.iter().copied().flat_map(corners);
        let spoils = |point: Cell| {
            is_corner_contact(cells, point)
                || (self.guards.contains(&point) && !is_vertex(cells, point))
        };
        let is_shortcut = |point| matches!(self.distances(cells, point)[..], [a, b, ..] if a + b < self.dispersion);
        if walk.iter().any(|&cell| self.is_beside_core(cell))
            || points().any(spoils)
            || points().any(is_shortcut)
        {
            return false;
        }

        let mut unseen: Vec<Vec<Cell>> =
            walk.iter().map(|&cell| self.viewers(cells, cell)).collect();
        unseen.retain(|viewers| !viewers.iter().any(|point| self.guards.contains(point)));
        let Some(last) = unseen.last() else { return true };
        let serves = |point: &Cell| {
            is_vertex(cells, *point)
                && unseen.iter().all(|viewers| viewers.contains(point))
                && self.distances(cells, *point).is_empty()
        };
        let places: Vec<Cell> =
            last.iter().copied().filter(|point| may_add_guard && serves(point)).collect();
        places.choose(rng).is_some_and(|&place| self.guards.insert(place))
    }

    fn guards(&self) -> &Cells {
        &self.guards
    }

    fn witnesses(&self) -> Option<&Cells> {
        None
    }
}
