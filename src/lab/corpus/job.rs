//! One instance of a corpus: generated, perhaps reduced and solved, and written.

use std::fmt::Display;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use serde::Deserialize;
use serde_json::value::to_raw_value;

use super::CorpusError;
use super::manifest::{Answers, Bounds, Entry, Record};
use crate::deadline::Deadline;
use crate::engine;
use crate::format::json::Exact;
use crate::format::{FileError, Instance, file};
use crate::formula::PlanarFormula;
use crate::generate::{GenerateError, Request};
use crate::geometry::OrthogonalPolygon;
use crate::guarding::dispersive;
use crate::lab::Specimen;
use crate::reduction::Reduction;

pub(super) struct Job {
    /// Its files' path in the corpus, without the extension.
    pub id: String,
    pub request: Request,
    pub seed: u64,
    pub treatment: Arc<Treatment>,
}

/// What is done with the instances of a set.
pub(super) struct Treatment {
    pub reduction: Option<Reduction>,
    pub formats: Vec<String>,
    pub solve: Vec<Problem>,
    pub time_limit: Option<Duration>,
}

#[derive(Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Problem {
    Dispersive,
}

impl Job {
    /// The command that makes the instance again.
    pub fn command(&self) -> String {
        let generate = self.request.command(self.seed);
        match &self.treatment.reduction {
            Some(reduction) => {
                format!("{generate} | guardlab reduce - --to {} -o -", reduction.kit().arguments())
            }
            None => generate,
        }
    }

    fn paths(&self) -> impl Iterator<Item = String> {
        self.treatment.formats.iter().map(|format| format!("{}.{format}", self.id))
    }

    /// Whether an entry has all the files and answers that the job would give.
    pub fn is_met_by(&self, entry: &Entry) -> bool {
        self.paths().eq(entry.files.iter().map(|file| file.path.as_str()))
            && (entry.answers.dispersion.is_some()
                || !self.treatment.solve.contains(&Problem::Dispersive))
    }

    fn defect(&self, cause: impl Display) -> CorpusError {
        CorpusError::Defect(self.id.clone(), cause.to_string())
    }

    fn refusal(&self, cause: impl Display) -> CorpusError {
        CorpusError::Parameters(self.id.clone(), cause.to_string())
    }

    pub fn run(&self, folder: &Path) -> Result<Entry, CorpusError> {
        let generated =
            Specimen::generate(&self.request, self.seed).map_err(|error| match error {
                GenerateError::Parameters(cause) => self.refusal(cause),
                GenerateError::Defect(_) => self.defect(error),
            })?;
        let mut answers = Answers::default();
        let mut reduced = None;
        if let Specimen::Formula { cnf, .. } = &generated {
            answers.satisfiable =
                engine::satisfy(cnf, Deadline::NEVER).ok().map(|model| model.is_some());
            if let Some(reduction) = &self.treatment.reduction {
                let formula =
                    PlanarFormula::new(cnf.clone()).map_err(|error| self.defect(error))?;
                let instance = Instance::from(
                    &reduction.reduce(&formula).map_err(|error| self.defect(error))?,
                );
                reduced =
                    Some(Specimen::Instance(Instance { source: Some(self.command()), ..instance }));
                answers.feasible = answers.satisfiable;
            }
        }
        let specimen = reduced.as_ref().unwrap_or(&generated);
        if let (Specimen::Instance(instance), true) =
            (specimen, self.treatment.solve.contains(&Problem::Dispersive))
        {
            let polygon = OrthogonalPolygon::new(instance.polygon.clone())
                .map_err(|error| self.refusal(error))?;
            let deadline = self.treatment.time_limit.map_or(Deadline::NEVER, Deadline::after);
            let optimum =
                dispersive::maximize(&polygon, deadline).map_err(|fault| self.defect(fault))?;
            answers.dispersion = Some(Bounds {
                lower_bound: Exact(optimum.best.dispersion()),
                upper_bound: Exact(optimum.upper_bound),
            });
        }
        let store = |path: String| {
            let is_formula = file::extension(Path::new(&path)).as_deref() == Some("cnf");
            store(if is_formula { &generated } else { specimen }, folder, path)
        };
        Ok(Entry {
            id: self.id.clone(),
            command: self.command(),
            parameters: self.request.parameters(),
            seed: self.seed,
            files: self.paths().map(store).collect::<Result<_, _>>()?,
            statistics: to_raw_value(&specimen.statistics()).map_err(|error| self.defect(error))?,
            answers,
        })
    }
}

fn store(specimen: &Specimen, folder: &Path, name: String) -> Result<Record, FileError> {
    let path = folder.join(&name);
    let text = specimen.text_for(&path).map_err(|fault| fault.in_file(&path))?;
    let bytes = file::encode(&path, text.as_bytes())?;
    let record = Record::new(name, &bytes);
    if path.symlink_metadata().is_err() {
        file::store(&path, &bytes)?;
    } else if record.fault(folder).is_some() {
        return Err(FileError::new(
            &path,
            "it is not what the recipe makes, so it was left alone; move it away to go on",
        ));
    }
    Ok(record)
}
