//! The VC dimension of k-hop visibility, from below and from above.

use std::ops::RangeInclusive;

use super::paper::HOPS;
use super::supply::{built, every_polyomino, random_polyominoes, sieves, supplied, variations};
use super::{Claim, Effort, Miss, Verdict, could_fail, ensure, given};
use crate::deadline::Deadline;
use crate::format::grid;
use crate::generate::PolyominoClass::Simple;
use crate::geometry::Polyomino;
use crate::guarding::khop::{self, Graph, Hops};

const FOUR_SHATTERED: &str = include_str!("../../../examples/shattered/holes.txt");

pub(super) fn claims() -> Vec<Claim> {
    let drawn = |what, drawing: &str| vec![supplied(what, [built(what, grid::parse(drawing))])];
    vec![
        Claim::new(
            "vc-simple-lower",
            (HOPS, "Theorem 3.3"),
            "for k = 1 to 4, three cells of a simple polyomino can be shattered",
            "the one example",
            move |_| drawn("the square of side 9", &"#########\n".repeat(9)),
            |shape| dimension_lies_in(shape, 1..=4, 3..=3),
        ),
        Claim::new(
            "vc-simple-upper",
            (HOPS, "Theorem 3.3"),
            "for k = 1 to 4, no four cells of a simple polyomino are shattered",
            "polyominoes in which, for some k, four cells each see 8 cells and miss 8",
            |effort: &Effort| {
                let all = effort.cells.filter(|&most| most >= 16);
                let all = all.map(|most| every_polyomino(16..=most, &[Simple]));
                let random = [
                    random_polyominoes(effort, 16..=120, &[Simple]),
                    variations(effort, 200, FOUR_SHATTERED, true),
                ];
                all.into_iter().chain(random).collect()
            },
            |shape| {
                given(shape.to_polygon().holes().is_empty())?;
                shatters_fewer_than(shape, 1..=4, 4)
            },
        ),
        Claim::new(
            "vc-holes-lower",
            (HOPS, "Theorem 3.5"),
            "four cells of a polyomino with holes can be shattered",
            "the one example",
            move |_| drawn("examples/shattered/holes.txt, for k = 7", FOUR_SHATTERED),
            |shape| dimension_lies_in(shape, 7..=7, 4..=4),
        ),
        Claim::new(
            "vc-holes-upper",
            (HOPS, "Theorem 3.5"),
            "for k = 2 to 7, no five cells of a polyomino are shattered",
            "polyominoes in which, for some k, five cells each see 16 cells and miss 16",
            |effort: &Effort| {
                vec![sieves(effort, 30, 7..=11), variations(effort, 50, FOUR_SHATTERED, false)]
            },
            |shape| shatters_fewer_than(shape, 2..=7, 5),
        ),
    ]
}

fn dimension_lies_in(
    shape: &Polyomino,
    mut hops: RangeInclusive<Hops>,
    stated: RangeInclusive<usize>,
) -> Verdict {
    hops.try_for_each(move |k| {
        let size =
            khop::largest_shattered(shape, k, Deadline::NEVER).map_err(Miss::untested)?.len();
        ensure(stated.contains(&size), || format!("the VC dimension is {size} for k = {k}"))
    })
}

fn shatters_fewer_than(shape: &Polyomino, mut hops: RangeInclusive<Hops>, size: usize) -> Verdict {
    dimension_lies_in(shape, hops.clone(), 0..=size - 1)?;
    could_fail(hops.any(|k| has_room_to_shatter(shape, k, size)))
}

/// Each of `size` shattered cells is seen from half of the 2^`size` viewpoints, and not from the others.
fn has_room_to_shatter(shape: &Polyomino, k: Hops, size: usize) -> bool {
    let graph = Graph::of(shape);
    let mut walker = graph.walker();
    let half = 1 << (size - 1);
    let splits = |&cell: &usize| {
        let seen = walker.ball(cell, k).count();
        seen >= half && graph.len() - seen >= half
    };
    (0..graph.len()).filter(splits).count() >= size
}
