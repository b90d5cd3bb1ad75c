//! Shapes that are large enough for the solvers' shortcuts: halls, staircases, round rooms and open areas.

use guardlab::Deadline;
use guardlab::generate::Family;
use guardlab::geometry::{Number, OrthogonalPolygon, Point, Polygon, Region, SimplePolygon};
use guardlab::guarding::dispersive::{self, Decision, Violation};
use rand::RngExt;

use crate::support::{Lab, overlap, rng};

fn transposed(polygon: &Polygon) -> Polygon {
    let ring =
        |ring: &[Point]| ring.iter().map(|it| Point::new(it.y.clone(), it.x.clone())).collect();
    Polygon::new(ring(polygon.outer()), polygon.holes().iter().map(|hole| ring(hole)).collect())
        .unwrap()
}

#[test]
fn the_long_families_keep_their_optima_both_ways_round() {
    let cases = [
        (Family::Office3 { corridors: 400 }, 3),
        (Family::Histogram { steps: 400 }, 8),
        (Family::Comb { pairs: 150, length: 5000 }, 10_002),
    ];
    for (family, optimum) in cases {
        let upright = family.build().unwrap();
        for polygon in [transposed(&upright), upright] {
            let polygon = OrthogonalPolygon::new(polygon).unwrap();
            let [reached, missed] = [optimum, optimum + 1].map(|it| Number::from(it).into());
            let best = dispersive::maximize(&polygon, Deadline::NEVER).unwrap();
            assert_eq!([&best.best.dispersion(), &best.upper_bound], [&reached; 2], "{family:?}");
            let decide =
                |at_least| dispersive::decide(&polygon, at_least, Deadline::NEVER).unwrap();
            assert!(matches!(decide(&reached), Decision::Feasible(_)), "{family:?}");
            assert_eq!(decide(&missed), Decision::Infeasible, "{family:?}");

            // No guard is spare, and the checker notices that however far the others are.
            let guards = best.best.guards();
            for lost in (0..guards.len()).step_by(37) {
                let rest = [&guards[..lost], &guards[lost + 1..]].concat();
                let witnessed = polygon.visibility(guards[lost]);
                let Err(Violation::Uncovered(gap)) = dispersive::check(&polygon, &rest, &reached)
                else {
                    panic!("{family:?} does without guard {lost}");
                };
                assert!(witnessed.iter().any(|view| overlap(view, &gap)), "{family:?} {lost}");
            }
        }
    }
}

/// A star of a few tips, each of whose sides bulges outwards as a parabola of many edges.
fn bulging_star(seed: u64) -> Option<SimplePolygon> {
    const EDGES: i64 = 12;
    let mut rng = rng(seed);
    let rays = [[2, 0], [2, 1], [1, 2], [-1, 2], [-2, 1], [-2, -1], [-1, -2], [1, -2]];
    let tips = rays.map(|ray| {
        let length = rng.random_range(1..30);
        ray.map(|it| it * length + rng.random_range(-4..=4))
    });
    let side = |(from, to): ([i64; 2], [i64; 2])| {
        let [dx, dy] = [to[0] - from[0], to[1] - from[1]];
        let bulge = rng.random_range(0..4);
        (0..EDGES).map(move |step| {
            let [along, out] = [2 * EDGES * step, bulge * step * (EDGES - step)];
            let [x, y] = from.map(|it| 2 * EDGES * EDGES * it);
            Point::new(x + along * dx + out * dy, y + along * dy - out * dx)
        })
    };
    let sides = tips.into_iter().zip(tips.into_iter().cycle().skip(1));
    SimplePolygon::new(Polygon::new(sides.flat_map(side).collect(), Vec::new()).ok()?).ok()
}

/// A covering region is found vertex by vertex, and the farthest point arc by arc.
#[test]
fn passing_an_arc_at_once_finds_the_farthest_point() {
    let tiny: Number = "1/1000000000000".parse().unwrap();
    let mut ends_inside_arcs = 0;
    let stars = (0..).filter_map(bulging_star).filter(|star| star.kernel().pieces().is_empty());
    for star in stars.take(25) {
        let ring = star.polygon().outer();
        for start in (0..ring.len()).step_by(7) {
            let start: Number = format!("{start}.5").parse().unwrap();
            let (end, _) = star.farthest(&start);
            assert_ne!(star.covering_region(&start, &end), Region::default(), "{ring:?} {start}");
            assert_eq!(
                star.covering_region(&start, &(&end + &tiny)),
                Region::default(),
                "{ring:?} {start}"
            );
            ends_inside_arcs += usize::from(!ring.contains(&star.point_at(&end)));
        }
    }
    assert!(ends_inside_arcs > 20, "{ends_inside_arcs}");
}

#[test]
fn a_hard_cover_is_the_same_on_one_core_and_on_several() {
    let lab = Lab::new();
    lab.run("generate polyomino --cells 700 -o blob.txt").exits(0);
    let [one, three] = [1, 3].map(|threads| {
        lab.run(&format!("solve khop blob.txt -k 2 --threads {threads} -o best.json"))
            .exits(0)
            .says("74 guards");
        lab.read("best.json")
    });
    assert_eq!(one, three);
}
