//! A feasible solution of the dual of the linear relaxation, in whole numbers.
//!
//! Each row and each cut has a dual value, and a column's *load* is the sum of the values of those that it
//! is in. For a cover no load exceeds 1, and for a packing none is below 1. Either way the dual objective
//! bounds every solution. The values come from floats, and are then repaired exactly, so the bound holds
//! however well that went.

use super::cuts::Inequalities;
use super::problem::{Cost, Sense, SetProblem};
use super::relaxation::{Incidence, Iterate};
use crate::deadline::Until;
use crate::lists::Lists;

/// Dual values are fixed-point numbers, in which this is 1.
const UNIT: u64 = 1 << 24;

/// A bound in floats above c − this rounds up to the whole number c, with a margin for the exact repair.
const ALMOST_ONE: f64 = 0.99;

/// A cut with a smaller dual value is dropped.
const IDLE: u64 = UNIT / 1000;

/// The most rounds of cuts in a stage.
const CUT_ROUNDS: usize = 6;

pub(super) struct Duals {
    /// Those of the problem's rows, and then those of the cuts.
    pub rows: Vec<u64>,
    /// The relaxation's value for each column.
    pub shares: Vec<f64>,
    /// For each column, how much a solution exceeds the dual objective by choosing it.
    pub reduced_costs: Vec<u64>,
    /// The dual objective: a lower bound on the cost, in fixed point.
    objective: i128,
    /// The rows and the cuts, once there are any cuts.
    system: Option<Inequalities>,
}

/// A matrix from both sides. Its first rows are the problem's own, and the others are cuts.
#[derive(Clone, Copy)]
struct Matrix<'a> {
    rows: &'a Lists<usize>,
    columns: &'a Lists<usize>,
    sides: &'a [u32],
    originals: usize,
}

#[expect(
    clippy::cast_precision_loss,
    clippy::cast_possible_truncation,
    clippy::cast_sign_loss,
    reason = "the floats only guide"
)]
impl Duals {
    /// Stops early once the bound reaches the cost `enough`.
    pub fn new(problem: &SetProblem, enough: Cost, deadline: Until) -> Self {
        let SetProblem { sense, rows, columns } = problem;
        let matrix = Matrix { rows, columns, sides: &vec![1; rows.len()], originals: rows.len() };
        Self::starting_at(
            *sense,
            matrix,
            [vec![0.0; columns.len()], vec![0.0; rows.len()]],
            enough,
            deadline,
        )
    }

    /// Adds cuts while that helps, and until the bound reaches the cost `enough`. Each stage looks for others.
    pub fn tighten(&mut self, problem: &SetProblem, stage: usize, enough: Cost, deadline: Until) {
        for round in stage * CUT_ROUNDS..(stage + 1) * CUT_ROUNDS {
            if self.bound(0) >= enough {
                break;
            }
            let tighter = self.with_cuts(problem, round, enough, deadline);
            if !tighter.improves_on(self) {
                break;
            }
            *self = tighter;
        }
    }

    /// One round of the cutting-plane method: drops the idle cuts, adds violated ones, and solves again.
    pub fn with_cuts(
        &self,
        problem: &SetProblem,
        round: usize,
        enough: Cost,
        deadline: Until,
    ) -> Self {
        let originals = problem.rows.len();
        let kept = || (0..self.rows.len()).filter(|&row| row < originals || self.rows[row] > IDLE);
        let mut system = match &self.system {
            Some(old) => Inequalities {
                rows: kept().map(|row| old.rows[row].iter().copied()).collect(),
                sides: kept().map(|row| old.sides[row]).collect(),
            },
            None => Inequalities { rows: problem.rows.clone(), sides: vec![1; originals] },
        };
        system.separate(problem.sense, &self.shares, originals, round, deadline);
        let mut values: Vec<f64> = kept().map(|row| self.rows[row] as f64 / UNIT as f64).collect();
        values.resize(system.rows.len(), 0.0);
        let columns = &system.rows.transposed(problem.columns.len());
        let matrix = Matrix { rows: &system.rows, columns, sides: &system.sides, originals };
        let duals = Self::starting_at(
            problem.sense,
            matrix,
            [self.shares.clone(), values],
            enough,
            deadline,
        );
        Self { system: Some(system), ..duals }
    }

