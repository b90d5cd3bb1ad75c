//! A corpus as a report.

use std::path::{Path, PathBuf};
use std::time::Duration;

use serde_json::{Map, Value, json};

use super::{CorpusError, Recipe, Tally};
use crate::deadline::Deadline;
use crate::figure::{Figure, Picture, Report};
use crate::format::{FileError, Instance, ReadOptions, dimacs};
use crate::guarding::{Problem, SolveOptions};
use crate::lab::Document;

/// About this many instances are drawn, evenly spread over the recipe, if their files are this small.
const SAMPLE: usize = 24;
const LARGEST_FILE: usize = 300_000;

/// A manifest keeps no guards, so each instance that is drawn is solved again, for at most this long.
const SOLVING_TIME: Duration = Duration::from_millis(500);

/// An instance with the guards for a problem, or else for its question.
fn picture(caption: &str, path: &Path, problem: Option<&Problem>) -> Result<Picture, FileError> {
    let document = Document::read_all(path, &ReadOptions::default())?.into_only(path)?;
    let solved = |instance: &Instance| {
        let asked = || instance.question.as_ref().map(|it| (it.rule().into(), it.goal().into()));
        let (problem, options) =
            problem.map(|it| (it.clone(), SolveOptions::default())).or_else(asked)?;
        let solution = problem.solve(
            &instance.polygon.clone().into(),
            &options,
            Deadline::after(SOLVING_TIME),
        );
        solution.ok().filter(|solution| !solution.guards.is_empty())
    };
    let picture = if let Document::Instance(instance) = &document
        && let Some(solution) = solved(instance)
    {
        let figure = Figure::of_instance(instance)
            .with_solution(&solution)
            .map_err(|fault| FileError::new(path, fault))?;
        Picture::new(
            format!(
                "{caption}: {} guards for `{}`",
                solution.guards.len(),
                solution.problem.name()
            ),
            &[&figure],
        )
    } else {
        Picture::new(caption.to_owned(), &[&*document.figure(path, None, None)?])
    };
    picture.map_err(|fault| fault.in_file(path))
}

impl Recipe {
    /// A row for each instance in the folder. Only those that `tally` has made have a time.
    pub(crate) fn report(&self, folder: &Path, tally: &Tally) -> Result<Report, CorpusError> {
        let known = self.own_entries(folder)?;
        let mut report = Report::new("guardlab corpus", &["vertices", "variables"]);
        for (at, (job, entry)) in
            self.jobs.iter().filter_map(|job| Some((job, known.get(&job.id)?))).enumerate()
        {
            let mut row = Map::from_iter([
                ("instance".to_owned(), json!(entry.id)),
                ("seed".to_owned(), json!(entry.seed)),
            ]);
            let statistics: Map<_, _> =
                serde_json::from_str(entry.statistics.get()).map_err(|error| {
                    FileError::new(folder, format!("the statistics of {}: {error}", entry.id))
                })?;
            row.extend(statistics);
            row.shift_remove("remark");
            for (problem, answer) in json!(entry.answers).as_object().into_iter().flatten() {
                let text = |key: &str| answer[key].to_string().replace('"', "");
                let value = match answer {
                    Value::Object(bounds) if bounds["lower_bound"] == bounds["upper_bound"] => {
                        bounds["lower_bound"].clone()
                    }
                    Value::Object(_) => {
                        json!(format!("{} to {}", text("lower_bound"), text("upper_bound")))
                    }
                    _ => answer.clone(),
                };
                row.insert(problem.clone(), value);
            }
            if let Some(reduction) = &job.treatment.reduction {
                row.insert("reduction".to_owned(), json!(reduction.kit().name()));
            }
            report.push(&row, tally.times.get(&entry.id).copied());
            if entry.is_open() {
                report.mark_time_out();
            }
            let is_readable =
                |path: &PathBuf| Instance::is_named_by(path) || dimacs::is_named_by(path);
            let small = entry.files.iter().filter(|file| file.bytes <= LARGEST_FILE);
            let source = small.map(|file| folder.join(&file.path)).find(is_readable);
            if let Some(path) = source.filter(|_| at % known.len().div_ceil(SAMPLE) == 0) {
                let picture = picture(&entry.id, &path, job.treatment.solve.first())
                    .unwrap_or_else(|fault| Picture::failed(entry.id.clone(), &fault));
                report.show(picture, false);
            }
        }
        Ok(report)
    }
}
