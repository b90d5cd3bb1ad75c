//! The VC dimension of k-hop visibility. Cells are *shattered* if for each subset of them some cell,
//! its viewpoint, sees exactly that subset.

use std::collections::BTreeMap;

use super::graph::Walker;
use super::{Graph, Hops, Violation};
use crate::deadline::{OutOfTime, Until};
use crate::geometry::{Cell, Polyomino};
use crate::lists::Lists;

/// Some cells, and a viewpoint for each subset of them that has one.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Shattering {
    cells: Vec<Cell>,
    viewpoints: BTreeMap<Vec<usize>, Cell>,
}

impl Shattering {
    /// Finds the viewpoints of these cells.
    ///
    /// # Errors
    /// If one is not a cell of the polyomino.
    pub fn new(polyomino: &Polyomino, k: Hops, cells: &[Cell]) -> Result<Self, Violation> {
        let graph = Graph::of(polyomino);
        let mut walker = graph.walker();
        let region = |&cell: &Cell| {
            Ok(walker
                .ball(polyomino.index(cell).ok_or(Violation::Outside(cell))?, k)
                .collect::<Vec<_>>())
        };
        let regions: Lists<usize> = cells.iter().map(region).collect::<Result<_, _>>()?;
        let seen = regions.transposed(graph.len());
        let mut viewpoints = BTreeMap::new();
        for (subset, &cell) in seen.iter().zip(polyomino.cells()) {
            if !viewpoints.contains_key(subset) {
                viewpoints.insert(subset.to_vec(), cell);
            }
        }
        Ok(Self { cells: cells.to_vec(), viewpoints })
    }

    /// The cells, as they were given.
    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }

    /// The subsets that have a viewpoint, as indices of the cells, each with its least one.
    pub fn viewpoints(&self) -> impl ExactSizeIterator<Item = (&[usize], Cell)> {
        self.viewpoints.iter().map(|(subset, cell)| (&subset[..], *cell))
    }

    /// Whether every subset has a viewpoint.
    pub fn is_complete(&self) -> bool {
        self.viewpoints.len().is_power_of_two()
            && self.viewpoints.len().ilog2() as usize == self.cells.len()
    }
}

/// A largest shattered set. Every subset of a shattered set is shattered, so only those are extended,
/// and only by cells that some viewpoint of the whole set sees.
///
/// # Errors
/// If the deadline passes first.
pub fn largest_shattered(
    polyomino: &Polyomino,
    k: Hops,
    deadline: Until,
) -> Result<Vec<Cell>, OutOfTime> {
    let graph = Graph::of(polyomino);
    let mut search = Search {
        walker: graph.walker(),
        k,
        deadline,
        set: Vec::new(),
        subsets: vec![0; graph.len()],
        best: Vec::new(),
    };
    search.extend((0..graph.len()).collect(), &[graph.len()])?;
    Ok(search.best.into_iter().map(|cell| polyomino.cells()[cell]).collect())
}

/// A depth-first search through the shattered sets. Its depth is at most log₂ of the number of cells.
struct Search<'a> {
    walker: Walker<'a>,
    k: Hops,
    deadline: Until<'a>,
    /// The shattered set at hand.
    set: Vec<usize>,
    /// For each cell, the members of the set that it sees, as bits.
    subsets: Vec<usize>,
    best: Vec<usize>,
}

impl Search<'_> {
    /// Tries all ways to extend the set by `candidates`, which ascend. `viewpoints` counts the
    /// viewpoints of each subset.
    fn extend(&mut self, candidates: Vec<usize>, viewpoints: &[usize]) -> Result<(), OutOfTime> {
        // A cell fits if, of the viewpoints of each subset, some see it and some do not.
        let mut fitting = Vec::new();
        for candidate in candidates {
            self.deadline.check()?;
            let seeing = self.viewpoints_that_see(candidate);
            if seeing.iter().zip(viewpoints).all(|(seeing, all)| (1..*all).contains(seeing)) {
                fitting.push(candidate);
            }
        }
        if let Some(&first) = fitting.first().filter(|_| self.set.len() >= self.best.len()) {
            self.best = [&self.set[..], &[first]].concat();
        }
        for (at, &next) in fitting.iter().enumerate().rev() {
            self.deadline.check()?;
            let near = self.walker.ball(next, self.k.saturating_mul(2));
            let mut later: Vec<usize> =
                near.filter(|other| fitting[at + 1..].binary_search(other).is_ok()).collect();
            if self.set.len() + 1 + later.len() <= self.best.len() {
                continue;
            }
            later.sort_unstable();
            // The new member is the highest bit, so the subsets without it come first.
            let seeing = self.viewpoints_that_see(next);
            let blind = viewpoints.iter().zip(&seeing).map(|(all, seeing)| all - seeing);
            let split: Vec<usize> = blind.chain(seeing.iter().copied()).collect();
            self.flip_next_bit(next);
            self.set.push(next);
            self.extend(later, &split)?;
            self.set.pop();
            self.flip_next_bit(next);
        }
        Ok(())
    }

    /// For each subset, how many of its viewpoints see `cell`.
    fn viewpoints_that_see(&mut self, cell: usize) -> Vec<usize> {
        let mut seeing = vec![0; 1 << self.set.len()];
        self.walker.ball(cell, self.k).for_each(|viewer| seeing[self.subsets[viewer]] += 1);
        seeing
    }

    /// Flips the bit after those of the set, in all cells that see `cell`.
    fn flip_next_bit(&mut self, cell: usize) {
        let bit = 1 << self.set.len();
        self.walker.ball(cell, self.k).for_each(|viewer| self.subsets[viewer] ^= bit);
    }
}
