//! The VC dimension of k-hop visibility. Cells are *shattered* if for each subset of them some cell,
//! its viewpoint, sees exactly that subset.

use std::collections::BTreeMap;

use super::{Graph, Hops, Violation};
use crate::deadline::{Deadline, OutOfTime};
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
            viewpoints.entry(subset.to_vec()).or_insert(cell);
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
    deadline: Deadline,
) -> Result<Vec<Cell>, OutOfTime> {
    let graph = Graph::of(polyomino);
    let (mut walker, mut best) = (graph.walker(), Vec::new());
    // Each entry: a shattered set, and the later cells that may extend it.
    let mut pending = vec![(Vec::new(), (0..graph.len()).collect::<Vec<_>>())];
    let mut subsets = vec![0_usize; graph.len()];
    while let Some((set, candidates)) = pending.pop() {
        subsets.fill(0);
        for (bit, &member) in set.iter().enumerate() {
            walker.ball(member, k).for_each(|cell| subsets[cell] |= 1 << bit);
        }
        let mut sizes = vec![0_usize; 1 << set.len()];
        subsets.iter().for_each(|&subset| sizes[subset] += 1);
        let mut fitting = Vec::new();
        for candidate in candidates {
            deadline.check()?;
            let mut seeing = vec![0; sizes.len()];
            walker.ball(candidate, k).for_each(|cell| seeing[subsets[cell]] += 1);
            fitting.extend(
                seeing
                    .iter()
                    .zip(&sizes)
                    .all(|(seeing, size)| (1..*size).contains(seeing))
                    .then_some(candidate),
            );
        }
        for (at, &next) in fitting.iter().enumerate() {
            let larger = [&set[..], &[next]].concat();
            if larger.len() > best.len() {
                best.clone_from(&larger);
            }
            let mut later: Vec<usize> = walker
                .ball(next, k.saturating_mul(2))
                .filter(|other| fitting[at + 1..].binary_search(other).is_ok())
                .collect();
            later.sort_unstable();
            if larger.len() + later.len() > best.len() {
                pending.push((larger, later));
            }
        }
    }
    Ok(best.into_iter().map(|cell| polyomino.cells()[cell]).collect())
}
