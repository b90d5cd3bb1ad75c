//! How each solver is called, and how its answer is read.

use std::path::Path;
use std::process::Command;
use std::time::Duration;

use super::process::Scratch;
use super::{BackendError, Outcome};
use crate::deadline::Until;
use crate::engine::{Program, satisfy};
use crate::formula::Cnf;

/// The time that a solver with a clock of its own gets to hand in its best.
const GRACE: Duration = Duration::from_secs(1);

const INFEASIBLE: Outcome = Outcome { chosen: None, is_proved: true };

/// The items among some numbers that count from 1.
fn items<'a>(words: impl Iterator<Item = &'a str>) -> Vec<usize> {
    words.filter_map(|word| word.parse::<usize>().ok()?.checked_sub(1)).collect()
}

/// No answer is one only at the deadline.
fn unanswered(scratch: &Scratch, name: &str, deadline: Until) -> Result<Outcome, BackendError> {
    deadline.check().map_or(Ok(Outcome::default()), |()| Err(scratch.silence(name)))
}

pub(super) fn batsat(cnf: &Cnf, deadline: Until) -> Outcome {
    satisfy(cnf, deadline).map_or_else(
        |_| Outcome::default(),
        |model| Outcome {
            chosen: model.map(|model| {
                model.iter().enumerate().filter_map(|(item, value)| value.then_some(item)).collect()
            }),
            is_proved: true,
        },
    )
}

pub(super) fn cbc(program: &Program, deadline: Until) -> Result<Outcome, BackendError> {
    let scratch = Scratch::with("model.lp", &program.to_lp())?;
    let mut command = Command::new("cbc");
    command.arg(scratch.path("model.lp"));
    if let Some(left) = deadline.remaining() {
        command.args(["timeMode", "elapsed", "seconds", &left.as_secs_f64().max(0.01).to_string()]);
    }
    command.args(["solve", "solution"]).arg(scratch.path("answer"));
    scratch.run(
        &mut command,
        "install CBC, which is the package coinor-cbc in Debian and cbc in Homebrew",
        deadline,
        GRACE,
    )?;
    let answer = scratch.read("answer");
    let status = answer.lines().next().unwrap_or_default();
    // A line has a column's index, name, value and cost.
    let chosen = answer.lines().skip(1).filter_map(|line| {
        let mut words = line.split_whitespace();
        let name = words.find_map(|word| word.strip_prefix('x'))?;
        (words.next()?.parse::<f64>().ok()? > 0.5).then_some(name)
    });
    if status.starts_with("Optimal") {
        Ok(Outcome { chosen: Some(items(chosen)), is_proved: true })
    } else if status.starts_with("Stopped") {
        Ok(Outcome {
            chosen: Some(items(chosen)).filter(|_| !status.contains("no integer solution")),
            is_proved: false,
        })
    } else if status.to_lowercase().contains("infeasible") && deadline.check().is_ok() {
        // CBC also says so when its time runs out in preprocessing.
        Ok(INFEASIBLE)
    } else {
        unanswered(&scratch, "cbc", deadline)
    }
}

pub(super) fn minizinc(
    solver: &str,
    program: &Program,
    deadline: Until,
) -> Result<Outcome, BackendError> {
    let scratch = Scratch::with("model.mzn", &program.to_minizinc())?;
    let mut command = Command::new("minizinc");
    command.args(["--solver", solver]).arg(scratch.path("model.mzn"));
    if let Some(left) = deadline.remaining() {
        command.args(["--time-limit", &left.as_millis().clamp(1, 1 << 30).to_string()]);
    }
    let output = scratch.run(
        &mut command,
        "install MiniZinc with Gecode, which is the package minizinc in Debian and Homebrew",
        deadline,
        GRACE,
    )?;
    let says = |mark: &str| output.lines().any(|line| line == mark);
    let complete = output.rsplit_once("----------").map_or("", |(solutions, _)| solutions);
    match complete.lines().rev().find_map(|line| line.strip_prefix("chosen")) {
        Some(line) => Ok(Outcome {
            chosen: Some(items(line.split_whitespace())),
            is_proved: says("=========="),
        }),
        None if says("=====UNSATISFIABLE=====") => Ok(INFEASIBLE),
        None if says("=====UNKNOWN=====") && deadline.remaining().is_some() => {
            Ok(Outcome::default())
        }
        None => unanswered(&scratch, "minizinc", deadline),
    }
}

/// Reads the `s` and `v` lines of the SAT competitions, or else a result file as MiniSat writes it.
pub(super) fn dimacs(line: &str, cnf: &Cnf, deadline: Until) -> Result<Outcome, BackendError> {
    let scratch = Scratch::with("model.cnf", &cnf.to_dimacs())?;
    let words: Vec<&str> =
        if Path::new(line).is_file() { vec![line] } else { line.split_whitespace().collect() };
    let mut command = Command::new(words.first().unwrap_or(&line));
    command.args(words.iter().skip(1)).arg(scratch.path("model.cnf"));
    let remedy =
        "a back end is sat, mip, cp, cp:SOLVER, or a SAT solver that you install, such as cadical";
    let output = scratch.run(&mut command, remedy, deadline, Duration::ZERO)?;
    let says =
        |verdict: &str| output.lines().any(|line| line.trim().trim_start_matches("s ") == verdict);
    if says("UNSATISFIABLE") {
        return Ok(INFEASIBLE);
    }
    let mut values =
        output.lines().filter_map(|line| line.strip_prefix("v ")).collect::<Vec<_>>().join(" ");
    if says("SATISFIABLE") && values.is_empty() {
        scratch.run(command.arg(scratch.path("answer")), remedy, deadline, Duration::ZERO)?;
        values = scratch.read("answer");
    }
    let is_whole = values.split_whitespace().next_back() == Some("0") || deadline.check().is_ok();
    if says("SATISFIABLE") && is_whole {
        Ok(Outcome { chosen: Some(items(values.split_whitespace())), is_proved: true })
    } else {
        unanswered(&scratch, line, deadline)
    }
}
