//! Validation of polygons.

use guardlab::geometry::{OrthogonalPolygon, Point, Polygon, Polyomino};
use rand::RngExt;

use crate::oracle::Board;
use crate::support::rng;

type Spot = (i64, i64);

fn polygon(rings: &[&[Spot]]) -> Result<Polygon, String> {
    let mut rings = rings.iter().map(|ring| ring.iter().map(|&(x, y)| Point::new(x, y)).collect());
    Polygon::new(rings.next().unwrap(), rings.collect()).map_err(|error| error.to_string())
}

fn square(x: i64, y: i64, side: i64) -> [Spot; 4] {
    [(x, y), (x + side, y), (x + side, y + side), (x, y + side)]
}

#[test]
fn faults_are_named_with_their_place() {
    let (outer, corner) =
        (&square(0, 0, 9), &[(0, 0), (4, 0), (4, 1), (5, 1), (5, 4), (1, 4), (1, 3), (0, 3)]);
    let cases: [(&[&[Spot]], &str); 10] = [
        (&[&[(0, 0), (1, 1), (2, 2)]], "the outer boundary has fewer than three corners"),
        (&[outer, &[]], "hole 1 has fewer than three corners"),
        (
            &[&[(0, 0), (5, 0), (3, 0), (3, 3)]],
            "the outer boundary doubles back on itself at (5, 0)",
        ),
        (
            &[&[(0, 0), (3, 3), (3, 0), (0, 3)]],
            "the outer boundary intersects itself at (1.5, 1.5)",
        ),
        (&[outer, &square(7, 1, 4)], "the outer boundary and hole 1 intersect at (9, 1)"),
        (&[outer, &square(1, 1, 2), &square(3, 1, 2)], "hole 1 and hole 2 intersect at (3, 1)"),
        (
            &[outer, &square(20, 0, 1)],
            "hole 1 lies outside the polygon or inside another hole, at (20, 0)",
        ),
        (
            &[outer, &square(1, 1, 5), &square(2, 2, 1)],
            "hole 2 lies outside the polygon or inside another hole, at (2, 2)",
        ),
        (
            &[corner, &[(1, 1), (4, 1), (4, 3), (1, 3)]],
            "the interior is not connected: it is cut in two at (4, 1)",
        ),
        (
            &[&[(0, 0), (1, 0), (1, 1), (2, 1), (2, 2), (1, 2), (1, 1), (0, 1)]],
            "the outer boundary intersects itself at (1, 1)",
        ),
    ];
    for (rings, message) in cases {
        assert_eq!(polygon(rings), Err(message.to_owned()));
    }
}

#[test]
fn a_ring_that_touches_itself_is_the_same_as_one_with_a_hole() {
    let pinched = polygon(&[&[
        (0, 0),
        (3, 0),
        (3, 2),
        (2, 2),
        (2, 1),
        (1, 1),
        (1, 2),
        (2, 2),
        (2, 3),
        (0, 3),
    ]]);
    let holed = polygon(&[
        &[(0, 3), (2, 3), (2, 2), (3, 2), (3, 0), (1, 0), (0, 0), (0, 3)],
        &square(1, 1, 1),
    ]);
    assert_eq!(pinched.unwrap(), holed.unwrap());
}

fn cross(a: Spot, b: Spot, c: Spot) -> i64 {
    ((b.0 - a.0) * (c.1 - a.1) - (b.1 - a.1) * (c.0 - a.0)).signum()
}

