//! An assembly for dispersive guarding: straight corridors, and the check that the polygon is exactly
//! its gadgets and those.
//!
//! An orthogonal polygon is determined by its corners. So if the polygon's vertices are just the
//! gadgets' own, each with the angle that it has on its enclosure, and no two gadgets share a point,
//! then nothing overlaps or touches. What the guards see is then compared with the gadgets' models.

use super::assembly::{Assembly, Piece};
use super::composition::{self, SiteMap};
use super::fault::AssemblyFault;
use crate::deadline::Until;
use crate::formula::Terminal;
use crate::geometry::{Number, OrthogonalPolygon, Polygon, Vertex};
use crate::guarding::Guards;
use crate::guarding::dispersive::{Demand, Model};
use crate::limits::Limit;
use crate::lists::Lists;

/// Which vertex of which gadget each vertex of the polygon is.
#[derive(Debug, Clone)]
pub(super) struct Owners {
    /// For each vertex of the polygon, its piece and the vertex on that gadget's enclosure.
    of_vertex: Vec<(usize, Vertex)>,
    /// For each piece and each vertex of its enclosure, the polygon's vertex. The far ends of the stubs
    /// have none, and hold `usize::MAX`.
    images: Lists<usize>,
}

impl SiteMap for Owners {
    fn in_polygon(&self, piece: usize, own_site: usize) -> usize {
        self.images[piece][own_site]
    }

    fn owner(&self, site: usize) -> (usize, usize) {
        let (piece, own) = self.of_vertex[site];
        (piece, own.0)
    }

    fn site_count(&self) -> usize {
        self.of_vertex.len()
    }
}

impl Owners {
    pub fn build(
        assembly: &Assembly,
        dispersion: &Number,
        deadline: Until,
    ) -> Result<(OrthogonalPolygon, Self), AssemblyFault> {
        Limit::Size.admit_estimate("the polygon", assembly.vertex_count())?;
        let mut rectangles: Vec<_> =
            assembly.pieces.iter().flat_map(|piece| &piece.shape.body).cloned().collect();
        for (corridor, length) in assembly.corridors.iter().zip(assembly.lengths(dispersion)?) {
            rectangles.push(assembly.port(corridor.wire.from).corridor(&length));
        }
        let polygon = Polygon::glued(rectangles).map_err(AssemblyFault::outline)?;
        deadline.check()?;
        let polygon = OrthogonalPolygon::new(polygon).map_err(AssemblyFault::outline)?;
        deadline.check()?;
        let owners = Self::find(assembly, &polygon)?;

        // A kit that is known to be broken is built only to find a formula on which it fails.
        if assembly.kit.broken_gadgets().is_empty() {
            owners.confirm_model(assembly, &polygon, dispersion, deadline)?;
        }
        Ok((polygon, owners))
    }

    fn confirm_model(
        &self,
        assembly: &Assembly,
        polygon: &OrthogonalPolygon,
        dispersion: &Number,
        deadline: Until,
    ) -> Result<(), AssemblyFault> {
        let whole = Model::new(polygon, &Demand::AtLeast(dispersion.clone()), deadline)?;
        match composition::departure(assembly, self, &whole) {
            Some(site) => Err(AssemblyFault::Model(polygon.point(Vertex(site)))),
            None => Ok(()),
        }
    }

    fn find(assembly: &Assembly, polygon: &OrthogonalPolygon) -> Result<Self, AssemblyFault> {
        let mut owners = vec![None; polygon.vertices().len()];
        let mut images = Lists::new();
        let mut row = Vec::new();
        for (index, Piece { gadget, placement, .. }) in assembly.pieces.iter().enumerate() {
            let enclosure = &gadget.enclosure.polygon;
            row.resize(enclosure.vertices().len(), usize::MAX);
            for own in gadget.enclosure.own_vertices() {
                let point = placement.point(&enclosure.point(own));
                let bisector = placement.symmetry.point(&enclosure.facing(own).diagonal());
                let image = polygon.vertex_facing(&point, &bisector).filter(|&image| {
                    polygon.is_reflex(image) == enclosure.is_reflex(own)
                        && owners[image.0].is_none()
                });
                let image = image.ok_or(AssemblyFault::Contact(point))?;
                owners[image.0] = Some((index, own));
                row[own.0] = image.0;
            }
            images.push(row.drain(..));
        }
        let contact = |vertex| AssemblyFault::Contact(polygon.point(vertex));
        let of_vertex: Vec<_> = polygon
            .vertices()
            .map(|at| owners[at.0].ok_or_else(|| contact(at)))
            .collect::<Result<_, _>>()?;
        let shared = polygon.contacts().find(|[a, b]| of_vertex[a.0].0 != of_vertex[b.0].0);
        match shared {
            Some([vertex, _]) => Err(contact(vertex)),
            None => Ok(Self { of_vertex, images }),
        }
    }

    /// The guards of the polygon that are these, one row of a table for each piece.
    pub fn guards(&self, rows: &[&Guards]) -> Guards {
        let guards = self
            .of_vertex
            .iter()
            .enumerate()
            .filter(|(_, (piece, own))| rows[*piece].vertices().contains(own));
        Guards::Vertices(guards.map(|(at, _)| Vertex(at)).collect())
    }

    /// The ports that their own gadgets' guards see.
    pub fn sending(&self, assembly: &Assembly, guards: &[Vertex]) -> Vec<Terminal> {
        let seen_by = |guard: &Vertex| {
            let (node, own) = self.of_vertex[guard.0];
            let ports = assembly.pieces[node].gadget.enclosure.senders.iter().enumerate();
            let seen = ports.filter(move |(_, senders)| senders.contains(&own));
            seen.map(move |(port, _)| Terminal { node, port })
        };
        guards.iter().flat_map(seen_by).collect()
    }
}
