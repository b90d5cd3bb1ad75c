//! Sight along rays. A *line* is a maximal run of cells that each lie one step beyond the last.
//!
//! # Runtime
//! O(n) for each direction to build, and then a view costs its size.

use super::SUBJECT;
use crate::geometry::{Cell, Polyomino};
use crate::guarding::khop::Hops;
use crate::guarding::rule::directions;
use crate::limits::{Limit, TooLarge};
use crate::lists::Lists;

pub(super) struct Rays {
    /// The lines of at least two cells, in all directions.
    lines: Lists<usize>,
    /// For each cell, its lines and its position in each.
    crossings: Lists<(usize, usize)>,
    range: usize,
}

/// For each of the sorted cells, the index of the one that lies one step further.
fn successors(cells: &[Cell], [dx, dy]: [i64; 2]) -> Vec<Option<usize>> {
    let place = |cell: &Cell| [i64::from(cell.x), i64::from(cell.y)];
    // A translation keeps the order, so one pointer runs ahead.
    let mut ahead = 0;
    let successor = |[x, y]: [i64; 2]| {
        let wanted = [x + dx, y + dy];
        while cells.get(ahead).is_some_and(|cell| place(cell) < wanted) {
            ahead += 1;
        }
        (cells.get(ahead).map(place) == Some(wanted)).then_some(ahead)
    };
    cells.iter().map(place).map(successor).collect()
}

impl Rays {
    pub fn new(polyomino: &Polyomino, steps: &[[u32; 2]], range: Option<Hops>) -> Self {
        let cells = polyomino.cells();
        let mut lines = Lists::new();
        for step in directions(steps).into_iter().filter(|&step| step > [0, 0]) {
            let mut next = successors(cells, step);
            // Each line is taken out as it is walked, from its least cell.
            for first in 0..cells.len() {
                if next[first].is_some() {
                    lines.push(std::iter::successors(Some(first), |&cell| next[cell].take()));
                }
            }
        }
        let crossings = lines.iter().enumerate().flat_map(|(line, members): (_, &[usize])| {
            members.iter().enumerate().map(move |(position, &cell)| (cell, (line, position)))
        });
        let crossings = Lists::grouped(cells.len(), crossings);
        Self { lines, crossings, range: range.map_or(cells.len(), |range| range as usize) }
    }

    /// The stretch that a cell sees of each of its lines.
    pub fn stretches(&self, cell: usize) -> impl Iterator<Item = &[usize]> {
        self.crossings[cell].iter().map(|&(line, position)| {
            let line = &self.lines[line];
            let last = position.saturating_add(self.range).min(line.len() - 1);
            &line[position.saturating_sub(self.range)..=last]
        })
    }

    /// Whether a cell and the one before it on its line both see that whole line, and nothing else.
    pub fn has_earlier_twin(&self, cell: usize) -> bool {
        let [(line, position @ 1..)] = self.crossings[cell] else { return false };
        let line = &self.lines[line];
        self.range >= line.len() && self.crossings[line[position - 1]].len() == 1
    }

    /// Sorted.
    pub fn seen_from(&self, cell: usize) -> Vec<usize> {
        let mut seen: Vec<usize> = self.stretches(cell).flatten().copied().chain([cell]).collect();
        seen.sort_unstable();
        seen.dedup();
        seen
    }

    /// The maximal stretches of lines whose ends see each other.
    pub fn cliques(&self) -> Result<Lists<usize>, TooLarge> {
        let windows =
            self.lines.iter().flat_map(|line| line.windows(self.range.min(line.len() - 1) + 1));
        Limit::Entries.admit_estimate(SUBJECT, windows.clone().map(<[usize]>::len).sum())?;
        Ok(windows.filter(|window| window.len() > 1).map(|window| window.iter().copied()).collect())
    }
}
