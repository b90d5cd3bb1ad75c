//! A gadget's behaviour: one exact solve for each state of its ports.

use super::local_model::Task;
use super::ports::{self, PortStates};
use super::refusal::Refusal;
use super::{Contract, Enclosure, Joint, LocalModel, PortSet, Promises, Setting, Shape, Strips};
use crate::deadline::{OutOfTime, Until};
use crate::geometry::Number;
use crate::guarding::CorridorSight;

/// A row is refused if it would take more solves than this.
const MAX_COMBINATIONS: usize = 100_000;

/// A shape, ready to be solved in each state.
pub(super) struct Tabulator<'a> {
    pub enclosure: Enclosure,
    pub model: LocalModel,
    pub strips: Strips,
    pub ports: Vec<PortStates>,
    inputs: PortSet,
    deadline: Until<'a>,
}

impl<'a> Tabulator<'a> {
    pub fn new(
        shape: &Shape,
        setting: &Setting,
        promises: &Promises,
        deadline: Until<'a>,
    ) -> Result<Self, Refusal> {
        deadline.check()?;
        let Promises { inputs, is_wire, .. } = *promises;
        let enclosure = match &setting.joint {
            Joint::Wire(wire) => wire.enclose(shape, inputs, is_wire)?,
            _ if shape.ports.iter().any(|port| port.is_mirrored) => {
                return Err("a capital letter marks a mirrored wire, and this kit has no wire"
                    .to_owned()
                    .into());
            }
            _ => Enclosure::with_corridors(shape, setting)?,
        };
        let has_strips =
            !setting.is_on_cells() && setting.rule.corridor_sight() == CorridorSight::Unbounded;
        let mut strips = if has_strips { enclosure.strips(shape)? } else { Strips::default() };
        let model =
            LocalModel::new(shape, &enclosure, setting, setting.dispersion.as_ref(), deadline)?;
        let states = |port: usize| match &setting.joint {
            Joint::Lane => Ok(PortStates::of_lane(&model, &enclosure, port)),
            Joint::Reach(k) => {
                let corridor = enclosure.indices(&enclosure.outside[port]);
                Ok(PortStates::of_reach(&model, &corridor, *k, inputs.contains(port)))
            }
            Joint::Wire(wire) => wire.states(&model, &enclosure, shape, port, promises),
        };
        let ports = (0..shape.ports.len()).map(states).collect::<Result<_, String>>()?;
        if setting.is_on_cells() && !setting.is_directed() {
            strips.senders = ports::lane_senders(&model, &enclosure, shape)?;
        }
        Ok(Self { enclosure, model, strips, ports, inputs, deadline })
    }

    /// The same lanes, for guards at another dispersion.
    pub fn at(
        &self,
        dispersion: &Number,
        shape: &Shape,
        setting: &Setting,
    ) -> Result<Self, Refusal> {
        let model =
            LocalModel::new(shape, &self.enclosure, setting, Some(dispersion), self.deadline)?;
        let ports = (0..self.ports.len())
            .map(|port| PortStates::of_lane(&model, &self.enclosure, port))
            .collect();
        Ok(Self {
            enclosure: self.enclosure.clone(),
            model,
            strips: self.strips.clone(),
            ports,
            ..*self
        })
    }

    /// What is left to do with the most generous outside at every port.
    pub fn easiest(&self) -> Task {
        self.model.task(self.ports.iter().map(|port| &port.most_generous))
    }

    /// What is left to do when the ports are in their nominal states.
    pub fn nominal(&self, bits: PortSet) -> Task {
        let states = self
            .ports
            .iter()
            .enumerate()
            .map(|(at, port)| port.nominal[usize::from(bits.contains(at))]);
        self.task(&states.collect::<Vec<_>>())
    }

    fn task(&self, states: &[usize]) -> Task {
        self.model
            .task(self.ports.iter().zip(states).map(|(port, &state)| &port.all[state].outside))
    }

    pub fn best(&self, task: &Task) -> Result<Option<Vec<usize>>, OutOfTime> {
        self.model.best(task, self.deadline)
    }

    pub fn within(
        &self,
        task: &Task,
        cost: Option<usize>,
    ) -> Result<Option<Vec<usize>>, OutOfTime> {
        Ok(self.best(task)?.filter(|guards| self.model.meets(guards, cost)))
    }

    /// The guards of one row of the table. Where the contract holds, they are for the nominal states.
    /// Elsewhere they are for any states that count as these bits, and that no other reading of the
    /// inputs excuses.
    pub fn row(
        &self,
        bits: PortSet,
        contract: &Contract,
        cost: Option<usize>,
    ) -> Result<Option<Vec<usize>>, Refusal> {
        if contract.holds(bits) {
            return Ok(self.within(&self.nominal(bits), cost)?);
        }
        let counts_as = |port: usize, state: usize, bits: PortSet| {
            self.ports[port].all[state].counts_as[usize::from(bits.contains(port))]
        };
        for states in self.combinations(|port, state| counts_as(port, state, bits))? {
            let is_reading = |other: PortSet| {
                states.iter().enumerate().all(|(port, &state)| {
                    other.contains(port) == bits.contains(port)
                        || (self.inputs.contains(port) && counts_as(port, state, other))
                })
            };
            let is_excused =
                PortSet::all(states.len()).any(|other| contract.holds(other) && is_reading(other));
            if !is_excused && let Some(guards) = self.within(&self.task(&states), cost)? {
                return Ok(Some(guards));
            }
        }
        Ok(None)
    }

    /// Guards for a state of some port that counts as neither bit.
    pub fn stray(&self, cost: Option<usize>) -> Result<Option<Vec<usize>>, Refusal> {
        let is_stray =
            |port: usize, state: usize| self.ports[port].all[state].counts_as == [false; 2];
        for strayed in 0..self.ports.len() {
            for states in
                self.combinations(|port, state| port != strayed || is_stray(port, state))?
            {
                if let Some(guards) = self.within(&self.task(&states), cost)? {
                    return Ok(Some(guards));
                }
            }
        }
        Ok(None)
    }

    /// Each choice of a state for every port, among those that `keeps` accepts.
    fn combinations(
        &self,
        keeps: impl Fn(usize, usize) -> bool,
    ) -> Result<Vec<Vec<usize>>, Refusal> {
        let mut combinations = vec![Vec::new()];
        for (index, port) in self.ports.iter().enumerate() {
            let states = (0..port.all.len()).filter(|&state| keeps(index, state));
            combinations = combinations
                .iter()
                .flat_map(|earlier| {
                    states.clone().map(move |state| [&earlier[..], &[state]].concat())
                })
                .collect();
            if combinations.len() > MAX_COMBINATIONS {
                return Err(
                    format!("its ports have more than {MAX_COMBINATIONS} states together").into()
                );
            }
        }
        Ok(combinations)
    }
}

/// For each state of the ports, the sites of the gadget's guards if that state is feasible.
#[derive(Debug, Clone)]
pub(crate) struct Table(pub(super) Vec<Option<Vec<usize>>>);

impl Table {
    pub fn guards(&self, bits: PortSet) -> Option<&[usize]> {
        self.0[bits.index()].as_deref()
    }
}
