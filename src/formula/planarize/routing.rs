//! Drawing the incidence graph by the planarization method: keep a maximal planar part, and route the rest
//! over the fewest edges, by breadth-first search in the dual of the current embedding.
//!
//! The compact variant treats the routes of a variable as a Steiner tree, which a new route may leave
//! anywhere. It puts each clause into the face that is nearest to the trees of its variables.
//!
//! # Runtime
//! One embedding for each occurrence, so quadratic.
//!
//! # References
//! Gutwenger, Mutzel: An Experimental Study of Crossing Minimization Heuristics (2003).

use std::collections::VecDeque;

use super::drawing::{Drawing, Segment, Way};
use crate::formula::planar::Occurrence;
use crate::formula::{Dart, Embedding};
use crate::lists::Lists;
use crate::partition::Partition;

/// The next clause is the cheapest of so many.
const CANDIDATES: usize = 24;

/// The shortest ways from the best face to up to so many trees cross no edge twice, and so not each other.
const WAYS_AT_ONCE: usize = 3;

/// An embedding of a drawing, with its faces.
struct Dual {
    embedding: Embedding,
    /// The segment of each edge.
    segments: Vec<Segment>,
    faces: Lists<Dart>,
    face_of: Vec<usize>,
}

/// How a search has reached a face.
#[derive(Clone, Copy)]
struct Reached {
    crossings: usize,
    /// A dart of the face before it, or else the dart of this face at which the search began.
    dart: Dart,
}

impl Dual {
    fn of(drawing: &Drawing) -> Option<Self> {
        let (embedding, segments) = drawing.embed()?;
        let faces = embedding.faces();
        Some(Self { face_of: faces.face_of_each_dart(), embedding, segments, faces })
    }

    fn face(&self, dart: Dart) -> usize {
        self.face_of[dart.index()]
    }

    /// Breadth first from the faces of some darts.
    fn search(&self, starts: impl Iterator<Item = Dart>) -> Vec<Option<Reached>> {
        let mut reached = vec![None; self.faces.len()];
        let mut queue: VecDeque<_> =
            starts.map(|dart| (self.face(dart), Reached { crossings: 0, dart })).collect();
        while let Some((face, how)) = queue.pop_front() {
            if reached[face].is_none() {
                reached[face] = Some(how);
                let crossings = how.crossings + 1;
                let beyond = |&dart: &Dart| (self.face(dart.twin()), Reached { crossings, dart });
                queue.extend(self.faces[face].iter().map(beyond));
            }
        }
        reached
    }

    /// The segments on the way back from a face, and the dart at which the search began.
    fn trace(&self, reached: &[Option<Reached>], face: usize) -> Option<(Vec<Segment>, Dart)> {
        let mut crossed = Vec::new();
        let mut step = reached[face]?;
        while step.crossings > 0 {
            crossed.push(self.segments[step.dart.edge()]);
            step = reached[self.face(step.dart)]?;
        }
        Some((crossed, step.dart))
    }

    /// A search from the tree of an occurrence's variable.
    fn search_from_tree(&self, drawing: &Drawing, occurrence: Occurrence) -> Vec<Option<Reached>> {
        let variable_of =
            |edge: usize| drawing.routes[self.segments[edge].0].occurrence.literal.variable();
        let edges = (0..self.segments.len())
            .filter(|&edge| variable_of(edge) == occurrence.literal.variable());
        let beside_routes = edges.flat_map(|edge| [0, 1].map(|end| Dart::new(edge, end)));
        let at_variable = self.embedding.around(drawing.ends(occurrence)[0]);
        self.search(at_variable.iter().copied().chain(beside_routes))
    }

