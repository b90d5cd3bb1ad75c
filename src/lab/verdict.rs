//! What is kept of a verification: the line that `verify --json` prints, and that a shard stores.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::Verification;

/// How some work ended. The greatest of several is the worst.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Exit {
    /// With an answer.
    Done,
    /// At a time limit.
    OutOfTime,
    /// With a refusal of the input.
    BadInput,
    /// With a check that failed.
    CheckFailed,
}

/// One formula with one reduction.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CaseRecord {
    /// How it ended.
    pub exit: Exit,
    /// What kept it from its verdict, or from saving its files.
    pub error: Option<String>,
    /// Its answers.
    pub verdict: Option<Verdict>,
    /// What it took.
    pub seconds: f64,
}

/// The answers of one case. `None` is what a time limit left open.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Verdict {
    /// The name of the formula.
    pub formula: String,
    /// The name of the kit.
    pub reduction: String,
    /// The formula's answer.
    pub satisfiable: Option<bool>,
    /// The polygon's answer.
    pub feasible: Option<bool>,
    /// As [`Verification::agrees`].
    pub agree: Option<bool>,
    /// The size of the polygon.
    pub vertices: Option<usize>,
    /// As in [`Verification::literals`].
    #[serde(skip_serializing_if = "Option::is_none")]
    pub assignment: Option<Vec<i64>>,
    /// Each check that failed, in words.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub faults: Vec<String>,
    /// How the names of its files begin, if it was saved.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub saved: Option<String>,
    /// The file of the shrunk formula.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub smallest: Option<String>,
}

impl Verdict {
    /// The verdict on a case, or on one whose polygon was not built in time.
    pub fn new(formula: &str, reduction: &str, case: Option<&Verification>) -> Self {
        let open = Self {
            formula: formula.to_owned(),
            reduction: reduction.to_owned(),
            ..Self::default()
        };
        let Some(case) = case else { return open };
        Self {
            satisfiable: case.satisfiable,
            feasible: case.feasible(),
            agree: case.agrees(),
            vertices: Some(case.construction.polygon().vertices().len()),
            assignment: case.literals.clone(),
            faults: case.faults.clone(),
            ..open
        }
    }
}

impl CaseRecord {
    /// The record of a verdict that took so many seconds.
    pub fn new(verdict: Verdict, seconds: f64) -> Self {
        let exit = match verdict.agree {
            Some(true) => Exit::Done,
            Some(false) => Exit::CheckFailed,
            None => Exit::OutOfTime,
        };
        Self { exit, error: None, verdict: Some(verdict), seconds }
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let word = |answer: Option<bool>, yes, no| {
            answer.map_or("unknown", |it| if it { yes } else { no })
        };
        let left = word(self.satisfiable, "satisfiable", "unsatisfiable");
        let right = word(self.feasible, "feasible", "infeasible");
        write!(f, "{}, {}: formula {left}, polygon", self.formula, self.reduction)?;
        self.vertices.iter().try_for_each(|vertices| write!(f, " ({vertices} vertices)"))?;
        match self.agree {
            Some(true) => write!(f, " {right}: agree"),
            Some(false) => write!(f, " {right}: DISAGREE ({})", self.faults.join("; ")),
            None => write!(f, " {right}: open at the time limit"),
        }?;
        self.saved.iter().try_for_each(|start| write!(f, "; saved as {start}.*"))
    }
}
