//! The exact solver.
//!
//! Each witness needs a guard among its viewers, and two vertices nearer than the dispersion are
//! in conflict. Both kinds of constraint are generated lazily:
//! - For the optimum, conflicts are collected only within a radius, which doubles until some conflict
//!   inside it is unavoidable.
//! - Each vertex gets only its conflicts in the nearest few slabs, until two guards of a candidate are
//!   too close all the same.
//! - Witnesses in very large rooms are added only when a candidate leaves them unseen.
//!
//! Leaving constraints out never refutes a solution that exists, and every solution passes the checker,
//! so both kinds of answer are exact.
//!
//! # Runtime
//! Exponential in the worst case. Without the SAT solver, mostly O(n log n) for each radius.
//!
//! # References
//! Fekete et al.: Guarding Offices with Maximum Dispersion (MFCS 2025), section 5.

use std::cell::LazyCell;

use super::{Dispersion, GuardSet, Violation, check};
use crate::deadline::Until;
use crate::engine::{Level, Selection};
use crate::geometry::{
    ClosePairs, Effort, Number, OrthogonalPolygon, SIGHT_TABLE, USUAL_BREADTH, Vertex,
};
use crate::limits::{Limit, TooLarge, Unfinished, in_time};

/// The candidates that may miss something before witnesses are added in bulk.
const PATIENCE: u32 = 6;

/// Until then, a candidate's gaps are looked at until they have so many viewers for each vertex.
const VIEWERS_A_MISS: usize = 16;

/// The factor by which the slabs grow in which a vertex's conflicts are looked for.
const WIDENING: usize = 4;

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
    let mut progress = Progress::new(polygon);
    let finished =
        Solver::new(polygon, deadline).and_then(|mut solver| solver.optimize(&mut progress));
    let Progress { guards, upper_bound, .. } = progress;
    let claimed = in_time(finished)?.map_or(Number::ZERO.into(), |()| upper_bound.clone());
    Ok(Optimum { best: check(polygon, &guards, &claimed)?, upper_bound })
}

struct Progress {
    guards: Vec<Vertex>,
    /// The guards' dispersion, once it is measured.
    reached: Option<Dispersion>,
    upper_bound: Dispersion,
}

impl Progress {
    fn new(polygon: &OrthogonalPolygon) -> Self {
        Self {
            guards: polygon.vertices().collect(),
            reached: None,
            upper_bound: Dispersion::Infinite,
        }
    }

    fn replace(&mut self, guards: Vec<Vertex>) {
        self.guards = guards;
        self.reached = None;
    }

    /// Takes `guards` unless those so far are further apart, and returns the greater dispersion.
    fn keep_better(&mut self, polygon: &OrthogonalPolygon, guards: Vec<Vertex>) -> Dispersion {
        let new = dispersion_of(polygon, &guards);
        // No guards are nearer than the nearest two of all vertices.
        let is_first = self.guards.len() == polygon.vertices().len();
        if is_first
            || new >= *self.reached.get_or_insert_with(|| dispersion_of(polygon, &self.guards))
        {
            self.guards = guards;
            self.reached = Some(new.clone());
        }
        self.reached.clone().unwrap_or(new)
    }
}

/// The distance between the two nearest guards.
pub(crate) fn dispersion_of(polygon: &OrthogonalPolygon, guards: &[Vertex]) -> Dispersion {
    polygon.closest_pair(guards).map_or(Dispersion::Infinite, |path| path.length.into())
}

struct Solver<'a> {
    polygon: &'a OrthogonalPolygon,
    selection: Selection,
    /// How often a candidate has left something unseen.
    misses: u32,
    /// The slabs in which a vertex's conflicts are looked for.
    breadth: usize,
    /// Whether the selection has all conflicts within the radius.
    has_all_conflicts: bool,
    deadline: Until<'a>,
}

impl<'a> Solver<'a> {
    fn new(polygon: &'a OrthogonalPolygon, deadline: Until<'a>) -> Result<Self, Unfinished> {
        let needs = polygon.witnesses(Effort::Bounded, deadline)?.viewers;
        let selection = Selection { items: polygon.vertices().len(), needs, conflicts: Vec::new() };
        let breadth = USUAL_BREADTH;
        Ok(Self { polygon, selection, misses: 0, breadth, has_all_conflicts: true, deadline })
    }

    fn reach(&mut self, at_least: &Dispersion) -> Result<Option<Vec<Vertex>>, Unfinished> {
        if let Some(guard) = self.lone_guard()? {
            return Ok(Some(vec![guard]));
        }
        let Dispersion::Finite(target) = at_least else { return Ok(None) };
        self.collect_conflicts(target)?;
        while let Some(chosen) = self.selection.solve(Level::MAX, self.deadline)? {
            match self.confirm(&chosen) {
                Some(guards)
                    if self.has_all_conflicts
                        || dispersion_of(self.polygon, &guards) >= *at_least =>
                {
                    return Ok(Some(guards));
                }
                Some(_) => {
                    self.widen();
                    self.collect_conflicts(target)?;
                }
                None => self.go_on()?,
            }
        }
        Ok(None)
    }

