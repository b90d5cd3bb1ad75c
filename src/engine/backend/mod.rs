//! The solvers behind a [`Program`]. Whatever an outside one chooses is checked here.

mod group;
mod process;
mod readers;

use std::convert::Infallible;
use std::str::FromStr;

use super::{Goal, Level, Program, Selection};
use crate::deadline::{OutOfTime, Until};
use crate::limits::{TooLarge, Unfinished};

/// The solver behind an exact algorithm.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Backend {
    /// guardlab's own, with batsat. Written `sat`.
    Sat,
    /// CBC, on the path as `cbc`. Written `mip`.
    Mip,
    /// MiniZinc, on the path as `minizinc`, with this solver. Written `cp` for Gecode, or `cp:SOLVER`.
    Cp(String),
    /// A SAT solver that reads DIMACS, with any arguments. Any other text stands for one.
    Dimacs(String),
}

/// An outside solver is missing, or has failed.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct BackendError(String);

/// Why a question was left open.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Halt {
    #[error(transparent)]
    OutOfTime(#[from] OutOfTime),
    #[error(transparent)]
    Backend(#[from] BackendError),
    #[error(transparent)]
    TooLarge(#[from] TooLarge),
}

impl From<Unfinished> for Halt {
    fn from(cause: Unfinished) -> Self {
        match cause {
            Unfinished::OutOfTime(late) => late.into(),
            Unfinished::TooLarge(large) => large.into(),
        }
    }
}

/// The best items found, and whether it is proved that they are best, or that there are none.
#[derive(Debug, Default)]
pub(crate) struct Outcome {
    pub chosen: Option<Vec<usize>>,
    pub is_proved: bool,
}

impl Outcome {
    /// The answer to a question without anything to optimise.
    pub fn settled(self) -> Result<Option<Vec<usize>>, OutOfTime> {
        if self.is_proved || self.chosen.is_some() { Ok(self.chosen) } else { Err(OutOfTime) }
    }
}

impl FromStr for Backend {
    type Err = Infallible;

    fn from_str(text: &str) -> Result<Self, Infallible> {
        Ok(match (text, text.strip_prefix("cp:")) {
            ("sat" | "batsat" | "cover", _) => Self::Sat,
            ("mip" | "cbc", _) => Self::Mip,
            ("cp" | "minizinc" | "gecode", _) => Self::Cp("gecode".to_owned()),
            (_, Some(solver)) => Self::Cp(solver.to_owned()),
            _ => Self::Dimacs(text.to_owned()),
        })
    }
}

impl Backend {
    /// Solves a program. A SAT solver takes only those without anything to optimise.
    pub(crate) fn solve(
        &self,
        program: &Program,
        deadline: Until,
    ) -> Result<Outcome, BackendError> {
        if deadline.check().is_err() {
            return Ok(Outcome::default());
        }
        let cnf = || {
            let cnf = program.to_cnf().map_err(|large| BackendError(large.to_string()))?;
            cnf.ok_or_else(|| BackendError("a SAT solver cannot optimise".to_owned()))
        };
        let mut outcome = match self {
            Self::Sat => readers::batsat(&cnf()?, deadline),
            Self::Mip => readers::cbc(program, deadline)?,
            Self::Cp(solver) => readers::minizinc(solver, program, deadline)?,
            Self::Dimacs(command) => readers::dimacs(command, &cnf()?, deadline)?,
        };
        if let Some(chosen) = &mut outcome.chosen {
            chosen.retain(|&item| item < program.selection.items);
            chosen.sort_unstable();
            chosen.dedup();
        }
        let is_valid = match &outcome.chosen {
            Some(chosen) => program.admits(chosen),
            None => !(outcome.is_proved && program.admits_all()),
        };
        if !is_valid && !outcome.is_proved && deadline.check().is_err() {
            // A solver that is stopped may hand in a relaxation, or half of a file.
            return Ok(Outcome::default());
        }
        if !is_valid {
            return Err(BackendError(
                "the solver's answer is wrong for the model that it was given".to_owned(),
            ));
        }
        outcome.chosen.iter_mut().for_each(|chosen| program.selection.prune(chosen));
        Ok(outcome)
    }

    /// The fewest items found, and a bound on their number, which is `None` if there is no solution.
    pub(crate) fn fewest(
        &self,
        program: &Program,
        deadline: Until,
    ) -> Result<(Option<Vec<usize>>, Option<usize>), BackendError> {
        let Outcome { chosen, is_proved } = match self {
            Self::Sat => {
                return Ok(program.selection.fewest(deadline).map_or((None, Some(1)), |found| {
                    found.map(|bounds| (bounds.chosen, bounds.lower.max(1))).unzip()
                }));
            }
            Self::Dimacs(_) => self.descend(&program.selection, deadline)?,
            Self::Mip | Self::Cp(_) => self.solve(program, deadline)?,
        };
        let lower = if is_proved { chosen.as_ref().map(Vec::len) } else { Some(1) };
        Ok((chosen, lower))
    }

    /// Asks for one item less, until that is refuted.
    fn descend(&self, selection: &Selection, deadline: Until) -> Result<Outcome, BackendError> {
        let (mut program, mut best) =
            (Program { selection: selection.clone(), goal: Goal::Any }, None);
        loop {
            match self.solve(&program, deadline)? {
                Outcome { chosen: Some(chosen), .. } => {
                    deadline.publish(|| [1, chosen.len()]);
                    program.goal = Goal::AtMost(chosen.len().saturating_sub(1));
                    best = Some(chosen);
                }
                Outcome { is_proved, .. } => return Ok(Outcome { chosen: best, is_proved }),
            }
        }
    }
}

impl Program {
    /// Whether some sorted items are a solution.
    fn admits(&self, chosen: &[usize]) -> bool {
        self.selection
            .needs
            .iter()
            .all(|need| need.iter().any(|item| chosen.binary_search(item).is_ok()))
            && match self.goal {
                Goal::Spread(_) => true,
                Goal::AtMost(most) if chosen.len() > most => false,
                _ => self.selection.worst_conflict(chosen) == Level::MAX,
            }
    }

    fn admits_all(&self) -> bool {
        self.admits(&(0..self.selection.items).collect::<Vec<_>>())
    }
}
