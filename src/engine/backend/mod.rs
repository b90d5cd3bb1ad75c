//! The solvers behind a [`Program`]. Whatever an outside one chooses is checked here.

mod group;
mod process;
mod readers;

pub(crate) use process::Scratch;

use std::convert::Infallible;
use std::str::FromStr;

use super::{Aim, Counted, Goal, Program};
use crate::deadline::{OutOfTime, Until};
use crate::limits::{TooLarge, Unfinished};

/// The solver behind an exact algorithm.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Backend {
    /// guardlab's own, with batsat. Written `own` or `sat`.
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
            ("own" | "sat" | "batsat" | "cover" | "intervals", _) => Self::Sat,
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
        let everything = || (0..program.selection.items).collect::<Vec<_>>();
        let is_valid = match &outcome.chosen {
            Some(chosen) => program.admits(chosen),
            None => !(outcome.is_proved && program.admits(&everything())),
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
        outcome.chosen.iter_mut().for_each(|chosen| program.tidy(chosen));
        Ok(outcome)
    }

    /// The fewest or the most items, whichever the program's goal is. With a `threshold` it only
    /// decides whether a solution is as good as that number.
    pub(crate) fn count(
        &self,
        program: &Program,
        threshold: Option<usize>,
        deadline: Until,
    ) -> Result<Counted, BackendError> {
        let Outcome { chosen, is_proved } = match (self, threshold) {
            (Self::Sat, _) => return Ok(program.count(Aim::deciding(threshold), deadline)),
            (_, Some(size)) => return self.decide(program, size, deadline),
            (Self::Dimacs(_), None) => self.improve(program, deadline)?,
            (Self::Mip | Self::Cp(_), None) => self.solve(program, deadline)?,
        };
        let bound =
            if is_proved { chosen.as_ref().map(Vec::len) } else { program.unsolved().bound };
        Ok(Counted { chosen, bound })
    }

    fn decide(
        &self,
        program: &Program,
        size: usize,
        deadline: Until,
    ) -> Result<Counted, BackendError> {
        let question = Program { goal: program.goal.bounded(size), ..program.clone() };
        Ok(match self.solve(&question, deadline)?.settled() {
            Ok(None) if program.goal.wants_many() => Counted {
                chosen: None,
                bound: size.min(program.selection.items + 1).checked_sub(1),
            },
            Ok(None) => Counted { chosen: None, bound: Some(size.saturating_add(1)) },
            found => Counted { chosen: found.ok().flatten(), ..program.unsolved() },
        })
    }

    /// Asks for a solution that is one item better, until that is refuted.
    fn improve(&self, program: &Program, deadline: Until) -> Result<Outcome, BackendError> {
        let wants_many = program.goal.wants_many();
        let goal = if wants_many { Goal::AtLeast(0) } else { Goal::Any };
        let mut question = Program { goal, ..program.clone() };
        let mut best = None;
        loop {
            match self.solve(&question, deadline)? {
                Outcome { chosen: Some(chosen), .. } => {
                    let size = chosen.len();
                    let items = program.selection.items;
                    deadline.publish(|| if wants_many { [size, items] } else { [1, size] });
                    best = Some(chosen);
                    match if wants_many { Some(size + 1) } else { size.checked_sub(1) } {
                        Some(better) => question.goal = program.goal.bounded(better),
                        None => return Ok(Outcome { chosen: best, is_proved: true }),
                    }
                }
                Outcome { is_proved, .. } => return Ok(Outcome { chosen: best, is_proved }),
            }
        }
    }
}
