//! `guardlab enumerate`.

use std::path::Path;

use clap::Args;
use serde_json::json;

use super::generate::failure;
use super::outcome::{self, Console, Exit, Failure};
use crate::format::{Instance, grid};
use crate::generate::{Enumeration, Equivalence, PolyominoClass};

/// The output is written in pieces of about this many bytes.
const BUFFER: usize = 1 << 14;

/// List every polyomino of a size: as grids, each followed by a blank line, or as JSON instances
#[derive(Args)]
#[command(
    after_help = "Example: guardlab enumerate --cells 10 --symmetry free --class simple --count"
)]
pub(super) struct Enumerate {
    /// The number of cells
    #[arg(long, value_name = "N")]
    cells: u32,
    /// When two polyominoes are the same
    #[arg(long, default_value = "fixed")]
    symmetry: Equivalence,
    /// The classes to which they belong
    #[arg(long, value_delimiter = ',', default_value = "any")]
    class: Vec<PolyominoClass>,
    /// Only print how many there are
    #[arg(long)]
    count: bool,
}

impl Enumerate {
    pub fn run(self, console: Console) -> Result<Exit, Failure> {
        let polyominoes =
            Enumeration::new(self.cells, self.symmetry, &self.class).map_err(failure)?;
        if self.count {
            let count = polyominoes.count();
            return console
                .print(count, &json!({"cells": self.cells, "count": count}))
                .map(|()| Exit::Done);
        }
        let mut text = String::new();
        for polyomino in polyominoes {
            let polyomino = polyomino.map_err(failure)?;
            text += &if console.json {
                Instance::from(polyomino.to_polygon()).text_for(Path::new("-"))?
            } else {
                grid::write(&polyomino)? + "\n"
            };
            if text.len() > BUFFER {
                outcome::print(&std::mem::take(&mut text))?;
            }
        }
        outcome::print(&text).map(|()| Exit::Done)
    }
}
