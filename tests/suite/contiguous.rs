//! Contiguous guarding: the geometry against brute force on a fine grid, and the algorithms against
//! each other.

use guardlab::Deadline;
use guardlab::format::{Instance, grid};
use guardlab::generate::{Family, PolygonMethod, PolygonSpec, PolyominoClass, PolyominoSpec};
use guardlab::geometry::{Number, Point, Polygon, Region, SimplePolygon};
use guardlab::guarding::contiguous::{self, Guard};
use serde_json::json;

use crate::support::{Lab, project_file, snapshot};

type Dot = [i64; 2];

fn area(a: Dot, b: Dot, c: Dot) -> i64 {
    (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
}

/// A ring with all coordinates doubled, so that points between the grid's can be tried too.
struct Oracle(Vec<Dot>);

impl Oracle {
    fn new(polygon: &SimplePolygon) -> Self {
        Self(polygon.polygon().outer().iter().map(doubled).collect())
    }

    fn edges(&self) -> impl Iterator<Item = (Dot, Dot)> {
        self.0.iter().copied().zip(self.0.iter().copied().cycle().skip(1))
    }

    /// Whether the point `dot / scale` is in the closed polygon.
    fn holds(&self, dot: Dot, scale: i64) -> bool {
        let edges = || self.edges().map(|(a, b)| (a.map(|v| v * scale), b.map(|v| v * scale)));
        edges().any(|(a, b)| area(a, b, dot) == 0 && (a.min(b)..=a.max(b)).contains(&dot))
            || edges()
                .filter(|&(a, b)| {
                    (a[1] > dot[1]) != (b[1] > dot[1]) && (area(a, b, dot) > 0) == (b[1] > a[1])
                })
                .count()
                % 2
                == 1
    }

    /// Cuts the segment at every edge's line, and tries the middle of each part.
    fn sees(&self, p: Dot, q: Dot) -> bool {
        let cuts =
            self.edges().map(|(a, b)| (area(a, b, p), area(a, b, q))).filter(|(s, t)| s * t < 0);
        let mut cuts: Vec<(i64, i64)> =
            cuts.map(|(s, t)| (s.abs(), s.abs() + t.abs())).chain([(0, 1), (1, 1)]).collect();
        cuts.sort_by(|a, b| (a.0 * b.1).cmp(&(b.0 * a.1)));
        cuts.windows(2).all(|pair| {
            let (along, scale) =
                (pair[0].0 * pair[1].1 + pair[1].0 * pair[0].1, 2 * pair[0].1 * pair[1].1);
            self.holds([0, 1].map(|axis| p[axis] * scale + along * (q[axis] - p[axis])), scale)
        })
    }

    fn dots(&self) -> impl Iterator<Item = Dot> {
        let most = *self.0.iter().flatten().max().unwrap();
        (0..=most).flat_map(move |x| (0..=most).map(move |y| [x, y]))
    }
}

fn doubled(point: &Point) -> Dot {
    [&point.x, &point.y].map(|value| (value + value).to_i64().unwrap())
}

fn halved(dot: Dot) -> Point {
    let [x, y] = dot.map(|value| fraction(value, 2));
    Point { x, y }
}

fn fraction(numerator: i64, denominator: i64) -> Number {
    Number::from(numerator).checked_div(&denominator.into()).unwrap()
}

fn contains(region: &Region, point: &Point) -> bool {
    region.pieces().iter().any(|piece| {
        let is_left = |(a, b): (&Point, &Point)| {
            (&b.x - &a.x) * (&point.y - &a.y) >= (&b.y - &a.y) * (&point.x - &a.x)
        };
        (piece.iter().min()..=piece.iter().max()).contains(&Some(point))
            && piece.iter().zip(piece.iter().cycle().skip(1)).all(is_left)
    })
}

/// Polygons on tiny grids, and polyominoes: full of collinear vertices.
fn degenerate(seed: u64, vertices: u32) -> SimplePolygon {
    let polygon = if seed.is_multiple_of(4) {
        let mut spec = PolyominoSpec::new(vertices);
        spec.class = vec![PolyominoClass::Simple, PolyominoClass::Thin];
        spec.generate(seed).unwrap().to_polygon()
    } else {
        let mut spec = PolygonSpec::new(vertices);
        (spec.method, spec.grid) =
            (Some(PolygonMethod::TwoOpt), Some([0, 5, 6, 30][usize::try_from(seed % 4).unwrap()]));
        spec.generate(seed).unwrap()
    };
    SimplePolygon::new(polygon).unwrap()
}

fn simple(text: &str) -> SimplePolygon {
    SimplePolygon::new(Instance::parse(text).unwrap().polygon).unwrap()
}

fn fewest(polygon: &SimplePolygon) -> usize {
    let answer = contiguous::minimize(polygon, Deadline::NEVER).unwrap();
    assert!(answer.is_optimal());
    answer.guards().len()
}

fn greedy_from(polygon: &SimplePolygon, start: &Number) -> usize {
    contiguous::greedy(polygon, start).unwrap().guards().len()
}

#[test]
fn views_and_covering_regions_equal_brute_force() {
    let mut flat = 0;
    for seed in (0..60).filter(|seed| seed % 4 != 3) {
        let polygon = degenerate(seed, 10);
        let (oracle, n) =
            (Oracle::new(&polygon), i64::try_from(polygon.polygon().vertex_count()).unwrap());
        let areas: Vec<i64> = polygon
            .triangles()
            .map(|corners| corners.map(|at| oracle.0[at]))
            .map(|[a, b, c]| area(a, b, c))
            .collect();
        assert!(
            areas.iter().all(|&area| area > 0)
                && fraction(areas.iter().sum(), 8) == polygon.polygon().area()
        );
        for eye in oracle.dots().step_by(5).chain(oracle.0.iter().copied()) {
            let view = polygon.visibility(&halved(eye));
            assert!(
                oracle.dots().all(|dot| contains(&view, &halved(dot)) == oracle.sees(eye, dot)),
                "{:?} from {eye:?}",
                oracle.0
            );
        }
        let at = |halves: i64| doubled(&polygon.point_at(&fraction(halves, 2)));
        for (from, length) in
            (0..2 * n).flat_map(|from| [1, 4, 7, 2 * n].map(|length| (from, length)))
        {
            let region = polygon.covering_region(&fraction(from, 2), &fraction(from + length, 2));
            let covers = |dot| (from..=from + length).all(|halves| oracle.sees(dot, at(halves)));
            flat += usize::from(
                !region.pieces().is_empty() && region.pieces().iter().all(|piece| piece.len() < 3),
            );
            for dot in oracle.dots() {
                assert_eq!(
                    contains(&region, &halved(dot)),
                    covers(dot),
                    "{:?} {from} {length} {dot:?}",
                    oracle.0
                );
                if length < 2 * n && oracle.holds(dot, 1) {
                    // If the guard sees its chain, the checker goes on to find a gap.
                    let guard = Guard {
                        at: halved(dot),
                        from: halved(at(from)),
                        to: halved(at(from + length)),
                    };
                    let violation = contiguous::check(polygon.polygon(), &[guard]).unwrap_err();
                    assert_eq!(
                        matches!(*violation, contiguous::Violation::Gap(_)),
                        covers(dot),
                        "{:?} {from} {length} {dot:?}",
                        oracle.0
                    );
                }
            }
        }
    }
    assert!(flat > 20, "{flat}");
}

#[test]
fn no_guard_reaches_beyond_the_farthest_point() {
    let tiny = fraction(1, 1 << 40);
    for seed in 0..400 {
        let polygon = degenerate(seed, 12);
        if !polygon.kernel().pieces().is_empty() {
            continue;
        }
        for start in (0..36).step_by(2).map(|thirds| fraction(thirds, 3)) {
            let ((end, guard), (first, back_guard)) =
                (polygon.farthest(&start), polygon.farthest_back(&start));
            assert!(
                contains(&polygon.covering_region(&start, &end), &guard)
                    && contains(&polygon.covering_region(&first, &start), &back_guard)
            );
            assert_eq!(
                polygon.covering_region(&start, &(end + &tiny)),
                Region::default(),
                "{seed} {start}"
            );
            assert_eq!(
                polygon.covering_region(&(first - &tiny), &start),
                Region::default(),
                "{seed} {start}"
            );
        }
    }
}

#[test]
fn exact_equals_candidates_and_the_others_keep_their_bounds() {
    let (mut searched, mut one_too_many) = (0, 0);
    for (seed, vertices) in (0..2400).zip((4..=14).cycle()) {
        let polygon = degenerate(seed, vertices);
        let (fewest, reference) =
            (fewest(&polygon), contiguous::by_candidates(&polygon, Deadline::NEVER).unwrap());
        assert_eq!((reference.guards().len(), reference.is_optimal()), (fewest, true), "{seed}");
        for start in [0, 5, 16].map(|thirds| fraction(thirds, 3)) {
            let excess = greedy_from(&polygon, &start) - fewest;
            assert!(excess <= 1, "{seed}");
            one_too_many += excess;
        }
        let bound = contiguous::by_triangulation(&polygon).unwrap().guards().len();
        assert!((fewest..=(polygon.polygon().vertex_count() - 2) / 2).contains(&bound), "{seed}");
        searched += usize::from(fewest > 2);
    }
    assert!(searched > 100 && one_too_many > 100, "{searched} {one_too_many}");
}

#[test]
fn the_crescents_need_the_whole_bound() {
    for vertices in (6..60).filter(|vertices| vertices % 4 >= 2) {
        let polygon = SimplePolygon::new(Family::Crescent { vertices }.build().unwrap()).unwrap();
        let bound = contiguous::by_triangulation(&polygon).unwrap().guards().len();
        assert_eq!([fewest(&polygon), bound], [(vertices as usize - 2) / 2; 2]);
    }
}

#[test]
fn awkward_input_changes_no_answer() {
    let spiral = grid::parse("#######\n......#\n#####.#\n#...#.#\n#.###.#\n#.....#\n#######")
        .unwrap()
        .to_polygon();
    let expected =
        contiguous::by_candidates(&SimplePolygon::new(spiral.clone()).unwrap(), Deadline::NEVER)
            .unwrap()
            .guards()
            .len();
    // Sheared by numbers of a thousand bits, clockwise, and with its first vertex repeated.
    let [huge, tiny] =
        ["3e300", "7e-300"].map(|text| text.parse::<Number>().unwrap() + fraction(1, 7));
    let mut ring: Vec<Point> = spiral
        .outer()
        .iter()
        .rev()
        .map(|p| Point::new(&p.x * &huge + &p.y, &p.y * &tiny))
        .collect();
    ring.push(ring[0].clone());
    assert_eq!(
        [spiral, Polygon::new(ring, Vec::new()).unwrap()]
            .map(|polygon| fewest(&SimplePolygon::new(polygon).unwrap())),
        [expected; 2]
    );
    // A kernel that is one point.
    let windmill = simple(".#..\n.###\n###.\n..#.");
    assert!(
        windmill.kernel().points().all(|point| *point == Point::new(2, 2))
            && fewest(&windmill) == 1
    );
}

/// If two guards of an optimal solution covered a vertex, two steps from that vertex would get round.
#[test]
fn the_optimal_chains_may_meet_only_inside_edges() {
    let polygon =
        simple(&std::fs::read_to_string(project_file("examples/polygons/alcoves.pol")).unwrap());
    assert_eq!(
        (
            fewest(&polygon),
            contiguous::by_candidates(&polygon, Deadline::NEVER).unwrap().guards().len()
        ),
        (2, 2)
    );
    let gets_round =
        |start: Number| polygon.farthest(&polygon.farthest(&start).0).0 >= start + Number::from(14);
    assert!(!(0..14).any(|vertex| gets_round(vertex.into())));
    assert!(gets_round(polygon.position_of(&Point::new(0, -10)).unwrap()));
    assert_eq!(greedy_from(&polygon, &Number::ZERO), 3);
}

#[test]
fn the_commands_solve_check_and_draw() {
    let lab = Lab::new();
    lab.write("cup.pol", "8 0/1 0/1 3/1 0/1 3/1 2/1 2/1 2/1\n2/1 1/1 1/1 1/1 1/1 2/1 0/1 2/1 \n");
    let line = &lab.run("solve contiguous cup.pol -o s.json --json").exits(0).objects()[0];
    assert_eq!(
        json!([line["status"], line["value"], line["guards"][0]["from"]]),
        json!(["optimal", 2, {"x": 0, "y": 0}])
    );
    lab.run("check cup.pol s.json").exits(0).says("2 guards");
    lab.run("render cup.pol --solution s.json -o s.svg").exits(0);
    snapshot("figure/chains.svg", &lab.read("s.svg"));
    lab.run("solve contiguous cup.pol --algorithm greedy --start 3/2,0").exits(0);
    lab.run("solve contiguous cup.pol --algorithm greedy --start 3/2,1/2")
        .exits(2)
        .says("not on the boundary");
    lab.run("solve contiguous cup.pol --time-limit 0").exits(3).says("lower bound");
    let guard =
        |to| json!({"guards": [{"x": 0, "y": 0, "from": {"x": 0, "y": 0}, "to": to}]}).to_string();
    for (to, words) in [
        (json!({"x": 3, "y": 0}), "after (3, 0)"),
        (json!({"x": 3, "y": 2}), "does not see"),
        (json!({"x": 9, "y": 0}), "not on the boundary"),
    ] {
        lab.write("s.json", guard(to)).run("check cup.pol s.json").exits(1).says(words);
    }
    lab.write("ring.txt", "###\n#.#\n###").run("convert ring.txt -o ring.pol").exits(0);
    lab.run("solve contiguous ring.pol").exits(2).says("has a hole at (1, 1)");
    for (text, words) in [
        ("4 0 0 1 0 1", "cut off"),
        ("3 0 0 1 0\n1 x", "line 2"),
        ("3 0 0 1 0 1 1 0 7", "follows the last ring"),
        ("99999999999999 0 0", "cut off"),
    ] {
        lab.write("bad.pol", text).run("info bad.pol").exits(2).says(words);
    }
}
