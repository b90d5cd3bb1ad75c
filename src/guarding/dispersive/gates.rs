//! Dispersion 3 in simple polyominoes.
//!
//! A guard's view cuts the rest into pockets, each behind a *gate*. A pocket's guard is the first vertex
//! that is hit when one leaf of its gate is pushed inwards, and so sees every cell at the gate. The
//! gate's orientation tells which end to keep away from: the one at the earlier guard, or at a
//! neighbouring gate. `docs/dispersive.md` says where this is more exact than the printed algorithm.
//!
//! # References
//! Rieck, Scheffer: The Dispersive Art Gallery Problem, section 2.

use super::refusal::{AlgorithmError, require_integers, require_no_hole};
use super::{GuardSet, check};
use crate::geometry::{Direction, Number, OrthogonalPolygon, Point, Rect, Vertex};

/// The opening of a pocket: a segment, or two at a right angle.
pub(crate) struct Gate {
    /// In clockwise order round the view.
    pub ends: [Point; 2],
    /// Where the two leaves meet. It is an end if one leaf is a point, or both are the whole gate.
    bend: Point,
    /// The direction of the wall at each end, into the pocket.
    walls: [Direction; 2],
}

/// Which end of its gate a guard is pushed from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Orientation {
    /// The first.
    Counterclockwise,
    /// The last.
    Clockwise,
}

/// Guards with a dispersion of at least 3 in a simple polyomino.
///
/// # Errors
/// If the polygon has a hole, or a coordinate that is not an integer.
///
/// # Runtime
/// O(log n) for each rectangle of each guard's view, whatever the number of cells.
pub fn simple_3(polygon: &OrthogonalPolygon) -> Result<GuardSet, AlgorithmError> {
    require_integers(polygon)?;
    require_no_hole(polygon)?;
    let mut guards = Vec::new();
    let mut pending = vec![(Vertex(0), None::<Gate>)];
    while let Some((guard, entrance)) = pending.pop() {
        guards.push(guard);
        let mut gates = Gate::all(polygon, guard);
        gates.retain(|gate| entrance.as_ref().is_none_or(|entrance| entrance.leads_to(gate)));
        // Where the paper has no rule, neither gate is near the guard, and either orientation will do.
        let orientations = Gate::orientations(&polygon.point(guard), &gates)
            .unwrap_or_else(|| vec![Orientation::Counterclockwise; gates.len()]);
        for (gate, orientation) in gates.into_iter().zip(orientations) {
            pending.extend(gate.first_hit(polygon, orientation).map(|next| (next, Some(gate))));
        }
    }
    guards.sort_unstable();
    Ok(check(polygon, &guards, &Number::from(3).into())?)
}

impl Gate {
    /// The orientation of each gate of a guard, by the paper's rules 1 to 3. They leave out two gates of
    /// which neither is a single side away from the guard.
    pub fn orientations(guard: &Point, gates: &[Self]) -> Option<Vec<Orientation>> {
        let is_near = |gate: &Self, end: usize| gate.ends[end].taxicab(guard) == Number::ONE;
        // The clockwise gates come first.
        let clockwise = match gates {
            [] => 0,
            [only] => usize::from(is_near(only, 0)),
            [first, last] => match (is_near(first, 0), is_near(last, 1)) {
                (true, true) => 1,
                (true, false) => 2,
                (false, true) => 0,
                (false, false) => return None,
            },
            _ => 1 + gates.windows(2).take_while(|pair| pair[0].ends[1] == pair[1].ends[0]).count(),
        };
        let mut orientations = vec![Orientation::Counterclockwise; gates.len()];
        orientations[..clockwise].fill(Orientation::Clockwise);
        Some(orientations)
    }

    /// The gates of a guard's view, clockwise from it.
    pub fn all(polygon: &OrthogonalPolygon, guard: Vertex) -> Vec<Self> {
        polygon.windows(guard).iter().map(|path| Self::new(polygon, path)).collect()
    }

    fn new(polygon: &OrthogonalPolygon, path: &[Point]) -> Self {
        let (start, end) = (&path[0], &path[path.len() - 1]);
        let along = Direction::between(start, &path[1]);
        let inwards = along.turned(1);
        // Whether the wall at an end goes straight on, this way.
        let goes_on = |point: &Point, way: Direction| {
            let (dx, dy) = way.step();
            let (ix, iy) = inwards.step();
            polygon
                .vertices_at(point)
                .iter()
                .any(|&at| polygon.facing(at).signs() == (ix - dx, iy - dy))
        };
        let (bend, walls) = if start.x != end.x && start.y != end.y {
            let mut bend = start.clone();
            bend[along.axis()] = end[along.axis()].clone();
            (bend, [inwards, along])
        } else if goes_on(start, along.opposite()) {
            (start.clone(), [along.opposite(), inwards])
        } else if goes_on(end, along) {
            (end.clone(), [inwards, along])
        } else {
            (start.clone(), [inwards; 2])
        };
        Self { ends: [start.clone(), end.clone()], bend, walls }
    }

    pub fn is_parallel(&self) -> bool {
        self.walls[0] == self.walls[1]
    }

    /// The part of the gate that is pushed, and where to.
    pub fn leaf(&self, orientation: Orientation) -> (Rect, Direction) {
        let end = orientation as usize;
        let other = if self.is_parallel() { &self.ends[1 - end] } else { &self.bend };
        (Rect::spanning(&self.ends[end], other), self.walls[end])
    }

    /// Whether a gate of the pocket's guard lies in the pocket.
    fn leads_to(&self, other: &Self) -> bool {
        let is_inside = |point: &Point| {
            self.walls.iter().any(|wall| wall.lead(point, &self.bend) > Number::ZERO)
        };
        other.ends.iter().any(is_inside)
    }

    /// The pocket's guard. An end of the leaf is a vertex, and sees all that the leaf sweeps.
    pub fn first_hit(
        &self,
        polygon: &OrthogonalPolygon,
        orientation: Orientation,
    ) -> Option<Vertex> {
        let (leaf, push) = self.leaf(orientation);
        let across = push.axis().other();
        let avoided = self.is_parallel().then(|| &self.ends[1 - orientation as usize][across]);
        let eye = leaf.ends().into_iter().find_map(|end| polygon.vertices_at(end).pop())?;
        let hits = polygon.vertices_seen(eye).filter_map(|vertex| {
            let point = polygon.point(vertex);
            let is_in_line = (&leaf.low()[across]..=&leaf.high()[across]).contains(&&point[across])
                && avoided != Some(&point[across]);
            is_in_line.then(|| (push.lead(&point, leaf.low()), vertex))
        });
        hits.filter(|(depth, _)| *depth > Number::ZERO).min().map(|(_, vertex)| vertex)
    }
}
