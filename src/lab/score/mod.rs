//! Scoring solvers on a corpus. Every answer is checked, and compared with what is known.
//!
//! ```no_run
//! use guardlab::Deadline;
//! use guardlab::guarding::Problem;
//! use guardlab::lab::{Contest, Shard, Solver};
//!
//! let contest = Contest::open("corpus".as_ref(), Problem::bundled("rooks")?)?;
//! let solvers = [Solver::command("mine", "python3 solver.py {}")?];
//! for score in contest.run(&solvers, Shard::ALL, Deadline::NEVER, |_| {})? {
//!     println!("{score}");
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod grade;
mod journal;
mod report;
mod solver;

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::time::Duration;

pub use grade::{Grade, Score};
pub use report::Standings;
pub use solver::Solver;

use super::corpus::{self, Optimum, Reference};
use super::{Shard, in_order};
use crate::deadline::Until;
use crate::format::{FileError, Instance, file, rule};
use crate::guarding::{Gallery, Problem, Rule, SolveOptions};
use journal::Journal;

/// Where nothing is known of an instance, guardlab's own solver gets this long, unless there is a time limit.
const REFERENCE_TIME: Duration = Duration::from_secs(10);

/// The instances of a corpus, for one problem.
#[non_exhaustive]
pub struct Contest {
    /// The time for each solver on each instance.
    pub time_limit: Option<Duration>,
    /// A folder in which each score is kept, so that another run need not repeat it.
    pub results: Option<PathBuf>,
    /// Whether one instance is scored at a time, for solvers that would slow each other down.
    pub is_serial: bool,
    problem: Problem,
    tasks: Vec<Task>,
}

/// One instance.
struct Task {
    id: String,
    path: PathBuf,
    reference: Reference,
}

impl Contest {
    /// The instances in a corpus's manifest, or else those in a folder of instance files.
    ///
    /// # Errors
    /// If there are none, the manifest is faulty, or a file has changed since it was recorded.
    pub fn open(folder: &Path, problem: Problem) -> Result<Self, FileError> {
        if problem.rule().is_some_and(Rule::lacks_range) {
            return Err(FileError::new(folder, format!("`{}` needs a k", problem.name())));
        }
        let mut found = corpus::references(folder, &problem)?;
        if found.is_empty() {
            let entries = folder.read_dir().map_err(|error| FileError::new(folder, error))?;
            let mut paths: Vec<PathBuf> = entries
                .flatten()
                .map(|entry| entry.path())
                .filter(|path| path.is_file() && Instance::is_named_by(path))
                .collect();
            paths.sort();
            let id = |path: &Path| {
                path.file_name()
                    .unwrap_or_default()
                    .to_string_lossy()
                    .trim_end_matches(".json")
                    .to_owned()
            };
            found = paths.into_iter().map(|path| (id(&path), path, Reference::default())).collect();
        }
        if found.is_empty() {
            return Err(FileError::new(folder, "it holds no instances"));
        }
        let tasks =
            found.into_iter().map(|(id, path, reference)| Task { id, path, reference }).collect();
        Ok(Self { time_limit: None, results: None, is_serial: false, problem, tasks })
    }

    /// The files of its instances.
    pub fn files(&self) -> impl ExactSizeIterator<Item = &Path> {
        self.tasks.iter().map(|task| task.path.as_path())
    }

