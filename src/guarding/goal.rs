//! What is asked of a problem: its optimum, or whether a threshold can be met.

use super::Objective;
use super::dispersive::Dispersion;

/// The value of a guard set: a number of guards or a dispersion, which may be infinite.
pub type Value = Dispersion;

/// What is asked. The default is the optimum.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Goal {
    /// For a rule that minimises: whether so many guards are enough.
    pub at_most: Option<usize>,
    /// For a rule that maximises: whether this dispersion, or this number of guards, can be reached.
    pub at_least: Option<Value>,
    /// For a rule of dispersion: the fewest guards instead, among those whose dispersion is `at_least`.
    pub fewest: bool,
}

impl Goal {
    /// Whether so many guards are enough.
    pub fn at_most(guards: usize) -> Self {
        Self { at_most: Some(guards), ..Self::default() }
    }

    /// Whether this dispersion, or this number of guards, can be reached.
    pub fn at_least(value: impl Into<Value>) -> Self {
        Self { at_least: Some(value.into()), ..Self::default() }
    }

    /// What is optimised under this goal, for a problem with this objective.
    pub(super) fn objective(&self, own: Objective) -> Objective {
        if self.fewest { Objective::Fewest } else { own }
    }

    /// The dispersion that is demanded, for a problem with this objective.
    pub(super) fn spacing(&self, own: Objective) -> Option<&Value> {
        self.at_least.as_ref().filter(|_| own == Objective::Dispersion)
    }

    /// The number of guards that is asked about, for a problem with this objective.
    pub(super) fn guard_count(&self, own: Objective) -> Option<usize> {
        match own {
            Objective::Most => self.at_least.as_ref().and_then(Value::to_count),
            Objective::Fewest | Objective::Dispersion => self.at_most,
        }
    }

    /// Why a problem with this objective cannot be asked this, if it cannot.
    pub(crate) fn misfit(&self, own: Objective) -> Option<&'static str> {
        match own {
            Objective::Fewest if self.at_least.is_some() => Some(
                "--at-least is for dispersion and for the most guards; this problem takes --at-most",
            ),
            Objective::Most if self.fewest || self.at_most.is_some() => {
                Some("this rule asks for the most guards, so it takes only --at-least")
            }
            Objective::Most if self.at_least.is_some() && self.guard_count(own).is_none() => Some(
                "this rule counts guards, so --at-least takes a whole number that is not negative",
            ),
            Objective::Dispersion if self.at_most.is_some() && !self.fewest => {
                Some("--at-most needs --objective fewest, since this rule asks for dispersion")
            }
            _ => None,
        }
    }
}
