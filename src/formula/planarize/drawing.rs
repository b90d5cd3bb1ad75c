//! A drawing of the incidence graph with crossings, and the planar formula that it stands for.

use std::collections::BTreeMap;

use crate::formula::planar::Occurrence;
use crate::formula::{Cnf, Embedding, Literal, UsedVariables, Variable};

/// A drawing is given up beyond so many.
pub(super) const MAX_CROSSOVERS: usize = 20_000;

/// Its nodes are the clauses, the used variables, and then the crossings and the *junctions*, at which a
/// route branches off another of the same variable.
pub(super) struct Drawing {
    clauses: usize,
    used: UsedVariables,
    crossings: usize,
    pub nodes: usize,
    pub routes: Vec<Route>,
}

/// The nodes that an occurrence passes, from its variable or a junction to its clause.
pub(super) struct Route {
    pub occurrence: Occurrence,
    nodes: Vec<usize>,
}

/// An edge of the drawing: a route, and the place of its first node on that.
pub(super) type Segment = (usize, usize);

/// The way that an occurrence is to take.
pub(super) struct Way {
    pub occurrence: Occurrence,
    /// Where it branches off, unless it starts at its variable.
    pub junction: Option<Segment>,
    pub crossed: Vec<Segment>,
}

impl Drawing {
    /// The clauses and the variables, without any route.
    pub fn new(cnf: &Cnf) -> Self {
        let clauses = cnf.clauses().len();
        let used = UsedVariables::of(cnf);
        let nodes = clauses + used.as_slice().len();
        Self { clauses, used, crossings: 0, nodes, routes: Vec::new() }
    }

    /// The nodes of its variable and of its clause.
    pub fn ends(&self, occurrence: Occurrence) -> [usize; 2] {
        [self.clauses + self.used.rank(occurrence.literal.variable()), occurrence.clause]
    }

    /// Adds these occurrences without crossings, if the drawing then stays planar.
    pub fn add_directly(&mut self, occurrences: &[Occurrence]) -> bool {
        let before = self.routes.len();
        for &occurrence in occurrences {
            self.routes.push(Route { occurrence, nodes: self.ends(occurrence).into() });
        }
        let is_planar = self.embed().is_some();
        if !is_planar {
            self.routes.truncate(before);
        }
        is_planar
    }

    /// Adds routes along ways through one embedding. `None` if there are then too many crossings.
    pub fn add_ways(&mut self, ways: Vec<Way>) -> Option<()> {
        // Each new node splits a segment.
        let mut splits: Vec<(Segment, usize)> = Vec::new();
        for Way { occurrence, junction, crossed } in ways {
            let [variable, clause] = self.ends(occurrence);
            let first_new = self.nodes + splits.len();
            self.crossings += crossed.len();
            splits.extend(junction.into_iter().chain(crossed).zip(first_new..));
            let start = junction.is_none().then_some(variable);
            let nodes =
                start.into_iter().chain(first_new..self.nodes + splits.len()).chain([clause]);
            self.routes.push(Route { occurrence, nodes: nodes.collect() });
        }
        self.nodes += splits.len();
        splits.sort_unstable();
        for ((route, place), node) in splits.into_iter().rev() {
            self.routes[route].nodes.insert(place + 1, node);
        }
        (self.crossings <= MAX_CROSSOVERS).then_some(())
    }

    /// The embedding, and the segment of each of its edges. A segment is two edges, since two
    /// segments may join the same nodes.
    pub fn embed(&self) -> Option<(Embedding, Vec<Segment>)> {
        let (mut edges, mut segments) = (Vec::new(), Vec::new());
        for (index, route) in self.routes.iter().enumerate() {
            for (place, ends) in route.nodes.windows(2).enumerate() {
                let middle = self.nodes + edges.len() / 2;
                edges.extend([[ends[0], middle], [middle, ends[1]]]);
                segments.extend([(index, place); 2]);
            }
        }
        Some((Embedding::find(self.nodes + edges.len() / 2, &edges)?, segments))
    }

    pub fn formula(&self, cnf: &Cnf) -> Option<Cnf> {
        let (embedding, segments) = self.embed()?;
        // In a later embedding, two routes may only touch where they once crossed.
        let is_crossing = |node: usize| match embedding.around(node) {
            [a, _, b, _] => segments[a.edge()].0 == segments[b.edge()].0,
            _ => false,
        };
        let mut fresh =
            (cnf.variable_count()..).map(|index| Variable::from_index(index).literal(true));
        let mut clauses = vec![Vec::new(); self.clauses];
        let mut copies = BTreeMap::<usize, Vec<[Literal; 2]>>::new();
        // For each node inside a route, a literal there that is true exactly if the route's variable is.
        let mut carried = BTreeMap::<usize, Literal>::new();
        for Route { occurrence, nodes } in &self.routes {
            let signed = |literal: Literal| {
                if occurrence.literal.is_positive() { literal } else { !literal }
            };
            let mut literal = carried.get(&nodes[0]).copied().map_or(occurrence.literal, signed);
            for &node in &nodes[1..nodes.len() - 1] {
                carried.insert(node, signed(literal));
                if is_crossing(node) {
                    let copy = fresh.next()?;
                    copies.entry(node).or_default().push([literal, copy]);
                    literal = copy;
                }
            }
            clauses[occurrence.clause].push(literal);
        }
        // Only tautologies and empty clauses have no occurrences, and they stay as they were.
        for (kept, given) in
            clauses.iter_mut().zip(cnf.clauses()).filter(|(kept, _)| kept.is_empty())
        {
            kept.extend(given);
        }
        for pairs in copies.into_values() {
            clauses.extend(crossover(
                pairs.try_into().ok()?,
                &fresh.by_ref().take(4).collect::<Vec<_>>(),
            ));
        }
        let mut planar: Cnf = clauses.into_iter().collect();
        planar.declare(cnf.variable_count());
        Some(planar)
    }
}

/// Clauses that make two literals equal to their copies. The four lie around a ring, each copy
/// opposite its literal. Between each two is a variable for one of four cases, and one case holds.
fn crossover(
    [[a, c], [b, d]]: [[Literal; 2]; 2],
    cases: &[Literal],
) -> impl Iterator<Item = Vec<Literal>> {
    let ring = [!a, !b, c, d];
    let sides = [(0, 1), (1, 2), (2, 3), (3, 0)].into_iter().flat_map(move |(at, next)| {
        let case = cases[at];
        let left = ring[at];
        let right = ring[next];
        [
            vec![!left, !right, case],
            vec![left, !case],
            vec![right, !case],
            vec![!case, !cases[next]],
        ]
    });
    sides.chain([cases.to_vec()])
}
