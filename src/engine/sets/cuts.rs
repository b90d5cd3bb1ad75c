//! {0, ½}-Chvátal–Gomory cuts, found by Gaussian elimination modulo 2.
//!
//! Add up some rows whose right-hand sides have an odd sum, halve the result, and round: up for a cover,
//! and down for a packing. Every solution obeys that cut. A fractional point violates it if the slacks of
//! those rows and the shares of the columns with an odd coefficient add up to less than 1. So the
//! elimination cancels the greatest shares and slacks first.
//!
//! # Runtime
//! Linear in the rows, since they are taken in windows of a bounded size.
//!
//! # References
//! Koster, Zymolka, Kutschka: Algorithms to Separate {0, ½}-Chvátal–Gomory Cuts (2009).

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::problem::Sense;
use crate::deadline::Until;
use crate::lists::Lists;

/// The most rows in one elimination.
const WINDOW: usize = 800;

/// A row with more slack than this is hardly ever part of a violated cut.
const MAX_SLACK: f64 = 0.5;

/// A smaller share is taken for the noise of the relaxation.
const NOISE: f64 = 0.004;

/// A cut must be violated by this much.
const MIN_VIOLATION: f64 = 0.02;

/// A window yields one cut for so many of its rows, at most.
const ROWS_A_CUT: usize = 6;

/// A cut has at most so many times the entries of an average row.
const MAX_DENSITY: usize = 25;

/// Rows with right-hand sides. A column with the coefficient c stands c times in its row.
#[derive(Clone)]
pub(super) struct Inequalities {
    pub rows: Lists<usize>,
    pub sides: Vec<u32>,
}

/// What counts against a cut: a column with an odd coefficient, or a row that is added.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
enum Term {
    Column(usize),
    Row(usize),
}

/// A sum of rows, modulo 2.
#[derive(Clone)]
struct Sum {
    /// A bit for each term.
    terms: Vec<u64>,
    is_odd: bool,
}

struct Cut {
    columns: Vec<usize>,
    side: u32,
    /// Its violation for each unit of its norm.
    efficacy: f64,
}

struct Separator<'a> {
    sense: Sense,
    system: &'a Inequalities,
    shares: &'a [f64],
    slacks: Vec<f64>,
}

fn slack(sense: Sense, row: &[usize], side: u32, shares: &[f64]) -> f64 {
    let excess = row.iter().map(|&column| shares[column]).sum::<f64>() - f64::from(side);
    if sense == Sense::Cover { excess } else { -excess }
}

impl Inequalities {
    /// Adds cuts that the `shares` violate. The first `originals` rows are no cuts, and `seed` varies
    /// the windows.
    pub fn separate(
        &mut self,
        sense: Sense,
        shares: &[f64],
        originals: usize,
        seed: usize,
        deadline: Until,
    ) {
        let rows = self.rows.iter().zip(&self.sides);
        let slacks = rows.map(|(row, &side)| slack(sense, row, side, shares).max(0.0)).collect();
        let separator = Separator { sense, system: self, shares, slacks };
        let longest = MAX_DENSITY
            * self.rows.iter().take(originals).map(<[usize]>::len).sum::<usize>()
            / originals;
        let mut found = Vec::new();
        for window in separator.windows(seed).iter().take_while(|_| deadline.check().is_ok()) {
            let mut cuts = separator.cuts_in(window);
            cuts.retain(|cut| cut.columns.len() <= longest);
            cuts.sort_by(|a, b| b.efficacy.total_cmp(&a.efficacy));
            found.extend(cuts.into_iter().take(window.len().div_ceil(ROWS_A_CUT)));
        }
        for cut in found {
            self.rows.push(cut.columns);
            self.sides.push(cut.side);
        }
    }
}

