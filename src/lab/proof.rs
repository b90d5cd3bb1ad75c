//! Proofs of infeasibility that an outside checker can confirm.

use std::path::Path;

use crate::deadline::Until;
use crate::engine;
use crate::format::{FileError, dimacs, file};
use crate::guarding::{Gallery, Goal, Model, Objective, Solution, SolveError, Status, Value};

/// Why a proof was not written.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ProofError {
    /// The solution has no rule, or it is neither infeasible nor a finite optimum.
    #[error("no proof was written, since the answer rules nothing out")]
    NothingRefuted,
    /// A file could not be written.
    #[error(transparent)]
    File(#[from] FileError),
    /// The model or its proof is too large, or the deadline passed.
    #[error("no proof was written: {0}")]
    Unfinished(#[from] SolveError),
    /// The solution's claim is false.
    #[error(
        "the whole model is satisfiable against the answer; if guardlab gave that, it is a defect"
    )]
    Satisfiable,
}

/// The guard sets that a solution says do not exist, and those in words.
fn refuted(
    solution: &Solution,
    gallery: &Gallery,
    deadline: Until,
) -> Result<(Model, String), ProofError> {
    let rule = solution.problem.rule().ok_or(ProofError::NothingRefuted)?;
    let count = solution.guards.len();
    let mut goal = solution.goal.clone();
    match (solution.status, solution.objective(), &solution.value) {
        (Status::Infeasible, ..) if solution.is_decision() => {}
        (Status::Infeasible, Objective::Fewest, _) => goal.at_most = Some(usize::MAX),
        (Status::Infeasible, ..) => goal.at_least = Some(Value::of_count(0)),
        (Status::Optimal, Objective::Fewest, _) => goal.at_most = Some(count.saturating_sub(1)),
        (Status::Optimal, Objective::Most, _) => goal = Goal::at_least(Value::of_count(count + 1)),
        (Status::Optimal, _, Some(Value::Finite(best))) => {
            let words = format!("a dispersion of more than {best}");
            return Ok((Model::beating(rule, gallery, best, deadline)?, words));
        }
        _ => return Err(ProofError::NothingRefuted),
    }
    let least = goal.at_least.as_ref().map(|least| match rule.objective() {
        Objective::Dispersion => format!("a dispersion of at least {least}"),
        _ => format!("at least {least} guards"),
    });
    let most = goal.at_most.map(|most| match most {
        usize::MAX => "any number of guards".to_owned(),
        _ => format!("at most {most} guards"),
    });
    let words: Vec<String> = least.into_iter().chain(most).collect();
    Ok((Model::new(rule, gallery, &goal, deadline)?, words.join(" and ")))
}

/// Proves that a solution is infeasible, or that nothing beats its optimum. It writes `START.cnf`, whose
/// models are the guard sets that the solution rules out, and its refutation `START.drat`.
///
/// The formula is the plain model, without any of the solver's shortcuts. Bounds on the number of guards
/// are hard for SAT solvers, so those are for small galleries.
///
/// # Errors
/// See [`ProofError`].
pub fn write_proof(
    solution: &Solution,
    gallery: &Gallery,
    start: &Path,
    deadline: Until,
) -> Result<(), ProofError> {
    let (model, demand) = refuted(solution, gallery, deadline)?;
    let cnf =
        model.program.to_cnf().map_err(SolveError::from)?.ok_or(ProofError::NothingRefuted)?;
    let proof = engine::refute(&cnf, deadline).map_err(SolveError::from)?;
    let proof = proof.ok_or(ProofError::Satisfiable)?;
    let counters = if cnf.variable_count() > model.sites().len() {
        "The variables beyond those below count guards.\n"
    } else {
        ""
    };
    let comment = format!(
        "Guard sets with {demand}.\n\
A positive clause lists who sees a witness, and a negative one a pair that is too close.\n{counters}{}",
        super::export::legend(&model)
    );
    file::write(&start.with_added_extension("cnf"), dimacs::write(&cnf, &comment).as_bytes())?;
    Ok(file::write(&start.with_added_extension("drat"), proof.clause_lines().as_bytes())?)
}
