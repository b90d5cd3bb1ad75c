//! The scores that a folder keeps: a file for each shard, with a line for each score.

use std::collections::BTreeMap;
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::Score;
use crate::format::FileError;
use crate::lab::Shard;
use crate::lab::journal::{self, Kind};

const SCORES: Kind = Kind {
    prefix: "scores.part-",
    header: "{\"format_version\":1,\"type\":\"guardlab_scores\"}\n",
    owner: "scores",
};

/// Scores by their keys.
pub(super) type Kept = BTreeMap<String, Score>;

#[derive(Serialize, Deserialize)]
struct Line {
    key: String,
    score: Score,
}

pub(super) struct Journal(journal::Journal);

impl Journal {
    pub fn open(folder: &Path, shard: Shard) -> Result<Self, FileError> {
        SCORES.open(folder, shard).map(Self)
    }

    pub fn append(&mut self, key: String, score: &Score) -> Result<(), FileError> {
        self.0.append(&Line { key, score: score.clone() })
    }
}

pub(super) fn read(folder: &Path) -> Result<Kept, FileError> {
    let mut kept: Kept =
        SCORES.read(folder)?.into_iter().map(|Line { key, score }| (key, score)).collect();
    kept.values_mut().for_each(|score| score.is_kept = true);
    Ok(kept)
}
