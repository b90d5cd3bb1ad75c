//! The manifest, and the journals from which it is put together.
//!
//! Each run appends its entries to a journal of its shard, so a killed run loses only the instances
//! that were in hand. Whichever run finds all entries there writes the manifest.

use std::collections::BTreeMap;
use std::fs;
use std::io;
use std::path::Path;

use serde::de::{self, DeserializeOwned};
use serde::ser::SerializeMap;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::value::RawValue;
use serde_json::{Map, Value};

use crate::format::file::checksum;
use crate::format::json::{self, Exact, Version};
use crate::format::{FileError, file};
use crate::guarding::dispersive::Dispersion;
use crate::guarding::{Problem, Rule, RuleKeys};
use crate::lab::journal::{Kind, files_starting_with};

const MANIFEST: &str = "manifest.json";
pub(super) const JOURNAL: Kind = Kind {
    prefix: "manifest.part-",
    header: "{\"format_version\":1,\"type\":\"guardlab_journal\"}\n",
    owner: "a corpus",
};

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
    /// For each key of the answers. Where it is empty, all were proved.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub known: BTreeMap<String, Known>,
}

/// How an answer is known.
#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Known {
    Construction,
    /// An exact solver has settled it.
    Proof,
    /// The time limit left a gap.
    Bounds,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Record {
    pub path: String,
    pub bytes: usize,
    sha256: String,
}

#[derive(Default)]
pub(super) struct Answers {
    pub satisfiable: Option<bool>,
    /// The answer to a reduction's question, which follows from its formula.
    pub feasible: Option<bool>,
    /// By the [key](answer_key) of each problem that was solved.
    pub optima: Vec<(String, Bounds)>,
}

/// Equal, unless a time limit ended the solver. There are none if the rule allows no guard set.
#[derive(Serialize, Deserialize)]
pub(super) struct Bounds {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub k: Option<u32>,
    /// Any rule that is not bundled.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rule: Option<RuleKeys>,
    pub lower_bound: Option<Exact<Dispersion>>,
    pub upper_bound: Option<Exact<Dispersion>>,
}

/// The keys of answers that are not those of problems.
pub(super) const VERDICT_KEYS: [&str; 2] = ["satisfiable", "feasible"];

/// The keys that come first among the optima, in this order.
pub(super) const FIRST_KEYS: [&str; 3] = ["dispersion", "khop", "contiguous"];

/// A problem's key among the answers.
pub(super) fn answer_key(problem: &Problem) -> &str {
    if problem.rule() == Some(&Rule::dispersive()) { "dispersion" } else { problem.name() }
}

impl Answers {
    pub fn optimum(&self, problem: &Problem) -> Option<&Bounds> {
        self.optima.iter().find(|(key, _)| key == answer_key(problem)).map(|(_, bounds)| bounds)
    }
}

impl Serialize for Answers {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        for (key, verdict) in VERDICT_KEYS.iter().zip([self.satisfiable, self.feasible]) {
            verdict.iter().try_for_each(|verdict| map.serialize_entry(key, verdict))?;
        }
        let mut optima: Vec<_> = self.optima.iter().collect();
        let rank = |key: &str| FIRST_KEYS.iter().take_while(|&&first| first != key).count();
        optima.sort_by_key(|(key, _)| (rank(key), key));
        optima.iter().try_for_each(|(key, bounds)| map.serialize_entry(key, bounds))?;
        map.end()
    }
}

impl<'de> Deserialize<'de> for Answers {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        fn parse<T: DeserializeOwned, E: de::Error>(raw: &RawValue) -> Result<T, E> {
            serde_json::from_str(raw.get()).map_err(E::custom)
        }
        let mut all = BTreeMap::<String, Box<RawValue>>::deserialize(deserializer)?;
        let [satisfiable, feasible] =
            VERDICT_KEYS.map(|key| all.remove(key).map_or(Ok(None), |raw| parse(&raw)));
        let optima = all.into_iter().map(|(key, raw)| Ok((key, parse(&raw)?)));
        Ok(Self {
            satisfiable: satisfiable?,
            feasible: feasible?,
            optima: optima.collect::<Result<_, _>>()?,
        })
    }
}

impl Entry {
    pub fn faults(&self, folder: &Path) -> impl Iterator<Item = String> {
        self.files.iter().filter_map(|record| record.fault(folder))
    }

    pub fn is_open(&self) -> bool {
        self.answers.optima.iter().any(|(_, bounds)| bounds.lower_bound != bounds.upper_bound)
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

/// All entries in a folder, by their ids. The journals are read first, since they are removed only
/// after the manifest has taken them in.
pub(super) fn entries(folder: &Path) -> Result<BTreeMap<String, Entry>, FileError> {
    let mut entries: BTreeMap<String, Entry> =
        JOURNAL.read(folder)?.into_iter().map(|entry: Entry| (entry.id.clone(), entry)).collect();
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
    for leftover in files_starting_with(JOURNAL.prefix, folder).into_iter().chain(drafts) {
        // Another shard may be doing the same.
        let _ = fs::remove_file(leftover);
    }
    Ok(())
}
