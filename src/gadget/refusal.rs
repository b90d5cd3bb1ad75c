//! Why a text or a shape did not become a gadget.

use crate::deadline::OutOfTime;
use crate::guarding::SolveError;
use crate::limits::{TooLarge, Unfinished};

#[derive(Debug)]
pub(super) enum Refusal {
    Invalid(String),
    /// A parameter is beyond the limits that the file sets.
    OutOfRange(String),
    /// The deadline passed before its table was complete.
    OutOfTime,
}

impl From<String> for Refusal {
    fn from(cause: String) -> Self {
        Self::Invalid(cause)
    }
}

impl From<TooLarge> for Refusal {
    fn from(cause: TooLarge) -> Self {
        Self::Invalid(cause.to_string())
    }
}

impl From<OutOfTime> for Refusal {
    fn from(_: OutOfTime) -> Self {
        Self::OutOfTime
    }
}

impl From<Unfinished> for Refusal {
    fn from(cause: Unfinished) -> Self {
        match cause {
            Unfinished::OutOfTime(late) => late.into(),
            Unfinished::TooLarge(large) => large.into(),
        }
    }
}

impl From<SolveError> for Refusal {
    fn from(cause: SolveError) -> Self {
        if let SolveError::OutOfTime(late) = cause {
            late.into()
        } else {
            Self::Invalid(cause.to_string())
        }
    }
}