    fn starting_at(
        sense: Sense,
        matrix: Matrix,
        [shares, values]: [Vec<f64>; 2],
        enough: Cost,
        deadline: Until,
    ) -> Self {
        let Matrix { rows, columns, sides, .. } = matrix;
        let fixed = |values: Vec<f64>| -> Vec<u64> {
            values.iter().map(|value| (value.min(1.0) * UNIT as f64) as u64).collect()
        };
        let threshold = enough as f64 - ALMOST_ONE;
        let of_rows: Vec<f64> = sides.iter().copied().map(f64::from).collect();
        let of_columns = vec![1.0; columns.len()];
        let (duals, shares) = match sense {
            Sense::Cover => {
                let incidence = Incidence {
                    sets: columns,
                    elements: rows,
                    costs: &of_columns,
                    demands: &of_rows,
                };
                let start = Iterate { cover: shares, packing: values };
                let point = incidence.relax(start, |lower, _| lower > threshold, deadline);
                (matrix.without_overloads(fixed(point.packing)), point.cover)
            }
            Sense::Pack => {
                let incidence = Incidence {
                    sets: rows,
                    elements: columns,
                    costs: &of_rows,
                    demands: &of_columns,
                };
                let start = Iterate { cover: values, packing: shares };
                let point = incidence.relax(start, |_, upper| -upper > threshold, deadline);
                (matrix.without_deficits(fixed(point.cover)), point.packing)
            }
        };
        let total: i128 =
            duals.iter().zip(sides).map(|(&dual, &side)| i128::from(dual) * i128::from(side)).sum();
        Self {
            objective: total * i128::from(sense.cost(1)),
            reduced_costs: columns.iter().map(|rows| load(rows, &duals).abs_diff(UNIT)).collect(),
            rows: duals,
            shares,
            system: None,
        }
    }
}

impl Duals {
    /// The least cost of a solution that exceeds the dual objective by at least `waste`.
    pub fn bound(&self, waste: u64) -> Cost {
        let rounded_up = -(-self.objective - i128::from(waste)).div_euclid(UNIT.into());
        Cost::try_from(rounded_up).unwrap_or(Cost::MIN)
    }

    /// By how much a solution of cost `most` exceeds the dual objective; `None` if it would lie below.
    pub fn allowance(&self, most: Cost) -> Option<u64> {
        u64::try_from(i128::from(most) * i128::from(UNIT) - self.objective).ok()
    }

    /// Whether its objective is noticeably greater than another.
    fn improves_on(&self, other: &Self) -> bool {
        self.objective > other.objective + i128::from(IDLE)
    }
}

fn load(rows: &[usize], duals: &[u64]) -> u64 {
    rows.iter().map(|&row| duals[row]).sum()
}

impl Matrix<'_> {
    /// Scales down the values of each overloaded column, then raises each row's as far as it can go.
    fn without_overloads(self, mut duals: Vec<u64>) -> Vec<u64> {
        for rows in self.columns.iter() {
            let load = load(rows, &duals).max(UNIT);
            rows.chunk_by(PartialEq::eq)
                .for_each(|run| duals[run[0]] = duals[run[0]] * UNIT / load);
        }
        let mut slacks: Vec<u64> =
            self.columns.iter().map(|rows| UNIT - load(rows, &duals)).collect();
        for (dual, columns) in duals.iter_mut().zip(self.rows.iter()).take(self.originals) {
            let rise = columns.iter().map(|&column| slacks[column]).min().unwrap_or(0);
            columns.iter().for_each(|&column| slacks[column] -= rise);
            *dual += rise;
        }
        duals
    }

    /// Adds what each column lacks to the greatest value of its rows, then lowers each row's as far as it
    /// can go.
    fn without_deficits(self, mut duals: Vec<u64>) -> Vec<u64> {
        for rows in self.columns.iter() {
            let own = rows.iter().filter(|&&row| row < self.originals);
            if let Some(&greatest) = own.max_by_key(|&&row| duals[row]) {
                duals[greatest] += UNIT.saturating_sub(load(rows, &duals));
            }
        }
        let mut slacks: Vec<u64> =
            self.columns.iter().map(|rows| load(rows, &duals) - UNIT).collect();
        for (dual, columns) in duals.iter_mut().zip(self.rows.iter()).take(self.originals) {
            let fall = columns.iter().map(|&column| slacks[column]).fold(*dual, u64::min);
            columns.iter().for_each(|&column| slacks[column] -= fall);
            *dual -= fall;
        }
        duals
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::sets::decomposition::{Tabled, solve};

    /// A 5-cycle with two pendant columns. Those rule out both neighbours of column 0, which only the cycle's
    /// cut pays for.
    #[test]
    fn a_column_that_a_cut_pays_for_is_still_packed() {
        let edges = [[0, 1], [1, 2], [2, 3], [3, 4], [4, 0], [1, 5], [4, 6]];
        let packing = SetProblem::packing(edges.into_iter().collect(), 7);
        let duals = Duals {
            rows: vec![0, 0, 0, 0, 0, UNIT, UNIT, UNIT],
            shares: Vec::new(),
            reduced_costs: vec![0, UNIT, 0, 0, UNIT, 0, 0],
            objective: -4 * i128::from(UNIT),
            system: None,
        };
        let found = solve(&packing, &duals, -4, 100, Until::NEVER).unwrap();
        assert!(matches!(found, Tabled::Best(chosen) if chosen.len() == 4));
    }
}
