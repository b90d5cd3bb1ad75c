//! `guardlab convert`.

use std::path::PathBuf;

use clap::Args;

use super::options::Reading;
use super::outcome::{Exit, Failure};
use crate::lab::Specimen;

/// Write an instance in another format
#[derive(Args)]
#[command(after_help = "Example: guardlab convert office.graphml.xz -o office.json")]
pub(super) struct Convert {
    /// The instance
    file: PathBuf,
    /// The new file: .json, .pol, or a grid in .txt
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    #[command(flatten)]
    reading: Reading,
}

impl Convert {
    pub fn run(self) -> Result<Exit, Failure> {
        Specimen::Instance(self.reading.instance(&self.file)?).write(&self.output)?;
        Ok(Exit::Done)
    }
}
