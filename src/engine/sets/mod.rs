//! Set cover and set packing with unit costs.
//!
//! Reduction rules shrink a problem to its kernel, and split that into components. Each is then closed
//! in from both sides: local search finds solutions, the dual of the linear relaxation bounds them,
//! cuts and strips tighten that, and a dynamic program, pruned by reduced costs, settles what is left.
//! Where its tables would grow too large, branch and bound makes them smaller.
//!
//! # Runtime
//! Exponential in the worst case, and near linear where the matrix has a small branchwidth.

mod annealing;
mod branching;
mod cuts;
mod decomposition;
mod duals;
mod join;
mod kernel;
mod problem;
mod relaxation;
mod stages;
mod strips;
mod table;
mod weighting;
mod windows;

pub(crate) use problem::SetProblem;
pub(crate) use stages::Hints;

use crate::deadline::{OutOfTime, Until};
use kernel::Component;
use problem::Cost;
use stages::{TABLE_SIZES, Task, settle};

/// The best solution found, and a size that no solution beats.
#[derive(Debug, Clone)]
pub(crate) struct Bounds {
    pub chosen: Vec<usize>,
    pub bound: usize,
}

/// When a search may end before its bounds meet.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Aim {
    /// It ends once the bounds tell whether a solution is as good as this size.
    pub threshold: Option<usize>,
    /// It ends after this many stages of growing effort.
    pub stages: usize,
}

impl Aim {
    pub const OPTIMUM: Self = Self { threshold: None, stages: TABLE_SIZES.len() + 1 };

    pub fn deciding(threshold: Option<usize>) -> Self {
        Self { threshold, ..Self::OPTIMUM }
    }
}

fn size(cost: Cost) -> usize {
    usize::try_from(cost.unsigned_abs()).unwrap_or(usize::MAX)
}

impl SetProblem {
    /// Works until the bounds meet or the deadline passes. `None` if there is no solution, because
    /// some row of a cover has no column.
    pub fn optimize(&self, deadline: Until) -> Option<Bounds> {
        self.solve(Aim::OPTIMUM, deadline, &|_| ())
    }

    /// As [`Self::optimize`], with an earlier end. `report` hears the bounds on the optimal size as they
    /// move, the lesser first.
    pub fn solve(&self, aim: Aim, deadline: Until, report: &dyn Fn([usize; 2])) -> Option<Bounds> {
        self.solve_from(&Hints::default(), aim, deadline, report)
    }

    /// As [`Self::solve`], with hints for a cover.
    pub fn solve_from(
        &self,
        hints: &Hints,
        aim: Aim,
        deadline: Until,
        report: &dyn Fn([usize; 2]),
    ) -> Option<Bounds> {
        let (mut chosen, components) = self.kernel(&[], &[], deadline)?;
        let mut tasks: Vec<Task> =
            components.into_iter().map(|component| Task::new(component, hints)).collect();
        tasks.sort_by_key(|task| task.component.originals.len());
        let fixed = self.cost(&chosen);
        let budget = aim.threshold.map(|threshold| self.sense.cost(threshold) - fixed);
        // Running out of time leaves each task with valid bounds.
        let _ = settle(&mut tasks, budget, aim.stages, deadline, &|costs| {
            let [a, b] = costs.map(|cost| size(cost + fixed));
            report([a.min(b), a.max(b)]);
        });
        let lower = fixed + tasks.iter().map(|task| task.best.lower).sum::<Cost>();
        for Task { component, best, .. } in &tasks {
            chosen.extend(best.chosen.iter().map(|&column| component.originals[column]));
        }
        report([chosen.len().min(size(lower)), chosen.len().max(size(lower))]);
        Some(Bounds { chosen, bound: size(lower) })
    }

