//! `guardlab gadget show`.

use std::path::{Path, PathBuf};

use clap::Args;
use serde_json::json;

use super::Named;
use crate::cli::clock::TimeLimit;
use crate::cli::drawing::Drawing;
use crate::cli::outcome::{Console, Exit, Failure};
use crate::cli::parameters::Parameters;
use crate::figure::{Figure, Subject};
use crate::format::file;
use crate::gadget::PortSet;

/// A larger table of costs is left out of the JSON.
const MAX_COSTS: usize = 10_000;

/// Print a gadget's drawing and its table
#[derive(Args)]
#[command(
    after_help = "Example: guardlab gadget show dispersive-thin-4/split --supplied bc -o split.svg"
)]
pub(in crate::cli) struct Show {
    /// A name from `gadget list`, or a gadget file; with -o, also a whole kit
    name: String,
    #[command(flatten)]
    parameters: Parameters,
    #[command(flatten)]
    limit: TimeLimit,
    /// Also draw it: .svg, .pdf, .png, .ipe, or TikZ in .tex
    #[arg(short, long, value_name = "FIGURE")]
    output: Option<PathBuf>,
    /// The ports that are supplied in the figure, such as `ac` [default: the guards for true and for false]
    #[arg(long, value_name = "PORTS", requires = "output")]
    supplied: Option<String>,
    /// Draw a panel for each state of the ports
    #[arg(long, requires = "output", conflicts_with = "supplied")]
    states: bool,
    #[command(flatten)]
    drawing: Drawing,
}

impl Show {
    fn draw(&self, panels: &[Figure], path: &Path) -> Result<(), Failure> {
        self.drawing
            .write(&panels.iter().map(|panel| panel as &dyn Subject).collect::<Vec<_>>(), path)
    }

    pub fn run(self, console: Console) -> Result<Exit, Failure> {
        let kit = match (super::find(&self.name, &self.parameters, self.limit)?, &self.output) {
            (Named::Single(kit), _) => kit,
            (Named::Whole(kit), Some(path))
                if !self.states && self.supplied.as_deref().is_none_or(str::is_empty) =>
            {
                self.draw(&kit.gadgets().map(Figure::of_gadget).collect::<Vec<_>>(), path)?;
                return Ok(Exit::Done);
            }
            _ => {
                return Err(Failure::bad_input(format!(
                    "`{}` is a whole kit; name one of its gadgets, or draw them all with -o",
                    self.name
                )));
            }
        };
        let gadget = &kit.gadgets[0];
        if let Some(path) = &self.output {
            let supplied = self
                .supplied
                .as_deref()
                .map(|names| PortSet::named(names, &gadget.ports()))
                .transpose();
            let supplied = supplied
                .map_err(|name| Failure::bad_input(format!("{} has no port {name}", self.name)))?;
            let panels = match supplied {
                _ if self.states => Figure::of_states(gadget).collect(),
                Some(bits) => vec![Figure::of_state(gadget, bits)],
                None => vec![Figure::of_gadget(gadget)],
            };
            self.draw(&panels, path)?;
            if file::is_standard(path) {
                return Ok(Exit::Done);
            }
        }
        let row = |state| json!({"supplied": gadget.names(state), "feasible": gadget.table.guards(state).is_some()});
        let table: Vec<_> = PortSet::all(gadget.shape.ports.len()).map(row).collect();
        let costs = gadget.costs(if console.json { MAX_COSTS } else { 0 }).into_iter();
        let costs: Vec<_> =
            costs.map(|(reach, cost)| json!({"reach": reach, "cost": cost})).collect();
        console.print(
            gadget,
            &json!({"gadget": self.name, "contract": gadget.promises.contract.to_string(), "table": table, "costs": costs, "source": gadget.source, "shape": gadget.shape_credit()}),
        )?;
        Ok(Exit::Done)
    }
}
