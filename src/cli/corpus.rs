//! `guardlab corpus`.

use std::path::PathBuf;

use clap::Args;
use serde_json::json;

use super::cluster::{self, Sharding};
use super::drawing::Reporting;
use super::options;
use super::outcome::{self, Console, Exit, Failure, counted};
use crate::figure::Report;
use crate::format::ledger::{self, Output};
use crate::lab::{CorpusError, Recipe, Shard};

/// Build the instances of a recipe, with a manifest; run it again to resume
#[derive(Args)]
#[command(after_help = format!("\
Bundled recipes: {}

Example: guardlab corpus offices -o corpus --report corpus.html
Example: guardlab corpus offices -o corpus --slurm 8 | sbatch", Recipe::bundled_names().join(", ")))]
pub(super) struct Corpus {
    /// A TOML file, or the name of a bundled recipe
    recipe: PathBuf,
    /// The folder of the corpus
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
    #[command(flatten)]
    sharding: Sharding,
    /// Build nothing; compare the files with the manifest
    #[arg(long, conflicts_with_all = ["slurm", "merge", "reports"])]
    check: bool,
    #[command(flatten)]
    reporting: Reporting,
}

fn failure(error: CorpusError) -> Failure {
    if let CorpusError::Defect(..) = error {
        Failure::check_failed(error)
    } else {
        Failure::bad_input(error)
    }
}

impl Corpus {
    pub fn run(self, console: Console) -> Result<Exit, Failure> {
        let recipe = Recipe::read(&self.recipe)?;
        let shard = self.sharding.shard.unwrap_or(Shard::ALL);
        options::warn(&self.recipe, &recipe.warnings);
        if self.reporting.is_wanted() {
            // A report must not take the name of an instance's figure.
            let mut rivals = recipe.files(&self.output).filter(|path| Report::is_named_by(path));
            rivals.try_for_each(|path| ledger::reserve(&path, Output::File))?;
        }
        if let Some(shards) = self.sharding.slurm {
            return cluster::print_job("corpus", shards, &[]);
        } else if self.check {
            return self.audit(&recipe, shard, console);
        }
        let tally = if let Some(shards) = self.sharding.merge {
            let missing = recipe.missing_shards(&self.output, shards)?;
            if !missing.is_empty() {
                return Err(cluster::missing(&missing, shards));
            }
            recipe.build(&self.output, Shard::ALL, || {})
        } else {
            let progress = outcome::progress(recipe.size(shard));
            recipe.build(&self.output, shard, || progress.inc(1))
        };
        let tally = tally.map_err(failure)?;
        let state = match (tally.missing, tally.open) {
            (0, 0) => "complete".to_owned(),
            (0, open) => format!("complete, with {open} unsolved at the time limit"),
            (missing, _) => format!("the manifest waits for {missing} more from other shards"),
        };
        let words =
            format!("{}: made {}, kept {}; {state}", self.output.display(), tally.made, tally.kept);
        console.print(&words, &tally)?;
        if self.reporting.is_wanted() {
            let mut report = recipe.report(&self.output, &tally).map_err(failure)?;
            report.summary.splice(0..0, [format!("Recipe: {}", self.recipe.display()), words]);
            self.reporting.write(&report)?;
        }
        Ok(if tally.open == 0 { Exit::Done } else { Exit::OutOfTime })
    }

    fn audit(&self, recipe: &Recipe, shard: Shard, console: Console) -> Result<Exit, Failure> {
        let size = recipe.size(shard);
        let progress = outcome::progress(size);
        let faults = recipe.audit(&self.output, shard, || progress.inc(1))?;
        drop(progress);
        let words = if faults.is_empty() {
            format!("{}: {} as recorded", self.output.display(), counted(size, "instance"))
        } else {
            faults.join("\n")
        };
        console.print(
            words,
            &json!({"instances": size, "intact": faults.is_empty(), "faults": faults}),
        )?;
        Ok(if faults.is_empty() { Exit::Done } else { Exit::CheckFailed })
    }
}
