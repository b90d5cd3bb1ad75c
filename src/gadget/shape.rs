//! The geometry of a gadget: a body of rectangles, and ports.

use crate::geometry::{Direction, Number, Point, Rect, Symmetry};

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Shape {
    /// Rectangles with disjoint interiors.
    pub body: Vec<Rect>,
    /// Sorted by name.
    pub ports: Vec<Port>,
}

/// A straight corridor that leaves a gadget. It is one unit wide, unless the gadget is scaled.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Port {
    pub name: char,
    /// The segment at which it leaves the body.
    pub mouth: Rect,
    pub direction: Direction,
}

impl Shape {
    pub fn bounds(&self) -> Rect {
        Rect::around(self.body.iter().flat_map(Rect::ends))
    }

    /// The shape after `symmetry` and then a shift by `offset`.
    pub fn moved(&self, symmetry: Symmetry, offset: &Point) -> Self {
        let moved = self.mapped(|point| &symmetry.point(point) + offset);
        let port = |port: Port| Port { direction: symmetry.direction(port.direction), ..port };
        Self { ports: moved.ports.into_iter().map(port).collect(), ..moved }
    }

    pub fn scaled(&self, factor: &Number) -> Self {
        self.mapped(|point| point.scaled(factor))
    }

    fn mapped(&self, image: impl Fn(&Point) -> Point) -> Self {
        Self {
            body: self.body.iter().map(|rect| rect.map(&image)).collect(),
            ports: self
                .ports
                .iter()
                .map(|port| Port { mouth: port.mouth.map(&image), ..*port })
                .collect(),
        }
    }
}

impl Port {
    pub fn width(&self) -> Number {
        self.mouth.extent(self.direction.axis().other())
    }

    /// The first stretch of the corridor.
    pub fn corridor(&self, length: &Number) -> Rect {
        let far = self.mouth.map(|point| self.direction.advance(point, length));
        Rect::around(self.mouth.ends().into_iter().chain(far.ends()))
    }

    /// How far the corridor runs before it leaves `bounds`.
    pub fn depth_in(&self, bounds: &Rect) -> Number {
        let (edge, axis) =
            (bounds.ends()[usize::from(self.direction.is_forward())], self.direction.axis());
        edge[axis].gap(&self.mouth.low()[axis])
    }

    /// The length of the corridor between two ports that face each other exactly.
    pub fn distance_to(&self, other: &Self) -> Option<Number> {
        let axis = self.direction.axis();
        let length = self.mouth.low()[axis].gap(&other.mouth.low()[axis]);
        let arrives = self.mouth.map(|point| self.direction.advance(point, &length)) == other.mouth;
        (arrives && other.direction == self.direction.opposite()).then_some(length)
    }
}
