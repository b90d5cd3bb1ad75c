//! Corpora, and scoring solvers on them.

use std::path::PathBuf;

use guardlab::format::{self, SolutionHints};
use guardlab::guarding::Solution;
use guardlab::lab::{Contest, CorpusError, Recipe, Score, Shard, Solver, Standings};
use pyo3::prelude::*;

use crate::call::{Kind, OrRaise, duration, json, parsed, supervised};
use crate::figure::{Look, Target, deliver};
use crate::instance::Instance;
use crate::problem::Problem;

fn shard(text: Option<&str>) -> PyResult<Shard> {
    text.map_or(Ok(Shard::ALL), parsed)
}

/// Builds the recipe of a file or of a text. Returns the tally in JSON, the files, and the warnings.
#[pyfunction]
pub fn build_corpus(
    py: Python,
    file: PathBuf,
    text: Option<String>,
    folder: PathBuf,
    part: Option<&str>,
) -> PyResult<(String, Vec<PathBuf>, Vec<String>)> {
    let shard = shard(part)?;
    supervised(py, None, move |deadline| {
        let recipe = match text {
            Some(text) => Recipe::parse(&text, &file).or_raise(Kind::Input)?,
            None => Recipe::read(&file).or_raise(Kind::File)?,
        };
        let tally = recipe.build_until(&folder, shard, deadline, || {}).map_err(|error| {
            let kind = match error {
                CorpusError::File(_) => Kind::File,
                CorpusError::Defect(..) => Kind::Defect,
                _ => Kind::Input,
            };
            kind.of(error)
        })?;
        Ok((json(&tally)?, recipe.files(&folder).collect(), recipe.warnings.clone()))
    })
}

/// A solver by its kind.
#[derive(FromPyObject)]
pub enum Entrant {
    Command(String),
    Folder(PathBuf),
    /// It takes an instance, and returns a solution in JSON.
    Function(Py<PyAny>),
}

#[pyfunction]
pub fn score(
    py: Python,
    corpus: PathBuf,
    problem: &Problem,
    entrants: Vec<(String, Entrant)>,
    time_limit: Option<f64>,
    results: Option<PathBuf>,
    part: Option<&str>,
) -> PyResult<String> {
    let is_serial = entrants.iter().any(|(_, entrant)| matches!(entrant, Entrant::Function(_)));
    let solver = |(name, entrant): (String, Entrant)| match entrant {
        Entrant::Command(command) => Solver::command(&name, &command).or_raise(Kind::Input),
        Entrant::Folder(folder) => Solver::folder(&name, &folder).or_raise(Kind::File),
        Entrant::Function(function) => {
            let mut hints = SolutionHints::default();
            hints.problem = Some(problem.own.clone());
            Ok(Solver::function(&name, move |instance: &format::Instance| {
                let call = |py: Python| {
                    function.call1(py, (Instance::from(instance.clone()),))?.extract::<String>(py)
                };
                let text = Python::attach(|py| call(py).map_err(|error| error.to_string()))?;
                Solution::parse(&text, &hints).map_err(|fault| fault.to_string())
            }))
        }
    };
    let solvers: Vec<Solver> = entrants.into_iter().map(solver).collect::<PyResult<_>>()?;
    let problem = problem.own.clone();
    let time_limit = duration(time_limit)?;
    let shard = shard(part)?;
    supervised(py, None, move |deadline| {
        let mut contest = Contest::open(&corpus, problem).or_raise(Kind::File)?;
        contest.time_limit = time_limit;
        contest.results = results;
        contest.is_serial = is_serial;
        json(&contest.run(&solvers, shard, deadline, |_| {}).or_raise(Kind::File)?)
    })
}

#[pyclass(frozen, module = "guardlab._core")]
pub struct Scores(Vec<Score>);

#[pymethods]
impl Scores {
    #[new]
    fn new(text: &str) -> PyResult<Self> {
        serde_json::from_str(text).map(Self).or_raise(Kind::Input)
    }

    fn totals(&self) -> String {
        Standings::new(&self.0).to_string()
    }

    fn draw(&self, look: &Look, target: Target) -> PyResult<Vec<u8>> {
        let standings = Standings::new(&self.0);
        deliver(
            &target,
            |extension| standings.render(&look.0, extension),
            |path| standings.write_plots(&look.0, path),
        )
    }

    fn write_report(&self, path: PathBuf) -> PyResult<()> {
        Standings::new(&self.0).write_report(&path).or_raise(Kind::File)
    }
}
