//! Good packings without a proof: a greedy one, and simulated annealing from it.
//!
//! A move chooses a column, and gives up the chosen ones that share a row with it. It is always made
//! if that loses nothing, and now and then if it loses one column.
//!
//! # References
//! Kirkpatrick, Gelatt, Vecchi: Optimization by Simulated Annealing (1983).

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::duals::Duals;
use super::problem::{Incumbent, SetProblem};
use crate::deadline::{OutOfTime, Until};

/// For each this much effort, each column is proposed once.
const EFFORT_A_SWEEP: usize = 4;

/// At first one in so many losing moves is made. The odds then double at each temperature.
const FIRST_ODDS: u32 = 50;
const TEMPERATURES: u32 = 8;

/// Marks a row that has no chosen column.
const VACANT: usize = usize::MAX;

struct Packing<'a> {
    problem: &'a SetProblem,
    /// For each row, its chosen column.
    occupants: Vec<usize>,
    size: usize,
}

impl<'a> Packing<'a> {
    fn new(problem: &'a SetProblem) -> Self {
        Self { problem, occupants: vec![VACANT; problem.rows.len()], size: 0 }
    }

    /// The chosen columns that share a row with `column`, unless there are more than two.
    fn rivals(&self, column: usize) -> Option<[usize; 2]> {
        let mut rivals = [VACANT; 2];
        for &row in &self.problem.columns[column] {
            let occupant = self.occupants[row];
            if occupant != VACANT && !rivals.contains(&occupant) {
                *rivals.iter_mut().find(|rival| **rival == VACANT)? = occupant;
            }
        }
        Some(rivals)
    }

    fn add(&mut self, column: usize) {
        self.problem.columns[column].iter().for_each(|&row| self.occupants[row] = column);
        self.size += 1;
    }

    fn remove(&mut self, column: usize) {
        self.problem.columns[column].iter().for_each(|&row| self.occupants[row] = VACANT);
        self.size -= 1;
    }

    /// Adds those of `columns` that fit, in turn.
    fn fill(&mut self, columns: &[usize]) {
        for &column in columns {
            if self.rivals(column) == Some([VACANT; 2]) {
                self.add(column);
            }
        }
    }

    fn chosen(&self) -> Vec<usize> {
        let is_chosen = |&column: &usize| self.occupants[self.problem.columns[column][0]] == column;
        (0..self.problem.columns.len()).filter(is_chosen).collect()
    }
}

/// Takes the columns that fit, those with the fewest rivals first.
pub(super) fn greedy(problem: &SetProblem) -> Vec<usize> {
    let mut order: Vec<usize> = (0..problem.columns.len()).collect();
    order.sort_by_cached_key(|&column| {
        problem.columns[column].iter().map(|&row| problem.rows[row].len()).sum::<usize>()
    });
    let mut packing = Packing::new(problem);
    packing.fill(&order);
    packing.chosen()
}

/// Cools once, from the relaxation's rounding. Only columns that a better packing can hold are proposed.
pub(super) fn improve(
    problem: &SetProblem,
    duals: &Duals,
    best: &mut Incumbent,
    effort: usize,
    deadline: Until,
) -> Result<(), OutOfTime> {
    let Some(allowance) = duals.allowance(problem.cost(&best.chosen) - 1) else { return Ok(()) };
    let mut columns: Vec<usize> = (0..problem.columns.len())
        .filter(|&column| duals.reduced_costs[column] <= allowance)
        .collect();
    columns.sort_by(|&a, &b| duals.shares[b].total_cmp(&duals.shares[a]));
    let mut packing = Packing::new(problem);
    packing.fill(&columns);
    let mut rng = ChaCha8Rng::seed_from_u64(effort as u64);
    for odds in (0..TEMPERATURES).map(|temperature| FIRST_ODDS << temperature) {
        for _ in 0..effort / EFFORT_A_SWEEP / TEMPERATURES as usize {
            deadline.check()?;
            if packing.size > best.chosen.len() {
                best.chosen = packing.chosen();
            }
            if problem.cost(&best.chosen) <= best.lower {
                return Ok(());
            }
            for _ in 0..columns.len() {
                let column = columns[rng.random_range(0..columns.len())];
                if let Some(rivals) = packing.rivals(column)
                    && (rivals[1] == VACANT || rng.random_ratio(1, odds))
                {
                    let rivals = rivals.into_iter().filter(|&rival| rival != VACANT);
                    rivals.for_each(|rival| packing.remove(rival));
                    packing.add(column);
                }
            }
        }
    }
    Ok(())
}
