//! What a gadget claims about itself, and the check of those claims.

use super::refusal::Refusal;
use super::table::Tabulator;
use super::{Contract, Enclosure, Leak, PortSet, Setting, Shape, Table};
use crate::deadline::Until;
use crate::geometry::{Class, Classifier, Number, Polygon, Rect};

#[derive(Debug, Clone)]
pub(crate) struct Promises {
    pub contract: Contract,
    /// Under a rule that counts: its guards in a feasible state, without those of wires. No state of
    /// its ports is better.
    pub cost: Option<usize>,
    /// The ports at which a literal arrives, if ports have a direction. It leaves at the others.
    pub inputs: PortSet,
    /// Whether it is its kit's wire, and so has no collars.
    pub is_wire: bool,
    /// The classes to which it belongs, and so keeps an assembly in.
    pub classes: Vec<Class>,
    /// The number of its guard sets. For dispersion along lanes: with all ports supplied, spare guards
    /// included. Otherwise: in the feasible states that have no supplied port to spare.
    pub guard_sets: Option<usize>,
    /// Whether no guard set has a larger dispersion, even with all ports supplied.
    pub is_tight: bool,
    /// A smaller dispersion, at which its infeasible states fail already.
    pub infeasible_at: Option<Number>,
}

/// A promise that is not kept. Guards are given by their sites.
#[derive(Debug, Clone)]
pub(crate) enum Breach {
    /// The table departs from the contract in this state.
    State(PortSet),
    Class(Class),
    /// It has these guard sets, and perhaps more if they are already too many.
    GuardSets(Vec<Vec<usize>>),
    /// With the most help from outside, these guards beat its cost or its dispersion.
    Loose(Vec<usize>),
    /// Joined to a neighbour, this port carries other sight than the tables assume.
    Leak {
        port: usize,
        leak: Box<Leak>,
    },
    /// These guards leave a wire a placement that stands for neither true nor false.
    Stray(Vec<usize>),
    /// Its corridors carry nothing under its rule.
    IdleCorridor,
}

impl Promises {
    /// Nothing but a contract.
    pub fn of(contract: Contract) -> Self {
        Self {
            contract,
            cost: None,
            inputs: PortSet::default(),
            is_wire: false,
            classes: Vec::new(),
            guard_sets: None,
            is_tight: false,
            infeasible_at: None,
        }
    }

    /// The guards that its collars add to its cost.
    pub(super) fn collar_cost(&self, setting: &Setting, ports: usize) -> usize {
        setting
            .wire()
            .filter(|_| !self.is_wire)
            .and_then(|wire| wire.cost)
            .map_or(0, |each| each * ports)
    }

    /// Its cost, with that of its collars.
    pub fn full_cost(&self, setting: &Setting, ports: usize) -> Option<usize> {
        self.cost.map(|cost| cost + self.collar_cost(setting, ports))
    }

    /// The gadget's table, and the promises that it breaks.
    pub(super) fn check(
        &self,
        shape: &Shape,
        setting: &Setting,
        tabulator: &Tabulator,
        deadline: Until,
    ) -> Result<(Table, Vec<Breach>), Refusal> {
        let ports = shape.ports.len();
        let cost = self.full_cost(setting, ports);
        let relaxed =
            self.infeasible_at.as_ref().map(|at| tabulator.at(at, shape, setting)).transpose()?;
        let row = |bits: PortSet| {
            let own = relaxed.as_ref().filter(|_| !self.contract.holds(bits)).unwrap_or(tabulator);
            own.row(bits, &self.contract, cost)
        };
        let table = Table(PortSet::all(ports).map(row).collect::<Result<_, _>>()?);

        let is_wrong = |&bits: &PortSet| table.guards(bits).is_some() != self.contract.holds(bits);
        let mut breaches: Vec<Breach> =
            PortSet::all(ports).filter(is_wrong).map(Breach::State).collect();
        let foreign =
            self.classes.iter().filter(|&&class| !belongs(shape, &tabulator.enclosure, class));
        breaches.extend(foreign.map(|&class| Breach::Class(class)));
        breaches.extend(self.loose(shape, setting, tabulator)?.map(Breach::Loose));
        if setting.wire().is_some_and(|wire| wire.is_strict) {
            breaches.extend(tabulator.stray(cost)?.map(Breach::Stray));
        }
        if let Some(promised) = self.guard_sets {
            let sets = self.guard_sets(setting, tabulator, promised + 1, deadline)?;
            breaches.extend((sets.len() != promised).then_some(Breach::GuardSets(sets)));
        }
        breaches
            .extend((setting.has_idle_corridors() && ports > 0).then_some(Breach::IdleCorridor));
        Ok((table, breaches))
    }

