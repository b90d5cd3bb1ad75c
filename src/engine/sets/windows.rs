//! Better covers by large neighbourhood search.
//!
//! Local search is lost in a large cover, where a gain in one place is spoilt by losses in all others. So the
//! chosen columns are split into *windows* of neighbours, and each window is searched by itself, on any core.
//! A window may also start afresh from a tiling, which local search would hardly ever find.
//!
//! # References
//! Shaw: Using Constraint Programming and Local Search Methods to Solve Vehicle Routing Problems (1998).

use std::collections::VecDeque;

use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;
use rayon::iter::{IntoParallelIterator, IntoParallelRefMutIterator, ParallelIterator};
use rustc_hash::FxHashMap;

use super::problem::{Incumbent, SetProblem};
use super::weighting;
use crate::deadline::Until;
use crate::lists::Lists;

/// The columns in a window, round by round.
const WINDOW_SIZES: [usize; 3] = [30, 60, 120];

/// A cover with fewer columns is searched as a whole.
pub(super) const FEWEST_COLUMNS: usize = 2 * WINDOW_SIZES[0];

/// After each round of a contest between tilings, one in so many goes on, with so many times the steps.
const ELIMINATION: usize = 4;

/// A window is searched until so many steps for each of its columns have been fruitless. The first round of
/// a contest has fewer.
const STEPS_A_COLUMN: usize = 100;
const CONTEST_STEPS_A_COLUMN: usize = 5;

/// The window of an area reaches beyond it by so many layers of rows.
const MARGIN: usize = 2;

/// Some rows of a cover, as a problem of its own.
struct Window {
    problem: SetProblem,
    /// The number of each column in the whole, and the other way round.
    originals: Vec<usize>,
    numbers: FxHashMap<usize, usize>,
}

impl Window {
    fn new(whole: &SetProblem, rows: &[usize]) -> Self {
        let mut originals = Vec::new();
        let mut numbers = FxHashMap::default();
        let mut own_rows = Lists::new();
        for &row in rows {
            own_rows.push(whole.rows[row].iter().map(|&column| {
                *numbers.entry(column).or_insert_with(|| {
                    originals.push(column);
                    originals.len() - 1
                })
            }));
        }
        Self { problem: SetProblem::covering(own_rows, originals.len()), originals, numbers }
    }

    /// A cover from some columns of the whole, and greedy ones for what they leave.
    fn cover_from(&self, start: &[usize]) -> Incumbent {
        let own = start.iter().filter_map(|column| self.numbers.get(column).copied());
        Incumbent { chosen: weighting::completed(&self.problem, own.collect()), lower: 1 }
    }

    fn search(&self, best: &mut Incumbent, patience: usize, seed: usize, deadline: Until) {
        // At the deadline, the best cover so far is still one.
        let _ = weighting::search(&self.problem, best, patience, seed as u64, deadline);
    }

    fn in_whole(&self, cover: &Incumbent) -> Vec<usize> {
        cover.chosen.iter().map(|&column| self.originals[column]).collect()
    }
}

/// One round, which searches each window once. The number of the round picks the windows.
pub(super) fn improve(cover: &SetProblem, best: &mut Incumbent, round: usize, deadline: Until) {
    let size = WINDOW_SIZES[round % WINDOW_SIZES.len()];
    let groups = neighbourhoods(cover, &best.chosen, size, round as u64);

    // Each row is left to the first window that covers it.
    let mut is_given = vec![false; cover.rows.len()];
    let mut own_rows = |group: &[usize]| -> Vec<usize> {
        let rows = group.iter().flat_map(|&column| &cover.columns[column]).copied();
        rows.filter(|&row| !std::mem::replace(&mut is_given[row], true)).collect()
    };
    let tasks: Vec<_> = groups.iter().map(|group| (group, own_rows(group))).collect();
    let searched = |(group, rows): (&Vec<usize>, Vec<usize>)| {
        let window = Window::new(cover, &rows);
        let mut own = window.cover_from(group);
        window.search(&mut own, STEPS_A_COLUMN * group.len(), round, deadline);
        window.in_whole(&own)
    };
    let chosen = tasks.into_par_iter().flat_map_iter(searched).collect();
    best.chosen = weighting::completed(cover, chosen);
}

