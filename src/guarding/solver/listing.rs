//! All optimal guard sets, up to a limit.

use super::{counting, guards_on};
use crate::deadline::Until;
use crate::engine;
use crate::guarding::error::SolveError;
use crate::guarding::visibility::Twins;
use crate::guarding::{Gallery, Listing, Objective, Rule, Solution, Status, model};
use crate::limits::in_time;

/// Gives a solution its listing, of at most `most` guard sets.
pub(super) fn list_optima(
    rule: &Rule,
    gallery: &Gallery,
    most: usize,
    solution: &mut Solution,
    deadline: Until,
) -> Result<(), SolveError> {
    let is_proved = solution.lower_bound == solution.upper_bound;
    let Some(optimum) = solution.value.clone().filter(|_| is_proved) else {
        let is_complete = solution.status == Status::Infeasible;
        solution.is_cut_short = !is_complete;
        solution.all = Some(Listing { solutions: Vec::new(), is_complete });
        return Ok(());
    };
    let count = solution.guards.len();
    let (spacing, goal) = match solution.objective() {
        Objective::Fewest => (solution.goal.spacing(rule.objective()), engine::Goal::AtMost(count)),
        Objective::Most => (None, engine::Goal::AtLeast(count)),
        Objective::Dispersion if count == 1 => (None, engine::Goal::AtMost(1)),
        Objective::Dispersion => (Some(&optimum), engine::Goal::Any),
    };
    let visibility = rule.visibility(gallery, Twins::Kept)?;
    let demand =
        spacing.zip(visibility.metric()).map(|(least, metric)| model::demand(least, metric));
    let mut solutions = Vec::new();
    let listed = in_time((|| {
        let mut program = match solution.objective() {
            Objective::Most if rule.is_symmetric_on_cells() => {
                counting::packing(&*visibility, deadline)?
            }
            _ => model::program(rule, &*visibility, demand.as_ref(), deadline)?.0,
        };
        program.goal = goal;
        // One more than is wanted shows that the list is not complete.
        program.each_solution(deadline.unwatched(), |sites| {
            solutions.push(guards_on(&*visibility, sites));
            solutions.len() <= most
        })
    })())?;
    let is_complete = listed.is_some() && solutions.len() <= most;
    solutions.truncate(most);
    solutions.sort_unstable();
    solution.is_cut_short = listed.is_none();
    solution.all = Some(Listing { solutions, is_complete });
    Ok(())
}
