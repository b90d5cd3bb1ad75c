//! The dynamic program for independent offices without holes: appendix C.
//!
//! The rooms form a tree. A *branch* is a subtree with the corridor to its parent, and that corridor's far
//! corners are its *gate*. Every corridor needs a guard of its own. So for each placement of guards in the
//! corridor and its room, one configuration is enough: that which keeps farthest from one gate vertex.

use super::independent_set::{Branch, Choices, Configuration, Hub};
use super::{Door, doors, vertices_at};
use crate::deadline::{OutOfTime, Until};
use crate::engine::Halt;
use crate::geometry::{Axis, Number, Office, OrthogonalPolygon, Point, Vertex};
use crate::guarding::dispersive::bisection::Oracle;
use crate::guarding::dispersive::refusal::require_no_hole;
use crate::guarding::dispersive::{AlgorithmError, Demand};

pub(in crate::guarding::dispersive) struct Branches<'a> {
    polygon: &'a OrthogonalPolygon,
    office: Office,
    /// Parents first.
    rooms: Vec<Room>,
}

struct Room {
    index: usize,
    exit: Option<Door>,
    /// The other doors in the order of the greedy selection, each with the place of its room.
    children: Vec<(Door, usize)>,
}

impl<'a> Branches<'a> {
    pub fn new(polygon: &'a OrthogonalPolygon) -> Result<Self, AlgorithmError> {
        let office = Office::new(polygon)?;
        require_no_hole(polygon)?;
        if !office.is_independent() {
            return Err(AlgorithmError::Unsuitable(
                "the office is not independent: a vertex of one corridor sees another".to_owned(),
            ));
        }
        let doors = doors(&office);
        // The root has the least to decide, so it is the room with the most doors.
        let root = (0..doors.len()).max_by_key(|&room| doors[room].len()).unwrap_or(0);
        let mut rooms = Vec::new();
        let mut order = vec![(root, None)];
        while let Some(&(index, parent)) = order.get(rooms.len()) {
            let (mut exits, mut others): (Vec<Door>, Vec<Door>) =
                doors[index].iter().cloned().partition(|door| Some(door.neighbour) == parent);
            others.sort_by_cached_key(|door| {
                (door.axis() == Axis::Y, door.near[0][door.axis()].clone())
            });
            let children: Vec<_> = others.into_iter().zip(order.len()..).collect();
            order.extend(children.iter().map(|(door, _)| (door.neighbour, Some(index))));
            rooms.push(Room { index, exit: exits.pop(), children });
        }
        Ok(Self { polygon, office, rooms })
    }
}

impl Oracle for Branches<'_> {
    fn reach(&self, demand: &Demand, deadline: Until) -> Result<Option<Vec<Vertex>>, Halt> {
        let mut sets: Vec<Vec<Configuration>> = vec![Vec::new(); self.rooms.len()];
        for (at, room) in self.rooms.iter().enumerate().rev() {
            let branches = room
                .children
                .iter()
                .map(|(door, child)| Branch { door, configurations: &sets[*child] });
            let hub = Hub {
                rect: &self.office.rooms()[room.index],
                branches: branches.collect(),
                demand,
            };
            sets[at] = match &room.exit {
                Some(exit) => configurations(&hub, exit, deadline)?,
                None => Search { hub: &hub, blue: None, best: None, deadline }
                    .run(&[&[]])?
                    .into_iter()
                    .map(|(_, found)| found)
                    .collect(),
            };
            if sets[at].is_empty() {
                return Ok(None);
            }
        }
        let mut guards = Vec::new();
        let mut picks = vec![0; self.rooms.len()];
        for (at, room) in self.rooms.iter().enumerate() {
            let chosen = &sets[at][picks[at]];
            guards.extend(&chosen.guards);
            room.children
                .iter()
                .zip(&chosen.picks)
                .for_each(|((_, child), &pick)| picks[*child] = pick);
        }
        Ok(Some(vertices_at(self.polygon, guards)))
    }
}

/// At most four: with a guard on either gate vertex, or else across the corridor from either.
fn configurations(
    hub: &Hub,
    Door { near, far, .. }: &Door,
    deadline: Until,
) -> Result<Vec<Configuration>, OutOfTime> {
    let mut set = Vec::new();
    for side in [0, 1] {
        let gate = &far[side];
        let jambs = [&near[side], &near[1 - side]];
        let on_gate: [&[&Point]; 3] = [&[gate], &[gate, jambs[0]], &[gate, jambs[1]]];
        for (placements, own) in
            [(&on_gate[..], Number::ZERO), (&[&jambs[..1]], gate.taxicab(jambs[0]))]
        {
            let search = Search { hub, blue: Some(&far[1 - side]), best: None, deadline };
            set.extend(search.run(placements)?.map(|(other, found)| Configuration {
                room: if side == 0 { [own, other] } else { [other, own] },
                ..found
            }));
        }
    }
    set.sort_by(|a, b| [&b.room[1], &b.room[0]].cmp(&[&a.room[1], &a.room[0]]));
    Ok(set)
}

