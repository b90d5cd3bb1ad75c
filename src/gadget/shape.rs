//! The geometry of a gadget: a body of rectangles, and ports.

use crate::geometry::{Cell, Direction, Number, Point, Rect, Symmetry};
use crate::limits::Limit;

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
    /// Whether the kit's wire is attached in its mirror image.
    pub is_mirrored: bool,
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

    /// The cells of its body. Fails unless it lies on the grid.
    pub fn cells(&self) -> Result<Vec<Cell>, String> {
        let mouths = self.ports.iter().map(|port| &port.mouth);
        let mut corners = self.body.iter().chain(mouths).flat_map(Rect::ends);
        if corners.any(|corner| Cell::at(corner).is_none())
            || self.ports.iter().any(|port| port.width() != Number::ONE)
        {
            return Err(
                "a gadget for guards on cells has whole coordinates and no scale".to_owned()
            );
        }
        let area =
            self.body.iter().map(Rect::area).sum::<Number>().to_count().unwrap_or(usize::MAX);
        Limit::Cells.admit_estimate("the gadget", area).map_err(|error| error.to_string())?;
        Ok(self.body.iter().flat_map(Rect::cells).collect())
    }

    /// Confirms that each port lies wholly on a wall.
    pub(super) fn check_mouths(&self) -> Result<(), String> {
        let is_whole = |port: &&Port| {
            let contacts = self.body.iter().filter_map(|rect| rect.intersection(&port.mouth));
            contacts.map(|contact| contact.extent(port.direction.axis().other())).sum::<Number>()
                == port.width()
        };
        let loose = self.ports.iter().find(|port| !is_whole(port));
        loose
            .map_or(Ok(()), |port| Err(format!("port {} does not lie wholly on a wall", port.name)))
    }

    /// The fault of two ports in line.
    pub(super) fn passes_through(&self, from: usize, to: usize) -> String {
        let [from, to] = [from, to].map(|port| self.ports[port].name);
        format!("sight passes straight through, from port {from} to port {to}")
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
    /// A capital letter stands for the small one, with a mirrored wire.
    pub fn new(letter: char, mouth: Rect, direction: Direction) -> Self {
        Self {
            name: letter.to_ascii_lowercase(),
            mouth,
            direction,
            is_mirrored: letter.is_ascii_uppercase(),
        }
    }

    /// The port that leaves through one side of a cell of the body.
    pub fn leaving(letter: char, cell: Cell, direction: Direction) -> Self {
        Self::new(letter, cell.square().side(direction), direction)
    }

    /// As it is written in a file.
    pub fn letter(&self) -> char {
        if self.is_mirrored { self.name.to_ascii_uppercase() } else { self.name }
    }

    /// The cells of its corridor from the gadget outwards, if it is on the grid.
    pub fn cells(&self) -> impl Iterator<Item = Cell> + use<> {
        let direction = self.direction;
        let first = Cell::at(self.corridor(&Number::ONE).low());
        std::iter::successors(first, move |cell| Some(cell.beside(direction)))
    }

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
        let edge = bounds.ends()[usize::from(self.direction.is_forward())];
        let axis = self.direction.axis();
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
