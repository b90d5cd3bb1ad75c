//! A gadget by itself, with as much of the outside as its guards can tell.

use super::{Joint, Port, Setting, Shape};
use crate::geometry::{Cell, Number, OrthogonalPolygon, Polygon, Polyomino, Rect, Vertex};
use crate::guarding::{Gallery, Guard};
use crate::limits::Limit;

/// A gadget with each port closed off further out than guards matter.
///
/// On cells, the first piece of each port is its *collar*, and counts as the gadget's own. So all that
/// sees across the cut behind the collar is corridor or wire, whatever the neighbour is.
#[derive(Debug, Clone)]
pub(crate) struct Enclosure {
    pub gallery: Gallery,
    /// For each port, its corridor. For a wire, the box round its copies.
    pub stubs: Vec<Rect>,
    /// On cells: for each port, the cells beyond its collar, from the gadget outwards.
    pub outside: Vec<Vec<Cell>>,
}

/// What a guard at the far end of each stub sees, on vertices under r-visibility.
#[derive(Debug, Clone, Default)]
pub(crate) struct Strips {
    pub areas: Vec<Rect>,
    /// For each port, the gadget's own vertices that see its stub.
    pub senders: Vec<Vec<usize>>,
}

impl Setting {
    /// The cells of a straight corridor that belong to the gadget at its end.
    pub fn collar(&self) -> usize {
        let has_collar = self.is_on_cells() && matches!(self.joint, Joint::Lane);
        if has_collar { self.rule.longest_step() as usize } else { 0 }
    }

    /// How far a stub reaches beyond the gadget's bounds.
    fn overhang(&self) -> Number {
        let hops = if let Joint::Reach(k) = self.joint { k as usize } else { 0 };
        let dispersion = self.dispersion.as_ref().map(Number::ceil).unwrap_or_default();
        dispersion + Number::of_count(hops + 3 * self.collar() + 1)
    }
}

impl Enclosure {
    /// Fails if a corridor touches anything.
    pub fn with_corridors(shape: &Shape, setting: &Setting) -> Result<Self, String> {
        let bounds = shape.bounds();
        let length = |port: &Port| port.depth_in(&bounds) + setting.overhang();
        let stubs: Vec<Rect> =
            shape.ports.iter().map(|port| port.corridor(&length(port))).collect();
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
        shape.check_mouths()?;
        if !setting.is_on_cells() {
            let polygon = Polygon::glued(shape.body.iter().chain(&stubs).cloned());
            let gallery = polygon.map_err(|error| error.to_string())?.into();
            return Ok(Self { gallery, stubs, outside: Vec::new() });
        }

        let area = stubs.iter().map(Rect::area).sum::<Number>().to_count().unwrap_or(usize::MAX);
        Limit::Cells.admit_estimate("the gadget", area).map_err(|error| error.to_string())?;
        let mut cells = shape.cells()?;
        let mut outside = Vec::new();
        for port in &shape.ports {
            let corridor: Vec<Cell> =
                port.cells().take(length(port).to_count().unwrap_or(0)).collect();
            outside.push(corridor.iter().copied().skip(setting.collar()).collect());
            cells.extend(corridor);
        }
        let gallery = Polyomino::new(cells).map_err(|error| error.to_string())?.into();
        Ok(Self { gallery, stubs, outside })
    }

    /// For each site, the port beyond whose cut it lies. A vertex does so at the far end of a stub.
    pub fn ports_of(&self, shape: &Shape, sites: &[Guard]) -> Vec<Option<usize>> {
        let mut ports = vec![None; sites.len()];
        if self.outside.is_empty() {
            for (index, (port, stub)) in shape.ports.iter().zip(&self.stubs).enumerate() {
                let end = stub.side(port.direction);
                let at_end = ports.iter_mut().zip(sites).filter(|(_, site)| end.contains(&site.at));
                at_end.for_each(|(own, _)| *own = Some(index));
            }
        }
        for (index, cells) in self.outside.iter().enumerate() {
            self.indices(cells).into_iter().for_each(|site| ports[site] = Some(index));
        }
        ports
    }

    /// The sites of some cells.
    pub fn indices(&self, cells: &[Cell]) -> Vec<usize> {
        let polyomino = self.gallery.polyomino().ok();
        cells.iter().filter_map(|&cell| polyomino?.index(cell)).collect()
    }

    /// Finds what the two far corners of each stub see. Fails unless that is one strip, which ends at
    /// a wall of the gadget. That a real neighbour sees the same is checked for the kit as a whole.
    pub fn strips(&self, shape: &Shape) -> Result<Strips, String> {
        let polygon: &OrthogonalPolygon =
            self.gallery.orthogonal().map_err(|error| error.to_string())?;
        let mut strips = Strips::default();
        for (index, (port, stub)) in shape.ports.iter().zip(&self.stubs).enumerate() {
            let ends =
                stub.side(port.direction).ends().map(|point| polygon.vertices_at(point)).concat();
            let views: Vec<Vec<Rect>> = ends.iter().map(|&end| polygon.visibility(end)).collect();
            let strip = Rect::around(views.iter().flatten().flat_map(Rect::ends));
            if views.iter().any(|view| view.iter().map(Rect::area).sum::<Number>() != strip.area())
            {
                return Err(format!("a wall blocks only part of the view into port {}", port.name));
            }
            let is_seen = |other: &usize| *other != index && self.stubs[*other].overlaps(&strip);
            if let Some(other) = (0..self.stubs.len()).find(is_seen) {
                return Err(shape.passes_through(index, other));
            }
            let sends = |vertex: &Vertex| {
                !ends.contains(vertex)
                    && strip.contains(&polygon.point(*vertex))
                    && polygon.visibility(*vertex).iter().any(|part| part.overlaps(&strip))
            };
            strips.senders.push(polygon.vertices().filter(sends).map(|vertex| vertex.0).collect());
            strips.areas.push(strip);
        }
        Ok(strips)
    }
}
