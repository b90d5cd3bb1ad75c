//! `guardlab export`.

use std::path::PathBuf;

use clap::{Args, Subcommand};

use super::options::{self, Objective, Reading};
use super::outcome::{Exit, Failure};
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
    #[command(flatten)]
    reading: Reading,
}

impl Export {
    pub fn run(self) -> Result<Exit, Failure> {
        let (Self::Dispersive { files, .. } | Self::Khop { files, .. }) = &self;
        let Files { file, output, reading } = files;
        let model = match &self {
            Self::Dispersive { at_least, objective, .. } => {
                let polygon = options::orthogonal(reading.instance(file)?.polygon, file)?;
                match (at_least, *objective == Objective::Fewest) {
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
        model.map_err(|fault| fault.in_file(file))?.write(output)?;
        Ok(Exit::Done)
    }
}
