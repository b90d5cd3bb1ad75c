//! Branch and bound, depth first and a few branches at a time, on any cores. Each branch gets its own kernel and relaxation, until the dynamic
//! program can finish it.
//!
//! A branching names some columns, and either bans them all or asks for one of them. For a cover they may
//! be the columns that two rows share, such as a rook's line. That splits far more evenly than one column.
//!
//! # References
//! Etcheberry: The Set-Covering Problem: A New Implicit Enumeration Algorithm (1977).

use rayon::iter::{IntoParallelIterator, ParallelIterator};

use super::decomposition::{self, Tabled};
use super::duals::Duals;
use super::kernel::Component;
use super::problem::{Cost, Incumbent, Sense, SetProblem};
use crate::deadline::{OutOfTime, Until};
use crate::lists::Lists;

/// The most rows of one column whose intersections are tried.
const ROWS_TRIED: usize = 24;

/// The branches that are explored at once. It does not depend on the cores, so neither does the solution.
const BATCH: usize = 8;

/// Columns of the whole problem that a branch takes and bans.
#[derive(Clone, Default)]
struct Branch {
    taken: Vec<usize>,
    banned: Vec<usize>,
    /// Further rows of a cover.
    demanded: Vec<Vec<usize>>,
}

/// What became of a branch.
enum Explored {
    /// Its best solution.
    Solved(Vec<usize>),
    /// Branches that hold all of its solutions that are good enough. The last is the most promising.
    Split(Vec<Branch>),
}

/// Finds the best solution that costs at most `most`, or proves that there is none. A branch gets
/// tables of `table` states. After `nodes` branches, it gives up and proves nothing.
pub(super) fn close(
    problem: &SetProblem,
    best: &mut Incumbent,
    most: Cost,
    table: usize,
    mut nodes: usize,
    deadline: Until,
) -> Result<(), OutOfTime> {
    let mut pending = vec![Branch::default()];
    while !pending.is_empty() && problem.cost(&best.chosen) > best.lower {
        let count = pending.len().min(BATCH).min(nodes);
        if count == 0 {
            return Ok(());
        }
        nodes -= count;
        let wanted = most.min(problem.cost(&best.chosen) - 1);
        let batch = pending.split_off(pending.len() - count).into_par_iter();
        let explored = batch.map(|branch| branch.explore(problem, wanted, table, deadline));
        for outcome in explored.collect::<Vec<_>>() {
            match outcome? {
                Explored::Solved(chosen) if problem.cost(&chosen) < problem.cost(&best.chosen) => {
                    best.chosen = chosen;
                }
                Explored::Solved(_) => {}
                Explored::Split(branches) => pending.extend(branches),
            }
        }
    }
    best.lower = problem.cost(&best.chosen).min(most + 1);
    Ok(())
}

impl Branch {
    /// Looks for a solution that costs at most `most`.
    fn explore(
        mut self,
        problem: &SetProblem,
        most: Cost,
        table: usize,
        deadline: Until,
    ) -> Result<Explored, OutOfTime> {
        deadline.check()?;
        let rows = problem.rows.iter().chain(self.demanded.iter().map(Vec::as_slice));
        let rows = rows.map(|row| row.iter().copied()).collect();
        let whole = SetProblem::new(problem.sense, rows, problem.columns.len());
        let Some((mut chosen, components)) = whole.kernel(&self.taken, &self.banned, deadline)
        else {
            return Ok(Explored::Split(Vec::new()));
        };
        let aim = most - problem.cost(&chosen);
        let Component { originals, problem: rest } = united(problem.sense, &components);
        let duals = Duals::new(&rest, aim + 1, deadline);
        match decomposition::solve(&rest, &duals, aim, table, deadline)? {
            Tabled::None => return Ok(Explored::Split(Vec::new())),
            Tabled::Best(columns) => {
                chosen.extend(columns.iter().map(|&column| originals[column]));
                return Ok(Explored::Solved(chosen));
            }
            Tabled::TooLarge { .. } => {}
        }

        // Reduced-cost fixing, and then a branching around the most fractional column.
        let is_hopeless = |&column: &usize| duals.bound(duals.reduced_costs[column]) > aim;
        let (hopeless, open): (Vec<usize>, Vec<usize>) =
            (0..originals.len()).partition(is_hopeless);
        self.banned.extend(hopeless.iter().map(|&column| originals[column]));
        let doubt = |&column: &usize| (duals.shares[column] - 0.5).abs();
        let Some(column) = open.into_iter().min_by(|a, b| doubt(a).total_cmp(&doubt(b))) else {
            // With these bans, the kernel settles the branch.
            return Ok(Explored::Split(vec![self]));
        };
        let columns: Vec<usize> =
            split_around(&rest, &duals, column).iter().map(|&at| originals[at]).collect();
        let mut without = self.clone();
        without.banned.extend(&columns);
        if let [single] = columns[..] {
            self.taken.push(single);
        } else {
            self.demanded.push(columns);
        }
        Ok(Explored::Split(vec![without, self]))
    }
}

/// The columns to branch on: `column`, or what two of its rows share, whichever has the sum of shares
/// that is nearest to a half for its size.
#[expect(clippy::cast_precision_loss, reason = "the floats only guide")]
fn split_around(problem: &SetProblem, duals: &Duals, column: usize) -> Vec<usize> {
    let tried = if problem.sense == Sense::Cover { ROWS_TRIED } else { 0 };
    let own = &problem.columns[column];
    let rows: Vec<&[usize]> = own
        .iter()
        .step_by(own.len() / ROWS_TRIED + 1)
        .take(tried)
        .map(|&row| &problem.rows[row])
        .collect();
    let pairs = (0..rows.len()).flat_map(|b| (0..b).map(move |a| [a, b]));
    // An intersection that is a whole row would ask for nothing new.
    let shared = pairs.filter_map(|[a, b]| {
        let both: Vec<usize> =
            rows[a].iter().copied().filter(|at| rows[b].binary_search(at).is_ok()).collect();
        (!both.is_empty() && both.len() < rows[a].len().min(rows[b].len())).then_some(both)
    });
    let merit = |columns: &Vec<usize>| {
        let sum: f64 = columns.iter().map(|&at| duals.shares[at]).sum();
        sum.min(1.0 - sum) * columns.len() as f64
    };
    shared.fold(vec![column], |best, other| if merit(&other) > merit(&best) { other } else { best })
}

fn united(sense: Sense, components: &[Component]) -> Component {
    let mut originals = Vec::new();
    let mut rows = Lists::new();
    for component in components {
        for row in component.problem.rows.iter() {
            rows.push(row.iter().map(|column| originals.len() + column));
        }
        originals.extend(&component.originals);
    }
    Component { problem: SetProblem::new(sense, rows, originals.len()), originals }
}
