//! Gadgets as papers draw them: on the grid, with short open ports.

use super::annotation::GuardSet;
use super::job::Job;
use super::{Figure, PortEnd};
use crate::deadline::Deadline;
use crate::format::FormatError;
use crate::gadget::{Breach, Gadget, Obstacle, PortSet};
use crate::geometry::{Number, Point, Rect};
use crate::guarding::{Gallery, Guard, Placement, Relations, Rule};

impl Gadget {
    /// For a gadget on cells, own cells of which no guard sees two, chosen greedily.
    pub(super) fn witnesses(&self) -> Result<Vec<Point>, FormatError> {
        let relations = self.rule().relations(&self.enclosure.gallery, None, Deadline::NEVER);
        let Relations { sites, viewers, .. } = relations.map_err(FormatError::new)?;
        let mut cells: Vec<usize> = self.model.own_sites().collect();
        cells.sort_by_key(|&cell| viewers[cell].len());
        let mut is_taken = vec![false; sites.len()];
        cells.retain(|&cell| {
            let is_free = viewers[cell].iter().all(|&site| !is_taken[site]);
            viewers[cell].iter().for_each(|&site| is_taken[site] |= is_free);
            is_free
        });
        Ok(cells
            .into_iter()
            .filter_map(|cell| Some(sites[cell].cell().ok()?.square().centre()))
            .collect())
    }

    /// Its body and its collars, and a short stretch of each port.
    fn window(&self) -> Rect {
        let own = self.model.own_sites().filter(|_| self.setting.is_on_cells());
        let squares: Vec<Rect> = own
            .filter_map(|site| self.model.sites[site].cell().ok())
            .map(crate::geometry::Cell::square)
            .collect();
        let core = Rect::around(self.shape.body.iter().chain(&squares).flat_map(Rect::ends));
        let ends = self.shape.ports.iter().zip(&self.enclosure.stubs).map(|(port, stub)| {
            let edge = core.side(port.direction);
            let beyond = port.direction.lead(stub.side(port.direction).low(), edge.low());
            let wanted = if self.setting.collar() > 0 || self.setting.wire().is_some() {
                port.width().half()
            } else {
                port.width() + port.width().half()
            };
            let length = wanted.min(&beyond - beyond.half().half()).max(Number::ZERO);
            port.direction.advance(edge.low(), &length)
        });
        Rect::around(ends.collect::<Vec<_>>().iter().chain(core.ends()))
    }
}

impl<'a> Figure<'a> {
    /// A gadget with the guards for true and for false, and a caption that says what it does. For a clause,
    /// the guards are those for a true literal at its first port, and at its second alone.
    pub fn of_gadget(gadget: &'a Gadget) -> Self {
        let job = gadget.job();
        let names = gadget.ports();
        let inputs = gadget.inputs_for(&job);
        let set = |(name, values): (&str, PortSet)| {
            let guards = gadget.guards(gadget.carrying(values, inputs))?;
            let placement =
                Placement::new(gadget.rule(), &gadget.enclosure.gallery, &guards, &[]).ok()?;
            Some(GuardSet {
                name: names
                    .first()
                    .map_or("guard".to_owned(), |first| format!("guard if {first} is {name}")),
                placement,
            })
        };
        let mut sets: Vec<GuardSet> = gadget.states_for(&job).into_iter().filter_map(set).collect();
        sets.truncate(if names.is_empty() { 1 } else { 2 });
        let does = match job {
            Job::Variable => "a variable".to_owned(),
            Job::Clause => "needs one true input".to_owned(),
            Job::Passing(input) if names.len() == 2 => format!("passes {} on", names[input]),
            Job::Passing(input) => format!("copies {}", names[input]),
            Job::Other => format!("feasible when {}", gadget.contract()),
        };
        let caption = if does.ends_with(gadget.name()) {
            gadget.name().to_owned()
        } else {
            format!("{}: {does}", gadget.name())
        };
        Self { sets, ..Self::of_shape(gadget) }.with_caption(caption)
    }

    /// A gadget with no guards.
    fn of_shape(gadget: &'a Gadget) -> Self {
        let inputs = gadget.inputs_for(&gadget.job());
        let end = |(index, port): (usize, &crate::gadget::Port)| PortEnd {
            name: port.name,
            mouth: port.mouth.centre(),
            direction: port.direction,
            is_input: inputs.contains(index),
        };
        Self {
            ports: gadget.shape.ports.iter().enumerate().map(end).collect(),
            window: Some(gadget.window()),
            gadget: Some(gadget),
            ..Self::new(gadget.polygon())
        }
    }

    /// A gadget with the ports of one row of its table tinted, and guards.
    fn of_row(gadget: &'a Gadget, bits: PortSet, guards: &[Guard]) -> Self {
        let Gadget { enclosure, strips, .. } = gadget;
        let area = |port: usize| match (strips.areas.get(port), gadget.setting.wire()) {
            (_, Some(_)) => enclosure.outside[port].iter().map(|cell| cell.square()).collect(),
            (strip, None) => vec![strip.unwrap_or(&enclosure.stubs[port]).clone()],
        };
        let highlights =
            (0..enclosure.stubs.len()).filter(|&port| bits.contains(port)).flat_map(area).collect();
        Self { highlights, ..Self::of_shape(gadget) }.with_sites(
            gadget.rule(),
            &enclosure.gallery,
            guards,
        )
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
            // A spot may lie anywhere in a stub.
            (Breach::State(bits), Some(Obstacle { spots, guards, .. })) => {
                let window = gadget.window();
                let spots = spots
                    .iter()
                    .map(|spot| spot.intersection(&window).unwrap_or(spot.clone()))
                    .collect();
                Self { spots, ..Self::of_row(gadget, *bits, guards) }
            }
            (Breach::State(bits), None) => {
                Self::of_row(gadget, *bits, &gadget.guards(*bits).unwrap_or_default())
            }
            (Breach::Class(_) | Breach::IdleCorridor, _) => Self::of_shape(gadget),
            (Breach::GuardSets(sets), _) => {
                Self::of_row(gadget, everything, &on(sets.last().map_or(&[], Vec::as_slice)))
            }
            (Breach::Loose(sites) | Breach::Stray(sites), _) => {
                Self::of_row(gadget, everything, &on(sites))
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

    /// A gadget in one state of its ports.
    pub(crate) fn of_state(gadget: &'a Gadget, bits: PortSet) -> Self {
        let guards = gadget.guards(bits);
        let names = gadget.names(bits).replace(' ', ", ");
        let caption = format!(
            "{names} {}{}",
            gadget.bit_word(),
            if guards.is_some() { "" } else { ": infeasible" }
        );
        Self::of_row(gadget, bits, &guards.unwrap_or_default()).with_caption(caption)
    }

    /// A gadget in each state of its ports.
    pub fn of_states(gadget: &'a Gadget) -> impl Iterator<Item = Self> {
        PortSet::all(gadget.shape.ports.len()).map(move |bits| Self::of_state(gadget, bits))
    }
}
