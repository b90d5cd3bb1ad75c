//! Solving any problem. Those of the papers go to their own solvers, whatever their rule is called, and
//! all others to the solvers that need only a rule's [`Visibility`].

mod counting;
mod found;
mod listing;
mod options;
mod papers;
mod spreading;

pub use options::{Algorithm, SolveOptions};

use super::error::{SolveError, refuse};
use super::visibility::{Twins, Visibility};
use super::{Gallery, Goal, Guard, Objective, Problem, Rule, Solution, Status};
use crate::deadline::Until;
use crate::engine::Backend;
use found::Found;
use listing::list_optima;
use papers::Paper;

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
