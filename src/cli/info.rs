//! `guardlab info`.

use std::path::{Path, PathBuf};

use clap::Args;
use serde::Serialize;

use super::outcome::{self, Console, Exit, Failure};
use super::reading::Reading;
use crate::lab::{self, Labelled, Statistics};

/// Print the size and the classes of instances or formulas
#[derive(Args)]
#[command(after_help = "Example: guardlab info office.graphml.xz")]
pub(super) struct Info {
    /// The instances or formulas
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Serialize)]
struct Line<'a> {
    file: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    instance: Option<usize>,
    #[serde(flatten)]
    statistics: &'a Statistics,
}

impl Info {
    pub fn run(self, console: Console) -> Result<Exit, Failure> {
        let line = |path: &Path, Labelled { label, number, document }| {
            let statistics = &document?.statistics();
            let object = Line { file: &path.to_string_lossy(), instance: number, statistics };
            console.format(format_args!("{}: {statistics}", label.display()), &object)
        };
        let describe = |path: &PathBuf| match self.reading.documents(path) {
            Ok(documents) => documents.all.into_iter().map(|each| line(path, each)).collect(),
            Err(error) => vec![Err(error.into())],
        };
        let mut worst = Exit::Done;
        lab::in_order(self.files.iter(), describe, |lines| {
            lines.into_iter().try_for_each(|line| match line {
                Ok(line) => outcome::print(&line),
                Err(failure) => {
                    worst = worst.max(failure.report());
                    Ok(())
                }
            })
        })?;
        Ok(worst)
    }
}
