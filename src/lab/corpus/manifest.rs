//! The manifest, and the journals from which it is put together.
//!
//! Each run appends its entries to a journal of its shard, so a killed run loses only the instances
//! that were in hand. Whichever run finds all entries there writes the manifest.

use std::collections::BTreeMap;
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use serde_json::{Map, Value};

use super::Shard;
use crate::format::file::checksum;
use crate::format::json::{self, Exact, Version};
use crate::format::{FileError, file};
use crate::guarding::dispersive::Dispersion;

const MANIFEST: &str = "manifest.json";
const JOURNAL_PREFIX: &str = "manifest.part-";
const JOURNAL_HEADER: &str = "{\"format_version\":1,\"type\":\"guardlab_journal\"}\n";

#[derive(Serialize, Deserialize)]
struct Manifest<T> {
    format_version: Version,
    recipe: String,
    instances: Vec<T>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Entry {
    pub id: String,
    pub command: String,
    pub parameters: Map<String, Value>,
    pub seed: u64,
    pub files: Vec<Record>,
    pub statistics: Box<RawValue>,
    pub answers: Answers,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Record {
    pub path: String,
    pub bytes: usize,
    sha256: String,
}

#[derive(Default, Serialize, Deserialize)]
pub(super) struct Answers {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub satisfiable: Option<bool>,
    /// The answer to a reduction's question, which follows from its formula.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub feasible: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dispersion: Option<Bounds>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub khop: Option<Bounds>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub contiguous: Option<Bounds>,
}

/// Equal, unless a time limit ended the solver.
#[derive(Serialize, Deserialize)]
pub(super) struct Bounds {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub k: Option<u32>,
    pub lower_bound: Exact<Dispersion>,
    pub upper_bound: Exact<Dispersion>,
}

pub(super) struct Journal {
    path: PathBuf,
    file: fs::File,
}

impl Entry {
    pub fn faults(&self, folder: &Path) -> impl Iterator<Item = String> {
        self.files.iter().filter_map(|record| record.fault(folder))
    }

    pub fn is_open(&self) -> bool {
        [&self.answers.dispersion, &self.answers.khop, &self.answers.contiguous]
            .into_iter()
            .flatten()
            .any(|bounds| bounds.lower_bound.0 != bounds.upper_bound.0)
    }
}

impl Record {
    pub fn new(path: String, bytes: &[u8]) -> Self {
        Self { path, bytes: bytes.len(), sha256: checksum(bytes) }
    }

    /// How the file departs from the record, if it does.
    pub fn fault(&self, folder: &Path) -> Option<String> {
        match fs::read(folder.join(&self.path)) {
            Ok(bytes) => {
                (checksum(&bytes) != self.sha256).then(|| format!("{} has changed", self.path))
            }
            Err(error) if error.kind() == io::ErrorKind::NotFound => {
                Some(format!("{} is missing", self.path))
            }
            Err(error) => Some(format!("{}: {error}", self.path)),
        }
    }
}

impl Journal {
    pub fn open(folder: &Path, shard: Shard) -> Result<Self, FileError> {
        let path = folder.join(format!("{JOURNAL_PREFIX}{shard}.jsonl"));
        file::write(&path, (JOURNAL_HEADER.to_owned() + &whole_lines(&path)?).as_bytes())?;
        let file = fs::File::options()
            .append(true)
            .open(&path)
            .map_err(|error| FileError::new(&path, error))?;
        Ok(Self { path, file })
    }

    pub fn append(&mut self, entry: &Entry) -> Result<(), FileError> {
        let line = json::line(entry).map_err(|fault| fault.in_file(&self.path))?;
        self.file.write_all(line.as_bytes()).map_err(|error| FileError::new(&self.path, error))
    }
}

/// The entries of a journal, without a last line that was cut off. Another shard may have just
/// removed it.
fn whole_lines(journal: &Path) -> Result<String, FileError> {
    let text = match file::read(journal) {
        Err(_) if !journal.exists() => return Ok(String::new()),
        read => read?,
    };
    let lines = text
        .strip_prefix(JOURNAL_HEADER)
        .ok_or_else(|| FileError::new(journal, "this is not the journal of a corpus"))?;
    Ok(lines[..lines.rfind('\n').map_or(0, |end| end + 1)].to_owned())
}

fn files_starting_with(prefix: &str, folder: &Path) -> Vec<PathBuf> {
    let entries = folder.read_dir().into_iter().flatten().flatten();
    let mut paths: Vec<_> = entries
        .filter(|entry| entry.file_name().to_string_lossy().starts_with(prefix))
        .map(|entry| entry.path())
        .collect();
    paths.sort();
    paths
}

/// All entries in a folder, by their ids. The journals are read first, since they are removed only
/// after the manifest has taken them in.
pub(super) fn entries(folder: &Path) -> Result<BTreeMap<String, Entry>, FileError> {
    let mut entries = BTreeMap::new();
    for journal in files_starting_with(JOURNAL_PREFIX, folder) {
        for line in whole_lines(&journal)?.lines() {
            let entry: Entry = json::parse(line).map_err(|fault| fault.in_file(&journal))?;
            entries.insert(entry.id.clone(), entry);
        }
    }
    let path = folder.join(MANIFEST);
    if path.exists() {
        let manifest: Manifest<Entry> = json::parse(&file::read(&path)?).map_err(|fault| {
            FileError::new(&path, format!("this is not the manifest of a corpus: {fault}"))
        })?;
        for entry in manifest.instances {
            entries.entry(entry.id.clone()).or_insert(entry);
        }
    }
    Ok(entries)
}

/// Writes the manifest, an entry a line, and clears away the journals and any drafts of killed runs.
pub(super) fn finish(folder: &Path, recipe: &str, entries: &[&Entry]) -> Result<(), FileError> {
    let path = folder.join(MANIFEST);
    let manifest = Manifest {
        format_version: Version,
        recipe: recipe.to_owned(),
        instances: entries.to_vec(),
    };
    let text = json::line(&manifest).map_err(|fault| fault.in_file(&path))?;
    file::write(&path, text.replace("{\"id\":", "\n{\"id\":").as_bytes())?;
    let mut sets: Vec<&str> =
        entries.iter().filter_map(|entry| entry.id.split('/').next()).collect();
    sets.dedup();
    let drafts =
        sets.iter().flat_map(|set| files_starting_with(file::DRAFT_PREFIX, &folder.join(set)));
    for leftover in files_starting_with(JOURNAL_PREFIX, folder).into_iter().chain(drafts) {
        // Another shard may be doing the same.
        let _ = fs::remove_file(leftover);
    }
    Ok(())
}