/// Whether rings without a repeated point make a polygon, by testing all pairs of edges. A corner
/// may lie inside an edge of another ring, as long as such contacts do not cut the interior apart.
fn is_valid(rings: &[Vec<Spot>]) -> bool {
    // Doubled, so that the middle between two corners is a grid point.
    let doubled = |ring: &Vec<Spot>| ring.iter().map(|&(x, y)| (2 * x, 2 * y)).collect();
    let rings: Vec<Vec<Spot>> = rings.iter().map(doubled).collect();
    let edges = |ring: usize| {
        let corners = rings[ring].iter().copied();
        corners.clone().zip(corners.cycle().skip(1))
    };
    let inside_edge =
        |(a, b): (Spot, Spot), p: Spot| cross(a, b, p) == 0 && a.min(b) < p && p < a.max(b);
    let separates =
        |(a, b): (Spot, Spot), (c, d): (Spot, Spot)| cross(a, b, c) * cross(a, b, d) < 0;
    let encloses = |ring: usize, p: Spot| {
        let is_crossed = |&(a, b): &(Spot, Spot)| {
            (a.1 > p.1) != (b.1 > p.1) && (cross(a, b, p) > 0) == (b.1 > a.1)
        };
        edges(ring).filter(is_crossed).count() % 2 == 1
    };
    let all: Vec<_> =
        (0..rings.len()).flat_map(|ring| edges(ring).map(move |e| (ring, e))).collect();
    if all.iter().any(|&(_, e)| all.iter().any(|&(_, f)| separates(e, f) && separates(f, e))) {
        return false;
    }
    let mut group: Vec<usize> = (0..rings.len()).collect();
    for &(ring, edge) in &all {
        // A contact joins two groups of rings. Within one group it closes a cycle.
        let mut stops = vec![edge.0, edge.1];
        for &(other, (corner, _)) in all.iter().filter(|(_, f)| inside_edge(edge, f.0)) {
            let (kept, joined) = (group[ring], group[other]);
            if kept == joined {
                return false;
            }
            group.iter_mut().filter(|g| **g == joined).for_each(|g| *g = kept);
            stops.push(corner);
        }
        // Between contacts the edge is on no other ring, inside the outer one and outside holes.
        stops.sort_unstable();
        for pair in stops.windows(2) {
            let middle = (pair[0].0.midpoint(pair[1].0), pair[0].1.midpoint(pair[1].1));
            for other in (0..rings.len()).filter(|&other| other != ring) {
                let overlaps = edges(other).any(|f| inside_edge(f, middle));
                if overlaps || encloses(other, middle) != (other == 0) {
                    return false;
                }
            }
        }
    }
    true
}

#[test]
fn the_sweep_equals_a_test_of_all_pairs_on_a_tiny_grid() {
    let (mut rng, mut valid) = (rng(1), [0; 3]);
    for _ in 0..150_000 {
        let mut ring = |range: std::ops::Range<i64>, most: usize| -> Vec<Spot> {
            (0..rng.random_range(3..=most))
                .map(|_| (rng.random_range(range.clone()), rng.random_range(range.clone())))
                .collect()
        };
        let all = [ring(0..9, 7), ring(3..6, 4), ring(2..5, 3)];
        let rings = &all[..rng.random_range(1..=3)];
        let slices: Vec<&[Spot]> = rings.iter().map(Vec::as_slice).collect();
        let made = polygon(&slices);
        let mut points = rings.concat();
        points.sort_unstable();
        if points.windows(2).all(|pair| pair[0] != pair[1]) {
            assert_eq!(made.is_ok(), is_valid(rings), "{rings:?}");
            valid[rings.len() - 1] += usize::from(made.is_ok());
        } else if let Ok(made) = made {
            assert!(made.area() > 0.into());
            assert_eq!(
                Polygon::new(made.outer().to_vec(), made.holes().to_vec()),
                Ok(made),
                "{rings:?}"
            );
        }
    }
    assert!(valid[0] > 5000 && valid[1] > 100, "{valid:?}");
}

#[test]
fn a_polyomino_survives_the_trip_through_its_outline() {
    let mut rng = rng(2);
    for _ in 0..1000 {
        let cells = Board::random(&mut rng, 9, 1).cells.into_iter();
        let cell = |(x, y): (usize, usize)| guardlab::geometry::Cell {
            x: x.try_into().unwrap(),
            y: y.try_into().unwrap(),
        };
        let polyomino = Polyomino::new(cells.map(cell)).unwrap();
        assert_eq!(
            Polyomino::filling(&OrthogonalPolygon::new(polyomino.to_polygon()).unwrap()),
            Ok(polyomino)
        );
    }
}

#[test]
fn a_ring_that_touches_its_own_edge_has_no_corner_there() {
    let touching = [(0, 0), (2, 0), (1, 1), (3, 1), (2, 0), (4, 0), (4, 4), (0, 4)];
    let with_hole = polygon(&[&square(0, 0, 4), &[(2, 0), (1, 1), (3, 1)]]).unwrap();
    assert_eq!(polygon(&[&touching]), Ok(with_hole));
}
