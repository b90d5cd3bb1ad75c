//! The checkable statements of the five papers, and their trial on finitely many cases.
//!
//! A trial proves nothing beyond its cases. A counterexample does prove something, so it is shrunk and kept.

mod case;
mod contiguous;
mod dispersive;
mod gates;
mod hardness;
mod khop;
mod offices;
mod rest_budget;
mod supply;

use std::fmt::Display;

use rayon::iter::{IntoParallelRefIterator, ParallelIterator};
use serde::Serialize;

use super::Specimen;
use crate::deadline::Deadline;
use crate::guarding::dispersive::AlgorithmError;
use crate::guarding::khop::KhopError;
use case::Case;
use supply::Stage;

/// The cases between two looks at the clock.
const BATCH: usize = 64;

const POLYOMINOES: &str = "Rieck and Scheffer, The Dispersive Art Gallery Problem";
const OFFICES: &str = "Fekete et al., Guarding Offices with Maximum Dispersion";
const HOPS_SHORT: &str = "Schmidt, Guarding Polyominoes under k-Hop Visibility";
const HOPS: &str = "Filtser et al., Guarding Polyominoes under k-Hop Visibility";
const CHAINS: &str = "Contiguous Boundary Guarding";

/// A paper, and a place in it.
type Source<'a> = (&'a str, &'a str);

pub(crate) struct Claim {
    pub name: String,
    pub source: String,
    pub statement: String,
    pub standing: Standing,
    trial: Box<dyn Fn(&Effort) -> Finding + Send + Sync>,
}

/// What is known about a statement before its trial.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Standing {
    /// Its paper proves it.
    Published,
    /// A step as it is printed, which is known to fail. The algorithm here is mended.
    Erratum,
    Open,
}

/// How far the trials go. Each supply has its own defaults.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Effort {
    /// All polyominoes up to this size are tried.
    pub cells: Option<u32>,
    /// The number of random cases.
    pub random: Option<usize>,
    pub seed: u64,
    pub deadline: Deadline,
}

#[derive(Default)]
pub(crate) struct Finding {
    /// What was tried, stage by stage.
    pub tried: Vec<String>,
    /// The cases to which the statement applied.
    pub cases: usize,
    /// The smallest that was found, and what is wrong there.
    pub counterexample: Option<(Specimen, String)>,
    pub is_cut_short: bool,
}

/// Why a case does not bear a statement out.
enum Miss {
    /// The statement does not speak of it.
    Outside,
    False(String),
}

type Verdict = Result<(), Miss>;

impl Miss {
    fn of(cause: impl Display) -> Self {
        Self::False(cause.to_string())
    }
}

impl From<AlgorithmError> for Miss {
    fn from(error: AlgorithmError) -> Self {
        if let AlgorithmError::Unsuitable(_) = error { Self::Outside } else { Self::of(error) }
    }
}

impl From<KhopError> for Miss {
    fn from(error: KhopError) -> Self {
        if let KhopError::Unsuitable(_) = error { Self::Outside } else { Self::of(error) }
    }
}

fn given(premise: bool) -> Verdict {
    if premise { Ok(()) } else { Err(Miss::Outside) }
}

fn ensure(holds: bool, cause: impl FnOnce() -> String) -> Verdict {
    if holds { Ok(()) } else { Err(Miss::False(cause())) }
}

fn equal<T: PartialEq + Display>(what: &str, found: &T, stated: &T) -> Verdict {
    ensure(found == stated, || format!("{what} is {found}, not {stated}"))
}

impl Claim {
    pub fn all() -> Vec<Self> {
        [
            dispersive::claims,
            gates::claims,
            offices::claims,
            hardness::claims,
            khop::claims,
            contiguous::claims,
        ]
        .iter()
        .flat_map(|claims| claims())
        .collect()
    }

    fn new<C: Case>(
        name: &str,
        (paper, place): Source,
        statement: &str,
        supply: impl Fn(&Effort) -> Vec<Stage<C>> + Send + Sync + 'static,
        test: impl Fn(&C) -> Verdict + Send + Sync + 'static,
    ) -> Self {
        Self {
            name: name.to_owned(),
            source: format!("{paper}, {place}"),
            statement: statement.to_owned(),
            standing: Standing::Published,
            trial: Box::new(move |effort| run(supply(effort), &test, effort.deadline)),
        }
    }

    fn known_as(self, standing: Standing) -> Self {
        Self { standing, ..self }
    }

    pub fn try_on(&self, effort: &Effort) -> Finding {
        (self.trial)(effort)
    }
}

fn run<C: Case>(
    stages: Vec<Stage<C>>,
    test: &(impl Fn(&C) -> Verdict + Sync),
    deadline: Deadline,
) -> Finding {
    let mut finding = Finding::default();
    for Stage { mut cases, describe } in stages {
        let (before, mut stop) = (finding.cases, None);
        while stop.is_none() {
            let batch: Vec<C> = cases.by_ref().take(BATCH).collect();
            if batch.is_empty() || deadline.check().is_err() {
                stop = batch.into_iter().next();
                finding.is_cut_short = stop.is_some();
                break;
            }
            let verdicts: Vec<Verdict> = batch.par_iter().map(test).collect();
            for (case, verdict) in batch.into_iter().zip(verdicts) {
                finding.cases += usize::from(!matches!(verdict, Err(Miss::Outside)));
                if let Err(Miss::False(cause)) = verdict {
                    finding.counterexample = Some(smallest(&case, cause, test));
                    stop = Some(case);
                    break;
                }
            }
        }
        finding.tried.push(describe(finding.cases - before, stop.as_ref()));
        if stop.is_some() {
            break;
        }
    }
    finding
}

fn smallest<C: Case>(case: &C, cause: String, test: &impl Fn(&C) -> Verdict) -> (Specimen, String) {
    let cause_in =
        |case: &C| if let Err(Miss::False(cause)) = test(case) { Some(cause) } else { None };
    let small = case.shrunk(|case| cause_in(case).is_some());
    (small.specimen(), cause_in(&small).unwrap_or(cause))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::{Number, Polygon, Polyomino};

    fn counterexample(claim: &Claim) -> (Polygon, String) {
        match claim.try_on(&Effort { cells: Some(1), ..Effort::default() }).counterexample {
            Some((Specimen::Instance(instance), cause)) => (instance.polygon, cause),
            _ => panic!("{} was not refuted", claim.name),
        }
    }

    /// Only the random cases can refute these, and they are far larger than need be.
    #[test]
    fn false_statements_are_refuted_by_small_cases() {
        let is_thin = |shape: &Polyomino| ensure(shape.is_thin(), || "a block".to_owned());
        let (block, _) =
            counterexample(&Claim::new("thin", ("", ""), "", supply::polyominoes(&[]), is_thin));
        assert_eq!(block.area(), Number::from(4));

        let reaches_4 = |polygon: &Polygon| {
            let polygon = offices::office(polygon)?.0;
            ensure(dispersive::optimum(&polygon)? >= Number::from(4).into(), || {
                "too close".to_owned()
            })
        };
        let (office, cause) = counterexample(&Claim::new(
            "office-4",
            ("", ""),
            "",
            |effort| supply::offices(1, false)(effort).split_off(1),
            reaches_4,
        ));
        assert!(office.vertex_count() <= 32 && cause == "too close", "{office:?}");
    }
}
