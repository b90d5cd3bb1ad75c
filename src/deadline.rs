//! Time limits, and the bounds that a solver publishes while it works towards one.

use std::fmt::Display;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

/// The moment at which a solver gives up and returns what it has.
#[derive(Debug, Clone, Copy, Default)]
pub struct Deadline {
    end: Option<Instant>,
    stop: Option<&'static AtomicBool>,
    watcher: Option<&'static LatestBounds>,
}

/// The lower and upper bound on the optimum that a solver last published, as text.
#[derive(Debug, Default)]
pub(crate) struct LatestBounds(Mutex<Option<[String; 2]>>);

impl LatestBounds {
    pub fn get(&self) -> Option<[String; 2]> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }
}

/// A [`Deadline`] passed before the work was done.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error("the time limit was reached")]
pub struct OutOfTime;

impl Deadline {
    /// No time limit.
    pub const NEVER: Self = Self { end: None, stop: None, watcher: None };

    /// The deadline that lies `limit` from now.
    pub fn after(limit: Duration) -> Self {
        Self { end: Instant::now().checked_add(limit), ..Self::NEVER }
    }

    /// This deadline, or the moment at which `stop` is set, if that is earlier.
    pub fn or_when(self, stop: &'static AtomicBool) -> Self {
        Self { stop: Some(stop), ..self }
    }

    /// This deadline, whose solver publishes its bounds to `watcher`.
    pub(crate) fn watched_by(self, watcher: &'static LatestBounds) -> Self {
        Self { watcher: Some(watcher), ..self }
    }

    /// Publishes a lower and an upper bound on the optimum. They are computed only if someone watches.
    pub(crate) fn publish<T: Display>(self, bounds: impl FnOnce() -> [T; 2]) {
        if let Some(LatestBounds(latest)) = self.watcher {
            let bounds = bounds().map(|bound| format!("{bound:#}"));
            *latest.lock().unwrap_or_else(PoisonError::into_inner) = Some(bounds);
        }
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
