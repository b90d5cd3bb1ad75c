//! What a solution states, held against its own guards.
//!
//! Valid guards prove one bound on the optimum and limit the other. Whether they are optimal, or
//! whether a bound on the far side is true, only a solver can tell.

use std::collections::BTreeSet;

use super::{CheckError, Checked, ClosestPair, Violation, cells, invalid};
use crate::guarding::guard::each;
use crate::guarding::{
    Gallery, Goal, Guard, Objective, Question, Solution, Status, Value, dispersive,
};

/// A statement of a solution that does not fit its guards.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Contradiction {
    /// A value or a bound is wrong.
    #[error("`{key}` is {stated:#}, but the guards give {found:#}")]
    Number {
        /// Its key in JSON.
        key: &'static str,
        /// What is stated.
        stated: Value,
        /// The value of the guards.
        found: Value,
    },
    /// The guards meet a goal that is called infeasible.
    #[error("the status is `infeasible`, but the guards do what is asked")]
    Feasible,
    /// The fewest guards hold one twice.
    #[error("the status is `optimal`, but a guard is listed twice")]
    Repeated,
    /// A listing holds one guard set twice.
    #[error("it is listed twice")]
    Relisted,
}

/// The least and the most that guards must achieve.
#[derive(Default)]
struct Demands {
    spacing: Option<Value>,
    least: Option<Value>,
    most: Option<Value>,
}

impl Demands {
    fn of(goal: &Goal, own: Objective) -> Self {
        Self {
            spacing: goal.spacing(own).cloned(),
            least: goal.at_least.clone().filter(|_| own == Objective::Most),
            most: goal.at_most.map(Value::of_count),
        }
    }

    /// Both together.
    fn and(self, other: Self) -> Self {
        Self {
            spacing: self.spacing.max(other.spacing),
            least: self.least.max(other.least),
            most: self.most.into_iter().chain(other.most).min(),
        }
    }

    /// These, and the others wherever these are silent.
    fn or(self, other: Self) -> Self {
        Self {
            spacing: self.spacing.or(other.spacing),
            least: self.least.or(other.least),
            most: self.most.or(other.most),
        }
    }

    fn violation(&self, guards: usize, checked: &Checked) -> Option<Violation> {
        let count = Value::of_count(guards);
        if let Some((ClosestPair { pair, distance }, asked)) =
            checked.closest.clone().zip(self.spacing.clone())
            && Value::from(distance.clone()) < asked
        {
            return Some(dispersive::Violation::TooClose { pair, distance, asked }.into());
        }
        let too_many = self.most.clone().filter(|most| count > *most);
        let too_few = self.least.clone().filter(|least| count < *least);
        (too_many.map(|most| Violation::TooMany(guards, most)))
            .or(too_few.map(|least| Violation::TooFew(guards, least)))
    }
}

impl Solution {
    /// Confirms that the guards obey the problem and meet the goal, that they are as good as the value,
    /// and that no bound or status contradicts them. Witnesses on cells and listed solutions are checked too.
    /// Optimality and infeasibility are not proved.
    ///
    /// # Errors
    /// [`CheckError::Invalid`] if anything is wrong. Any other error leaves that open.
    pub fn check(&self, gallery: &Gallery) -> Result<Checked, CheckError> {
        self.check_against(gallery, None, &Goal::default())
    }

