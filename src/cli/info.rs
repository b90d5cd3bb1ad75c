//! `guardlab info`.

use std::path::PathBuf;

use clap::Args;
use serde::Serialize;

use super::options::Reading;
use super::outcome::{self, Console, Exit, Failure};
use crate::lab::{self, Statistics};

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
    #[serde(flatten)]
    statistics: &'a Statistics,
}

impl Info {
    pub fn run(self, console: Console) -> Result<Exit, Failure> {
        let describe = |path: &PathBuf| {
            let (file, statistics) =
                (&*path.to_string_lossy(), &self.reading.specimen(path)?.statistics());
            console.format(format_args!("{file}: {statistics}"), &Line { file, statistics })
        };
        let mut worst = Exit::Done;
        lab::in_order(self.files.iter(), describe, |line| match line {
            Ok(line) => outcome::print(&line),
            Err(failure) => {
                worst = worst.max(failure.report());
                Ok(())
            }
        })?;
        Ok(worst)
    }
}
