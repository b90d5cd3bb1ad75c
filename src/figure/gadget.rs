//! A gadget on its bench.

use super::Figure;
use crate::gadget::{Gadget, PortSet};
use crate::geometry::{Number, Polyomino};
use crate::guarding::Guards;

impl<'a> Figure<'a> {
    /// A gadget with its ports named, the strips of the `supplied` ones tinted, and guards.
    pub(crate) fn of_gadget(
        gadget: &'a Gadget,
        supplied: PortSet,
        guards: Option<&Guards>,
    ) -> Self {
        let (bench, ports) = (&gadget.bench, gadget.shape.ports.iter().enumerate());
        let names = ports.clone().map(|(index, port)| {
            let end = bench.stubs[index].side(port.direction).centre();
            (port.direction.advance(&end, &Number::ONE), port.name.to_string())
        });
        let strips = ports
            .filter(|(index, _)| supplied.contains(*index))
            .map(|(index, _)| bench.strips.get(index).unwrap_or(&bench.stubs[index]).clone());
        let figure = Self {
            notes: names.collect(),
            highlights: strips.collect(),
            ..Self::new(bench.polygon.polygon())
        };
        match gadget
            .promises
            .tariff()
            .and_then(|tariff| Some((tariff.k, Polyomino::filling(&bench.polygon).ok()?)))
        {
            Some((k, cells)) => figure.with_hops(&cells, k, guards.map_or(&[], Guards::cells), &[]),
            None => figure.with_guards(&bench.polygon, guards.map_or(&[], Guards::vertices)),
        }
    }
}
