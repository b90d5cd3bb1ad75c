//! Work that several runs share.

use std::fmt;
use std::num::NonZeroUsize;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::format::file;
use crate::formula::PlanarFormula;
use crate::gadget::Kit;

/// What ties a shard's results to the content of a formula or a kit.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Fingerprint {
    pub name: String,
    sha256: String,
}

impl Fingerprint {
    /// Covers the clauses, but not the comments or the layout of the file.
    pub fn of_formula(name: &str, formula: &PlanarFormula) -> Self {
        Self {
            name: name.to_owned(),
            sha256: file::checksum(formula.original().to_dimacs().as_bytes()),
        }
    }

    /// Covers the names and the texts of the gadget files.
    pub fn of_kit(kit: &Kit) -> Self {
        let files = kit.files().iter().flat_map(|(name, text)| [name, "\0", text, "\0"]);
        Self {
            name: kit.name().to_owned(),
            sha256: file::checksum(files.collect::<String>().as_bytes()),
        }
    }
}

/// One of several runs: it takes every `count`th case.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Shard {
    /// From 1.
    pub number: usize,
    count: usize,
}

impl Shard {
    /// The only run.
    pub const ALL: Self = Self { number: 1, count: 1 };

    pub fn all(count: NonZeroUsize) -> impl Iterator<Item = Self> {
        (1..=count.get()).map(move |number| Self { number, count: count.get() })
    }

    pub fn select<T>(
        self,
        cases: impl ExactSizeIterator<Item = T>,
    ) -> impl ExactSizeIterator<Item = T> {
        cases.skip(self.number - 1).step_by(self.count)
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let shard = text.split_once('/').and_then(|(number, count)| {
            Some(Self { number: number.parse().ok()?, count: count.parse().ok()? })
        });
        shard
            .filter(|shard| (1..=shard.count).contains(&shard.number))
            .ok_or("expected I/N, with I from 1 to N")
    }
}

/// As in the names of files.
impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}-of-{}", self.number, self.count)
    }
}
