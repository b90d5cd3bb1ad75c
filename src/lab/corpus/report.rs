//! A corpus as a report.

use std::path::Path;

use serde_json::{Map, Value, json};

use super::{CorpusError, Recipe, Tally};
use crate::figure::{Picture, Report};
use crate::format::Components;
use crate::lab::Specimen;

/// About this many instances are drawn, evenly spread over the recipe, if their files are this small.
const SAMPLE: usize = 24;
const LARGEST_FILE: usize = 300_000;

impl Recipe {
    /// A row for each instance in the folder. Only those that `tally` has made have a time.
    pub fn report(&self, folder: &Path, tally: &Tally) -> Result<Report, CorpusError> {
        let (known, mut report) =
            (self.own_entries(folder)?, Report::new("guardlab corpus", &["vertices", "variables"]));
        for (at, entry) in self.jobs.iter().filter_map(|job| known.get(&job.id)).enumerate() {
            let mut row = Map::from_iter([
                ("instance".to_owned(), json!(entry.id)),
                ("seed".to_owned(), json!(entry.seed)),
            ]);
            row.extend(
                serde_json::from_str::<Map<_, _>>(entry.statistics.get()).unwrap_or_default(),
            );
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
            report.push(&row, tally.times.get(&entry.id).copied());
            let mut files = entry.files.iter().filter(|file| {
                file.bytes <= LARGEST_FILE && at % known.len().div_ceil(SAMPLE) == 0
            });
            let picture = files.find_map(|file| {
                let path = folder.join(&file.path);
                let (specimen, _) = Specimen::read(&path, Components::Refuse).ok()?;
                Picture::new(entry.id.clone(), &[&*specimen.figure(&path, None, None).ok()?]).ok()
            });
            picture.into_iter().for_each(|picture| report.show(picture, false));
        }
        Ok(report)
    }
}
