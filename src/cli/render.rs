//! `guardlab render`.

use std::path::PathBuf;

use clap::Args;

use super::options;
use super::outcome::{Exit, Failure};
use crate::figure::Figure;
use crate::format::solution::Solution;
use crate::format::{FileError, Instance};

/// Draw an instance, with its gadgets and a solution's guards
#[derive(Args)]
#[command(after_help = "Example: guardlab render office.json --solution guards.json -o office.svg")]
pub(super) struct Render {
    /// The instance
    file: PathBuf,
    /// Show these guards, and the closest pair with its geodesic
    #[arg(long, value_name = "FILE")]
    solution: Option<PathBuf>,
    /// The figure: .svg, or TikZ in .tex
    #[arg(short, long, value_name = "FIGURE")]
    output: PathBuf,
}

impl Render {
    pub fn run(self) -> Result<Exit, Failure> {
        let instance = Instance::read(&self.file)?;
        let mut figure = Figure::new(&instance.polygon).with_parts(&instance.parts);
        if let Some(path) = &self.solution {
            let polygon = options::orthogonal(instance.polygon.clone(), &self.file)?;
            let guards = Solution::read(path)?
                .vertices(&polygon)
                .map_err(|fault| FileError::new(path, fault))?;
            figure = figure.with_guards(&polygon, &guards);
        }
        figure.write(&self.output)?;
        Ok(Exit::Done)
    }
}
