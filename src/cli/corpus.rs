//! `guardlab corpus`.

use std::path::PathBuf;

use clap::Args;
use serde_json::json;

use super::outcome::{self, Console, Exit, Failure, counted};
use crate::lab::{CorpusError, Recipe, Shard};

/// Build the instances of a recipe, with a manifest; run it again to resume
#[derive(Args)]
#[command(after_help = format!("\
Bundled recipes: {}

Example: guardlab corpus offices -o corpus --shard 2/3", Recipe::bundled_names().join(", ")))]
pub(super) struct Corpus {
    /// A TOML file, or the name of a bundled recipe
    recipe: PathBuf,
    /// The folder of the corpus
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
    /// Build only part I of N, counted from 1
    #[arg(long, value_name = "I/N", default_value = "1/1")]
    shard: Shard,
    /// Build nothing; compare the files with the manifest
    #[arg(long)]
    check: bool,
}

impl Corpus {
    pub fn run(self, console: Console) -> Result<Exit, Failure> {
        let recipe = Recipe::read(&self.recipe)?;
        let (folder, size) = (self.output.display(), recipe.size(self.shard));
        let progress = outcome::progress(size);
        if self.check {
            let faults = recipe.audit(&self.output, self.shard, || progress.inc(1))?;
            drop(progress);
            let words = if faults.is_empty() {
                format!("{folder}: {} as recorded", counted(size, "instance"))
            } else {
                faults.join("\n")
            };
            console.print(
                words,
                &json!({"instances": size, "intact": faults.is_empty(), "faults": faults}),
            )?;
            return Ok(if faults.is_empty() { Exit::Done } else { Exit::CheckFailed });
        }
        let tally = recipe.build(&self.output, self.shard, || progress.inc(1)).map_err(
            |error| match error {
                CorpusError::Defect(..) => Failure::check_failed(error),
                _ => Failure::bad_input(error),
            },
        )?;
        drop(progress);
        let state = match (tally.missing, tally.open) {
            (0, 0) => "complete".to_owned(),
            (0, open) => format!("complete, with {open} unsolved at the time limit"),
            (missing, _) => format!("the manifest waits for {missing} more from other shards"),
        };
        console.print(
            format_args!("{folder}: made {}, kept {}; {state}", tally.made, tally.kept),
            &tally,
        )?;
        Ok(if tally.open == 0 { Exit::Done } else { Exit::OutOfTime })
    }
}
