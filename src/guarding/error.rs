//! Why a solve may give no answer.

use crate::deadline::OutOfTime;
use crate::engine::{BackendError, Halt};
use crate::guarding::dispersive::AlgorithmError;
use crate::guarding::khop::KhopError;
use crate::guarding::{GalleryError, Goal, Rule, contiguous};
use crate::limits::{TooLarge, Unfinished};

/// Why there is no solution or no model. A solver that reaches its deadline still gives a solution.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SolveError {
    /// The options do not fit the problem or each other, for this reason.
    #[error("{0}")]
    Options(String),
    /// The gallery is not of the problem's class.
    #[error(transparent)]
    Gallery(#[from] GalleryError),
    /// The gallery is outside the class of a paper's algorithm, or too large for it, for this reason.
    #[error("{0}")]
    Unsuitable(String),
    /// The model exceeds a limit.
    #[error(transparent)]
    TooLarge(#[from] TooLarge),
    /// The deadline passed while a [`Model`](crate::guarding::Model) was built.
    #[error(transparent)]
    OutOfTime(#[from] OutOfTime),
    /// An outside solver is missing, or has failed.
    #[error(transparent)]
    Backend(#[from] BackendError),
    /// The checker refused the answer. This is a defect in guardlab, never in the input.
    #[error("{0}")]
    Defect(String),
}

impl From<Unfinished> for SolveError {
    fn from(cause: Unfinished) -> Self {
        Halt::from(cause).into()
    }
}

impl From<Halt> for SolveError {
    fn from(cause: Halt) -> Self {
        match cause {
            Halt::OutOfTime(late) => late.into(),
            Halt::Backend(error) => error.into(),
            Halt::TooLarge(large) => large.into(),
        }
    }
}

impl From<AlgorithmError> for SolveError {
    fn from(error: AlgorithmError) -> Self {
        match error {
            AlgorithmError::Unsuitable(reason) => Self::Unsuitable(reason),
            AlgorithmError::Backend(error) => error.into(),
            AlgorithmError::Defect(fault) => Self::Defect(fault.to_string()),
        }
    }
}

impl From<KhopError> for SolveError {
    fn from(error: KhopError) -> Self {
        match error {
            KhopError::Unsuitable(reason) => Self::Unsuitable(reason),
            KhopError::Backend(error) => error.into(),
            KhopError::Defect(_) => Self::Defect(error.to_string()),
        }
    }
}

impl From<contiguous::SolverFault> for SolveError {
    fn from(fault: contiguous::SolverFault) -> Self {
        Self::Defect(fault.to_string())
    }
}

pub(super) fn refuse<T>(reason: impl Into<String>) -> Result<T, SolveError> {
    Err(SolveError::Options(reason.into()))
}

impl Rule {
    /// Confirms that the rule is complete, and that the goal fits it.
    pub(super) fn admit(&self, goal: &Goal) -> Result<(), SolveError> {
        if self.lacks_range() {
            return refuse(format!("`{}` needs the steps that a guard sees; give -k", self.name()));
        }
        goal.misfit(self.objective()).map_or(Ok(()), refuse)
    }
}
