//! k-hop guarding.

use std::ops::RangeInclusive;

use super::case::orthogonal;
use super::paper::{HOPS, HOPS_SHORT};
use super::supply::{family, polyominoes};
use super::{Claim, Effort, Flaw, Miss, Verdict, could_fail, ensure, equal, rest_budget};
use crate::deadline::Deadline;
use crate::generate::Family;
use crate::generate::PolyominoClass::{Simple, Tree, TwoThin};
use crate::geometry::{Polygon, Polyomino};
use crate::guarding::khop::{self, Answer, Graph, Hops, KhopError};

const SEVERAL_GUARDS: &str = "polyominoes that need two or more guards for some k";

type Algorithm = fn(&Polyomino, Hops) -> Result<Answer, KhopError>;

pub(super) fn claims() -> Vec<Claim> {
    vec![
        Claim::new(
            "double-comb",
            (HOPS, "Proposition 2.1"),
            "some simple polyominoes of m cells need ⌊m/(k+1)⌋ guards",
            "members for which the bound is above 1; the shapes are guardlab's own, with the paper's property",
            family("double combs of up to 60 cells, for k = 1 to 6", || {
                (1..=6).flat_map(|k| (k + 1..=60).map(move |cells| Family::DoubleComb { cells, k }))
            }),
            double_comb,
        ),
        Claim::new(
            "matching-bound",
            (HOPS_SHORT, "Theorem 4"),
            "for k = 1 and 2, the matchings give at most ⌊m/(k+1)⌋ guards for m > k cells",
            SEVERAL_GUARDS,
            polyominoes(&[]),
            |shape| keeps_bound(shape, khop::by_matching, 1..=2),
        ),
        Claim::new(
            "matching-one-end",
            (HOPS_SHORT, "proof of Theorem 4"),
            "in the contracted graph, no unmatched node is next to both ends of a matching edge",
            "polyominoes whose contracted graph has an edge and an unmatched node",
            polyominoes(&[]),
            one_end,
        )
        .erratum(Flaw::Wording, "The paper's next sentence assigns a node with several matched neighbours to one of them. \
             That covers this case, and guardlab does the same."),
        Claim::new(
            "spanning-tree-bound",
            (HOPS, "section 2"),
            "for k = 1 to 5, a spanning tree gives at most ⌊m/(k+1)⌋ guards for m > k cells",
            SEVERAL_GUARDS,
            polyominoes(&[]),
            |shape| keeps_bound(shape, khop::by_spanning_tree, 1..=5),
        ),
        Claim::new(
            "khop-tree",
            (HOPS, "section 5"),
            "for k = 1 to 4, the sweep finds the fewest guards of a tree-shaped polyomino",
            SEVERAL_GUARDS,
            polyominoes(&[Tree]),
            |shape| is_within(shape, khop::in_tree, 1),
        ),
        Claim::new(
            "thin-4approx",
            (HOPS, "Theorem 5.1"),
            "for k = 1 to 4, the skeleton gives at most four times the fewest guards of a simple 2-thin polyomino",
            "polyominoes that for some k need two or more guards, and have more than four cells for each",
            polyominoes(&[Simple, TwoThin]),
            |shape| is_within(shape, khop::approximate_thin, 4),
        ),
        Claim::new(
            "rest-budget",
            (HOPS, "Lemma 3.1"),
            "in a simple polyomino, a cell between the segment ab and a path from a to b is as near to both as some cell of the path",
            "polyominoes in which such a path encloses a cell that is not on it",
            |effort: &Effort| {
                polyominoes(&[Simple])(&Effort { random: effort.random.or(Some(100)), ..*effort })
            },
            rest_budget::holds,
        ),
    ]
}

fn optimum(shape: &Polyomino, k: Hops) -> Result<usize, KhopError> {
    Ok(khop::minimize(shape, k, Deadline::NEVER)?.lower_bound())
}

fn double_comb((family, polygon): &(Family, Polygon)) -> Verdict {
    let &Family::DoubleComb { cells, k } = family else { return Err(Miss::Outside) };
    let shape = Polyomino::filling(&orthogonal(polygon)?).map_err(Miss::untested)?;
    let stated = (cells / (k + 1)) as usize;
    equal("the least number of guards", &optimum(&shape, k)?, &stated)?;
    could_fail(stated > 1)
}

fn keeps_bound(shape: &Polyomino, algorithm: Algorithm, hops: RangeInclusive<Hops>) -> Verdict {
    for k in hops.clone() {
        let guards = algorithm(shape, k)?.guards().len();
        ensure(guards <= (shape.cells().len() / (k as usize + 1)).max(1), || {
            format!("it gives {guards} guards for k = {k}")
        })?;
    }
    let graph = Graph::of(shape);
    let mut walker = graph.walker();
    could_fail((0..graph.len()).all(|cell| walker.ball(cell, *hops.start()).count() < graph.len()))
}

fn one_end(shape: &Polyomino) -> Verdict {
    let unmatched = khop::unmatched_nodes(shape);
    for node in &unmatched {
        ensure(!node.is_next_to_both_ends, || {
            format!(
                "the node of the cell {} is unmatched, and next to both ends of an edge",
                node.cell
            )
        })?;
    }
    could_fail(!unmatched.is_empty())
}

fn is_within(shape: &Polyomino, algorithm: Algorithm, factor: usize) -> Verdict {
    let mut has_room = false;
    for k in 1..=4 {
        let guards = algorithm(shape, k)?.guards().len();
        let least = optimum(shape, k)?;
        ensure(guards <= factor * least, || {
            format!("it gives {guards} guards for k = {k}, where {least} are enough")
        })?;
        has_room |= least > 1 && shape.cells().len() > factor * least;
    }
    could_fail(has_room)
}
