//! A gadget's table, held against its promises.

use super::refusal::Refusal;
use super::table::Tabulator;
use super::{Breach, Enclosure, PortSet, Promises, Setting, Shape, Table};
use crate::deadline::Until;
use crate::geometry::{Class, Classifier, Number, Polygon, Rect};

impl Promises {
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
