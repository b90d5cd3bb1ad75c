//! Duals on the rows such that no column's rows cost more than one. Their sum bounds every cover.
//!
//! A first-order method solves the linear relaxation roughly, in floats. The duals are then rounded
//! down and repaired in whole numbers, so the bound is exact however well that went.
//!
//! # References
//! Lu, Yang: Restarted Halpern PDHG for Linear Programming (2024).

use super::Cover;
use crate::deadline::Until;
use crate::lists::Lists;

/// The price of one column.
pub(super) const UNIT: u64 = 1 << 24;

/// The steps between two looks at the gap, and the most in all.
const ROUND: u32 = 32;
const MAX_ROUNDS: u32 = 400;

/// The relaxation counts as solved with a gap of this many columns.
const TOLERANCE: f64 = 0.04;

pub(super) struct Duals {
    pub rows: Vec<u64>,
    /// The relaxation's value for each column.
    pub shares: Vec<f64>,
}

/// Values for the columns and for the rows.
type Iterate = [Vec<f64>; 2];

fn sums<'a>(lines: &'a Lists<usize>, values: &'a [f64]) -> impl Iterator<Item = f64> {
    lines.iter().map(|line| line.iter().map(|&member| values[member]).sum())
}

#[expect(
    clippy::cast_precision_loss,
    clippy::cast_possible_truncation,
    clippy::cast_sign_loss,
    reason = "the floats only guide"
)]
impl Duals {
    /// Stops early once the bound reaches `enough`.
    pub fn new(cover: &Cover, enough: usize, deadline: Until) -> Self {
        let sides = [&cover.columns, &cover.rows];
        let steps: Iterate =
            sides.map(|lines| lines.iter().map(|line| 1.0 / line.len().max(1) as f64).collect());
        let mut point: Iterate = sides.map(|lines| vec![0.0; lines.len()]);
        let (mut anchor, mut image, mut mirrored) =
            (point.clone(), point.clone(), point[0].clone());
        let (mut since, mut anchor_gap) = (0, f64::INFINITY);
        for round in 1..=MAX_ROUNDS {
            for _ in (0..ROUND).take_while(|_| deadline.check().is_ok()) {
                for (at, load) in sums(&cover.columns, &point[1]).enumerate() {
                    image[0][at] = (point[0][at] - steps[0][at] * (1.0 - load)).max(0.0);
                    mirrored[at] = 2.0 * image[0][at] - point[0][at];
                }
                for (at, covered) in sums(&cover.rows, &mirrored).enumerate() {
                    image[1][at] = (point[1][at] + steps[1][at] * (1.0 - covered)).max(0.0);
                }
                since += 1;
                let pull = 1.0 / f64::from(since + 1);
                for side in 0..2 {
                    for ((point, image), anchor) in
                        point[side].iter_mut().zip(&image[side]).zip(&anchor[side])
                    {
                        *point = (1.0 - pull) * (2.0 * image - *point) + pull * anchor;
                    }
                }
            }
            let upper = image[0].iter().sum::<f64>()
                + sums(&cover.rows, &image[0]).map(|covered| (1.0 - covered).max(0.0)).sum::<f64>();
            let lower = image[1].iter().sum::<f64>()
                - sums(&cover.columns, &image[1]).map(|load| (load - 1.0).max(0.0)).sum::<f64>();
            if upper - lower < TOLERANCE
                || lower > enough as f64 - 0.99
                || deadline.check().is_err()
            {
                break;
            }
            if upper - lower < 0.3 * anchor_gap || 3 * since > round * ROUND {
                (point, anchor, since, anchor_gap) =
                    (image.clone(), image.clone(), 0, upper - lower);
            }
        }
        let [shares, duals] = image;
        let mut rows: Vec<u64> =
            duals.iter().map(|price| (price.min(1.0) * UNIT as f64) as u64).collect();
        repair(cover, &mut rows);
        Self { rows, shares }
    }
}

impl Duals {
    pub fn total(&self) -> u64 {
        self.rows.iter().sum()
    }

    pub fn bound(&self) -> usize {
        columns_for(self.total())
    }

    /// How much less than one the rows of a column cost.
    pub fn reduced_cost(&self, cover: &Cover, column: usize) -> u64 {
        UNIT - cover.columns[column].iter().map(|&row| self.rows[row]).sum::<u64>()
    }
}

/// The fewest columns that cost this much.
pub(super) fn columns_for(price: u64) -> usize {
    usize::try_from(price.div_ceil(UNIT)).unwrap_or(0)
}

/// Lowers the duals of each column that costs too much, then raises each price as far as it can go.
fn repair(cover: &Cover, duals: &mut [u64]) {
    let load = |rows: &[usize], duals: &[u64]| rows.iter().map(|&row| duals[row]).sum::<u64>();
    for rows in cover.columns.iter() {
        let load = load(rows, duals).max(UNIT);
        rows.iter().for_each(|&row| duals[row] = duals[row] * UNIT / load);
    }
    let mut slacks: Vec<u64> = cover.columns.iter().map(|rows| UNIT - load(rows, duals)).collect();
    for (price, columns) in duals.iter_mut().zip(cover.rows.iter()) {
        let rise = columns.iter().map(|&column| slacks[column]).min().unwrap_or(0);
        columns.iter().for_each(|&column| slacks[column] -= rise);
        *price += rise;
    }
}
