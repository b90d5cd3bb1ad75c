//! Gadgets joined by corridors, and the check that the polygon is exactly that.
//!
//! An orthogonal polygon is determined by its corners. So if the polygon's vertices are just the
//! gadgets' own, each with the angle that it has on its bench, and no two gadgets share a point,
//! then nothing overlaps or touches and every gadget behaves as its table says.

use rustc_hash::FxHashMap;

use super::layout::Plan;
use super::tile::Placement;
use crate::formula::{Circuit, Origin, Terminal, Wire};
use crate::gadget::{Gadget, Kit, Port, Role, Shape};
use crate::geometry::{Class, OrthogonalPolygon, Point, Polygon, Quadrant, Vertex};

/// The polygon is not the assembly that was planned. This is a defect in guardlab.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum AssemblyFault {
    /// The circuit could not be drawn.
    #[error("no layout was found")]
    Layout,
    /// The port at this point has no corridor of its own that is straight and long enough.
    #[error("the port at {0} is not joined properly")]
    Joint(Point),
    /// The pieces do not make a polygon.
    #[error("the pieces do not make a polygon: {0}")]
    Outline(String),
    /// Pieces touch at this point.
    #[error("pieces touch at {0}")]
    Contact(Point),
    /// The polygon is not of a class that all its gadgets belong to.
    #[error("the polygon is not of the class {0}")]
    Class(Class),
}

/// A placed gadget.
#[derive(Debug, Clone)]
pub(super) struct Piece<'a> {
    pub gadget: &'a Gadget,
    pub role: Role,
    pub origin: Origin,
    pub shape: Shape,
    placement: Placement,
}

#[derive(Debug, Clone)]
pub(super) struct Assembly<'a> {
    pub kit: &'a Kit,
    /// The gates of the circuit, in order, and then the connectors.
    pub pieces: Vec<Piece<'a>>,
    /// Corridors between the pieces' own ports.
    pub corridors: Vec<Wire>,
    /// For each gate, its gadget's port that is the gate's port 0.
    pub first_ports: Vec<usize>,
}

impl<'a> Assembly<'a> {
    pub fn new(kit: &'a Kit, circuit: &Circuit, plan: &Plan) -> Self {
        let piece = |plot: usize, role, placement: &Placement| {
            let (gadget, plot) = (&kit.gadgets[placement.gadget], &plan.plots[plot]);
            let placement = Placement { offset: &placement.offset + &plot.offset, ..*placement };
            let shape = gadget.shape.moved(placement.symmetry, &placement.offset);
            Piece { gadget, role, origin: plot.origin, shape, placement }
        };
        let cores = plan
            .plots
            .iter()
            .enumerate()
            .map(|(at, plot)| piece(at, plot.slot.role, &plot.tile.core));
        let (mut pieces, mut corridors) = (cores.collect::<Vec<_>>(), Vec::new());
        for &wire in &plan.wires {
            let [out, back] = [wire.from, wire.to].map(|end| {
                let arm = &plan.plots[end.node].tile.arms[end.port];
                let mut ports = vec![Terminal { port: arm.port, ..end }];
                for (placement, inner) in &arm.connectors {
                    ports.extend(
                        [*inner, 1 - inner].map(|port| Terminal { node: pieces.len(), port }),
                    );
                    pieces.push(piece(end.node, Role::Connector, placement));
                }
                ports
            });
            let ports: Vec<Terminal> = out.into_iter().chain(back.into_iter().rev()).collect();
            corridors.extend(ports.chunks_exact(2).map(|pair| Wire {
                from: pair[0],
                to: pair[1],
                ..wire
            }));
        }
        let first_ports =
            plan.plots[..circuit.nodes.len()].iter().map(|plot| plot.tile.arms[0].port).collect();
        Self { kit, pieces, corridors, first_ports }
    }

    fn port(&self, end: Terminal) -> &Port {
        &self.pieces[end.node].shape.ports[end.port]
    }

