//! `guardlab reduce`.

use std::path::PathBuf;

use clap::Args;
use serde_json::json;

use super::clock::TimeLimit;
use super::options::{self, Planarity};
use super::outcome::{Console, Exit, Failure};
use super::parameters::Parameters;
use crate::figure::Figure;
use crate::format::{Instance, file};
use crate::lab::Document;
use crate::reduction::{Layout, Reduction};

/// Build the polygon of a planar formula
#[derive(Args)]
#[command(
    after_help = "Example: guardlab reduce formula.cnf --to dispersive-thin-4 -o polygon.json"
)]
pub(super) struct Reduce {
    /// The formula, in DIMACS
    formula: PathBuf,
    /// A reduction's name, or a folder of gadgets
    #[arg(long, value_name = "REDUCTION")]
    to: String,
    #[command(flatten)]
    parameters: Parameters,
    /// How the gadgets are arranged
    #[arg(long, value_enum, default_value_t)]
    layout: Layout,
    #[command(flatten)]
    limit: TimeLimit,
    #[command(flatten)]
    planarity: Planarity,
    /// The instance, in any format of `convert`, or its figure (.svg, .pdf, .png, .tex)
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
}

impl Reduce {
    pub fn run(self, console: Console) -> Result<Exit, Failure> {
        let reduction =
            Reduction::with_layout(self.parameters.kit(&self.to, self.limit)?, self.layout)?;
        let deadline = self.limit.start();
        let construction = reduction
            .reduce_until(&self.planarity.read(&self.formula)?, deadline)
            .map_err(|fault| Failure::of_assembly(&self.to, &fault))?;
        let is_drawn = Figure::is_named_by(&self.output) && !Instance::is_named_by(&self.output);
        let mut instance = if is_drawn {
            Instance::with_logic(&construction)
        } else {
            Instance::from(&construction)
        };
        instance.name = options::stem(&self.formula);
        let gadgets = instance.parts.len();
        let vertices = instance.polygon.vertex_count();
        let holes = instance.polygon.holes().len();
        options::write(&Document::Instance(instance), &self.output)?;
        if !file::is_standard(&self.output) {
            let file = self.output.to_string_lossy();
            console.print(
                format_args!("{file}: {gadgets} gadgets, {vertices} vertices; {}", construction.question()),
                &json!({"file": file, "reduction": self.to, "gadgets": gadgets, "vertices": vertices, "holes": holes}),
            )?;
        }
        Ok(Exit::Done)
    }
}
