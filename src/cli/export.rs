//! `guardlab export`.

use std::path::PathBuf;

use clap::Args;

use super::outcome::{self, Exit, Failure};
use super::problem::{self, Asking};
use super::reading::Reading;
use crate::deadline::Deadline;
use crate::lab;

/// Write a rule's model for an outside solver
#[derive(Args)]
#[command(after_help = "\
Example: guardlab export dispersive office.json --at-least 4 -o office.cnf
Example: guardlab export khop city.map -k 2 -o city.gr")]
pub(super) struct Export {
    /// A bundled rule, or a rule's .toml file
    #[arg(value_name = "RULE")]
    rule: PathBuf,
    /// The instance
    file: PathBuf,
    #[command(flatten)]
    asking: Asking,
    /// For dispersion, maximise the rank of the distance, which keeps the coefficients small
    #[arg(long, conflicts_with_all = ["at_least", "at_most", "objective"])]
    ranks: bool,
    /// The model: DIMACS in .cnf, .wcnf, .lp, MiniZinc in .mzn, or for dominating sets PACE's .gr
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// The format of a .wcnf
    #[arg(long, value_name = "FORMAT", default_value = "classic")]
    wcnf: lab::WcnfFormat,
    #[command(flatten)]
    reading: Reading,
}

impl Export {
    pub fn run(self) -> Result<Exit, Failure> {
        let problem = problem::load(&self.rule, self.asking.k)?;
        let Some(rule) = problem.rule() else {
            return Err(Failure::bad_input("contiguous guarding has no finite model to export"));
        };
        let goal = self.asking.goal(&problem)?;
        problem.admit(&goal.clone().into())?;
        let (gallery, _) = self.reading.only(&self.file)?.into_gallery(&problem)?;
        let model = if self.ranks {
            lab::Export::ranked(rule, &gallery, Deadline::NEVER)
        } else {
            lab::Export::new(rule, &gallery, &goal, Deadline::NEVER)
        };
        let model = model.map_err(|error| Failure::of_solve(&self.file, &error))?;
        model.write(&self.output, self.wcnf)?;
        if let Some(big_m) = model.risky_big_m(&self.output) {
            let remedy =
                if self.ranks { "--at-least needs none" } else { "--ranks keeps it small" };
            outcome::warn(format_args!(
                "the big M is {big_m}, so a MIP solver's tolerance can make its optimum wrong; {remedy}"
            ));
        }
        Ok(Exit::Done)
    }
}
