//! One instance of a corpus: generated, perhaps reduced and solved, and written.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use serde_json::value::to_raw_value;

use super::CorpusError;
use super::manifest::{Answers, Bounds, Entry, FIRST_KEYS, Known, Record, answer_key};
use crate::deadline::Until;
use crate::engine;
use crate::format::json::Exact;
use crate::format::{FileError, Instance, file, rule};
use crate::formula::PlanarFormula;
use crate::generate::{GenerateError, Request};
use crate::guarding::{Gallery, Problem, Rule, SolveError, SolveOptions};
use crate::lab::Document;
use crate::reduction::AssemblyFault;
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

impl Job {
    /// The command that makes the instance again.
    pub fn command(&self) -> String {
        let generate = self.request.command(self.seed);
        match &self.treatment.reduction {
            Some(reduction) => {
                format!("{generate} | guardlab reduce - --to {} -o -", reduction.arguments())
            }
            None => generate,
        }
    }

    pub fn paths(&self) -> impl Iterator<Item = String> {
        self.treatment.formats.iter().map(|format| format!("{}.{format}", self.id))
    }

    /// Whether an entry has all the files and answers that the job would give.
    pub fn is_met_by(&self, entry: &Entry) -> bool {
        self.paths().eq(entry.files.iter().map(|file| file.path.as_str()))
            && self.treatment.solve.iter().all(|problem| {
                let asked = open_bounds(problem);
                let bounds = entry.answers.optimum(problem);
                bounds.is_some_and(|bounds| bounds.k == asked.k && bounds.rule == asked.rule)
            })
    }

    /// Whether its entry is known, and its files are as recorded.
    pub fn is_done(&self, known: &BTreeMap<String, Entry>, folder: &Path) -> bool {
        known
            .get(&self.id)
            .is_some_and(|entry| self.is_met_by(entry) && entry.faults(folder).next().is_none())
    }

    fn solve(
        &self,
        gallery: &Gallery,
        problem: &Problem,
        deadline: Until,
    ) -> Result<(String, Bounds), CorpusError> {
        let deadline = deadline.within(self.treatment.time_limit);
        let solution = match problem.solve(gallery, &SolveOptions::default(), deadline) {
            Ok(solution) => solution,
            Err(defect @ SolveError::Defect(_)) => return Err(self.defect(defect)),
            Err(refusal) => return Err(self.refusal(refusal)),
        };
        let bounds = Bounds {
            lower_bound: solution.lower_bound.map(Exact),
            upper_bound: solution.upper_bound.map(Exact),
            ..open_bounds(problem)
        };
        Ok((answer_key(problem).to_owned(), bounds))
    }

    /// Whether the entry gets the key `known`. It is left out where version 0.1.0 wrote none, so that those
    /// manifests keep their bytes, unless they have open bounds, which depend on the machine anyway.
    fn says_how_known(&self, answers: &Answers) -> bool {
        let is_constructed = match &self.request {
            Request::Formula(spec) => spec.is_hard(),
            request => request.planted().is_some(),
        };
        let is_telling = |(key, bounds): &(String, Bounds)| {
            bounds.lower_bound != bounds.upper_bound || !FIRST_KEYS.contains(&&**key)
        };
        is_constructed || answers.optima.iter().any(is_telling)
    }

    fn defect(&self, cause: impl Display) -> CorpusError {
        CorpusError::Defect(self.id.clone(), cause.to_string())
    }

    fn refusal(&self, cause: impl Display) -> CorpusError {
        CorpusError::Parameters(self.id.clone(), cause.to_string())
    }

    pub fn run(&self, folder: &Path, deadline: Until) -> Result<Entry, CorpusError> {
        let generated =
            Document::generate(&self.request, self.seed).map_err(|error| match error {
                GenerateError::Parameters(cause) => self.refusal(cause),
                GenerateError::Defect(_) => self.defect(error),
            })?;
        let mut answers = Answers::default();
        let mut known = BTreeMap::new();
        let mut reduced = None;
        if let Document::Formula { cnf, .. } = &generated {
            let given = if let Request::Formula(spec) = &self.request {
                spec.known_answer(self.seed)
            } else {
                None
            };
            answers.satisfiable = given.or_else(|| Some(engine::is_satisfiable(cnf)));
            known.insert(
                "satisfiable".to_owned(),
                if given.is_some() { Known::Construction } else { Known::Proof },
            );
            if let Some(reduction) = &self.treatment.reduction {
                let formula =
                    PlanarFormula::new(cnf.clone()).map_err(|error| self.defect(error))?;
                let construction = reduction.reduce(&formula).map_err(|error| match error {
                    AssemblyFault::TooLarge(_) => self.refusal(error),
                    _ => self.defect(error),
                })?;
                let instance = Instance::from(&construction);
                reduced =
                    Some(Document::Instance(Instance { source: Some(self.command()), ..instance }));
                answers.feasible = answers.satisfiable;
                known.insert("feasible".to_owned(), Known::Construction);
            }
        }
        let document = reduced.as_ref().unwrap_or(&generated);
        if let Document::Instance(instance) = document {
            let gallery = instance.polygon.clone().into();
            let planted = self.request.planted().zip(instance.question.as_ref());
            let planted =
                planted.map(|(spec, question)| (Problem::from(question.rule()), spec.optimum()));
            let is_planted =
                |problem: &Problem| planted.as_ref().is_some_and(|(own, _)| own == problem);
            for problem in self.treatment.solve.iter().filter(|problem| !is_planted(problem)) {
                let (key, bounds) = self.solve(&gallery, problem, deadline)?;
                known.insert(
                    key.clone(),
                    if bounds.lower_bound == bounds.upper_bound {
                        Known::Proof
                    } else {
                        Known::Bounds
                    },
                );
                answers.optima.push((key, bounds));
            }
            // The same rule may have been solved with another k.
            if let Some((problem, optimum)) =
                planted.filter(|(problem, _)| answers.optimum(problem).is_none())
            {
                let [lower_bound, upper_bound] = [(); 2].map(|()| Some(Exact(optimum.clone())));
                known.insert(answer_key(&problem).to_owned(), Known::Construction);
                answers.optima.push((
                    answer_key(&problem).to_owned(),
                    Bounds { lower_bound, upper_bound, ..open_bounds(&problem) },
                ));
            }
        }
        if !self.says_how_known(&answers) {
            known.clear();
        }
        let store = |path: String| {
            let is_formula = file::extension(Path::new(&path)).as_deref() == Some("cnf");
            store(if is_formula { &generated } else { document }, folder, path)
        };
        Ok(Entry {
            id: self.id.clone(),
            command: self.command(),
            parameters: self.request.parameters(),
            seed: self.seed,
            files: self.paths().map(store).collect::<Result<_, _>>()?,
            statistics: to_raw_value(&document.statistics()).map_err(|error| self.defect(error))?,
            answers,
            known,
        })
    }
}

/// What the manifest says of a problem besides its bounds.
pub(super) fn open_bounds(problem: &Problem) -> Bounds {
    Bounds {
        k: problem.rule().and_then(Rule::hops),
        rule: problem.rule().and_then(rule::spelled_out),
        lower_bound: None,
        upper_bound: None,
    }
}

fn store(document: &Document, folder: &Path, name: String) -> Result<Record, FileError> {
    let path = folder.join(&name);
    let bytes = document.bytes_for(&path)?;
    let bytes = file::encode(&path, &bytes)?;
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
