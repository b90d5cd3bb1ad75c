//! From decisions to the optimum, without listing the O(n²) distances.
//!
//! Two questions take turns: whether the middle of the open range can be reached, which halves it, and
//! whether the best guards so far can be beaten at all, which ends the search.

use super::{AlgorithmError, Decision, Demand, Dispersion, Optimum, check};
use crate::deadline::Until;
use crate::engine::Halt;
use crate::geometry::{Number, OrthogonalPolygon, Vertex};

/// An algorithm for the decision problem in one polygon.
pub(super) trait Oracle {
    /// Guards that meet the demand, unless there are none.
    fn reach(&self, demand: &Demand, deadline: Until) -> Result<Option<Vec<Vertex>>, Halt>;
}

pub(super) fn decision(
    polygon: &OrthogonalPolygon,
    at_least: &Dispersion,
    answer: Result<Option<Vec<Vertex>>, Halt>,
) -> Result<Decision, AlgorithmError> {
    match answer {
        Ok(Some(guards)) => Ok(Decision::Feasible(check(polygon, &guards, at_least)?)),
        Ok(None) => Ok(Decision::Infeasible),
        Err(Halt::OutOfTime(_)) => Ok(Decision::Unknown),
        Err(Halt::Backend(error)) => Err(error.into()),
        Err(Halt::TooLarge(large)) => Err(large.into()),
    }
}

pub(super) fn maximize(
    polygon: &OrthogonalPolygon,
    oracle: &dyn Oracle,
    deadline: Until,
) -> Result<Optimum, AlgorithmError> {
    let mut best = check(polygon, &polygon.vertices().collect::<Vec<_>>(), &Number::ZERO.into())?;
    let (mut upper_bound, mut turns) = (Dispersion::Infinite, [true, false].into_iter().cycle());
    while let Dispersion::Finite(reached) = best.dispersion() {
        deadline.publish(|| [best.dispersion(), upper_bound.clone()]);
        let demand = match &upper_bound {
            Dispersion::Infinite => Demand::AtLeast(&reached + &reached),
            Dispersion::Finite(bound) if *bound == reached => break,
            Dispersion::Finite(bound) if turns.next() == Some(true) => {
                Demand::AtLeast((reached + bound).half())
            }
            Dispersion::Finite(_) => Demand::MoreThan(reached),
        };
        let bound = demand.threshold().clone().into();
        match decision(polygon, &bound, oracle.reach(&demand, deadline))? {
            Decision::Feasible(guards) => best = guards,
            Decision::Infeasible => upper_bound = bound,
            Decision::Unknown => break,
        }
    }
    Ok(Optimum { best, upper_bound })
}
