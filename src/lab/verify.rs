//! Verification of a reduction on one formula.

use crate::deadline::{Deadline, Until};
use crate::engine;
use crate::formula::{Assignment, Cnf, PlanarFormula, UsedVariables, Variable};
use crate::geometry::PolyominoError;
use crate::guarding::{GalleryError, Goal, Problem, Solution, SolveError};
use crate::limits::Limit;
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
    /// The gadgets that break their promises. If there are any, the reduction is not established,
    /// even where the answers agree.
    pub broken_gadgets: Vec<String>,
    /// The polygon solver's answer.
    pub solution: Solution,
    /// The values of the formula's variables that the solver's guards stand for, if it found any.
    pub assignment: Option<Assignment>,
    /// That assignment as DIMACS literals. Variables that occur in no clause are left out if there are
    /// more than 10,000 of them.
    pub literals: Option<Vec<i64>>,
}

impl Verification<'_> {
    /// The polygon solver's answer; `None` if the deadline passed.
    pub fn feasible(&self) -> Option<bool> {
        self.solution.is_feasible()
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
/// The polygon is built in any case, so the deadline holds only for the solvers. A kit with broken
/// gadgets is tried too, and [marked](Verification::broken_gadgets).
///
/// # Errors
/// If the polygon could not be built, or is too large to be solved.
pub fn verify(
    formula: &PlanarFormula,
    reduction: &Reduction,
    deadline: Until,
) -> Result<Verification<'static>, AssemblyFault> {
    compare(formula, reduction, reduction.assemble(formula, Deadline::NEVER)?, deadline)
}

/// As [`verify`], but the deadline holds for building the polygon too.
///
/// # Errors
/// Also if the deadline passes before the polygon is built.
pub fn verify_until(
    formula: &PlanarFormula,
    reduction: &Reduction,
    deadline: Until,
) -> Result<Verification<'static>, AssemblyFault> {
    compare(formula, reduction, reduction.assemble(formula, deadline)?, deadline)
}

fn compare(
    formula: &PlanarFormula,
    reduction: &Reduction,
    construction: Construction<'static>,
    deadline: Until,
) -> Result<Verification<'static>, AssemblyFault> {
    let cnf = formula.original();
    let model = engine::satisfy(cnf, deadline).ok();

    // The solver gets the polygon and the question, and nothing of the formula or the gadgets.
    let gallery = construction.gallery();
    let question = construction.question();
    let problem = Problem::from(question.rule());
    let mut faults = Vec::new();
    let mut solution = match problem.solve(gallery, &question.goal().into(), deadline) {
        Ok(solution) => solution,
        Err(SolveError::Defect(fault)) => {
            faults.push(fault);
            Solution::new(problem.clone(), Vec::new())
        }
        // A refusal of the size says nothing against the reduction.
        Err(SolveError::Gallery(GalleryError::NotPolyomino(PolyominoError::TooLarge))) => {
            let area = gallery.polygon().area().to_count().unwrap_or(usize::MAX);
            let refusal = Limit::Cells.admit_estimate("the polyomino", area).err();
            return Err(AssemblyFault::TooLarge(
                refusal.map(|it| it.to_string()).unwrap_or_default(),
            ));
        }
        Err(refusal) => return Err(AssemblyFault::TooLarge(refusal.to_string())),
    };

    // A kit with a gap promises more of a polygon that is infeasible.
    if let Some(least) =
        reduction.kit().infeasible_at().filter(|_| solution.is_feasible() == Some(false))
    {
        let easier = problem.solve(gallery, &Goal::at_least(least.clone()).into(), deadline);
        match easier.map(|easier| easier.is_feasible()) {
            Ok(Some(true)) => faults
                .push(format!("the polygon is infeasible, but not yet at dispersion {least:#}")),
            Ok(Some(false)) => {}
            Ok(None) => solution = Solution::unknown(problem.clone(), question.goal()),
            Err(SolveError::Defect(fault)) => faults.push(fault),
            Err(refusal) => return Err(AssemblyFault::TooLarge(refusal.to_string())),
        }
    }

    // From the guards to an assignment.
    let assignment = (solution.is_feasible() == Some(true))
        .then(|| construction.assignment_for(&solution.guards).ok())
        .flatten();
    let fault = match (model.as_ref().map(Option::is_some), solution.is_feasible()) {
        (Some(true), Some(false)) => {
            Some("the formula is satisfiable, but the polygon is infeasible")
        }
        (Some(false), Some(true)) => {
            Some("the formula is unsatisfiable, but the polygon is feasible")
        }
        (_, Some(true)) if !assignment.as_ref().is_some_and(|it| cnf.is_satisfied_by(it)) => {
            Some("the guards map back to an assignment that does not satisfy the formula")
        }
        _ => None,
    };
    faults.extend(fault.map(str::to_owned));

    // From an assignment to guards.
    if let Some(Some(model)) = &model {
        let checked = extended(formula, model).and_then(|model| {
            let guards = construction.guards_for(&model).map_err(|cause| cause.to_string())?;
            let claim = Solution { goal: question.goal(), ..Solution::new(problem, guards) };
            claim.check(gallery).map_err(|cause| cause.to_string())
        });
        if let Err(cause) = checked {
            faults.push(format!("a satisfying assignment maps to no guard set: {cause}"));
        }
    }
    Ok(Verification {
        satisfiable: model.map(|model| model.is_some()),
        faults,
        broken_gadgets: reduction.kit().broken_gadgets().into_iter().map(str::to_owned).collect(),
        solution,
        literals: assignment.as_ref().map(|assignment| literals(cnf, assignment)),
        assignment: assignment.map(|all| all.iter().take(cnf.variable_count()).collect()),
        construction,
    })
}

fn literals(cnf: &Cnf, assignment: &Assignment) -> Vec<i64> {
    const MOST_UNUSED: usize = 10_000;
    let mut variables = UsedVariables::of(cnf).as_slice().to_vec();
    if cnf.variable_count() - variables.len() <= MOST_UNUSED {
        variables = (0..cnf.variable_count()).map(Variable::from_index).collect();
    }
    let literal = |variable: Variable| {
        let number = i64::try_from(variable.index() + 1).unwrap_or(i64::MAX);
        if assignment.satisfies(variable.literal(true)) { number } else { -number }
    };
    variables.into_iter().map(literal).collect()
}

/// A model of the original formula, with values for the variables of its crossovers.
fn extended(formula: &PlanarFormula, model: &Assignment) -> Result<Assignment, String> {
    if model.iter().len() == formula.cnf().variable_count() {
        return Ok(model.clone());
    }
    let mut fixed = formula.cnf().clone();
    for variable in UsedVariables::of(formula.original()).as_slice() {
        fixed.push([variable.literal(model.satisfies(variable.literal(true)))]);
    }
    engine::satisfy(&fixed, Deadline::NEVER)
        .ok()
        .flatten()
        .ok_or_else(|| "the crossovers rule it out".to_owned())
}
