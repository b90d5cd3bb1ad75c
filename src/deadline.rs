//! Time limits.

use std::time::{Duration, Instant};

/// The moment at which a solver gives up and returns what it has.
#[derive(Debug, Clone, Copy, Default)]
pub struct Deadline(Option<Instant>);

/// A [`Deadline`] passed before the work was done.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error("the time limit was reached")]
pub struct OutOfTime;

impl Deadline {
    /// No time limit.
    pub const NEVER: Self = Self(None);

    /// The deadline that lies `limit` from now.
    pub fn after(limit: Duration) -> Self {
        Self(Instant::now().checked_add(limit))
    }

    pub(crate) fn check(self) -> Result<(), OutOfTime> {
        if self.0.is_some_and(|end| Instant::now() >= end) { Err(OutOfTime) } else { Ok(()) }
    }
}
