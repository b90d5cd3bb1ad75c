//! `guardlab check`.

use std::path::PathBuf;

use clap::Args;
use serde::Serialize;

use super::outcome::{Console, Exit, Failure, counted};
use super::reading::Reading;
use super::{options, problem};
use crate::format::json::Exact;
use crate::format::{FileError, SolutionHints};
use crate::guarding::khop::Hops;
use crate::guarding::{CheckError, Checked, Goal, Problem, Solution, Value};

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
    /// A bundled problem, or a rule's .toml file [default: the solution's, or else the question's]
    #[arg(long, value_name = "RULE")]
    rule: Option<PathBuf>,
    /// The steps that a guard sees [default: the solution's, or else the question's]
    #[arg(short)]
    k: Option<Hops>,
    /// Also demand this dispersion, or under a rule for the most guards this many
    #[arg(long, value_name = "L")]
    at_least: Option<Value>,
    /// Also demand at most this many guards
    #[arg(long, value_name = "B")]
    at_most: Option<usize>,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Serialize)]
struct Verdict {
    valid: bool,
    value: Option<Exact<Value>>,
    violation: Option<String>,
}

impl Check {
    pub fn run(self, console: Console) -> Result<Exit, Failure> {
        let instance = self.reading.instance(&self.instance)?;
        let hints = SolutionHints {
            problem: self.rule.as_deref().map(Problem::load).transpose()?,
            k: self.k,
            instance: Some(&instance),
            is_spaced: self.at_least.is_some(),
        };
        let solution = Solution::read(&self.solution, &hints)?;
        problem::report_idle_range(&solution.problem, self.k);
        let demand =
            Goal { at_least: self.at_least, at_most: self.at_most, fewest: solution.goal.fewest };
        if let Some(misfit) = demand.misfit(solution.problem.objective()) {
            return Err(Failure::bad_input(misfit));
        }

        let gallery = instance.polygon.into();
        match solution.check_against(&gallery, instance.question.as_ref(), &demand) {
            Ok(checked) => {
                let remarks: Vec<String> = checked.remark.iter().map(ToString::to_string).collect();
                options::warn(&self.solution, &remarks);
                let guards = counted(solution.guards.len(), "guard");
                let words = format!(
                    "valid: everything is seen by {guards} {}",
                    manner(&solution, &checked)
                );
                let verdict =
                    Verdict { valid: true, value: Some(Exact(checked.value)), violation: None };
                console.print(words, &verdict).map(|()| Exit::Done)
            }
            Err(CheckError::Invalid(violation)) => {
                let verdict =
                    Verdict { valid: false, value: None, violation: Some(violation.to_string()) };
                console
                    .print(format_args!("invalid: {violation}"), &verdict)
                    .map(|()| Exit::CheckFailed)
            }
            Err(error @ CheckError::Gallery(_)) => {
                Err(FileError::new(&self.instance, error).into())
            }
            Err(error) => Err(FileError::new(&self.solution, error).into()),
        }
    }
}

/// How valid guards see everything.
fn manner(solution: &Solution, checked: &Checked) -> String {
    let Some(rule) = solution.problem.rule() else { return "along their chains".to_owned() };
    match (&checked.dispersion, rule.hops().filter(|_| !rule.is_independent())) {
        (Some(dispersion), _) => format!("with dispersion {dispersion:#}"),
        (None, Some(k)) => format!("within {}", counted(k as usize, "hop")),
        (None, None) => rule.qualifier().trim_start().to_owned(),
    }
}
