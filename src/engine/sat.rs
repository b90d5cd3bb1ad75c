//! The SAT solver: batsat, with a deadline.

use batsat::{Callbacks, Lit, Solver, SolverInterface, SolverOpts, lbool};

use crate::deadline::{Deadline, OutOfTime};
use crate::formula::{Assignment, Cnf};

struct Watch {
    deadline: Deadline,
}

impl Callbacks for Watch {
    fn stop(&self) -> bool {
        self.deadline.check().is_err()
    }
}

/// A satisfying assignment, or `None` if it is proved that there is none.
pub(crate) fn satisfy(cnf: &Cnf, deadline: Deadline) -> Result<Option<Assignment>, OutOfTime> {
    let mut solver = Solver::new(SolverOpts::default(), Watch { deadline });
    let variables: Vec<_> = (0..cnf.variable_count()).map(|_| solver.new_var_default()).collect();
    let mut buffer = Vec::new();
    for clause in cnf.clauses() {
        buffer.clear();
        buffer.extend(
            clause.iter().map(|l| Lit::new(variables[l.variable().index()], l.is_positive())),
        );
        solver.add_clause_reuse(&mut buffer);
    }
    let outcome = solver.solve_limited(&[]);
    if outcome == lbool::TRUE {
        Ok(Some(
            variables.iter().map(|&variable| solver.value_var(variable) == lbool::TRUE).collect(),
        ))
    } else if outcome == lbool::FALSE {
        Ok(None)
    } else {
        Err(OutOfTime)
    }
}
