//! What crosses the lanes of a kit, computed for every way to join two of its ports.
//!
//! A table assumes that a port carries one bit: a neighbour's guard either sees the corridor and the
//! port's whole strip, or none of them, and never more of the gadget. Here each port is joined
//! to each, in both mirror images, and the assumption is compared with what every site really sees.
//!
//! # Runtime
//! For p ports in all, 2p² polygons of two gadgets each.

use rayon::iter::{IntoParallelRefIterator, ParallelIterator};

use super::composition::{Lane, odd_cell};
use super::refusal::Refusal;
use super::{Breach, Gadget, Leak};
use crate::deadline::Until;
use crate::geometry::{Cell, Motion, Number, Polygon, Rect, Symmetry, Vertex};
use crate::guarding::{Gallery, Guard};

/// A port of a kit, by the indices of its gadget and of itself.
#[derive(Clone, Copy, PartialEq, Eq)]
struct KitPort {
    gadget: usize,
    port: usize,
}

/// Two enclosures in one polygon, joined by a straight corridor. The `host` keeps its coordinates, and
/// the `visitor`, whose guards look into it, is moved.
struct Pair<'a> {
    host: &'a Gadget,
    host_port: usize,
    visitor: &'a Gadget,
    visitor_port: usize,
    motion: Motion,
    /// The corridor between the two stubs.
    link: Rect,
    gallery: Gallery,
}

/// Adds a breach for each port through which sight is not as the tables assume.
pub(super) fn check(gadgets: &mut [Gadget], deadline: Until) -> Result<(), Refusal> {
    let ports_of = |(gadget, each): (usize, &Gadget)| {
        (0..each.shape.ports.len()).map(move |port| KitPort { gadget, port })
    };
    let ports: Vec<KitPort> = gadgets.iter().enumerate().flat_map(ports_of).collect();
    let leaks_into = |&host: &KitPort| {
        let mut found = Vec::new();
        for &visitor in &ports {
            deadline.check()?;
            for pair in Pair::both_images(gadgets, host, visitor) {
                let pair = pair?;
                let leaks = if pair.host.setting.is_on_cells() {
                    pair.leaks_on_cells(deadline)?
                } else {
                    pair.leaks_on_vertices()?
                };
                // Sight beyond the strip is the host's fault, and a narrow view the visitor's.
                found.extend(
                    leaks
                        .into_iter()
                        .map(|leak| (if leak.is_beyond_strip { host } else { visitor }, leak)),
                );
            }
        }
        Ok(found)
    };
    let leaks: Vec<Vec<_>> = ports.par_iter().map(leaks_into).collect::<Result<_, Refusal>>()?;

    // One leak is reported for each port. Sight beyond the strip shows the cause best.
    for culprit in ports {
        let own = leaks.iter().flatten().filter(|(port, _)| *port == culprit);
        if let Some((_, leak)) = own.min_by_key(|(_, leak)| !leak.is_beyond_strip) {
            let breach = Breach::Leak { port: culprit.port, leak: Box::new(leak.clone()) };
            gadgets[culprit.gadget].breaches.push(breach);
        }
    }
    Ok(())
}

impl<'a> Pair<'a> {
    fn both_images(
        gadgets: &'a [Gadget],
        host: KitPort,
        visitor: KitPort,
    ) -> impl Iterator<Item = Result<Self, String>> {
        let direction = |end: KitPort| gadgets[end.gadget].shape.ports[end.port].direction;
        let faces_host = move |symmetry: &Symmetry| {
            symmetry.direction(direction(visitor)) == direction(host).opposite()
        };
        let symmetries: Vec<Symmetry> = Symmetry::all().filter(faces_host).collect();
        symmetries.into_iter().map(move |symmetry| Self::new(gadgets, host, visitor, symmetry))
    }

    fn new(
        gadgets: &'a [Gadget],
        host_end: KitPort,
        visitor_end: KitPort,
        symmetry: Symmetry,
    ) -> Result<Self, String> {
        let [host, visitor] = [host_end, visitor_end].map(|end| &gadgets[end.gadget]);
        let outwards = host.shape.ports[host_end.port].direction;

        // Each stub reaches beyond its gadget's body, and a link between the two keeps the enclosures apart.
        let host_tip = host.enclosure.stubs[host_end.port].side(outwards);
        let distance = Number::of_count(host.setting.collar().max(1));
        let meeting = host_tip.map(|point| outwards.advance(point, &distance));
        let link = Rect::around(host_tip.ends().into_iter().chain(meeting.ends()));
        let turned_stub =
            visitor.enclosure.stubs[visitor_end.port].map(|point| symmetry.point(point));
        let motion = Motion {
            symmetry,
            offset: meeting.low() - turned_stub.side(outwards.opposite()).low(),
        };

        let pieces = |gadget: &'a Gadget| gadget.shape.body.iter().chain(&gadget.enclosure.stubs);
        let moved = pieces(visitor).map(|rect| rect.map(|point| motion.point(point)));
        let outline = Polygon::glued(pieces(host).cloned().chain([link.clone()]).chain(moved))
            .map_err(|error| error.to_string())?;
        Ok(Self {
            host,
            host_port: host_end.port,
            visitor,
            visitor_port: visitor_end.port,
            motion,
            link,
            gallery: outline.into(),
        })
    }