/// The search for the guard set of a branch that keeps farthest from the paper's blue vertex.
struct Search<'a> {
    hub: &'a Hub<'a>,
    /// The root has none.
    blue: Option<&'a Point>,
    best: Option<(Number, Configuration)>,
    deadline: Until<'a>,
}

impl Search<'_> {
    /// Tries each placement in the corridor, with each way to guard the room.
    fn run(
        mut self,
        placements: &[&[&Point]],
    ) -> Result<Option<(Number, Configuration)>, OutOfTime> {
        let hub = self.hub;
        let corners = self.hub.rect.corners();
        for &guards in placements {
            let Some(choices) = self.choices(guards) else { continue };
            let Some((bound, picks)) = self.improved(guards, &choices)? else { continue };
            let has_gate_guard =
                |(branch, &pick): (&Branch, &usize)| branch.configurations[pick].has_gate_guard();
            if guards.iter().any(|guard| hub.rect.contains(guard))
                || hub.branches.iter().zip(&picks).any(has_gate_guard)
            {
                self.keep(guards, Some((bound, picks)));
                continue;
            }
            for corner in &corners {
                let guards = [guards, &[corner]].concat();
                if let Some(choices) = self.choices(&guards) {
                    self.keep(&guards, self.improved(&guards, &choices)?);
                }
            }
            for (at, branch) in hub.branches.iter().enumerate() {
                for pick in branch
                    .picks(choices[at])
                    .filter(|&pick| branch.configurations[pick].has_gate_guard())
                {
                    if self.is_better(&bound) {
                        let mut choices = choices.clone();
                        choices[at] = 1 << pick;
                        self.keep(guards, self.improved(guards, &choices)?);
                    }
                }
            }
        }
        Ok(self.best)
    }

    /// The configurations that keep clear of some guards, if these keep clear of each other.
    fn choices(&self, guards: &[&Point]) -> Option<Choices> {
        let Hub { demand, .. } = self.hub;
        let is_clear = |branch: &Branch, pick| {
            guards.iter().all(|guard| demand.allows(&branch.distance(pick, guard)))
        };
        guards
            .windows(2)
            .all(|pair| demand.allows(&pair[0].taxicab(pair[1])))
            .then(|| self.hub.filtered(&self.hub.all(), is_clear))
    }

    /// Beyond the dispersion, more distance is of no use.
    fn is_better(&self, distance: &Number) -> bool {
        self.best.as_ref().is_none_or(|(best, _)| distance > best && !self.hub.demand.allows(best))
    }

    fn keep(&mut self, guards: &[&Point], found: Option<(Number, Vec<usize>)>) {
        if let Some((distance, picks)) = found {
            let guards = guards.iter().copied().cloned().collect();
            self.best = Some((distance, Configuration { room: Default::default(), guards, picks }));
        }
    }

    /// The picks that are farthest from the blue vertex, with that distance, if they beat the best.
    fn improved(
        &self,
        guards: &[&Point],
        choices: &[u8],
    ) -> Result<Option<(Number, Vec<usize>)>, OutOfTime> {
        self.deadline.check()?;
        let hub = self.hub;
        let own = guards.iter().filter_map(|guard| Some(self.blue?.taxicab(guard))).min();
        let Some((blue, own)) = self.blue.zip(own) else {
            let picks = self.best.is_none().then(|| hub.independent_set(choices)).flatten();
            return Ok(picks.map(|picks| (Number::ZERO, picks)));
        };
        let mut distances = hub.distances(choices, blue, |_| true);
        distances.retain(|distance| *distance < own);
        distances.push(own);
        distances.retain(|distance| self.is_better(distance));
        let mut open = &distances[..];
        let mut found = None;
        while let Some(least) = open.get(open.len() / 2) {
            let far = hub.filtered(choices, |branch, pick| branch.distance(pick, blue) >= *least);
            open = match hub.independent_set(&far) {
                Some(picks) => {
                    found = Some((least.clone(), picks));
                    &open[open.len() / 2 + 1..]
                }
                None => &open[..open.len() / 2],
            };
        }
        Ok(found)
    }
}
