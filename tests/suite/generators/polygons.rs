use guardlab::generate::PolygonMethod::{Monotone, Partition, Star, TwoOpt};
use guardlab::generate::PolygonSpec;
use guardlab::geometry::{Class, Polygon};

type Dot = [i128; 2];

fn dots(polygon: &Polygon) -> Vec<Dot> {
    let points = polygon.outer().iter().chain(polygon.holes().iter().flatten());
    points.map(|point| [&point.x, &point.y].map(|value| value.to_i64().unwrap().into())).collect()
}

fn area(a: Dot, b: Dot, c: Dot) -> i128 {
    (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
}

fn has_collinear_triple(dots: &[Dot]) -> bool {
    (0..dots.len()).any(|a| (0..a).any(|b| (0..b).any(|c| area(dots[a], dots[b], dots[c]) == 0)))
}

/// A kernel that is not empty has a corner, where the lines of two edges cross.
fn is_star_shaped(ring: &[Dot]) -> bool {
    let edges: Vec<_> = (0..ring.len()).map(|at| (ring[at], ring[(at + 1) % ring.len()])).collect();
    edges.iter().any(|&(a, b)| {
        edges.iter().any(|&(c, d)| {
            let (p, q) = (area(c, d, a), area(c, d, b));
            p != q
                && edges
                    .iter()
                    .all(|&(e, f)| (p * area(e, f, b) - q * area(e, f, a)) * (p - q).signum() >= 0)
        })
    })
}

#[test]
fn every_method_meets_every_size() {
    for method in [Some(Partition), Some(TwoOpt), Some(Star), Some(Monotone), None] {
        for (seed, (vertices, holes)) in
            (0..).zip([(4, 0), (6, 0), (8, 1), (40, 0), (40, 9), (60, 3), (3000, 300)])
        {
            for general_position in [false, true] {
                let mut spec = PolygonSpec::new(vertices);
                (spec.method, spec.orthogonal, spec.holes, spec.general_position) =
                    (method, method.is_none(), holes, general_position);
                let polygon =
                    spec.generate(seed).unwrap_or_else(|error| panic!("{spec:?}: {error}"));
                let mut dots = dots(&polygon);
                assert_eq!(
                    (dots.len(), polygon.holes().len()),
                    (vertices as usize, holes as usize)
                );
                assert!(polygon.area() > 0.into());
                if general_position && spec.orthogonal {
                    dots.sort_unstable();
                    assert!(dots.chunk_by(|a, b| a[0] == b[0]).all(|line| line.len() == 2));
                } else if general_position && vertices < 100 {
                    assert!(!has_collinear_triple(&dots));
                }
            }
        }
    }
}

#[test]
fn tiny_grids_give_valid_degenerate_polygons_with_the_right_classes() {
    let (mut degenerate, mut stars) = (0, 0);
    for (seed, method) in (0..1200).zip([Partition, TwoOpt, Star, Monotone].into_iter().cycle()) {
        let mut spec = PolygonSpec::new(9);
        (spec.method, spec.grid) = (Some(method), Some(5));
        let polygon = spec.generate(seed).unwrap();
        let (ring, classes) = (dots(&polygon), polygon.classes());
        assert!(ring.len() == 9 && ring.iter().flatten().all(|value| (0..5).contains(value)));
        assert_eq!(classes.contains(&Class::StarShaped), is_star_shaped(&ring), "{ring:?}");
        let crossings = |x: i128| {
            (0..9).filter(|&at| (ring[at][0] <= x) != (ring[(at + 1) % 9][0] <= x)).count()
        };
        assert_eq!(
            classes.contains(&Class::XMonotone),
            (0..5).all(|x| crossings(x) <= 2),
            "{ring:?}"
        );
        degenerate += usize::from(has_collinear_triple(&ring));
        stars += usize::from(is_star_shaped(&ring));
    }
    assert!(degenerate > 1000 && (300..1100).contains(&stars), "{degenerate} {stars}");
}
