//! `guardlab check`.

use std::path::PathBuf;

use clap::Args;
use serde::Serialize;

use super::options;
use super::outcome::{Console, Exit, Failure, counted};
use super::reading::Reading;
use super::unused;
use crate::format::json::Exact;
use crate::format::solution::{Misplaced, Problem, Solution, amount};
use crate::format::{FileError, Instance};
use crate::geometry::{Number, OrthogonalPolygon, Polygon, Polyomino};
use crate::guarding::dispersive::{self, Dispersion};
use crate::guarding::khop::{self, Hops};
use crate::guarding::{Question, contiguous};
use crate::lab::{self, Achievement};

/// Check that a solution's guards see everything and are as good as it claims
#[derive(Args)]
#[command(after_help = "\
The guards must meet the solution's `value` and its `at_least` or `at_most`, or else the instance's
question. Witnesses are checked too, and bounds or a status that the guards contradict are
rejected. Optimality and infeasibility are not proved.

Example: guardlab check office.json guards.json")]
pub(super) struct Check {
    /// The instance
    instance: PathBuf,
    /// The solution, in JSON
    solution: PathBuf,
    /// Also demand this dispersion
    #[arg(long, value_name = "L", conflicts_with_all = ["k", "at_most"])]
    at_least: Option<Dispersion>,
    /// Check k-hop guards with this k [default: the solution's, or else the question's]
    #[arg(short)]
    k: Option<Hops>,
    /// Also demand at most this many k-hop or contiguous guards
    #[arg(long, value_name = "B")]
    at_most: Option<usize>,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Serialize)]
struct Verdict {
    valid: bool,
    value: Option<Exact<Dispersion>>,
    violation: Option<String>,
}

/// The guards' value and a description of them, or else what is wrong.
type Finding = Result<(Exact<Dispersion>, String), String>;

impl Check {
    pub fn run(self, console: Console) -> Result<Exit, Failure> {
        let instance = self.reading.instance(&self.instance)?;
        let mut solution = Solution::read(&self.solution, instance.question.as_ref())?;
        if solution.problem != Some(Problem::Contiguous)
            && (self.k.is_some() || self.at_most.is_some())
        {
            solution.problem = Some(Problem::Khop);
        } else if self.at_least.is_none() {
            solution.require_problem(&instance).map_err(|fault| fault.in_file(&self.solution))?;
        }
        let Instance { polygon, question, .. } = instance;
        let orthogonal = |polygon| options::orthogonal(polygon, &self.instance);
        let finding = match solution.problem.unwrap_or_default() {
            Problem::Dispersive => self.dispersive(&orthogonal(polygon)?, &solution, question)?,
            _ if self.at_least.is_some() => {
                return Err(Failure::bad_input("--at-least is for dispersive guards"));
            }
            Problem::Contiguous => self.contiguous(&polygon, &solution)?,
            Problem::Khop => self.khop(&orthogonal(polygon)?, &solution, question.as_ref())?,
        };
        let (words, exit) = match &finding {
            Ok((_, guards)) => (format!("valid: everything is seen by {guards}"), Exit::Done),
            Err(violation) => (format!("invalid: {violation}"), Exit::CheckFailed),
        };
        let verdict = Verdict {
            valid: finding.is_ok(),
            violation: finding.clone().err(),
            value: finding.ok().map(|(value, _)| value),
        };
        console.print(words, &verdict).map(|()| exit)
    }

