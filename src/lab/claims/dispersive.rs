//! Dispersion in polyominoes, the families of the ratio results, and the open question.

use super::case::orthogonal;
use super::paper::{OFFICES, POLYOMINOES};
use super::supply::{every_polyomino, family, polyominoes, sieves};
use super::{Claim, ClaimStatus, Effort, Miss, Verdict, could_fail, ensure, equal, given};
use crate::deadline::Deadline;
use crate::generate::{Family, PolyominoClass};
use crate::geometry::{Number, OrthogonalPolygon, Polygon, Polyomino};
use crate::guarding::Backend;
use crate::guarding::dispersive::{self, AlgorithmError, Decision, Dispersion, GuardSet, Method};

/// The cases that count for a family, for [`keeps_apart`] and for [`is_optimal`].
pub(super) const MEMBERS: &str =
    "every member; the shapes are guardlab's own, with the paper's property";
pub(super) const CROWDED: &str =
    "polygons with an edge shorter than the dispersion, which get two or more guards";
pub(super) const SEVERAL_GUARDS: &str = "polygons that no single vertex sees";

pub(super) fn claims() -> Vec<Claim> {
    vec![
        Claim::new(
            "thin-3-family",
            (POLYOMINOES, "Lemma 1"),
            "some simple thin polyominoes have no guard set with a dispersion above 3",
            MEMBERS,
            family("the family thin-3 with 1 to 30 blocks", || {
                (1..=30).map(|blocks| Family::Thin3 { blocks })
            }),
            has_optimum_3,
        ),
        Claim::new(
            "simple-3",
            (POLYOMINOES, "Theorem 2"),
            "in a simple polyomino, the algorithm by gates reaches dispersion 3",
            CROWDED,
            polyominoes(&[PolyominoClass::Simple]),
            |shape| keeps_apart(dispersive::simple_3, &shape.to_polygon(), 3),
        ),
        Claim::new(
            "tree-dp",
            (POLYOMINOES, "Theorem 17"),
            "in a tree-shaped polyomino, the dynamic program finds the largest dispersion",
            SEVERAL_GUARDS,
            polyominoes(&[PolyominoClass::Tree]),
            |shape| is_optimal(&Method::TreeDp, &outline(shape)?),
        ),
        Claim::new(
            "comb-ratio",
            (POLYOMINOES, "Figure 1"),
            "in a comb, the largest dispersion takes twice the fewest guards, and is at least twice the length of a tooth",
            MEMBERS,
            family("combs of 2 to 8 pairs, with teeth of 5 to 12", || {
                (2..=8).flat_map(|pairs| (5..=12).map(move |length| Family::Comb { pairs, length }))
            }),
            comb,
        ),
        Claim::new(
            "histogram-ratio",
            (OFFICES, "Figure 2"),
            "two guards see a histogram of k steps a side, but the largest dispersion takes more than k/2",
            MEMBERS,
            family("histograms of 4 to 20 steps", || {
                (4..=20).map(|steps| Family::Histogram { steps })
            }),
            histogram,
        ),
        Claim::new(
            "office-ratio",
            (OFFICES, "Lemma 29"),
            "k guards see the office, but its largest dispersion, 4k + 1, takes 2k − 2",
            MEMBERS,
            family("k = 2 to 7", || (2..=7).map(|k| Family::OfficeRatio { k })),
            office_ratio,
        ),
        Claim::new(
            "holes-3",
            (POLYOMINOES, "section 5"),
            "every polyomino with holes has a guard set with dispersion 3",
            "polyominoes with a hole and an edge shorter than 3",
            |effort: &Effort| {
                vec![
                    every_polyomino(1..=effort.cells.unwrap_or(12), &[]),
                    sieves(effort, 10_000, 5..=16),
                ]
            },
            reaches_3,
        )
        .known_as(ClaimStatus::Open),
    ]
}

pub(super) fn outline(shape: &Polyomino) -> Result<OrthogonalPolygon, Miss> {
    orthogonal(&shape.to_polygon())
}