    /// Scores each solver on a shard's instances, several instances at a time. `tick` hears of each score, in
    /// order. At the deadline the solvers are ended, and the scores so far are returned.
    ///
    /// # Errors
    /// If an instance cannot be read or does not suit the problem, or the results cannot be kept.
    pub fn run(
        &self,
        solvers: &[Solver],
        shard: Shard,
        deadline: Until,
        mut tick: impl FnMut(&Score),
    ) -> Result<Vec<Score>, FileError> {
        let kept = self.kept()?;
        let mut journal =
            self.results.as_deref().map(|folder| Journal::open(folder, shard)).transpose()?;
        let work = |task: &Task| {
            let mut subject = None;
            let mut scores = Vec::new();
            for solver in solvers.iter().take_while(|_| deadline.check().is_ok()) {
                let key = self.key(task, solver)?;
                if let Some(score) = key.as_ref().and_then(|key| kept.get(key)) {
                    scores.push((None, score.clone()));
                    continue;
                }
                let subject = match &mut subject {
                    Some(subject) => subject,
                    empty => empty.insert(self.subject(task, deadline)?),
                };
                let attempt = solver.attempt(
                    task,
                    &subject.instance,
                    &self.problem,
                    deadline.within(self.time_limit),
                )?;
                // What was interrupted has no score.
                scores.extend(
                    deadline
                        .check()
                        .is_ok()
                        .then(|| (key, subject.grade(&task.id, solver.name(), attempt))),
                );
            }
            Ok::<_, FileError>(scores)
        };
        let mut all = Vec::new();
        let emit = |scores: Result<Vec<(Option<String>, Score)>, FileError>| {
            for (key, score) in scores? {
                if let Some((journal, key)) = journal.as_mut().zip(key) {
                    journal.append(key, &score)?;
                }
                tick(&score);
                all.push(score);
            }
            Ok::<(), FileError>(())
        };
        let tasks = shard.select(self.tasks.iter());
        if self.is_serial {
            tasks.map(work).try_for_each(emit)
        } else {
            in_order(tasks, work, emit)
        }?;
        Ok(all)
    }

    /// The numbers of the shards that have yet to keep some score.
    ///
    /// # Errors
    /// If the results or an instance cannot be read.
    pub fn missing_shards(
        &self,
        solvers: &[Solver],
        count: NonZeroUsize,
    ) -> Result<Vec<usize>, FileError> {
        let kept = self.kept()?;
        let mut missing = Vec::new();
        for shard in Shard::all(count) {
            let keys = shard
                .select(self.tasks.iter())
                .flat_map(|task| solvers.iter().map(|solver| self.key(task, solver)));
            let keys: Vec<Option<String>> = keys.collect::<Result<_, _>>()?;
            missing.extend(
                keys.iter().flatten().any(|key| !kept.contains_key(key)).then(|| shard.number()),
            );
        }
        Ok(missing)
    }

    fn kept(&self) -> Result<journal::Kept, FileError> {
        self.results.as_deref().map_or(Ok(journal::Kept::new()), journal::read)
    }

    /// A checksum of all that a score depends on. `None` if it is not to be kept.
    fn key(&self, task: &Task, solver: &Solver) -> Result<Option<String>, FileError> {
        let Some(identity) = solver.identity().filter(|_| self.results.is_some()) else {
            return Ok(None);
        };
        let bytes = std::fs::read(&task.path).map_err(|error| FileError::new(&task.path, error))?;
        let rule = self.problem.rule();
        let problem = serde_json::json!([
            self.problem.name(),
            rule.and_then(Rule::hops),
            rule.and_then(rule::spelled_out)
        ]);
        let limit = self.time_limit.map(|limit| limit.as_secs_f64());
        let all = serde_json::json!([
            task.id,
            file::checksum(&bytes),
            problem,
            limit,
            solver.name(),
            identity
        ]);
        Ok(Some(file::checksum(all.to_string().as_bytes())))
    }

    /// Reads an instance, and solves it if nothing is known of it.
    fn subject(&self, task: &Task, deadline: Until) -> Result<grade::Subject, FileError> {
        let instance = Instance::read(&task.path)?;
        let gallery = Gallery::from(instance.polygon.clone());
        let mut reference = task.reference.clone();
        let question =
            instance.question.as_ref().filter(|it| Some(&it.rule()) == self.problem.rule());
        let verdict = question.map(crate::guarding::Question::goal).zip(reference.is_feasible);
        if reference.optimum == Optimum::Unknown && verdict.is_none() {
            let deadline = deadline.within(self.time_limit.or(Some(REFERENCE_TIME)));
            let own = self
                .problem
                .solve(&gallery, &SolveOptions::default(), deadline)
                .map_err(|error| FileError::new(&task.path, error))?;
            reference.optimum = Optimum::of(own.lower_bound, own.upper_bound);
        }
        Ok(grade::Subject {
            instance,
            gallery,
            objective: self.problem.objective(),
            optimum: reference.optimum,
            verdict,
        })
    }
}
