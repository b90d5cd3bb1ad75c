//! What a solution states about the optimum, held against its own guards.
//!
//! Valid guards prove one bound on the optimum and limit the other. Whether they are optimal, or
//! whether a bound on the far side is true, only a solver can tell.

use crate::format::json::Exact;
use crate::format::solution::{Solution, Status};
use crate::guarding::dispersive::Dispersion;

/// A statement of a solution that does not fit its guards.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Contradiction {
    #[error("`{key}` is {stated:#}, but the guards give {found:#}")]
    Number { key: &'static str, stated: Dispersion, found: Dispersion },
    #[error("the status is `infeasible`, but the guards do what is asked")]
    Feasible,
    #[error("the status is `optimal`, but a guard is listed twice")]
    Repeated,
}

/// What valid guards were found to achieve.
pub(crate) struct Achievement {
    /// Their dispersion or their number, whichever the solution optimises.
    pub value: Dispersion,
    /// Whether they meet the solution's `at_least` or `at_most`, or else the instance's question.
    pub meets_demand: bool,
}

/// Confirms a solution's bounds and status, given that its guards are at least as good as its
/// `value`. A `value` that understates them is a fault only if it is called optimal, and is
/// otherwise returned for a warning.
pub(crate) fn check_bounds(
    solution: &Solution,
    achieved: &Achievement,
) -> Result<Option<Contradiction>, Box<Contradiction>> {
    let found = &achieved.value;
    let misstated = |key,
                     stated: &Option<Exact<Dispersion>>,
                     is_wrong: fn(&Dispersion, &Dispersion) -> bool| {
        let Exact(stated) = stated.as_ref().filter(|stated| is_wrong(&stated.0, found))?;
        Some(Contradiction::Number { key, stated: stated.clone(), found: found.clone() })
    };
    // Whichever way the objective points, the guards' value lies between the bounds: they refute
    // one bound that excludes it, and fail to back the other.
    let bound = misstated("lower_bound", &solution.lower_bound, PartialOrd::gt)
        .or_else(|| misstated("upper_bound", &solution.upper_bound, PartialOrd::lt));
    let value = misstated("value", &solution.value, PartialEq::ne);
    let contradiction = match (bound, solution.status) {
        (Some(bound), _) => bound,
        (None, Some(Status::Infeasible)) if achieved.meets_demand => Contradiction::Feasible,
        (None, Some(Status::Optimal)) if solution.counts_guards() && solution.repeats_a_guard() => {
            Contradiction::Repeated
        }
        (None, Some(Status::Optimal)) => return value.map_or(Ok(None), |value| Err(value.into())),
        (None, _) => return Ok(value),
    };
    Err(contradiction.into())
}
