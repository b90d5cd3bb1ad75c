//! A solution in words.

use crate::cli::outcome::counted;
use crate::guarding::{Guard, Listing, Objective, Solution, Status, Value};

pub(super) fn words(solution: &Solution) -> String {
    let when = if solution.is_cut_short { " at the time limit" } else { "" };
    let found = found(solution);
    let answer = match solution.status {
        Status::Optimal => format!("optimal, {found}"),
        Status::Feasible if solution.is_decision() => format!("feasible, {found}"),
        Status::Feasible => format!("feasible{when}, {found}{}", bound(solution)),
        Status::Infeasible => format!("infeasible, {}", obstacle(solution)),
        Status::Unknown if solution.value.is_none() => format!("unknown{when}"),
        Status::Unknown => format!("unknown{when}, {found}{}", bound(solution)),
    };
    answer + &solution.all.as_ref().map(|all| listing(all, when)).unwrap_or_default()
}

fn found(solution: &Solution) -> String {
    let guards = counted(solution.guards.len(), "guard");
    match (solution.objective(), &solution.value, &solution.dispersion) {
        (Objective::Dispersion, Some(value), _) => format!("dispersion {value:#} with {guards}"),
        (_, _, Some(dispersion)) => format!("{guards} with dispersion {dispersion:#}"),
        _ => guards,
    }
}

/// The bound that no guards beat. An approximation leaves out one that says nothing.
fn bound(solution: &Solution) -> String {
    let (side, bound) = match solution.objective() {
        Objective::Fewest => ("lower", &solution.lower_bound),
        _ => ("upper", &solution.upper_bound),
    };
    let bound = bound.as_ref().filter(|&bound| solution.is_cut_short || *bound != Value::Infinite);
    bound.map(|bound| format!("; {side} bound {bound:#}")).unwrap_or_default()
}

fn obstacle(solution: &Solution) -> String {
    let guards = |bound: &Option<Value>| Some(counted(bound.as_ref()?.to_count()?, "guard"));
    let reason = match solution.objective() {
        Objective::Fewest => {
            guards(&solution.lower_bound).map(|it| format!("at least {it} needed"))
        }
        Objective::Most => guards(&solution.upper_bound).map(|it| format!("at most {it} possible")),
        Objective::Dispersion => None,
    };
    let spacing =
        solution.goal.at_least.as_ref().filter(|_| solution.objective() != Objective::Most);
    reason
        .or(spacing.map(|least| format!("no guard set has dispersion {least:#}")))
        .unwrap_or("no guard set obeys the rule".to_owned())
}

/// The number of the optimal guard sets, and a line for each.
fn listing(all: &Listing, when: &str) -> String {
    let count = counted(all.solutions.len(), "optimal placement");
    let heading = match (all.is_complete, when) {
        (true, _) => format!("; exactly {count}"),
        (false, "") => format!("; more than {count}, and --all=N lists up to N"),
        (false, _) => format!("; {count} found{when}"),
    };
    let place = |guard: &Guard| match guard.facing {
        Some(facing) => format!(" {}{facing}", guard.at),
        None => format!(" {}", guard.at),
    };
    all.solutions
        .iter()
        .fold(heading, |text, guards| text + "\n " + &guards.iter().map(place).collect::<String>())
}
