//! `guardlab gadget search`.

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use serde_json::json;

use crate::cli::clock::TimeLimit;
use crate::cli::options;
use crate::cli::outcome::{Console, Exit, Failure, note};
use crate::format::file;
use crate::gadget::{Contract, Gadget, Kit, MAX_PORTS, Promises, Rule};
use crate::geometry::Direction::{self, East, North, West};
use crate::geometry::Number;
use crate::lab::{self, ShapeClass};
use crate::reduction;

/// What a reduction needs: names, contracts and directions.
const KIT: [(&str, &str, &[Direction]); 4] = [
    ("bend", "a or b", &[West, North]),
    ("straight", "a or b", &[West, East]),
    ("clause", "a or b or c", &[]),
    ("split", "a or (b and c)", &[]),
];

/// Find a small gadget for a contract, or a whole kit
#[derive(Args)]
#[command(after_help = "\
Without a time limit, the search goes on until it succeeds.

Example: guardlab gadget search --dispersion 5 --contract 'a or b' --directions west,north -o bend.toml
Example: guardlab gadget search --dispersion 5 --class thin -o my-kit")]
pub(in crate::cli) struct Search {
    /// The dispersion
    #[arg(long, value_name = "L", value_parser = options::positive)]
    dispersion: Number,
    /// When it must be feasible; its letters are the ports [default: search a whole kit]
    #[arg(long)]
    contract: Option<String>,
    /// The class of the shapes
    #[arg(long, default_value = "thin")]
    class: ShapeClass,
    /// Where the ports point, in the order of their names [default: anywhere]
    #[arg(long, value_delimiter = ',', value_name = "LIST", requires = "contract")]
    directions: Vec<Direction>,
    /// Also demand exactly this many guard sets, with all ports supplied
    #[arg(long, value_name = "N", requires = "contract")]
    guard_sets: Option<u8>,
    /// Also demand that no guard set has a larger dispersion
    #[arg(long, requires = "contract")]
    tight: bool,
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
        let wanted: Vec<(PathBuf, &str, &[Direction])> = match &self.contract {
            Some(contract) => vec![(self.output.clone(), contract, &self.directions)],
            None if file::is_standard(&self.output) => {
                return Err(Failure::bad_input("a whole kit needs a folder: give -o DIR"));
            }
            None => KIT
                .map(|(name, contract, ways)| {
                    (self.output.join(format!("{name}.toml")), contract, ways)
                })
                .to_vec(),
        };
        let (deadline, mut found) = (self.limit.start(), Vec::<String>::new());
        for (path, contract, directions) in wanted {
            let accepts = |gadget: &Gadget| self.contract.is_some() || fits_kit(gadget, &found);
            let Ok(mut gadget) = self.search(contract, directions)?.run(accepts, deadline) else {
                note(format_args!("found no gadget for `{contract}` within the time limit"));
                return Ok(Exit::OutOfTime);
            };
            let class = self.class.to_possible_value().unwrap_or_default();
            gadget.source = format!(
                "found by guardlab gadget search --class {} --seed {}",
                class.get_name(),
                self.seed
            );
            let text = gadget
                .to_toml()
                .ok_or_else(|| Failure::check_failed("the gadget that was found has no drawing"))?;
            write(&path, &text, console)?;
            found.push(text);
        }
        Ok(Exit::Done)
    }

    fn search(&self, contract: &str, directions: &[Direction]) -> Result<lab::Search, Failure> {
        let is_named = |name: &char| {
            contract
                .split(|mark: char| !mark.is_alphanumeric())
                .any(|word| word.chars().eq([*name]))
        };
        let names: Vec<char> = ('a'..='z').filter(is_named).collect();
        if names.len() > MAX_PORTS || ![0, names.len()].contains(&directions.len()) {
            return Err(Failure::bad_input(format!(
                "a gadget has at most {MAX_PORTS} ports, and --directions one entry for each"
            )));
        }
        let promises = Promises {
            rule: Rule::Dispersive { dispersion: self.dispersion.clone(), is_tight: self.tight },
            contract: Contract::parse(contract, &names)
                .map_err(|cause| Failure::bad_input(format!("contract: {cause}")))?,
            classes: self.class.classes(),
            guard_sets: self.guard_sets.map(usize::from),
        };
        let ports = names
            .into_iter()
            .enumerate()
            .map(|(at, name)| (name, directions.get(at).copied()))
            .collect();
        Ok(lab::Search { class: self.class, promises, ports, seed: self.seed })
    }
}

/// Whether the connectors that were found before a gadget can lead its ports apart.
fn fits_kit(gadget: &Gadget, found: &[String]) -> bool {
    let Some(text) = gadget.to_toml() else { return false };
    let files = found.iter().map(|text| ("found", text.as_str())).chain([("new", text.as_str())]);
    Kit::parse("", files).is_ok_and(|kit| reduction::has_tile(&kit, found.len()))
}

fn write(path: &Path, text: &str, console: Console) -> Result<(), Failure> {
    file::write(path, text.as_bytes())?;
    if file::is_standard(path) {
        return Ok(());
    }
    console
        .print(format_args!("{}: found", path.display()), &json!({"file": path.to_string_lossy()}))
}
