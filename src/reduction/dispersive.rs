//! An assembly for dispersive guarding: straight corridors, and the check that the polygon is exactly
//! its gadgets and those.
//!
//! An orthogonal polygon is determined by its corners. So if the polygon's vertices are just the
//! gadgets' own, each with the angle that it has on its bench, and no two gadgets share a point,
//! then nothing overlaps or touches and every gadget behaves as its table says.

use rustc_hash::FxHashMap;

use super::assembly::{Assembly, AssemblyFault, Piece};
use crate::formula::Terminal;
use crate::geometry::{Number, OrthogonalPolygon, Point, Polygon, Quadrant, Vertex};
use crate::guarding::Guards;

/// For each vertex of the polygon, its piece and the vertex on that gadget's bench.
#[derive(Debug, Clone)]
pub(super) struct Owners(Vec<(usize, Vertex)>);

impl Owners {
    pub fn build(
        assembly: &Assembly,
        dispersion: &Number,
    ) -> Result<(OrthogonalPolygon, Self), AssemblyFault> {
        let mut rectangles: Vec<_> =
            assembly.pieces.iter().flat_map(|piece| &piece.shape.body).cloned().collect();
        for (corridor, length) in assembly.corridors.iter().zip(assembly.lengths(dispersion)?) {
            rectangles.push(assembly.port(corridor.wire.from).corridor(&length));
        }
        let polygon = Polygon::glued(rectangles).map_err(AssemblyFault::outline)?;
        let polygon = OrthogonalPolygon::new(polygon).map_err(AssemblyFault::outline)?;
        Self::find(assembly, &polygon).map(|owners| (polygon, owners))
    }

    fn find(assembly: &Assembly, polygon: &OrthogonalPolygon) -> Result<Self, AssemblyFault> {
        let arrow = |quadrant: Quadrant| Point::new(quadrant.signs().0, quadrant.signs().1);
        let mut owners = vec![None; polygon.vertices().len()];
        let places: FxHashMap<_, _> = polygon
            .vertices()
            .map(|at| ((polygon.point(at), arrow(polygon.facing(at))), at))
            .collect();
        for (index, Piece { gadget, placement, .. }) in assembly.pieces.iter().enumerate() {
            let bench = &gadget.bench.polygon;
            for own in gadget.bench.own_vertices() {
                let point = placement.point(&bench.point(own));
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
        match shared {
            Some([vertex, _]) => Err(contact(vertex)),
            None => Ok(Self(owners)),
        }
    }

    /// The guards of the polygon that are these, one row of a table for each piece.
    pub fn guards(&self, rows: &[&Guards]) -> Guards {
        let guards = self
            .0
            .iter()
            .enumerate()
            .filter(|(_, (piece, own))| rows[*piece].vertices().contains(own));
        Guards::Vertices(guards.map(|(at, _)| Vertex(at)).collect())
    }

    /// The ports that their own gadgets' guards see.
    pub fn sending(
        &self,
        assembly: &Assembly,
        guards: &[Vertex],
        is_wanted: impl Fn(usize) -> bool,
    ) -> Vec<Terminal> {
        let owners =
            guards.iter().map(|guard| self.0[guard.0]).filter(|(node, _)| is_wanted(*node));
        let seen = |(node, own): (usize, Vertex)| {
            let gadget = assembly.pieces[node].gadget;
            let seen = gadget.bench.ports_seen_by(own);
            (0..gadget.shape.ports.len())
                .filter(move |&port| seen.contains(port))
                .map(move |port| Terminal { node, port })
        };
        owners.flat_map(seen).collect()
    }
}
