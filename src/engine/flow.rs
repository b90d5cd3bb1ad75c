//! Minimum-cost flow by the primal-dual method: Dijkstra's algorithm for the potentials, then
//! blocking flows along the arcs without reduced cost.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::deadline::{OutOfTime, Until};
use crate::lists::Lists;

/// Nodes with supplies, and arcs with capacities and costs that are not negative.
pub(crate) struct Network {
    /// What each node has to send; negative for a demand.
    pub supply: Vec<i64>,
    /// Each arc is followed by its reverse, whose room is the flow.
    arcs: Vec<Arc>,
}

struct Arc {
    from: usize,
    to: usize,
    room: i64,
    cost: i64,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct ArcId(usize);

impl Network {
    pub fn new(nodes: usize) -> Self {
        Self { supply: vec![0; nodes], arcs: Vec::new() }
    }

    pub fn add_arc(&mut self, from: usize, to: usize, capacity: i64, cost: i64) -> ArcId {
        self.arcs.push(Arc { from, to, room: capacity, cost });
        self.arcs.push(Arc { from: to, to: from, room: 0, cost: -cost });
        ArcId(self.arcs.len() - 2)
    }

    pub fn flow(&self, arc: ArcId) -> i64 {
        self.arcs[arc.0 + 1].room
    }

    /// Sends all supplies at the least cost, and tells whether that is possible.
    pub fn balance(&mut self, deadline: Until) -> Result<bool, OutOfTime> {
        let leaving = self.arcs.iter().enumerate().map(|(index, arc)| (arc.from, index));
        let leaving = Lists::grouped(self.supply.len(), leaving);
        let mut potential = vec![0; self.supply.len()];
        while self.supply.iter().any(|&supply| supply != 0) {
            deadline.check()?;
            let labels = self.shortest_paths(&leaving, &potential);
            let farthest = labels.iter().flatten().map(|label| label.0).max().unwrap_or(0);
            for (potential, label) in potential.iter_mut().zip(&labels) {
                *potential += label.map_or(farthest, |label| label.0);
            }
            let is_tight = |arc: &Arc| {
                arc.cost + potential[arc.from] == potential[arc.to]
                    && labels[arc.from] < labels[arc.to]
            };
            if !self.block(&leaving, is_tight) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// For each node that a supply can reach: the least reduced cost, and then the fewest arcs.
    fn shortest_paths(
        &self,
        leaving: &Lists<usize>,
        potential: &[i64],
    ) -> Vec<Option<(i64, usize)>> {
        let mut labels = vec![None; self.supply.len()];
        let sources = (0..self.supply.len()).filter(|&node| self.supply[node] > 0);
        let mut queue: BinaryHeap<_> = sources.map(|node| Reverse((0, 0, node))).collect();
        while let Some(Reverse((cost, hops, node))) = queue.pop() {
            if labels[node].is_some() {
                continue;
            }
            labels[node] = Some((cost, hops));
            let arcs = leaving[node].iter().map(|&arc| &self.arcs[arc]);
            for arc in arcs.filter(|arc| arc.room > 0 && labels[arc.to].is_none()) {
                queue.push(Reverse((
                    cost + arc.cost + potential[node] - potential[arc.to],
                    hops + 1,
                    arc.to,
                )));
            }
        }
        labels
    }

    /// Sends flow along paths of tight arcs, which form no cycle. Tells whether any was sent.
    fn block(&mut self, leaving: &Lists<usize>, is_tight: impl Fn(&Arc) -> bool) -> bool {
        let mut tried = vec![0; self.supply.len()];
        let mut path = Vec::<usize>::new();
        let mut moved = false;
        for source in 0..self.supply.len() {
            while self.supply[source] > 0 {
                let node = path.last().map_or(source, |&arc| self.arcs[arc].to);
                if self.supply[node] < 0 {
                    let most = self.supply[source].min(-self.supply[node]);
                    let amount = path.iter().map(|&arc| self.arcs[arc].room).fold(most, i64::min);
                    for arc in path.drain(..) {
                        self.arcs[arc].room -= amount;
                        self.arcs[arc ^ 1].room += amount;
                    }
                    self.supply[source] -= amount;
                    self.supply[node] += amount;
                    moved = true;
                } else if let Some(&arc) = leaving[node].get(tried[node]) {
                    if self.arcs[arc].room > 0 && is_tight(&self.arcs[arc]) {
                        path.push(arc);
                    } else {
                        tried[node] += 1;
                    }
                } else {
                    let Some(dead_end) = path.pop() else { break };
                    tried[self.arcs[dead_end].from] += 1;
                }
            }
        }
        moved
    }
}
