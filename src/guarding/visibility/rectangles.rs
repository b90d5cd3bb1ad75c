//! r-visibility between cells. Cells are sorted by columns, so the part of a column that a cell sees is
//! a range of indices.
//!
//! # Runtime
//! O(n) to build, and then a view costs its width and its size.

use crate::geometry::Polyomino;

pub(super) struct Rectangles {
    /// For each cell, the cells below it and above it in its vertical run.
    heights: Vec<[usize; 2]>,
    /// For each cell, its neighbours to the west and to the east.
    beside: Vec<[Option<usize>; 2]>,
}

impl Rectangles {
    pub fn new(polyomino: &Polyomino) -> Self {
        let cells = polyomino.cells();
        let runs = cells.chunk_by(|a, b| a.x == b.x && a.y + 1 == b.y);
        let heights = runs
            .flat_map(|run| (0..run.len()).map(|below| [below, run.len() - 1 - below]))
            .collect();
        let mut beside = vec![[None; 2]; cells.len()];
        for (west, east) in polyomino.joints().filter(|&(a, b)| cells[a].y == cells[b].y) {
            beside[west][1] = Some(east);
            beside[east][0] = Some(west);
        }
        Self { heights, beside }
    }

    /// The first and the last cell that a cell sees of each column.
    pub fn columns_seen_from(&self, eye: usize) -> Vec<[usize; 2]> {
        let mut columns = vec![[eye - self.heights[eye][0], eye + self.heights[eye][1]]];
        for side in 0..2 {
            let [mut below, mut above] = self.heights[eye];
            let row =
                std::iter::successors(self.beside[eye][side], |&cell| self.beside[cell][side]);
            for cell in row {
                below = below.min(self.heights[cell][0]);
                above = above.min(self.heights[cell][1]);
                columns.push([cell - below, cell + above]);
            }
        }
        columns.sort_unstable();
        columns
    }

    /// Some cells, among which each cell has a twin: one in the same maximal rectangles.
    ///
    /// A cell is the twin of its neighbour if their runs across the direction between them are alike,
    /// for then any rectangle with one of them grows to hold the other.
    pub fn representatives(&self) -> Vec<usize> {
        let count = self.heights.len();
        // The cells to the west and to the east in each cell's horizontal run.
        let mut widths = vec![[0; 2]; count];
        for (west, east) in (0..count).zip((0..count).rev()) {
            widths[west][0] = self.beside[west][0].map_or(0, |next| widths[next][0] + 1);
            widths[east][1] = self.beside[east][1].map_or(0, |next| widths[next][1] + 1);
        }
        let has_earlier_twin = |cell: usize| {
            self.beside[cell][0].is_some_and(|west| self.heights[west] == self.heights[cell])
                || (self.heights[cell][0] > 0 && widths[cell - 1] == widths[cell])
        };
        (0..count).filter(|&cell| !has_earlier_twin(cell)).collect()
    }
}
