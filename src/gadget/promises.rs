//! What a gadget claims about itself, and the check of those claims.

use std::ops::Bound;

use super::{Bench, Contract, PortSet, Shape, Table};
use crate::deadline::{Deadline, OutOfTime};
use crate::geometry::{Class, Classifier, Number, Polygon, Rect, Vertex};
use crate::guarding::dispersive::Model;

#[derive(Debug, Clone)]
pub(crate) struct Promises {
    pub dispersion: Number,
    pub contract: Contract,
    /// The classes to which it belongs, and so keeps an assembly in.
    pub classes: Vec<Class>,
    /// The number of guard sets that it has with all ports supplied, spare guards included.
    pub guard_sets: Option<usize>,
    /// Whether no guard set has a larger dispersion, even with all ports supplied.
    pub is_tight: bool,
}

/// A promise that is not kept.
#[derive(Debug, Clone)]
pub(crate) enum Breach {
    /// The table departs from the contract in this state.
    State(PortSet),
    Class(Class),
    /// It has these guard sets, and perhaps more if they are already too many.
    GuardSets(Vec<Vec<Vertex>>),
    /// These guards have a larger dispersion.
    Loose(Vec<Vertex>),
}

impl Promises {
    /// The gadget's table, and the promises that it breaks.
    pub(super) fn check(
        &self,
        shape: &Shape,
        bench: &Bench,
    ) -> Result<(Table, Vec<Breach>), OutOfTime> {
        let model = |bound| Model::new(&bench.polygon, bound, Deadline::NEVER);
        let (exact, states) =
            (model(Bound::Included(&self.dispersion))?, PortSet::all(shape.ports.len()));
        let table = Table::new(bench, &exact)?;
        let is_wrong =
            |&state: &PortSet| table.guards(state).is_some() != self.contract.holds(state);
        let mut breaches: Vec<Breach> = states.filter(is_wrong).map(Breach::State).collect();
        breaches.extend(
            self.classes
                .iter()
                .filter(|&&class| !belongs(shape, bench, class))
                .map(|&class| Breach::Class(class)),
        );
        if self.is_tight {
            let everything = (0..shape.ports.len()).collect();
            breaches.extend(
                bench
                    .solve(&model(Bound::Excluded(&self.dispersion))?, everything)?
                    .map(Breach::Loose),
            );
        }
        if let Some(count) = self.guard_sets {
            let found = exact.solutions(|vertex| bench.is_own(vertex), count + 1)?;
            breaches.extend((found.len() != count).then_some(Breach::GuardSets(found)));
        }
        Ok((table, breaches))
    }
}

fn belongs(shape: &Shape, bench: &Bench, class: Class) -> bool {
    if !matches!(class, Class::Office | Class::Independent) {
        return Classifier::of_orthogonal(&bench.polygon).is(class);
    }
    // In an office, each port leads to a room. These are so small that they touch nothing.
    let ends = || shape.body.iter().chain(&bench.stubs).flat_map(Rect::ends);
    let mut lines: Vec<&Number> = ends().flat_map(|point| [&point.x, &point.y]).collect();
    lines.sort_unstable();
    lines.dedup();
    let margin =
        lines.windows(2).map(|pair| pair[1] - pair[0]).min().unwrap_or_default().half().half();
    let rooms = shape.ports.iter().zip(&bench.stubs).map(|(port, stub)| {
        stub.side(port.direction).grown(&margin).map(|point| port.direction.advance(point, &margin))
    });
    Polygon::glued(shape.body.iter().chain(&bench.stubs).cloned().chain(rooms))
        .is_ok_and(|closed| Classifier::new(&closed).is(class))
}
