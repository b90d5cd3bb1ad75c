//! Any formula made planar, by crossover clauses.
//!
//! A maximal planar part of the incidence graph is kept. Each other occurrence then takes a route
//! through the fewest edges of the current embedding, and each crossing becomes a crossover: clauses
//! that make two new variables copies of two old ones, on their opposite sides.
//!
//! # References
//! Lichtenstein: Planar Formulae and Their Uses (1982).

use std::collections::VecDeque;

use super::{Cnf, Dart, Embedding, Literal, PlanarFormula, Variable};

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

struct Untangler {
    clauses: Vec<Vec<Literal>>,
    variables: usize,
    crossovers: usize,
}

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
        let mut left_out = super::planar::occurrences(&cnf);
        if left_out.len() > MAX_LITERALS {
            return Err(TooTangled);
        }
        let mut untangler = Untangler {
            clauses: vec![Vec::new(); cnf.clauses().len()],
            variables: cnf.variable_count(),
            crossovers: 0,
        };

        left_out.retain(|occurrence| {
            untangler.clauses[occurrence.clause].push(occurrence.literal);
            untangler.embed().is_none() && untangler.clauses[occurrence.clause].pop().is_some()
        });
        for occurrence in left_out {
            untangler.route(occurrence.literal, occurrence.clause).ok_or(TooTangled)?;
        }
        // Only tautologies and empty clauses have no occurrences, and they stay as they were.
        for (kept, given) in
            untangler.clauses.iter_mut().zip(cnf.clauses()).filter(|(kept, _)| kept.is_empty())
        {
            kept.extend(given);
        }
        let mut planar: Cnf = untangler.clauses.into_iter().collect();
        planar.declare(untangler.variables);
        Ok(Self::embed(planar).map_err(|_| TooTangled)?.standing_for(cnf))
    }
}

impl Untangler {
    /// The edges, each from a clause to a variable, and their embedding.
    fn embed(&self) -> Option<(Vec<[usize; 2]>, Embedding)> {
        let ends = |(at, clause): (usize, &Vec<Literal>)| {
            clause.iter().map(|&literal| [at, self.node(literal)]).collect::<Vec<_>>()
        };
        let edges: Vec<_> = self.clauses.iter().enumerate().flat_map(ends).collect();
        Embedding::find(self.clauses.len() + self.variables, &edges)
            .map(|embedding| (edges, embedding))
    }

    fn node(&self, literal: Literal) -> usize {
        self.clauses.len() + literal.variable().index()
    }

    /// Gives a clause a copy of a literal, carried over the edges that are in the way.
    fn route(&mut self, mut literal: Literal, clause: usize) -> Option<()> {
        let (edges, embedding) = self.embed()?;
        let first_variable = self.clauses.len();
        for [other, node] in
            crossings(&embedding, self.node(literal), clause)?.into_iter().map(|edge| edges[edge])
        {
            let place = self.clauses[other]
                .iter()
                .position(|crossed| crossed.variable().index() == node - first_variable)?;
            [self.clauses[other][place], literal] =
                self.crossover([self.clauses[other][place], literal]);
        }
        self.clauses[clause].push(literal);
        (self.crossovers <= MAX_CROSSOVERS).then_some(())
    }

    /// Copies of two literals. The four lie around a ring, each copy opposite its literal. Between
    /// each two is a variable for one of the four cases, of which exactly one holds.
    fn crossover(&mut self, [a, b]: [Literal; 2]) -> [Literal; 2] {
        let [c, d, cases @ ..] = [0, 1, 2, 3, 4, 5]
            .map(|offset| Variable::from_index(self.variables + offset).literal(true));
        (self.variables, self.crossovers) = (self.variables + 6, self.crossovers + 1);
        let ring = [!a, !b, c, d];
        for (at, next) in [(0, 1), (1, 2), (2, 3), (3, 0)] {
            let (case, left, right) = (cases[at], ring[at], ring[next]);
            self.clauses.extend([
                vec![!left, !right, case],
                vec![left, !case],
                vec![right, !case],
                vec![!case, !cases[next]],
            ]);
        }
        self.clauses.push(cases.to_vec());
        [c, d]
    }
}

/// The fewest edges that a curve between two nodes crosses, in order.
fn crossings(embedding: &Embedding, from: usize, to: usize) -> Option<Vec<usize>> {
    let faces = embedding.faces();
    let mut face_of = vec![0; faces.iter().map(<[Dart]>::len).sum()];
    for (face, darts) in faces.iter().enumerate() {
        darts.iter().for_each(|dart| face_of[dart.index()] = face);
    }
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
