//! The checkable statements of the five papers, and their trial on finitely many cases.
//!
//! A trial proves nothing beyond its cases. A counterexample does prove something, so it is shrunk and kept.
//! A case counts only if it could have refuted the statement, and each claim says which cases those are.

mod case;
mod contiguous;
mod dispersive;
mod gates;
mod hardness;
mod khop;
mod octagon;
mod offices;
mod paper;
mod rest_budget;
mod shattering;
mod supply;

use std::fmt::Display;

use rayon::iter::{IntoParallelRefIterator, ParallelIterator};
use serde::Serialize;

use super::Document;
use crate::deadline::Until;
use crate::guarding::dispersive::AlgorithmError;
use crate::guarding::khop::KhopError;
use case::Case;
use paper::Paper;
use supply::Stage;
pub use supply::SupplyError;

/// The cases between two looks at the clock.
const BATCH: usize = 64;

/// A paper, and a place in it.
type Source<'a> = (Paper, &'a str);

type Trial = dyn Fn(&Effort) -> Result<Finding, SupplyError> + Send + Sync;

/// A statement that can be tried on cases.
pub struct Claim {
    /// Its name on the command line.
    pub name: String,
    /// The paper, and the place in it.
    pub source: String,
    /// The version of the paper that was read.
    pub version: &'static str,
    /// What it says.
    pub statement: String,
    /// The cases that could refute it.
    pub counted: &'static str,
    /// What is known of it.
    pub standing: ClaimStatus,
    /// For an erratum, what kind it is.
    pub flaw: Option<Flaw>,
    /// What a reader must know before citing the outcome.
    pub note: Option<&'static str>,
    trial: Box<Trial>,
}

/// What is known about a statement before its trial.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum ClaimStatus {
    /// Its paper proves it.
    Published,
    /// A sentence that is false as it is printed. Its [`Flaw`] tells how much that matters.
    Erratum,
    /// Its paper asks it.
    Open,
    /// It is guardlab's own theorem, which its documentation proves.
    Own,
    /// It is guardlab's own, and its cases are all that there are.
    Finding,
}

/// What is wrong with a printed sentence.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Flaw {
    /// A slip of wording: the paper has the right rule nearby, so no step of it fails.
    Wording,
    /// The paper leaves a case out, and guardlab fills it in.
    Omission,
}

/// How far the trials go. Each supply has its own defaults.
#[derive(Debug, Clone, Copy, Default)]
#[non_exhaustive]
pub struct Effort<'a> {
    /// All polyominoes up to this size are tried.
    pub cells: Option<u32>,
    /// The number of random cases.
    pub random: Option<usize>,
    /// Their seed.
    pub seed: u64,
    /// When to stop.
    pub deadline: Until<'a>,
}

/// The outcome of a trial.
#[derive(Default)]
#[non_exhaustive]
pub struct Finding {
    /// What was tried, stage by stage.
    pub tried: Vec<String>,
    /// The cases that could have refuted the statement.
    pub cases: usize,
    /// The other cases to which it applied.
    pub trivial: usize,
    /// The smallest that was found, and what is wrong there.
    pub counterexample: Option<(Document, String)>,
    /// Whether the deadline ended it.
    pub is_cut_short: bool,
}

/// Why a case does not bear a statement out.
enum Miss {
    /// The statement does not speak of it.
    Outside,
    /// It holds there, but could not have failed.
    Trivial,
    False(String),
    /// The exact solver or a construction gave no answer, so the case says nothing.
    Untested(String),
}

type Verdict = Result<(), Miss>;

impl Miss {
    fn of(cause: impl Display) -> Self {
        Self::False(cause.to_string())
    }

