//! Polyominoes of an exact size and class: by growth, by a Markov chain, and all of them.

mod enumeration;
mod growth;
mod markov;
mod percolation;
mod surroundings;

use clap::{Args, ValueEnum};
use serde::Serialize;

pub use enumeration::{Enumeration, Equivalence};
pub(super) use growth::Growth;
pub(super) use surroundings::Surroundings;

use super::{GenerateError, check_classes, require, seeded, sized};
use crate::geometry::{Cell, Class, Polygon, Polyomino};

/// The default length of the Markov chain, for each cell.
const STEPS_PER_CELL: u64 = 1000;

/// A class of polyominoes.
#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum PolyominoClass {
    /// All polyominoes
    Any,
    /// No holes; a cell that is shut in by a corner contact is a hole
    Simple,
    /// No 2 × 2 block
    Thin,
    /// The dual graph is a tree
    Tree,
    /// No 3 × 3 block
    #[value(name = "2-thin")]
    #[serde(rename = "2-thin")]
    TwoThin,
}

/// How a random polyomino is made.
#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum PolyominoMethod {
    /// Add random cells beside the others; linear time, round shapes
    Growth,
    /// Then move cells at random; this tends to the uniform distribution on fixed polyominoes
    Markov,
}

/// Unit cells joined edge to edge
#[derive(Debug, Clone, PartialEq, Eq, Args, Serialize)]
#[command(
    after_help = "Example: guardlab generate polyomino --cells 200 --class simple,2-thin -o shape.txt"
)]
#[non_exhaustive]
pub struct PolyominoSpec {
    /// The number of cells
    #[arg(long, value_name = "N")]
    pub cells: u32,
    /// The classes to which it belongs
    #[arg(long, value_delimiter = ',', default_value = "any")]
    pub class: Vec<PolyominoClass>,
    /// The method
    #[arg(long, default_value = "growth")]
    pub method: PolyominoMethod,
    /// The steps of the Markov chain; by default 1000 for each cell
    #[arg(long, value_name = "N")]
    pub steps: Option<u64>,
    /// Grow only into places that are open, each with this probability in per cent; near 59 the shape is a fractal
    #[arg(long, value_name = "P")]
    pub percolation: Option<u32>,
}

impl PolyominoSpec {
    /// Grown polyominoes of any class with this many cells.
    pub fn new(cells: u32) -> Self {
        Self {
            cells,
            class: vec![PolyominoClass::Any],
            method: PolyominoMethod::Growth,
            steps: None,
            percolation: None,
        }
    }

    /// The polyomino of a seed, with its bounding box at the origin.
    ///
    /// # Errors
    /// If the size is out of range, or steps are given for growth.
    pub fn generate(&self, seed: u64) -> Result<Polyomino, GenerateError> {
        self.with_outline(seed).map(|(polyomino, _)| polyomino)
    }

    pub(super) fn with_outline(&self, seed: u64) -> Result<(Polyomino, Polygon), GenerateError> {
        sized("cells", self.cells, 1, 1)?;
        let is_markov = self.method == PolyominoMethod::Markov;
        require(is_markov || self.steps.is_none(), || "--steps needs --method markov".to_owned())?;
        if let Some(percent) = self.percolation {
            super::within("percolation", percent, 1..=100)?;
            let is_plain =
                !is_markov && self.class.iter().all(|&class| class == PolyominoClass::Any);
            require(is_plain, || "--percolation takes neither --class nor --method".to_owned())?;
            let cells = percolation::cluster(self.cells as usize, percent, &mut seeded(seed));
            return checked(cells, self.cells, &self.class);
        }
        let mut rng = seeded(seed);
        let mut growth = Growth::new();
        for _ in 1..self.cells {
            growth.step(&mut rng, |place| place.keeps(&self.class));
        }
        let mut cells = growth.into_cells();
        if is_markov {
            let steps = self.steps.unwrap_or(STEPS_PER_CELL * u64::from(self.cells));
            markov::run(&mut cells, &self.class, steps, &mut rng);
        }
        checked(cells, self.cells, &self.class)
    }
}

fn checked(
    mut cells: Vec<Cell>,
    size: u32,
    classes: &[PolyominoClass],
) -> Result<(Polyomino, Polygon), GenerateError> {
    move_to_origin(&mut cells);
    let polyomino = Polyomino::new(cells).map_err(GenerateError::defect)?;
    if polyomino.cells().len() != size as usize {
        return Err(GenerateError::defect("its size is wrong"));
    }
    let outline = polyomino.to_polygon();
    let class = |class: &PolyominoClass| match class {
        PolyominoClass::Any => Class::Polyomino,
        PolyominoClass::Simple => Class::Simple,
        PolyominoClass::Thin => Class::Thin,
        PolyominoClass::Tree => Class::Tree,
        PolyominoClass::TwoThin => Class::TwoThin,
    };
    check_classes(&outline, classes.iter().map(class))?;
    Ok((polyomino, outline))
}

pub(super) fn move_to_origin(cells: &mut [Cell]) {
    let low = cells
        .iter()
        .copied()
        .reduce(|a, b| Cell { x: a.x.min(b.x), y: a.y.min(b.y) })
        .unwrap_or_default();
    cells.iter_mut().for_each(|cell| *cell = Cell { x: cell.x - low.x, y: cell.y - low.y });
}
