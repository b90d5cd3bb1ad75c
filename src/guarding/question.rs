//! The yes-or-no question that a reduction asks of its polygon.

use std::fmt;

use super::khop::Hops;
use super::{Goal, Objective, Rule, Sites, Value};
use crate::geometry::Number;

/// A yes-or-no question about a polygon. [`Self::rule`] and [`Self::goal`] serve all variants alike.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Question {
    /// Is there a guard set of this dispersion?
    Dispersive {
        /// The least distance allowed between two guards.
        at_least: Number,
    },
    /// Can so few cells see all others?
    Khop {
        /// The steps that a guard sees.
        k: Hops,
        /// The budget.
        at_most: usize,
    },
    /// Can the threshold of any other rule be met?
    Other {
        /// The rule.
        rule: Rule,
        /// The threshold.
        goal: Goal,
    },
}

impl Question {
    /// The question whether guards under a rule can meet a threshold.
    pub fn new(rule: Rule, goal: Goal) -> Self {
        match (&goal.at_least, goal.at_most, rule.hops()) {
            (Some(Value::Finite(at_least)), None, _) if rule == Rule::dispersive() => {
                Self::Dispersive { at_least: at_least.clone() }
            }
            (None, Some(at_most), Some(k)) if rule == Rule::khop(k) => Self::Khop { k, at_most },
            _ => Self::Other { rule, goal },
        }
    }

    /// The rule that it is about.
    pub fn rule(&self) -> Rule {
        match self {
            Self::Dispersive { .. } => Rule::dispersive(),
            Self::Khop { k, .. } => Rule::khop(*k),
            Self::Other { rule, .. } => rule.clone(),
        }
    }

    /// Its threshold.
    pub fn goal(&self) -> Goal {
        match self {
            Self::Dispersive { at_least } => Goal::at_least(at_least.clone()),
            Self::Khop { at_most, .. } => Goal::at_most(*at_most),
            Self::Other { goal, .. } => goal.clone(),
        }
    }

    /// The same question about a polygon that is scaled by a positive factor. Cells do not scale.
    pub(crate) fn scaled(&self, factor: &Number) -> Option<Self> {
        let rule = self.rule();
        let mut goal = self.goal();
        if rule.objective() == Objective::Dispersion
            && let Some(Value::Finite(least)) = &mut goal.at_least
        {
            *least = &*least * factor;
        }
        (rule.sites() == Sites::Vertices).then(|| Self::new(rule, goal))
    }

    /// What is asked for, as a noun phrase.
    pub(crate) fn wanted(&self) -> String {
        let rule = self.rule();
        let goal = self.goal();
        let qualifier = rule.qualifier();
        match (goal.spacing(rule.objective()), goal.guard_count(rule.objective())) {
            (Some(least), None) => format!("guard set with dispersion {least:#}{qualifier}"),
            (Some(least), Some(count)) => {
                format!("set of {count} guards with dispersion {least:#}{qualifier}")
            }
            (None, Some(count)) => format!("set of {count} guards{qualifier}"),
            (None, None) => format!("set of guards{qualifier}"),
        }
    }
}

impl fmt::Display for Question {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "is there a {}?", self.wanted())
    }
}
