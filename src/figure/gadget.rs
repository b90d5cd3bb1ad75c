//! A gadget on its bench.

use super::Figure;
use crate::gadget::{Gadget, Leak, PortSet};
use crate::geometry::Polyomino;
use crate::guarding::Guards;

impl<'a> Figure<'a> {
    /// A gadget with its ports named, the strips of the `supplied` ones tinted, and guards.
    pub(crate) fn of_gadget(
        gadget: &'a Gadget,
        supplied: PortSet,
        guards: Option<&Guards>,
    ) -> Self {
        let (bench, ports) = (&gadget.bench, gadget.shape.ports.iter().enumerate());
        let strips = ports
            .clone()
            .filter(|(index, _)| supplied.contains(*index))
            .map(|(index, _)| bench.strips.get(index).unwrap_or(&bench.stubs[index]).clone());
        let figure = Self {
            ports: ports
                .map(|(index, port)| {
                    (bench.stubs[index].side(port.direction), port.direction, port.name)
                })
                .collect(),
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

    /// Two joined gadgets, with a guard and what it should not see.
    pub(crate) fn of_leak(leak: &'a Leak) -> Self {
        let figure =
            Self { highlights: vec![leak.seen.clone()], ..Self::new(leak.polygon.polygon()) };
        figure.with_guards(&leak.polygon, &[leak.guard])
    }

    /// A gadget in each state of its ports.
    pub(crate) fn of_states(gadget: &'a Gadget) -> impl Iterator<Item = Self> {
        PortSet::all(gadget.shape.ports.len()).map(move |state| {
            let ports = gadget.shape.ports.iter().enumerate().filter(|(at, _)| state.contains(*at));
            let names: Vec<String> = ports.map(|(_, port)| port.name.to_string()).collect();
            let (names, guards) = (
                if names.is_empty() { "none".to_owned() } else { names.join(", ") },
                gadget.table.guards(state),
            );
            Self::of_gadget(gadget, state, guards).with_caption(format!(
                "{names} supplied{}",
                if guards.is_some() { "" } else { ": infeasible" }
            ))
        })
    }
}