pub(super) fn optimum(polygon: &OrthogonalPolygon) -> Result<Dispersion, Miss> {
    Ok(dispersive::maximize(polygon, Deadline::NEVER).map_err(Miss::untested)?.upper_bound)
}

pub(super) fn fewest(polygon: &OrthogonalPolygon, at_least: &Dispersion) -> Result<usize, Miss> {
    let fewest = dispersive::fewest(polygon, at_least, &Backend::Sat, Deadline::NEVER)?;
    fewest.lower_bound.ok_or_else(|| Miss::of(format!("no guard set has dispersion {at_least}")))
}

pub(super) fn is_optimal(method: &Method, polygon: &OrthogonalPolygon) -> Verdict {
    let found = method.maximize(polygon, Deadline::NEVER)?.best.dispersion();
    equal("its dispersion", &found, &optimum(polygon)?)?;
    could_fail(found != Dispersion::Infinite)
}

/// Runs an algorithm that has the checker confirm its guards and their `dispersion`.
pub(super) fn keeps_apart(
    algorithm: fn(&OrthogonalPolygon) -> Result<GuardSet, AlgorithmError>,
    polygon: &Polygon,
    dispersion: i32,
) -> Verdict {
    let guards = algorithm(&orthogonal(polygon)?)?;
    could_fail(guards.dispersion() != Dispersion::Infinite && has_edge_below(polygon, dispersion))
}

/// Whether guards on the two ends of some edge would be too close.
fn has_edge_below(polygon: &Polygon, length: i32) -> bool {
    let rings = polygon.holes().iter().map(|hole| &hole[..]).chain([polygon.outer()]);
    let mut edges = rings.flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
    edges.any(|(from, to)| from.taxicab(to) < Number::from(length))
}

pub(super) fn has_optimum_3((_, polygon): &(Family, Polygon)) -> Verdict {
    equal("the largest dispersion", &optimum(&orthogonal(polygon)?)?, &Number::from(3).into())
}

/// The fewest guards, the largest dispersion, and the fewest guards that have it.
fn trade(polygon: &Polygon) -> Result<(usize, Dispersion, usize), Miss> {
    let polygon = orthogonal(polygon)?;
    let best = optimum(&polygon)?;
    Ok((fewest(&polygon, &Number::ZERO.into())?, best.clone(), fewest(&polygon, &best)?))
}

fn comb((family, polygon): &(Family, Polygon)) -> Verdict {
    let (&Family::Comb { length, .. }, (least, best, spread)) = (family, trade(polygon)?) else {
        return Err(Miss::Outside);
    };
    ensure(spread >= 2 * least && best >= Number::from(2 * i64::from(length)).into(), || {
        format!("{least} guards see it, and {spread} reach {best}")
    })
}

fn histogram((family, polygon): &(Family, Polygon)) -> Verdict {
    let (&Family::Histogram { steps }, (least, best, spread)) = (family, trade(polygon)?) else {
        return Err(Miss::Outside);
    };
    ensure(least == 2 && 2 * spread > steps as usize, || {
        format!("{least} guards see it, and {spread} reach {best}")
    })
}

fn office_ratio((family, polygon): &(Family, Polygon)) -> Verdict {
    let (&Family::OfficeRatio { k }, (least, best, spread)) = (family, trade(polygon)?) else {
        return Err(Miss::Outside);
    };
    equal("the largest dispersion", &best, &Number::from(4 * i64::from(k) + 1).into())?;
    ensure([least, spread] == [k as usize, 2 * k as usize - 2], || {
        format!("{least} guards see it, and {spread} reach {best}")
    })
}

fn reaches_3(shape: &Polyomino) -> Verdict {
    let polygon = shape.to_polygon();
    given(!polygon.holes().is_empty())?;
    let decision =
        dispersive::decide(&orthogonal(&polygon)?, &Number::from(3).into(), Deadline::NEVER)
            .map_err(Miss::untested)?;
    ensure(decision != Decision::Infeasible, || "no guard set has dispersion 3".to_owned())?;
    could_fail(has_edge_below(&polygon, 3))
}
