//! Problems, with solving and checking.

use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use guardlab::Deadline;
use guardlab::format::SolutionHints;
use guardlab::geometry::{Cell, Polyomino};
use guardlab::guarding::{self, CheckError, Goal, Rule, Sight, SolveError, SolveOptions};
use pyo3::prelude::*;
use pyo3::types::PyFrozenSet;

use crate::call::{Kind, OrRaise, chosen, escape, parsed, supervised};
use crate::instance::{Instance, gallery, pairs};

/// A small instance is first tried for this long on the caller's thread, since most are solved sooner than
/// another thread is started.
const FIRST_TRY: Duration = Duration::from_millis(20);
const SMALL_INSTANCE: usize = 2000;

/// A Python function of a set of cells and a guard's cell.
struct Function {
    function: Py<PyAny>,
    /// The latest shape. It is asked about each of its cells in turn.
    latest: Mutex<Option<Arc<Shape>>>,
}

struct Shape {
    cells: Vec<Cell>,
    set: Py<PyFrozenSet>,
}

impl Function {
    fn call(&self, py: Python, polyomino: &Polyomino, guard: Cell) -> PyResult<Vec<Cell>> {
        let latest = || self.latest.lock().unwrap_or_else(PoisonError::into_inner);
        let known = latest().clone().filter(|shape| shape.cells == polyomino.cells());
        let shape = match known {
            Some(shape) => shape,
            None => Arc::new(Shape {
                cells: polyomino.cells().to_vec(),
                set: PyFrozenSet::new(py, pairs(polyomino))?.unbind(),
            }),
        };
        // The old shape is dropped after the lock.
        let _old = latest().replace(Arc::clone(&shape));
        let seen = self.function.bind(py).call1((&shape.set, (guard.x, guard.y)))?;
        seen.try_iter()?.map(|cell| cell?.extract().map(|[x, y]: [i32; 2]| Cell { x, y })).collect()
    }
}

impl Sight for Function {
    fn seen_from(&self, polyomino: &Polyomino, guard: Cell) -> Vec<Cell> {
        Python::attach(|py| self.call(py, polyomino, guard)).unwrap_or_else(|error| escape(error))
    }
}

#[pyclass(frozen, module = "guardlab._core")]
pub struct Problem {
    pub own: guarding::Problem,
}

#[pyclass(frozen, module = "guardlab._core")]
pub struct Solution(pub Arc<guarding::Solution>);

impl Problem {
    pub fn rule(&self) -> PyResult<Rule> {
        self.own.rule().cloned().ok_or_else(|| Kind::Input.of("contiguous guarding has no gadgets"))
    }
}

impl From<guarding::Problem> for Problem {
    fn from(own: guarding::Problem) -> Self {
        Self { own }
    }
}

fn unsolved(error: SolveError) -> PyErr {
    let kind = match error {
        SolveError::OutOfTime(_) => Kind::TimeLimit,
        SolveError::Backend(_) => Kind::Backend,
        SolveError::Defect(_) => Kind::Defect,
        _ => Kind::Input,
    };
    kind.of(error)
}

#[pymethods]
impl Problem {
    #[staticmethod]
    fn bundled_names() -> Vec<&'static str> {
        guarding::Problem::bundled_names()
    }

    #[staticmethod]
    fn load(name: PathBuf) -> PyResult<Self> {
        guarding::Problem::load(&name).map(Self::from).or_raise(Kind::File)
    }

    #[staticmethod]
    fn parse(name: &str, text: &str) -> PyResult<Self> {
        Ok(guarding::Problem::from(Rule::parse(name, text).or_raise(Kind::Input)?).into())
    }

    #[staticmethod]
    fn with_sight(
        name: &str,
        function: Py<PyAny>,
        independent: bool,
        objective: &str,
    ) -> PyResult<Self> {
        let rule = Rule::with_sight(name, Function { function, latest: Mutex::default() });
        let rule = if independent { rule.independent() } else { rule };
        let objective = serde_json::from_value(objective.into()).or_raise(Kind::Input)?;
        Ok(Self { own: rule.with_objective(objective).or_raise(Kind::Input)?.into() })
    }

    fn with_range(&self, steps: u32) -> PyResult<Self> {
        self.own.clone().with_range(steps).map(Self::from).or_raise(Kind::Input)
    }

    fn name(&self) -> &str {
        self.own.name()
    }

    fn solve(
        &self,
        py: Python,
        instance: &Instance,
        at_most: Option<usize>,
        at_least: Option<&str>,
        fewest: bool,
        algorithm: &str,
        backend: Option<&str>,
        all: Option<usize>,
        time_limit: Option<f64>,
    ) -> PyResult<Solution> {
        let mut goal = at_most.map_or_else(Goal::default, Goal::at_most);
        goal.at_least = at_least.map(parsed).transpose()?;
        goal.fewest = fewest;
        let mut options = SolveOptions::from(goal);
        options.algorithm = chosen(algorithm)?;
        options.all = all;
        options.backend = backend.map(parsed).transpose()?.unwrap_or(options.backend);

        let gallery = gallery(&instance.0);
        // A Python function is a sight on cells, so it is never called on this path.
        let is_plain = !self.own.is_on_cells() && backend.is_none() && time_limit.is_none();
        if is_plain && instance.0.polygon.vertex_count() <= SMALL_INSTANCE {
            let first =
                py.detach(|| self.own.solve(&gallery, &options, Deadline::after(FIRST_TRY)));
            if let Some(solution) = first.ok().filter(|solution| !solution.is_cut_short) {
                return Ok(Solution(solution.into()));
            }
        }
        let problem = self.own.clone();
        supervised(py, time_limit, move |deadline| {
            Ok(Solution(problem.solve(&gallery, &options, deadline).map_err(unsolved)?.into()))
        })
    }
}

#[pymethods]
impl Solution {
    #[staticmethod]
    fn parse(
        text: &str,
        instance: &Instance,
        problem: Option<&Problem>,
        k: Option<u32>,
    ) -> PyResult<Self> {
        let mut hints = SolutionHints::default();
        hints.k = k;
        hints.problem = problem.map(|it| it.own.clone());
        hints.instance = Some(&instance.0);
        Ok(Self(guarding::Solution::parse(text, &hints).or_raise(Kind::Input)?.into()))
    }

    fn to_json(&self) -> PyResult<String> {
        self.0.to_json().or_raise(Kind::Defect)
    }

    fn write(&self, path: PathBuf) -> PyResult<()> {
        self.0.write(&path).or_raise(Kind::File)
    }

    /// The value of valid guards, or else what is wrong.
    fn check(&self, py: Python, instance: &Instance) -> PyResult<(Option<String>, Option<String>)> {
        let solution = Arc::clone(&self.0);
        let gallery = gallery(&instance.0);
        let question = instance.0.question.clone();
        let check = move || solution.check_against(&gallery, question.as_ref(), &Goal::default());
        supervised(py, None, move |_| match check() {
            Ok(checked) => Ok((Some(checked.value.to_string()), None)),
            Err(CheckError::Invalid(violation)) => Ok((None, Some(violation.to_string()))),
            Err(error) => Err(Kind::Input.of(error)),
        })
    }
}
