//! A run of verifications that is split into shards, and put together again. A shard's file exists only
//! once the shard is done.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::{CaseRecord, Shard};
use crate::format::json::{self, Version};
use crate::format::{FileError, file};
use crate::formula::PlanarFormula;
use crate::reduction::Reduction;

/// What tells a run from others.
#[derive(Debug, Clone)]
pub struct Run {
    /// Its formulas and reductions, as on the command line.
    arguments: String,
    /// Those of the formulas that were read, and of the kits.
    checksums: Vec<Fingerprint>,
    /// The number of its formulas.
    size: usize,
}

/// The shards of a [`Run`] together.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Merged {
    /// For each formula in order, its cases.
    pub cases: Vec<Vec<CaseRecord>>,
    /// One for each shard that has no checksums.
    pub warnings: Vec<String>,
}

/// Why shards were not merged.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum MergeError {
    /// The shards with these numbers have not been stored.
    #[error("the shards {0:?} are missing")]
    Missing(Vec<usize>),
    /// A file cannot be read, or belongs to other work.
    #[error(transparent)]
    File(#[from] FileError),
}

/// What ties a shard's results to the content of a formula or a kit.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
struct Fingerprint {
    name: String,
    sha256: String,
}

#[derive(Serialize, Deserialize)]
struct ShardFile {
    format_version: Version,
    /// The formulas and the reductions of the whole run.
    work: String,
    /// Absent from the shards of version 0.1.0.
    checksums: Option<Vec<Fingerprint>>,
    /// For each of the shard's formulas, its cases.
    formulas: Vec<Vec<CaseRecord>>,
}

fn path(folder: &Path, shard: Shard) -> PathBuf {
    folder.join(format!("verify-{shard}.json"))
}

impl Run {
    /// The run of some named formulas, then of random ones, with each of the reductions. The checksums
    /// cover the clauses, but not the comments of a formula's file, and the whole of each gadget's file.
    pub fn new<'a>(
        formulas: impl IntoIterator<Item = (&'a str, &'a PlanarFormula)>,
        random: Option<&super::RandomFormulas>,
        reductions: &[Reduction],
    ) -> Self {
        let fingerprint = |name: &str, text: String| Fingerprint {
            name: name.to_owned(),
            sha256: file::checksum(text.as_bytes()),
        };
        let mut checksums: Vec<Fingerprint> = formulas
            .into_iter()
            .map(|(name, formula)| fingerprint(name, formula.cnf().to_dimacs()))
            .collect();
        let size = checksums.len() + random.map_or(0, |random| random.count);
        let mut words: Vec<String> = checksums.iter().map(|each| each.name.clone()).collect();
        words.extend(random.map(|it| {
            format!("--random {} --seed {} --variables {}", it.count, it.seed, it.variables)
        }));
        for reduction in reductions {
            let kit = reduction.kit();
            words.push(format!("--to {}", reduction.arguments()));
            let files = kit.files().iter().flat_map(|(name, text)| [name, "\0", text, "\0"]);
            checksums.push(fingerprint(kit.name(), files.collect()));
        }
        Self { arguments: words.join(" "), checksums, size }
    }

    /// Stores the cases of each formula that [`Shard::select`] gives a shard.
    ///
    /// # Errors
    /// If the file cannot be written.
    pub fn store(
        &self,
        folder: &Path,
        shard: Shard,
        formulas: Vec<Vec<CaseRecord>>,
    ) -> Result<(), FileError> {
        let path = path(folder, shard);
        let content = ShardFile {
            format_version: Version,
            work: self.arguments.clone(),
            checksums: Some(self.checksums.clone()),
            formulas,
        };
        file::write(&path, json::line(&content).map_err(|fault| fault.in_file(&path))?.as_bytes())
    }

    /// The cases of all shards, in the order of one run.
    ///
    /// # Errors
    /// If a shard is missing, or is from another run, or a formula or a kit has changed since it ran.
    pub fn merge(&self, folder: &Path, count: NonZeroUsize) -> Result<Merged, MergeError> {
        let missing = Shard::all(count).filter(|&shard| !path(folder, shard).exists());
        let missing: Vec<usize> = missing.map(Shard::number).collect();
        if !missing.is_empty() {
            return Err(MergeError::Missing(missing));
        }
        let mut parts = Vec::new();
        let mut warnings = Vec::new();
        for shard in Shard::all(count) {
            let path = path(folder, shard);
            let part = self.read(&path, shard)?;
            if part.checksums.is_none() {
                warnings.push(format!(
                    "{}: it has no checksums, so its formulas and kits may have changed since it ran",
                    path.display()
                ));
            }
            parts.push(part.formulas.into_iter());
        }
        let cases = (0..count.get()).cycle().map_while(|shard| parts[shard].next()).collect();
        Ok(Merged { cases, warnings })
    }

    /// Whether the first of some stored shards was run with a reduction. A run without a choice of
    /// reductions takes the bundled ones of its day, and this tells which those were.
    pub fn has_used(folder: &Path, count: NonZeroUsize, reduction: &Reduction) -> bool {
        let stored =
            Shard::all(count).next().and_then(|first| file::read(&path(folder, first)).ok());
        let part = stored.and_then(|text| json::parse::<ShardFile>(&text).ok());
        part.is_none_or(|part| {
            format!("{} ", part.work).contains(&format!("--to {} ", reduction.kit().name()))
        })
    }

    /// One shard, which must have done its part of this very work.
    fn read(&self, path: &Path, shard: Shard) -> Result<ShardFile, FileError> {
        let part: ShardFile =
            json::parse(&file::read(path)?).map_err(|fault| fault.in_file(path))?;
        let refuse = |cause| Err(FileError::new(path, cause));
        if part.work != self.arguments {
            return refuse(format!("it is from another run: {}", part.work));
        }
        let due = shard.select(0..self.size).len();
        if part.formulas.len() != due {
            return refuse(format!("it should hold {due} formulas, not {}", part.formulas.len()));
        }
        let has_changed = |&(at, own): &(usize, &Fingerprint)| {
            part.checksums.as_ref().is_some_and(|stored| stored.get(at) != Some(own))
        };
        match self.checksums.iter().enumerate().find(has_changed) {
            Some((_, changed)) => {
                refuse(format!("{} has changed since this shard ran; run it again", changed.name))
            }
            None => Ok(part),
        }
    }
}
