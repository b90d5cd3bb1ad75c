//! Variables, literals, clauses and assignments.

use std::fmt::{self, Write};
use std::ops::Not;

use crate::lists::Lists;

/// A Boolean variable. Its index counts from 0; it is written `x1`, `x2`, … as DIMACS counts.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Variable(usize);

/// A variable or its negation. It is written as in DIMACS: `3` or `-3`.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Literal {
    variable: Variable,
    is_positive: bool,
}

/// A conjunction of clauses, exactly as given: nothing is simplified.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Cnf {
    variables: usize,
    clauses: Lists<Literal>,
}

/// A truth value for each variable. Variables beyond those given are false.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Assignment {
    variables: usize,
    /// A bit for each variable, from the lowest of the first byte.
    bits: Vec<u8>,
}

impl Variable {
    /// The variable with this index.
    pub fn from_index(index: usize) -> Self {
        Self(index)
    }

    /// Its index, from 0.
    pub fn index(self) -> usize {
        self.0
    }

    /// The variable itself, or its negation.
    pub fn literal(self, is_positive: bool) -> Literal {
        Literal { variable: self, is_positive }
    }
}

impl Literal {
    /// The literal that DIMACS writes as `number`. Zero is none.
    pub fn from_dimacs(number: isize) -> Option<Self> {
        Some(Variable(number.unsigned_abs().checked_sub(1)?).literal(number > 0))
    }

    /// The number that DIMACS writes for it.
    pub fn to_dimacs(self) -> isize {
        let number = isize::try_from(self.variable.0).unwrap_or(isize::MAX).saturating_add(1);
        if self.is_positive { number } else { -number }
    }

    /// Its variable.
    pub fn variable(self) -> Variable {
        self.variable
    }

    /// Itself if `is_kept`, and else its negation.
    pub(crate) fn signed(self, is_kept: bool) -> Self {
        if is_kept { self } else { !self }
    }

    /// Whether it is not negated.
    pub fn is_positive(self) -> bool {
        self.is_positive
    }
}

impl Not for Literal {
    type Output = Self;

    fn not(self) -> Self {
        self.variable.literal(!self.is_positive)
    }
}

impl Cnf {
    /// A formula without clauses over at least this many variables.
    pub fn new(variables: usize) -> Self {
        Self { variables, clauses: Lists::new() }
    }

    /// Adds a clause, and the variables that it needs.
    pub fn push(&mut self, clause: impl IntoIterator<Item = Literal>) {
        let variables = &mut self.variables;
        self.clauses
            .push(clause.into_iter().inspect(|l| *variables = (l.variable.0 + 1).max(*variables)));
    }

    /// Raises the number of variables to at least this.
    pub(crate) fn declare(&mut self, variables: usize) {
        self.variables = self.variables.max(variables);
    }

    /// The number of variables, used or not.
    pub fn variable_count(&self) -> usize {
        self.variables
    }

    /// The literals of all clauses together.
    pub(crate) fn literal_count(&self) -> usize {
        self.clauses.entries()
    }

    /// The clauses, in order.
    pub fn clauses(&self) -> impl ExactSizeIterator<Item = &[Literal]> + Clone {
        self.clauses.iter()
    }

    /// Whether every clause has a true literal.
    pub fn is_satisfied_by(&self, assignment: &Assignment) -> bool {
        self.clauses().all(|clause| clause.iter().any(|&literal| assignment.satisfies(literal)))
    }
}

impl<C: IntoIterator<Item = Literal>> FromIterator<C> for Cnf {
    fn from_iter<I: IntoIterator<Item = C>>(clauses: I) -> Self {
        let mut cnf = Self::new(0);
        clauses.into_iter().for_each(|clause| cnf.push(clause));
        cnf
    }
}

impl Cnf {
    /// The header and the clauses.
    pub(crate) fn to_dimacs(&self) -> String {
        let mut text = self.clause_lines();
        text.insert_str(0, &format!("p cnf {} {}\n", self.variable_count(), self.clauses().len()));
        text
    }

    /// The clauses alone, as a DRAT proof has them.
    pub(crate) fn clause_lines(&self) -> String {
        let mut text = String::new();
        for clause in self.clauses() {
            for literal in clause {
                let _ = write!(text, "{literal} ");
            }
            text.push_str("0\n");
        }
        text
    }
}

impl Assignment {
    pub(crate) fn all_false(variables: usize) -> Self {
        Self { variables, bits: vec![0; variables.div_ceil(8)] }
    }

    /// Whether `literal` is true.
    pub fn satisfies(&self, literal: Literal) -> bool {
        self.value(literal.variable.0) == literal.is_positive
    }

    /// The values, in the order of the variables.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = bool> {
        (0..self.variables).map(|index| self.value(index))
    }

    fn value(&self, index: usize) -> bool {
        self.bits.get(index / 8).is_some_and(|byte| byte >> (index % 8) & 1 == 1)
    }

    pub(crate) fn set(&mut self, Variable(index): Variable, value: bool) {
        self.variables = self.variables.max(index + 1);
        self.bits.resize(self.variables.div_ceil(8), 0);
        let byte = &mut self.bits[index / 8];
        *byte = (*byte & !(1 << (index % 8))) | (u8::from(value) << (index % 8));
    }
}

impl FromIterator<bool> for Assignment {
    fn from_iter<I: IntoIterator<Item = bool>>(values: I) -> Self {
        let mut assignment = Self::default();
        values.into_iter().enumerate().for_each(|(at, value)| assignment.set(Variable(at), value));
        assignment
    }
}

impl fmt::Display for Variable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "x{}", self.0 + 1)
    }
}

impl fmt::Display for Literal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", if self.is_positive { "" } else { "-" }, self.variable.0 + 1)
    }
}

/// The clause sorted and without repeats, unless it is a tautology.
pub(crate) fn normalised(mut clause: Vec<Literal>) -> Option<Vec<Literal>> {
    clause.sort_unstable();
    clause.dedup();
    (!clause.windows(2).any(|pair| pair[0] == !pair[1])).then_some(clause)
}