    /// The union of the pieces and the corridors, once every port has exactly one corridor.
    pub fn polygon(&self) -> Result<OrthogonalPolygon, AssemblyFault> {
        let joint = |end| AssemblyFault::Joint(self.port(end).mouth.low().clone());
        let mut uses: Vec<Vec<usize>> =
            self.pieces.iter().map(|piece| vec![0; piece.shape.ports.len()]).collect();
        let mut rectangles: Vec<_> =
            self.pieces.iter().flat_map(|piece| &piece.shape.body).cloned().collect();
        for &Wire { from, to, .. } in &self.corridors {
            let length = self
                .port(from)
                .distance_to(self.port(to))
                .filter(|length| length >= self.kit.dispersion());
            rectangles.push(self.port(from).corridor(&length.ok_or_else(|| joint(from))?));
            uses[from.node][from.port] += 1;
            uses[to.node][to.port] += 1;
        }
        for (node, uses) in uses.iter().enumerate() {
            if let Some(port) = uses.iter().position(|&count| count != 1) {
                return Err(joint(Terminal { node, port }));
            }
        }
        let polygon = Polygon::glued(rectangles)
            .map_err(|error| AssemblyFault::Outline(error.to_string()))?;
        OrthogonalPolygon::new(polygon).map_err(|error| AssemblyFault::Outline(error.to_string()))
    }

    /// For each vertex of `polygon`, its piece and the vertex on that gadget's bench.
    pub fn owners(
        &self,
        polygon: &OrthogonalPolygon,
    ) -> Result<Vec<(usize, Vertex)>, AssemblyFault> {
        let arrow = |quadrant: Quadrant| Point::new(quadrant.signs().0, quadrant.signs().1);
        let mut owners = vec![None; polygon.vertices().len()];
        let places: FxHashMap<_, _> = polygon
            .vertices()
            .map(|at| ((polygon.point(at), arrow(polygon.facing(at))), at))
            .collect();
        for (index, Piece { gadget, placement, .. }) in self.pieces.iter().enumerate() {
            let bench = &gadget.bench.polygon;
            for own in gadget.bench.own_vertices() {
                let point = &placement.symmetry.point(&bench.point(own)) + &placement.offset;
                let place = (point, placement.symmetry.point(&arrow(bench.facing(own))));
                match places
                    .get(&place)
                    .filter(|&&at| polygon.is_reflex(at) == bench.is_reflex(own))
                {
                    Some(vertex) if owners[vertex.0].is_none() => {
                        owners[vertex.0] = Some((index, own));
                    }
                    _ => return Err(AssemblyFault::Contact(place.0)),
                }
            }
        }
        let contact = |vertex| AssemblyFault::Contact(polygon.point(vertex));
        let owners: Vec<_> = polygon
            .vertices()
            .map(|at| owners[at.0].ok_or_else(|| contact(at)))
            .collect::<Result<_, _>>()?;
        let shared = polygon.contacts().find(|[a, b]| owners[a.0].0 != owners[b.0].0);
        shared.map_or(Ok(owners), |[vertex, _]| Err(contact(vertex)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formula::{Cnf, PlanarFormula};
    use crate::geometry::Rect;
    use crate::reduction::{Reduction, layout};

    /// Tampers with the ring of four gadgets that stands for a formula without clauses.
    fn fault_after(tamper: impl Fn(&mut Assembly)) -> Option<AssemblyFault> {
        let Reduction { kit, catalogue } =
            &Reduction::new(Kit::bundled("dispersive-thin-4").unwrap()).unwrap();
        let circuit = Circuit::new(&PlanarFormula::new(Cnf::new(0)).unwrap(), 2);
        let mut assembly = Assembly::new(
            kit,
            &circuit,
            &layout::plan(&circuit, catalogue, kit.dispersion()).unwrap(),
        );
        tamper(&mut assembly);
        assembly.polygon().and_then(|polygon| assembly.owners(&polygon)).err()
    }

    #[test]
    fn the_check_notices_tampering() {
        assert_eq!(fault_after(|_| {}), None);
        assert!(matches!(fault_after(|a| a.corridors.truncate(3)), Some(AssemblyFault::Joint(_))));
        let shift = |a: &mut Assembly| {
            let mouth = &mut a.pieces[0].shape.ports[0].mouth;
            *mouth = mouth.map(|point| point + &Point::new(1, 1));
        };
        assert!(matches!(fault_after(shift), Some(AssemblyFault::Joint(_))));
        let niche = |a: &mut Assembly| {
            let corridor = a.port(a.corridors[0].from).clone();
            let beside = |point: &Point| {
                corridor
                    .direction
                    .turned(1)
                    .advance(&corridor.direction.advance(point, &2.into()), &1.into())
            };
            a.pieces[0].shape.body.push(Rect::map(&corridor.corridor(&1.into()), beside));
        };
        assert!(matches!(fault_after(niche), Some(AssemblyFault::Contact(_))));
    }
}
