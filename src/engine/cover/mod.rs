//! Set cover: the fewest columns such that each row has one.
//!
//! Reduction rules shrink a problem and split it into parts. Each part is then closed in from both
//! sides: local search finds covers, duals from the linear relaxation bound them from below, and a
//! dynamic program, pruned by those duals, settles what is left. Where its tables would grow too
//! large, branching makes them smaller.

mod branching;
mod decomposition;
mod duals;
mod kernel;
mod local;
mod table;

use crate::deadline::{OutOfTime, Until};
use crate::lists::Lists;
use decomposition::Tabled;
use duals::Duals;
use kernel::Component;
use local::LocalSearch;

/// The most states in a table at the first attempt, and at the last before branching.
const FIRST_TABLE: usize = 1 << 9;
const LAST_TABLE: usize = 1 << 17;

#[derive(Debug, Clone)]
pub(crate) struct Cover {
    /// For each row its columns. If one has none, the problem is infeasible.
    rows: Lists<usize>,
    /// For each column its rows.
    columns: Lists<usize>,
}

/// A cover, and a number of columns that every cover has.
#[derive(Debug, Clone)]
pub(crate) struct Bounds {
    pub chosen: Vec<usize>,
    pub lower: usize,
}

/// The work on one part.
struct Task {
    part: Component,
    bounds: Bounds,
}

impl Cover {
    pub fn new(rows: Lists<usize>, columns: usize) -> Self {
        Self { columns: rows.transposed(columns), rows }
    }

    /// Works until the bounds meet, or settle whether `budget` columns are enough, or the deadline
    /// passes. `None` if there is no cover, because some row has no column.
    pub fn minimize(&self, budget: Option<usize>, deadline: Until) -> Option<Bounds> {
        self.minimize_reporting(budget, deadline, &|_| ())
    }

    /// As [`Self::minimize`]. `report` hears the lower and the upper bound as they move.
    pub fn minimize_reporting(
        &self,
        budget: Option<usize>,
        deadline: Until,
        report: &dyn Fn([usize; 2]),
    ) -> Option<Bounds> {
        let (mut chosen, parts) = self.reduced(&[], &[], deadline)?;
        let task = |part: Component| Task {
            bounds: Bounds { chosen: part.cover.greedy(), lower: 1 },
            part,
        };
        let mut tasks: Vec<Task> = parts.into_iter().map(task).collect();
        tasks.sort_by_key(|task| task.part.originals.len());
        // Running out of time leaves each task with valid bounds.
        let left = budget.map(|budget| budget.saturating_sub(chosen.len()));
        let _ = settle(&mut tasks, left, deadline, &|bounds| {
            report(bounds.map(|bound| bound + chosen.len()));
        });
        let lower = chosen.len() + tasks.iter().map(|task| task.bounds.lower).sum::<usize>();
        chosen.extend(tasks.iter().flat_map(|Task { part, bounds }| {
            bounds.chosen.iter().map(|&column| part.originals[column])
        }));
        Some(Bounds { chosen, lower })
    }

    /// Up to `most` different covers with `size` columns, where no cover has fewer.
    pub fn optima(
        &self,
        size: usize,
        most: usize,
        deadline: Until,
    ) -> Result<Vec<Vec<usize>>, OutOfTime> {
        let (mut found, mut pending) = (Vec::new(), vec![(Vec::new(), Vec::new())]);
        while let Some((mut taken, banned)) = pending.pop().filter(|_| found.len() < most) {
            let Some((mut cover, parts)) = self.reduced(&taken, &banned, deadline) else {
                continue;
            };
            for Component { originals, cover: part } in parts {
                // The rules leave a column in every row of a part.
                let best = part.minimize(None, deadline);
                cover.extend(best.iter().flat_map(|best| &best.chosen).map(|&at| originals[at]));
            }
            // A search that was cut short may have missed a cover of this size.
            deadline.check()?;
            if cover.len() == size {
                // Every other cover agrees with this one up to some column, and lacks that.
                for &column in &cover[taken.len()..] {
                    pending.push((taken.clone(), [&banned[..], &[column]].concat()));
                    taken.push(column);
                }
                found.push(cover);
            }
        }
        Ok(found)
    }
}

/// Takes the tasks through ever greater efforts.
fn settle(
    tasks: &mut [Task],
    budget: Option<usize>,
    deadline: Until,
    report: &dyn Fn([usize; 2]),
) -> Result<(), OutOfTime> {
    let duals: Vec<Duals> =
        tasks.iter_mut().map(|task| task.price(deadline)).collect::<Result<_, _>>()?;
    let mut lower: usize = tasks.iter().map(|task| task.bounds.lower).sum();
    let mut upper: usize = tasks.iter().map(|task| task.bounds.chosen.len()).sum();
    let tables = std::iter::successors(Some(FIRST_TABLE), |table| {
        (*table < LAST_TABLE).then_some(4 * table)
    });
    for table in tables.map(Some).chain([None]) {
        for (task, duals) in tasks.iter_mut().zip(&duals) {
            report([lower, upper]);
            let spare = match budget {
                None => usize::MAX / 2,
                Some(budget) if (lower..upper).contains(&budget) => budget - lower,
                Some(_) => return Ok(()),
            };
            (lower, upper) = (lower - task.bounds.lower, upper - task.bounds.chosen.len());
            task.improve(duals, task.bounds.lower + spare, table, deadline)?;
            (lower, upper) = (lower + task.bounds.lower, upper + task.bounds.chosen.len());
        }
    }
    // Each task is solved now, or needs more than the budget could spare for it.
    Ok(())
}

