//! k-hop guarding.

use std::ops::RangeInclusive;

use super::case::orthogonal;
use super::supply::{family, listed, polyominoes, sieves};
use super::{Claim, Effort, HOPS, HOPS_SHORT, Miss, Standing, Verdict, ensure, equal, rest_budget};
use crate::deadline::Deadline;
use crate::format::grid;
use crate::generate::Family;
use crate::generate::PolyominoClass::{Simple, Tree, TwoThin};
use crate::geometry::{Polygon, Polyomino};
use crate::guarding::khop::{self, Answer, Hops, KhopError};

const FOUR_SHATTERED: &str = include_str!("../../../examples/shattered/holes.txt");

type Algorithm = fn(&Polyomino, Hops) -> Result<Answer, KhopError>;

pub(super) fn claims() -> Vec<Claim> {
    let square =
        |_: &Effort| vec![listed("the square of side 9", grid::parse(&"#########\n".repeat(9)))];
    vec![
        Claim::new(
            "double-comb",
            (HOPS, "Proposition 2.1"),
            "some simple polyominoes of m cells need ⌊m/(k+1)⌋ guards",
            family("double combs of up to 60 cells, for k = 1 to 6", || {
                (1..=6).flat_map(|k| (k + 1..=60).map(move |cells| Family::DoubleComb { cells, k }))
            }),
            double_comb,
        ),
        Claim::new(
            "matching-bound",
            (HOPS_SHORT, "Theorem 4"),
            "for k = 1 and 2, the matchings give at most ⌊m/(k+1)⌋ guards for m > k cells",
            polyominoes(&[]),
            |shape| keeps_bound(shape, khop::by_matching, 1..=2),
        ),
        Claim::new(
            "matching-one-end",
            (HOPS_SHORT, "proof of Theorem 4"),
            "in the contracted graph, no unmatched node is next to both ends of a matching edge",
            polyominoes(&[]),
            one_end,
        )
        .known_as(Standing::Erratum),
        Claim::new(
            "spanning-tree-bound",
            (HOPS, "section 2"),
            "for k = 1 to 5, a spanning tree gives at most ⌊m/(k+1)⌋ guards for m > k cells",
            polyominoes(&[]),
            |shape| keeps_bound(shape, khop::by_spanning_tree, 1..=5),
        ),
        Claim::new(
            "khop-tree",
            (HOPS, "section 5"),
            "for k = 1 to 4, the sweep finds the fewest guards of a tree-shaped polyomino",
            polyominoes(&[Tree]),
            |shape| is_within(shape, khop::in_tree, 1),
        ),
        Claim::new(
            "thin-4approx",
            (HOPS, "Theorem 5.1"),
            "for k = 1 to 4, the skeleton gives at most four times the fewest guards of a simple 2-thin polyomino",
            polyominoes(&[Simple, TwoThin]),
            |shape| is_within(shape, khop::approximate_thin, 4),
        ),
        Claim::new(
            "rest-budget",
            (HOPS, "Lemma 3.1"),
            "in a simple polyomino, a cell between the segment ab and a path from a to b is as near to both as some cell of the path",
            |effort: &Effort| {
                polyominoes(&[Simple])(&Effort { random: effort.random.or(Some(100)), ..*effort })
            },
            rest_budget::holds,
        ),
        Claim::new(
            "vc-simple-lower",
            (HOPS, "Theorem 3.3"),
            "for k = 1 to 4, three cells of a simple polyomino can be shattered",
            square,
            |shape| dimension_lies_in(shape, 1..=4, 3..=3),
        ),
        Claim::new(
            "vc-simple-upper",
            (HOPS, "Theorem 3.3"),
            "for k = 1 to 4, no four cells of a simple polyomino are shattered",
            polyominoes(&[Simple]),
            |shape| dimension_lies_in(shape, 1..=4, 0..=3),
        ),
        Claim::new(
            "vc-holes-lower",
            (HOPS, "Theorem 3.5"),
            "four cells of a polyomino with holes can be shattered",
            |_: &Effort| {
                vec![listed("examples/shattered/holes.txt, for k = 7", grid::parse(FOUR_SHATTERED))]
            },
            |shape| dimension_lies_in(shape, 7..=7, 4..=4),
        ),
        Claim::new(
            "vc-holes-upper",
            (HOPS, "Theorem 3.5"),
            "for k = 2 to 7, no five cells of a polyomino are shattered",
            |effort: &Effort| vec![polyominoes(&[])(effort).swap_remove(0), sieves(effort, 30, 11)],
            |shape| dimension_lies_in(shape, 2..=7, 0..=4),
        ),
    ]
}

fn optimum(shape: &Polyomino, k: Hops) -> Result<usize, KhopError> {
    Ok(khop::minimize(shape, k, Deadline::NEVER)?.lower_bound())
}

fn double_comb((family, polygon): &(Family, Polygon)) -> Verdict {
    let &Family::DoubleComb { cells, k } = family else { return Err(Miss::Outside) };
    let shape = Polyomino::filling(&orthogonal(polygon)?).map_err(Miss::of)?;
    equal("the least number of guards", &optimum(&shape, k)?, &((cells / (k + 1)) as usize))
}

fn keeps_bound(shape: &Polyomino, algorithm: Algorithm, mut hops: RangeInclusive<Hops>) -> Verdict {
    hops.try_for_each(|k| {
        let guards = algorithm(shape, k)?.guards().len();
        ensure(guards <= (shape.cells().len() / (k as usize + 1)).max(1), || {
            format!("it gives {guards} guards for k = {k}")
        })
    })
}

fn one_end(shape: &Polyomino) -> Verdict {
    khop::straddling_cell(shape).map_or(Ok(()), |cell| {
        Err(Miss::of(format!(
            "the node of the cell {cell} is unmatched, and next to both ends of an edge"
        )))
    })
}

fn is_within(shape: &Polyomino, algorithm: Algorithm, factor: usize) -> Verdict {
    (1..=4).try_for_each(|k| {
        let (guards, least) = (algorithm(shape, k)?.guards().len(), optimum(shape, k)?);
        ensure(guards <= factor * least, || {
            format!("it gives {guards} guards for k = {k}, where {least} are enough")
        })
    })
}

fn dimension_lies_in(
    shape: &Polyomino,
    mut hops: RangeInclusive<Hops>,
    stated: RangeInclusive<usize>,
) -> Verdict {
    let is_simple_only = *stated.end() == 3;
    super::given(!is_simple_only || shape.to_polygon().holes().is_empty())?;
    hops.try_for_each(move |k| {
        let size = khop::largest_shattered(shape, k, Deadline::NEVER).map_err(Miss::of)?.len();
        ensure(stated.contains(&size), || format!("the VC dimension is {size} for k = {k}"))
    })
}
