//! What a manifest knows of its instances, for scoring.

use std::path::{Path, PathBuf};

use super::job::open_bounds;
use super::manifest::{self, Entry};
use crate::format::{FileError, Instance};
use crate::guarding::{Problem, Value};

/// What is known of one instance under one problem.
#[derive(Debug, Clone, Default)]
pub(in crate::lab) struct Reference {
    /// The lower and the upper bound on the optimum. The inner `None` says that there is no guard set at all.
    #[expect(clippy::option_option, reason = "unknown, or known to be none")]
    pub bounds: Option<Option<[Value; 2]>>,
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
        let bounds = bounds.map(|it| {
            it.lower_bound
                .as_ref()
                .zip(it.upper_bound.as_ref())
                .map(|(a, b)| [a.0.clone(), b.0.clone()])
        });
        Some(Ok((
            entry.id.clone(),
            folder.join(&file.path),
            Reference { bounds, is_feasible: entry.answers.feasible },
        )))
    };
    manifest::entries(folder)?.into_values().filter_map(reference).collect()
}
