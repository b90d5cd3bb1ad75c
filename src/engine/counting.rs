//! The fewest or the most items of a [`Program`], by guardlab's own solvers.
//!
//! A plain set cover or set packing goes to [`SetProblem`]. A mixture of both goes to core-guided
//! search (OLL), which takes its first bound from the plain half.
//!
//! # References
//! Morgado, Dodaro, Marques-Silva: Core-Guided MaxSAT with Soft Cardinality Constraints (2014).

use std::collections::BTreeMap;

use super::cardinality::count;
use super::sat::Incremental;
use super::{Aim, Bounds, Goal, Level, Program, SetProblem};
use crate::deadline::{OutOfTime, Until};
use crate::formula::{Cnf, Literal, Variable};
use crate::limits::Unfinished;

/// The stages of effort that go into a bound from the plain half of a mixed program.
const STAGES_FOR_A_BOUND: usize = 2;

/// The best items found, and a number of items that no solution beats.
#[derive(Debug, Clone)]
pub(crate) struct Counted {
    pub chosen: Option<Vec<usize>>,
    /// `None` if it is proved that there is no solution.
    pub bound: Option<usize>,
}

impl Counted {
    pub const INFEASIBLE: Self = Self { chosen: None, bound: None };
}

impl From<Bounds> for Counted {
    fn from(bounds: Bounds) -> Self {
        Self { chosen: Some(bounds.chosen), bound: Some(bounds.bound) }
    }
}

impl Program {
    /// What is known before any work.
    pub fn unsolved(&self) -> Counted {
        let needed = self.selection.needs.len().min(1);
        let bound = if self.goal.wants_many() { self.selection.items } else { needed };
        Counted { chosen: None, bound: Some(bound) }
    }

    /// Its needs as a set cover, or its exclusive sets as a set packing, whichever bounds its goal.
    fn plain_half(&self) -> SetProblem {
        if self.goal.wants_many() {
            SetProblem::packing(self.exclusive.clone(), self.selection.items)
        } else {
            SetProblem::covering(self.selection.needs.clone(), self.selection.items)
        }
    }

    /// Whether [`Self::plain_half`] is all of it.
    fn is_plain(&self) -> bool {
        let other_half =
            if self.goal.wants_many() { &self.selection.needs } else { &self.exclusive };
        other_half.len() == 0 && self.selection.conflicts.is_empty()
    }

    /// The fewest or the most items, whichever the goal is. At the deadline, the best so far.
    pub fn count(&self, aim: Aim, deadline: Until) -> Counted {
        let is_plain = self.is_plain();
        let stages = if is_plain { aim.stages } else { STAGES_FOR_A_BOUND };
        let report = |bounds: [usize; 2]| is_plain.then(|| deadline.publish(|| bounds));
        let Some(mut half) =
            self.plain_half().solve(Aim { stages, ..aim }, deadline, &|bounds| _ = report(bounds))
        else {
            return Counted::INFEASIBLE;
        };
        if self.goal.wants_many() {
            self.fill(&mut half.chosen);
        }
        if is_plain {
            return half.into();
        }
        half.chosen.sort_unstable();
        let chosen = Some(half.chosen).filter(|chosen| self.admits(chosen));
        let mut counted = Counted { chosen, bound: Some(half.bound) };
        // Running out of time leaves valid bounds.
        let _ = self.relax_cores(&mut counted, aim.threshold, deadline);
        counted
    }

    /// The best items for the goal `Fewest` or `Most`, or for `Any` a solution without spare items.
    pub fn optimum(&self, deadline: Until) -> Result<Option<Vec<usize>>, OutOfTime> {
        deadline.check()?;
        let mut chosen = match self.solve_small() {
            Ok(chosen) => chosen,
            Err(_) if self.goal == Goal::Any => self.selection.solve(Level::MAX, deadline)?,
            Err(_) => {
                let Counted { chosen, bound } = self.count(Aim::OPTIMUM, deadline.unwatched());
                (chosen.as_ref().map(Vec::len) == bound).then_some(chosen).ok_or(OutOfTime)?
            }
        };
        chosen.iter_mut().filter(|_| self.goal == Goal::Any).for_each(|chosen| self.tidy(chosen));
        Ok(chosen)
    }

