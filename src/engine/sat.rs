//! The SAT solver: batsat, with a deadline.

use batsat::{Callbacks, ClauseKind, Lit, Solver, SolverInterface, SolverOpts, lbool};

use crate::deadline::{Deadline, OutOfTime};
use crate::formula::{Assignment, Cnf, Variable};

struct Watch {
    deadline: Deadline,
    /// The learnt clauses so far, if they are wanted.
    lemmas: Option<Cnf>,
}

impl Callbacks for Watch {
    fn stop(&self) -> bool {
        self.deadline.check().is_err()
    }

    fn on_new_clause(&mut self, clause: &[Lit], kind: ClauseKind) {
        if let (Some(lemmas), ClauseKind::Learnt) = (&mut self.lemmas, kind) {
            lemmas.push(
                clause
                    .iter()
                    .map(|lit| Variable::from_index(lit.var().idx() as usize).literal(lit.sign())),
            );
        }
    }
}

/// A satisfying assignment, or `None` if it is proved that there is none.
pub(crate) fn satisfy(cnf: &Cnf, deadline: Deadline) -> Result<Option<Assignment>, OutOfTime> {
    solve(&mut Solver::new(SolverOpts::default(), Watch { deadline, lemmas: None }), cnf)
}

/// A DRAT proof, unless the formula is satisfiable: clauses that each follow by unit propagation,
/// the last of them empty.
pub(crate) fn refute(cnf: &Cnf, deadline: Deadline) -> Result<Option<Cnf>, OutOfTime> {
    let mut solver =
        Solver::new(SolverOpts::default(), Watch { deadline, lemmas: Some(Cnf::new(0)) });
    let is_refuted = solve(&mut solver, cnf)?.is_none();
    Ok(solver.cb_mut().lemmas.take().filter(|_| is_refuted).map(|mut lemmas| {
        lemmas.push([]);
        lemmas
    }))
}

fn solve(solver: &mut Solver<Watch>, cnf: &Cnf) -> Result<Option<Assignment>, OutOfTime> {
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
