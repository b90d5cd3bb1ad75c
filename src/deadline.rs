//! Time limits.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// The moment at which a solver gives up and returns what it has.
#[derive(Debug, Clone, Copy, Default)]
pub struct Deadline {
    end: Option<Instant>,
    stop: Option<&'static AtomicBool>,
}

/// A [`Deadline`] passed before the work was done.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error("the time limit was reached")]
pub struct OutOfTime;

impl Deadline {
    /// No time limit.
    pub const NEVER: Self = Self { end: None, stop: None };

    /// The deadline that lies `limit` from now.
    pub fn after(limit: Duration) -> Self {
        Self { end: Instant::now().checked_add(limit), stop: None }
    }

    /// This deadline, or the moment at which `stop` is set, if that is earlier.
    pub fn or_when(self, stop: &'static AtomicBool) -> Self {
        Self { stop: Some(stop), ..self }
    }

    pub(crate) fn check(self) -> Result<(), OutOfTime> {
        let is_stopped = self.stop.is_some_and(|stop| stop.load(Ordering::Relaxed));
        if is_stopped || self.end.is_some_and(|end| Instant::now() >= end) {
            Err(OutOfTime)
        } else {
            Ok(())
        }
    }

    pub(crate) fn remaining(self) -> Option<Duration> {
        self.end.map(|end| end.saturating_duration_since(Instant::now()))
    }
}