    fn optimize(&mut self, progress: &mut Progress) -> Result<(), Unfinished> {
        if let Some(guard) = self.lone_guard()? {
            progress.replace(vec![guard]);
            return Ok(());
        }
        let beyond_all = LazyCell::new(|| self.polygon.polygon().taxicab_perimeter());
        let mut radius = self.polygon.neighbourly_radius();
        loop {
            self.deadline.publish(|| {
                [dispersion_of(self.polygon, &progress.guards), progress.upper_bound.clone()]
            });
            let before = self.selection.conflicts.len();
            let distances = self.collect_conflicts(&radius)?;
            let is_open = progress.upper_bound == Dispersion::Infinite;
            if is_open && self.selection.conflicts.len() == before && radius <= *beyond_all {
                radius = &radius + &radius;
                continue;
            }
            let guards = self.best_guards(&distances, progress)?;

            // With all conflicts, the guards reach the upper bound or else the radius.
            let is_optimal = if self.has_all_conflicts {
                progress.replace(guards);
                progress.upper_bound != Dispersion::Infinite
            } else {
                progress.keep_better(self.polygon, guards) >= progress.upper_bound
            };
            match &progress.upper_bound {
                _ if is_optimal => return Ok(()),
                Dispersion::Finite(bound) => {
                    radius = bound.clone();
                    self.widen();
                }
                Dispersion::Infinite if !self.has_all_conflicts && radius > *beyond_all => {
                    self.widen();
                }
                Dispersion::Infinite => radius = &radius + &radius,
            }
        }
    }

    /// Guards that see everything, and whose worst conflict is as mild as possible. Its distance, one of
    /// `distances`, becomes the upper bound.
    fn best_guards(
        &mut self,
        distances: &[Number],
        progress: &mut Progress,
    ) -> Result<Vec<Vertex>, Unfinished> {
        loop {
            let best = self.selection.best(self.deadline);
            if let Some(level) = best.unavoidable {
                progress.upper_bound = distances[level].clone().into();
                self.selection.conflicts.retain(|(_, other)| *other < level);
            }
            match (self.confirm(&best.chosen), best.finished) {
                (Some(guards), Ok(())) => return Ok(guards),
                (Some(guards), Err(late)) => {
                    progress.keep_better(self.polygon, guards);
                    return Err(late.into());
                }
                (None, _) => self.go_on()?,
            }
        }
    }

    /// Fails at the deadline, and once the witnesses have too many viewers.
    fn go_on(&self) -> Result<(), Unfinished> {
        self.deadline.check()?;
        if self.misses > 0 {
            Limit::Entries.admit(SIGHT_TABLE, self.selection.needs.entries())?;
        }
        Ok(())
    }

    /// Makes pairs within `radius` the conflicts, and returns the distance of each level.
    fn collect_conflicts(&mut self, radius: &Number) -> Result<Vec<Number>, Unfinished> {
        let (ClosePairs { pairs, distances }, is_complete) =
            self.polygon.nearby_pairs(radius, self.breadth, self.deadline)?;
        self.selection.conflicts = pairs;
        self.has_all_conflicts = is_complete;
        Ok(distances)
    }

    fn widen(&mut self) {
        self.breadth = self.breadth.saturating_mul(WIDENING);
    }

    /// A vertex that sees everything.
    fn lone_guard(&mut self) -> Result<Option<Vertex>, Unfinished> {
        loop {
            self.go_on()?;
            let Some(guard) = self.selection.item_in_every_need() else { return Ok(None) };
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
        // Neighbouring gaps in a large room are alike, so those with mostly the same viewers are passed
        // over. They may all be needed though, so after some misses each takes twice as many.
        let doublings = self.misses.checked_sub(PATIENCE);
        let factor = 2_usize.saturating_pow(doublings.unwrap_or(0));
        let most = (VIEWERS_A_MISS * self.selection.items).saturating_mul(factor);
        let mut is_taken = vec![false; self.selection.items];
        let mut work = 0;
        for viewers in self.polygon.viewers_of_unseen(guards) {
            work += viewers.len();
            let shared = viewers.iter().filter(|&&viewer| is_taken[viewer]).count();
            if doublings.is_some() || 2 * shared <= viewers.len() {
                viewers.iter().for_each(|&viewer| is_taken[viewer] = true);
                self.selection.needs.push(viewers);
            }
            if work > most || self.go_on().is_err() {
                break;
            }
        }
        // Every point has a viewer.
        self.misses += u32::from(work > 0);
        work == 0
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::deadline::Deadline;
    use crate::geometry::{Cell, Polyomino};
    use crate::lists::Lists;

    /// Only very large rooms need constraints added later, so here nearly all of them are withheld.
    #[test]
    fn constraints_on_demand_give_the_same_answers() {
        let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(2);
        let grid = || (0..9).flat_map(|x| (0..9).map(move |y| Cell { x, y }));
        let shapes =
            std::iter::repeat_with(|| Polyomino::new(grid().filter(|_| rng.random_ratio(5, 6))));
        for shape in shapes.flatten().take(100) {
            let polygon = OrthogonalPolygon::new(shape.to_polygon()).unwrap();
            let unprepared = || {
                let mut solver = Solver::new(&polygon, Deadline::NEVER).unwrap();
                solver.selection.needs = Lists::new();
                Solver { breadth: 1, ..solver }
            };
            let optimum = maximize(&polygon, Deadline::NEVER).unwrap().upper_bound;
            let mut progress = Progress::new(&polygon);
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
