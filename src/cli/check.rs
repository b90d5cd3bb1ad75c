//! `guardlab check`.

use std::path::PathBuf;

use clap::Args;
use serde::Serialize;

use super::options;
use super::outcome::{Console, Exit, Failure, counted};
use crate::format::json::Exact;
use crate::format::solution::{Misplaced, Solution};
use crate::format::{FileError, Instance};
use crate::geometry::Number;
use crate::guarding::Question;
use crate::guarding::dispersive::{self, Dispersion};

/// Check that a solution's guards see everything and are as far apart as it claims
#[derive(Args)]
#[command(after_help = "\
The guards must reach the solution's `value` and `at_least`, or else the instance's question.
Optimality and infeasibility are not checked.

Example: guardlab check office.json guards.json")]
pub(super) struct Check {
    /// The instance
    instance: PathBuf,
    /// The solution, in JSON
    solution: PathBuf,
    /// Also demand this dispersion
    #[arg(long, value_name = "L")]
    at_least: Option<Dispersion>,
}

#[derive(Serialize)]
struct Verdict {
    valid: bool,
    value: Option<Exact<Dispersion>>,
    violation: Option<String>,
}

impl Check {
    pub fn run(self, console: Console) -> Result<Exit, Failure> {
        let Instance { polygon, question, .. } = Instance::read(&self.instance)?;
        let polygon = options::orthogonal(polygon, &self.instance)?;
        let solution = Solution::read(&self.solution)?;
        let claimed = [&solution.value, &solution.at_least]
            .into_iter()
            .flatten()
            .map(|claim| claim.0.clone())
            .max();
        let asked = question.map(|Question::Dispersive { at_least }| at_least.into());
        let at_least = claimed.or(asked).max(self.at_least).unwrap_or(Number::ZERO.into());
        let checked = match solution.vertices(&polygon) {
            Ok(guards) => dispersive::check(&polygon, &guards, &at_least)
                .map_err(|violation| violation.to_string()),
            Err(fault @ Misplaced::OffVertex(_)) => Err(fault.to_string()),
            Err(fault @ Misplaced::Ambiguous(..)) => {
                return Err(FileError::new(&self.solution, fault).into());
            }
        };
        match checked {
            Ok(guards) => {
                let (count, value) = (counted(guards.guards().len(), "guard"), guards.dispersion());
                let words = format!(
                    "valid: the whole polygon is seen by {count} with dispersion {value:#}"
                );
                console.print(
                    words,
                    &Verdict { valid: true, value: Some(Exact(value)), violation: None },
                )?;
                Ok(Exit::Done)
            }
            Err(violation) => {
                console.print(
                    format!("invalid: {violation}"),
                    &Verdict { valid: false, value: None, violation: Some(violation) },
                )?;
                Ok(Exit::CheckFailed)
            }
        }
    }
}
