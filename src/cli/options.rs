//! Arguments and inputs that several verbs share.

use std::path::Path;

use clap::Args;

use super::outcome;
use crate::format::{FileError, dimacs};
use crate::formula::{PlanarFormula, Planarization};
use crate::geometry::Number;
use crate::lab::Document;

/// Where the evidence of a failure is saved when no folder is given.
pub(super) const FAILURES: &str = "guardlab-failures";

pub(super) fn positive(text: &str) -> Result<Number, &'static str> {
    text.parse()
        .ok()
        .filter(|value| *value > Number::ZERO)
        .ok_or("expected a positive number, such as 4, 0.3 or 3/10")
}

#[derive(Args, Clone, Copy)]
pub(super) struct Planarity {
    /// Admit a formula that is not planar, by adding crossover clauses; `compact` needs far fewer
    #[arg(
        long,
        value_name = "HOW",
        num_args = 0..=1,
        require_equals = true,
        default_missing_value = "standard",
        hide_possible_values = true
    )]
    planarize: Option<Planarization>,
}

impl Planarity {
    pub fn read(self, path: &Path) -> Result<PlanarFormula, FileError> {
        let dimacs = dimacs::read(path)?;
        warn(path, &dimacs.warnings);
        let planar = match self.planarize {
            Some(method) => {
                PlanarFormula::planarized_by(dimacs.cnf, method).map_err(|error| error.to_string())
            }
            None => PlanarFormula::new(dimacs.cnf)
                .map_err(|error| format!("{error}; --planarize admits it")),
        };
        planar.map_err(|cause| FileError::new(path, cause))
    }
}

pub(super) fn warn(path: &Path, warnings: &[String]) {
    warnings
        .iter()
        .for_each(|warning| outcome::warn(format_args!("{}: {warning}", path.display())));
}

/// Writes a file, and notes what its format does not keep.
pub(super) fn write(document: &Document, path: &Path) -> Result<(), FileError> {
    document.write(path)?;
    if let Document::Instance(instance) = document {
        warn(path, &instance.losses(path));
    }
    Ok(())
}

/// A file's name without its folder and its last extension.
pub(super) fn stem(path: &Path) -> String {
    path.file_stem()
        .filter(|&stem| stem != "-")
        .map_or("stdin".into(), |stem| stem.to_string_lossy().into_owned())
}
