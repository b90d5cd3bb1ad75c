//! The exact solver.
//!
//! Each witness needs a guard among its viewers, and two vertices nearer than the dispersion are
//! in conflict. Conflicts are collected only within a radius, which doubles until some conflict
//! inside it is unavoidable. Witnesses in very large rooms are added only when a candidate guard
//! set leaves them unseen. Leaving constraints out never refutes a solution that exists, and every
//! solution passes the checker, so both kinds of answer are exact.

use super::{Dispersion, GuardSet, Violation, check};
use crate::deadline::Until;
use crate::engine::{Level, Selection};
use crate::geometry::{ClosePairs, Effort, Number, OrthogonalPolygon, Vertex};
use crate::limits::{Limit, TooLarge, Unfinished, in_time};

/// The candidates that may miss something before witnesses are added in bulk.
const PATIENCE: u32 = 6;

/// Whether a dispersion can be reached.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Decision {
    /// These guards reach it.
    Feasible(GuardSet),
    /// It is proved that no guards do.
    Infeasible,
    /// The deadline passed first.
    Unknown,
}

/// The best guards found, and a bound on all others.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Optimum {
    /// The guards with the largest dispersion found.
    pub best: GuardSet,
    /// It is proved that no guard set has a larger dispersion than this.
    pub upper_bound: Dispersion,
}

impl Optimum {
    /// Whether the bounds meet, as they do unless the deadline passed.
    pub fn is_proved(&self) -> bool {
        self.best.dispersion() == self.upper_bound
    }
}

/// The checker refused a solver's answer, which is a defect in guardlab and never in the input. Or the
/// solver's model outgrew [`Limit::Entries`].
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error(transparent)]
pub struct SolverFault(Box<Cause>);

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
enum Cause {
    #[error("the solver's answer failed its check, which is a defect in guardlab: {0}")]
    Refused(Violation),
    #[error(transparent)]
    TooLarge(TooLarge),
}

impl SolverFault {
    /// Whether a higher limit would help, so that this is no defect.
    pub fn is_beyond_limit(&self) -> bool {
        matches!(*self.0, Cause::TooLarge(_))
    }
}

impl From<Violation> for SolverFault {
    fn from(violation: Violation) -> Self {
        Self(Box::new(Cause::Refused(violation)))
    }
}

impl From<TooLarge> for SolverFault {
    fn from(large: TooLarge) -> Self {
        Self(Box::new(Cause::TooLarge(large)))
    }
}

/// Decides whether some guard set has a dispersion of `at_least`.
///
/// # Errors
/// Through a defect, or beyond a limit: see [`SolverFault`].
pub fn decide(
    polygon: &OrthogonalPolygon,
    at_least: &Dispersion,
    deadline: Until,
) -> Result<Decision, SolverFault> {
    match in_time(Solver::new(polygon, deadline).and_then(|mut solver| solver.reach(at_least)))? {
        Some(Some(guards)) => Ok(Decision::Feasible(check(polygon, &guards, at_least)?)),
        Some(None) => Ok(Decision::Infeasible),
        None => Ok(Decision::Unknown),
    }
}

/// Finds a guard set of the largest dispersion. At the deadline it returns the best so far.
///
/// # Errors
/// Through a defect, or beyond a limit: see [`SolverFault`].
pub fn maximize(polygon: &OrthogonalPolygon, deadline: Until) -> Result<Optimum, SolverFault> {
    let mut progress =
        Progress { guards: polygon.vertices().collect(), upper_bound: Dispersion::Infinite };
    let finished =
        Solver::new(polygon, deadline).and_then(|mut solver| solver.optimize(&mut progress));
    let Progress { guards, upper_bound } = progress;
    let claimed = in_time(finished)?.map_or(Number::ZERO.into(), |()| upper_bound.clone());
    Ok(Optimum { best: check(polygon, &guards, &claimed)?, upper_bound })
}

struct Progress {
    guards: Vec<Vertex>,
    upper_bound: Dispersion,
}

struct Solver<'a> {
    polygon: &'a OrthogonalPolygon,
    selection: Selection,
    /// How often a candidate has left something unseen.
    misses: u32,
    deadline: Until<'a>,
}

impl<'a> Solver<'a> {
    fn new(polygon: &'a OrthogonalPolygon, deadline: Until<'a>) -> Result<Self, Unfinished> {
        let needs = polygon.witnesses(Effort::Bounded, deadline)?.viewers;
        let selection = Selection { items: polygon.vertices().len(), needs, conflicts: Vec::new() };
        Ok(Self { polygon, selection, misses: 0, deadline })
    }

    fn reach(&mut self, at_least: &Dispersion) -> Result<Option<Vec<Vertex>>, Unfinished> {
        if let Some(guard) = self.lone_guard()? {
            return Ok(Some(vec![guard]));
        }
        let Dispersion::Finite(target) = at_least else { return Ok(None) };
        let mut radius = self.polygon.neighbourly_radius();
        loop {
            radius = (&radius + &radius).min(target.clone());
            self.collect_conflicts(&radius)?;
            loop {
                let Some(chosen) = self.selection.solve(Level::MAX, self.deadline)? else {
                    return Ok(None);
                };
                if radius < *target {
                    break;
                }
                if let Some(guards) = self.confirm(&chosen) {
                    return Ok(Some(guards));
                }
                self.go_on()?;
            }
        }
    }

