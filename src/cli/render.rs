//! `guardlab render`.

use std::path::PathBuf;

use clap::Args;

use super::options::Reading;
use super::outcome::{Exit, Failure};
use crate::figure::Figure;
use crate::format::FileError;
use crate::format::solution::Solution;

/// Draw an instance, with its gadgets and a solution's guards
#[derive(Args)]
#[command(after_help = "Example: guardlab render office.json --solution guards.json -o office.svg")]
pub(super) struct Render {
    /// The instance
    file: PathBuf,
    /// Show these guards, with the closest pair or with their regions and witnesses
    #[arg(long, value_name = "FILE")]
    solution: Option<PathBuf>,
    /// The figure: .svg, or TikZ in .tex
    #[arg(short, long, value_name = "FIGURE")]
    output: PathBuf,
    #[command(flatten)]
    reading: Reading,
}

impl Render {
    pub fn run(self) -> Result<Exit, Failure> {
        let instance = self.reading.instance(&self.file)?;
        let mut figure = Figure::new(&instance.polygon).with_parts(&instance.parts);
        if let Some(path) = &self.solution {
            let solution = Solution::read(path, instance.question.as_ref())?;
            figure =
                figure.with_solution(&solution).map_err(|fault| FileError::new(path, fault))?;
        }
        figure.write(&self.output)?;
        Ok(Exit::Done)
    }
}
