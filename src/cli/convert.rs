//! `guardlab convert`.

use std::path::PathBuf;

use clap::Args;

use super::options;
use super::outcome::{Exit, Failure};
use super::reading::Reading;
use crate::format::file;
use crate::lab::Document;

/// Write an instance in another format
#[derive(Args)]
#[command(after_help = "Example: guardlab convert office.graphml.xz -o office.json")]
pub(super) struct Convert {
    /// The instance
    file: PathBuf,
    /// The new file: .json, .geojson, .graphml, .pol, .line, .wkt, .ipe, .map or a grid in .txt, perhaps with
    /// .xz, .gz or .bz2
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    #[command(flatten)]
    reading: Reading,
}

impl Convert {
    pub fn run(self) -> Result<Exit, Failure> {
        let mut document = self.reading.documents(&self.file)?.into_only(&self.file)?;
        // CG:SHOP's reader refuses an empty name. JSON that is only printed stays as it is stored.
        let is_echo = file::is_standard(&self.output)
            && file::extension(&self.file).as_deref() == Some("json");
        if let Document::Instance(instance) = &mut document
            && instance.name.is_empty()
            && !is_echo
        {
            let stem = file::stem(&self.file).or_else(|| file::stem(&self.output));
            instance.name = stem.unwrap_or_else(|| options::stem(&self.file));
        }
        options::write(&document, &self.output)?;
        Ok(Exit::Done)
    }
}