    fn optimize(&mut self, progress: &mut Progress) -> Result<(), Unfinished> {
        if let Some(guard) = self.lone_guard()? {
            progress.guards = vec![guard];
            return Ok(());
        }
        let mut radius = self.polygon.neighbourly_radius();
        while progress.upper_bound == Dispersion::Infinite {
            self.publish(progress);
            let distances = self.collect_conflicts(&radius)?;
            progress.guards = loop {
                let best = self.selection.best(self.deadline);
                if let Some(level) = best.unavoidable {
                    progress.upper_bound = distances[level].clone().into();
                    self.selection.conflicts.retain(|(_, other)| *other < level);
                }
                let guards = self.confirm(&best.chosen);
                if best.finished.is_err() {
                    let spread = |guards: &[Vertex]| {
                        self.polygon.closest_pair(guards).map(|path| path.length)
                    };
                    if let Some(guards) =
                        guards.filter(|guards| spread(guards) >= spread(&progress.guards))
                    {
                        progress.guards = guards;
                    }
                    return Ok(best.finished?);
                }
                match guards {
                    Some(guards) => break guards,
                    None => self.go_on()?,
                }
            };
            radius = &radius + &radius;
        }
        Ok(())
    }

    /// Fails at the deadline, and once the witnesses have too many viewers.
    fn go_on(&self) -> Result<(), Unfinished> {
        self.deadline.check()?;
        if self.misses > 0 {
            Limit::Entries.admit("the table of who sees what", self.selection.needs.entries())?;
        }
        Ok(())
    }

    fn publish(&self, progress: &Progress) {
        self.deadline.publish(|| {
            let closest = self.polygon.closest_pair(&progress.guards);
            let reached = closest.map_or(Dispersion::Infinite, |path| path.length.into());
            [reached, progress.upper_bound.clone()]
        });
    }

    /// Makes the pairs within `radius` the conflicts, and returns the distance of each level.
    fn collect_conflicts(&mut self, radius: &Number) -> Result<Vec<Number>, Unfinished> {
        let ClosePairs { pairs, distances } = self.polygon.close_pairs(radius, self.deadline)?;
        self.selection.conflicts = pairs;
        Ok(distances)
    }

    /// A vertex that sees everything.
    fn lone_guard(&mut self) -> Result<Option<Vertex>, Unfinished> {
        loop {
            self.go_on()?;
            let Selection { items, needs, .. } = &self.selection;
            let mut met = vec![0; *items];
            needs.iter().flatten().for_each(|&item| met[item] += 1);
            let Some(guard) = met.iter().position(|&met| met == needs.len()) else {
                return Ok(None);
            };
            if self.covers(&[Vertex(guard)]) {
                return Ok(Some(Vertex(guard)));
            }
        }
    }

    /// The chosen vertices without the spare ones, if they see everything.
    fn confirm(&mut self, chosen: &[usize]) -> Option<Vec<Vertex>> {
        let mut chosen = chosen.to_vec();
        self.selection.prune(&mut chosen);
        let guards: Vec<Vertex> = chosen.into_iter().map(Vertex).collect();
        self.covers(&guards).then_some(guards)
    }

    /// Whether `guards` see everything. If not, some of what they miss becomes witnesses.
    fn covers(&mut self, guards: &[Vertex]) -> bool {
        let unseen = self.polygon.unseen(guards);
        // Neighbouring gaps in a large room are alike, and each has many viewers.
        let mut is_new_viewer = vec![false; self.selection.items];
        let mut work = 0;
        for &spot in &unseen {
            let viewers = self.polygon.scarcest_viewers(spot);
            work += viewers.len();
            if viewers.iter().filter(|&&viewer| is_new_viewer[viewer]).count() * 2 <= viewers.len()
            {
                viewers.iter().for_each(|&viewer| is_new_viewer[viewer] = true);
                self.selection.needs.push(viewers);
            }
            if work > 16 * self.selection.items {
                break;
            }
        }
        // Along a staircase they are alike and yet all needed, so each miss takes twice as many.
        self.misses += u32::from(!unseen.is_empty());
        if let Some(doublings) = self.misses.checked_sub(PATIENCE) {
            for &spot in unseen.iter().step_by(unseen.len().unbounded_shr(doublings).max(1)) {
                if self.go_on().is_ok() {
                    self.selection.needs.push(self.polygon.scarcest_viewers(spot));
                }
            }
        }
        unseen.is_empty()
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::deadline::Deadline;
    use crate::geometry::{Cell, Polyomino};
    use crate::lists::Lists;

    /// Only very large rooms need witnesses added later, so here all of them are withheld.
    #[test]
    fn witnesses_on_demand_give_the_same_answers() {
        let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(2);
        let grid = || (0..9).flat_map(|x| (0..9).map(move |y| Cell { x, y }));
        let shapes =
            std::iter::repeat_with(|| Polyomino::new(grid().filter(|_| rng.random_ratio(5, 6))));
        for shape in shapes.flatten().take(100) {
            let polygon = OrthogonalPolygon::new(shape.to_polygon()).unwrap();
            let unprepared = || {
                let selection = Selection {
                    items: polygon.vertices().len(),
                    needs: Lists::new(),
                    conflicts: Vec::new(),
                };
                Solver { polygon: &polygon, selection, misses: 0, deadline: Deadline::NEVER }
            };
            let optimum = maximize(&polygon, Deadline::NEVER).unwrap().upper_bound;
            let mut progress = Progress { guards: Vec::new(), upper_bound: Dispersion::Infinite };
            unprepared().optimize(&mut progress).unwrap();
            assert_eq!(progress.upper_bound, optimum);
            check(&polygon, &progress.guards, &optimum).unwrap();
            check(&polygon, &unprepared().reach(&optimum).unwrap().unwrap(), &optimum).unwrap();
            if let Dispersion::Finite(value) = optimum {
                assert_eq!(unprepared().reach(&(value + Number::ONE).into()), Ok(None));
            }
        }
    }
}
