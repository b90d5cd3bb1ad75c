//! A cluster of site percolation, grown to an exact size.
//!
//! Each place beside the cluster is tested once, and is open with the given probability. If the cluster is shut
//! in too early, one of the latest closed places is opened after all.
//!
//! # References
//! Leath: Cluster Size and Boundary Distribution near Percolation Threshold (1976).

use rand::RngExt;
use rand_chacha::ChaCha8Rng;
use rustc_hash::FxHashSet;

use crate::geometry::{Cell, Direction};

/// The number of the latest closed places among which one is opened.
const LATEST: usize = 8;

pub(super) fn cluster(size: usize, percent: u32, rng: &mut ChaCha8Rng) -> Vec<Cell> {
    let mut cells = Vec::new();
    let mut tested = FxHashSet::from_iter([Cell::default()]);
    let mut open = vec![Cell::default()];
    let mut closed = Vec::new();
    while cells.len() < size {
        let cell = if open.is_empty() {
            closed.swap_remove(rng.random_range(closed.len().saturating_sub(LATEST)..closed.len()))
        } else {
            open.swap_remove(rng.random_range(0..open.len()))
        };
        cells.push(cell);
        for place in Direction::ALL
            .map(|way| cell.beside(way))
            .into_iter()
            .filter(|&place| tested.insert(place))
        {
            if rng.random_ratio(percent, 100) { &mut open } else { &mut closed }.push(place);
        }
    }
    cells
}