    fn dispersive(
        &self,
        polygon: &OrthogonalPolygon,
        solution: &Solution,
        question: Option<Question>,
    ) -> Result<Finding, Failure> {
        let is_counted = solution.objective.is_some();
        let claimed =
            [if is_counted { &solution.dispersion } else { &solution.value }, &solution.at_least]
                .into_iter()
                .flatten()
                .map(|claim| claim.0.clone())
                .max();
        let asked = if let Some(Question::Dispersive { at_least }) = question {
            Some(at_least.into())
        } else {
            None
        };
        let demand = solution.at_least.clone().map(|claim| claim.0).or(asked.clone());
        let at_least = claimed.or(asked).max(self.at_least.clone()).unwrap_or(Number::ZERO.into());
        let guards = match solution.vertices(polygon) {
            Ok(guards) => dispersive::check(polygon, &guards, &at_least)
                .map_err(|violation| violation.to_string()),
            Err(fault @ Misplaced::Ambiguous(..)) => {
                return Err(FileError::new(&self.solution, fault).into());
            }
            Err(fault) => Err(fault.to_string()),
        };
        Ok(guards.and_then(|guards| {
            let meets_demand = demand.is_none_or(|demand| guards.dispersion() >= demand);
            if is_counted {
                return self.count(
                    solution,
                    None,
                    &format!("with dispersion {:#}", guards.dispersion()),
                );
            }
            let words = format!(
                "{} with dispersion {:#}",
                counted(guards.guards().len(), "guard"),
                guards.dispersion()
            );
            self.confirm(solution, Achievement { value: guards.dispersion(), meets_demand }, words)
        }))
    }

    fn khop(
        &self,
        polygon: &OrthogonalPolygon,
        solution: &Solution,
        question: Option<&Question>,
    ) -> Result<Finding, Failure> {
        let polyomino =
            Polyomino::filling(polygon).map_err(|error| FileError::new(&self.instance, error))?;
        let k = self
            .k
            .or(solution.k)
            .ok_or_else(|| FileError::new(&self.solution, "it has no `k`; give -k"))?;
        let asked = if let Some(&Question::Khop { k: asked, at_most }) = question {
            (asked == k).then_some(at_most)
        } else {
            None
        };
        Ok(solution.cells().map_err(|fault| fault.to_string()).and_then(|[guards, witnesses]| {
            khop::check(&polyomino, k, &guards)
                .and_then(|()| khop::check_witnesses(&polyomino, k, &witnesses))
                .map_err(|fault| fault.to_string())?;
            self.count(solution, asked, &format!("within {}", counted(k as usize, "hop")))
        }))
    }

    fn contiguous(&self, polygon: &Polygon, solution: &Solution) -> Result<Finding, Failure> {
        if self.k.is_some() {
            unused::no_effect("-k", "on contiguous guards");
        }
        let guards = solution.chains().map_err(|fault| FileError::new(&self.solution, fault))?;
        match contiguous::check(polygon, &guards).map_err(|violation| *violation) {
            Ok(()) => Ok(self.count(solution, None, "along their chains")),
            Err(violation @ contiguous::Violation::Hole(_)) => {
                Err(FileError::new(&self.instance, violation).into())
            }
            Err(violation) => Ok(Err(violation.to_string())),
        }
    }

    /// Holds the number of guards against what the solution claims, or else against what was `asked`.
    fn count(&self, solution: &Solution, asked: Option<usize>, how: &str) -> Finding {
        let claimed = [solution.value.clone(), solution.at_most.map(amount)]
            .into_iter()
            .flatten()
            .map(|claim| claim.0)
            .min();
        let most = claimed
            .or(asked.map(|most| amount(most).0))
            .into_iter()
            .chain(self.at_most.map(|most| amount(most).0))
            .min();
        match (amount(solution.guard_count()), most) {
            (count, Some(most)) if count.0 > most => {
                Err(format!("there are {} guards, more than {most}", count.0))
            }
            (count, _) => {
                let budget = solution.at_most.or(asked);
                let meets_demand = budget.is_none_or(|budget| solution.guard_count() <= budget);
                let words = format!("{} {how}", counted(solution.guard_count(), "guard"));
                self.confirm(solution, Achievement { value: count.0, meets_demand }, words)
            }
        }
    }

    /// Holds the solution's bounds and status against what its guards achieve.
    fn confirm(&self, solution: &Solution, achieved: Achievement, words: String) -> Finding {
        let remark = lab::check_bounds(solution, &achieved).map_err(|fault| fault.to_string())?;
        if let Some(remark) = remark {
            options::warn(&self.solution, &[remark.to_string()]);
        }
        Ok((Exact(achieved.value), words))
    }
}
