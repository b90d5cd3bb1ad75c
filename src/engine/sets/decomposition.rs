//! Dynamic programming over a branch decomposition, which is found on the way.
//!
//! Each column starts as a cluster, and clusters merge in pairs, those with the smallest border
//! first. A cluster's *border* is the rows that it shares with others. Its table holds the ways to
//! satisfy all its other rows, each with the border rows that it meets.
//!
//! The cost of a solution exceeds the dual objective by at least its *waste*: the reduced costs of its
//! columns, and the duals of the rows that a cover meets again or a packing leaves out. Waste only grows
//! when choices are joined. So a state is dropped if its waste and the least waste of all other clusters
//! are too much.
//!
//! # Runtime
//! Polynomial in the limit on a table, for each column.
//!
//! # References
//! Cook, Seymour: Tour Merging via Branch-Decomposition (2003).

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::duals::Duals;
use super::join::Join;
use super::problem::{Cost, Sense, SetProblem};
use super::table::{Cluster, MAX_BORDER};
use crate::deadline::{OutOfTime, Until};

pub(super) enum Tabled {
    /// A solution of the least cost.
    Best(Vec<usize>),
    /// No solution is good enough.
    None,
    /// A table grew too large. Every solution that is good enough costs at least this much.
    TooLarge { lower: Cost },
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

/// The best solution that costs at most `most`, by tables of at most `limit` states.
pub(super) fn solve(
    problem: &SetProblem,
    duals: &Duals,
    most: Cost,
    limit: usize,
    deadline: Until,
) -> Result<Tabled, OutOfTime> {
    let SetProblem { sense, rows, columns } = problem;
    let Some(allowance) = duals.allowance(most) else { return Ok(Tabled::None) };
    let too_large = |waste| Ok(Tabled::TooLarge { lower: duals.bound(waste) });

    // Columns whose reduced cost alone is too much drop out, and some rows may be left without any.
    let reduced_costs = &duals.reduced_costs;
    let is_usable = |&column: &usize| reduced_costs[column] <= allowance;
    let owners: Vec<Vec<usize>> =
        rows.iter().map(|row| row.iter().copied().filter(is_usable).collect()).collect();
    let orphans = || (0..rows.len()).filter(|&row| owners[row].is_empty());
    if *sense == Sense::Cover && orphans().next().is_some() {
        return Ok(Tabled::None);
    } else if columns.iter().any(|rows| rows.len() > MAX_BORDER) {
        return too_large(0);
    }
    let single = |column: usize| {
        if !is_usable(&column) {
            return Cluster::of_column(*sense, Vec::new(), None, Some(0));
        }
        let (border, private): (Vec<usize>, Vec<usize>) =
            columns[column].iter().partition(|&&row| owners[row].len() > 1);
        let if_left_out = match sense {
            Sense::Cover => private.is_empty().then_some(0),
            // A column without rivals is in every best packing, though cuts can make it look wasteful.
            Sense::Pack if border.is_empty() => None,
            Sense::Pack => Some(private.iter().map(|&row| duals.rows[row]).sum()),
        };
        Cluster::of_column(*sense, border, Some(reduced_costs[column]), if_left_out)
    };
    let all: Vec<Cluster> = (0..columns.len()).map(single).collect();
    let mut waste = all.iter().map(Cluster::least_waste).sum::<u64>()
        + orphans().map(|row| duals.rows[row]).sum::<u64>();

    // Merge until no cluster has a border.
    let mut clusters = Clusters {
        halves: Vec::new(),
        is_live: vec![true; all.len()],
        savings: vec![0; 2 * all.len()],
        all,
        owners,
    };
    let mut queue = BinaryHeap::new();
    for cluster in 0..columns.len() {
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
        let join = Join { sense: *sense, duals: &duals.rows, spare, limit, deadline };
        let Some(joined) = join.of(pair, closes)? else { return too_large(waste) };
        if joined.is_empty() {
            return Ok(Tabled::None);
        }
        waste = elsewhere + joined.least_waste();
        let merged = clusters.replace([a, b], joined);
        queue.extend(clusters.best_merge(merged));
    }
    let chosen = clusters.chosen();
    Ok(if problem.cost(&chosen) > most { Tabled::None } else { Tabled::Best(chosen) })
}

impl Clusters {
    /// The partner that leaves the smallest border, in the order of the queue.
    fn best_merge(&mut self, cluster: usize) -> Option<Reverse<(usize, usize, usize)>> {
        let border = &self.all[cluster].border;
        let mut partners = Vec::new();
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
