//! Corpora: the instances of a recipe in a folder, with a manifest. `docs/corpora.md` describes both.
//!
//! A file is written only where there is none, so nothing is ever overwritten. One that is there
//! already must have exactly the bytes that would be written.

mod job;
mod manifest;
mod recipe;
mod reference;
mod report;

use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

pub use recipe::Recipe;
pub(super) use reference::{Optimum, Reference, references};

use super::{Shard, in_order};
use crate::deadline::{Deadline, Until};
use crate::format::FileError;
use job::Job;
use manifest::{Entry, JOURNAL};

/// Why a corpus was not built.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum CorpusError {
    /// A file cannot be read or written, or is not what the recipe makes.
    #[error(transparent)]
    File(#[from] FileError),
    /// This instance cannot be generated or solved, for this reason.
    #[error("{0}: {1}")]
    Parameters(String, String),
    /// A check on something that guardlab made has failed.
    #[error("{0}: {1}")]
    Defect(String, String),
}

/// What a run did, in numbers of instances.
#[derive(Debug, Default, serde::Serialize)]
#[non_exhaustive]
pub struct Tally {
    /// Those that it made.
    pub made: usize,
    /// Those that were there already.
    pub kept: usize,
    /// Those that other shards have yet to make. The manifest is written once there are none.
    pub missing: usize,
    /// Those whose solver reached its time limit.
    pub open: usize,
    /// What each that was made took.
    #[serde(skip)]
    times: BTreeMap<String, Duration>,
}

impl Recipe {
    /// Makes a shard's instances that are not there yet. `tick` hears of each one. The shard that finds
    /// all instances there writes the manifest.
    ///
    /// # Errors
    /// If an instance cannot be made, or the folder holds something else in its place.
    pub fn build(
        &self,
        folder: &Path,
        shard: Shard,
        tick: impl Fn(),
    ) -> Result<Tally, CorpusError> {
        self.build_until(folder, shard, Deadline::NEVER, tick)
    }

    /// As [`Self::build`], but the instances that are not done at a deadline stay missing.
    ///
    /// # Errors
    /// As there.
    pub fn build_until(
        &self,
        folder: &Path,
        shard: Shard,
        deadline: Until,
        tick: impl Fn(),
    ) -> Result<Tally, CorpusError> {
        let known = self.own_entries(folder)?;
        let mut journal = JOURNAL.open(folder, shard)?;
        let mut tally = Tally::default();
        let work = |job: &Job| {
            let start = Instant::now();
            if deadline.check().is_err() || job.is_done(&known, folder) {
                Ok(None)
            } else {
                job.run(folder, deadline).map(|entry| Some((entry, start.elapsed())))
            }
        };
        in_order(shard.select(self.jobs.iter()), work, |entry| {
            tick();
            match entry? {
                // Its bounds may be weaker than its own time limit would have left them.
                _ if deadline.check().is_err() => {}
                Some((entry, time)) => {
                    journal.append(&entry)?;
                    tally.made += 1;
                    tally.times.insert(entry.id, time);
                }
                None => tally.kept += 1,
            }
            Ok::<(), CorpusError>(())
        })?;
        let known = self.own_entries(folder)?;
        let entries = self
            .jobs
            .iter()
            .filter_map(|job| known.get(&job.id).filter(|entry| job.is_met_by(entry)));
        let entries: Vec<&Entry> = entries.collect();
        tally.missing = self.jobs.len() - entries.len();
        tally.open = entries.iter().filter(|entry| entry.is_open()).count();
        if tally.missing == 0 {
            manifest::finish(folder, &self.text, &entries)?;
        }
        Ok(tally)
    }

    /// Compares a folder with its manifest, and the manifest with the recipe. Changes nothing, and
    /// returns each difference in words.
    ///
    /// # Errors
    /// If the folder has no manifest of this recipe.
    pub fn audit(
        &self,
        folder: &Path,
        shard: Shard,
        tick: impl Fn(),
    ) -> Result<Vec<String>, FileError> {
        let known = self.own_entries(folder)?;
        let mut faults = Vec::new();
        if known.is_empty() {
            return Err(FileError::new(folder, "there is no manifest"));
        }
        let work = |job: &Job| match known.get(&job.id) {
            Some(entry) if job.is_met_by(entry) => entry.faults(folder).collect(),
            Some(_) => vec![format!(
                "{} is not in the manifest with the files and answers that the recipe asks for",
                job.id
            )],
            None => vec![format!("{} is not in the manifest", job.id)],
        };
        in_order(shard.select(self.jobs.iter()), work, |found| {
            tick();
            faults.extend(found);
            Ok::<(), FileError>(())
        })?;
        Ok(faults)
    }

    /// The numbers of the shards that have yet to make some instance.
    ///
    /// # Errors
    /// If the folder holds another corpus.
    pub fn missing_shards(
        &self,
        folder: &Path,
        count: NonZeroUsize,
    ) -> Result<Vec<usize>, FileError> {
        let known = self.own_entries(folder)?;
        let is_missing =
            |shard: &Shard| !shard.select(self.jobs.iter()).all(|job| job.is_done(&known, folder));
        Ok(Shard::all(count).filter(is_missing).map(Shard::number).collect())
    }

    /// The files of all instances.
    pub fn files(&self, folder: &Path) -> impl Iterator<Item = PathBuf> {
        self.jobs.iter().flat_map(Job::paths).map(|path| folder.join(path))
    }

    /// The number of a shard's instances.
    pub fn size(&self, shard: Shard) -> usize {
        shard.select(self.jobs.iter()).len()
    }

    /// What the folder records so far, which must all belong to this recipe.
    fn own_entries(&self, folder: &Path) -> Result<BTreeMap<String, Entry>, FileError> {
        let known = manifest::entries(folder)?;
        let commands: BTreeMap<_, _> =
            self.jobs.iter().map(|job| (&job.id, job.command())).collect();
        match known.values().find(|entry| commands.get(&entry.id) != Some(&entry.command)) {
            Some(other) => Err(FileError::new(
                folder,
                format!(
                    "it holds the corpus of another recipe, with {} from `{}`",
                    other.id, other.command
                ),
            )),
            None => Ok(known),
        }
    }
}
