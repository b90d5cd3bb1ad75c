//! What an answer is worth.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::format::Instance;
use crate::format::json::Exact;
use crate::guarding::{CheckError, Gallery, Goal, Objective, Solution, Status, Value};
use crate::lab::corpus::Optimum;

/// How a solver did on an instance, from the best to the worst.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Grade {
    /// Valid, and better than the best that was known.
    Better,
    /// Valid and proved optimal, or the right answer to the instance's question.
    Optimal,
    /// Valid, and as good as the best known, which is not proved optimal.
    BestKnown,
    /// Valid, or a claim of infeasibility, with nothing known to compare it with. Or beyond what the checker can test.
    Unrated,
    /// Valid, and worse than the best known.
    Suboptimal,
    /// No answer within the time limit.
    TimedOut,
    /// A folder of solutions has none for the instance.
    Missing,
    /// It ended with an error, and gave no solution.
    Crashed,
    /// It is no solution, its guards fail the check, or it states something false.
    Invalid,
}

/// One solver on one instance.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Score {
    /// The instance's id in the corpus.
    pub instance: String,
    /// The solver's name.
    pub solver: String,
    /// What its answer is worth.
    pub grade: Grade,
    /// Whether it gave an answer that was confirmed.
    pub valid: bool,
    value: Option<Exact<Value>>,
    best: Option<Exact<Value>>,
    /// The wall-clock time. For a folder of solutions, it is what each says of itself.
    pub seconds: Option<f64>,
    /// What went wrong.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    /// Whether it comes from an earlier run.
    #[serde(skip)]
    pub is_kept: bool,
}

impl Score {
    /// What the guards achieve, by the checker.
    pub fn value(&self) -> Option<&Value> {
        self.value.as_ref().map(|it| &it.0)
    }

    /// The best value that was known.
    pub fn best(&self) -> Option<&Value> {
        self.best.as_ref().map(|it| &it.0)
    }
}

impl fmt::Display for Grade {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Better => "better than the best known",
            Self::Optimal => "optimal",
            Self::BestKnown => "as good as the best known",
            Self::Unrated => "unrated",
            Self::Suboptimal => "suboptimal",
            Self::TimedOut => "timed out",
            Self::Missing => "missing",
            Self::Crashed => "crashed",
            Self::Invalid => "invalid",
        })
    }
}

impl fmt::Display for Score {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, {}: {}", self.instance, self.solver, self.grade)?;
        self.value().iter().try_for_each(|value| write!(f, ", {value:#}"))?;
        self.best()
            .iter()
            .filter(|&&best| self.value().is_some_and(|value| value != best))
            .try_for_each(|best| write!(f, " against {best:#}"))?;
        self.seconds.iter().try_for_each(|seconds| write!(f, " ({seconds:.3} s)"))?;
        self.reason.iter().try_for_each(|reason| write!(f, ": {reason}"))
    }
}

/// An instance with what is known of it.
pub(super) struct Subject {
    pub instance: Instance,
    pub gallery: Gallery,
    pub objective: Objective,
    pub optimum: Optimum,
    /// Its question under this rule, and the answer.
    pub verdict: Option<(Goal, bool)>,
}

impl Subject {
    fn is_better(&self, a: &Value, b: &Value) -> bool {
        if self.objective == Objective::Fewest { a < b } else { a > b }
    }

    /// The value that a goal asks for.
    fn threshold(&self, goal: &Goal) -> Option<Value> {
        if self.objective == Objective::Fewest {
            goal.at_most.map(Value::of_count)
        } else {
            goal.at_least.clone()
        }
    }

    /// The best value that some guards are known to have, and a value that none beat.
    fn best_and_limit(&self) -> [Option<Value>; 2] {
        let Optimum::Between([lower, upper]) = self.optimum.clone() else {
            let reached = self.verdict.as_ref().filter(|(_, is_feasible)| *is_feasible);
            return [reached.and_then(|(goal, _)| self.threshold(goal)), None];
        };
        // A solver that found nothing in its time has these bounds.
        if self.objective == Objective::Fewest {
            [Some(upper).filter(|it| *it != Value::Infinite), Some(lower)]
        } else {
            [Some(lower).filter(|it| *it != Value::of_count(0)), Some(upper)]
        }
    }

