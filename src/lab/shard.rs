//! Work that several runs share.

use std::fmt;
use std::num::NonZeroUsize;
use std::str::FromStr;

use crate::format::FormatError;

/// One of several runs: it takes every `count`th case.
/// It is written `I/N`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Shard {
    number: usize,
    count: usize,
}

impl Shard {
    /// The only run.
    pub const ALL: Self = Self { number: 1, count: 1 };

    /// Which of the runs it is, counted from 1.
    pub fn number(self) -> usize {
        self.number
    }

    /// All of so many runs.
    pub fn all(count: NonZeroUsize) -> impl Iterator<Item = Self> {
        (1..=count.get()).map(move |number| Self { number, count: count.get() })
    }

    /// Its part of the cases.
    pub fn select<T>(
        self,
        cases: impl ExactSizeIterator<Item = T>,
    ) -> impl ExactSizeIterator<Item = T> {
        cases.skip(self.number - 1).step_by(self.count)
    }
}

impl FromStr for Shard {
    type Err = FormatError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let shard = text.split_once('/').and_then(|(number, count)| {
            Some(Self { number: number.parse().ok()?, count: count.parse().ok()? })
        });
        shard
            .filter(|shard| (1..=shard.count).contains(&shard.number))
            .ok_or_else(|| FormatError::new("expected I/N, with I from 1 to N"))
    }
}

/// As in the names of files.
impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}-of-{}", self.number, self.count)
    }
}
