//! The work on the components of a kernel, in stages of growing effort.

use super::decomposition::Tabled;
use super::duals::Duals;
use super::kernel::Component;
use super::problem::{Cost, Incumbent, Sense};
use super::{annealing, branching, decomposition, strips, weighting, windows};
use crate::deadline::{OutOfTime, Until};
use crate::lists::Lists;

/// The most states in a table, stage by stage. A last stage branches, and always ends with the answer.
pub(super) const TABLE_SIZES: [usize; 5] = [1 << 9, 1 << 11, 1 << 13, 1 << 15, 1 << 17];

/// The most states in a table of one branch.
const BRANCH_TABLE: usize = 1 << 10;

/// The first stage that searches locally, and that solves the relaxation of a packing in full.
const FIRST_SEARCH_STAGE: usize = 1;

/// The first stage that adds cuts and tries to branch. Most components are settled before it.
const FIRST_HARD_STAGE: usize = 2;

/// The first stage that bounds a cover by strips.
const FIRST_STRIP_STAGE: usize = 3;

/// For so many states of a stage's tables, a large cover gets one round of search in windows.
const STATES_A_ROUND: usize = 1 << 10;

/// For each state of a stage's tables, its attempt to branch may go through so many entries.
const BRANCH_WORK: usize = 32;

/// For each state of a stage's tables, a strip may go through so many entries at each of its rows.
const STRIP_WORK: usize = 12;

/// What the geometry of a cover's open areas suggests. No answer depends on it being right.
#[derive(Debug, Default)]
pub(crate) struct Hints {
    /// For each area, some *tilings*: lists of columns that cover it without waste.
    pub tilings: Vec<Lists<usize>>,
    /// [Strips](strips) along the walls of all areas: narrow ones first, and wider ones for each later stage.
    pub strips: Vec<Lists<usize>>,
}

/// The work on one component.
pub(super) struct Task {
    pub component: Component,
    pub best: Incumbent,
    /// By the columns of the component.
    hints: Hints,
}

/// Takes the tasks through ever greater efforts, until it is known whether their costs can sum to `budget`.
pub(super) fn settle(
    tasks: &mut [Task],
    budget: Option<Cost>,
    stages: usize,
    deadline: Until,
    report: &dyn Fn([Cost; 2]),
) -> Result<(), OutOfTime> {
    let mut duals: Vec<Duals> =
        tasks.iter_mut().map(|task| task.relax(deadline)).collect::<Result<_, _>>()?;
    let mut lower: Cost = tasks.iter().map(|task| task.best.lower).sum();
    let mut upper: Cost = tasks.iter().map(Task::cost).sum();
    for stage in 0..stages {
        for (task, duals) in tasks.iter_mut().zip(&mut duals) {
            report([lower, upper]);
            let most = match budget {
                None => Cost::MAX / 2,
                Some(budget) if (lower..upper).contains(&budget) => {
                    task.best.lower + budget - lower
                }
                Some(_) => return Ok(()),
            };
            lower -= task.best.lower;
            upper -= task.cost();
            task.improve(duals, most, stage, deadline)?;
            lower += task.best.lower;
            upper += task.cost();
        }
    }
    Ok(())
}

impl Task {
    pub(super) fn new(component: Component, hints: &Hints) -> Self {
        let problem = &component.problem;
        let best = match problem.sense {
            Sense::Cover => {
                Incumbent { chosen: weighting::completed(problem, Vec::new()), lower: 1 }
            }
            Sense::Pack => {
                let most = problem.rows.len().min(problem.columns.len());
                Incumbent { chosen: annealing::greedy(problem), lower: Sense::Pack.cost(most) }
            }
        };
        let renamed = |columns: &[usize]| -> Vec<usize> {
            columns
                .iter()
                .filter_map(|column| component.originals.binary_search(column).ok())
                .collect()
        };
        let own = |groups: &[Lists<usize>]| -> Vec<Lists<usize>> {
            let groups = groups.iter().filter(|_| best.chosen.len() >= windows::FEWEST_COLUMNS);
            let groups = groups.map(|lists| lists.iter().map(renamed).collect::<Lists<usize>>());
            groups.filter(|lists| lists.entries() > 0).collect()
        };
        let hints = Hints { tilings: own(&hints.tilings), strips: own(&hints.strips) };
        Self { component, best, hints }
    }

    fn cost(&self) -> Cost {
        self.component.problem.cost(&self.best.chosen)
    }

    fn relax(&mut self, deadline: Until) -> Result<Duals, OutOfTime> {
        deadline.check()?;
        // The relaxation of a packing converges slowly, and a narrow one is settled by the first tables without
        // it. So it gets one round now, and the rest in the next stage.
        let problem = &self.component.problem;
        let enough = if problem.sense == Sense::Pack { Cost::MIN } else { self.cost() };
        let duals = Duals::new(problem, enough, deadline);
        self.best.lower = self.best.lower.max(duals.bound(0));
        Ok(duals)
    }

