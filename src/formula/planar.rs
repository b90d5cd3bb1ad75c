//! Formulas whose incidence graph is planar.

use std::fmt::Write;

use super::planarity::{self, Embedding, Kuratowski};
use super::{Cnf, Literal, UsedVariables, Variable, normalised};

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
    used: UsedVariables,
    /// The edges of the graph, whose nodes are the clauses and then the used variables.
    occurrences: Vec<Occurrence>,
    embedding: Embedding,
    /// The formula that this one was planarized from.
    original: Option<Cnf>,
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

/// The edges of the incidence graph.
pub(super) fn occurrences(cnf: &Cnf) -> Vec<Occurrence> {
    let mut occurrences = Vec::new();
    for (clause, literals) in cnf.clauses().enumerate() {
        let literals = normalised(literals.to_vec()).into_iter().flatten();
        occurrences.extend(literals.map(|literal| Occurrence { clause, literal }));
    }
    occurrences
}

fn edges(occurrences: &[Occurrence], clauses: usize, used: &UsedVariables) -> Vec<[usize; 2]> {
    occurrences
        .iter()
        .map(|each| [each.clause, clauses + used.rank(each.literal.variable())])
        .collect()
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
    /// O(m log m) for a planar formula with m literals.
    pub fn new(cnf: Cnf) -> Result<Self, NotPlanar> {
        let cnf = match Self::embed(cnf) {
            Ok(planar) => return Ok(planar),
            Err(cnf) => cnf,
        };
        let clauses = cnf.clauses().len();
        let used = UsedVariables::of(&cnf);
        let (kind, subgraph) = planarity::obstruction(&edges(&occurrences(&cnf), clauses, &used));
        let ends = |end: usize| {
            let mut nodes: Vec<usize> = subgraph.iter().map(|edge| edge[end]).collect();
            nodes.sort_unstable();
            nodes.dedup();
            nodes
        };
        let variables = ends(1).iter().map(|node| used.as_slice()[node - clauses]).collect();
        Err(NotPlanar { kind, clauses: ends(0), variables })
    }

    /// Hands the formula back if it is not planar.
    pub(super) fn embed(cnf: Cnf) -> Result<Self, Cnf> {
        let occurrences = occurrences(&cnf);
        let clauses = cnf.clauses().len();
        let used = UsedVariables::of(&cnf);
        match Embedding::find(clauses + used.as_slice().len(), &edges(&occurrences, clauses, &used))
        {
            Some(embedding) => Ok(Self { cnf, used, occurrences, embedding, original: None }),
            None => Err(cnf),
        }
    }

    pub(super) fn standing_for(self, original: Cnf) -> Self {
        Self { original: Some(original), ..self }
    }

    /// The planar formula, with its clauses as they were given.
    pub fn cnf(&self) -> &Cnf {
        &self.cnf
    }

    /// The formula before it was [planarized](Self::planarized), and else [`Self::cnf`].
    pub fn original(&self) -> &Cnf {
        self.original.as_ref().unwrap_or(&self.cnf)
    }

    pub(super) fn used(&self) -> &UsedVariables {
        &self.used
    }

    pub(super) fn occurrences(&self) -> &[Occurrence] {
        &self.occurrences
    }

    /// The indices of a clause's occurrences, in their order around it.
    pub(super) fn around_clause(&self, clause: usize) -> impl Iterator<Item = usize> {
        self.embedding.around(clause).iter().map(|dart| dart.edge())
    }

    /// The indices of a used variable's occurrences, in their order around it.
    pub(super) fn around_variable(&self, variable: Variable) -> impl Iterator<Item = usize> {
        self.around_clause(self.cnf.clauses().len() + self.used.rank(variable))
    }
}
