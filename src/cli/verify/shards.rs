//! The results of a shard, in a file that exists only once the shard is done.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::case::Record;
use crate::cli::cluster;
use crate::cli::outcome::Failure;
use crate::format::json::{self, Version};
use crate::format::{FileError, file};
use crate::lab::Shard;

#[derive(Serialize, Deserialize)]
struct Part {
    format_version: Version,
    /// The formulas and the reductions of the whole run.
    work: String,
    /// For each of the shard's formulas, its cases.
    formulas: Vec<Vec<Record>>,
}

fn path(folder: &Path, shard: Shard) -> PathBuf {
    folder.join(format!("verify-{shard}.json"))
}

pub(super) fn store(
    folder: &Path,
    shard: Shard,
    work: String,
    formulas: Vec<Vec<Record>>,
) -> Result<(), Failure> {
    Ok(file::write(
        &path(folder, shard),
        json::line(&Part { format_version: Version, work, formulas })?.as_bytes(),
    )?)
}

/// The cases of all shards, in the order of one run.
pub(super) fn merged(
    folder: &Path,
    count: NonZeroUsize,
    work: &str,
) -> Result<Vec<Vec<Record>>, Failure> {
    let missing: Vec<usize> = Shard::all(count)
        .filter(|&shard| !path(folder, shard).exists())
        .map(|shard| shard.number)
        .collect();
    if !missing.is_empty() {
        return Err(cluster::missing(&missing, count));
    }
    let read = |path: PathBuf| {
        let part: Part = json::parse(&file::read(&path)?).map_err(|fault| fault.in_file(&path))?;
        if part.work == work {
            Ok(part.formulas.into_iter())
        } else {
            Err(FileError::new(&path, format!("it is from another run: {}", part.work)))
        }
    };
    let mut parts: Vec<_> =
        Shard::all(count).map(|shard| read(path(folder, shard))).collect::<Result<_, _>>()?;
    Ok((0..count.get()).cycle().map_while(|shard| parts[shard].next()).collect())
}
