//! Verification of a reduction on one formula.

use std::error::Error;

use crate::deadline::{Deadline, Until};
use crate::engine;
use crate::format::solution::{Solution, Status};
use crate::formula::{Assignment, PlanarFormula, UsedVariables};
use crate::geometry::{OrthogonalPolygon, Polyomino};
use crate::guarding::dispersive::{self, Decision, Dispersion, SolverFault};
use crate::guarding::khop::{self, Hops};
use crate::guarding::{Guards, Question};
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
/// The polygon is built in any case, so the deadline holds only for the solvers. A kit with broken
/// gadgets is tried too, and [marked](Verification::broken_gadgets).
///
/// # Errors
/// If the polygon could not be built, or is too large to be solved.
pub fn verify<'a>(
    formula: &PlanarFormula,
    reduction: &'a Reduction,
    deadline: Until,
) -> Result<Verification<'a>, AssemblyFault> {
    compare(formula, reduction, reduction.assemble(formula, Deadline::NEVER)?, deadline)
}

/// As [`verify`], but the deadline holds for building the polygon too.
///
/// # Errors
/// Also if the deadline passes before the polygon is built.
pub fn verify_until<'a>(
    formula: &PlanarFormula,
    reduction: &'a Reduction,
    deadline: Until,
) -> Result<Verification<'a>, AssemblyFault> {
    compare(formula, reduction, reduction.assemble(formula, deadline)?, deadline)
}

fn compare<'a>(
    formula: &PlanarFormula,
    reduction: &Reduction,
    construction: Construction<'a>,
    deadline: Until,
) -> Result<Verification<'a>, AssemblyFault> {
    let cnf = formula.original();
    let model = engine::satisfy(cnf, deadline).ok();
    let bare = Bare::new(construction.polygon(), construction.question())?;
    let mut faults = Vec::new();
    let (solution, guards) = match bare.solve(deadline) {
        Ok(answer) => answer,
        // A refusal of the size says nothing against the reduction.
        Err(fault) if fault.downcast_ref().is_some_and(SolverFault::is_beyond_limit) => {
            return Err(AssemblyFault::TooLarge(fault.to_string()));
        }
        Err(fault) => {
            faults.push(fault.to_string());
            (Solution::default(), None)
        }
    };
    let maps_back =
        |guards| cnf.is_satisfied_by(&construction.assignment_for(guards, bare.cells()));
    let fault = match (&model, &guards) {
        (Some(Some(_)), None) if solution.status == Some(Status::Infeasible) => {
            Some("the formula is satisfiable, but the polygon is infeasible")
        }
        (Some(None), Some(_)) => Some("the formula is unsatisfiable, but the polygon is feasible"),
        (_, Some(guards)) if !maps_back(guards) => {
            Some("the guards map back to an assignment that does not satisfy the formula")
        }
        _ => None,
    };
    faults.extend(fault.map(str::to_owned));
    if let Some(Some(assignment)) = &model {
        let guards = extended(formula, assignment)
            .and_then(|assignment| construction.guards_for(&assignment));
        if let Err(cause) = guards.map_err(Into::into).and_then(|guards| bare.check(&guards)) {
            faults.push(format!("a satisfying assignment maps to no guard set: {cause}"));
        }
    }
    Ok(Verification {
        satisfiable: model.map(|model| model.is_some()),
        faults,
        broken_gadgets: reduction.kit().broken_gadgets().into_iter().map(str::to_owned).collect(),
        solution,
        construction,
    })
}

/// A polygon and its question, with nothing of the formula or the gadgets.
enum Bare<'a> {
    Dispersive { polygon: &'a OrthogonalPolygon, at_least: Dispersion },
    Khop { cells: Polyomino, k: Hops, at_most: usize },
}

impl<'a> Bare<'a> {
    fn new(polygon: &'a OrthogonalPolygon, question: Question) -> Result<Self, AssemblyFault> {
        Ok(match question {
            Question::Dispersive { at_least } => {
                Self::Dispersive { polygon, at_least: at_least.into() }
            }
            Question::Khop { k, at_most } => {
                let area = polygon.polygon().area().to_count().unwrap_or(usize::MAX);
                Limit::Cells.admit_estimate("the polyomino", area)?;
                let cells = Polyomino::filling(polygon)
                    .map_err(|error| AssemblyFault::Outline(error.to_string()))?;
                Self::Khop { cells, k, at_most }
            }
        })
    }

    fn cells(&self) -> Option<&Polyomino> {
        if let Self::Khop { cells, .. } = self { Some(cells) } else { None }
    }

    /// The answer, and the guards if it is yes.
    fn solve(&self, deadline: Until) -> Result<(Solution, Option<Guards>), Box<dyn Error>> {
        Ok(match *self {
            Self::Dispersive { polygon, ref at_least } => {
                let decision = dispersive::decide(polygon, at_least, deadline)?;
                let guards = if let Decision::Feasible(set) = &decision {
                    Some(Guards::Vertices(set.guards().to_vec()))
                } else {
                    None
                };
                (Solution::of_decision(polygon, at_least, &decision), guards)
            }
            Self::Khop { ref cells, k, at_most } => {
                let answer = khop::decide(cells, k, at_most, deadline)?;
                let guards = (answer.fits(at_most) == Some(true))
                    .then(|| Guards::Cells(answer.guards().to_vec()));
                (Solution::of_answer(k, Some(at_most), &answer), guards)
            }
        })
    }

    fn check(&self, guards: &Guards) -> Result<(), Box<dyn Error>> {
        match *self {
            Self::Dispersive { polygon, ref at_least } => {
                drop(dispersive::check(polygon, guards.vertices(), at_least)?);
            }
            Self::Khop { at_most, .. } if guards.cells().len() > at_most => {
                return Err("they exceed the budget".into());
            }
            Self::Khop { ref cells, k, .. } => khop::check(cells, k, guards.cells())?,
        }
        Ok(())
    }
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
