//! Kits of gadgets: their tables, their reductions, and the search for them.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

use guardlab::Until;
use guardlab::format::{self, KitFiles, dimacs};
use guardlab::formula::PlanarFormula;
use guardlab::gadget::{self, KitError, KitOptions};
use guardlab::guarding::{self, Rule};
use guardlab::lab::{self, Search, SearchError, Verdict, Wanted};
use guardlab::reduction::{AssemblyFault, Reduction};
use pyo3::prelude::*;

use crate::call::{Kind, OrRaise, chosen, json, parsed, supervised};
use crate::instance::Instance;
use crate::problem::{Problem, Solution};

/// Names without an extension, and texts.
type Files = Vec<(String, String)>;

/// The ports that are supplied, whether the contract holds, and the guards if there are any.
type Row = (String, bool, Option<Solution>);

#[pyclass(frozen, module = "guardlab._core")]
pub struct Kit(pub Arc<gadget::Kit>);

#[derive(FromPyObject)]
enum Source {
    Named(PathBuf),
    Files(String, Files),
}

fn unbuilt(error: KitError) -> PyErr {
    if matches!(error, KitError::OutOfTime(_)) { Kind::TimeLimit } else { Kind::Kit }.of(error)
}

fn unassembled(fault: AssemblyFault) -> PyErr {
    let kind = match fault {
        AssemblyFault::OutOfTime => Kind::TimeLimit,
        AssemblyFault::TooLarge(_) => Kind::Input,
        AssemblyFault::BrokenGadget(_) | AssemblyFault::Unsupported(_) => Kind::Kit,
        _ => Kind::Defect,
    };
    kind.of(fault)
}

fn planar(text: &str, planarize: Option<&str>) -> PyResult<PlanarFormula> {
    let cnf = dimacs::parse(text).or_raise(Kind::Input)?.cnf;
    match planarize.map(chosen).transpose()? {
        Some(method) => PlanarFormula::planarized_by(cnf, method).or_raise(Kind::Input),
        None => PlanarFormula::new(cnf).or_raise(Kind::NotPlanar),
    }
}

fn build(source: Source, options: &KitOptions) -> PyResult<gadget::Kit> {
    match source {
        Source::Files(name, files) => gadget::Kit::parse_with(
            &name,
            files.iter().map(|(name, text)| (&**name, &**text)),
            options,
        )
        .map_err(unbuilt),
        Source::Named(path) => match KitFiles::named(&path, "".as_ref()).or_raise(Kind::File)? {
            Some(files) => files.build(options),
            None => gadget::Kit::bundled_with(&path.to_string_lossy(), options),
        }
        .map_err(unbuilt),
    }
}

impl Kit {
    fn reduction(&self, layout: &str) -> PyResult<Reduction> {
        Reduction::with_layout((*self.0).clone(), chosen(layout)?).or_raise(Kind::Kit)
    }
}

#[pymethods]
impl Kit {
    #[new]
    fn new(
        py: Python,
        source: Source,
        parameters: BTreeMap<String, String>,
        rule: Option<&Problem>,
        time_limit: Option<f64>,
    ) -> PyResult<Self> {
        let rule: Option<Rule> = rule.map(Problem::rule).transpose()?;
        supervised(py, time_limit, move |deadline| {
            let mut options = KitOptions::default();
            options.parameters = parameters
                .iter()
                .map(|(name, value)| Ok((name.clone(), parsed(value)?)))
                .collect::<PyResult<_>>()?;
            options.rule = rule;
            options.deadline = deadline;
            let kit = build(source, &options)?;
            match parameters.keys().find(|name| !kit.has_parameter(name)) {
                Some(name) => {
                    Err(Kind::Kit.of(format_args!("no gadget has the parameter `{name}`")))
                }
                None => Ok(Self(kit.into())),
            }
        })
    }

