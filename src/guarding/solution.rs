//! The answer to any problem.

use serde::{Deserialize, Serialize};

use super::{Goal, Guard, Objective, Problem, Value};

/// What is known of an answer.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    /// It is proved that no guards are better.
    Optimal,
    /// The guards meet the goal's threshold, or there is none.
    Feasible,
    /// It is proved that no guards meet the goal.
    Infeasible,
    /// None of these is known.
    #[default]
    Unknown,
}

/// Guards, with what is claimed of them. Those from [`Problem::solve`] have passed the checker; for any
/// others there is [`Self::check`].
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Solution {
    /// The problem.
    pub problem: Problem,
    /// What was asked.
    pub goal: Goal,
    /// What is known.
    pub status: Status,
    /// The number of the guards, or their dispersion, whichever is [optimised](Self::objective).
    pub value: Option<Value>,
    /// The dispersion of the guards, if the goal was the fewest of them.
    pub dispersion: Option<Value>,
    /// The optimum is at least this.
    pub lower_bound: Option<Value>,
    /// The optimum is at most this.
    pub upper_bound: Option<Value>,
    /// The best guards found. There are none if the goal is infeasible.
    pub guards: Vec<Guard>,
    /// Cells of which no guard can see two.
    pub witnesses: Vec<Guard>,
    /// All optimal guard sets, if they were asked for.
    pub all: Option<Listing>,
    /// Whether the deadline ended the work.
    pub is_cut_short: bool,
}

/// Optimal guard sets.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Listing {
    /// The sets, sorted.
    pub solutions: Vec<Vec<Guard>>,
    /// Whether it is proved that there are no others.
    pub is_complete: bool,
}

impl Solution {
    /// Guards of which nothing more is claimed.
    pub fn new(problem: Problem, guards: Vec<Guard>) -> Self {
        Self {
            problem,
            goal: Goal::default(),
            status: Status::Unknown,
            value: None,
            dispersion: None,
            lower_bound: None,
            upper_bound: None,
            guards,
            witnesses: Vec::new(),
            all: None,
            is_cut_short: false,
        }
    }

    /// What is known of a problem when the deadline passes before it is begun.
    pub fn unknown(problem: Problem, goal: Goal) -> Self {
        Self {
            goal,
            lower_bound: Some(Value::of_count(0)),
            upper_bound: Some(Value::Infinite),
            is_cut_short: true,
            ..Self::new(problem, Vec::new())
        }
    }

    /// What its value measures.
    pub fn objective(&self) -> Objective {
        self.goal.objective(self.problem.objective())
    }

    /// Whether its goal is a threshold on the value, as opposed to the optimum.
    pub fn is_decision(&self) -> bool {
        match self.objective() {
            Objective::Fewest => self.goal.at_most.is_some(),
            Objective::Most | Objective::Dispersion => self.goal.at_least.is_some(),
        }
    }

    /// Whether some guards meet the goal, if that is known.
    pub fn is_feasible(&self) -> Option<bool> {
        (self.status != Status::Unknown).then_some(self.status != Status::Infeasible)
    }
}
