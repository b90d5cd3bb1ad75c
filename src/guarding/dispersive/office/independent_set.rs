//! One configuration for each branch of a room, such that no two are too close: appendix C.3.
//!
//! The branches at the top and the bottom are taken greedily from left to right, and those at the sides
//! from the bottom up. Between the two groups, shortest paths pass a corner of the room. At three
//! corners one group has done its best, so a clash there rules out a configuration of the other. For the
//! lower-left corner, each way to share the distance between the groups is tried.

use super::Door;
use crate::geometry::{Axis, Direction, Number, Point, Rect};
use crate::guarding::dispersive::Demand;

/// A guard set of a branch, as far as the rest of the office can tell.
#[derive(Clone)]
pub(super) struct Configuration {
    /// From each gate vertex to the nearest guard.
    pub room: [Number; 2],
    /// Its guards in the branch's corridor and first room.
    pub guards: Vec<Point>,
    /// The configurations of the branches at that room.
    pub picks: Vec<usize>,
}

/// A branch at a room.
pub(super) struct Branch<'a> {
    pub door: &'a Door,
    /// The smallest first: that which is farthest from the second gate vertex.
    pub configurations: &'a [Configuration],
}

/// For each branch, the configurations that are left, a bit each.
pub(super) type Choices = Vec<u8>;

/// A room with its branches, in the order of the greedy selection.
pub(super) struct Hub<'a> {
    pub rect: &'a Rect,
    pub branches: Vec<Branch<'a>>,
    pub demand: &'a Demand,
}

impl Configuration {
    pub fn has_gate_guard(&self) -> bool {
        self.room.contains(&Number::ZERO)
    }
}

impl Branch<'_> {
    /// From a configuration to a vertex outside the branch, by Observation 9.
    pub fn distance(&self, pick: usize, point: &Point) -> Number {
        let axis = self.door.axis();
        let gate = usize::from(point[axis] > self.door.near[0][axis]);
        &self.configurations[pick].room[gate] + self.door.near[gate].taxicab(point)
    }

    pub fn picks(&self, choice: u8) -> impl Iterator<Item = usize> + use<> {
        (0..self.configurations.len()).filter(move |pick| choice >> pick & 1 == 1)
    }
}

impl Hub<'_> {
    pub fn all(&self) -> Choices {
        vec![u8::MAX; self.branches.len()]
    }

    /// The choices that pass a test.
    pub fn filtered(&self, choices: &[u8], keeps: impl Fn(&Branch, usize) -> bool) -> Choices {
        let kept = |(branch, &choice): (&Branch, _)| {
            branch
                .picks(choice)
                .filter(|&pick| keeps(branch, pick))
                .map(|pick| 1 << pick)
                .sum::<u8>()
        };
        self.branches.iter().zip(choices).map(kept).collect()
    }

    /// The distinct distances from the choices of some branches to a point, ascending.
    pub fn distances(
        &self,
        choices: &[u8],
        point: &Point,
        counts: impl Fn(&Branch) -> bool,
    ) -> Vec<Number> {
        let branches = self.branches.iter().zip(choices).filter(|(branch, _)| counts(branch));
        let mut distances: Vec<Number> = branches
            .flat_map(|(branch, &choice)| {
                branch.picks(choice).map(|pick| branch.distance(pick, point))
            })
            .collect();
        distances.sort_unstable();
        distances.dedup();
        distances
    }

    pub fn independent_set(&self, choices: &[u8]) -> Option<Vec<usize>> {
        let unshared = self.greedy(choices)?;
        let corner = self.rect.low();
        let is_upright = |branch: &Branch| branch.door.axis() == Axis::X;
        let shares = self.distances(choices, corner, is_upright);
        if shares.is_empty() {
            return Some(unshared);
        }
        // Once the upright branches keep the whole distance, asking more of them gains nothing.
        let useful = shares.partition_point(|share| !self.demand.allows(share)) + 1;
        shares.iter().take(useful).find_map(|share| {
            self.settle(self.filtered(choices, |branch, pick| {
                let distance = branch.distance(pick, corner);
                if is_upright(branch) {
                    distance >= *share
                } else {
                    self.demand.allows(&(distance + share))
                }
            }))
        })
    }

    /// Steps 2 and 3 of the paper's routine.
    fn settle(&self, mut choices: Choices) -> Option<Vec<usize>> {
        let [_, lower_right, upper_right, upper_left] = self.rect.corners();
        loop {
            let picks = self.greedy(&choices)?;
            // The two nearest branches, upright and level, if they are too close.
            let clash = |corner: &Point| {
                let nearest = |axis: Axis| {
                    let branches = self.branches.iter().enumerate();
                    let on_wall = branches.filter(|(_, Branch { door, .. })| {
                        door.axis() == axis && door.near[0][axis.other()] == corner[axis.other()]
                    });
                    on_wall.map(|(at, branch)| (branch.distance(picks[at], corner), at)).min()
                };
                let (upright, level) = nearest(Axis::X).zip(nearest(Axis::Y))?;
                (!self.demand.allows(&(upright.0 + level.0))).then_some([upright.1, level.1])
            };
            let loser = match [&upper_right, &upper_left, &lower_right].map(clash) {
                [Some(_), ..] => return None,
                [_, Some([loser, _]), _] | [_, _, Some([_, loser])] => loser,
                _ => return Some(picks),
            };
            choices[loser] &= !(1 << picks[loser]);
        }
    }

    /// In each group, the smallest configurations that keep clear of the earlier ones.
    fn greedy(&self, choices: &[u8]) -> Option<Vec<usize>> {
        // For each wall: its latest gate vertex, and the distance from there to the nearest guard.
        let mut latest: [Option<(&Point, Number)>; 4] = Default::default();
        let mut picks = Vec::with_capacity(choices.len());
        for (branch, &choice) in self.branches.iter().zip(choices) {
            let Door { wall, near: [first, second], .. } = branch.door;
            let behind = |wall: Direction, gate: &Point| {
                latest[wall as usize].as_ref().map(|(point, room)| point.taxicab(gate) + room)
            };
            let nearest =
                behind(*wall, first).into_iter().chain(behind(wall.opposite(), first)).min();
            let is_clear = |&pick: &usize| {
                nearest.as_ref().is_none_or(|nearest| {
                    self.demand.allows(&(nearest + &branch.configurations[pick].room[0]))
                })
            };
            let pick = branch.picks(choice).find(is_clear)?;
            let room = behind(*wall, second)
                .into_iter()
                .fold(branch.configurations[pick].room[1].clone(), Number::min);
            latest[*wall as usize] = Some((second, room));
            picks.push(pick);
        }
        Some(picks)
    }
}
