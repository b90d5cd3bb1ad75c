//! The exact solver: long corridors are shortened, and the rest is a set cover with a row for each
//! cell. Where the regions are too large to list them all, rows are added only for cells that a
//! candidate leaves unseen. Leaving rows out never raises the optimum, so the bound stays valid.

use super::corridors::Shortened;
use super::{Answer, Graph, Hops, KhopError, areas};
use crate::deadline::Until;
use crate::engine::{Aim, Bounds, Hints, SetProblem};
use crate::geometry::{Cell, Polyomino};
use crate::lists::Lists;

/// All rows are listed from the start if a region has at most this many cells on average, and the
/// list at most this many entries.
const SMALL_REGION: usize = 150;
const MAX_ENTRIES: usize = 40_000_000;

/// The fewest guards. At the deadline it returns the best so far, with a lower bound.
///
/// # Errors
/// Only through a defect: see [`KhopError::Defect`].
pub fn minimize(polyomino: &Polyomino, k: Hops, deadline: Until) -> Result<Answer, KhopError> {
    solve(polyomino, k, None, deadline)
}

/// As [`minimize`], but it stops as soon as [`Answer::fits`] can tell whether `budget` is enough.
///
/// # Errors
/// Only through a defect: see [`KhopError::Defect`].
pub fn decide(
    polyomino: &Polyomino,
    k: Hops,
    budget: usize,
    deadline: Until,
) -> Result<Answer, KhopError> {
    solve(polyomino, k, Some(budget), deadline)
}

pub(super) fn solve(
    polyomino: &Polyomino,
    k: Hops,
    budget: Option<usize>,
    deadline: Until,
) -> Result<Answer, KhopError> {
    let whole = Graph::of(polyomino);
    let short = Shortened::new(&whole, k);
    let bounds = dominate(
        &short.graph,
        k,
        &|node| polyomino.cells()[short.names[node]],
        budget.map(|budget| budget.saturating_sub(short.saved())),
        deadline,
        &|bounds| deadline.publish(|| bounds.map(|bound| bound + short.saved())),
    );
    let witnesses = whole.spread(remote_first(&whole), 2 * u64::from(k));
    Answer::checked(
        polyomino,
        k,
        &short.lift(&bounds.chosen),
        &witnesses,
        bounds.bound + short.saved(),
    )
}

fn remote_first(graph: &Graph) -> impl Iterator<Item = usize> + use<> {
    graph.spanning_tree().into_iter().rev().map(|visit| visit.node)
}

fn dominate(
    graph: &Graph,
    k: Hops,
    cell: &dyn Fn(usize) -> Cell,
    budget: Option<usize>,
    deadline: Until,
    report: &dyn Fn([usize; 2]),
) -> Bounds {
    let mut walker = graph.walker();
    let sample = (0..graph.len()).step_by(graph.len() / 16 + 1);
    let region =
        sample.clone().map(|node| walker.ball(node, k).len()).sum::<usize>() / sample.len();
    let is_small = region <= SMALL_REGION && region * graph.len() <= MAX_ENTRIES;
    let mut best = Bounds { chosen: super::tree::sweep(graph, k).0, bound: 1 };
    let mut missed = if is_small {
        (0..graph.len()).collect()
    } else {
        graph.spread(remote_first(graph), k.into())
    };
    let mut rows = Lists::new();
    let is_settled = |best: &Bounds| {
        best.bound == best.chosen.len()
            || budget.is_some_and(|budget| !(best.bound..best.chosen.len()).contains(&budget))
    };
    report([best.bound, best.chosen.len()]);
    while !is_settled(&best) && deadline.check().is_ok() {
        missed.iter().for_each(|&node| rows.push(walker.ball(node, k)));
        let hints = if is_small { areas::hints(graph, k, &rows, cell) } else { Hints::default() };
        // A cover of only some rows bounds the optimum from below, but not from above.
        let report = |[lower, upper]: [usize; 2]| {
            let upper = if is_small { upper } else { usize::MAX };
            report([lower.max(best.bound), upper.min(best.chosen.len())]);
        };
        let Bounds { mut chosen, bound } = SetProblem::covering(rows.clone(), graph.len())
            .solve_from(&hints, Aim::deciding(budget), deadline, &report)
            .expect("a cell's region holds the cell itself");
        let nearest = graph.nearest(&chosen);
        let mut unseen: Vec<usize> = (0..graph.len()).filter(|&node| nearest[node].0 > k).collect();
        unseen.sort_by_key(|&node| std::cmp::Reverse(nearest[node].0));
        missed = graph.spread(unseen.into_iter(), k.into());
        chosen.extend(&missed);
        best.bound = best.bound.max(bound);
        if chosen.len() < best.chosen.len() {
            best.chosen = chosen;
        }
    }
    best
}
