//! Shortening corridors. Putting 2k + 1 new nodes on any edge costs exactly one more guard: the
//! middle one needs a guard among them, and that guard passes on whatever reach arrives.

use super::{Graph, Hops};

/// A graph whose corridors have lost whole periods of 2k + 1 nodes.
pub(super) struct Shortened {
    pub graph: Graph,
    /// Each node's number in the whole graph.
    pub names: Vec<usize>,
    cuts: Vec<Cut>,
    period: usize,
}

/// The nodes that were taken out between two nodes of the whole graph, in order.
struct Cut {
    ends: [usize; 2],
    nodes: Vec<usize>,
}

impl Shortened {
    pub fn new(whole: &Graph, k: Hops) -> Self {
        let period = (k as usize).saturating_mul(2).saturating_add(1);
        let neighbours = &whole.neighbours;
        // Node 0 always stays, so that a ring has an end too.
        let is_inner = |node: usize| node != 0 && neighbours[node].len() == 2;
        let mut is_passed = vec![false; whole.len()];
        let mut is_kept = vec![true; whole.len()];
        let mut cuts = Vec::new();
        for (start, &first) in (0..whole.len())
            .filter(|&node| !is_inner(node))
            .flat_map(|node| neighbours[node].iter().map(move |next| (node, next)))
        {
            let mut path = vec![start, first];
            while let [.., previous, last] = path[..]
                && is_inner(last)
                && !std::mem::replace(&mut is_passed[last], true)
            {
                path.push(neighbours[last][0] + neighbours[last][1] - previous);
            }
            let length = (path.len() - 2) / period * period;
            if length > 0 {
                path[1..=length].iter().for_each(|&node| is_kept[node] = false);
                cuts.push(Cut {
                    ends: [start, path[length + 1]],
                    nodes: path[1..=length].to_vec(),
                });
            }
        }
        let names: Vec<usize> = (0..whole.len()).filter(|&node| is_kept[node]).collect();
        let kept = names
            .iter()
            .flat_map(|&a| neighbours[a].iter().map(move |&b| [a, b]))
            .filter(|&[a, b]| a < b && is_kept[b]);
        let edges = kept
            .chain(cuts.iter().map(|cut| cut.ends))
            .map(|ends| ends.map(|end| place(&names, end)).into());
        Self {
            graph: Graph::new(names.len(), edges.collect::<Vec<_>>().into_iter()),
            names,
            cuts,
            period,
        }
    }

    /// The guards that the nodes which were taken out cost.
    pub fn saved(&self) -> usize {
        self.cuts.iter().map(|cut| cut.nodes.len() / self.period).sum()
    }

    /// Guards for the whole graph. In each removed stretch, a guard stands every 2k + 1 cells, in phase with
    /// the nearest kept guard.
    pub fn lift(&self, guards: &[usize]) -> Vec<usize> {
        let nearest = self.graph.nearest(guards);
        let mut lifted: Vec<usize> = guards.iter().map(|&guard| self.names[guard]).collect();
        for Cut { ends, nodes } in &self.cuts {
            let [before, after] = ends.map(|end| nearest[place(&self.names, end)].0 as usize);
            let first = if before <= after { self.period - 1 - before } else { after };
            lifted.extend(nodes.iter().skip(first).step_by(self.period));
        }
        lifted
    }
}

fn place(names: &[usize], name: usize) -> usize {
    names.partition_point(|&other| other < name)
}