    /// The ways for some occurrences of one clause, to the best face in which that clause can lie.
    fn ways_from_trees(&self, drawing: &Drawing, occurrences: &[Occurrence]) -> Option<Vec<Way>> {
        let searches: Vec<_> =
            occurrences.iter().map(|&it| self.search_from_tree(drawing, it)).collect();
        let crossings = |face: usize| -> Option<usize> {
            searches.iter().map(|reached| Some(reached[face]?.crossings)).sum()
        };
        let faces: Vec<usize> = match self.embedding.around(occurrences.first()?.clause) {
            [] => (0..self.faces.len()).collect(),
            darts => darts.iter().map(|&dart| self.face(dart)).collect(),
        };
        let (_, face) =
            faces.into_iter().filter_map(|face| Some((crossings(face)?, face))).min()?;
        let way = |(&occurrence, reached): (&Occurrence, &Vec<Option<Reached>>)| {
            let (mut crossed, start) = self.trace(reached, face)?;
            crossed.reverse();
            let is_at_variable =
                self.embedding.around(drawing.ends(occurrence)[0]).contains(&start);
            let junction = (!is_at_variable).then(|| self.segments[start.edge()]);
            Some(Way { occurrence, junction, crossed })
        };
        occurrences.iter().zip(&searches).map(way).collect()
    }
}

impl Drawing {
    /// Routes each occurrence from its variable to its clause.
    pub(super) fn add_occurrences(&mut self, mut occurrences: Vec<Occurrence>) -> Option<()> {
        occurrences.retain(|&occurrence| !self.add_directly(&[occurrence]));
        for occurrence in occurrences {
            let dual = Dual::of(self)?;
            let [at_variable, at_clause] =
                self.ends(occurrence).map(|node| dual.embedding.around(node));
            let reached = dual.search(at_clause.iter().copied());
            let faces = at_variable.iter().map(|&dart| dual.face(dart));
            let face =
                faces.min_by_key(|&face| reached[face].map_or(usize::MAX, |it| it.crossings))?;
            let (crossed, _) = dual.trace(&reached, face)?;
            self.add_ways(vec![Way { occurrence, junction: None, crossed }])?;
        }
        Some(())
    }

    /// The compact variant.
    #[expect(clippy::needless_pass_by_value, reason = "both variants have one type")]
    pub(super) fn add_clauses(&mut self, occurrences: Vec<Occurrence>) -> Option<()> {
        let mut clauses: Vec<Vec<Occurrence>> =
            occurrences.chunk_by(|a, b| a.clause == b.clause).map(<[Occurrence]>::to_vec).collect();
        clauses.retain(|clause| !self.add_directly(clause));

        // A way cannot lead from one component to another, but an edge between two crosses nothing.
        let mut components = Partition::new(self.nodes);
        for route in &self.routes {
            let [variable, clause] = self.ends(route.occurrence);
            components.merge(variable, clause);
        }
        for clause in &mut clauses {
            let ends: Vec<[usize; 2]> = clause.iter().map(|&it| self.ends(it)).collect();
            if ends.iter().any(|end| components.find(end[0]) != components.find(ends[0][0])) {
                clause.retain(|&occurrence| {
                    let [variable, clause] = self.ends(occurrence);
                    !(components.merge(variable, clause) && self.add_directly(&[occurrence]))
                });
            }
        }
        clauses.retain(|clause| !clause.is_empty());

        while !clauses.is_empty() {
            let dual = Dual::of(self)?;
            let ways_of = |(index, clause): (usize, &Vec<Occurrence>)| {
                let is_free = dual.embedding.around(clause[0].clause).is_empty();
                let count = if is_free { clause.len().min(WAYS_AT_ONCE) } else { 1 };
                Some((index, dual.ways_from_trees(self, &clause[..count])?))
            };
            let candidates = clauses.iter().enumerate().take(CANDIDATES).filter_map(ways_of);
            let (index, ways) = candidates
                .min_by_key(|(_, ways)| ways.iter().map(|way| way.crossed.len()).sum::<usize>())?;
            clauses[index].drain(..ways.len());
            clauses.retain(|clause| !clause.is_empty());
            self.add_ways(ways)?;
        }
        Some(())
    }
}