    /// Tells `visit` of the solutions with `optimum` columns, where none is better, while it returns
    /// true. This is Lawler's partitioning: one search for each column of each solution.
    pub fn each_optimum(
        &self,
        optimum: usize,
        deadline: Until,
        mut visit: impl FnMut(Vec<usize>) -> bool,
    ) -> Result<(), OutOfTime> {
        // Each subspace: the columns that it takes, and those that it bans.
        let mut pending = vec![(Vec::new(), Vec::new())];
        while let Some((mut taken, banned)) = pending.pop() {
            let Some((mut solution, components)) = self.kernel(&taken, &banned, deadline) else {
                continue;
            };
            for Component { originals, problem } in components {
                // The rules leave a column in every row of a component.
                let best = problem.optimize(deadline);
                solution.extend(best.iter().flat_map(|best| &best.chosen).map(|&at| originals[at]));
            }
            // A search that was cut short may have missed a solution of this size.
            deadline.check()?;
            if solution.len() == optimum {
                // Every other solution agrees with this one up to some column, and lacks that.
                for &column in &solution[taken.len()..] {
                    pending.push((taken.clone(), [&banned[..], &[column]].concat()));
                    taken.push(column);
                }
                if !visit(solution) {
                    break;
                }
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;

    use super::decomposition::Tabled;
    use super::duals::Duals;
    use super::problem::{Incumbent, Sense};
    use super::*;
    use crate::deadline::Deadline;

    const COLUMNS: usize = 15;

    #[test]
    fn a_row_without_a_column_leaves_no_cover() {
        let cover = SetProblem::covering([vec![0, 1], vec![]].into_iter().collect(), 2);
        assert!(cover.optimize(Deadline::NEVER).is_none());
        assert!(cover.optimize(Deadline::after(std::time::Duration::ZERO)).is_none());
    }

    /// Compares every method with brute force, and returns the relaxation's gap without and with cuts.
    fn compare_methods(problem: &SetProblem) -> [Cost; 2] {
        let mask = |columns: &[usize]| columns.iter().map(|column| 1 << column).sum::<u32>();
        let rows: Vec<u32> = problem.rows.iter().map(mask).collect();
        let is_solution = |bits: &u32| match problem.sense {
            Sense::Cover => rows.iter().all(|row| row & bits != 0),
            Sense::Pack => rows.iter().all(|row| (row & bits).count_ones() <= 1),
        };
        let cost = |bits: u32| problem.sense.cost(bits.count_ones() as usize);
        let costs: Vec<Cost> = (0..1 << COLUMNS).filter(is_solution).map(cost).collect();
        let least = *costs.iter().min().unwrap();
        let is_best =
            |chosen: &[usize]| problem.cost(chosen) == least && is_solution(&mask(chosen));

        let Bounds { chosen, bound } = problem.optimize(Deadline::NEVER).unwrap();
        assert!(is_best(&chosen) && bound == size(least));
        let decide = |cost| {
            problem.solve(Aim::deciding(Some(size(cost))), Deadline::NEVER, &|_| ()).unwrap()
        };
        assert_eq!(decide(least - 1).bound, size(least));
        assert!(is_best(&decide(least).chosen));
        let mut optima = std::collections::BTreeSet::new();
        let note = |found: Vec<usize>| is_best(&found) && optima.insert(mask(&found));
        problem.each_optimum(size(least), Deadline::NEVER, note).unwrap();
        assert_eq!(optima.len(), costs.iter().filter(|&&cost| cost == least).count());

        let trivial = if problem.sense == Sense::Cover { (0..COLUMNS).collect() } else { vec![] };
        let duals = Duals::new(problem, problem.cost(&trivial), Deadline::NEVER);
        let tighten = |duals: &Duals, round| duals.with_cuts(problem, round, 99, Deadline::NEVER);
        let tight = tighten(&tighten(&duals, 0), 1);
        for duals in [&duals, &tight] {
            let tabled = |most| {
                decomposition::solve(problem, duals, most, 1 << 17, Deadline::NEVER).unwrap()
            };
            assert!(matches!(tabled(least), Tabled::Best(chosen) if is_best(&chosen)));
            assert!(matches!(tabled(least + 1), Tabled::Best(chosen) if is_best(&chosen)));
            assert!(matches!(tabled(least - 1), Tabled::None));
        }
        let mut best = Incumbent { chosen: trivial, lower: -99 };
        branching::close(problem, &mut best, 99, 2, usize::MAX, Deadline::NEVER).unwrap();
        assert!(is_best(&best.chosen) && best.lower == least);
        [duals, tight].map(|duals| least - duals.bound(0))
    }

    /// The larger tables and the branching are rarely reached in polyominoes that brute force can check.
    #[test]
    fn every_method_finds_the_optimum() {
        let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(1);
        let mut rows = |count: usize, length: usize| {
            (0..count).map(|_| rand::seq::index::sample(&mut rng, COLUMNS, length)).collect()
        };
        let covers = (0..150).map(|round| SetProblem::covering(rows(70, 3 + round % 3), COLUMNS));
        let assert_gaps = |problems: Vec<SetProblem>| {
            let gaps: Vec<_> = problems.iter().map(compare_methods).collect();
            let [plain, cut] = [0, 1].map(|at| gaps.iter().map(|gap| gap[at]).sum::<Cost>());
            assert!(plain > 100 && cut < plain - 20, "{plain} {cut}");
        };
        assert_gaps(covers.collect());
        let packings =
            (0..300).map(|round| SetProblem::packing(rows(8 + round % 40, 2 + round % 2), COLUMNS));
        assert_gaps(packings.collect());
    }
}
