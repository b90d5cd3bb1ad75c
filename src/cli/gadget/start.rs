//! `guardlab gadget copy` and `guardlab gadget import`, which start a kit of one's own.

use std::path::{Path, PathBuf};

use clap::Args;
use serde_json::json;

use super::RuleChoice;
use crate::cli::options;
use crate::cli::outcome::{Console, Exit, Failure};
use crate::cli::reading::Reading;
use crate::format::{FileError, GadgetKeys, file};
use crate::gadget::Kit;

/// Copy a bundled kit into a folder, as the start of your own
#[derive(Args)]
#[command(after_help = "Example: guardlab gadget copy rooks -o my-kit")]
pub(in crate::cli) struct Copy {
    /// The kit
    kit: String,
    /// The folder; no file in it is replaced
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
}

/// Make a gadget file from an Ipe drawing or a grid, with a letter on the first cell of each port
#[derive(Args)]
#[command(
    after_help = "Example: guardlab gadget import clause.ipe --dispersion 5 --contract 'a or b or c' -o clause.toml"
)]
pub(in crate::cli) struct Import {
    /// The drawing
    file: PathBuf,
    #[command(flatten)]
    rule: RuleChoice,
    /// When it must be feasible
    #[arg(long)]
    contract: String,
    /// Its guards, under a rule that counts them [default: the best that the shape allows]
    #[arg(long, value_name = "N", conflicts_with = "dispersion")]
    cost: Option<u32>,
    /// For k hops and wires, the ports at which a literal arrives
    #[arg(long, value_name = "PORTS", default_value = "", hide_default_value = true)]
    inputs: String,
    /// The gadget file
    #[arg(short, long, value_name = "FILE", default_value = "-")]
    output: PathBuf,
    #[command(flatten)]
    reading: Reading,
}

/// Writes a gadget's file, and says so unless it goes to standard output.
pub(super) fn write(path: &Path, text: &str, verb: &str, console: Console) -> Result<(), Failure> {
    file::write(path, text.as_bytes())?;
    if file::is_standard(path) {
        return Ok(());
    }
    console
        .print(format_args!("{}: {verb}", path.display()), &json!({"file": path.to_string_lossy()}))
}

impl Copy {
    pub fn run(self, console: Console) -> Result<Exit, Failure> {
        let kit = Kit::bundled(&self.kit)?;
        let files =
            kit.files().iter().map(|(name, text)| (self.output.join(format!("{name}.toml")), text));
        if let Some((path, _)) = files.clone().find(|(path, _)| path.symlink_metadata().is_ok()) {
            return Err(FileError::new(&path, "it is there already, so nothing was copied").into());
        }
        files
            .into_iter()
            .try_for_each(|(path, text)| write(&path, text, "copied", console))
            .map(|()| Exit::Done)
    }
}

impl Import {
    pub fn run(self, console: Console) -> Result<Exit, Failure> {
        let keys = GadgetKeys {
            dispersion: self.rule.dispersion.clone(),
            cost: self.cost.map(|cost| cost as usize),
            inputs: self.inputs,
            ..GadgetKeys::new(self.rule.load()?, &self.contract)
        };
        let (text, warnings) = keys.import(&self.file, &self.reading.options())?;
        options::warn(&self.file, &warnings);
        write(&self.output, &text, "written", console).map(|()| Exit::Done)
    }
}
