//! From decisions to the optimum, without listing the O(n²) distances.
//!
//! Two questions take turns: whether the middle of the open range can be reached, which halves it, and
//! whether the best guards so far can be beaten at all, which ends the search.

use super::{AlgorithmError, Decision, Demand, Dispersion, GuardSet, Optimum, check};
use crate::deadline::{OutOfTime, Until};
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
    let all = check(polygon, &polygon.vertices().collect::<Vec<_>>(), &Number::ZERO.into())?;
    let reach = |demand: &Demand| {
        let least = demand.threshold().clone().into();
        Ok(match decision(polygon, &least, oracle.reach(demand, deadline))? {
            Decision::Feasible(guards) => Ok(Some(guards)),
            Decision::Infeasible => Ok(None),
            Decision::Unknown => Err(OutOfTime),
        })
    };
    let (best, upper_bound) =
        bisect::<_, AlgorithmError>(all, GuardSet::dispersion, reach, deadline)?;
    Ok(Optimum { best, upper_bound })
}

/// Improves `best` with the guard sets that `reach` finds, and returns it with a bound on all others.
/// No dispersion may be zero.
pub(crate) fn bisect<G, E>(
    mut best: G,
    dispersion: impl Fn(&G) -> Dispersion,
    reach: impl Fn(&Demand) -> Result<Result<Option<G>, OutOfTime>, E>,
    deadline: Until,
) -> Result<(G, Dispersion), E> {
    let mut upper_bound = Dispersion::Infinite;
    let mut is_halving = [true, false].into_iter().cycle();
    while let Dispersion::Finite(reached) = dispersion(&best) {
        deadline.publish(|| [reached.clone().into(), upper_bound.clone()]);
        let demand = match &upper_bound {
            Dispersion::Infinite => Demand::AtLeast(&reached + &reached),
            Dispersion::Finite(bound) if *bound == reached => break,
            Dispersion::Finite(bound) if is_halving.next() == Some(true) => {
                Demand::AtLeast((reached + bound).half())
            }
            Dispersion::Finite(_) => Demand::MoreThan(reached),
        };
        match reach(&demand)? {
            Ok(Some(guards)) => best = guards,
            Ok(None) => upper_bound = demand.threshold().clone().into(),
            Err(OutOfTime) => break,
        }
    }
    Ok((best, upper_bound))
}
