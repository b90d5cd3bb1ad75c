//! Time limits, cancellation, and the bounds that a solver publishes while it works.

use std::fmt::Display;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

/// The moment at which a solver gives up and returns what it has.
///
/// A deadline may borrow a flag that cancels the work, and is then an [`Until`].
///
/// ```
/// use std::sync::atomic::{AtomicBool, Ordering};
/// use guardlab::Deadline;
///
/// let is_cancelled = AtomicBool::new(false);
/// let deadline = Deadline::NEVER.or_when(&is_cancelled);
/// assert!(deadline.check().is_ok());
/// is_cancelled.store(true, Ordering::Relaxed);
/// assert!(deadline.check().is_err());
/// ```
#[derive(Debug, Clone, Copy)]
pub struct Deadline<S = Signals<'static>> {
    end: Option<Instant>,
    signals: S,
}

/// A [`Deadline`] whose flag and watcher live only for `'a`. Every solver takes one.
pub type Until<'a> = Deadline<Signals<'a>>;

/// What a [`Deadline`] borrows. It is a parameter so that `Deadline` can be written without a lifetime.
#[derive(Debug, Clone, Copy)]
pub struct Signals<'a> {
    stop: Option<&'a AtomicBool>,
    watcher: Option<&'a LatestBounds>,
}

/// The bounds on the optimum that a solver last published. Another thread may read them.
#[derive(Debug, Default)]
pub struct LatestBounds(Mutex<Option<[String; 2]>>);

impl LatestBounds {
    /// The lower and the upper bound, as text.
    pub fn get(&self) -> Option<[String; 2]> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }
}

/// A [`Deadline`] passed before the work was done.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error("the time limit was reached")]
pub struct OutOfTime;

impl Default for Until<'_> {
    fn default() -> Self {
        Self::NEVER
    }
}

impl<'a> Until<'a> {
    /// No time limit.
    pub const NEVER: Self = Self { end: None, signals: Signals { stop: None, watcher: None } };

    /// The deadline that lies `limit` from now.
    pub fn after(limit: Duration) -> Self {
        Self { end: Instant::now().checked_add(limit), ..Self::NEVER }
    }

    /// This deadline, or the moment at which `stop` is set, if that is earlier.
    pub fn or_when(self, stop: &'a AtomicBool) -> Self {
        Self { signals: Signals { stop: Some(stop), ..self.signals }, ..self }
    }

    /// This deadline, whose solver publishes its bounds to `watcher`.
    pub fn watched_by(self, watcher: &'a LatestBounds) -> Self {
        Self { signals: Signals { watcher: Some(watcher), ..self.signals }, ..self }
    }

    /// It passes after `limit` from now at the latest.
    pub(crate) fn within(self, limit: Option<Duration>) -> Self {
        let end = limit.and_then(|limit| Instant::now().checked_add(limit));
        Self { end: self.end.into_iter().chain(end).min(), ..self }
    }

    /// This deadline, for a part of the work whose bounds are not those of the whole.
    pub(crate) fn unwatched(self) -> Self {
        Self { signals: Signals { watcher: None, ..self.signals }, ..self }
    }

    /// This deadline, with its time limit a little later, to finish what would otherwise be lost.
    pub(crate) fn with_grace(self) -> Self {
        const GRACE: Duration = Duration::from_secs(2);
        Self { end: self.end.and_then(|end| end.checked_add(GRACE)), ..self }
    }

    /// Publishes a lower and an upper bound on the optimum. They are computed only if someone watches.
    pub(crate) fn publish<T: Display>(self, bounds: impl FnOnce() -> [T; 2]) {
        if let Some(LatestBounds(latest)) = self.signals.watcher {
            let bounds = bounds().map(|bound| format!("{bound:#}"));
            *latest.lock().unwrap_or_else(PoisonError::into_inner) = Some(bounds);
        }
    }

    /// Looks at the clock and the flag.
    ///
    /// # Errors
    /// If the deadline has passed.
    pub fn check(self) -> Result<(), OutOfTime> {
        let is_stopped = self.signals.stop.is_some_and(|stop| stop.load(Ordering::Relaxed));
        if is_stopped || self.end.is_some_and(|end| Instant::now() >= end) {
            Err(OutOfTime)
        } else {
            Ok(())
        }
    }

    /// The time that is left, if there is a limit.
    pub fn remaining(self) -> Option<Duration> {
        self.end.map(|end| end.saturating_duration_since(Instant::now()))
    }
}
