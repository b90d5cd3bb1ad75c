//! Mazes and room maps, like the grid maps of MovingAI. Both are square chambers between walls of one cell,
//! joined along a random spanning tree, which a depth-first search finds.
//!
//! # References
//! Sturtevant: Benchmarks for Grid-Based Pathfinding (2012).

use clap::{Args, ValueEnum};
use rand::RngExt;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;
use serde::Serialize;

use super::{GenerateError, seeded, sized, within};
use crate::geometry::{Cell, Direction, Polyomino};

/// Of the walls between rooms that the tree leaves shut, this many in a hundred get a door too.
const EXTRA_DOORS: u32 = 55;

/// What joins the chambers of a map.
#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum MapKind {
    /// Whole walls are missing, and there is one way between any two places
    Maze,
    /// About four walls in five have a door of one cell
    Rooms,
}

/// A maze or a map of rooms, like those of MovingAI
#[derive(Debug, Clone, PartialEq, Eq, Args, Serialize)]
#[command(
    after_help = "Example: guardlab generate map --kind maze --chambers 10 --width 2 -o maze.map"
)]
#[non_exhaustive]
pub struct MapSpec {
    /// The kind
    #[arg(long)]
    pub kind: MapKind,
    /// The chambers along each side
    #[arg(long, value_name = "N")]
    pub chambers: u32,
    /// The cells along the side of a chamber, which is the width of a maze's corridors
    #[arg(long, value_name = "W", default_value_t = 3)]
    pub width: u32,
}

impl MapSpec {
    /// Maps with this many chambers along each side.
    pub fn new(kind: MapKind, chambers: u32) -> Self {
        Self { kind, chambers, width: 3 }
    }

    /// The map of a seed.
    ///
    /// # Errors
    /// If it would be too large.
    pub fn generate(&self, seed: u64) -> Result<Polyomino, GenerateError> {
        within("width", self.width, 1..=1000)?;
        sized("chambers", self.chambers, 1, self.chambers.saturating_mul((self.width + 1).pow(2)))?;
        let rng = &mut seeded(seed);
        let [count, width] = [self.chambers, self.width].map(u32::cast_signed);
        let chambers = || (0..count).flat_map(|x| (0..count).map(move |y| Cell { x, y }));
        let cell = |chamber: Cell, x: i32, y: i32| Cell {
            x: chamber.x * (width + 1) + x,
            y: chamber.y * (width + 1) + y,
        };

        let mut cells: Vec<Cell> = Vec::new();
        for (chamber, is_joined) in chambers().zip(spanning_tree(count, rng)) {
            cells.extend((0..width).flat_map(|x| (0..width).map(move |y| cell(chamber, x, y))));
            for axis in (0..2).filter(|&axis| [chamber.x, chamber.y][axis] + 1 < count) {
                let gap = match self.kind {
                    MapKind::Maze if is_joined[axis] => 0..width,
                    MapKind::Rooms if is_joined[axis] || rng.random_ratio(EXTRA_DOORS, 100) => {
                        let door = rng.random_range(0..width);
                        door..door + 1
                    }
                    _ => continue,
                };
                cells.extend(gap.map(|at| {
                    if axis == 0 { cell(chamber, width, at) } else { cell(chamber, at, width) }
                }));
            }
        }
        Polyomino::new(cells).map_err(GenerateError::defect)
    }
}

/// For each chamber, column by column, whether it is joined to its neighbours in the east and in the north.
fn spanning_tree(count: i32, rng: &mut ChaCha8Rng) -> Vec<[bool; 2]> {
    let index = |Cell { x, y }: Cell| (x * count + y).unsigned_abs() as usize;
    let is_inside = |cell: &Cell| (0..count).contains(&cell.x) && (0..count).contains(&cell.y);
    let mut joined = vec![[false; 2]; count.unsigned_abs().pow(2) as usize];
    let mut is_reached = vec![false; joined.len()];
    let mut path = vec![Cell::default()];
    while let Some(&last) = path.last() {
        is_reached[index(last)] = true;
        let beside = Direction::ALL.into_iter().map(|way| last.beside(way));
        let open: Vec<Cell> =
            beside.filter(|cell| is_inside(cell) && !is_reached[index(*cell)]).collect();
        if let Some(&next) = open.choose(rng) {
            joined[index(last).min(index(next))][usize::from(last.x == next.x)] = true;
            path.push(next);
        } else {
            path.pop();
        }
    }
    joined
}
