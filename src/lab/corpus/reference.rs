//! What a manifest knows of its instances, for scoring.

use std::path::{Path, PathBuf};

use super::job::open_bounds;
use super::manifest::{self, Entry};
use crate::format::{FileError, Instance};
use crate::guarding::{Problem, Value};

/// What is known of an optimum.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(in crate::lab) enum Optimum {
    #[default]
    Unknown,
    /// There is no guard set at all.
    Infeasible,
    /// A lower and an upper bound.
    Between([Value; 2]),
}

impl Optimum {
    /// A solver leaves out a bound only if there are no guards.
    pub fn of(lower: Option<Value>, upper: Option<Value>) -> Self {
        lower.zip(upper).map_or(Self::Infeasible, |bounds| Self::Between(bounds.into()))
    }
}

/// What is known of one instance under one problem.
#[derive(Debug, Clone, Default)]
pub(in crate::lab) struct Reference {
    pub optimum: Optimum,
    /// The answer to the instance's question.
    pub is_feasible: Option<bool>,
}

/// The id, the file and the reference of each polygon in a folder's manifest. There are none without a manifest.
pub(in crate::lab) fn references(
    folder: &Path,
    problem: &Problem,
) -> Result<Vec<(String, PathBuf, Reference)>, FileError> {
    let asked = open_bounds(problem);
    let reference = |entry: Entry| {
        let files = entry.files.iter().filter(|file| Instance::is_named_by(Path::new(&file.path)));
        // Only JSON keeps the question.
        let file = files.min_by_key(|file| !file.path.contains(".json"))?;
        if let Some(fault) = file.fault(folder) {
            return Some(Err(FileError::new(folder, fault)));
        }
        let bounds =
            entry.answers.optimum(problem).filter(|it| it.k == asked.k && it.rule == asked.rule);
        let optimum = bounds.map_or(Optimum::Unknown, |it| {
            let [lower, upper] =
                [&it.lower_bound, &it.upper_bound].map(|it| Some(it.as_ref()?.0.clone()));
            Optimum::of(lower, upper)
        });
        Some(Ok((
            entry.id.clone(),
            folder.join(&file.path),
            Reference { optimum, is_feasible: entry.answers.feasible },
        )))
    };
    manifest::entries(folder)?.into_values().filter_map(reference).collect()
}
