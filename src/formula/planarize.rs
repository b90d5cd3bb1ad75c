//! Any formula made planar, by crossover clauses.
//!
//! A maximal planar part of the incidence graph is kept. Each other occurrence then takes a route
//! over the fewest edges of the current embedding. In the end each crossing becomes a crossover:
//! clauses that make two new variables copies of two old ones, on their opposite sides.
//!
//! # References
//! Lichtenstein: Planar Formulae and Their Uses (1982).

use std::collections::{BTreeMap, VecDeque};

use super::planar::{Occurrence, occurrences};
use super::{Cnf, Dart, Embedding, Literal, PlanarFormula, UsedVariables, Variable};

/// The work grows with the square of the size, so both are bounded.
const MAX_LITERALS: usize = 20_000;
const MAX_CROSSOVERS: usize = 20_000;

/// A formula is too far from planar.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error(
    "the formula is too large to planarize: the limits are {MAX_LITERALS} literals and {MAX_CROSSOVERS} crossovers"
)]
#[non_exhaustive]
pub struct TooTangled;

/// A drawing of the incidence graph. Its nodes are the clauses, the used variables and the crossings.
struct Drawing {
    clauses: usize,
    used: UsedVariables,
    first_crossing: usize,
    nodes: usize,
    routes: Vec<Route>,
}

/// The nodes that an occurrence passes, from its variable to its clause.
struct Route {
    occurrence: Occurrence,
    nodes: Vec<usize>,
}

/// An edge of the drawing: a route, and the place of its first node on that.
type Segment = (usize, usize);

impl PlanarFormula {
    /// The formula itself if it is planar, and else a planar one with more variables and clauses.
    /// The models of that are the models of `cnf`, each extended in one way. The old variables and
    /// clauses keep their indices.
    ///
    /// ```
    /// use guardlab::format::dimacs;
    /// use guardlab::formula::PlanarFormula;
    ///
    /// let k33 = dimacs::parse("1 2 3 0  -1 -2 3 0  1 -2 -3 0")?.cnf;
    /// assert_eq!(PlanarFormula::planarized(k33)?.cnf().variable_count(), 3 + 6);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If it has more than 20,000 literals, or needs more than 20,000 crossovers.
    pub fn planarized(cnf: Cnf) -> Result<Self, TooTangled> {
        let cnf = match Self::embed(cnf) {
            Ok(planar) => return Ok(planar),
            Err(cnf) => cnf,
        };
        let mut left_out = occurrences(&cnf);
        if left_out.len() > MAX_LITERALS {
            return Err(TooTangled);
        }
        let clauses = cnf.clauses().len();
        let used = UsedVariables::of(&cnf);
        let nodes = clauses + used.as_slice().len();
        let mut drawing =
            Drawing { clauses, used, first_crossing: nodes, nodes, routes: Vec::new() };
        left_out.retain(|&occurrence| {
            drawing.add(occurrence, &[]);
            drawing.embed().is_none() && drawing.routes.pop().is_some()
        });
        left_out
            .into_iter()
            .try_for_each(|occurrence| drawing.route(occurrence))
            .ok_or(TooTangled)?;
        let planar = drawing.formula(&cnf).and_then(|planar| Self::embed(planar).ok());
        Ok(planar.ok_or(TooTangled)?.standing_for(cnf))
    }
}

impl Drawing {
    fn ends(&self, occurrence: Occurrence) -> [usize; 2] {
        [self.clauses + self.used.rank(occurrence.literal.variable()), occurrence.clause]
    }

    fn add(&mut self, occurrence: Occurrence, crossings: &[usize]) {
        let [variable, clause] = self.ends(occurrence);
        self.routes.push(Route { occurrence, nodes: [&[variable], crossings, &[clause]].concat() });
    }

    /// The embedding, and the segment of each of its edges. A segment is two edges, since two
    /// segments may join the same nodes.
    fn embed(&self) -> Option<(Embedding, Vec<Segment>)> {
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

    fn route(&mut self, occurrence: Occurrence) -> Option<()> {
        let ((embedding, segments), [from, to]) = (self.embed()?, self.ends(occurrence));
        let crossed = crossings(&embedding, from, to)?.into_iter().map(|edge| segments[edge]);
        let mut crossed: Vec<(Segment, usize)> = crossed.zip(self.nodes..).collect();
        self.add(occurrence, &crossed.iter().map(|(_, node)| *node).collect::<Vec<_>>());
        self.nodes += crossed.len();
        crossed.sort_unstable();
        for ((route, place), node) in crossed.into_iter().rev() {
            self.routes[route].nodes.insert(place + 1, node);
        }
        (self.nodes - self.first_crossing <= MAX_CROSSOVERS).then_some(())
    }

    fn formula(&self, cnf: &Cnf) -> Option<Cnf> {
        let (embedding, segments) = self.embed()?;
        // In a later embedding, two routes may only touch where they once crossed.
        let crosses = |node: &&usize| matches!(embedding.around(**node), [a, _, b, _] if segments[a.edge()].0 == segments[b.edge()].0);
        let mut fresh =
            (cnf.variable_count()..).map(|index| Variable::from_index(index).literal(true));
        let (mut clauses, mut copies) =
            (vec![Vec::new(); self.clauses], BTreeMap::<usize, Vec<[Literal; 2]>>::new());
        for Route { occurrence, nodes } in &self.routes {
            let mut literal = occurrence.literal;
            for (&node, copy) in nodes[1..nodes.len() - 1].iter().filter(crosses).zip(&mut fresh) {
                copies.entry(node).or_default().push([std::mem::replace(&mut literal, copy), copy]);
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
        let (case, left, right) = (cases[at], ring[at], ring[next]);
        [
            vec![!left, !right, case],
            vec![left, !case],
            vec![right, !case],
            vec![!case, !cases[next]],
        ]
    });
    sides.chain([cases.to_vec()])
}

/// The fewest edges that a curve between two nodes crosses, in order.
fn crossings(embedding: &Embedding, from: usize, to: usize) -> Option<Vec<usize>> {
    let faces = embedding.faces();
    let face_of = faces.face_of_each_dart();
    let faces_at = |node| embedding.around(node).iter().map(|dart| face_of[dart.index()]);
    // For each face that is reached from `to`: how far it is, and the dart by which it was entered.
    let mut reached = vec![None; faces.len()];
    let mut queue: VecDeque<_> = faces_at(to).map(|face| (face, 0, None::<Dart>)).collect();
    while let Some((face, distance, entry)) = queue.pop_front() {
        if reached[face].is_none() {
            reached[face] = Some((distance, entry));
            queue.extend(
                faces[face]
                    .iter()
                    .map(|&dart| (face_of[dart.twin().index()], distance + 1, Some(dart))),
            );
        }
    }
    let (_, first) =
        faces_at(from).filter_map(|face| reached[face]).min_by_key(|(distance, _)| *distance)?;
    Some(
        std::iter::successors(first, |dart| reached[face_of[dart.index()]]?.1)
            .map(Dart::edge)
            .collect(),
    )
}