    /// The first cell whose view is not that of the two models, tied by the lane.
    fn leaks_on_cells(&self, deadline: Until) -> Result<Vec<Leak>, Refusal> {
        let pieces = [(self.host, Motion::default()), (self.visitor, self.motion.clone())];
        let mut joint = Lane { ends: Vec::new(), cells: self.link.cells().collect() };
        let mut lanes = Vec::new();
        for (piece, (gadget, motion)) in pieces.iter().enumerate() {
            for (port, outside) in gadget.enclosure.outside.iter().enumerate() {
                let cells: Vec<Cell> = outside.iter().map(|&cell| motion.cell(cell)).collect();
                if port == [self.host_port, self.visitor_port][piece] {
                    joint.ends.push((piece, port));
                    joint.cells.extend(cells);
                } else {
                    lanes.push(Lane { ends: vec![(piece, port)], cells });
                }
            }
        }
        lanes.push(joint);
        let polyomino = self.gallery.polyomino().map_err(|error| error.to_string())?;
        let odd = odd_cell(&self.host.setting, polyomino, &pieces, &lanes, deadline)?;
        Ok(Vec::from_iter(odd.map(|cell| self.leak(cell.into(), &[cell.square()], true))))
    }

    /// For each of the two kinds of leak, the first vertex of the visitor that has it.
    fn leaks_on_vertices(&self) -> Result<Vec<Leak>, String> {
        let [polygon, enclosure] = [&self.gallery, &self.visitor.enclosure.gallery]
            .map(|it| it.orthogonal().map_err(|error| error.to_string()));
        let [polygon, enclosure] = [polygon?, enclosure?];
        let inwards = self.host.shape.ports[self.host_port].direction.opposite();
        let mouth =
            self.visitor.shape.ports[self.visitor_port].mouth.map(|at| self.motion.point(at));
        let between = |a: &Rect, b: &Rect| Rect::around(a.ends().into_iter().chain(b.ends()));

        // A rectangle of sight that passes the mouth stays in line with it. That lane falls into the
        // part that a sender is assumed to see, and the part beyond the end of the host's strip.
        let strip_end = self.host.strips.areas[self.host_port].side(inwards);
        let far_side = self.host.enclosure.gallery.polygon().bounds().side(inwards);
        let depth = inwards.lead(far_side.low(), strip_end.low()) + Number::ONE;
        let assumed = between(&mouth, &strip_end);
        let beyond = between(&strip_end, &strip_end.map(|point| inwards.advance(point, &depth)));

        let senders = &self.visitor.strips.senders[self.visitor_port];
        let mut too_far = None;
        let mut too_narrow = None;
        for site in self.visitor.model.own_sites() {
            let guard = self
                .motion
                .vertex(enclosure, Vertex(site), polygon)
                .map_err(|point| format!("two joined gadgets touch at {point}"))?;
            let view = polygon.visibility(guard);
            let seen_of = |zone: &Rect| -> Vec<Rect> {
                let parts = view.iter().filter(|part| part.overlaps(zone));
                parts.filter_map(|part| part.intersection(zone)).collect()
            };
            let due = if senders.contains(&site) { assumed.area() } else { Number::ZERO };
            let within = seen_of(&assumed);
            if within.iter().map(Rect::area).sum::<Number>() != due {
                too_narrow.get_or_insert_with(|| {
                    self.leak(Guard::on_vertex(polygon, guard), &within, false)
                });
            }
            let excess = seen_of(&beyond);
            if !excess.is_empty() {
                too_far.get_or_insert_with(|| {
                    self.leak(Guard::on_vertex(polygon, guard), &excess, true)
                });
            }
        }
        Ok(too_far.into_iter().chain(too_narrow).collect())
    }

    fn leak(&self, guard: Guard, seen: &[Rect], is_beyond_strip: bool) -> Leak {
        let (other, port) = if is_beyond_strip {
            (self.visitor, self.visitor_port)
        } else {
            (self.host, self.host_port)
        };
        Leak {
            neighbour: other.name.clone(),
            neighbour_port: other.shape.ports[port].name,
            gallery: self.gallery.clone(),
            guard,
            seen: Rect::around(seen.iter().flat_map(Rect::ends)),
            is_beyond_strip,
        }
    }
}
