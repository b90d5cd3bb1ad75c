//! Limits on what a small input may ask for. They hold for the whole process.

use std::fmt;
use std::sync::atomic::{AtomicUsize, Ordering};

use clap::ValueEnum;

/// A quantity beyond which input is refused before any work is done.
#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum)]
#[non_exhaustive]
pub enum Limit {
    /// The bytes of a file, packed or unpacked, and of a grid that is written
    Bytes,
    /// The depth of nested groups in an Ipe drawing
    Nesting,
    /// The digits of a number; its exponent may be a tenth of that
    Digits,
    /// The cells of a polyomino that is given by its outline
    Cells,
    /// The variables of a formula
    Variables,
    /// The vertices or cells that a generator makes
    Size,
    /// The instances of a corpus
    Instances,
    /// The entries of a model for an outside solver
    Entries,
    /// The pixels of a PNG
    Pixels,
}

/// Something exceeds a [`Limit`].
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{subject} {}", limit.exceeded())]
pub(crate) struct TooLarge {
    subject: &'static str,
    limit: Limit,
}

const DEFAULTS: [usize; 9] =
    [1 << 30, 1000, 20_000, 50_000_000, 10_000_000, 20_000_000, 1_000_000, 50_000_000, 200_000_000];

/// Zero stands for the default.
static VALUES: [AtomicUsize; DEFAULTS.len()] = [const { AtomicUsize::new(0) }; DEFAULTS.len()];

impl Limit {
    /// The most that is allowed.
    pub fn get(self) -> usize {
        match VALUES[self as usize].load(Ordering::Relaxed) {
            0 => DEFAULTS[self as usize],
            value => value,
        }
    }

    /// Allows this much from now on, or the default if it is zero.
    pub fn set(self, value: usize) {
        VALUES[self as usize].store(value, Ordering::Relaxed);
    }

    pub(crate) fn admit(self, subject: &'static str, amount: usize) -> Result<(), TooLarge> {
        if amount <= self.get() { Ok(()) } else { Err(TooLarge { subject, limit: self }) }
    }

    /// The end of a sentence about something that is too large.
    pub(crate) fn exceeded(self) -> String {
        let unit = match self {
            Self::Nesting => "levels".to_owned(),
            Self::Size => "vertices or cells".to_owned(),
            _ => self.to_string(),
        };
        format!("has more than {} {unit}; --limit {self}=N raises this limit", self.get())
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.to_possible_value().unwrap_or_default().get_name())
    }
}