    /// The greatest cost that would be progress, if the bounds leave one.
    fn wanted(&self, most: Cost) -> Option<Cost> {
        Some(most.min(self.cost() - 1)).filter(|&wanted| wanted >= self.best.lower)
    }

    /// Improves a cover with open areas piece by piece, with the effort of one stage. In any other, the
    /// tables are the better use of the time.
    fn search_windows(&self, best: &mut Incumbent, stage: usize, deadline: Until) {
        let problem = &self.component.problem;
        if self.hints.tilings.is_empty() {
            return;
        }
        for area in self.hints.tilings.iter().filter(|_| stage == FIRST_HARD_STAGE) {
            windows::retile(problem, best, area, deadline);
        }
        let rounds = TABLE_SIZES[stage] / STATES_A_ROUND;
        for round in rounds..2 * rounds {
            if deadline.check().is_ok() && problem.cost(&best.chosen) > best.lower {
                windows::improve(problem, best, round, deadline);
            }
        }
    }

    /// Raises the lower bound by the strips of one stage.
    fn bound_by_strips(&mut self, stage: usize, deadline: Until) -> Result<(), OutOfTime> {
        let problem = &self.component.problem;
        let strips = stage.checked_sub(FIRST_STRIP_STAGE).and_then(|at| self.hints.strips.get(at));
        if let Some((strips, table)) = strips.zip(TABLE_SIZES.get(stage)) {
            // The waste leaves out the slack of cuts, so duals without any do better.
            let duals = Duals::new(problem, self.cost(), deadline);
            let row_length = problem.rows.entries().div_ceil(problem.rows.len());
            let limit = (STRIP_WORK * table).div_ceil(row_length * row_length);
            let lower = strips::bound(problem, &duals, strips, limit, deadline)?;
            self.best.lower = self.best.lower.max(lower);
        }
        Ok(())
    }

    /// Looks for the best solution that costs at most `most`, with the effort of one stage.
    fn improve(
        &mut self,
        duals: &mut Duals,
        most: Cost,
        stage: usize,
        deadline: Until,
    ) -> Result<(), OutOfTime> {
        if self.wanted(most).is_some() {
            self.bound_by_strips(stage, deadline)?;
        }
        if self.wanted(most).is_none() {
            return Ok(());
        }
        let problem = &self.component.problem;
        let Some(&table) = TABLE_SIZES.get(stage) else {
            return branching::close(
                problem,
                &mut self.best,
                most,
                BRANCH_TABLE,
                usize::MAX,
                deadline,
            );
        };
        if stage == FIRST_SEARCH_STAGE && problem.sense == Sense::Pack {
            *duals = Duals::new(problem, self.cost(), deadline);
            self.best.lower = self.best.lower.max(duals.bound(0));
        }
        // The smallest tables settle most components sooner than a search would.
        if stage >= FIRST_SEARCH_STAGE {
            match problem.sense {
                Sense::Cover => weighting::improve(problem, &mut self.best, table, deadline)?,
                Sense::Pack => annealing::improve(problem, duals, &mut self.best, table, deadline)?,
            }
        }
        if let Some(wanted) = self.wanted(most).filter(|_| stage >= FIRST_HARD_STAGE) {
            let mut best = self.best.clone();
            rayon::join(
                || duals.tighten(problem, stage, wanted + 1, deadline),
                || self.search_windows(&mut best, stage, deadline),
            );
            self.best = Incumbent { lower: best.lower.max(duals.bound(0)), ..best };
        }
        // Aiming at the lower bound prunes more, so it may succeed where the full aim does not.
        for is_modest in [false, true] {
            while let Some(full) =
                self.wanted(most).filter(|&full| !is_modest || full > self.best.lower)
            {
                let aim = if is_modest { self.best.lower } else { full };
                match decomposition::solve(problem, duals, aim, table, deadline)? {
                    Tabled::Best(chosen) => {
                        self.best = Incumbent { lower: problem.cost(&chosen), chosen };
                    }
                    Tabled::None => self.best.lower = aim + 1,
                    Tabled::TooLarge { lower } => {
                        self.best.lower = self.best.lower.max(lower.min(aim + 1));
                        break;
                    }
                }
            }
        }
        if stage >= FIRST_HARD_STAGE && self.wanted(most).is_some() {
            let nodes = BRANCH_WORK * table / problem.rows.entries();
            branching::close(problem, &mut self.best, most, TABLE_SIZES[0], nodes, deadline)?;
        }
        Ok(())
    }
}
