//! `guardlab shatter`.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use clap::Args;
use serde_json::json;

use super::clock::{self, CHECKING_GRACE, READING_GRACE, TimeLimit};
use super::outcome::{Console, Exit, Failure, counted, note};
use super::reading::Reading;
use crate::deadline::OutOfTime;
use crate::figure::Figure;
use crate::format::file;
use crate::geometry::{Cell, Polyomino};
use crate::guarding::khop::{self, Hops, Shattering};

const LETTERS: &str = "abcdefghijklmnopqrstuvwxyz";

/// Find the VC dimension of k-hop visibility in a polyomino, or test whether cells are shattered
#[derive(Args)]
#[command(
    alias = "vc",
    after_help = "Example: guardlab shatter examples/shattered/simple.txt -k 2 -o shattered.svg"
)]
pub(super) struct Shatter {
    /// The polyomino
    file: PathBuf,
    /// The steps that a cell sees
    #[arg(short)]
    k: Hops,
    /// The cells to test [default: a largest shattered set]
    #[arg(long, value_name = "X,Y", num_args = 1..=LETTERS.len(), value_parser = cell)]
    cells: Vec<Cell>,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    limit: TimeLimit,
    /// Draw the cells and their viewpoints: .svg, .pdf, .png, .ipe, or TikZ in .tex
    #[arg(short, long, value_name = "FIGURE")]
    output: Option<PathBuf>,
}

fn cell(text: &str) -> Result<Cell, &'static str> {
    let cell = text
        .split_once(',')
        .and_then(|(x, y)| Some(Cell { x: x.trim().parse().ok()?, y: y.trim().parse().ok()? }));
    cell.ok_or("expected a cell's lower-left corner, such as 3,4")
}

/// A subset by the letters of its cells.
fn name(subset: &[usize]) -> String {
    if subset.is_empty() {
        "none".to_owned()
    } else {
        subset.iter().filter_map(|&at| LETTERS.get(at..=at)).collect()
    }
}

impl Shatter {
    /// Reads the polyomino and finds the viewpoints. Neither phase can outlast the time limit by much.
    fn find(&self) -> Result<Result<(Polyomino, Shattering), Failure>, OutOfTime> {
        let deadline = self.limit.start();
        let reading = self.reading.clone();
        let k = self.k;
        let path = self.file.clone();
        let polyomino =
            match clock::supervised(deadline, READING_GRACE, move || reading.polyomino(&path))? {
                Ok(read) => read.0,
                Err(error) => return Ok(Err(error.into())),
            };
        let mut cells = self.cells.clone();
        clock::supervised(deadline, CHECKING_GRACE, move || {
            if cells.is_empty() {
                cells = khop::largest_shattered(&polyomino, k, deadline)?;
            }
            let found = Shattering::new(&polyomino, k, &cells);
            Ok(found.map(|found| (polyomino, found)).map_err(Failure::from))
        })?
    }

    pub fn run(self, console: Console) -> Result<Exit, Failure> {
        let Ok(result) = self.find() else {
            note(OutOfTime);
            return Ok(Exit::OutOfTime);
        };
        let (polyomino, found) = result?;
        let cells = found.cells();
        if let Some(path) = &self.output {
            draw(&polyomino, &found, path)?;
            if file::is_standard(path) {
                return Ok(Exit::Done);
            }
        }
        let verdict = if found.is_complete() { "shattered" } else { "not shattered" };
        let mut lines = vec![format!(
            "{}: {verdict}, {} with {}",
            self.file.display(),
            counted(cells.len(), "cell"),
            counted(found.viewpoints().len(), "viewpoint")
        )];
        lines
            .extend(cells.iter().enumerate().map(|(at, cell)| format!("{} = {cell}", name(&[at]))));
        lines.extend(
            found.viewpoints().map(|(subset, cell)| format!("{cell} sees {}", name(subset))),
        );
        let viewpoints: Vec<_> = found
            .viewpoints()
            .map(|(subset, cell)| json!({"x": cell.x, "y": cell.y, "sees": subset}))
            .collect();
        let cells: Vec<_> = cells.iter().map(|cell| json!({"x": cell.x, "y": cell.y})).collect();
        let object = json!({"file": self.file.to_string_lossy(), "k": self.k, "shattered": found.is_complete(), "cells": cells, "viewpoints": viewpoints});
        console.print(lines.join("\n"), &object).map(|()| Exit::Done)
    }
}

/// A viewpoint shows what it sees, and any other of the cells its letter as a capital.
fn draw(polyomino: &Polyomino, found: &Shattering, path: &Path) -> Result<(), Failure> {
    let mut notes: BTreeMap<Cell, String> =
        found.viewpoints().map(|(subset, cell)| (cell, name(subset))).collect();
    for (at, &cell) in found.cells().iter().enumerate() {
        let letter = name(&[at]).to_uppercase();
        notes.entry(cell).and_modify(|seen| *seen = format!("{letter}:{seen}")).or_insert(letter);
    }
    Ok(Figure::new(&polyomino.to_polygon())
        .with_marked_cells(found.cells(), notes.into_iter())
        .write(path)?)
}
