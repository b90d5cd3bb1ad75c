//! The formulas to verify: from files, from the generators, or the bundled examples.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use clap::Args;

use crate::cli::outcome::{Failure, note};
use crate::cli::{clock, generate, options};
use crate::deadline::Deadline;
use crate::format::dimacs;
use crate::formula::PlanarFormula;
use crate::generate::Request;
use crate::lab::{RandomFormulas, Run};
use crate::reduction::Reduction;

const EXAMPLES: [(&str, &str); 2] = [
    ("satisfiable", include_str!("../../../examples/formulas/satisfiable.cnf")),
    ("unsatisfiable", include_str!("../../../examples/formulas/unsatisfiable.cnf")),
];

#[derive(Args)]
pub(super) struct Subjects {
    /// Planar formulas, in DIMACS [default: two bundled examples]
    #[arg(value_name = "FORMULA")]
    formulas: Vec<PathBuf>,
    #[command(flatten)]
    planarity: options::Planarity,
    /// Draw this many formulas of all classes: minimally unsatisfiable ones, each with its twin
    #[arg(long, value_name = "N")]
    random: Option<u32>,
    /// The seed of the random formulas
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    /// The most variables of a random formula
    #[arg(long, value_name = "N", default_value_t = 30, value_parser = clap::value_parser!(u32).range(4..=1_000_000))]
    variables: u32,
}

/// A formula with its name in the output, the start of its files' names, and where it came from.
#[derive(Clone)]
pub(super) struct Subject {
    pub name: String,
    pub stem: String,
    pub source: String,
    pub formula: PlanarFormula,
}

/// The subjects by their indices. Random ones are made when they are asked for.
pub(super) struct FormulaList<'a> {
    read: Vec<Subject>,
    arguments: &'a Subjects,
}

impl Subjects {
    /// Reads the files. Those that cannot be read go to `refuse`.
    pub fn formulas(&self, mut refuse: impl FnMut(Failure)) -> Result<FormulaList<'_>, Failure> {
        let mut read = Vec::new();
        let mut stems = BTreeSet::new();
        if self.formulas.is_empty() && self.random.is_none() {
            note("no formula given; verifying the bundled examples");
            for (name, text) in EXAMPLES {
                let formula = PlanarFormula::new(dimacs::parse(text)?.cnf)?;
                read.push(Subject {
                    name: name.into(),
                    stem: name.into(),
                    source: name.into(),
                    formula,
                });
            }
        }
        for path in &self.formulas {
            let name = path.to_string_lossy().into_owned();
            let mut stem = options::stem(path);
            while !stems.insert(stem.clone()) {
                stem = format!("{stem}-{}", stems.len() + 1);
            }
            match self.planarity.read(path) {
                Ok(formula) => read.push(Subject { source: name.clone(), name, stem, formula }),
                Err(error) => refuse(error.into()),
            }
        }
        Ok(FormulaList { read, arguments: self })
    }
}

impl FormulaList<'_> {
    pub fn len(&self) -> usize {
        self.read.len() + self.arguments.random.unwrap_or(0) as usize
    }

    /// The formulas that were read, which come before the random ones.
    pub fn read(&self) -> &[Subject] {
        &self.read
    }

    fn random(&self) -> RandomFormulas {
        let Subjects { random, seed, variables, .. } = *self.arguments;
        RandomFormulas::new(random.unwrap_or(0) as usize, seed, variables)
    }

    pub fn describe(&self, reductions: &[Reduction]) -> Run {
        let named = self.read.iter().map(|subject| (subject.name.as_str(), &subject.formula));
        Run::new(named, self.arguments.random.map(|_| self.random()).as_ref(), reductions)
    }

    pub fn get(&self, index: usize, deadline: Deadline) -> Result<Arc<Subject>, Failure> {
        let Some(index) = index.checked_sub(self.read.len()) else {
            return Ok(Arc::new(self.read[index].clone()));
        };
        let name = format!("random-{}-{}", self.arguments.seed, index + 1);
        let (spec, seed) = self.random().get(index);
        let source = Request::Formula(spec.clone()).command(seed);
        let formula =
            clock::supervised(deadline, Duration::from_millis(500), move || spec.generate(seed));
        let formula = formula
            .map_err(|late| Failure::out_of_time(format!("{name}: {late}")))?
            .map_err(generate::failure)?;
        Ok(Arc::new(Subject { stem: name.clone(), name, source, formula }))
    }
}
