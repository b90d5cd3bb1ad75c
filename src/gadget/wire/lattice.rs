//! Gadgets as tiles. A wire of length p cuts the plane into squares of side p, and each copy runs through
//! one of them. A gadget fits if its ports lie where wires enter and leave such squares. It may cover
//! several, and the layout works in whole squares.

use super::{Cut, Wire};
use crate::gadget::{Port, PortSet, Shape};
use crate::geometry::{Cell, Number, Point, Rect};

impl Wire {
    /// The side of a square, unless the wire drifts sideways.
    pub fn pitch(&self) -> Option<i32> {
        let [ahead, aside] = self.pattern.period;
        (aside == 0 && ahead > 0).then_some(ahead)
    }

    /// Whether the wire is its own mirror image, so that gadgets may be mirrored.
    pub fn is_symmetric(&self) -> bool {
        let cells = &self.pattern.cells;
        let image = |cell: usize| cells.binary_search(&[cells[cell][0], -cells[cell][1]]).ok();
        let is_fixed = |placement: &usize| {
            let guards = &self.placements[*placement];
            guards.iter().all(|&cell| image(cell).is_some_and(|other| guards.contains(&other)))
        };
        (0..cells.len()).all(|cell| image(cell).is_some()) && self.nominal.iter().all(is_fixed)
    }

    /// The squares that must lie between two things, so that they have nothing to do with each other.
    pub fn gap(&self) -> i64 {
        let pitch = i64::from(self.pattern.length());
        let beyond_square = |&[ahead, aside]: &[i32; 2]| {
            let [ahead, aside] = [ahead, aside].map(i64::from);
            (aside.abs() - (pitch - 1) / 2).max(-ahead).max(ahead + 1 - pitch).max(0)
        };
        let overhang = self.pattern.cells.iter().map(beyond_square).max().unwrap_or(0);
        (2 * overhang + i64::from(self.step) + pitch - 1) / pitch
    }

    /// The middle cell of the square that lies upstream of a cut.
    fn middle_before(&self, cut: Cut) -> Cell {
        cut.cell_at([-1 - (self.pattern.length() - 1) / 2, 0])
    }

    /// A gadget in units of squares, and the point of the gadget that is their origin. `None` if its
    /// ports do not fit the squares.
    pub fn footprint(&self, shape: &Shape, inputs: PortSet) -> Option<(Shape, Point)> {
        let pitch = Number::from(i64::from(self.pitch()?));
        let cuts: Vec<Cut> = shape
            .ports
            .iter()
            .enumerate()
            .map(|(at, port)| Cut::at(port, inputs.contains(at)))
            .collect();
        let middle = |cut: Cut| self.middle_before(cut).square().centre();
        let origin = &middle(*cuts.first()?) - &Point::new(pitch.half(), pitch.half());
        let unit = Number::ONE.checked_div(&pitch)?;
        let coarse = |point: &Point| (point - &origin).scaled(&unit);
        let port = |(port, &cut): (&Port, &Cut)| {
            let square =
                Rect::spanning(&middle(cut), &middle(cut)).grown(&pitch.half()).map(coarse);
            let fits = Cell::at(square.low()).is_some() && !port.is_mirrored;
            fits.then(|| Port { mouth: square.side(cut.flow), ..*port })
        };
        let ports: Vec<Port> = shape.ports.iter().zip(&cuts).map(port).collect::<Option<_>>()?;
        let bounds = shape.bounds().map(coarse);
        let [low, high] = bounds.ends();
        let corners =
            [Point::new(low.x.floor(), low.y.floor()), Point::new(high.x.ceil(), high.y.ceil())];
        let body =
            Rect::around(corners.iter().chain(ports.iter().flat_map(|port| port.mouth.ends())));
        Some((Shape { body: vec![body], ports }, origin))
    }
}
