//! Dispersion in offices.

use super::case::orthogonal;
use super::dispersive::{
    CROWDED, MEMBERS, SEVERAL_GUARDS, fewest, has_optimum_3, is_optimal, keeps_apart,
};
use super::paper::OFFICES;
use super::supply::{family, offices};
use super::{Claim, Miss, Verdict, could_fail, equal, given};
use crate::deadline::Deadline;
use crate::generate::Family;
use crate::geometry::{Number, Office, OrthogonalPolygon, Polygon};
use crate::guarding::dispersive::{self, Demand, Method, Model};

const EPSILONS: &str = "ε = 0.1, 0.2, …, 0.9";

pub(super) fn claims() -> Vec<Claim> {
    vec![
        Claim::new(
            "office-3",
            (OFFICES, "Theorem 1"),
            "in an office with integer coordinates, the three phases reach dispersion 3",
            CROWDED,
            offices(1, false),
            |polygon| keeps_apart(dispersive::office_3, polygon, 3),
        ),
        Claim::new(
            "office-3-family",
            (OFFICES, "Figure 3"),
            "some offices with integer coordinates have no guard set with a dispersion above 3",
            MEMBERS,
            family("the family office-3 with 3 to 40 corridors", || {
                (3..=40).map(|corridors| Family::Office3 { corridors })
            }),
            has_optimum_3,
        ),
        Claim::new(
            "office-2",
            (OFFICES, "Lemma 4"),
            "in an office whose vertices are 1 apart, guards on every second vertex reach dispersion 2",
            CROWDED,
            offices(4, false),
            |polygon| keeps_apart(dispersive::office_2, polygon, 2),
        ),
        Claim::new(
            "packing-9",
            (OFFICES, "Corollary 17"),
            "the corridors of a 9-ε-packing have exactly two guard sets with dispersion 2 + ε",
            MEMBERS,
            family(EPSILONS, || packings(9..=9)),
            |case| has_placements(case, 2),
        ),
        Claim::new(
            "packing-10",
            (OFFICES, "Corollary 16"),
            "the corridors of a 10-ε-packing have exactly one guard set with dispersion 2 + ε",
            MEMBERS,
            family(EPSILONS, || packings(10..=10)),
            |case| has_placements(case, 1),
        ),
        Claim::new(
            "packing-11",
            (OFFICES, "Lemmas 3 and 15"),
            "no packing of 11 or more corridors has a guard set with dispersion 2 + ε",
            MEMBERS,
            family("11 to 20 corridors with ε = 0.1, 0.2, …, 0.9", || packings(11..=20)),
            |case| has_placements(case, 0),
        ),
        Claim::new(
            "office-dp",
            (OFFICES, "Theorem 8"),
            "in an independent office without holes, the dynamic program finds the largest dispersion",
            SEVERAL_GUARDS,
            offices(3, true),
            |polygon| is_optimal(&Method::OfficeDp, &orthogonal(polygon)?),
        ),
        Claim::new(
            "independent-count",
            (OFFICES, "appendix B.2"),
            "the fewest guards of an independent office are as many as its corridors, or its rooms if it has no hole",
            "offices with two or more rooms",
            offices(1, true),
            guard_count,
        ),
    ]
}

pub(super) fn office(polygon: &Polygon) -> Result<(OrthogonalPolygon, Office), Miss> {
    let polygon = orthogonal(polygon)?;
    Office::new(&polygon).map(|office| (polygon, office)).map_err(|_| Miss::Outside)
}

fn packings(sizes: std::ops::RangeInclusive<u32>) -> impl Iterator<Item = Family> {
    let epsilons = || (1..10).filter_map(|tenths| Number::from(tenths).checked_div(&10.into()));
    sizes.flat_map(move |corridors| {
        epsilons().map(move |epsilon| Family::Packing { corridors, epsilon })
    })
}

fn has_placements((family, polygon): &(Family, Polygon), stated: usize) -> Verdict {
    let (Family::Packing { epsilon, .. }, polygon) = (family, orthogonal(polygon)?) else {
        return Err(Miss::Outside);
    };
    let model = Model::new(&polygon, &Demand::AtLeast(epsilon + Number::from(2)), Deadline::NEVER);
    let placements = model
        .map_err(Miss::untested)?
        .solutions(|vertex| polygon.is_reflex(vertex), 10, Deadline::NEVER)
        .map_err(Miss::untested)?;
    equal("the number of placements", &placements.len(), &stated)
}

fn guard_count(polygon: &Polygon) -> Verdict {
    let (prepared, office) = office(polygon)?;
    given(office.is_independent())?;
    let stated =
        if polygon.holes().is_empty() { office.rooms().len() } else { office.corridors().len() };
    equal("the least number of guards", &fewest(&prepared, &Number::ZERO.into())?, &stated)?;
    could_fail(office.rooms().len() > 1)
}
