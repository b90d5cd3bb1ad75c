//! The arguments that name a problem, and those that say what is asked of it.

use std::path::Path;

use clap::Args;

use super::outcome::Failure;
use super::unused;
use crate::guarding::khop::Hops;
use crate::guarding::{self, Goal, Problem, Value};

/// The end of a help text that lists the problems.
pub(super) fn bundled() -> String {
    format!("Bundled problems: {}", Problem::bundled_names().join(", "))
}

/// A bundled problem or a rule's file, with the range of `-k`.
pub(super) fn load(name: &Path, k: Option<Hops>) -> Result<Problem, Failure> {
    let problem = Problem::load(name)?;
    report_idle_range(&problem, k);
    Ok(k.and_then(|k| problem.clone().with_range(k).ok()).unwrap_or(problem))
}

pub(super) fn report_idle_range(problem: &Problem, k: Option<Hops>) {
    if k.is_some_and(|k| problem.clone().with_range(k).is_err()) {
        unused::no_effect("-k", format_args!("on {} guards", problem.name()));
    }
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Objective {
    /// The largest dispersion
    Dispersion,
    /// The fewest guards, alone or with --at-least
    #[value(alias = "guards", alias = "min-guards")]
    Fewest,
}

#[derive(Args)]
pub(super) struct Asking {
    /// The steps that a guard sees: hops, or steps along a ray
    #[arg(short)]
    pub k: Option<Hops>,
    /// Only decide whether this many guards are enough
    #[arg(long, value_name = "B")]
    at_most: Option<usize>,
    /// Only decide whether this dispersion (4, 2.1, 21/10 or inf), or this number of guards, can be reached
    #[arg(long, value_name = "L")]
    at_least: Option<Value>,
    /// What to optimise under a rule of dispersion [default: dispersion]
    #[arg(long)]
    objective: Option<Objective>,
}

impl Asking {
    pub fn goal(&self, problem: &Problem) -> Result<Goal, Failure> {
        let own = problem.objective();
        if self.objective == Some(Objective::Dispersion) && own != guarding::Objective::Dispersion {
            return Err(Failure::bad_input(
                "--objective dispersion needs a rule with `objective = \"dispersion\"`",
            ));
        }
        let fewest =
            self.objective == Some(Objective::Fewest) && own != guarding::Objective::Fewest;
        Ok(Goal { at_most: self.at_most, at_least: self.at_least.clone(), fewest })
    }
}
