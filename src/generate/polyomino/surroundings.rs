//! What adding a cell does to a polyomino, read off the cells around it.

use super::PolyominoClass;
use crate::geometry::Cell;

/// The eight cells around a cell, counter-clockwise from the east.
pub(super) fn around(Cell { x, y }: Cell) -> [Cell; 8] {
    [(1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1)]
        .map(|(dx, dy)| Cell { x: x + dx, y: y + dy })
}

/// A place for a cell, in a polyomino that does not hold that cell.
pub(in crate::generate) struct Surroundings<F> {
    cell: Cell,
    ring: [bool; 8],
    contains: F,
}

impl<F: Fn(Cell) -> bool> Surroundings<F> {
    pub fn new(cell: Cell, contains: F) -> Self {
        Self { cell, ring: around(cell).map(&contains), contains }
    }

    /// The number of cells that would share a side with it.
    pub fn neighbours(&self) -> u32 {
        self.ring.iter().step_by(2).map(|&is_cell| u32::from(is_cell)).sum()
    }

    /// The number of its corners whose other three cells, side, diagonal and side, pass a test.
    fn corners(&self, test: impl Fn([bool; 3]) -> bool) -> u32 {
        let corner = |side: usize| [0, 1, 2].map(|step| self.ring[(side + step) % 8]);
        [0, 2, 4, 6].map(corner).into_iter().map(|cells| u32::from(test(cells))).sum()
    }

    fn blocks(&self) -> u32 {
        self.corners(|cells| cells == [true; 3])
    }

    /// Whether its neighbours are joined through the cells around it.
    pub fn is_bypassed(&self) -> bool {
        self.neighbours() <= 1 + self.blocks()
    }

    /// How many holes it makes, by Euler's formula: new edges, less new points and one face.
    pub fn new_holes(&self) -> i64 {
        3 - i64::from(self.neighbours() + self.corners(|cells| cells == [false; 3]))
    }

    /// How many vertices the outline gains, if there is no corner contact before or after.
    pub fn new_vertices(&self) -> i64 {
        4 - 2 * i64::from(self.corners(|[a, b, c]| a ^ b ^ c))
    }

    /// Whether a polyomino of these classes stays so with the cell.
    pub fn keeps(&self, classes: &[PolyominoClass]) -> bool {
        classes.iter().all(|class| match class {
            PolyominoClass::Any => true,
            PolyominoClass::Simple => self.new_holes() == 0,
            PolyominoClass::Thin => self.blocks() == 0,
            PolyominoClass::Tree => self.neighbours() <= 1,
            PolyominoClass::TwoThin => self.blocks() == 0 || !self.completes_large_block(),
        })
    }

    fn completes_large_block(&self) -> bool {
        let is_full = |centre: Cell| {
            around(centre)
                .into_iter()
                .chain([centre])
                .all(|cell| cell == self.cell || (self.contains)(cell))
        };
        around(self.cell).into_iter().chain([self.cell]).any(is_full)
    }
}
