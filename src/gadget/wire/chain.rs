//! Copies of a wire, end to end.

use crate::gadget::{Port, PortSet, Shape};
use crate::geometry::{Cell, Direction};

/// A wire is at most this long and wide, so that the coordinates of its copies stay small.
const MAX_EXTENT: i32 = 1000;

/// Where a wire crosses the side of a cell. Copy 0 begins here, and copy −1 ends.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Cut {
    /// The first cell downstream.
    pub cell: Cell,
    pub flow: Direction,
    is_mirrored: bool,
}

/// The cells of one copy, as steps downstream and to the left from the first.
#[derive(Debug, Clone)]
pub(crate) struct Pattern {
    /// Sorted.
    pub(super) cells: Vec<[i32; 2]>,
    /// From one copy to the next.
    pub(super) period: [i32; 2],
}

/// One cell of a wire sees another, is seen by it, or excludes it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Link {
    pub kind: Kind,
    /// How many copies downstream the other lies.
    pub copies: i32,
    /// Its index in its copy.
    pub cell: usize,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kind {
    Sees,
    SeenBy,
    Excludes,
}

impl Cut {
    pub(super) const ORIGIN: Self =
        Self { cell: Cell { x: 0, y: 0 }, flow: Direction::East, is_mirrored: false };

    /// The cut at the mouth of a port on the grid.
    pub fn at(port: &Port, is_input: bool) -> Self {
        let first = port.cells().next().unwrap_or_default();
        let inwards = port.direction.opposite();
        let (cell, flow) =
            if is_input { (first.beside(inwards), inwards) } else { (first, port.direction) };
        Self { cell, flow, is_mirrored: port.is_mirrored }
    }

    fn axes(self) -> [(i32, i32); 2] {
        [self.flow, self.flow.turned(if self.is_mirrored { -1 } else { 1 })].map(Direction::step)
    }

    pub(super) fn cell_at(self, [ahead, left]: [i32; 2]) -> Cell {
        let [forward, sideways] = self.axes();
        let along = |start: i32, forward: i32, sideways: i32| {
            start.saturating_add(ahead * forward + left * sideways)
        };
        Cell {
            x: along(self.cell.x, forward.0, sideways.0),
            y: along(self.cell.y, forward.1, sideways.1),
        }
    }

    fn steps_to(self, cell: Cell) -> [i32; 2] {
        self.axes().map(|(x, y)| (cell.x - self.cell.x) * x + (cell.y - self.cell.y) * y)
    }
}

impl Pattern {
    pub(super) fn new(shape: &Shape, inputs: PortSet) -> Result<Self, String> {
        let (input, output) = match &shape.ports[..] {
            [a, b] if inputs.contains(0) != inputs.contains(1) && a.direction == b.direction.opposite() && !a.is_mirrored && !b.is_mirrored => {
                if inputs.contains(0) { (a, b) } else { (b, a) }
            }
            _ => return Err("a wire has two ports in small letters that point opposite ways, and `inputs` names one".to_owned()),
        };
        let body = shape.cells()?;
        let start = Cut::at(input, true);
        let is_near = |cell: &Cell| {
            cell.x.abs_diff(start.cell.x).max(cell.y.abs_diff(start.cell.y))
                <= MAX_EXTENT.unsigned_abs()
        };
        shape.check_mouths()?;
        if !body.iter().all(is_near) {
            return Err(format!("a wire is at most {MAX_EXTENT} cells long"));
        }
        let mut cells: Vec<[i32; 2]> = body.into_iter().map(|cell| start.steps_to(cell)).collect();
        cells.sort_unstable();
        Ok(Self { cells, period: start.steps_to(Cut::at(output, false).cell) })
    }

    pub fn cell_count(&self) -> usize {
        self.cells.len()
    }

    /// Some cells of a copy, by their indices.
    pub fn steps(&self, cells: &[usize]) -> Vec<[i32; 2]> {
        cells.iter().map(|&cell| self.cells[cell]).collect()
    }

    /// How far each copy lies beyond the last.
    pub fn length(&self) -> i32 {
        self.period[0].abs().max(self.period[1].abs()).max(1)
    }

    /// The cells of a copy, always in the same order.
    pub fn copy(&self, cut: Cut, number: i32) -> impl Iterator<Item = Cell> {
        self.cells.iter().map(move |cell| {
            cut.cell_at(
                [0, 1].map(|axis| {
                    cell[axis].saturating_add(number.saturating_mul(self.period[axis]))
                }),
            )
        })
    }
}
