//! Verification of a reduction on one formula.

use std::error::Error;

use crate::deadline::Deadline;
use crate::engine;
use crate::format::solution::{Solution, Status};
use crate::formula::{Assignment, PlanarFormula, Variable};
use crate::geometry::{OrthogonalPolygon, Polyomino};
use crate::guarding::dispersive::{self, Decision};
use crate::guarding::{Guards, Question, khop};
use crate::reduction::{AssemblyFault, Construction, Reduction};

/// The two answers for a formula, and whatever went wrong between them.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Verification<'a> {
    /// The polygon.
    pub construction: Construction<'a>,
    /// The SAT solver's answer for the formula; `None` if the deadline passed.
    pub satisfiable: Option<bool>,
    /// Each check that failed, in words.
    pub faults: Vec<String>,
    pub(crate) solution: Solution,
}

impl Verification<'_> {
    /// The polygon solver's answer; `None` if the deadline passed.
    pub fn feasible(&self) -> Option<bool> {
        self.solution
            .status
            .filter(|&status| status != Status::Unknown)
            .map(|status| status == Status::Feasible)
    }

    /// Whether the answers agree and both maps work; `None` if the deadline left that open.
    pub fn agrees(&self) -> Option<bool> {
        if self.faults.is_empty() {
            self.satisfiable.and(self.feasible()).map(|_| true)
        } else {
            Some(false)
        }
    }
}

/// Solves the formula and, separately, the bare polygon. Then maps the assignment to guards, which
/// must pass the checker, and the guards to an assignment, which must satisfy the formula.
///
/// # Errors
/// If the polygon could not be built.
pub fn verify<'a>(
    formula: &PlanarFormula,
    reduction: &'a Reduction,
    deadline: Deadline,
) -> Result<Verification<'a>, AssemblyFault> {
    let model = engine::satisfy(formula.original(), deadline).ok();
    let construction = reduction.reduce(formula)?;
    let (cnf, polygon, mut faults) = (formula.original(), construction.polygon(), Vec::new());
    let question = construction.question();
    let (solution, guards) = solve(polygon, &question, deadline).unwrap_or_else(|fault| {
        faults.push(fault.to_string());
        Default::default()
    });
    let fault = match (&model, &guards) {
        (Some(Some(_)), None) if solution.status == Some(Status::Infeasible) => {
            Some("the formula is satisfiable, but the polygon is infeasible")
        }
        (Some(None), Some(_)) => Some("the formula is unsatisfiable, but the polygon is feasible"),
        (_, Some(guards)) if !cnf.is_satisfied_by(&construction.assignment_for(guards)) => {
            Some("the guards map back to an assignment that does not satisfy the formula")
        }
        _ => None,
    };
    faults.extend(fault.map(str::to_owned));
    if let Some(Some(assignment)) = &model {
        let guards = extended(formula, assignment)
            .and_then(|assignment| construction.guards_for(&assignment));
        if let Err(cause) =
            guards.map_err(Into::into).and_then(|guards| check(polygon, &question, &guards))
        {
            faults.push(format!("a satisfying assignment maps to no guard set: {cause}"));
        }
    }
    Ok(Verification {
        satisfiable: model.map(|model| model.is_some()),
        faults,
        solution,
        construction,
    })
}

/// The answer from the bare polygon, and the guards if it is yes.
fn solve(
    polygon: &OrthogonalPolygon,
    question: &Question,
    deadline: Deadline,
) -> Result<(Solution, Option<Guards>), Box<dyn Error>> {
    Ok(match *question {
        Question::Dispersive { ref at_least } => {
            let decision = dispersive::decide(polygon, &at_least.clone().into(), deadline)?;
            let guards = if let Decision::Feasible(set) = &decision {
                Some(Guards::Vertices(set.guards().to_vec()))
            } else {
                None
            };
            (Solution::of_decision(polygon, &at_least.clone().into(), &decision), guards)
        }
        Question::Khop { k, at_most } => {
            let answer = khop::decide(&Polyomino::filling(polygon)?, k, at_most, deadline)?;
            let guards = (answer.fits(at_most) == Some(true))
                .then(|| Guards::Cells(answer.guards().to_vec()));
            (Solution::of_answer(k, Some(at_most), &answer), guards)
        }
    })
}

fn check(
    polygon: &OrthogonalPolygon,
    question: &Question,
    guards: &Guards,
) -> Result<(), Box<dyn Error>> {
    match *question {
        Question::Dispersive { ref at_least } => {
            drop(dispersive::check(polygon, guards.vertices(), &at_least.clone().into())?);
        }
        Question::Khop { at_most, .. } if guards.cells().len() > at_most => {
            return Err("they exceed the budget".into());
        }
        Question::Khop { k, .. } => khop::check(&Polyomino::filling(polygon)?, k, guards.cells())?,
    }
    Ok(())
}

/// A model of the original formula, with values for the variables of its crossovers.
fn extended(formula: &PlanarFormula, model: &Assignment) -> Result<Assignment, String> {
    if model.iter().len() == formula.cnf().variable_count() {
        return Ok(model.clone());
    }
    let mut fixed = formula.cnf().clone();
    model
        .iter()
        .enumerate()
        .for_each(|(at, value)| fixed.push([Variable::from_index(at).literal(value)]));
    engine::satisfy(&fixed, Deadline::NEVER)
        .ok()
        .flatten()
        .ok_or_else(|| "the crossovers rule it out".to_owned())
}