/// Splits the chosen columns into groups of at most `size`, each grown breadth first from a random one.
fn neighbourhoods(cover: &SetProblem, chosen: &[usize], size: usize, seed: u64) -> Vec<Vec<usize>> {
    let mut is_free = vec![false; cover.columns.len()];
    chosen.iter().for_each(|&column| is_free[column] = true);
    let mut is_passed = vec![false; cover.columns.len()];
    let mut is_row_passed = vec![false; cover.rows.len()];
    let mut starts = chosen.to_vec();
    starts.shuffle(&mut ChaCha8Rng::seed_from_u64(seed));
    let mut groups = Vec::new();
    for start in starts {
        let mut queue = VecDeque::from_iter(is_free[start].then_some(start));
        let mut group = Vec::new();
        while let Some(column) = queue.pop_front().filter(|_| group.len() < size) {
            if std::mem::replace(&mut is_passed[column], true) {
                continue;
            }
            group.extend(std::mem::take(&mut is_free[column]).then_some(column));
            for &row in &cover.columns[column] {
                if !std::mem::replace(&mut is_row_passed[row], true) {
                    queue.extend(&cover.rows[row]);
                }
            }
        }
        groups.extend((!group.is_empty()).then_some(group));
    }
    groups
}

/// Covers one area anew from the best of its `tilings`, if that is no worse.
pub(super) fn retile(
    cover: &SetProblem,
    best: &mut Incumbent,
    tilings: &Lists<usize>,
    deadline: Until,
) {
    // The window has the chosen columns near the area, and the rows that only they cover.
    let mut is_near = vec![false; cover.columns.len()];
    tilings.iter().flatten().for_each(|&column| is_near[column] = true);
    for _ in 0..MARGIN {
        let rows: Vec<&[usize]> =
            cover.rows.iter().filter(|row| row.iter().any(|&at| is_near[at])).collect();
        rows.into_iter().flatten().for_each(|&column| is_near[column] = true);
    }
    let (freed, kept): (Vec<usize>, Vec<usize>) = best.chosen.iter().partition(|&&at| is_near[at]);
    let mut is_open = vec![true; cover.rows.len()];
    kept.iter().flat_map(|&column| &cover.columns[column]).for_each(|&row| is_open[row] = false);
    let rows: Vec<usize> = (0..cover.rows.len()).filter(|&row| is_open[row]).collect();

    // Successive halving: the better tilings get longer searches.
    let window = Window::new(cover, &rows);
    let starts = tilings.iter().take_while(|_| deadline.check().is_ok());
    let mut rivals: Vec<Incumbent> = starts.map(|tiling| window.cover_from(tiling)).collect();
    let mut patience = CONTEST_STEPS_A_COLUMN * freed.len();
    while rivals.len() > 1 && deadline.check().is_ok() {
        rivals.par_iter_mut().for_each(|rival| window.search(rival, patience, patience, deadline));
        rivals.sort_by_key(|rival| rival.chosen.len());
        rivals.truncate(rivals.len().div_ceil(ELIMINATION));
        patience *= ELIMINATION;
    }
    if let Some(winner) = rivals.first().filter(|rival| rival.chosen.len() <= freed.len()) {
        best.chosen = [kept, window.in_whole(winner)].concat();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// On a torus of this side, the least dominating set is a perfect tiling.
    const SIDE: usize = 25;

    #[test]
    fn windows_improve_a_cover_and_a_tiling_makes_it_perfect() {
        let steps = [[0, 0], [1, 0], [0, 1], [SIDE - 1, 0], [0, SIDE - 1]];
        let around =
            |at: usize| steps.map(|[x, y]| (at / SIDE + x) % SIDE * SIDE + (at + y) % SIDE);
        let torus = SetProblem::covering((0..SIDE * SIDE).map(around).collect(), SIDE * SIDE);
        let size = |best: &Incumbent| {
            assert!(torus.rows.iter().all(|row| row.iter().any(|at| best.chosen.contains(at))));
            best.chosen.len()
        };
        let mut best = Incumbent { chosen: weighting::completed(&torus, Vec::new()), lower: 1 };
        let greedy = size(&best);
        (0..2).for_each(|round| improve(&torus, &mut best, round, Until::NEVER));
        assert!((SIDE * SIDE / 5 + 1..greedy).contains(&size(&best)));

        let stripes = |slope: usize| {
            (0..SIDE * SIDE).filter(move |at| (at / SIDE * slope + at).is_multiple_of(5))
        };
        retile(&torus, &mut best, &[1, 2].map(stripes).into_iter().collect(), Until::NEVER);
        assert_eq!(size(&best), SIDE * SIDE / 5);
    }
}
