//! The fewest items of a selection, by core-guided search (OLL).
//!
//! # References
//! Morgado, Dodaro, Marques-Silva: Core-Guided MaxSAT with Soft Cardinality Constraints (2014).

use std::collections::BTreeMap;

use super::cardinality::count;
use super::sat::Incremental;
use super::{Bounds, Cover, Level, Selection};
use crate::deadline::{OutOfTime, Until};
use crate::formula::{Cnf, Literal, Variable};

impl Selection {
    /// The fewest items that avoid all conflicts, if there are any. At the deadline, the best so far.
    pub(super) fn fewest(&self, deadline: Until) -> Result<Option<Bounds>, OutOfTime> {
        if self.conflicts.is_empty() {
            let cover = Cover::new(self.needs.clone(), self.items);
            return Ok(
                cover.minimize_reporting(None, deadline, &|bounds| deadline.publish(|| bounds))
            );
        }
        Ok(self.solve(Level::MAX, deadline)?.map(|mut chosen| {
            self.prune(&mut chosen);
            let mut bounds = Bounds { chosen, lower: 0 };
            // Running out of time leaves valid bounds.
            let _ = self.relax_cores(&mut bounds, deadline);
            bounds
        }))
    }

    /// Assumes that nothing is chosen. Each refuted set of assumptions costs one item, and is replaced by
    /// the assumption that only one of them fails.
    fn relax_cores(&self, bounds: &mut Bounds, deadline: Until) -> Result<(), OutOfTime> {
        let mut solver = Incremental::new(&self.to_cnf(), deadline);
        // Each literal that is assumed to be false, with those that take its place in turn.
        let mut assumed: BTreeMap<Literal, Vec<Literal>> = (0..self.items)
            .map(|item| (Variable::from_index(item).literal(true), Vec::new()))
            .collect();
        let mut waiting: Vec<Vec<Literal>> = Vec::new();
        while bounds.lower < bounds.chosen.len() {
            deadline.publish(|| [bounds.lower.max(1), bounds.chosen.len()]);
            let Some(core) = solver.small_core(&assumed.keys().copied().collect::<Vec<_>>())?
            else {
                let mut chosen: Vec<usize> =
                    (0..self.items).filter(|&item| solver.is_true(item)).collect();
                self.prune(&mut chosen);
                if chosen.len() < bounds.chosen.len() {
                    bounds.chosen = chosen;
                }
                assumed.extend(waiting.drain(..).filter_map(|mut rest| Some((rest.pop()?, rest))));
                continue;
            };
            bounds.lower += 1;
            waiting.extend(core.iter().filter_map(|literal| assumed.remove(literal)));
            let mut counter = Cnf::new(solver.variable_count());
            waiting.push(
                count(&mut counter, core.into_iter(), usize::MAX)
                    .into_iter()
                    .skip(1)
                    .rev()
                    .collect(),
            );
            solver.add(&counter);
        }
        Ok(())
    }
}
