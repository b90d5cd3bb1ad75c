//! Solving any problem. Those of the papers go to their own solvers, whatever their rule is called, and
//! all others to the solvers that need only a rule's [`Visibility`].

mod counting;
mod options;
mod papers;
mod spreading;

pub use options::{Algorithm, SolveError, SolveOptions};

use super::visibility::{Twins, Visibility};
use super::{
    Gallery, Goal, Guard, Listing, Objective, Problem, Rule, Solution, Status, Value, model,
};
use crate::deadline::Until;
use crate::engine::{self, Backend};
use crate::limits::in_time;
use papers::Paper;

/// What a solver has found out.
#[derive(Default)]
struct Found {
    /// The best guards and their value.
    best: Option<(Vec<Guard>, Value)>,
    /// A value that no guards beat. `None` if it is proved that there are no guards at all.
    bound: Option<Value>,
    witnesses: Vec<Guard>,
    /// Whether the algorithm leaves a gap even with all the time that it wants.
    is_approximate: bool,
}

impl Found {
    fn counting(guards: Option<Vec<Guard>>, bound: Option<usize>) -> Self {
        let best = guards.map(|guards| {
            let value = Value::of_count(guards.len());
            (guards, value)
        });
        Self { best, bound: bound.map(Value::of_count), ..Self::default() }
    }

    fn into_solution(self, problem: &Problem, goal: &Goal) -> Solution {
        let objective = goal.objective(problem.objective());
        let is_minimised = objective == Objective::Fewest;
        let threshold =
            if is_minimised { goal.at_most.map(Value::of_count) } else { goal.at_least.clone() };
        let meets_threshold = |value: &Value| {
            threshold.as_ref().is_none_or(|it| if is_minimised { value <= it } else { value >= it })
        };
        let (guards, reached) = self.best.unzip();
        let status = match (&reached, &self.bound) {
            (_, None) => Status::Infeasible,
            (Some(value), Some(bound)) if value == bound && threshold.is_none() => Status::Optimal,
            (Some(value), _) if meets_threshold(value) => Status::Feasible,
            (_, Some(bound)) if !meets_threshold(bound) => Status::Infeasible,
            _ => Status::Unknown,
        };
        let is_open =
            status == Status::Unknown || (status == Status::Feasible && threshold.is_none());
        let is_shown = status != Status::Infeasible;
        let [lower_bound, upper_bound] = if is_minimised {
            [self.bound, reached.clone()]
        } else {
            [reached.clone(), self.bound]
        };
        Solution {
            goal: goal.clone(),
            status,
            value: reached.filter(|_| is_shown),
            // Without guards, the bound on their side is the trivial one.
            lower_bound: lower_bound.or(is_open.then(|| Value::of_count(0))),
            upper_bound: upper_bound.or(is_open.then_some(Value::Infinite)),
            witnesses: self.witnesses,
            is_cut_short: is_open && !self.is_approximate,
            ..Solution::new(problem.clone(), guards.filter(|_| is_shown).unwrap_or_default())
        }
    }
}

fn refuse<T>(reason: impl Into<String>) -> Result<T, SolveError> {
    Err(SolveError::Options(reason.into()))
}

impl Rule {
    /// Confirms that the rule is complete, and that the goal fits it.
    pub(super) fn admit(&self, goal: &Goal) -> Result<(), SolveError> {
        if self.lacks_range() {
            return refuse(format!("`{}` needs the steps that a guard sees; give -k", self.name()));
        }
        goal.misfit(self.objective()).map_or(Ok(()), refuse)
    }
}

impl Problem {
    /// Confirms that the options fit the problem and each other. [`Self::solve`] does this too.
    ///
    /// # Errors
    /// Always a [`SolveError::Options`].
    pub fn admit(&self, options: &SolveOptions) -> Result<(), SolveError> {
        let SolveOptions { goal, algorithm, backend, start, all } = options;
        match self.rule() {
            Some(rule) => rule.admit(goal)?,
            None if all.is_some() => {
                return refuse("--all needs a rule; contiguous guards have infinitely many places");
            }
            None if *backend != Backend::Sat => {
                return refuse("contiguous guarding has no finite model for another back end");
            }
            None => goal.misfit(self.objective()).map_or(Ok(()), refuse)?,
        }
        let is_exact = *algorithm == Algorithm::Exact;
        if start.is_some() && *algorithm != Algorithm::Greedy {
            refuse("--start needs --algorithm greedy")
        } else if is_exact {
            Ok(())
        } else if *backend != Backend::Sat {
            refuse("--backend needs --algorithm exact")
        } else if all.is_some() {
            refuse("--all needs --algorithm exact")
        } else if goal.objective(self.objective()) != self.objective() {
            refuse("--objective fewest needs --algorithm exact")
        } else {
            papers::admit(self, *algorithm)
        }
    }

