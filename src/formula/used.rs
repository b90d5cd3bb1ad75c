//! The variables that occur in a formula. Tables are indexed by their ranks, so that a variable which
//! is only declared costs nothing.

use super::{Assignment, Cnf, Literal, Variable};

/// The variables that occur in some clause, ascending.
#[derive(Debug, Clone)]
pub(crate) struct UsedVariables(Vec<Variable>);

impl UsedVariables {
    pub fn of(cnf: &Cnf) -> Self {
        let mut variables: Vec<Variable> =
            cnf.clauses().flatten().map(|literal| literal.variable()).collect();
        variables.sort_unstable();
        variables.dedup();
        variables.shrink_to_fit();
        Self(variables)
    }

    pub fn as_slice(&self) -> &[Variable] {
        &self.0
    }

    /// The place of a used variable among all of them.
    pub fn rank(&self, variable: Variable) -> usize {
        // Most formulas use all their variables, and need no search.
        if self.0.get(variable.index()) == Some(&variable) {
            return variable.index();
        }
        self.0.partition_point(|&other| other < variable)
    }
}

impl Cnf {
    /// The model that `solve` finds, which is never given more variables than literals. Variables
    /// that are kept from it are false.
    pub(crate) fn solve_densely<E>(
        &self,
        solve: impl FnOnce(&Self) -> Result<Option<Assignment>, E>,
    ) -> Result<Option<Assignment>, E> {
        if self.variable_count() <= self.literal_count() {
            return solve(self);
        }
        let used = UsedVariables::of(self);
        let renamed = |literal: &Literal| {
            Variable::from_index(used.rank(literal.variable())).literal(literal.is_positive())
        };
        let dense: Self = self.clauses().map(|clause| clause.iter().map(renamed)).collect();
        Ok(solve(&dense)?.map(|values| {
            let mut model = Assignment::all_false(self.variable_count());
            for (&variable, value) in used.as_slice().iter().zip(values.iter()) {
                model.set(variable, value);
            }
            model
        }))
    }
}
