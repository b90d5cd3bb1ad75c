//! The plain set-cover model, for outside solvers.

use std::fmt::Write;

use super::{Answer, Graph, Hops, KhopError, tree};
use crate::deadline::{Deadline, Until};
use crate::engine::{Backend, Goal, Program, Selection};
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

fn with_goal(needs: Lists<usize>, budget: Option<usize>) -> Program {
    Program {
        selection: Selection { items: needs.len(), needs, conflicts: Vec::new() },
        goal: budget.map_or(Goal::Fewest, Goal::AtMost),
    }
}

/// A variable and a row for each cell, in order.
pub(crate) fn program(
    polyomino: &Polyomino,
    k: Hops,
    budget: Option<usize>,
) -> Result<Program, Unfinished> {
    Ok(with_goal(regions(&Graph::of(polyomino), k, Deadline::NEVER)?, budget))
}

/// The k-th power of the dual graph, whose dominating sets are the guard sets, in the format of PACE 2025.
pub(crate) fn to_pace(program: &Program) -> String {
    let regions = program.selection.needs.iter().enumerate();
    let edges = regions.flat_map(|(a, region)| {
        region.iter().filter(move |&&b| a < b).map(move |b| (a + 1, b + 1))
    });
    let header = format!("p ds {} {}\n", program.selection.items, edges.clone().count());
    edges.fold(header, |mut text, (a, b)| {
        let _ = writeln!(text, "{a} {b}");
        text
    })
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
    let (chosen, lower) = match (regions.map(|regions| with_goal(regions, budget)), budget) {
        (None, _) => (None, None),
        (Some(program), None) => backend.fewest(&program, deadline)?,
        (Some(program), Some(budget)) => match backend.solve(&program, deadline)?.settled() {
            Ok(None) => (None, Some(budget.saturating_add(1))),
            found => (found.ok().flatten(), None),
        },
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
