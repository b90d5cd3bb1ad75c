//! Set cover and set packing, as one 0/1 matrix with a sense.

use crate::lists::Lists;

/// What a row asks of its columns.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Sense {
    /// At least one is chosen, and the fewest columns are best.
    Cover,
    /// At most one is chosen, and the most columns are best.
    Pack,
}

/// Both senses minimise a cost: a column costs 1 in a cover, and −1 in a packing.
pub(super) type Cost = i64;

impl Sense {
    pub fn cost(self, columns: usize) -> Cost {
        let count = Cost::try_from(columns).unwrap_or(Cost::MAX);
        if self == Self::Cover { count } else { -count }
    }
}

/// A set cover or set packing problem with unit costs.
#[derive(Debug, Clone)]
pub(crate) struct SetProblem {
    pub(super) sense: Sense,
    /// For each row its columns.
    pub(super) rows: Lists<usize>,
    /// For each column its rows.
    pub(super) columns: Lists<usize>,
}

/// A solution, and a cost that no solution is below.
#[derive(Debug, Clone)]
pub(super) struct Incumbent {
    pub chosen: Vec<usize>,
    pub lower: Cost,
}

impl SetProblem {
    /// The fewest columns such that each row has one. A row without columns makes it infeasible.
    pub fn covering(rows: Lists<usize>, columns: usize) -> Self {
        Self::new(Sense::Cover, rows, columns)
    }

    /// The most columns such that no row has two.
    pub fn packing(mut rows: Lists<usize>, columns: usize) -> Self {
        // Every column gets a row, so that the rows' duals bound the packing.
        let mut has_row = vec![false; columns];
        rows.iter().flatten().for_each(|&column| has_row[column] = true);
        (0..columns).filter(|&column| !has_row[column]).for_each(|column| rows.push([column]));
        Self::new(Sense::Pack, rows, columns)
    }

    pub(super) fn new(sense: Sense, rows: Lists<usize>, columns: usize) -> Self {
        Self { sense, columns: rows.transposed(columns), rows }
    }

    pub(super) fn cost(&self, chosen: &[usize]) -> Cost {
        self.sense.cost(chosen.len())
    }
}
