//! `guardlab solve`.

use std::ops::Bound;
use std::path::{Path, PathBuf};

use clap::{Args, Subcommand, ValueEnum};
use serde_json::json;

use super::options::{self, TimeLimit};
use super::outcome::{self, Console, Exit, Failure, counted, note};
use crate::figure::Figure;
use crate::format::json::Exact;
use crate::format::solution::{Solution, Status};
use crate::format::{Instance, file};
use crate::geometry::Number;
use crate::guarding::dispersive::{self, Dispersion};
use crate::lab;

/// Solve a guarding problem exactly
#[derive(Subcommand)]
pub(super) enum Solve {
    Dispersive(Dispersive),
}

/// Place vertex guards as far apart as possible in an orthogonal polygon
#[derive(Args)]
#[command(after_help = "Example: guardlab solve dispersive office.graphml.xz -o guards.json")]
pub(super) struct Dispersive {
    /// The instances
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Only decide whether this dispersion can be reached: 4, 2.1, 21/10 or inf
    #[arg(long, value_name = "L")]
    at_least: Option<Dispersion>,
    /// The algorithm
    #[arg(long, value_name = "NAME", default_value = "exact")]
    algorithm: Algorithm,
    /// The solver behind the exact algorithm
    #[arg(long, value_name = "NAME", default_value = "sat")]
    backend: Backend,
    #[command(flatten)]
    limit: TimeLimit,
    /// Write the solution (.json) or its figure (.svg, .tex)
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Write NAME.cnf and its DRAT proof NAME.drat: that the polygon is infeasible, or that no
    /// dispersion beats the optimum
    #[arg(long, value_name = "NAME")]
    proof: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Algorithm {
    Exact,
}

#[derive(Clone, Copy, ValueEnum)]
enum Backend {
    #[value(alias = "batsat")]
    Sat,
}

impl Solve {
    pub fn run(self, console: Console) -> Result<Exit, Failure> {
        let Self::Dispersive(job) = self;
        let output = job.output.as_deref().filter(|path| !file::is_standard(path));
        if output.is_some() && job.files.len() > 1 {
            return Err(Failure::bad_input(
                "-o takes the solution of one instance; for several, redirect --json",
            ));
        }
        if job.proof.is_some() && job.files.len() > 1 {
            return Err(Failure::bad_input("--proof takes one instance"));
        }
        if let Some(path) = output.filter(|path| {
            !Figure::is_named_by(path) && file::extension(path).is_some_and(|e| e != "json")
        }) {
            return Err(Failure::bad_input(format!(
                "{}: a solution is written as .json, or as a figure",
                path.display()
            )));
        }
        let console = Console { json: console.json || (job.output.is_some() && output.is_none()) };
        let mut worst = Exit::Done;
        lab::in_order(
            job.files.iter(),
            |path| (path, job.solve(path, output, console)),
            |(path, result)| {
                let (line, exit) = match result {
                    Ok(solved) => solved,
                    Err(failure) if console.json && job.files.len() > 1 => {
                        let object = json!({"file": path.to_string_lossy(), "status": "error", "error": failure.message()});
                        (console.format("", &object)?, failure.report())
                    }
                    Err(failure) => (String::new(), failure.report()),
                };
                worst = worst.max(exit);
                outcome::print(&line)
            },
        )?;
        Ok(worst)
    }
}

impl Dispersive {
    fn solve(
        &self,
        path: &Path,
        output: Option<&Path>,
        console: Console,
    ) -> Result<(String, Exit), Failure> {
        let deadline = self.limit.start();
        let Instance { polygon, parts, .. } = Instance::read(path)?;
        let polygon = options::orthogonal(polygon, path)?;
        let solution = match &self.at_least {
            Some(bound) => dispersive::decide(&polygon, bound, deadline)
                .map(|answer| Solution::of_decision(&polygon, bound, &answer)),
            None => dispersive::maximize(&polygon, deadline)
                .map(|optimum| Solution::of_optimum(&polygon, &optimum)),
        };
        let mut solution = solution
            .map_err(|fault| Failure::check_failed(format!("{}: {fault}", path.display())))?;
        solution.file = Some(path.to_string_lossy().into_owned());
        match output {
            Some(output) if Figure::is_named_by(output) => {
                Figure::new(polygon.polygon())
                    .with_parts(&parts)
                    .with_guards(&polygon, &solution.vertices(&polygon)?)
                    .write(output)?;
            }
            Some(output) => file::write(output, solution.to_json()?.as_bytes())?,
            None => {}
        }
        if let Some(start) = &self.proof {
            match refuted(&solution) {
                Some(least) => {
                    lab::write_proof(&polygon, least, start, deadline)
                        .map_err(Failure::of_proof)?;
                }
                None => note("no proof was written, since no finite dispersion was ruled out"),
            }
        }
        let (words, exit) = summary(&solution);
        Ok((console.format(format_args!("{}: {words}", path.display()), &solution)?, exit))
    }
}

/// The least dispersion that a solution rules out.
fn refuted(solution: &Solution) -> Option<Bound<&Number>> {
    match (solution.status?, &solution.at_least, &solution.value) {
        (Status::Infeasible, Some(Exact(Dispersion::Finite(asked))), _) => {
            Some(Bound::Included(asked))
        }
        (Status::Optimal, _, Some(Exact(Dispersion::Finite(value)))) => {
            Some(Bound::Excluded(value))
        }
        _ => None,
    }
}

fn summary(solution: &Solution) -> (String, Exit) {
    let [value, at_least, upper_bound] =
        [&solution.value, &solution.at_least, &solution.upper_bound].map(|number| {
            number.as_ref().map(|number| format!("{:#}", number.0)).unwrap_or_default()
        });
    let found = format!("dispersion {value} with {}", counted(solution.guard_count(), "guard"));
    match solution.status {
        Some(Status::Optimal) => (format!("optimal, {found}"), Exit::Done),
        Some(Status::Feasible) if solution.at_least.is_some() => {
            (format!("feasible, {found}"), Exit::Done)
        }
        Some(Status::Feasible) => (
            format!("feasible at the time limit, {found}; upper bound {upper_bound}"),
            Exit::OutOfTime,
        ),
        Some(Status::Infeasible) => {
            (format!("infeasible, no guard set has dispersion {at_least}"), Exit::Done)
        }
        Some(Status::Unknown) | None => ("unknown at the time limit".to_owned(), Exit::OutOfTime),
    }
}
