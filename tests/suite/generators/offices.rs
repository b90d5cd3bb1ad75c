use guardlab::format::grid;
use guardlab::generate::OfficeSpec;
use guardlab::geometry::{Number, Office, OrthogonalPolygon, Point, Rect};
use rand::RngExt;

use crate::support::rng;

fn corners(rect: &Rect) -> impl Iterator<Item = Point> {
    let ends = [rect.low(), rect.high()];
    ends.into_iter().flat_map(move |a| ends.map(|b| Point::new(a.x.clone(), b.y.clone())))
}

/// Whether a vertex of one corridor sees the middle of another.
fn has_dependent_corridors(polygon: &OrthogonalPolygon, office: &Office) -> bool {
    let corridors = || office.corridors().iter().map(|corridor| &corridor.rect);
    let overlap = |a: &Rect, b: &Rect| {
        a.low().x < b.high().x
            && b.low().x < a.high().x
            && a.low().y < b.high().y
            && b.low().y < a.high().y
    };
    corridors().any(|own| {
        let mut seen =
            corners(own).flat_map(|corner| polygon.visibility(polygon.vertices_at(&corner)[0]));
        seen.any(|part| corridors().any(|other| other != own && overlap(&part, other)))
    })
}

#[test]
fn every_possible_size_is_met_with_the_stated_lengths() {
    let (mut rng, mut dependent) = (rng(1), 0);
    for seed in 0..300 {
        let (rooms, holes) =
            (rng.random_range(2..12), rng.random_range(0..30_u32).saturating_sub(8));
        let mut spec = OfficeSpec::new(4 * (2 * rooms - 1 + holes));
        (spec.holes, spec.independent) = (Some(holes), rng.random());
        (spec.denominator, spec.density) =
            (Some([1, 7][rng.random_range(0..2)]), Some(rng.random_range(1..=100)));
        (spec.min_room, spec.min_width, spec.max_width) = (Some(3), Some(2), Some(3));
        let polygon = OrthogonalPolygon::new(spec.generate(seed).unwrap()).unwrap();
        let office = Office::new(&polygon).unwrap();
        assert_eq!(
            (office.rooms().len(), polygon.polygon().holes().len()),
            (rooms as usize, holes as usize)
        );
        assert_eq!(
            office.is_independent(),
            !has_dependent_corridors(&polygon, &office),
            "{spec:?} {seed}"
        );
        assert!(office.is_independent() || !spec.independent);
        dependent += usize::from(!office.is_independent());
        let sides = |rect: &Rect| [&rect.high().x - &rect.low().x, &rect.high().y - &rect.low().y];
        assert!(office.rooms().iter().flat_map(sides).all(|side| side >= 3.into()));
        let widths = Number::from(2)..=3.into();
        assert!(
            office
                .corridors()
                .iter()
                .all(|corridor| sides(&corridor.rect).iter().any(|side| widths.contains(side)))
        );
        assert!(
            polygon.closest_pair(&polygon.vertices().collect::<Vec<_>>()).unwrap().length
                >= Number::ONE
        );
    }
    assert!(dependent > 30, "{dependent}");
}

#[test]
fn extreme_shapes_need_no_tuning() {
    for (vertices, holes) in
        [(4, 0), (12, 0), (16, 1), (2012, 500), (2020, 500), (20_004, 0), (20_000, 3001)]
    {
        for independent in [false, true] {
            let mut spec = OfficeSpec::new(vertices);
            (spec.holes, spec.independent) = (Some(holes), independent);
            assert_eq!(spec.generate(1).unwrap().vertex_count(), vertices as usize);
        }
    }
}

#[test]
fn the_recogniser_refuses_near_misses() {
    let office = |rows: &str| {
        Office::new(
            &OrthogonalPolygon::new(grid::parse(&rows.replace('/', "\n")).unwrap().to_polygon())
                .unwrap(),
        )
    };
    assert_eq!(office("#####/.#.#./#####").unwrap().corridors().len(), 2);
    for rows in [
        "###/#../###",                               // a corridor that is flush with its rooms
        "###/.#.",                                   // a niche
        "###/#.#/###",                               // a pillar
        "###../.#.../.###./...#./..###",             // a bent corridor
        "#####/.##../..#../#####",                   // a corridor that changes its width
        ".###./..#../#.#.#/#####/#.#.#/..#../.###.", // corridors that cross
    ] {
        assert!(office(rows).is_err(), "{rows}");
    }
}
