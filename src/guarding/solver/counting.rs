//! The fewest or the most guards under any rule.
//!
//! A plain cover is solved by row generation: cover some targets, find what those guards miss, add that,
//! and repeat. Leaving targets out never raises the optimum, so every round gives a valid bound, and
//! guards added greedily for what is missed give a valid solution. All else goes to the whole model.
//!
//! # Runtime
//! Exponential in the worst case. Each round adds a target or makes a greater effort, so they are finite.
//!
//! # References
//! Couto, de Rezende, de Souza: An Exact Algorithm for Minimizing Vertex Guards on Art Galleries (2011).

use super::{Found, SolveError, Task, guards_on};
use crate::deadline::Until;
use crate::engine::{self, Aim, Backend, Bounds, Counted, Program, Selection, SetProblem};
use crate::guarding::visibility::{Targets, Visibility};
use crate::guarding::{Objective, model};
use crate::limits::{Limit, Unfinished, in_time};
use crate::lists::Lists;

/// The most guards of which none sees another. Under a symmetric sight on cells they see everything,
/// since an unseen cell could take one more.
pub(super) fn packing(visibility: &dyn Visibility, deadline: Until) -> Result<Program, Unfinished> {
    let selection =
        Selection { items: visibility.site_count(), needs: Lists::new(), conflicts: Vec::new() };
    Ok(Program { selection, exclusive: visibility.cliques(deadline)?, goal: engine::Goal::Most })
}

impl Task<'_> {
    pub fn count(&self) -> Result<Found, SolveError> {
        let Self { rule, visibility, options, deadline } = *self;
        let wants_many = rule.objective() == Objective::Most;
        let threshold = options.goal.guard_count(rule.objective());
        let spacing = options.goal.spacing(rule.objective()).zip(visibility.metric());
        let quick = self.quick_guards().filter(|guards| {
            spacing.is_none_or(|(least, metric)| metric.dispersion(guards) >= *least)
        });
        let trivial_bound = if wants_many { visibility.site_count() } else { 1 };
        let is_own = options.backend == Backend::Sat;

        let Counted { chosen, bound } = match &quick {
            Some(guards) if is_own && spacing.is_none() && !rule.is_independent() => {
                let mut best = Bounds { chosen: guards.clone(), bound: trivial_bound };
                in_time(self.generate_rows(&mut best, threshold))?;
                best.into()
            }
            _ => {
                let demand = spacing.map(|(least, metric)| model::demand(least, metric));
                let goal = if wants_many { engine::Goal::Most } else { engine::Goal::Fewest };
                let program = if is_own && wants_many && rule.is_symmetric_on_cells() {
                    packing(visibility, deadline)
                } else {
                    model::program(rule, visibility, demand.as_ref(), deadline)
                        .map(|(program, _)| Program { goal, ..program })
                };
                match in_time(program)? {
                    Some(program) => options.backend.count(&program, threshold, deadline)?,
                    None => Counted { chosen: None, bound: Some(trivial_bound) },
                }
            }
        };

        let candidates = chosen.into_iter().chain(quick);
        let best = if wants_many {
            candidates.rev().max_by_key(Vec::len)
        } else {
            candidates.min_by_key(Vec::len)
        };
        if let Some(size) = best.as_ref().map(Vec::len)
            && bound.is_none_or(|bound| if wants_many { bound < size } else { bound > size })
        {
            return Err(SolveError::Unsuitable(format!(
                "the solver's answer is wrong: it rules out {size} guards, which obey the rule"
            )));
        }
        Ok(Found::counting(best.map(|sites| guards_on(visibility, sites)), bound))
    }

    /// Improves `best` until its bounds meet, or lie on one side of the threshold.
    fn generate_rows(&self, best: &mut Bounds, threshold: Option<usize>) -> Result<(), Unfinished> {
        let Self { visibility, deadline, .. } = *self;
        let is_open = |best: &Bounds| {
            let gap = best.bound..best.chosen.len();
            !gap.is_empty() && threshold.is_none_or(|size| gap.contains(&size))
        };
        let mut targets = visibility.first_targets(deadline)?;
        let is_whole = visibility.starts_complete();
        let mut stages = 1;
        while is_open(best) {
            deadline.publish(|| [best.bound, best.chosen.len()]);
            deadline.check()?;
            let aim = if is_whole { Aim::deciding(threshold) } else { Aim { threshold, stages } };
            // A cover of only some targets bounds the optimum from below, but not from above.
            let report = |[lower, upper]: [usize; 2]| {
                let upper = if is_whole { upper } else { usize::MAX };
                deadline.publish(|| [lower.max(best.bound), upper.min(best.chosen.len())]);
            };
            let cover = SetProblem::covering(targets.clone(), visibility.site_count());
            // Every target has a viewer.
            let Some(Bounds { mut chosen, bound }) = cover.solve(aim, deadline, &report) else {
                break;
            };
            best.bound = best.bound.max(bound);

            let covering = chosen.len();
            if !is_whole {
                self.repair(&mut chosen, &mut targets)?;
            }
            // Effort pays where the cover's own gap is the larger part of the whole.
            if covering - bound > chosen.len() - covering {
                stages = Aim::OPTIMUM.stages.min(stages + 1);
            }
            if chosen.len() < best.chosen.len() {
                best.chosen = chosen;
            }
        }
        Ok(())
    }

    /// Adds guards until they see everything, and adds what they missed to the targets.
    fn repair(&self, guards: &mut Vec<usize>, targets: &mut Targets) -> Result<(), Unfinished> {
        // This may outlast the deadline a little, so that the last round is not lost.
        let deadline = self.deadline.with_grace();
        loop {
            let missed = self.visibility.missed(guards, deadline)?;
            if missed.len() == 0 {
                return Ok(());
            }
            missed.iter().for_each(|viewers| targets.push(viewers.iter().copied()));
            Limit::Entries.admit("the model", targets.entries())?;
            let cover = SetProblem::covering(missed, self.visibility.site_count());
            let at_once = Aim { threshold: None, stages: 0 };
            guards.extend(
                cover.solve(at_once, deadline, &|_| ()).into_iter().flat_map(|it| it.chosen),
            );
        }
    }
}
