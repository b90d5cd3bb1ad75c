//! Formulas whose incidence graph is planar.

use std::fmt::Write;

use super::planarity::{self, Embedding, Kuratowski};
use super::{Cnf, Literal, Variable};

/// A formula with a planar embedding of its incidence graph, which joins each clause to its
/// variables. Tautologies are left out of the graph, and a repeated literal counts once.
///
/// ```
/// use guardlab::format::dimacs;
/// use guardlab::formula::PlanarFormula;
///
/// let k33 = dimacs::parse("1 2 3 0  -1 -2 3 0  1 -2 -3 0")?.cnf;
/// assert_eq!(PlanarFormula::new(k33).unwrap_err().clauses, [0, 1, 2]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone)]
pub struct PlanarFormula {
    cnf: Cnf,
    /// The edges of the graph, whose nodes are the clauses and then the variables.
    occurrences: Vec<Occurrence>,
    embedding: Embedding,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Occurrence {
    pub clause: usize,
    pub literal: Literal,
}

/// A formula is not planar, because its incidence graph holds this subgraph.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error(
    "the formula is not planar: clauses {} with variables {} form a subdivision of {kind}",
    listed(clauses.iter().map(|clause| clause + 1)),
    listed(variables.iter())
)]
#[non_exhaustive]
pub struct NotPlanar {
    /// The graph that is subdivided.
    pub kind: Kuratowski,
    /// The indices of its clauses. The message counts them from 1.
    pub clauses: Vec<usize>,
    /// Its variables.
    pub variables: Vec<Variable>,
}

fn listed(items: impl Iterator<Item = impl std::fmt::Display>) -> String {
    items.fold(String::new(), |mut list, item| {
        let _ = write!(list, "{}{item}", if list.is_empty() { "" } else { ", " });
        list
    })
}

impl PlanarFormula {
    /// Embeds the incidence graph.
    ///
    /// # Errors
    /// Names a Kuratowski subgraph if there is no embedding.
    ///
    /// # Runtime
    /// Linear for a planar formula.
    pub fn new(cnf: Cnf) -> Result<Self, NotPlanar> {
        let mut occurrences = Vec::new();
        for (clause, literals) in cnf.clauses().enumerate() {
            let mut literals = literals.to_vec();
            literals.sort_unstable();
            literals.dedup();
            if !literals.windows(2).any(|pair| pair[0] == !pair[1]) {
                occurrences
                    .extend(literals.into_iter().map(|literal| Occurrence { clause, literal }));
            }
        }
        let clauses = cnf.clauses().len();
        let edge = |o: &Occurrence| [o.clause, clauses + o.literal.variable().index()];
        let edges: Vec<_> = occurrences.iter().map(edge).collect();
        if let Some(embedding) = Embedding::find(clauses + cnf.variable_count(), &edges) {
            return Ok(Self { cnf, occurrences, embedding });
        }
        let (kind, subgraph) = planarity::obstruction(&edges);
        let ends = |end: usize| {
            let mut nodes: Vec<usize> = subgraph.iter().map(|edge| edge[end]).collect();
            nodes.sort_unstable();
            nodes.dedup();
            nodes
        };
        let variables = ends(1).iter().map(|node| Variable::from_index(node - clauses)).collect();
        Err(NotPlanar { kind, clauses: ends(0), variables })
    }

    /// The formula as it was given.
    pub fn cnf(&self) -> &Cnf {
        &self.cnf
    }

    pub(super) fn occurrences(&self) -> &[Occurrence] {
        &self.occurrences
    }

    /// The indices of a clause's occurrences, in their order around it.
    pub(super) fn around_clause(&self, clause: usize) -> impl Iterator<Item = usize> {
        self.embedding.around(clause).iter().map(|dart| dart.edge())
    }

    /// The indices of a variable's occurrences, in their order around it.
    pub(super) fn around_variable(&self, variable: Variable) -> impl Iterator<Item = usize> {
        self.around_clause(self.cnf.clauses().len() + variable.index())
    }
}
