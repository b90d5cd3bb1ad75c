//! An assembly for guards on vertices: straight corridors, and the check that the polygon is exactly
//! its gadgets and those.
//!
//! An orthogonal polygon is determined by its corners. So if the polygon's vertices are just the
//! gadgets' own, each with the angle that it has on its enclosure, and no two gadgets share a point,
//! then nothing overlaps or touches. What the guards see is then compared with the gadgets' models.

use super::assembly::{Assembly, Piece};
use super::composition::{self, SiteMap};
use super::fault::AssemblyFault;
use crate::deadline::Until;
use crate::geometry::{Number, OrthogonalPolygon, Polygon, Vertex};
use crate::guarding::Gallery;
use crate::limits::Limit;
use crate::lists::Lists;

/// Which vertex of which gadget each vertex of the polygon is.
struct Owners {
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

impl Assembly {
    /// The polygon. Unless a gadget is known to be broken, its model has been checked.
    pub fn orthogonal(&self, deadline: Until) -> Result<Gallery, AssemblyFault> {
        Limit::Size.admit_estimate("the polygon", self.vertex_count())?;
        let setting = &self.kit.setting;
        let mut rectangles: Vec<_> =
            self.pieces.iter().flat_map(|piece| &piece.shape.body).cloned().collect();
        let lengths = self.lengths(setting.dispersion.as_ref().unwrap_or(&Number::ONE))?;
        for (corridor, length) in self.corridors.iter().zip(lengths) {
            rectangles.push(self.port(corridor.wire.from).corridor(&length));
        }
        let gallery = Gallery::from(Polygon::glued(rectangles).map_err(AssemblyFault::outline)?);
        deadline.check()?;
        let polygon = gallery.orthogonal().map_err(AssemblyFault::outline)?;
        deadline.check()?;
        let owners = Owners::find(self, polygon)?;

        // A kit that is known to be broken is built only to find a formula on which it fails.
        if self.kit.broken_gadgets().is_empty() {
            let whole = setting.rule.relations(&gallery, setting.dispersion.as_ref(), deadline)?;
            if let Some(site) = composition::departure(self, &owners, &whole) {
                return Err(AssemblyFault::Model(polygon.point(Vertex(site))));
            }
        }
        Ok(gallery)
    }
}

impl Owners {
    fn find(assembly: &Assembly, polygon: &OrthogonalPolygon) -> Result<Self, AssemblyFault> {
        let mut owners = vec![None; polygon.vertices().len()];
        let mut images = Lists::new();
        let mut row = Vec::new();
        for (index, Piece { gadget, motion, .. }) in assembly.pieces.iter().enumerate() {
            let enclosure =
                gadget.enclosure.gallery.orthogonal().map_err(AssemblyFault::outline)?;
            row.resize(enclosure.vertices().len(), usize::MAX);
            for own in gadget.model.own_sites().map(Vertex) {
                let image =
                    motion.vertex(enclosure, own, polygon).map_err(AssemblyFault::Contact)?;
                if polygon.is_reflex(image) != enclosure.is_reflex(own) || owners[image.0].is_some()
                {
                    return Err(AssemblyFault::Contact(polygon.point(image)));
                }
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
}
