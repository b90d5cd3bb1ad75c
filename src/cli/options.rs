//! Arguments and inputs that several verbs share.

use std::path::Path;
use std::time::Duration;

use clap::Args;

use super::outcome::{Failure, note};
use crate::deadline::Deadline;

use crate::format::{self, FileError, dimacs};
use crate::formula::PlanarFormula;
use crate::gadget::Kit;
use crate::geometry::{OrthogonalPolygon, Polygon};

/// Where the evidence of a failure is saved when no folder is given.
pub(super) const FAILURES: &str = "guardlab-failures";

#[derive(Args, Clone, Copy)]
pub(super) struct TimeLimit {
    /// Give up on each case after this many seconds
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    time_limit: Option<Duration>,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text
        .parse::<f64>()
        .ok()
        .filter(|&seconds| seconds >= 0.0)
        .ok_or("expected a number that is not negative")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

impl TimeLimit {
    pub fn start(self) -> Deadline {
        self.time_limit.map_or(Deadline::NEVER, Deadline::after)
    }
}

/// A bundled kit, or else a folder.
pub(super) fn kit(name: &str) -> Result<Kit, Failure> {
    if Kit::bundled_names().contains(&name) || !Path::new(name).is_dir() {
        Ok(Kit::bundled(name)?)
    } else {
        Ok(format::read_kit(Path::new(name))?)
    }
}

pub(super) fn planar_formula(path: &Path) -> Result<PlanarFormula, FileError> {
    let dimacs = dimacs::read(path)?;
    for warning in dimacs.warnings {
        note(format_args!("warning: {}: {warning}", path.display()));
    }
    PlanarFormula::new(dimacs.cnf).map_err(|error| FileError::new(path, error))
}

pub(super) fn orthogonal(polygon: Polygon, path: &Path) -> Result<OrthogonalPolygon, FileError> {
    OrthogonalPolygon::new(polygon).map_err(|error| FileError::new(path, error))
}

/// A file's name without its folder and its last extension.
pub(super) fn stem(path: &Path) -> String {
    path.file_stem()
        .filter(|&stem| stem != "-")
        .map_or("stdin".into(), |stem| stem.to_string_lossy().into_owned())
}