    /// Guards that are better than promised.
    fn loose(
        &self,
        shape: &Shape,
        setting: &Setting,
        tabulator: &Tabulator,
    ) -> Result<Option<Vec<usize>>, Refusal> {
        if let Some(cost) = self.full_cost(setting, shape.ports.len()) {
            let best = tabulator.best(&tabulator.easiest())?;
            return Ok(best.filter(|guards| {
                guards.len() != cost && tabulator.model.meets(guards, Some(cost))
            }));
        }
        let Some(dispersion) = setting.dispersion.as_ref().filter(|_| self.is_tight) else {
            return Ok(None);
        };
        // Every distance is a sum of differences of coordinates, and so a multiple of this unit.
        let ends = shape.body.iter().chain(&tabulator.enclosure.stubs).flat_map(Rect::ends);
        let denominators = ends
            .flat_map(|point| [&point.x, &point.y])
            .chain([dispersion])
            .map(Number::denominator);
        let product = denominators.fold(Number::ONE, |all, next| {
            if all.modulo(&next) == Number::ZERO { all } else { all * next }
        });
        let stricter = tabulator.at(
            &(dispersion + Number::ONE.checked_div(&product).unwrap_or_default()),
            shape,
            setting,
        )?;
        Ok(stricter.best(&stricter.easiest())?)
    }

    fn guard_sets(
        &self,
        setting: &Setting,
        tabulator: &Tabulator,
        most: usize,
        deadline: Until,
    ) -> Result<Vec<Vec<usize>>, Refusal> {
        let ports = tabulator.ports.len();
        let cost = self.full_cost(setting, ports);
        if cost.is_none() && !setting.is_directed() {
            return tabulator.model.placements(&tabulator.easiest(), None, most, deadline);
        }
        let can_spare = |bits: PortSet, port: usize| {
            setting.wire().is_none()
                && bits.contains(port)
                && self.contract.holds(bits.without(port))
        };
        let is_least = |&bits: &PortSet| {
            self.contract.holds(bits) && !(0..ports).any(|port| can_spare(bits, port))
        };
        let mut sets = Vec::new();
        for bits in PortSet::all(ports).filter(is_least) {
            sets.extend(tabulator.model.placements(
                &tabulator.nominal(bits),
                cost,
                most,
                deadline,
            )?);
        }
        sets.sort_unstable();
        sets.dedup();
        Ok(sets)
    }
}

fn belongs(shape: &Shape, enclosure: &Enclosure, class: Class) -> bool {
    if !matches!(class, Class::Office | Class::Independent) {
        return enclosure
            .gallery
            .orthogonal()
            .is_ok_and(|polygon| Classifier::of_orthogonal(polygon).is(class));
    }
    // In an office, each port leads to a room. These are so small that they touch nothing.
    let ends = || shape.body.iter().chain(&enclosure.stubs).flat_map(Rect::ends);
    let mut lines: Vec<&Number> = ends().flat_map(|point| [&point.x, &point.y]).collect();
    lines.sort_unstable();
    lines.dedup();
    let margin =
        lines.windows(2).map(|pair| pair[1] - pair[0]).min().unwrap_or_default().half().half();
    let rooms = shape.ports.iter().zip(&enclosure.stubs).map(|(port, stub)| {
        stub.side(port.direction).grown(&margin).map(|point| port.direction.advance(point, &margin))
    });
    Polygon::glued(shape.body.iter().chain(&enclosure.stubs).cloned().chain(rooms))
        .is_ok_and(|closed| Classifier::new(&closed).is(class))
}