    fn untested(cause: impl Display) -> Self {
        Self::Untested(cause.to_string())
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

/// The last step of a test that has passed: the case counts only if it `could` have failed.
fn could_fail(could: bool) -> Verdict {
    if could { Ok(()) } else { Err(Miss::Trivial) }
}

fn ensure(holds: bool, cause: impl FnOnce() -> String) -> Verdict {
    if holds { Ok(()) } else { Err(Miss::False(cause())) }
}

fn equal<T: PartialEq + Display>(what: &str, found: &T, stated: &T) -> Verdict {
    ensure(found == stated, || format!("{what} is {found}, not {stated}"))
}

impl Claim {
    /// Every statement that guardlab can try.
    ///
    /// # Errors
    /// Through a defect, or beyond a [`Limit`](crate::Limit).
    pub fn all() -> Result<Vec<Self>, SupplyError> {
        let groups = [
            dispersive::claims(),
            gates::claims(),
            offices::claims(),
            hardness::claims()?,
            khop::claims(),
            shattering::claims(),
            contiguous::claims(),
            vec![octagon::claim()],
        ];
        Ok(groups.into_iter().flatten().collect())
    }

    fn new<C: Case>(
        name: &str,
        (paper, place): Source,
        statement: &str,
        counted: &'static str,
        supply: impl Fn(&Effort) -> Vec<Stage<C>> + Send + Sync + 'static,
        test: impl Fn(&C) -> Verdict + Send + Sync + 'static,
    ) -> Self {
        Self {
            name: name.to_owned(),
            source: format!("{}, {place}", paper.citation),
            version: paper.version,
            statement: statement.to_owned(),
            counted,
            standing: ClaimStatus::Published,
            flaw: None,
            note: None,
            trial: Box::new(move |effort| run(supply(effort), &test, effort.deadline)),
        }
    }

    fn known_as(self, standing: ClaimStatus) -> Self {
        Self { standing, ..self }
    }

    fn with_note(self, note: &'static str) -> Self {
        Self { note: Some(note), ..self }
    }

    fn erratum(self, flaw: Flaw, note: &'static str) -> Self {
        Self { flaw: Some(flaw), ..self.known_as(ClaimStatus::Erratum).with_note(note) }
    }

    /// Looks for a counterexample, and shrinks the first.
    ///
    /// # Errors
    /// Through a defect, or beyond a [`Limit`](crate::Limit).
    pub fn try_on(&self, effort: &Effort) -> Result<Finding, SupplyError> {
        (self.trial)(effort)
    }
}

fn run<C: Case>(
    stages: Vec<Stage<C>>,
    test: &(impl Fn(&C) -> Verdict + Sync),
    deadline: Until,
) -> Result<Finding, SupplyError> {
    let mut finding = Finding::default();
    for Stage { mut cases, describe } in stages {
        let before = finding.cases + finding.trivial;
        let mut stop = None;
        while stop.is_none() {
            let batch: Vec<C> = cases.by_ref().take(BATCH).collect::<Result<_, _>>()?;
            if batch.is_empty() || deadline.check().is_err() {
                stop = batch.into_iter().next();
                finding.is_cut_short = stop.is_some();
                break;
            }
            let verdicts: Vec<Verdict> = batch.par_iter().map(test).collect();
            for (case, verdict) in batch.into_iter().zip(verdicts) {
                match verdict {
                    Ok(()) => finding.cases += 1,
                    Err(Miss::Trivial) => finding.trivial += 1,
                    Err(Miss::Outside) => {}
                    Err(Miss::Untested(cause)) => return Err(SupplyError::Untested(cause)),
                    Err(Miss::False(cause)) => {
                        finding.cases += 1;
                        finding.counterexample = Some(smallest(&case, cause, test));
                        stop = Some(case);
                        break;
                    }
                }
            }
        }
        finding.tried.push(describe(finding.cases + finding.trivial - before, stop.as_ref()));
        if stop.is_some() {
            break;
        }
    }
    Ok(finding)
}

fn smallest<C: Case>(case: &C, cause: String, test: &impl Fn(&C) -> Verdict) -> (Document, String) {
    let cause_in =
        |case: &C| if let Err(Miss::False(cause)) = test(case) { Some(cause) } else { None };
    let small = case.shrunk(|case| cause_in(case).is_some());
    (small.document(), cause_in(&small).unwrap_or(cause))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generate::Family;
    use crate::geometry::{Number, Polygon, Polyomino};

    fn counterexample(claim: &Claim) -> (Polygon, String) {
        match claim.try_on(&Effort { cells: Some(1), ..Effort::default() }).unwrap().counterexample
        {
            Some((Document::Instance(instance), cause)) => (instance.polygon, cause),
            _ => panic!("{} was not refuted", claim.name),
        }
    }

    #[test]
    fn a_member_that_cannot_be_built_is_an_error() {
        let members = || [7, 8].into_iter().map(|vertices| Family::Crescent { vertices });
        let supply = supply::family("", members);
        let claim = Claim::new("", (paper::CHAINS, ""), "", "", supply, |_| Ok(()));
        assert!(claim.try_on(&Effort::default()).is_err());
    }

    /// Only the random cases can refute these, and they are far larger than need be.
    #[test]
    fn false_statements_are_refuted_by_small_cases() {
        let is_thin = |shape: &Polyomino| ensure(shape.is_thin(), || "a block".to_owned());
        let (block, _) = counterexample(&Claim::new(
            "thin",
            (paper::HOPS, ""),
            "",
            "",
            supply::polyominoes(&[]),
            is_thin,
        ));
        assert_eq!(block.area(), Number::from(4));

        let reaches_4 = |polygon: &Polygon| {
            let polygon = offices::office(polygon)?.0;
            ensure(dispersive::optimum(&polygon)? >= Number::from(4).into(), || {
                "too close".to_owned()
            })
        };
        let (office, cause) = counterexample(&Claim::new(
            "office-4",
            (paper::OFFICES, ""),
            "",
            "",
            |effort| supply::offices(1, false)(effort).split_off(1),
            reaches_4,
        ));
        assert!(office.vertex_count() <= 32 && cause == "too close", "{office:?}");
    }
}