impl Separator<'_> {
    /// The tight rows, in groups that are grown breadth first through fractional columns.
    fn windows(&self, seed: usize) -> Lists<usize> {
        /// Any large prime spreads the starts over the rows.
        const STRIDE: usize = 7919;
        let rows = &self.system.rows;
        let columns = rows.transposed(self.shares.len());
        let mut is_free: Vec<bool> = self.slacks.iter().map(|&slack| slack < MAX_SLACK).collect();
        let mut windows = Lists::new();
        for start in (0..rows.len()).map(|row| (row + seed * STRIDE) % rows.len()) {
            let mut queue = VecDeque::from_iter(is_free[start].then_some(start));
            let mut crossed = FxHashSet::default();
            let mut window = Vec::new();
            while let Some(row) = queue.pop_front().filter(|_| window.len() < WINDOW) {
                if std::mem::take(&mut is_free[row]) {
                    window.push(row);
                    let onward = rows[row]
                        .iter()
                        .filter(|&&column| self.shares[column] > NOISE && crossed.insert(column));
                    queue.extend(onward.flat_map(|&column| &columns[column]));
                }
            }
            if !window.is_empty() {
                windows.push(window);
            }
        }
        windows
    }

    fn weight(&self, term: Term) -> f64 {
        match term {
            Term::Column(column) => self.shares[column],
            Term::Row(row) => self.slacks[row],
        }
    }

    fn cuts_in(&self, window: &[usize]) -> Vec<Cut> {
        let terms_of = |&row: &usize| {
            let columns =
                self.system.rows[row].iter().filter(|&&column| self.shares[column] > NOISE);
            columns.copied().map(Term::Column).chain([Term::Row(row)])
        };
        let mut terms: Vec<Term> = window.iter().flat_map(terms_of).collect();
        terms.sort_unstable_by(|&a, &b| self.weight(b).total_cmp(&self.weight(a)).then(a.cmp(&b)));
        terms.dedup();
        let places: FxHashMap<Term, usize> = terms.iter().copied().zip(0..).collect();
        let single = |row: &usize| {
            let mut bits = vec![0; terms.len().div_ceil(64)];
            terms_of(row)
                .map(|term| places[&term])
                .for_each(|place| bits[place / 64] ^= 1 << (place % 64));
            Sum { terms: bits, is_odd: self.system.sides[*row] % 2 == 1 }
        };
        let mut sums: Vec<Sum> = window.iter().map(single).collect();
        eliminate(&mut sums, terms.len());

        let cut = |sum: &Sum| {
            let own = || (0..terms.len()).filter(|&place| sum.has(place)).map(|place| terms[place]);
            let rows =
                own().filter_map(|term| if let Term::Row(row) = term { Some(row) } else { None });
            (own().map(|term| self.weight(term)).sum::<f64>() < 1.0).then(|| self.halved(rows))?
        };
        sums.iter().filter(|sum| sum.is_odd).filter_map(cut).collect()
    }

    /// The cut from some rows, if it is violated.
    #[expect(clippy::cast_precision_loss, reason = "the floats only guide")]
    fn halved(&self, rows: impl Iterator<Item = usize>) -> Option<Cut> {
        let mut entries: Vec<usize> = Vec::new();
        let mut side = 0_u32;
        for row in rows {
            entries.extend(&self.system.rows[row]);
            side = side.checked_add(self.system.sides[row])?;
        }
        entries.sort_unstable();
        let rounds_up = self.sense == Sense::Cover;
        let halves = entries
            .chunk_by(PartialEq::eq)
            .map(|run| &run[..usize::midpoint(run.len(), rounds_up.into())]);
        let norm = (halves.clone().map(|run| run.len().pow(2)).sum::<usize>() as f64).sqrt();
        let columns: Vec<usize> = halves.flatten().copied().collect();
        let side = side.midpoint(rounds_up.into());
        let violation = -slack(self.sense, &columns, side, self.shares);
        (violation > MIN_VIOLATION).then(|| Cut { columns, side, efficacy: violation / norm })
    }
}

impl Sum {
    fn has(&self, place: usize) -> bool {
        self.terms[place / 64] >> (place % 64) & 1 == 1
    }
}

/// Gauss–Jordan elimination. The pivot of each term is the sparsest sum that has it.
fn eliminate(sums: &mut [Sum], terms: usize) {
    let mut pivots = 0;
    for place in 0..terms {
        let size = |&at: &usize| sums[at].terms.iter().map(|word| word.count_ones()).sum::<u32>();
        let Some(chosen) = (pivots..sums.len()).filter(|&at| sums[at].has(place)).min_by_key(size)
        else {
            continue;
        };
        sums.swap(pivots, chosen);
        let pivot = sums[pivots].clone();
        for (_, sum) in
            sums.iter_mut().enumerate().filter(|(at, sum)| *at != pivots && sum.has(place))
        {
            sum.terms.iter_mut().zip(&pivot.terms).for_each(|(word, other)| *word ^= other);
            sum.is_odd ^= pivot.is_odd;
        }
        pivots += 1;
    }
}
