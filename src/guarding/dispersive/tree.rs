//! The dynamic program for tree-shaped polyominoes.
//!
//! The nodes are the cells that touch a vertex, and between two of them lies at most a bare corridor. A
//! guard *lights* the row and the column of each cell that it touches, as far as they run, and a cell is
//! seen exactly when its row or its column is lit. At the *border* of a subtree, a state holds the paper's
//! three things: which of the border's two ends are guards, whether the run through it is lit, and the
//! distances from its ends to the nearest guard behind. These differ by at most 1, so at most two pairs
//! of them are worth keeping, and a decision takes linear time.
//!
//! # References
//! Rieck, Scheffer: The Dispersive Art Gallery Problem, Theorem 17.

use super::bisection::Oracle;
use super::skeleton::{Node, Skeleton};
use super::{AlgorithmError, Demand};
use crate::deadline::Until;
use crate::engine::Halt;
use crate::geometry::{Number, OrthogonalPolygon, Vertex};

/// Farther than any two cells are apart.
const FAR: i64 = 1 << 60;

/// Corners of a cell, a bit each. Side s runs from corner s to corner s + 1.
type Corners = u8;

/// What a run needs, from worst to best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Light {
    Needed,
    Spared,
    Lit,
}

/// A way to guard a subtree, or the part of it that has been joined so far.
#[derive(Clone, Copy)]
struct State {
    guards: Corners,
    /// From each corner to the nearest guard in the children, up to the dispersion.
    room: [i64; 4],
    /// For the row and the column.
    lights: [Light; 2],
    /// The state of the child at each side.
    picks: [usize; 4],
}

/// A subtree as its parent sees it, with the corners numbered as there.
#[derive(Clone, Copy)]
struct Border {
    guards: Corners,
    room: [i64; 2],
    light: Light,
    inner: State,
}

pub(super) struct Tree(Skeleton);

impl Tree {
    pub fn new(polygon: &OrthogonalPolygon) -> Result<Self, AlgorithmError> {
        Skeleton::new(polygon).map(Self)
    }
}

impl Oracle for Tree {
    fn reach(&self, demand: &Demand, deadline: Until) -> Result<Option<Vec<Vertex>>, Halt> {
        let nodes = &self.0.nodes;
        let least = demand.least_integer().max(Number::ZERO).to_i64().unwrap_or(FAR).min(FAR);
        let mut borders: Vec<Vec<Border>> = vec![Vec::new(); nodes.len()];
        for (at, node) in nodes.iter().enumerate().rev() {
            deadline.check()?;
            let mut states = placements(node, least);
            for (side, child) in node.children() {
                let joined = |state: State| {
                    let borders = borders[child].iter().enumerate();
                    borders
                        .filter_map(move |(pick, border)| state.joined(side, pick, border, least))
                };
                states = states.into_iter().flat_map(joined).collect();
            }
            borders[at] =
                undominated(states.into_iter().filter_map(|state| state.closed(node, least)));
        }
        if borders[0].is_empty() {
            return Ok(None);
        }
        let mut guards = Vec::new();
        let mut picks = vec![0; nodes.len()];
        for (at, node) in nodes.iter().enumerate() {
            let state = borders[at][picks[at]].inner;
            guards.extend(members(state.guards).filter_map(|corner| node.vertices[corner]));
            node.children().for_each(|(side, child)| picks[child] = state.picks[side]);
        }
        guards.sort_unstable();
        guards.dedup();
        Ok(Some(guards))
    }
}

fn members(corners: Corners) -> impl Iterator<Item = usize> + Clone {
    (0..4).filter(move |corner| corners >> corner & 1 == 1)
}

fn ends(side: usize) -> [usize; 2] {
    [side, (side + 1) % 4]
}

fn apart(a: usize, b: usize) -> i64 {
    [0, 1, 2, 1][a.abs_diff(b)]
}

/// The guards that a cell's own corners can take.
fn placements(node: &Node, least: i64) -> Vec<State> {
    let fits = |&guards: &Corners| {
        members(guards).all(|a| {
            node.vertices[a].is_some() && members(guards).all(|b| a == b || apart(a, b) >= least)
        })
    };
    let state = |guards| State {
        guards,
        room: [least; 4],
        lights: [if guards == 0 { Light::Spared } else { Light::Lit }; 2],
        picks: [0; 4],
    };
    (0..16).filter(fits).map(state).collect()
}

impl State {
    fn joined(mut self, side: usize, pick: usize, border: &Border, least: i64) -> Option<Self> {
        let ends = ends(side);
        let axis = side % 2;
        let room = [0, 1, 2, 3].map(|corner| {
            (border.room[0] + apart(ends[0], corner)).min(border.room[1] + apart(ends[1], corner))
        });
        let fits = self.guards & (1 << ends[0] | 1 << ends[1]) == border.guards
            && members(self.guards).all(|corner| room[corner] >= least)
            && ends.iter().all(|&end| self.room[end] + room[end] >= least);
        self.room = [0, 1, 2, 3].map(|corner| self.room[corner].min(room[corner]));
        let lights = [self.lights[axis], border.light];
        self.lights[axis] =
            if lights.contains(&Light::Lit) { Light::Lit } else { lights[0].min(lights[1]) };
        self.picks[side] = pick;
        fits.then_some(self)
    }

    /// Settles the run that ends here, and carries the other along the corridor to the parent.
    fn closed(self, node: &Node, least: i64) -> Option<Border> {
        let Some((side, length)) = node.exit else {
            let is_seen =
                self.lights.contains(&Light::Lit) && !self.lights.contains(&Light::Needed);
            return is_seen.then_some(Border {
                guards: 0,
                room: [0; 2],
                light: Light::Lit,
                inner: self,
            });
        };
        let light = match (self.lights[side % 2], self.lights[1 - side % 2]) {
            (_, Light::Needed) => return None,
            (Light::Spared, across) if across != Light::Lit || length > 0 => Light::Needed,
            (along, _) => along,
        };
        // The parent sees the ends in reverse, and shares them. Before a corridor they are no vertices.
        let ([second, first], theirs) = (ends(side), ends((side + 2) % 4));
        let is_shared = |corner: usize| corner == first || corner == second;
        let room = [first, second].map(|end| {
            let behind = members(self.guards).filter(|&corner| !is_shared(corner));
            (behind.map(|corner| apart(corner, end)).fold(self.room[end], i64::min) + length)
                .min(least)
        });
        let shared = members(self.guards).filter(|&corner| is_shared(corner));
        let guards = shared.map(|corner| 1 << theirs[usize::from(corner == second)]).sum();
        Some(Border { guards, room, light, inner: self })
    }
}

fn undominated(borders: impl Iterator<Item = Border>) -> Vec<Border> {
    let beats = |a: &Border, b: &Border| {
        a.guards == b.guards
            && a.light >= b.light
            && a.room[0] >= b.room[0]
            && a.room[1] >= b.room[1]
    };
    let mut kept: Vec<Border> = Vec::new();
    for border in borders {
        if !kept.iter().any(|other| beats(other, &border)) {
            kept.retain(|other| !beats(&border, other));
            kept.push(border);
        }
    }
    kept
}
