//! A gadget's behaviour: one exact solve for each set of supplied ports.

use super::{Port, PortSet, Shape};
use crate::deadline::{OutOfTime, Until};
use crate::geometry::{Number, OrthogonalPolygon, Polygon, Rect, Vertex};
use crate::guarding::Guards;
use crate::guarding::dispersive::Model;

/// A gadget by itself, each port closed off further out than guards matter. A guard at that far
/// end stands for the neighbour that supplies the port.
#[derive(Debug, Clone)]
pub(crate) struct Enclosure {
    pub polygon: OrthogonalPolygon,
    /// For each port, its corridor.
    pub stubs: Vec<Rect>,
    /// For each port, what a guard at its far end sees. Only dispersive gadgets have these.
    pub strips: Vec<Rect>,
    /// For each port, the gadget's own vertices that see its stub, and so supply the neighbour.
    /// Only dispersive gadgets have these.
    pub senders: Vec<Vec<Vertex>>,
    /// For each vertex, the port at whose far end it lies.
    far_end_of: Vec<Option<usize>>,
}

impl Enclosure {
    /// Closes each port further than `reach` from the body. Fails if its corridor touches anything.
    pub fn new(shape: &Shape, reach: &Number) -> Result<Self, String> {
        let bounds = shape.bounds();
        let length = reach.ceil() + Number::ONE;
        let stubs: Vec<Rect> = shape
            .ports
            .iter()
            .map(|port| port.corridor(&(port.depth_in(&bounds) + &length)))
            .collect();
        for (index, (port, stub)) in shape.ports.iter().zip(&stubs).enumerate() {
            let others = shape.body.iter().chain(&stubs[..index]).chain(&stubs[index + 1..]);
            let mut contacts = others.filter_map(|other| other.intersection(stub));
            if let Some(contact) =
                contacts.find(|at| at.intersection(&port.mouth).as_ref() != Some(at))
            {
                return Err(format!(
                    "the corridor of port {} touches something at {}",
                    port.name,
                    contact.low()
                ));
            }
        }
        let is_whole = |port: &&Port| {
            let contacts = shape.body.iter().filter_map(|rect| rect.intersection(&port.mouth));
            contacts.map(|contact| contact.extent(port.direction.axis().other())).sum::<Number>()
                == port.width()
        };
        if let Some(port) = shape.ports.iter().find(|port| !is_whole(port)) {
            return Err(format!("port {} does not lie wholly on a wall", port.name));
        }
        let polygon = Polygon::glued(shape.body.iter().chain(&stubs).cloned())
            .map_err(|error| error.to_string())?;
        let polygon = OrthogonalPolygon::new(polygon).map_err(|error| error.to_string())?;
        Ok(Self {
            far_end_of: vec![None; polygon.vertices().len()],
            polygon,
            stubs,
            strips: Vec::new(),
            senders: Vec::new(),
        })
    }

    /// Finds what the two far corners of each stub see. Fails unless that is one strip, which ends at
    /// a wall of the gadget. That a real neighbour sees the same is checked for the kit as a whole.
    pub fn with_strips(self, shape: &Shape) -> Result<Self, String> {
        let Self { polygon, stubs, mut strips, mut far_end_of, .. } = self;
        for (index, (port, stub)) in shape.ports.iter().zip(&stubs).enumerate() {
            let ends =
                stub.side(port.direction).ends().map(|point| polygon.vertices_at(point)).concat();
            let views: Vec<Vec<Rect>> = ends.iter().map(|&end| polygon.visibility(end)).collect();
            let strip = Rect::around(views.iter().flatten().flat_map(Rect::ends));
            if views.iter().any(|view| view.iter().map(Rect::area).sum::<Number>() != strip.area())
            {
                return Err(format!("a wall blocks only part of the view into port {}", port.name));
            }
            let sees = |other: &usize| *other != index && stubs[*other].overlaps(&strip);
            if let Some(other) = (0..stubs.len()).find(sees) {
                let other = shape.ports[other].name;
                return Err(format!(
                    "sight passes straight through, from port {} to port {other}",
                    port.name
                ));
            }
            ends.iter().for_each(|end| far_end_of[end.0] = Some(index));
            strips.push(strip);
        }
        let sees = |vertex: Vertex, strip: &Rect| {
            far_end_of[vertex.0].is_none()
                && strip.contains(&polygon.point(vertex))
                && polygon.visibility(vertex).iter().any(|part| part.overlaps(strip))
        };
        let senders_in = |strip| polygon.vertices().filter(|&at| sees(at, strip)).collect();
        let senders = strips.iter().map(senders_in).collect();
        Ok(Self { polygon, stubs, strips, senders, far_end_of })
    }

    /// The vertices that the gadget keeps in an assembly.
    pub fn own_vertices(&self) -> impl Iterator<Item = Vertex> {
        self.polygon.vertices().filter(|&vertex| self.is_own(vertex))
    }

    pub fn is_own(&self, vertex: Vertex) -> bool {
        self.far_end_of[vertex.0].is_none()
    }

    /// The port at whose far end a vertex lies, unless it is the gadget's own.
    pub fn port_ending_at(&self, vertex: Vertex) -> Option<usize> {
        self.far_end_of[vertex.0]
    }

    /// The gadget's own guards for a state, if it is feasible.
    pub fn solve(
        &self,
        model: &Model,
        supplied: PortSet,
        deadline: Until,
    ) -> Result<Option<Guards>, OutOfTime> {
        let allowed =
            |vertex: Vertex| self.far_end_of[vertex.0].is_none_or(|port| supplied.contains(port));
        Ok(model.solve(allowed, deadline)?.map(|mut guards| {
            guards.retain(|&guard| self.is_own(guard));
            Guards::Vertices(guards)
        }))
    }
}

/// For each set of supplied ports, the gadget's own guards if that state is feasible.
#[derive(Debug, Clone)]
pub(crate) struct Table(pub(super) Vec<Option<Guards>>);

impl Table {
    pub fn guards(&self, supplied: PortSet) -> Option<&Guards> {
        self.0[supplied.index()].as_ref()
    }
}
