//! What a gadget claims about itself, and the check of those claims.

use super::refusal::Refusal;
use super::{Contract, Costs, Enclosure, HopCost, LocalModel, PortSet, Shape, Table};
use crate::deadline::{OutOfTime, Until};
use crate::geometry::{Class, Classifier, Number, OrthogonalPolygon, Polygon, Rect, Vertex};
use crate::guarding::Guards;
use crate::guarding::dispersive::{Demand, Model};

#[derive(Debug, Clone)]
pub(crate) struct Promises {
    pub rule: Rule,
    pub contract: Contract,
    /// The classes to which it belongs, and so keeps an assembly in.
    pub classes: Vec<Class>,
    /// The number of its guard sets. For dispersion: with all ports supplied, spare guards included.
    /// For k hops: of its cost, in the states that have no supplied port to spare.
    pub guard_sets: Option<usize>,
}

/// What makes a state feasible.
#[derive(Debug, Clone)]
pub(crate) enum Rule {
    Dispersive {
        dispersion: Number,
        /// Whether no guard set has a larger dispersion, even with all ports supplied.
        is_tight: bool,
    },
    Khop(HopCost),
}

/// A promise that is not kept.
#[derive(Debug, Clone)]
pub(crate) enum Breach {
    /// The table departs from the contract in this state.
    State(PortSet),
    Class(Class),
    /// It has these guard sets, and perhaps more if they are already too many.
    GuardSets(Vec<Guards>),
    /// With all ports supplied, these guards have a larger dispersion, or cost less.
    Loose(Guards),
    /// Joined to a neighbour, this port carries other sight than the tables assume.
    Leak {
        port: usize,
        leak: Box<Leak>,
    },
}

/// Sight through a port that no table accounts for, in the polygon of two joined gadgets.
#[derive(Debug, Clone)]
pub(crate) struct Leak {
    pub neighbour: String,
    pub neighbour_port: char,
    pub polygon: OrthogonalPolygon,
    pub guard: Vertex,
    /// What the guard sees, and should not.
    pub seen: Rect,
    /// Whether the neighbour's guard sees past the port's strip. If not, the gadget's own guard sees
    /// only a part of the corridor's width.
    pub is_beyond_strip: bool,
}

/// What the check of a shape leaves.
pub(super) struct Checked {
    pub enclosure: Enclosure,
    pub model: LocalModel,
    pub table: Table,
    pub breaches: Vec<Breach>,
}

/// What the solvers found out about a shape.
struct Findings {
    enclosure: Enclosure,
    model: LocalModel,
    table: Table,
    /// Guards that are better than promised.
    loose: Option<Guards>,
    /// Guard sets, as far as they are counted.
    sets: Vec<Guards>,
}

impl Promises {
    /// The gadget's enclosure and table, and the promises that it breaks.
    pub(super) fn check(&self, shape: &Shape, deadline: Until) -> Result<Checked, Refusal> {
        let Findings { enclosure, model, table, loose, sets } = match &self.rule {
            Rule::Dispersive { dispersion, is_tight } => {
                self.disperse(shape, dispersion, *is_tight, deadline)?
            }
            Rule::Khop(hop_cost) => self.count(shape, *hop_cost, deadline)?,
        };
        let is_wrong =
            |&state: &PortSet| table.guards(state).is_some() != self.contract.holds(state);
        let mut breaches: Vec<Breach> =
            PortSet::all(shape.ports.len()).filter(is_wrong).map(Breach::State).collect();
        breaches.extend(
            self.classes
                .iter()
                .filter(|&&class| !belongs(shape, &enclosure, class))
                .map(|&class| Breach::Class(class)),
        );
        breaches.extend(loose.map(Breach::Loose));
        breaches.extend(
            self.guard_sets
                .is_some_and(|count| count != sets.len())
                .then_some(Breach::GuardSets(sets)),
        );
        Ok(Checked { enclosure, model, table, breaches })
    }

    pub fn hop_cost(&self) -> Option<HopCost> {
        if let Rule::Khop(hop_cost) = self.rule { Some(hop_cost) } else { None }
    }

    fn most_sets(&self) -> usize {
        self.guard_sets.map_or(0, |count| count + 1)
    }

    fn disperse(
        &self,
        shape: &Shape,
        dispersion: &Number,
        is_tight: bool,
        deadline: Until,
    ) -> Result<Findings, Refusal> {
        let enclosure = Enclosure::new(shape, dispersion)?.with_strips(shape)?;
        let ports = shape.ports.len();
        let model = |demand| Model::new(&enclosure.polygon, &demand, deadline);
        let exact = model(Demand::AtLeast(dispersion.clone()))?;
        let table = PortSet::all(ports)
            .map(|state| enclosure.solve(&exact, state, deadline))
            .collect::<Result<_, _>>()?;
        let loose = if is_tight {
            let stricter = model(Demand::MoreThan(dispersion.clone()))?;
            enclosure.solve(&stricter, (0..ports).collect(), deadline)?
        } else {
            None
        };
        let sets =
            exact.solutions(|vertex| enclosure.is_own(vertex), self.most_sets(), deadline)?;
        Ok(Findings {
            model: LocalModel::new(&enclosure, &exact),
            enclosure,
            table: Table(table),
            loose,
            sets: sets.into_iter().map(Guards::Vertices).collect(),
        })
    }

    /// More reach never costs more. So a state that should be infeasible is tried at the greatest
    /// reaches that count as it, and that settles all the others.
    fn count(
        &self,
        shape: &Shape,
        hop_cost: HopCost,
        deadline: Until,
    ) -> Result<Findings, Refusal> {
        let enclosure = Enclosure::new(shape, &i64::from(hop_cost.k).into())?;
        let ports = shape.ports.len();
        let costs = Costs::new(shape, &enclosure, hop_cost.k, deadline)?;
        let row = |state: PortSet| {
            let reach =
                if self.contract.holds(state) { HopCost::nominal } else { HopCost::greatest };
            let fewest = costs.fewest(|port| reach(hop_cost, port, state))?;
            Ok(fewest.filter(|guards| guards.len() <= hop_cost.cost).map(Guards::Cells))
        };
        let table = PortSet::all(ports).map(row).collect::<Result<_, OutOfTime>>()?;
        let loose =
            costs.fewest(|_| hop_cost.k.into())?.filter(|guards| guards.len() < hop_cost.cost);
        let is_least = |&state: &PortSet| {
            let without = |port: usize| {
                (0..ports).filter(|&other| other != port && state.contains(other)).collect()
            };
            self.contract.holds(state)
                && (0..ports)
                    .all(|port| !state.contains(port) || !self.contract.holds(without(port)))
        };
        let mut sets = Vec::new();
        for state in PortSet::all(ports).filter(|state| self.most_sets() > 0 && is_least(state)) {
            let reach = |port| hop_cost.nominal(port, state);
            sets.extend(costs.placements(reach, hop_cost.cost, self.most_sets())?);
        }
        sets.sort_unstable();
        sets.dedup();
        Ok(Findings {
            enclosure,
            model: LocalModel::default(),
            table: Table(table),
            loose: loose.map(Guards::Cells),
            sets: sets.into_iter().map(Guards::Cells).collect(),
        })
    }
}

fn belongs(shape: &Shape, enclosure: &Enclosure, class: Class) -> bool {
    if !matches!(class, Class::Office | Class::Independent) {
        return Classifier::of_orthogonal(&enclosure.polygon).is(class);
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
