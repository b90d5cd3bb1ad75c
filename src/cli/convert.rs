//! `guardlab convert`.

use std::path::PathBuf;

use clap::Args;

use super::options::{self, Reading};
use super::outcome::{Exit, Failure};

/// Write an instance in another format
#[derive(Args)]
#[command(after_help = "Example: guardlab convert office.graphml.xz -o office.json")]
pub(super) struct Convert {
    /// The instance
    file: PathBuf,
    /// The new file: .json, .graphml, .pol, .line, .wkt, .ipe, .map or a grid in .txt, perhaps with .xz
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    #[command(flatten)]
    reading: Reading,
}

impl Convert {
    pub fn run(self) -> Result<Exit, Failure> {
        options::write(&self.reading.specimen(&self.file)?, &self.output)?;
        Ok(Exit::Done)
    }
}