    #[staticmethod]
    fn bundled_names() -> Vec<&'static str> {
        gadget::Kit::bundled_names()
    }

    fn name(&self) -> &str {
        self.0.name()
    }

    fn files(&self) -> Files {
        self.0.files().to_vec()
    }

    /// The name, the contract, the ports and the cost of each gadget.
    fn gadgets(&self) -> Vec<(&str, String, String, Option<usize>)> {
        self.0
            .gadgets()
            .map(|it| (it.name(), it.contract(), it.ports().into_iter().collect(), it.cost()))
            .collect()
    }

    /// A gadget's closed polygon, its table, its broken promises, and all that in words.
    fn details(
        &self,
        py: Python,
        name: String,
    ) -> PyResult<(Instance, Vec<Row>, Vec<String>, String)> {
        let kit = Arc::clone(&self.0);
        supervised(py, None, move |_| {
            let gadget = kit.gadget(&name).map_err(unbuilt)?;
            let solution = |guards| {
                Solution(guarding::Solution::new(gadget.rule().clone().into(), guards).into())
            };
            let rows = gadget.rows().into_iter().map(|row| {
                (row.ports.into_iter().collect(), row.is_promised, row.guards.map(solution))
            });
            Ok((
                format::Instance::from(gadget.polygon().clone()).into(),
                rows.collect(),
                gadget.failures(),
                gadget.to_string(),
            ))
        })
    }

    fn established(&self) -> PyResult<String> {
        self.reduction("standard")?.established().map_err(unassembled)
    }

    fn certificate(&self, py: Python) -> PyResult<Vec<(&'static str, String)>> {
        let kit = Arc::clone(&self.0);
        supervised(py, None, move |_| kit.certificate().map(Vec::from).map_err(unbuilt))
    }

    fn reduce(
        &self,
        py: Python,
        formula: String,
        layout: &str,
        planarize: Option<String>,
        time_limit: Option<f64>,
    ) -> PyResult<Instance> {
        let reduction = self.reduction(layout)?;
        supervised(py, time_limit, move |deadline| {
            let construction = reduction
                .reduce_until(&planar(&formula, planarize.as_deref())?, deadline)
                .map_err(unassembled)?;
            Ok(format::Instance::with_logic(&construction).into())
        })
    }

    /// The verdict in JSON, the polygon, its solution, and the gadgets that are broken.
    fn verify(
        &self,
        py: Python,
        formula: String,
        layout: &str,
        planarize: Option<String>,
        time_limit: Option<f64>,
    ) -> PyResult<(String, Instance, Solution, Vec<String>)> {
        let reduction = self.reduction(layout)?;
        supervised(py, time_limit, move |deadline| {
            let case =
                lab::verify_until(&planar(&formula, planarize.as_deref())?, &reduction, deadline)
                    .map_err(unassembled)?;
            let verdict = json(&Verdict::new("", reduction.kit().name(), Some(&case)))?;
            Ok((
                verdict,
                format::Instance::with_logic(&case.construction).into(),
                Solution(case.solution.into()),
                case.broken_gadgets,
            ))
        })
    }
}

/// The files of a whole kit, or with a contract that of one gadget.
#[pyfunction]
pub fn search(
    py: Python,
    rule: &Problem,
    contract: Option<String>,
    inputs: Option<String>,
    dispersion: Option<&str>,
    shapes: Option<&str>,
    smallest: Option<u32>,
    seed: u64,
    time_limit: Option<f64>,
) -> PyResult<Files> {
    let mut search = Search::new(rule.rule()?);
    search.dispersion = dispersion.map(parsed).transpose()?;
    search.class = shapes.map(chosen).transpose()?;
    search.smallest = smallest;
    search.seed = seed;
    let run = move |deadline: Until| {
        let Some(contract) = contract else { return search.kit(deadline) };
        let mut wanted = Wanted::new(&contract);
        wanted.inputs = inputs;
        Ok(vec![("gadget".to_owned(), search.gadget(&wanted, deadline)?)])
    };
    supervised(py, time_limit, move |deadline| {
        run(deadline).map_err(|error| {
            let kind = match error {
                SearchError::OutOfTime { .. } => Kind::TimeLimit,
                SearchError::Impossible(..) => Kind::NotFound,
                _ => Kind::Input,
            };
            kind.of(error)
        })
    })
}
