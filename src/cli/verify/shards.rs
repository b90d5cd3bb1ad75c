//! The results of a shard, in a file that exists only once the shard is done.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::case::Record;
use crate::cli::cluster;
use crate::cli::outcome::{self, Failure};
use crate::format::json::{self, Version};
use crate::format::{FileError, file};
use crate::lab::{Fingerprint, Shard};

/// What tells a run from others.
pub(super) struct Work {
    /// Its formulas and reductions, as on the command line.
    pub arguments: String,
    /// Those of the formulas that were read, and of the kits.
    pub checksums: Vec<Fingerprint>,
    /// The number of its formulas.
    pub size: usize,
}

#[derive(Serialize, Deserialize)]
struct ShardFile {
    format_version: Version,
    /// The formulas and the reductions of the whole run.
    work: String,
    /// Absent from the shards of version 0.1.0.
    checksums: Option<Vec<Fingerprint>>,
    /// For each of the shard's formulas, its cases.
    formulas: Vec<Vec<Record>>,
}

fn path(folder: &Path, shard: Shard) -> PathBuf {
    folder.join(format!("verify-{shard}.json"))
}

pub(super) fn store(
    folder: &Path,
    shard: Shard,
    work: Work,
    formulas: Vec<Vec<Record>>,
) -> Result<(), Failure> {
    Ok(file::write(
        &path(folder, shard),
        json::line(&ShardFile {
            format_version: Version,
            work: work.arguments,
            checksums: Some(work.checksums),
            formulas,
        })?
        .as_bytes(),
    )?)
}

/// The cases of one shard, which must have done its part of this very work.
fn read(path: &Path, shard: Shard, work: &Work) -> Result<Vec<Vec<Record>>, FileError> {
    let part: ShardFile = json::parse(&file::read(path)?).map_err(|fault| fault.in_file(path))?;
    let refuse = |cause| Err(FileError::new(path, cause));
    if part.work != work.arguments {
        return refuse(format!("it is from another run: {}", part.work));
    }
    let due = shard.select(0..work.size).len();
    if part.formulas.len() != due {
        return refuse(format!("it should hold {due} formulas, not {}", part.formulas.len()));
    }
    match &part.checksums {
        Some(stored) => {
            let mut pairs = work.checksums.iter().enumerate();
            if let Some((_, changed)) = pairs.find(|&(at, own)| stored.get(at) != Some(own)) {
                return refuse(format!(
                    "{} has changed since this shard ran; run it again",
                    changed.name
                ));
            }
        }
        None => outcome::warn(format_args!(
            "{}: it has no checksums, so its formulas and kits may have changed since it ran",
            path.display()
        )),
    }
    Ok(part.formulas)
}

/// The cases of all shards, in the order of one run.
pub(super) fn merged(
    folder: &Path,
    count: NonZeroUsize,
    work: &Work,
) -> Result<Vec<Vec<Record>>, Failure> {
    let missing: Vec<usize> = Shard::all(count)
        .filter(|&shard| !path(folder, shard).exists())
        .map(|shard| shard.number)
        .collect();
    if !missing.is_empty() {
        return Err(cluster::missing(&missing, count));
    }
    let mut parts = Vec::new();
    for shard in Shard::all(count) {
        parts.push(read(&path(folder, shard), shard, work)?.into_iter());
    }
    Ok((0..count.get()).cycle().map_while(|shard| parts[shard].next()).collect())
}
