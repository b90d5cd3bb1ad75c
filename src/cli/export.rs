//! `guardlab export`.

use std::path::PathBuf;

use clap::{Args, Subcommand};

use super::options::{self, Objective};
use super::outcome::{Exit, Failure, note};
use super::reading::Reading;
use crate::geometry::Number;
use crate::guarding::dispersive::Dispersion;
use crate::guarding::khop::Hops;
use crate::lab;

/// Write a problem's model for an outside solver
#[derive(Subcommand)]
pub(super) enum Export {
    /// Write the model of dispersive guarding
    #[command(
        after_help = "Example: guardlab export dispersive office.json --at-least 4 -o office.cnf"
    )]
    Dispersive {
        /// Ask only for guards of this dispersion
        #[arg(long, value_name = "L")]
        at_least: Option<Dispersion>,
        /// What to optimise
        #[arg(long, default_value = "dispersion")]
        objective: Objective,
        /// Maximise the rank of the distance, which keeps the coefficients small
        #[arg(long, conflicts_with_all = ["at_least", "objective"])]
        ranks: bool,
        #[command(flatten)]
        files: Files,
    },
    /// Write the model of k-hop guarding, or its graph for a solver of dominating sets
    #[command(after_help = "Example: guardlab export khop city.map -k 2 -o city.gr")]
    Khop {
        /// The steps that a guard sees
        #[arg(short)]
        k: Hops,
        /// Ask only whether this many guards are enough
        #[arg(long, value_name = "B")]
        at_most: Option<usize>,
        #[command(flatten)]
        files: Files,
    },
}

#[derive(Args)]
pub(super) struct Files {
    /// The instance
    file: PathBuf,
    /// The model: DIMACS in .cnf, .wcnf, .lp, MiniZinc in .mzn, or for k hops PACE's .gr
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
        let (Self::Dispersive { files, .. } | Self::Khop { files, .. }) = &self;
        let Files { file, output, wcnf, reading } = files;
        let model = match &self {
            Self::Dispersive { at_least, objective, ranks, .. } => {
                let polygon = options::orthogonal(reading.instance(file)?.polygon, file)?;
                match (at_least, *objective == Objective::Fewest) {
                    _ if *ranks => lab::Export::ranked_dispersion(&polygon),
                    (None, false) => lab::Export::dispersion(&polygon),
                    (at_least, is_fewest) => lab::Export::at_dispersion(
                        &polygon,
                        at_least.as_ref().unwrap_or(&Number::ZERO.into()),
                        is_fewest,
                    ),
                }
            }
            Self::Khop { k, at_most, .. } => {
                lab::Export::khop(&reading.polyomino(file)?.0, *k, *at_most)
            }
        };
        let model = model.map_err(|fault| fault.in_file(file))?;
        model.write(output, *wcnf)?;
        if let Some(big_m) = model.risky_big_m(output) {
            let is_ranked = matches!(self, Self::Dispersive { ranks: true, .. });
            let remedy = if is_ranked { "--at-least needs none" } else { "--ranks keeps it small" };
            note(format_args!(
                "warning: the big M is {big_m}, so a MIP solver's tolerance can make its optimum wrong; {remedy}"
            ));
        }
        Ok(Exit::Done)
    }
}
