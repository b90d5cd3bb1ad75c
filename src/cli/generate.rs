//! `guardlab generate`.

use std::path::PathBuf;

use clap::Args;
use serde_json::json;

use super::outcome::{Console, Exit, Failure};
use crate::format::file;
use crate::generate::{GenerateError, Request};
use crate::lab::Document;

/// Make an instance of a stated class and size from a seed
#[derive(Args)]
pub(super) struct Generate {
    #[command(subcommand)]
    request: Request,
    /// The seed
    #[arg(long, global = true, value_name = "S", default_value_t = 0, display_order = 90)]
    seed: u64,
    /// The instance, in any format of `convert`, or its figure (.svg, .pdf, .png, .tex)
    #[arg(
        short,
        long,
        global = true,
        value_name = "FILE",
        default_value = "-",
        display_order = 90
    )]
    output: PathBuf,
}

pub(super) fn failure(error: GenerateError) -> Failure {
    match error {
        GenerateError::Parameters(cause) => Failure::bad_input(cause),
        GenerateError::Defect(_) => Failure::check_failed(error),
    }
}

impl Generate {
    pub fn run(self, console: Console) -> Result<Exit, Failure> {
        super::options::write(
            &Document::generate(&self.request, self.seed).map_err(failure)?,
            &self.output,
        )?;
        if !file::is_standard(&self.output) {
            let file = self.output.to_string_lossy();
            let source = self.request.command(self.seed);
            console.print(
                format_args!("{file}: {source}"),
                &json!({"file": file, "source": source}),
            )?;
        }
        Ok(Exit::Done)
    }
}
