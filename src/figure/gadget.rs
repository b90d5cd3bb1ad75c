//! A gadget on its bench.

use super::Figure;
use crate::gadget::{Gadget, PortSet};
use crate::geometry::{Number, Vertex};

impl<'a> Figure<'a> {
    /// A gadget with its ports named, the strips of the `supplied` ones tinted, and guards.
    pub(crate) fn of_gadget(gadget: &'a Gadget, supplied: PortSet, guards: &[Vertex]) -> Self {
        let (bench, ports) = (&gadget.bench, gadget.shape.ports.iter().enumerate());
        let names = ports.clone().map(|(index, port)| {
            let end = bench.strips[index].side(port.direction).centre();
            (port.direction.advance(&end, &Number::ONE), port.name.to_string())
        });
        let strips = ports
            .filter(|(index, _)| supplied.contains(*index))
            .map(|(index, _)| bench.strips[index].clone());
        let figure = Self {
            notes: names.collect(),
            highlights: strips.collect(),
            ..Self::new(bench.polygon.polygon())
        };
        figure.with_guards(&bench.polygon, guards)
    }
}
