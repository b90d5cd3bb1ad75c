//! The search for small gadgets: random shapes with random ports, until one keeps its promises.
//!
//! Trial i depends only on the seed and i, and the first trial that succeeds wins, so the result does
//! not depend on the threads. The shapes grow slowly with i, and so the first success is small.

use clap::ValueEnum;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rayon::iter::{IntoParallelIterator, ParallelIterator};

use crate::deadline::{OutOfTime, Until};
use crate::gadget::{Gadget, Port, Promises, Shape};
use crate::generate::{PolyominoClass, PolyominoSpec};
use crate::geometry::{Cell, Class, Direction, Polyomino};

/// The trials between two looks at the clock.
const BATCH: u64 = 512;

/// The kind of shape that is searched.
#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum ShapeClass {
    /// Polyominoes without a 2 × 2 block
    Thin,
    /// Any polyominoes
    #[value(alias = "any")]
    Polyomino,
    /// Independent offices with integer coordinates
    Office,
}

pub(crate) struct Search {
    pub class: ShapeClass,
    pub promises: Promises,
    /// The name of each port, and its direction unless that is free.
    pub ports: Vec<(char, Option<Direction>)>,
    pub seed: u64,
}

impl ShapeClass {
    pub fn classes(self) -> Vec<Class> {
        match self {
            Self::Thin => vec![Class::Thin],
            Self::Polyomino => vec![Class::Polyomino],
            Self::Office => vec![Class::Polyomino, Class::Independent],
        }
    }
}

impl Search {
    /// The first gadget that keeps the promises and passes `accepts`.
    pub fn run(
        &self,
        accepts: impl Fn(&Gadget) -> bool + Sync,
        deadline: Until,
    ) -> Result<Gadget, OutOfTime> {
        for batch in 0.. {
            deadline.check()?;
            if let Some(found) = (batch * BATCH..(batch + 1) * BATCH)
                .into_par_iter()
                .find_map_first(|index| self.trial(index).filter(&accepts))
            {
                return Ok(found);
            }
        }
        Err(OutOfTime)
    }

    fn trial(&self, index: u64) -> Option<Gadget> {
        let mut rng = ChaCha8Rng::seed_from_u64(self.seed);
        rng.set_stream(index);
        let reach = i32::try_from((index / 50).isqrt().isqrt()).ok()?;
        let body = match self.class {
            ShapeClass::Office => office(reach, &mut rng)?,
            ShapeClass::Thin => polyomino(PolyominoClass::Thin, reach, &mut rng)?,
            ShapeClass::Polyomino => polyomino(PolyominoClass::Any, reach, &mut rng)?,
        };
        let port = |&(name, direction): &(char, Option<Direction>)| {
            let direction = direction.unwrap_or_else(|| Direction::ALL[rng.random_range(0..4)]);
            let flanks = |cell: Cell| [1, -1].map(|turn| cell.beside(direction.turned(turn)));
            let is_open = |&cell: &Cell| {
                let next = cell.beside(direction);
                flanks(next).into_iter().chain([next]).all(|other| !body.contains(other))
                    && (self.class != ShapeClass::Office
                        || flanks(cell).into_iter().all(|other| body.contains(other)))
            };
            let places: Vec<Cell> = body.cells().iter().copied().filter(is_open).collect();
            Some(Port::leaving(name, *places.choose(&mut rng)?, direction))
        };
        let shape = Shape {
            ports: self.ports.iter().map(port).collect::<Option<_>>()?,
            body: body.columns().collect(),
        };
        Gadget::keeping(shape, &self.promises)
    }
}

fn polyomino(class: PolyominoClass, reach: i32, rng: &mut ChaCha8Rng) -> Option<Polyomino> {
    let cells = rng.random_range(1..=4 + 2 * reach.unsigned_abs());
    PolyominoSpec { class: vec![class], ..PolyominoSpec::new(cells) }.generate(rng.random()).ok()
}

/// A room, and side rooms that each hang on it by a few unit corridors.
fn office(reach: i32, rng: &mut ChaCha8Rng) -> Option<Polyomino> {
    let block = |xs: std::ops::Range<i32>, ys: std::ops::Range<i32>| {
        xs.flat_map(move |x| ys.clone().map(move |y| Cell { x, y }))
    };
    let size = [rng.random_range(3..=8 + reach), rng.random_range(1..=3 + reach / 3)];
    let mut cells: Vec<Cell> = block(0..size[0], 0..size[1]).collect();
    for _ in 0..rng.random_range(0..=2) {
        let (axis, doors, is_beyond) =
            (usize::from(rng.random_ratio(1, 4)), rng.random_range(1..=3), rng.random::<bool>());
        let (width, length) = (2 * doors + 1, rng.random_range(1..=2));
        if width <= size[axis] {
            let start = rng.random_range(0..=size[axis] - width);
            let corridors = (0..doors)
                .map(|door| start + 2 * door + 1)
                .flat_map(|x| block(x..x + 1, 0..length));
            cells.extend(corridors.chain(block(start..start + width, length..length + 1)).map(
                |Cell { x, y }| {
                    let y = if is_beyond { size[1 - axis] + y } else { -1 - y };
                    if axis == 0 { Cell { x, y } } else { Cell { x: y, y: x } }
                },
            ));
        }
    }
    let is_upright = rng.random();
    Polyomino::new(
        cells.into_iter().map(|cell| if is_upright { Cell { x: cell.y, y: cell.x } } else { cell }),
    )
    .ok()
}
