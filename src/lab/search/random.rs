//! Random shapes with ports.

use rand::RngExt;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;

use super::{Hunt, ShapeClass};
use crate::gadget::{Joint, Port, Shape, Wire};
use crate::generate::{PolyominoClass, PolyominoSpec};
use crate::geometry::{Cell, Direction, Number, Point, Polyomino, Rect};

/// Up to this dispersion, small shapes are enough. Beyond it, every second trial is stretched.
const LARGEST_UNSTRETCHED: i64 = 20;

/// A shape that is stretched starts with no greater reach than this.
const STRETCHED_REACH: i32 = 4;

impl Hunt<'_> {
    pub(super) fn random_shape(&self, trial: u64) -> Option<Shape> {
        let rng = &mut self.search.rng(trial);
        // The size grows as the fourth root of the trials.
        let reach = i32::try_from((trial / 50).isqrt().isqrt()).ok()?;
        let dispersion = self.setting.dispersion.as_ref().and_then(|it| it.ceil().to_i64());
        match &self.setting.joint {
            Joint::Wire(wire) => self.on_lattice(wire, reach, rng),
            Joint::Reach(k) => {
                let period = 2 * i64::from(*k) + 1;
                let small =
                    self.small_shape(rng.random_range(0..=reach.min(STRETCHED_REACH)), rng)?;
                let shape = (0..rng.random_range(0..=2))
                    .fold(small, |shape, _| stretched(&shape, rng.random_range(1..=period), rng));
                Some(with_legs(shape, || {
                    if rng.random_ratio(1, 4) { 0 } else { rng.random_range(1..=period) }
                }))
            }
            Joint::Lane => {
                match dispersion.filter(|&it| it > LARGEST_UNSTRETCHED && trial % 2 == 1) {
                    Some(length) => {
                        let small = self.small_shape(reach.min(STRETCHED_REACH), rng)?;
                        Some((0..rng.random_range(1..=2)).fold(small, |shape, _| {
                            stretched(&shape, length - rng.random_range(0..=3), rng)
                        }))
                    }
                    None => self.small_shape(reach, rng),
                }
            }
        }
    }

    fn small_shape(&self, reach: i32, rng: &mut ChaCha8Rng) -> Option<Shape> {
        let body = match self.class {
            ShapeClass::Office => office(reach, rng)?,
            ShapeClass::Thin => polyomino(PolyominoClass::Thin, reach, rng)?,
            ShapeClass::Polyomino => polyomino(PolyominoClass::Any, reach, rng)?,
        };
        let port = |&(name, direction): &(char, Option<Direction>)| {
            let direction = direction.unwrap_or_else(|| Direction::ALL[rng.random_range(0..4)]);
            let places: Vec<Cell> = body
                .cells()
                .iter()
                .copied()
                .filter(|&cell| self.is_open(&body, cell, direction))
                .collect();
            Some(Port::leaving(name, *places.choose(rng)?, direction))
        };
        Some(Shape {
            ports: self.ports.iter().map(port).collect::<Option<_>>()?,
            body: body.columns().collect(),
        })
    }

    /// Whether a port could leave a cell. A corridor must touch nothing, and in an office it leaves from
    /// the middle of a wall.
    pub(super) fn is_open(&self, body: &Polyomino, cell: Cell, direction: Direction) -> bool {
        let flanks = |cell: Cell| [1, -1].map(|turn| cell.beside(direction.turned(turn)));
        let next = cell.beside(direction);
        !body.contains(next)
            && (self.setting.wire().is_some()
                || flanks(next).into_iter().all(|other| !body.contains(other)))
            && (self.class != ShapeClass::Office
                || flanks(cell).into_iter().all(|other| body.contains(other)))
    }

    /// A tile: its ports lie where wires meet the squares round the origin.
    fn on_lattice(&self, wire: &Wire, reach: i32, rng: &mut ChaCha8Rng) -> Option<Shape> {
        let pitch = wire.pattern.length();
        let mut ends = Vec::new();
        let mut ports = Vec::new();
        for (index, &(name, direction)) in self.ports.iter().enumerate() {
            let direction = direction.unwrap_or_else(|| Direction::ALL[rng.random_range(0..4)]);
            let to_side =
                if self.promises.inputs.contains(index) { pitch / 2 } else { (pitch - 1) / 2 };
            // Small squares have no room for a gadget, so its ports are moved by whole squares.
            let mut squares = || {
                rng.random_range(0..=(2 + reach / 2) / pitch + 1)
                    * i32::from(rng.random_ratio(1, 1 + pitch.unsigned_abs() / 3))
            };
            let ahead = to_side + pitch * squares();
            let aside = pitch * (squares() - squares()) * i32::from(pitch < 4);
            let (dx, dy) = direction.step();
            let end = Cell { x: ahead * dx - aside * dy, y: ahead * dy + aside * dx };
            ends.push(end);
            ports.push(Port::leaving(name, end, direction));
        }
        let extras = rng.random_range(0..=2 + reach);
        Some(Shape { body: joining(&ends, 2, extras, rng)?.columns().collect(), ports })
    }
}

