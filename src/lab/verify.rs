//! Verification of a reduction on one formula.

use crate::deadline::Deadline;
use crate::engine;
use crate::formula::{Assignment, PlanarFormula, Variable};
use crate::guarding::Question;
use crate::guarding::dispersive::{self, Decision, Dispersion};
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
    pub(crate) decision: Decision,
}

impl Verification<'_> {
    /// The polygon solver's answer; `None` if the deadline passed.
    pub fn feasible(&self) -> Option<bool> {
        (self.decision != Decision::Unknown).then_some(self.decision != Decision::Infeasible)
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
    let Question::Dispersive { at_least } = construction.question();
    let at_least = Dispersion::from(at_least);

    let decision = dispersive::decide(polygon, &at_least, deadline).unwrap_or_else(|fault| {
        faults.push(fault.to_string());
        Decision::Unknown
    });
    match (&model, &decision) {
        (Some(Some(_)), Decision::Infeasible) => {
            faults.push("the formula is satisfiable, but the polygon is infeasible".to_owned());
        }
        (Some(None), Decision::Feasible(_)) => {
            faults.push("the formula is unsatisfiable, but the polygon is feasible".to_owned());
        }
        (_, Decision::Feasible(guards))
            if !cnf.is_satisfied_by(&construction.assignment_for(guards.guards())) =>
        {
            faults.push(
                "the guards map back to an assignment that does not satisfy the formula".to_owned(),
            );
        }
        _ => {}
    }
    if let Some(Some(assignment)) = &model {
        let check = |guards: Vec<_>| {
            dispersive::check(polygon, &guards, &at_least).map_err(|fault| fault.to_string())
        };
        let guards = extended(formula, assignment)
            .and_then(|assignment| construction.guards_for(&assignment));
        if let Err(cause) = guards.and_then(check) {
            faults.push(format!("a satisfying assignment maps to no guard set: {cause}"));
        }
    }
    Ok(Verification {
        satisfiable: model.map(|model| model.is_some()),
        faults,
        decision,
        construction,
    })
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
