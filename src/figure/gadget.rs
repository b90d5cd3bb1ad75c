//! A gadget on its enclosure.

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
        let (enclosure, ports) = (&gadget.enclosure, gadget.shape.ports.iter().enumerate());
        let strips =
            ports.clone().filter(|(index, _)| supplied.contains(*index)).map(|(index, _)| {
                enclosure.strips.get(index).unwrap_or(&enclosure.stubs[index]).clone()
            });
        let figure = Self {
            ports: ports
                .map(|(index, port)| {
                    (enclosure.stubs[index].side(port.direction), port.direction, port.name)
                })
                .collect(),
            highlights: strips.collect(),
            ..Self::new(enclosure.polygon.polygon())
        };
        match gadget
            .promises
            .hop_cost()
            .and_then(|hop_cost| Some((hop_cost.k, Polyomino::filling(&enclosure.polygon).ok()?)))
        {
            Some((k, cells)) => figure.with_hops(&cells, k, guards.map_or(&[], Guards::cells), &[]),
            None => figure.with_guards(&enclosure.polygon, guards.map_or(&[], Guards::vertices)),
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
