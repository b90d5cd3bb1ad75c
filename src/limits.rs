//! Limits on what a small input may ask for. They hold for the whole process.

use std::fmt;
use std::sync::atomic::{AtomicUsize, Ordering};

use clap::ValueEnum;

use crate::deadline::OutOfTime;

/// A quantity beyond which input is refused before any work is done.
#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum)]
#[non_exhaustive]
pub enum Limit {
    /// The bytes of a file, packed or unpacked, and of a grid that is written
    Bytes,
    /// The depth of nested groups in a drawing, in JSON or in WKT
    Nesting,
    /// The digits of a number; its exponent may be a tenth of that
    Digits,
    /// The cells of a polyomino that is given by its outline or by an image
    Cells,
    /// The variables of a formula
    Variables,
    /// The vertices or cells that a generator or a reduction makes
    Size,
    /// The instances of a corpus
    Instances,
    /// The entries of a model or a proof
    Entries,
    /// The pixels of an image
    Pixels,
}

/// Something exceeds a [`Limit`].
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{subject} {}", limit.exceeded_by(*estimate))]
pub struct TooLarge {
    subject: &'static str,
    limit: Limit,
    /// The size that it would reach, if that is known.
    estimate: Option<usize>,
}

impl TooLarge {
    /// The limit that is exceeded.
    pub fn limit(&self) -> Limit {
        self.limit
    }
}

/// Why something was not built to its end.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Unfinished {
    #[error(transparent)]
    OutOfTime(#[from] OutOfTime),
    #[error(transparent)]
    TooLarge(#[from] TooLarge),
}

/// What was built, or `None` at the deadline.
pub(crate) fn in_time<T>(built: Result<T, Unfinished>) -> Result<Option<T>, TooLarge> {
    match built {
        Ok(built) => Ok(Some(built)),
        Err(Unfinished::OutOfTime(_)) => Ok(None),
        Err(Unfinished::TooLarge(large)) => Err(large),
    }
}

/// The number of rows from which the size of a table is estimated.
const SAMPLE: usize = 64;

/// So many of the longest rows in a sample may be outliers, and alone refuse nothing.
const OUTLIERS: usize = 3;

const KINDS: usize = Limit::Pixels as usize + 1;

/// Zero stands for the default.
static VALUES: [AtomicUsize; KINDS] = [const { AtomicUsize::new(0) }; KINDS];

impl Limit {
    fn by_default(self) -> usize {
        match self {
            Self::Bytes => 1 << 30,
            Self::Nesting => 1000,
            Self::Digits => 20_000,
            Self::Cells | Self::Entries => 50_000_000,
            Self::Variables => 10_000_000,
            Self::Size => 20_000_000,
            Self::Instances => 1_000_000,
            Self::Pixels => 200_000_000,
        }
    }

    /// The most that is allowed.
    pub fn get(self) -> usize {
        match VALUES[self as usize].load(Ordering::Relaxed) {
            0 => self.by_default(),
            value => value,
        }
    }

    /// Allows this much from now on, or the default if it is zero.
    pub fn set(self, value: usize) {
        VALUES[self as usize].store(value, Ordering::Relaxed);
    }

    pub(crate) fn admit(self, subject: &'static str, amount: usize) -> Result<(), TooLarge> {
        self.admit_estimate(subject, amount).map_err(|error| TooLarge { estimate: None, ..error })
    }

    /// As [`Self::admit`], for something that is yet to be built. The error gives the estimate.
    pub(crate) fn admit_estimate(
        self,
        subject: &'static str,
        estimate: usize,
    ) -> Result<(), TooLarge> {
        self.admit_growing(subject, estimate, 1, 1)
    }

    /// Admits a table that has reached `amount` with `done` of its `rows`. The error extrapolates.
    pub(crate) fn admit_growing(
        self,
        subject: &'static str,
        amount: usize,
        done: usize,
        rows: usize,
    ) -> Result<(), TooLarge> {
        if amount <= self.get() {
            return Ok(());
        }
        let estimate = Some(amount.saturating_mul(rows) / done.max(1));
        Err(TooLarge { subject, limit: self, estimate })
    }

    /// Refuses a table before it is built, if evenly spaced rows show that it is too large. A sample
    /// can miss long rows, so the builder still calls [`Self::admit_growing`].
    pub(crate) fn admit_sampled(
        self,
        subject: &'static str,
        rows: usize,
        length_of_row: impl FnMut(usize) -> usize,
    ) -> Result<(), TooLarge> {
        // Rows are seldom longer than they are many, so a small table is not worth a sample.
        if rows.saturating_mul(rows) <= self.get() {
            return Ok(());
        }
        // An odd stride does not fall in with the period of a staircase or a comb.
        let sample = (0..rows).step_by((rows / SAMPLE) | 1);
        let mut lengths: Vec<usize> = sample.map(length_of_row).collect();
        lengths.sort_unstable();
        let scaled =
            |part: &[usize]| part.iter().sum::<usize>().saturating_mul(rows) / lengths.len();
        if scaled(&lengths[..lengths.len().saturating_sub(OUTLIERS)]) <= self.get() {
            return Ok(());
        }
        self.admit_estimate(subject, scaled(&lengths))
    }

    /// The end of a sentence about something that is too large.
    pub(crate) fn exceeded(self) -> String {
        self.exceeded_by(None)
    }

    fn exceeded_by(self, estimate: Option<usize>) -> String {
        let about = estimate.map_or(String::new(), |size| format!(" (about {size})"));
        let unit = match self {
            Self::Nesting => "levels".to_owned(),
            Self::Size => "vertices or cells".to_owned(),
            _ => self.to_string(),
        };
        format!("has more than {} {unit}{about}; --limit {self}=N raises this limit", self.get())
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.to_possible_value().unwrap_or_default().get_name())
    }
}