    /// Adds items as long as no exclusive set gets two.
    fn fill(&self, chosen: &mut Vec<usize>) {
        let sets_of = self.exclusive.transposed(self.selection.items);
        let mut is_occupied = vec![false; self.exclusive.len()];
        let mut is_chosen = vec![false; self.selection.items];
        for item in std::mem::take(chosen).into_iter().chain(0..self.selection.items) {
            if !is_chosen[item] && sets_of[item].iter().all(|&set| !is_occupied[set]) {
                sets_of[item].iter().for_each(|&set| is_occupied[set] = true);
                is_chosen[item] = true;
                chosen.push(item);
            }
        }
    }

    /// Assumes that every item has its good value: left out, or for the most items chosen. Each refuted
    /// set of assumptions costs one item, and is replaced by the assumption that only one of them fails.
    fn relax_cores(
        &self,
        counted: &mut Counted,
        threshold: Option<usize>,
        deadline: Until,
    ) -> Result<(), OutOfTime> {
        let items = self.selection.items;
        let wants_many = self.goal.wants_many();
        // The number of items with the bad value, from a number of chosen ones, and the other way round.
        let flipped = |count: usize| if wants_many { items.saturating_sub(count) } else { count };
        let mut best = counted.chosen.as_ref().map(|chosen| flipped(chosen.len()));
        let mut lower = counted.bound.map_or(0, flipped);
        let is_open = |lower: usize, best: Option<usize>| {
            let range = lower..best.unwrap_or(usize::MAX);
            !range.is_empty() && threshold.is_none_or(|size| range.contains(&flipped(size)))
        };
        if !is_open(lower, best) {
            return Ok(());
        }

        let mut solver = Incremental::new(&self.constraints(), deadline);
        if !solver.solve(&[])? {
            *counted = Counted::INFEASIBLE;
            return Ok(());
        }
        // Each literal that is assumed to be false, with those that take its place in turn.
        let mut assumed: BTreeMap<Literal, Vec<Literal>> = (0..items)
            .map(|item| (Variable::from_index(item).literal(!wants_many), Vec::new()))
            .collect();
        // Replacements wait until the other assumptions hold, so that the cores are disjoint.
        let mut waiting: Vec<Vec<Literal>> = Vec::new();
        let mut cores = 0;
        loop {
            let mut chosen: Vec<usize> = (0..items).filter(|&item| solver.is_true(item)).collect();
            self.tidy(&mut chosen);
            if best.is_none_or(|best| flipped(chosen.len()) < best) {
                best = Some(flipped(chosen.len()));
                counted.chosen = Some(chosen);
            }
            assumed.extend(waiting.drain(..).filter_map(|mut rest| Some((rest.pop()?, rest))));
            loop {
                let mut sizes = [lower, best.unwrap_or(items)].map(flipped);
                sizes.sort_unstable();
                deadline.publish(|| sizes);
                if !is_open(lower, best) {
                    return Ok(());
                }
                let denied: Vec<Literal> = assumed.keys().copied().collect();
                let Some(core) = solver.small_core(&denied)? else { break };
                cores += 1;
                lower = lower.max(cores);
                counted.bound = Some(flipped(lower));
                waiting.extend(core.iter().filter_map(|literal| assumed.remove(literal)));
                let mut counter = Cnf::new(solver.variable_count());
                let outputs = count(&mut counter, core.into_iter(), usize::MAX);
                waiting.push(outputs.into_iter().skip(1).rev().collect());
                solver.add(&counter);
            }
        }
    }

    /// Tells `visit` of each solution, while it returns true. A goal of at most or at least some
    /// number of items must name the optimum.
    pub fn each_solution(
        &self,
        deadline: Until,
        mut visit: impl FnMut(Vec<usize>) -> bool,
    ) -> Result<(), Unfinished> {
        if let Goal::AtMost(optimum) | Goal::AtLeast(optimum) = self.goal
            && self.is_plain()
        {
            return Ok(self.plain_half().each_optimum(optimum, deadline, visit)?);
        }
        let items = 0..self.selection.items;
        let mut solver = Incremental::new(&self.clauses()?.0, deadline);
        while solver.solve(&[])? {
            deadline.check()?;
            let mut blocking = Cnf::new(0);
            let other_value = |item| Variable::from_index(item).literal(!solver.is_true(item));
            blocking.push(items.clone().map(other_value));
            if !visit(items.clone().filter(|&item| solver.is_true(item)).collect()) {
                break;
            }
            solver.add(&blocking);
        }
        Ok(())
    }
}