impl Task {
    fn price(&mut self, deadline: Until) -> Result<Duals, OutOfTime> {
        deadline.check()?;
        let duals = Duals::new(&self.part.cover, self.bounds.chosen.len(), deadline);
        self.bounds.lower = self.bounds.lower.max(duals.bound());
        Ok(duals)
    }

    /// Looks for the best cover with at most `most` columns, with tables of this size, or else by
    /// branching, which always ends with the answer.
    fn improve(
        &mut self,
        duals: &Duals,
        most: usize,
        table: Option<usize>,
        deadline: Until,
    ) -> Result<(), OutOfTime> {
        let (cover, bounds) = (&self.part.cover, &mut self.bounds);
        let wanted = |bounds: &Bounds| {
            Some(most.min(bounds.chosen.len() - 1)).filter(|&wanted| wanted >= bounds.lower)
        };
        if wanted(bounds).is_none() {
            return Ok(());
        }
        let Some(table) = table else {
            return branching::close(cover, bounds, most, 2 * FIRST_TABLE, deadline);
        };
        if table > FIRST_TABLE {
            LocalSearch::new(cover, &bounds.chosen, table as u64).improve(
                bounds,
                table + 8 * cover.rows.len(),
                deadline,
            )?;
        }
        // Aiming lower prunes more, so it may succeed where the full aim does not.
        for is_modest in [false, true] {
            while let Some(full) = wanted(bounds).filter(|&full| !is_modest || full > bounds.lower)
            {
                let aim = if is_modest { bounds.lower } else { full };
                match decomposition::solve(cover, duals, aim, table, deadline)? {
                    Tabled::Best(chosen) => *bounds = Bounds { lower: chosen.len(), chosen },
                    Tabled::None => bounds.lower = aim + 1,
                    Tabled::TooLarge { lower } => {
                        bounds.lower = bounds.lower.max(lower);
                        break;
                    }
                }
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;

    use super::*;
    use crate::deadline::Deadline;

    #[test]
    fn a_row_without_a_column_leaves_no_cover() {
        let cover = Cover::new([vec![0, 1], vec![]].into_iter().collect(), 2);
        assert!(cover.minimize(None, Deadline::NEVER).is_none());
        assert!(cover.minimize(Some(2), Deadline::after(std::time::Duration::ZERO)).is_none());
    }

    /// The larger tables and the branching are rarely reached in polyominoes that brute force can check.
    #[test]
    fn every_method_finds_the_optimum() {
        let (mut rng, mut gaps) = (rand_chacha::ChaCha8Rng::seed_from_u64(1), 0);
        for round in 0..150 {
            let rows = (0..70)
                .map(|_| rand::seq::index::sample(&mut rng, 15, 3 + round % 3).into_vec())
                .collect();
            let cover = Cover::new(rows, 15);
            let masks: Vec<u32> =
                cover.rows.iter().map(|row| row.iter().map(|column| 1 << column).sum()).collect();
            let covers = |bits: &u32| masks.iter().all(|row| row & bits != 0);
            let sizes: Vec<usize> =
                (0..1 << 15).filter(covers).map(|bits| bits.count_ones() as usize).collect();
            let least = *sizes.iter().min().unwrap();
            let is_best = |chosen: &[usize]| {
                chosen.len() == least && covers(&chosen.iter().map(|column| 1 << column).sum())
            };

            let Bounds { chosen, lower } = cover.minimize(None, Deadline::NEVER).unwrap();
            assert!(is_best(&chosen) && lower == least);
            assert_eq!(cover.minimize(Some(least - 1), Deadline::NEVER).unwrap().lower, least);
            assert!(is_best(&cover.minimize(Some(least), Deadline::NEVER).unwrap().chosen));
            assert_eq!(
                cover.optima(least, usize::MAX, Deadline::NEVER).unwrap().len(),
                sizes.iter().filter(|&&size| size == least).count()
            );

            let duals = Duals::new(&cover, 15, Deadline::NEVER);
            gaps += least - duals.bound();
            let merged = |most| {
                decomposition::solve(&cover, &duals, most, LAST_TABLE, Deadline::NEVER).unwrap()
            };
            assert!(matches!(merged(least + 1), Tabled::Best(chosen) if is_best(&chosen)));
            assert!(matches!(merged(least - 1), Tabled::None));
            let mut bounds = Bounds { chosen: (0..15).collect(), lower: 1 };
            branching::close(&cover, &mut bounds, 15, 2, Deadline::NEVER).unwrap();
            assert!(is_best(&bounds.chosen) && bounds.lower == least);
        }
        assert!(gaps > 100, "{gaps}");
    }
}
