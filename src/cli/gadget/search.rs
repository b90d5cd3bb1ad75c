//! `guardlab gadget search`.

use std::path::PathBuf;

use clap::Args;

use super::{RuleChoice, start};
use crate::cli::clock::TimeLimit;
use crate::cli::outcome::{Console, Exit, Failure, note};
use crate::format::file;
use crate::geometry::Direction;
use crate::lab::{self, SearchError, ShapeClass, Wanted};

/// Find a small gadget for a contract, or a whole kit
#[derive(Args)]
#[command(after_help = "\
Without a time limit, the search goes on until it succeeds. If --smallest proves that there is no gadget
up to --max-cells, the exit status is 1.

Example: guardlab gadget search --rule knights.toml -o my-kit --time-limit 60
Example: guardlab gadget search --rule rooks --contract 'a or b or c' --smallest -o clause.toml
Example: guardlab gadget search --dispersion 5 --contract 'a or b' --directions west,north -o bend.toml")]
pub(in crate::cli) struct Search {
    #[command(flatten)]
    rule: RuleChoice,
    /// When it must be feasible; its letters are the ports [default: search a whole kit]
    #[arg(long)]
    contract: Option<String>,
    /// The class of the shapes [default: thin, and polyomino where a wire is needed]
    #[arg(long)]
    class: Option<ShapeClass>,
    /// Where the ports point, in the order of their names [default: anywhere]
    #[arg(long, value_delimiter = ',', value_name = "LIST", requires = "contract")]
    directions: Vec<Direction>,
    /// For k hops and wires, the ports at which a literal arrives [default: those of a clause of three, or a]
    #[arg(long, value_name = "PORTS", requires = "contract")]
    inputs: Option<String>,
    /// Also demand exactly this many guard sets, with all ports supplied
    #[arg(long, value_name = "N", requires = "contract")]
    guard_sets: Option<u8>,
    /// Also demand that no guard set has a larger dispersion
    #[arg(long, requires = "contract")]
    tight: bool,
    /// Try all shapes in the order of their size, which proves that none of the class is smaller
    #[arg(long)]
    smallest: bool,
    /// End that at this many cells
    #[arg(long, value_name = "N", requires = "smallest", default_value_t = 60, value_parser = clap::value_parser!(u32).range(1..=60))]
    max_cells: u32,
    /// The wire that joins the gadgets [default for a kit: straight corridors, or else search one]
    #[arg(long, value_name = "FILE")]
    wire: Option<PathBuf>,
    /// The seed
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    limit: TimeLimit,
    /// The gadget file, or the folder of a kit
    #[arg(short, long, value_name = "PATH", default_value = "-")]
    output: PathBuf,
}

impl Search {
    pub fn run(self, console: Console) -> Result<Exit, Failure> {
        if self.contract.is_none() && file::is_standard(&self.output) {
            return Err(Failure::bad_input("a whole kit needs a folder: give -o DIR"));
        }
        let search = lab::Search {
            dispersion: self.rule.dispersion.clone(),
            class: self.class,
            seed: self.seed,
            smallest: self.smallest.then_some(self.max_cells),
            wire: self.wire.as_deref().map(file::read).transpose()?,
            ..lab::Search::new(self.rule.load()?)
        };
        let deadline = self.limit.start();
        let verb = match (self.smallest, &self.contract) {
            (false, _) => "found",
            (true, Some(_)) => "found, and none of its class has fewer cells",
            (true, None) => "found, the smallest of its class that goes with the gadgets before it",
        };
        let found = match self.contract {
            Some(contract) => {
                let guard_sets = self.guard_sets.map(usize::from);
                let wanted = Wanted {
                    contract,
                    directions: self.directions,
                    inputs: self.inputs,
                    guard_sets,
                    is_tight: self.tight,
                };
                search.gadget(&wanted, deadline).map(|text| vec![(self.output, text)])
            }
            None => search.kit(deadline).map(|files| {
                files
                    .into_iter()
                    .map(|(name, text)| (self.output.join(format!("{name}.toml")), text))
                    .collect()
            }),
        };
        let verb_for =
            |text: &String| if search.wire.as_ref() == Some(text) { "copied" } else { verb };
        match found {
            Ok(files) => files
                .iter()
                .try_for_each(|(path, text)| start::write(path, text, verb_for(text), console))
                .map(|()| Exit::Done),
            Err(error @ SearchError::Request(_)) => Err(error.into()),
            Err(error) => {
                note(&error);
                Ok(if let SearchError::Impossible(..) = error {
                    Exit::CheckFailed
                } else {
                    Exit::OutOfTime
                })
            }
        }
    }
}
