//! The largest dispersion under any rule: bisection over satisfiability questions, in which two sites
//! that are too close exclude each other.
//!
//! # Runtime
//! O(log D) questions for an optimum of D, each exponential in the worst case.

use super::{Found, SolveError, Task, guards_on};
use crate::deadline::OutOfTime;
use crate::engine::{Backend, Halt, Level, Program};
use crate::geometry::Number;
use crate::guarding::dispersive::{Demand, bisect};
use crate::guarding::visibility::Metric;
use crate::guarding::{Value, model};
use crate::limits::in_time;

/// Guard sets, asked for at one dispersion after the other.
struct Questions<'a> {
    task: &'a Task<'a>,
    metric: &'a dyn Metric,
    /// All guard sets.
    program: Program,
}

impl Task<'_> {
    pub fn spread(&self, metric: &dyn Metric) -> Result<Found, SolveError> {
        let found = |sites: Option<Vec<usize>>, bound| {
            let best = sites.map(|sites| {
                let value = metric.dispersion(&sites);
                (guards_on(self.visibility, sites), value)
            });
            Found { best, bound, ..Found::default() }
        };
        let undecided = || found(self.quick_guards(), Some(Value::Infinite));
        let program = model::program(self.rule, self.visibility, None, self.deadline);
        let Some((program, _)) = in_time(program)? else { return Ok(undecided()) };
        let questions = Questions { task: self, metric, program };
        if let Some(site) = questions.program.selection.item_in_every_need() {
            return Ok(found(Some(vec![site]), Some(Value::Infinite)));
        }
        let first = match &self.options.goal.at_least {
            Some(Value::Infinite) => Ok(None),
            Some(Value::Finite(least)) => questions.decide(least)?,
            None => questions.reach(&Demand::AtLeast(Number::ZERO))?,
        };
        Ok(match first {
            Err(OutOfTime) => undecided(),
            Ok(None) => found(None, None),
            Ok(Some(sites)) if self.options.goal.at_least.is_some() => {
                found(Some(sites), Some(Value::Infinite))
            }
            Ok(Some(sites)) => {
                let dispersion = |sites: &Vec<usize>| metric.dispersion(sites);
                let reach = |demand: &Demand| questions.reach(demand);
                let (best, bound) = bisect(sites, dispersion, reach, self.deadline)?;
                found(Some(best), Some(bound))
            }
        })
    }
}

/// Guards, or a proof that there are none, unless the deadline passed.
type Answer = Result<Option<Vec<usize>>, OutOfTime>;

impl Questions<'_> {
    /// As [`Self::reach`]. Smaller dispersions come first, since they need fewer pairs to be refuted.
    fn decide(&self, least: &Number) -> Result<Answer, SolveError> {
        let mut radius = self.metric.small_radius().min(least.clone());
        loop {
            let answer = self.reach(&Demand::AtLeast(radius))?;
            match answer.as_ref().map(|sites| sites.as_ref().map(|it| self.metric.dispersion(it))) {
                Ok(Some(Value::Finite(reached))) if reached < *least => {
                    radius = (&reached + &reached).min(least.clone());
                }
                _ => return Ok(answer),
            }
        }
    }

    fn reach(&self, demand: &Demand) -> Result<Answer, SolveError> {
        match self.solve(demand) {
            Ok(sites) => Ok(Ok(sites)),
            Err(Halt::OutOfTime(late)) => Ok(Err(late)),
            Err(other) => Err(other.into()),
        }
    }

    fn solve(&self, demand: &Demand) -> Result<Option<Vec<usize>>, Halt> {
        let Task { options, deadline, .. } = *self.task;
        let mut program = self.program.clone();
        program.selection.conflicts =
            demand.violated_by(self.metric.close_pairs(&demand.radius(), deadline)?).pairs;
        if options.backend != Backend::Sat || program.exclusive.len() > 0 {
            return Ok(options.backend.solve(&program, deadline)?.settled()?);
        }
        let mut chosen = program.selection.solve(Level::MAX, deadline)?;
        chosen.iter_mut().for_each(|chosen| program.selection.prune(chosen));
        Ok(chosen)
    }
}
