//! What a gadget does in a circuit, as far as its contract tells, so that a figure can show its typical states.

use crate::gadget::{Gadget, PortSet, Role};

/// A gadget's job, as far as its contract tells.
pub(super) enum Job {
    Variable,
    Clause,
    /// It passes on what arrives at this port.
    Passing(usize),
    Other,
}

impl Gadget {
    /// The bits of its ports when these carry true. Without a wire, an output is supplied if it is false.
    pub(super) fn carrying(&self, values: PortSet, inputs: PortSet) -> PortSet {
        let is_flipped = |port: usize| self.setting.wire().is_none() && !inputs.contains(port);
        (0..self.shape.ports.len())
            .filter(|&port| values.contains(port) != is_flipped(port))
            .collect()
    }

    pub(super) fn inputs_for(&self, job: &Job) -> PortSet {
        match *job {
            Job::Variable => PortSet::default(),
            Job::Clause => (0..self.shape.ports.len()).collect(),
            Job::Passing(input) => PortSet::default().with(input),
            Job::Other => self.promises.inputs,
        }
    }

    /// Its two typical states, each by its name and the ports that carry true.
    pub(super) fn states_for(&self, job: &Job) -> [(&'static str, PortSet); 2] {
        let all: PortSet = (0..self.shape.ports.len()).collect();
        let only = |port| PortSet::default().with(port);
        match job {
            Job::Variable => [("true", only(0)), ("false", all.without(0))],
            Job::Clause => [("true", only(0)), ("false", only(1))],
            Job::Passing(_) | Job::Other => [("true", all), ("false", PortSet::default())],
        }
    }

    pub(super) fn job(&self) -> Job {
        let ports = self.shape.ports.len();
        let all: PortSet = (0..ports).collect();
        let role = self.roles.first().copied();
        let named = match role {
            Some(Role::Variable) => Some(Job::Variable),
            Some(Role::Clause) => Some(Job::Clause),
            _ => None,
        };
        let guesses = (0..ports).map(Job::Passing).chain([Job::Clause, Job::Variable]);
        let fits = |job: &Job| {
            let inputs = self.inputs_for(job);
            let holds = |values| self.promises.contract.holds(self.carrying(values, inputs));
            let forbids = match *job {
                Job::Variable => !holds(all),
                Job::Clause => {
                    !holds(PortSet::default())
                        && (0..ports).all(|port| holds(PortSet::default().with(port)))
                }
                Job::Passing(input) => {
                    (0..ports).all(|port| port == input || !holds(PortSet::default().with(port)))
                }
                Job::Other => false,
            };
            (!self.setting.is_directed() || inputs == self.promises.inputs)
                && forbids
                && self.states_for(job).iter().all(|state| holds(state.1))
        };
        named.into_iter().chain(guesses).filter(|_| ports > 1).find(fits).unwrap_or(Job::Other)
    }
}
