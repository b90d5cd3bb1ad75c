//! The plain set-cover model, for outside solvers.

use super::{Answer, Graph, Hops, KhopError, tree};
use crate::deadline::Until;
use crate::engine::{Backend, Counted, Goal, Program, Selection};
use crate::geometry::Polyomino;
use crate::limits::{Limit, Unfinished, in_time};
use crate::lists::Lists;

/// The region of each cell.
fn regions(graph: &Graph, k: Hops, deadline: Until) -> Result<Lists<usize>, Unfinished> {
    let mut walker = graph.walker();
    Limit::Entries.admit_sampled("the model", graph.len(), |cell| walker.ball(cell, k).len())?;
    let mut regions = Lists::new();
    for cell in 0..graph.len() {
        regions.push(walker.ball(cell, k));
        Limit::Entries.admit_growing("the model", regions.entries(), cell + 1, graph.len())?;
        deadline.check()?;
    }
    Ok(regions)
}

/// A variable and a row for each cell, in order.
fn program(regions: Lists<usize>) -> Program {
    let selection = Selection { items: regions.len(), needs: regions, conflicts: Vec::new() };
    Program::new(selection, Goal::Fewest)
}

/// As [`minimize`](super::minimize) or, with a budget, [`decide`](super::decide), by any back end.
///
/// # Errors
/// If an outside solver fails, or its model would be too large.
pub fn with_backend(
    polyomino: &Polyomino,
    k: Hops,
    budget: Option<usize>,
    backend: &Backend,
    deadline: Until,
) -> Result<Answer, KhopError> {
    if *backend == Backend::Sat {
        return super::exact::solve(polyomino, k, budget, deadline);
    }
    let graph = Graph::of(polyomino);
    let regions = in_time(regions(&graph, k, deadline))
        .map_err(|error| KhopError::Unsuitable(error.to_string()))?;
    let swept = tree::sweep(&graph, k).0;
    deadline.publish(|| [1, swept.len()]);
    let Counted { chosen, bound: lower } = match regions.map(program) {
        Some(program) => backend.count(&program, budget, deadline)?,
        None => Counted { chosen: None, bound: Some(1) },
    };
    let guards = chosen.filter(|chosen| chosen.len() <= swept.len()).unwrap_or(swept);
    if lower > Some(guards.len()) {
        return Err(KhopError::Unsuitable(format!(
            "the solver's answer is wrong: it rules out {} guards, which are enough",
            guards.len()
        )));
    }
    Answer::checked(polyomino, k, &guards, &[], lower.unwrap_or(1))
}