    /// As [`Self::check`]. Where the solution claims no value, the guards must answer `question`, if
    /// that is about their rule. They must meet `demand` in any case.
    ///
    /// # Errors
    /// As for [`Self::check`].
    pub fn check_against(
        &self,
        gallery: &Gallery,
        question: Option<&Question>,
        demand: &Goal,
    ) -> Result<Checked, CheckError> {
        let own = self.problem.objective();
        let is_about_rule = |question: &&Question| {
            self.problem.rule().is_some_and(|it| it.is_like(&question.rule()))
        };
        let asked = question.filter(is_about_rule).map(Question::goal).unwrap_or_default();
        let demands = self.claims().or(Demands::of(&asked, own)).and(Demands::of(demand, own));

        let mut checked = self.measure(gallery, &self.guards, &demands)?;
        if let Some(rule) = self.problem.rule().filter(|_| self.problem.is_on_cells()) {
            let witnesses = each(&self.witnesses, Guard::cell)?;
            cells::check_witnesses(rule, gallery.polyomino()?, &witnesses).map_err(invalid)?;
        }
        let goal = Demands::of(&self.goal, own).or(Demands::of(&asked, own));
        let meets_goal = goal.violation(self.guards.len(), &checked).is_none();
        checked.remark = self.check_bounds(&checked.value, meets_goal).map_err(invalid)?;

        let mut listed = BTreeSet::new();
        for (number, guards) in (1..).zip(self.all.iter().flat_map(|all| &all.solutions)) {
            let in_list = |violation| invalid(Violation::Listed(number, violation));
            let found = self.measure(gallery, guards, &demands).map_err(|error| match error {
                CheckError::Invalid(violation) => in_list(violation),
                other => other,
            })?;
            let stated = checked.value.clone();
            let contradiction = if found.value == stated {
                let is_new = listed.insert(guards.iter().collect::<BTreeSet<_>>());
                (!is_new).then_some(Contradiction::Relisted)
            } else {
                Some(Contradiction::Number { key: "value", stated, found: found.value })
            };
            contradiction.map_or(Ok(()), |it| Err(in_list(Box::new(it.into()))))?;
        }
        Ok(checked)
    }

    /// What its goal and its value promise of its guards.
    fn claims(&self) -> Demands {
        let value = self.value.clone();
        let of_value = match self.objective() {
            Objective::Fewest => {
                Demands { most: value, spacing: self.dispersion.clone(), least: None }
            }
            Objective::Most => Demands { least: value, ..Demands::default() },
            Objective::Dispersion => Demands { spacing: value, ..Demands::default() },
        };
        of_value.and(Demands::of(&self.goal, self.problem.objective()))
    }

    fn measure(
        &self,
        gallery: &Gallery,
        guards: &[Guard],
        demands: &Demands,
    ) -> Result<Checked, CheckError> {
        let mut checked = self.problem.check(gallery, guards)?;
        if self.objective() == Objective::Fewest {
            checked.value = Value::of_count(guards.len());
        }
        demands.violation(guards.len(), &checked).map_or(Ok(checked), |it| Err(invalid(it)))
    }

    /// Confirms the bounds and the status, given that the guards are at least as good as the `value`.
    /// One that understates them is a fault only if it is called optimal, and is otherwise returned.
    fn check_bounds(
        &self,
        found: &Value,
        meets_goal: bool,
    ) -> Result<Option<Contradiction>, Violation> {
        let misstated = |key, stated: &Option<Value>, is_wrong: fn(&Value, &Value) -> bool| {
            let stated = stated.clone().filter(|stated| is_wrong(stated, found))?;
            Some(Contradiction::Number { key, stated, found: found.clone() })
        };
        // Whichever way the objective points, the guards' value lies between the bounds: they refute
        // one bound that excludes it, and fail to back the other.
        let bound = misstated("lower_bound", &self.lower_bound, PartialOrd::gt)
            .or_else(|| misstated("upper_bound", &self.upper_bound, PartialOrd::lt));
        let value = misstated("value", &self.value, PartialEq::ne);
        let repeats_a_guard =
            || self.guards.iter().collect::<BTreeSet<_>>().len() < self.guards.len();
        let contradiction = match (bound, self.status) {
            (Some(bound), _) => Some(bound),
            (None, Status::Infeasible) if meets_goal => Some(Contradiction::Feasible),
            (None, Status::Optimal)
                if self.objective() == Objective::Fewest && repeats_a_guard() =>
            {
                Some(Contradiction::Repeated)
            }
            (None, Status::Optimal) => value,
            (None, _) => return Ok(value),
        };
        contradiction.map_or(Ok(None), |it| Err(it.into()))
    }
}
