//! Connectors that lead a gadget's ports apart.
//!
//! A layout needs the ports of a tile on different sides. Where two ports of a gadget share a side,
//! a bend turns one of them away, and where there is no space for the bend, a widening comes first.

use super::{Arm, Placement, Tile, Units};
use crate::gadget::{Kit, Port};
use crate::geometry::{Axis, Number, Point, Rect, Symmetry};

/// The most connectors on one arm.
const MAX_LENGTH: usize = 2;

/// An arm with the space that it takes.
#[derive(Clone)]
struct Route {
    arm: Arm,
    /// The bounds of the core, and then of each corridor and connector in turn.
    taken: Vec<Rect>,
    /// The corridor beyond the exit, further than any tile reaches.
    ray: Rect,
}

pub(super) struct Router<'a> {
    kit: &'a Kit,
    pub units: &'a Units,
    /// The indices of the gadgets that serve as connectors.
    connectors: Vec<usize>,
    far: Number,
}

impl Units {
    fn are_apart<'a>(&self, rect: &Rect, others: impl IntoIterator<Item = &'a Rect>) -> bool {
        let rect = rect.grown(&(&self.gap - Number::ONE));
        others.into_iter().all(|other| other.intersection(&rect).is_none())
    }
}

impl<'a> Router<'a> {
    pub fn new(kit: &'a Kit, units: &'a Units, connectors: Vec<usize>) -> Self {
        let girth = |bounds: Rect| {
            bounds.extent(Axis::X) + bounds.extent(Axis::Y) + units.fitted(units.gap.clone())
        };
        let footprints = (0..kit.gadgets.len()).filter_map(|gadget| units.footprint(gadget));
        let far = footprints.map(|shape| girth(shape.bounds())).sum::<Number>() * Number::from(8);
        Self { kit, units, connectors, far }
    }

    /// The tiles of a gadget that have this many connectors, with an arm for each port in order.
    pub fn tiles(&self, gadget: usize, connectors: usize) -> Vec<Tile> {
        let Some(shape) = self.units.footprint(gadget) else { return Vec::new() };
        let routes = |(port, exit): (usize, &Port)| {
            let arm = Arm { port, connectors: Vec::new(), exit: exit.clone() };
            let mut routes =
                vec![Route { arm, taken: vec![shape.bounds()], ray: exit.corridor(&self.far) }];
            for length in 0..connectors.min(MAX_LENGTH) {
                let last = routes.iter().filter(|route| route.arm.connectors.len() == length);
                routes.extend(
                    last.flat_map(|route| self.extensions(route, self.is_input(gadget, port)))
                        .collect::<Vec<_>>(),
                );
            }
            routes
        };
        let routes: Vec<Vec<Route>> = shape.ports.iter().enumerate().map(routes).collect();
        let used = |choice: &[&Route]| {
            choice.iter().map(|route| route.arm.connectors.len()).sum::<usize>()
        };
        let choices = routes.iter().fold(vec![Vec::new()], |choices: Vec<Vec<&Route>>, routes| {
            let pairs =
                choices.iter().flat_map(|choice| routes.iter().map(move |route| (choice, route)));
            let pairs = pairs.filter(|(choice, route)| {
                used(choice) + route.arm.connectors.len() <= connectors
                    && choice.iter().all(|other| route.clears(other, self.units))
            });
            pairs.map(|(choice, route)| [&choice[..], &[route]].concat()).collect()
        });
        let tile = |choice: &Vec<&Route>| Tile {
            core: Placement { gadget, symmetry: Symmetry::IDENTITY, offset: Point::default() },
            arms: choice.iter().map(|route| route.arm.clone()).collect(),
            bounds: Rect::around(choice.iter().flat_map(|route| &route.taken).flat_map(Rect::ends)),
        };
        choices.iter().filter(|choice| used(choice) == connectors).map(tile).collect()
    }

    /// `None` if the ports have no direction of flow.
    fn is_input(&self, gadget: usize, port: usize) -> Option<bool> {
        self.kit
            .setting
            .is_directed()
            .then(|| self.kit.gadgets[gadget].promises.inputs.contains(port))
    }

    /// Each way to put one more connector beyond the last gadget of a route.
    fn extensions(&self, route: &Route, is_input: Option<bool>) -> Vec<Route> {
        let mut extensions = Vec::new();
        let exit = &route.arm.exit;
        let earlier = &route.taken[..route.taken.len().saturating_sub(2)];
        for (&gadget, symmetry) in self
            .connectors
            .iter()
            .flat_map(|gadget| self.units.symmetries.iter().map(move |&each| (gadget, each)))
        {
            let Some(shape) = self.units.footprint(gadget) else { continue };
            let shape = shape.moved(symmetry, &Point::default());
            for (inner, entry) in shape.ports.iter().enumerate().filter(|(inner, port)| {
                port.direction == exit.direction.opposite()
                    && self.is_input(gadget, 1 - inner) == is_input
            }) {
                let depths = exit.depth_in(&route.taken[route.taken.len() - 1])
                    + entry.depth_in(&shape.bounds());
                let corridor = exit.corridor(&self.units.fitted(depths + &self.units.gap));
                let offset = corridor.side(exit.direction).low() - entry.mouth.low();
                let placed = shape.moved(Symmetry::IDENTITY, &offset);
                let bounds = placed.bounds();
                let exit = placed.ports[1 - inner].clone();
                let ray = exit.corridor(&self.far);
                if self.units.are_apart(&corridor, earlier)
                    && self.units.are_apart(&bounds, &route.taken)
                    && self.units.are_apart(&ray, &route.taken)
                {
                    let mut longer = Route { ray, ..route.clone() };
                    longer.taken.extend([corridor, bounds]);
                    longer.arm.connectors.push((Placement { gadget, symmetry, offset }, inner));
                    longer.arm.exit = exit;
                    extensions.push(longer);
                }
            }
        }
        extensions
    }
}

impl Route {
    /// Whether two routes from one core leave on different sides without touching. For two bare
    /// ports, the gadget's own check has settled that.
    fn clears(&self, other: &Self, units: &Units) -> bool {
        self.arm.exit.direction != other.arm.exit.direction
            && (self.taken.len() + other.taken.len() == 2
                || self.beyond_core().all(|rect| units.are_apart(rect, other.beyond_core())))
    }

    fn beyond_core(&self) -> impl Iterator<Item = &Rect> {
        self.taken[1..].iter().chain([&self.ray])
    }
}
