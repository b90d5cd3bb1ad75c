//! Solvers side by side: totals, a cactus plot and a performance profile.
//!
//! # References
//! Dolan, Moré: Benchmarking Optimization Software with Performance Profiles (2002).

use std::collections::BTreeMap;
use std::fmt;
use std::path::Path;
use std::time::Duration;

use super::{Grade, Score};
use crate::figure::{Look, Plot, Report, Series, Subject};
use crate::format::{FileError, FormatError};

/// A shorter time counts as this in a ratio, since starting a process takes about as long.
const SHORTEST: f64 = 1e-3;

/// The scores of some solvers. An instance counts as *solved* if the answer is at least as good as the best known.
pub struct Standings<'a> {
    scores: &'a [Score],
    /// In the order of their first scores.
    solvers: Vec<&'a str>,
}

fn solved_in(score: &Score) -> Option<f64> {
    score.seconds.filter(|_| score.grade <= Grade::BestKnown)
}

impl<'a> Standings<'a> {
    /// Puts scores together.
    pub fn new(scores: &'a [Score]) -> Self {
        let mut solvers = Vec::new();
        for score in scores {
            solvers.extend((!solvers.contains(&&*score.solver)).then_some(&*score.solver));
        }
        Self { scores, solvers }
    }

    fn of(&self, solver: &str) -> impl Iterator<Item = &Score> {
        self.scores.iter().filter(move |score| score.solver == solver)
    }

    /// How often a solver got each grade.
    pub fn counts(&self, solver: &str) -> BTreeMap<Grade, usize> {
        let mut counts = BTreeMap::new();
        self.of(solver).for_each(|score| *counts.entry(score.grade).or_default() += 1);
        counts
    }

    fn plots(&self) -> [Plot; 2] {
        let mut fastest: BTreeMap<&str, f64> = BTreeMap::new();
        for score in self.scores {
            let best = fastest.entry(&score.instance).or_insert(f64::MAX);
            *best = best.min(solved_in(score).unwrap_or(f64::MAX)).max(SHORTEST);
        }
        // Each solved instance is a step up, at its time or at its ratio.
        let plot = |caption: &str, axes: [&str; 2], place: &dyn Fn(&Score, f64) -> f64| {
            let series = |&solver: &&str| {
                let mut places: Vec<f64> = self
                    .of(solver)
                    .filter_map(|score| Some(place(score, solved_in(score)?)))
                    .collect();
                places.sort_by(f64::total_cmp);
                let points: Vec<[f64; 2]> =
                    places.into_iter().zip((1..).map(f64::from)).map(Into::into).collect();
                let name =
                    if points.is_empty() { format!("{solver} (none)") } else { solver.to_owned() };
                Series { name, points, time_outs: Vec::new() }
            };
            Plot {
                caption: caption.to_owned(),
                axes: [(axes[0].to_owned(), true), (axes[1].to_owned(), false)],
                series: self.solvers.iter().map(series).collect(),
                has_steps: true,
            }
        };
        let solved = format!("solved, of {}", fastest.len());
        [
            plot("Cactus plot", ["seconds", &solved], &|_, seconds| seconds),
            plot("Performance profile", ["time / fastest time", &solved], &|score, seconds| {
                seconds.max(SHORTEST) / fastest[&*score.instance]
            }),
        ]
    }

    /// The cactus plot and the performance profile as two panels, in a format of [`Look::render`].
    ///
    /// # Errors
    /// As there.
    pub fn render(&self, look: &Look, extension: &str) -> Result<Vec<u8>, FormatError> {
        look.draw(&self.plots().each_ref().map(|plot| plot as &dyn Subject), Some(extension))
    }

    /// Writes [`Self::render`] to a file.
    ///
    /// # Errors
    /// As for [`Look::write`].
    pub fn write_plots(&self, look: &Look, path: &Path) -> Result<(), FileError> {
        look.write_any(&self.plots().each_ref().map(|plot| plot as &dyn Subject), path)
    }

    /// Writes a page (`.html`) with totals, plots and a row for each score, or the rows alone (`.csv`, `.tex`).
    ///
    /// # Errors
    /// If the file cannot be written.
    pub fn write_report(&self, path: &Path) -> Result<(), FileError> {
        self.report().write(path, None)
    }

    pub(crate) fn report(&self) -> Report {
        let mut report = Report::new("guardlab score", &[]);
        report.summary = self.to_string().lines().map(str::to_owned).collect();
        report.plots = self.plots().into();
        for score in self.scores {
            report.push(score, score.seconds.and_then(|it| Duration::try_from_secs_f64(it).ok()));
        }
        report
    }
}

/// A line of totals for each solver.
impl fmt::Display for Standings<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let line = |solver: &&str| {
            let counts: Vec<String> = self
                .counts(solver)
                .iter()
                .map(|(grade, count)| format!("{count} {grade}"))
                .collect();
            format!("{solver}: {}", counts.join(", "))
        };
        f.write_str(&self.solvers.iter().map(line).collect::<Vec<_>>().join("\n"))
    }
}
