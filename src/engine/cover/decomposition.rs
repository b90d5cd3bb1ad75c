//! Dynamic programming over a branch decomposition, which is found on the way.
//!
//! Each column starts as a cluster, and clusters merge in pairs, those with the smallest border
//! first. A cluster's *border* is the rows that it shares with others. Its table holds the ways to
//! cover all its other rows, each with the border rows that it covers too.
//!
//! A choice of columns costs at least the duals of the rows that it covers; the excess is its
//! *waste*. Waste only grows when choices are joined, and a whole cover's waste is fixed by its size.
//! So a state is dropped if its waste and the least waste of all other clusters are too much.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Cover;
use super::duals::{Duals, UNIT, columns_for};
use super::table::{self, Cluster, MAX_BORDER};
use crate::deadline::{OutOfTime, Until};

pub(super) enum Tabled {
    /// A cover with the fewest columns.
    Best(Vec<usize>),
    /// No cover is small enough.
    None,
    /// A table grew too large. Every cover has at least this many columns.
    TooLarge { lower: usize },
}

struct Clusters {
    /// The columns, and then the merged clusters. One that has been merged keeps only its history.
    all: Vec<Cluster>,
    /// The two clusters from which each later one was merged.
    halves: Vec<[usize; 2]>,
    is_live: Vec<bool>,
    /// For each row, the live clusters that have it on their border.
    owners: Vec<Vec<usize>>,
    /// Scratch: for each cluster, how far a merge with it would shrink the two borders.
    savings: Vec<usize>,
}

/// The best cover with at most `most` columns, by tables of at most `limit` states.
pub(super) fn solve(
    cover: &Cover,
    duals: &Duals,
    most: usize,
    limit: usize,
    deadline: Until,
) -> Result<Tabled, OutOfTime> {
    let Some(allowance) = (most as u64 * UNIT).checked_sub(duals.total()) else {
        return Ok(Tabled::None);
    };
    let is_usable = |&column: &usize| duals.reduced_cost(cover, column) <= allowance;
    let owners: Vec<Vec<usize>> =
        cover.rows.iter().map(|row| row.iter().copied().filter(is_usable).collect()).collect();
    let too_large = |waste| Ok(Tabled::TooLarge { lower: columns_for(duals.total() + waste) });
    if owners.iter().any(Vec::is_empty) {
        return Ok(Tabled::None);
    } else if cover.columns.iter().any(|rows| rows.len() > MAX_BORDER) {
        return too_large(0);
    }
    let single = |column: usize| {
        let rows = if is_usable(&column) { &cover.columns[column] } else { &[] };
        let border: Vec<usize> =
            rows.iter().copied().filter(|&row| owners[row].len() > 1).collect();
        Cluster::of_column(border.len() < rows.len(), border, duals.reduced_cost(cover, column))
    };
    let all: Vec<Cluster> = (0..cover.columns.len()).map(single).collect();
    let mut waste: u64 = all.iter().map(Cluster::least_waste).sum();
    let mut clusters = Clusters {
        halves: Vec::new(),
        is_live: vec![true; all.len()],
        savings: vec![0; 2 * all.len()],
        all,
        owners,
    };
    let mut queue = BinaryHeap::new();
    for cluster in 0..cover.columns.len() {
        deadline.check()?;
        queue.extend(clusters.best_merge(cluster));
    }
    while let Some(Reverse((_, a, b))) = queue.pop() {
        deadline.check()?;
        if !clusters.is_live[a] || !clusters.is_live[b] {
            queue.extend(clusters.is_live[a].then(|| clusters.best_merge(a)).flatten());
            continue;
        }
        let pair = [&clusters.all[a], &clusters.all[b]];
        let elsewhere = waste - pair[0].least_waste() - pair[1].least_waste();
        let Some(spare) = allowance.checked_sub(elsewhere) else { return Ok(Tabled::None) };
        let closes = |row: usize| clusters.owners[row].len() == 2;
        let Some(joined) = table::join(pair, closes, &duals.rows, spare, limit, deadline)? else {
            return too_large(waste);
        };
        if joined.is_empty() {
            return Ok(Tabled::None);
        }
        waste = elsewhere + joined.least_waste();
        let merged = clusters.replace([a, b], joined);
        queue.extend(clusters.best_merge(merged));
    }
    Ok(if waste > allowance { Tabled::None } else { Tabled::Best(clusters.chosen()) })
}

impl Clusters {
    /// The partner that leaves the smallest border, in the order of the queue.
    fn best_merge(&mut self, cluster: usize) -> Option<Reverse<(usize, usize, usize)>> {
        let (border, mut partners) = (&self.all[cluster].border, Vec::new());
        for owners in border.iter().map(|&row| &self.owners[row]) {
            for &other in owners.iter().filter(|&&other| other != cluster) {
                partners.extend((self.savings[other] == 0).then_some(other));
                self.savings[other] += if owners.len() == 2 { 2 } else { 1 };
            }
        }
        let merges = partners.into_iter().map(|other| {
            Reverse((
                border.len() + self.all[other].border.len()
                    - std::mem::take(&mut self.savings[other]),
                cluster,
                other,
            ))
        });
        merges.max()
    }

    fn replace(&mut self, halves: [usize; 2], joined: Cluster) -> usize {
        let merged = self.all.len();
        for half in halves {
            self.is_live[half] = false;
            self.all[half]
                .retire()
                .into_iter()
                .for_each(|row| self.owners[row].retain(|&owner| owner != half));
        }
        joined.border.iter().for_each(|&row| self.owners[row].push(merged));
        self.all.push(joined);
        self.halves.push(halves);
        self.is_live.push(true);
        merged
    }

    /// The columns of the best state of each live cluster, once none has a border.
    fn chosen(&self) -> Vec<usize> {
        let columns = self.all.len() - self.halves.len();
        let mut pending: Vec<_> = (0..self.all.len())
            .filter(|&cluster| self.is_live[cluster])
            .map(|cluster| (cluster, 0))
            .collect();
        let mut chosen = Vec::new();
        while let Some((cluster, state)) = pending.pop() {
            let origins = self.all[cluster].origins(state);
            match cluster.checked_sub(columns) {
                Some(merge) => pending.extend(self.halves[merge].into_iter().zip(origins)),
                None => chosen.extend((origins[0] == 1).then_some(cluster)),
            }
        }
        chosen
    }
}
