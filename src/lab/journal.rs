//! Journals, with which long work resumes: a file for each shard, and a line of JSON for each result. A last
//! line that was cut off is ignored.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::Shard;
use crate::format::{FileError, file, json};

/// What tells the journals of one kind of work from other files.
pub(super) struct Kind {
    /// How their names begin.
    pub prefix: &'static str,
    /// Their first line.
    pub header: &'static str,
    /// The work, for a message.
    pub owner: &'static str,
}

pub(super) struct Journal {
    path: PathBuf,
    file: fs::File,
}

impl Kind {
    /// The journal of a shard, ready to go on.
    pub fn open(&self, folder: &Path, shard: Shard) -> Result<Journal, FileError> {
        let path = folder.join(format!("{}{shard}.jsonl", self.prefix));
        file::write(&path, (self.header.to_owned() + &self.whole_lines(&path)?).as_bytes())?;
        let file = fs::File::options()
            .append(true)
            .open(&path)
            .map_err(|error| FileError::new(&path, error))?;
        Ok(Journal { path, file })
    }

    /// The lines of all journals in a folder.
    pub fn read<T: DeserializeOwned>(&self, folder: &Path) -> Result<Vec<T>, FileError> {
        let mut all = Vec::new();
        for journal in files_starting_with(self.prefix, folder) {
            for line in self.whole_lines(&journal)?.lines() {
                all.push(json::parse(line).map_err(|fault| fault.in_file(&journal))?);
            }
        }
        Ok(all)
    }

    /// Another shard may have just removed the journal.
    fn whole_lines(&self, journal: &Path) -> Result<String, FileError> {
        let text = match file::read(journal) {
            Err(_) if !journal.exists() => return Ok(String::new()),
            read => read?,
        };
        let foreign =
            || FileError::new(journal, format!("this is not the journal of {}", self.owner));
        let lines = text.strip_prefix(self.header).ok_or_else(foreign)?;
        Ok(lines[..lines.rfind('\n').map_or(0, |end| end + 1)].to_owned())
    }
}

impl Journal {
    pub fn append(&mut self, result: &impl Serialize) -> Result<(), FileError> {
        let line = json::line(result).map_err(|fault| fault.in_file(&self.path))?;
        self.file.write_all(line.as_bytes()).map_err(|error| FileError::new(&self.path, error))
    }
}

pub(super) fn files_starting_with(prefix: &str, folder: &Path) -> Vec<PathBuf> {
    let entries = folder.read_dir().into_iter().flatten().flatten();
    let mut paths: Vec<_> = entries
        .filter(|entry| entry.file_name().to_string_lossy().starts_with(prefix))
        .map(|entry| entry.path())
        .collect();
    paths.sort();
    paths
}
