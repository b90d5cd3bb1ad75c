//! What a solver has found out, and the status that follows from it.

use crate::guarding::{Goal, Guard, Objective, Problem, Solution, Status, Value};

/// What a solver has found out.
#[derive(Default)]
pub(super) struct Found {
    /// The best guards and their value.
    pub best: Option<(Vec<Guard>, Value)>,
    /// A value that no guards beat. `None` if it is proved that there are no guards at all.
    pub bound: Option<Value>,
    pub witnesses: Vec<Guard>,
    /// Whether the algorithm leaves a gap even with all the time that it wants.
    pub is_approximate: bool,
}

impl Found {
    pub(super) fn counting(guards: Option<Vec<Guard>>, bound: Option<usize>) -> Self {
        let best = guards.map(|guards| {
            let value = Value::of_count(guards.len());
            (guards, value)
        });
        Self { best, bound: bound.map(Value::of_count), ..Self::default() }
    }

    pub(super) fn into_solution(self, problem: &Problem, goal: &Goal) -> Solution {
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
