//! A gadget in its enclosure.

use super::Figure;
use crate::gadget::{Breach, Gadget, Obstacle, PortSet};
use crate::guarding::{Gallery, Guard, Placement, Rule};

impl<'a> Figure<'a> {
    /// A gadget with its ports named, the strips of the `supplied` ones tinted, and guards.
    pub(crate) fn of_gadget(gadget: &'a Gadget, supplied: PortSet, guards: &[Guard]) -> Self {
        let stubs = &gadget.enclosure.stubs;
        let ports = gadget.shape.ports.iter().enumerate();
        let strips = (0..stubs.len()).filter(|&port| supplied.contains(port));
        let figure = Self {
            ports: ports
                .map(|(index, port)| (stubs[index].side(port.direction), port.direction, port.name))
                .collect(),
            highlights: strips
                .map(|port| gadget.strips.areas.get(port).unwrap_or(&stubs[port]).clone())
                .collect(),
            ..Self::new(gadget.polygon())
        };
        figure.with_sites(gadget.rule(), &gadget.enclosure.gallery, guards)
    }

    /// The guards come from a model of the gallery, so they stand on its sites.
    fn with_sites(self, rule: &Rule, gallery: &Gallery, guards: &[Guard]) -> Self {
        Placement::new(rule, gallery, guards, &[]).into_iter().fold(self, Self::with_placement)
    }

    /// What shows that a promise is broken.
    pub(crate) fn of_breach(
        gadget: &'a Gadget,
        breach: &'a Breach,
        obstacle: Option<&Obstacle>,
    ) -> Self {
        let everything = (0..gadget.shape.ports.len()).collect();
        let on = |sites: &[usize]| gadget.model.guards(sites);
        match (breach, obstacle) {
            (Breach::State(bits), Some(Obstacle { spots, guards, .. })) => {
                Self { spots: spots.clone(), ..Self::of_gadget(gadget, *bits, guards) }
            }
            (Breach::State(bits), None) => {
                Self::of_gadget(gadget, *bits, &gadget.guards(*bits).unwrap_or_default())
            }
            (Breach::Class(_) | Breach::IdleCorridor, _) => {
                Self::of_gadget(gadget, PortSet::default(), &[])
            }
            (Breach::GuardSets(sets), _) => {
                Self::of_gadget(gadget, everything, &on(sets.last().map_or(&[], Vec::as_slice)))
            }
            (Breach::Loose(sites) | Breach::Stray(sites), _) => {
                Self::of_gadget(gadget, everything, &on(sites))
            }
            (Breach::Leak { leak, .. }, _) => {
                let figure = Self {
                    highlights: vec![leak.seen.clone()],
                    ..Self::new(leak.gallery.polygon())
                };
                figure.with_sites(gadget.rule(), &leak.gallery, std::slice::from_ref(&leak.guard))
            }
        }
    }

    /// A gadget in each state of its ports.
    pub(crate) fn of_states(gadget: &'a Gadget) -> impl Iterator<Item = Self> {
        PortSet::all(gadget.shape.ports.len()).map(move |bits| {
            let guards = gadget.guards(bits);
            let verdict = if guards.is_some() { "" } else { ": infeasible" };
            let caption =
                format!("{} {}{verdict}", gadget.names(bits).replace(' ', ", "), gadget.bit_word());
            Self::of_gadget(gadget, bits, &guards.unwrap_or_default()).with_caption(caption)
        })
    }
}