    pub fn grade(
        &self,
        instance: &str,
        solver: &str,
        Attempt { outcome, seconds }: Attempt,
    ) -> Score {
        let judged = match outcome {
            Outcome::Answer(solution) if solution.status == Status::Infeasible => {
                self.judge_refusal(&solution.goal).map(|grade| (grade, None))
            }
            Outcome::Answer(solution)
                if solution.status == Status::Unknown
                    && solution.guards.is_empty()
                    && solution.lower_bound.is_some() =>
            {
                Err((Grade::TimedOut, Some("it gave bounds, and no guards".to_owned())))
            }
            Outcome::Answer(solution) => {
                self.judge_guards(&solution).map(|(grade, value)| (grade, Some(value)))
            }
            Outcome::Failed(grade, reason) => Err((grade, reason)),
        };
        let (grade, value, reason) = judged.map_or_else(
            |(grade, reason)| (grade, None, reason),
            |(grade, value)| (grade, value, None),
        );
        let [best, _] = self.best_and_limit();
        Score {
            instance: instance.to_owned(),
            solver: solver.to_owned(),
            grade,
            valid: value.is_some() || grade == Grade::Optimal,
            value: value.map(Exact),
            best: best.map(Exact),
            seconds,
            reason,
            is_kept: false,
        }
    }

    /// A claim that no guards meet a goal. One that names no threshold is about the instance's question.
    fn judge_refusal(&self, goal: &Goal) -> Result<Grade, (Grade, Option<String>)> {
        let asked = self.verdict.as_ref().and_then(|(goal, _)| self.threshold(goal));
        let threshold = self.threshold(goal).or(asked.clone());
        let [best, limit] = self.best_and_limit();
        if let Some(best) =
            best.filter(|best| threshold.as_ref().is_none_or(|it| !self.is_better(it, best)))
        {
            return Err((
                Grade::Invalid,
                Some(format!("it says infeasible, and {best:#} can be reached")),
            ));
        }
        let is_answer = self.verdict.as_ref().is_some_and(|(_, is_feasible)| !is_feasible)
            && threshold == asked;
        // To rule out more than was asked for leaves the question open.
        let settles_question = threshold
            .as_ref()
            .zip(asked.as_ref())
            .is_some_and(|(own, asked)| !self.is_better(own, asked));
        let is_beyond_limit = threshold
            .zip(limit)
            .is_some_and(|(threshold, limit)| self.is_better(&threshold, &limit));
        Ok(
            if is_answer
                || (is_beyond_limit && settles_question)
                || self.optimum == Optimum::Infeasible
            {
                Grade::Optimal
            } else {
                Grade::Unrated
            },
        )
    }

    fn judge_guards(&self, solution: &Solution) -> Result<(Grade, Value), (Grade, Option<String>)> {
        let invalid = |reason: String| (Grade::Invalid, Some(reason));
        let checked = solution.check(&self.gallery).map_err(|error| match error {
            // These are no fault of the solver.
            CheckError::Gallery(_) | CheckError::TooLarge(_) => {
                (Grade::Unrated, Some(format!("it could not be checked: {error}")))
            }
            _ => invalid(error.to_string()),
        })?;
        let value = if self.objective == Objective::Dispersion {
            checked.dispersion.unwrap_or(checked.value)
        } else {
            checked.value
        };
        let [best, limit] = self.best_and_limit();
        let refuted = self.verdict.as_ref().filter(|(_, is_feasible)| !is_feasible);
        let out_of_reach = refuted.and_then(|(goal, _)| self.threshold(goal));
        let was_ruled_out = self.optimum == Optimum::Infeasible
            || out_of_reach.is_some_and(|threshold| !self.is_better(&threshold, &value));
        let grade = match best {
            _ if was_ruled_out => Grade::Better,
            Some(best) if self.is_better(&best, &value) => {
                if solution.status == Status::Optimal && solution.objective() == self.objective {
                    return Err(invalid(format!(
                        "it calls {value:#} optimal, and {best:#} can be reached"
                    )));
                }
                Grade::Suboptimal
            }
            // Without bounds, the best value is the threshold of a question, and reaching it is the answer.
            Some(_) if self.optimum == Optimum::Unknown => Grade::Optimal,
            Some(best) if best != value => Grade::Better,
            _ if limit.as_ref() == Some(&value) => Grade::Optimal,
            Some(_) => Grade::BestKnown,
            None => Grade::Unrated,
        };
        Ok((grade, value))
    }
}

/// What a solver did with one instance.
pub(super) struct Attempt {
    pub outcome: Outcome,
    pub seconds: Option<f64>,
}

pub(super) enum Outcome {
    Answer(Box<Solution>),
    Failed(Grade, Option<String>),
}
