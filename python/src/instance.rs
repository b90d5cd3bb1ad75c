//! Instances and formulas: reading, writing, generating and enumerating them.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

use guardlab::format::{self, Contents, ReadOptions, dimacs};
use guardlab::formula::Cnf;
use guardlab::generate::{Enumeration, GenerateError};
use guardlab::geometry::{Cell, Polyomino};
use guardlab::guarding::Gallery;
use guardlab::lab::Document;
use pyo3::prelude::*;

use crate::call::{Kind, OrRaise, chosen, parsed, supervised};

/// A plain file of at most this many bytes is read sooner than a thread is started.
const SMALL_FILE: u64 = 1 << 16;

/// The shapes that an enumeration makes at a time.
const BATCH: usize = 256;

/// The number of variables, and the clauses in DIMACS literals.
pub type Formula = (usize, Vec<Vec<isize>>);

#[pyclass(frozen, module = "guardlab._core")]
pub struct Instance(pub Arc<format::Instance>);

impl From<format::Instance> for Instance {
    fn from(instance: format::Instance) -> Self {
        Self(Arc::new(instance))
    }
}

pub fn gallery(instance: &format::Instance) -> Gallery {
    instance.polygon.clone().into()
}

pub fn pairs(polyomino: &Polyomino) -> Vec<(i32, i32)> {
    polyomino.cells().iter().map(|cell| (cell.x, cell.y)).collect()
}

#[pymethods]
impl Instance {
    #[staticmethod]
    fn parse(py: Python, text: String) -> PyResult<(Self, Vec<String>)> {
        supervised(py, None, move |_| {
            let mut contents =
                Contents::parse(&text, &ReadOptions::default()).or_raise(Kind::Input)?;
            let warnings = std::mem::take(&mut contents.warnings);
            Ok((
                contents
                    .into_only()
                    .or_raise(Kind::Input)?
                    .into_instance()
                    .or_raise(Kind::Input)?
                    .into(),
                warnings,
            ))
        })
    }

    #[staticmethod]
    fn of_cells(py: Python, cells: Vec<(i32, i32)>) -> PyResult<Self> {
        supervised(py, None, move |_| {
            let polyomino = Polyomino::new(cells.into_iter().map(|(x, y)| Cell { x, y }))
                .or_raise(Kind::Input)?;
            Ok(format::Instance::from(polyomino.to_polygon()).into())
        })
    }

    fn cells(&self, py: Python) -> PyResult<Vec<(i32, i32)>> {
        let instance = Arc::clone(&self.0);
        supervised(py, None, move |_| {
            gallery(&instance).polyomino().map(pairs).or_raise(Kind::Input)
        })
    }

    fn size(&self) -> (usize, usize) {
        (self.0.polygon.vertex_count(), self.0.polygon.holes().len())
    }

    fn info(&self, py: Python) -> PyResult<String> {
        let document = Document::Instance((*self.0).clone());
        supervised(py, None, move |_| document.info().or_raise(Kind::Defect))
    }

    fn to_json(&self, py: Python) -> PyResult<String> {
        py.detach(|| self.0.to_json()).or_raise(Kind::Input)
    }

    fn write(&self, py: Python, path: PathBuf) -> PyResult<()> {
        let instance = Arc::clone(&self.0);
        supervised(py, None, move |_| instance.write(&path).or_raise(Kind::File))
    }
}

/// The instances of a file, and its warnings.
#[pyfunction]
pub fn read(
    py: Python,
    path: PathBuf,
    format: Option<String>,
    scale: Option<&str>,
    layers: Vec<String>,
    page: Option<NonZeroUsize>,
    largest_component: bool,
    invert: bool,
) -> PyResult<(Vec<Instance>, Vec<String>)> {
    let mut options = ReadOptions::default();
    options.format = format;
    options.scale = scale.map(parsed).transpose()?;
    options.layers = layers;
    options.page = page;
    options.largest_component = largest_component;
    options.invert = invert;
    let is_small = path.extension().is_some_and(|it| it == "json")
        && path.metadata().is_ok_and(|it| it.is_file() && it.len() <= SMALL_FILE);
    let work = move || {
        let Contents { entries, warnings, .. } =
            Contents::read(&path, &options).or_raise(Kind::File)?;
        let instances = entries.into_iter().map(|entry| entry.into_instance().map(Instance::from));
        Ok((instances.collect::<Result<_, _>>().or_raise(Kind::File)?, warnings))
    };
    if is_small { py.detach(work) } else { supervised(py, None, move |_| work()) }
}

fn listed(cnf: &Cnf) -> Formula {
    (
        cnf.variable_count(),
        cnf.clauses().map(|clause| clause.iter().map(|it| it.to_dimacs()).collect()).collect(),
    )
}

#[pyfunction]
pub fn read_formula(py: Python, path: PathBuf) -> PyResult<(Formula, Vec<String>)> {
    supervised(py, None, move |_| {
        dimacs::read(&path).map(|it| (listed(&it.cnf), it.warnings)).or_raise(Kind::File)
    })
}

fn refused(error: GenerateError) -> PyErr {
    if matches!(error, GenerateError::Defect(_)) { Kind::Defect } else { Kind::Input }.of(error)
}

#[derive(IntoPyObject)]
pub enum Generated {
    Instance(Instance),
    Formula(Formula),
}

#[pyfunction]
pub fn generate(py: Python, arguments: Vec<String>, seed: u64) -> PyResult<Generated> {
    supervised(py, None, move |_| {
        match Document::generate_from(&arguments, seed).map_err(refused)? {
            Document::Instance(instance) => Ok(Generated::Instance(instance.into())),
            Document::Formula { cnf, .. } => Ok(Generated::Formula(listed(&cnf))),
            _ => Err(Kind::Defect.of("it is neither an instance nor a formula")),
        }
    })
}

#[pyclass(frozen, module = "guardlab._core")]
pub struct Polyominoes(Arc<Mutex<Enumeration>>);

#[pymethods]
impl Polyominoes {
    #[new]
    fn new(cells: u32, equivalence: &str, classes: Vec<String>) -> PyResult<Self> {
        let classes: Vec<_> = classes.iter().map(|class| chosen(class)).collect::<PyResult<_>>()?;
        Ok(Self(Arc::new(Mutex::new(
            Enumeration::new(cells, chosen(equivalence)?, &classes).map_err(refused)?,
        ))))
    }

    /// The next few. There are none at the end.
    fn batch(&self, py: Python) -> PyResult<Vec<Instance>> {
        let shapes = Arc::clone(&self.0);
        supervised(py, None, move |_| {
            let mut shapes = shapes.lock().unwrap_or_else(PoisonError::into_inner);
            let batch = shapes.by_ref().take(BATCH);
            batch
                .map(
                    |shape| Ok(format::Instance::from(shape.map_err(refused)?.to_polygon()).into()),
                )
                .collect()
        })
    }
}