    /// Solves the problem in a gallery. At the deadline it returns the best so far, with both bounds.
    /// All guards have passed the problem's checker.
    ///
    /// # Errors
    /// If the options or the gallery do not fit the problem, a limit is exceeded, or an outside solver
    /// fails.
    pub fn solve(
        &self,
        gallery: &Gallery,
        options: &SolveOptions,
        deadline: Until,
    ) -> Result<Solution, SolveError> {
        self.admit(options)?;
        // A listing starts from the optimum, whatever the threshold.
        let mut asked = options.clone();
        if options.all.is_some() {
            match options.goal.objective(self.objective()) {
                Objective::Fewest => asked.goal.at_most = None,
                Objective::Most | Objective::Dispersion => asked.goal.at_least = None,
            }
        }
        let (found, is_checked) = match (Paper::of(self, &asked.goal), self.rule()) {
            (None, Some(rule)) => (by_visibility(rule, gallery, &asked, deadline)?, false),
            (paper, _) => {
                (paper.unwrap_or(Paper::Contiguous).solve(gallery, &asked, deadline)?, true)
            }
        };
        let mut solution = found.into_solution(self, &options.goal);
        if let Some((rule, most)) = self.rule().zip(options.all) {
            list_optima(rule, gallery, most, &mut solution, deadline)?;
        }
        if solution.value.is_some() && (!is_checked || solution.all.is_some()) {
            solution.confirm(gallery)?;
        }
        Ok(solution)
    }
}

fn by_visibility(
    rule: &Rule,
    gallery: &Gallery,
    options: &SolveOptions,
    deadline: Until,
) -> Result<Found, SolveError> {
    // Twins differ in their distances to others.
    let twins = if rule.objective() == Objective::Dispersion { Twins::Kept } else { Twins::Merged };
    let visibility = rule.visibility(gallery, twins)?;
    let task = Task { rule, visibility: &*visibility, options, deadline };
    match (options.goal.objective(rule.objective()), visibility.metric()) {
        (Objective::Dispersion, Some(metric)) => task.spread(metric),
        _ => task.count(),
    }
}

/// A rule to be solved by its visibility.
struct Task<'a> {
    rule: &'a Rule,
    visibility: &'a dyn Visibility,
    options: &'a SolveOptions,
    deadline: Until<'a>,
}

fn guards_on(visibility: &dyn Visibility, mut sites: Vec<usize>) -> Vec<Guard> {
    sites.sort_unstable();
    sites.into_iter().map(|site| visibility.guard(site)).collect()
}

impl Task<'_> {
    /// Guards that obey the rule, if some are known without search.
    fn quick_guards(&self) -> Option<Vec<usize>> {
        let obeys = !self.rule.is_independent() || self.rule.is_symmetric_on_cells();
        obeys.then(|| self.visibility.some_guards())
    }
}

/// Gives a solution its listing, of at most `most` guard sets.
fn list_optima(
    rule: &Rule,
    gallery: &Gallery,
    most: usize,
    solution: &mut Solution,
    deadline: Until,
) -> Result<(), SolveError> {
    let is_proved = solution.lower_bound == solution.upper_bound;
    let Some(optimum) = solution.value.clone().filter(|_| is_proved) else {
        let is_complete = solution.status == Status::Infeasible;
        solution.is_cut_short = !is_complete;
        solution.all = Some(Listing { solutions: Vec::new(), is_complete });
        return Ok(());
    };
    let count = solution.guards.len();
    let (spacing, goal) = match solution.objective() {
        Objective::Fewest => (solution.goal.spacing(rule.objective()), engine::Goal::AtMost(count)),
        Objective::Most => (None, engine::Goal::AtLeast(count)),
        Objective::Dispersion if count == 1 => (None, engine::Goal::AtMost(1)),
        Objective::Dispersion => (Some(&optimum), engine::Goal::Any),
    };
    let visibility = rule.visibility(gallery, Twins::Kept)?;
    let demand =
        spacing.zip(visibility.metric()).map(|(least, metric)| model::demand(least, metric));
    let mut solutions = Vec::new();
    let listed = in_time((|| {
        let mut program = match solution.objective() {
            Objective::Most if rule.is_symmetric_on_cells() => {
                counting::packing(&*visibility, deadline)?
            }
            _ => model::program(rule, &*visibility, demand.as_ref(), deadline)?.0,
        };
        program.goal = goal;
        // One more than is wanted shows that the list is not complete.
        program.each_solution(deadline.unwatched(), |sites| {
            solutions.push(guards_on(&*visibility, sites));
            solutions.len() <= most
        })
    })())?;
    let is_complete = listed.is_some() && solutions.len() <= most;
    solutions.truncate(most);
    solutions.sort_unstable();
    solution.is_cut_short = listed.is_none();
    solution.all = Some(Listing { solutions, is_complete });
    Ok(())
}

impl Solution {
    /// Passes a solver's answer through the checker, and notes the dispersion of the fewest guards.
    fn confirm(&mut self, gallery: &Gallery) -> Result<(), SolveError> {
        // Guards that miss the threshold are shown where the status is unknown.
        let mut claimed = self.clone();
        if self.status == Status::Unknown {
            claimed.goal = Goal { fewest: self.goal.fewest, ..Goal::default() };
        }
        let checked = claimed.check(gallery).map_err(|fault| {
            SolveError::Defect(format!(
                "the answer failed its check, which is a defect in guardlab: {fault}"
            ))
        })?;
        self.dispersion = checked.dispersion.filter(|_| self.goal.fewest);
        Ok(())
    }
}
