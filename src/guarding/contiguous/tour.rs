//! Tours: from a start, each guard covers as far as any can, until the boundary is covered.
//!
//! A later start never reaches less far. So a tour from where a chain of an optimal solution begins is
//! optimal, and every tour has at most one guard more.

use rustc_hash::FxHashMap;

use super::{Answer, Guard, SolverFault};
use crate::deadline::{Deadline, OutOfTime, Until};
use crate::geometry::{Number, SimplePolygon, Step};

/// Makes tours and remembers their steps, since different tours soon fall in with each other.
pub(super) struct Tours<'a> {
    pub polygon: &'a SimplePolygon,
    steps: FxHashMap<Number, Step>,
    deadline: Until<'a>,
}

impl<'a> Tours<'a> {
    pub fn new(polygon: &'a SimplePolygon, deadline: Until<'a>) -> Self {
        Self { polygon, steps: FxHashMap::default(), deadline }
    }

    fn step(&mut self, from: &Number) -> &Step {
        self.steps
            .entry(from.modulo(&self.polygon.perimeter()))
            .or_insert_with_key(|from| self.polygon.step(from))
    }

    /// The start and the end of each chain, up to `most` of them, or until the tour is round.
    pub fn stops(&mut self, start: &Number, most: usize) -> Result<Vec<Number>, OutOfTime> {
        let mut stops = vec![start.clone()];
        let end = start + self.polygon.perimeter();
        while let Some(last) = stops.last().filter(|last| **last < end && stops.len() <= most) {
            self.deadline.check()?;
            stops.push(last + &self.step(last).length);
        }
        Ok(stops)
    }

    /// How far beyond its start a tour with these stops ends; negative if it does not get round.
    pub fn overlap(&self, stops: &[Number]) -> Number {
        &stops[stops.len() - 1] - &stops[0] - self.polygon.perimeter()
    }

    /// The answer of a tour that gets round, in a polygon that is not star-shaped.
    pub fn answer(&mut self, stops: &[Number], lower_bound: usize) -> Result<Answer, SolverFault> {
        let polygon = self.polygon;
        let guard = |ends: &[Number]| Guard {
            at: self.step(&ends[0]).guard.clone(),
            from: polygon.point_at(&ends[0]),
            to: polygon.point_at(&ends[1]),
        };
        Answer::checked(polygon, stops.windows(2).map(guard).collect(), lower_bound.max(2))
    }
}

/// The one guard of a star-shaped polygon.
pub(super) fn lone_guard(polygon: &SimplePolygon) -> Option<Result<Answer, SolverFault>> {
    let at = polygon.polygon().kernel_point()?;
    let start = &polygon.polygon().outer()[0];
    Some(Answer::checked(polygon, vec![Guard { at, from: start.clone(), to: start.clone() }], 1))
}

/// At most one guard more than the fewest, and the fewest if two guards of an optimal solution cover
/// the position `start`. The first guard covers as far as it can from there, and then as far back.
///
/// # Errors
/// Only through a defect: see [`SolverFault`].
pub fn greedy(polygon: &SimplePolygon, start: &Number) -> Result<Answer, SolverFault> {
    lone_guard(polygon).unwrap_or_else(|| {
        let (first, _) = polygon.farthest_back(&polygon.farthest(start).0);
        let mut tours = Tours::new(polygon, Deadline::NEVER);
        let stops = tours.stops(&first, usize::MAX).unwrap_or_default();
        tours.answer(&stops, stops.len().saturating_sub(2))
    })
}

/// The answer of a search for a start from which a tour gets round with one guard fewer than a first
/// tour. The search gets that tour's stops, and returns those of the shorter one, if there is any.
pub(super) fn improved(
    polygon: &SimplePolygon,
    deadline: Until,
    search: impl FnOnce(&mut Tours, &[Number]) -> Result<Option<Vec<Number>>, OutOfTime>,
) -> Result<Answer, SolverFault> {
    lone_guard(polygon).unwrap_or_else(|| {
        let mut tours = Tours::new(polygon, deadline);
        let Ok(first) = tours.stops(&Number::ZERO, usize::MAX) else {
            return super::by_triangulation(polygon);
        };
        let guards = first.len() - 1;
        deadline.publish(|| [(guards - 1).max(2), guards]);
        match if guards > 2 { search(&mut tours, &first) } else { Ok(None) } {
            Ok(Some(shorter)) => tours.answer(&shorter, guards - 1),
            Ok(None) => tours.answer(&first, guards),
            Err(OutOfTime) => tours.answer(&first, guards - 1),
        }
    })
}