/// Random staircases from some cells to one near the origin, and further cells beside those.
pub(super) fn joining(
    ends: &[Cell],
    spread: i32,
    extras: i32,
    rng: &mut ChaCha8Rng,
) -> Option<Polyomino> {
    let hub = Cell { x: rng.random_range(-spread..=spread), y: rng.random_range(-spread..=spread) };
    let mut cells = vec![hub];
    for mut cell in ends.iter().copied() {
        while cell != hub {
            cells.push(cell);
            let [across, up] = [cell.x.abs_diff(hub.x), cell.y.abs_diff(hub.y)];
            if rng.random_ratio(across, across + up) {
                cell.x += (hub.x - cell.x).signum();
            } else {
                cell.y += (hub.y - cell.y).signum();
            }
        }
    }
    for _ in 0..extras {
        cells.push(cells.choose(rng)?.beside(*Direction::ALL.choose(rng)?));
    }
    Polyomino::new(cells).ok()
}

/// The shape cut along a random grid line and pulled apart. A bridge replaces each joint that was cut.
fn stretched(shape: &Shape, length: i64, rng: &mut ChaCha8Rng) -> Shape {
    let forward = [Direction::East, Direction::North][rng.random_range(0..2)];
    let axis = forward.axis();
    let Some(line) = shape.body.choose(rng).map(|rect| {
        let [low, high] = rect.ends().map(|end| end[axis].to_i64().unwrap_or(0));
        Number::from(rng.random_range(low..high))
    }) else {
        return shape.clone();
    };
    let length = Number::from(length);
    let moved = |point: &Point| forward.advance(point, &length);
    let mut body = Vec::new();
    for rect in &shape.body {
        if rect.low()[axis] >= line {
            body.push(rect.map(moved));
            // Bridges come from the rectangles that end where this one begins.
            let joints = shape
                .body
                .iter()
                .filter(|other| other.high()[axis] == line)
                .filter_map(|other| other.intersection(rect));
            let wide = joints.filter(|joint| joint.low() != joint.high());
            body.extend(wide.map(|joint| Rect::spanning(joint.low(), &moved(joint.high()))));
        } else if rect.high()[axis] > line {
            body.push(Rect::spanning(rect.low(), &moved(rect.high())));
        } else {
            body.push(rect.clone());
        }
    }
    let port = |port: &Port| {
        let own_cell = port.direction.opposite().advance(&port.mouth.centre(), &Number::ONE.half());
        Port {
            mouth: if own_cell[axis] > line { port.mouth.map(moved) } else { port.mouth.clone() },
            ..*port
        }
    };
    Shape { body, ports: shape.ports.iter().map(port).collect() }
}

/// The shape with a stretch of each corridor taken into its body.
fn with_legs(mut shape: Shape, mut length: impl FnMut() -> i64) -> Shape {
    for port in &mut shape.ports {
        let leg = port.corridor(&length().into());
        port.mouth = leg.side(port.direction);
        if leg.area() > Number::ZERO && shape.body.iter().all(|other| !other.overlaps(&leg)) {
            shape.body.push(leg);
        }
    }
    shape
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
        let axis = usize::from(rng.random_ratio(1, 4));
        let doors = rng.random_range(1..=3);
        let is_beyond = rng.random::<bool>();
        let width = 2 * doors + 1;
        let length = rng.random_range(1..=2);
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
