//! The SAT solver: batsat, with a deadline.

use batsat::{Callbacks, ClauseKind, Lit, Solver, SolverInterface, SolverOpts, Var, lbool};

use crate::deadline::{OutOfTime, Until};
use crate::formula::{Assignment, Cnf, Literal, Variable};
use crate::limits::{Limit, TooLarge, Unfinished};

struct Watch<'a> {
    deadline: Until<'a>,
    /// The learnt clauses so far, if they are wanted.
    lemmas: Option<Cnf>,
    /// The clauses that may still be learnt.
    budget: u64,
}

/// The clauses that are loaded between two looks at the clock.
const CLAUSES_A_LOOK: usize = 1 << 14;

impl Watch<'_> {
    fn admit_lemmas(&self) -> Result<(), TooLarge> {
        Limit::Entries.admit("the proof", self.lemmas.as_ref().map_or(0, Cnf::literal_count))
    }
}

impl Callbacks for Watch<'_> {
    fn stop(&self) -> bool {
        self.budget == 0 || self.deadline.check().is_err() || self.admit_lemmas().is_err()
    }

    fn on_new_clause(&mut self, clause: &[Lit], kind: ClauseKind) {
        self.budget = self.budget.saturating_sub(matches!(kind, ClauseKind::Learnt).into());
        if let (Some(lemmas), ClauseKind::Learnt) = (&mut self.lemmas, kind) {
            lemmas.push(clause.iter().copied().map(ours));
        }
    }
}

fn ours(lit: Lit) -> Literal {
    Variable::from_index(lit.var().idx() as usize).literal(lit.sign())
}

/// A satisfying assignment, or `None` if it is proved that there is none.
pub(crate) fn satisfy(cnf: &Cnf, deadline: Until) -> Result<Option<Assignment>, OutOfTime> {
    match satisfy_within(cnf, u64::MAX, deadline)? {
        Search::Decided(model) => Ok(model),
        Search::GivenUp => Err(OutOfTime),
    }
}

/// The end of a search with a budget.
pub(super) enum Search {
    /// With the answer of [`satisfy`].
    Decided(Option<Assignment>),
    GivenUp,
}

/// As [`satisfy`], for at most `budget` conflicts.
pub(super) fn satisfy_within(cnf: &Cnf, budget: u64, deadline: Until) -> Result<Search, OutOfTime> {
    let mut is_decided = true;
    let model = cnf.solve_densely(|cnf| {
        let mut solver = Incremental::watched(cnf, Watch { deadline, lemmas: None, budget });
        let answer = solver.solve(&[]);
        if answer.is_err() && solver.solver.cb().budget == 0 {
            is_decided = false;
            return Ok(None);
        }
        Ok(answer?.then(|| (0..cnf.variable_count()).map(|at| solver.is_true(at)).collect()))
    })?;
    Ok(if is_decided { Search::Decided(model) } else { Search::GivenUp })
}

/// Whether a formula is satisfiable, and the conflicts that the solver met. After `budget` conflicts it
/// gives up, and says no.
pub(crate) fn count_conflicts(cnf: &Cnf, budget: u64) -> (bool, u64) {
    let mut solver =
        Incremental::watched(cnf, Watch { deadline: Until::NEVER, lemmas: None, budget });
    (solver.solve(&[]) == Ok(true), solver.solver.num_conflicts())
}

/// A DRAT proof, unless the formula is satisfiable: clauses that each follow by unit propagation,
/// the last of them empty.
pub(crate) fn refute(cnf: &Cnf, deadline: Until) -> Result<Option<Cnf>, Unfinished> {
    let mut solver =
        Incremental::watched(cnf, Watch { deadline, lemmas: Some(Cnf::new(0)), budget: u64::MAX });
    let answer = solver.solve(&[]);
    solver.solver.cb().admit_lemmas()?;
    let is_refuted = !answer?;
    Ok(solver.solver.cb_mut().lemmas.take().filter(|_| is_refuted).map(|mut lemmas| {
        lemmas.push([]);
        lemmas
    }))
}

/// A solver that keeps what it has learnt between questions.
pub(super) struct Incremental<'a> {
    solver: Solver<Watch<'a>>,
    variables: Vec<Var>,
    /// An error once the deadline has kept some clauses out.
    loaded: Result<(), OutOfTime>,
}

impl<'a> Incremental<'a> {
    pub fn new(cnf: &Cnf, deadline: Until<'a>) -> Self {
        Self::watched(cnf, Watch { deadline, lemmas: None, budget: u64::MAX })
    }

    fn watched(cnf: &Cnf, watch: Watch<'a>) -> Self {
        let mut this = Self {
            solver: Solver::new(SolverOpts::default(), watch),
            variables: Vec::new(),
            loaded: Ok(()),
        };
        this.add(cnf);
        this
    }

    pub fn add(&mut self, cnf: &Cnf) {
        let (new, mut buffer) = (self.variables.len()..cnf.variable_count(), Vec::new());
        self.variables.extend(new.map(|_| self.solver.new_var_default()));
        for (number, clause) in (1_usize..).zip(cnf.clauses()) {
            if number.is_multiple_of(CLAUSES_A_LOOK) && self.solver.cb().deadline.check().is_err() {
                self.loaded = Err(OutOfTime);
                return;
            }
            buffer.clear();
            buffer.extend(clause.iter().map(|&literal| self.theirs(literal)));
            self.solver.add_clause_reuse(&mut buffer);
        }
    }

    fn theirs(&self, literal: Literal) -> Lit {
        Lit::new(self.variables[literal.variable().index()], literal.is_positive())
    }

    pub fn variable_count(&self) -> usize {
        self.variables.len()
    }

    /// A variable's value in the latest model.
    pub fn is_true(&self, variable: usize) -> bool {
        self.solver.value_var(self.variables[variable]) == lbool::TRUE
    }

    /// Whether there is a model in which all of `denied` are false.
    pub fn solve(&mut self, denied: &[Literal]) -> Result<bool, OutOfTime> {
        self.loaded?;
        let assumptions: Vec<Lit> = denied.iter().map(|&literal| self.theirs(!literal)).collect();
        let outcome = self.solver.solve_limited(&assumptions);
        if outcome == lbool::UNDEF { Err(OutOfTime) } else { Ok(outcome == lbool::TRUE) }
    }

    /// Some of `denied` of which one must be true, and none of which can be left out. `None` if there is a
    /// model in which all are false.
    pub fn small_core(&mut self, denied: &[Literal]) -> Result<Option<Vec<Literal>>, OutOfTime> {
        self.solver.cb().deadline.check()?;
        if self.solve(denied)? {
            return Ok(None);
        }
        let mut open: Vec<Literal> = self.solver.unsat_core().iter().copied().map(ours).collect();
        let mut needed = Vec::new();
        while let Some(literal) = open.pop() {
            if self.solve(&[&needed[..], &open].concat())? {
                needed.push(literal);
            } else {
                open.retain(|&other| self.solver.unsat_core_contains_lit(self.theirs(other)));
            }
        }
        Ok(Some(needed))
    }
}
