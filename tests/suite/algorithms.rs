//! The dispersive papers' algorithms. Each passes the checker before it answers, so an answer at all
//! means that its guards see everything.

use guardlab::Deadline;
use guardlab::format::grid;
use guardlab::generate::{
    Enumeration, Equivalence, OfficeSpec, PolygonSpec, PolyominoClass, PolyominoSpec,
};
use guardlab::geometry::{Cell, Number, OrthogonalPolygon, Point, Polygon, Polyomino};
use guardlab::guarding::dispersive::{self, Decision, Dispersion, Method};
use rand::RngExt;
use rayon::prelude::*;

use crate::oracle::{Board, FAR};
use crate::support::{Lab, rng};

fn prepared(polygon: Polygon) -> OrthogonalPolygon {
    OrthogonalPolygon::new(polygon).unwrap()
}

/// All fixed polyominoes up to 11 cells, and 3,000 larger ones.
fn polyominoes(class: PolyominoClass) -> Vec<Polyomino> {
    let small =
        (1..=11).flat_map(|cells| Enumeration::new(cells, Equivalence::Fixed, &[class]).unwrap());
    let large = (0..3000).map(|seed| {
        let mut spec = PolyominoSpec::new(12 + seed % 150);
        spec.class = vec![class];
        spec.generate(seed.into())
    });
    small.chain(large).map(Result::unwrap).collect()
}

fn assert_is_exact(method: &Method, polygon: &OrthogonalPolygon) {
    let (found, exact) = (
        method.maximize(polygon, Deadline::NEVER).unwrap(),
        dispersive::maximize(polygon, Deadline::NEVER).unwrap(),
    );
    assert!(found.is_proved());
    assert_eq!(found.upper_bound, exact.upper_bound, "{:?}", polygon.polygon());
}

/// The polygon with each column and row of cells made wider by a random amount.
fn stretched(polygon: &Polygon, seed: u64) -> Polygon {
    let mut rng = rng(seed);
    let [xs, ys] = [(); 2].map(|()| {
        (0..200)
            .scan(0, |line, _| {
                Some(*line).inspect(|_| *line += [1, 1, 2, 1000][rng.random_range(0..4)])
            })
            .collect::<Vec<i64>>()
    });
    let line =
        |lines: &[i64], value: &Number| lines[usize::try_from(value.to_i64().unwrap()).unwrap()];
    Polygon::new(
        polygon
            .outer()
            .iter()
            .map(|point| Point::new(line(&xs, &point.x), line(&ys, &point.y)))
            .collect(),
        Vec::new(),
    )
    .unwrap()
}

#[test]
fn simple_3_reaches_3() {
    let shapes = polyominoes(PolyominoClass::Simple);
    assert!(shapes.len() > 175_000);
    let wide = shapes[shapes.len() - 1000..]
        .iter()
        .zip(0..)
        .map(|(shape, seed)| stretched(&shape.to_polygon(), seed));
    let drawn = (0..300).map(|seed| {
        let mut spec = PolygonSpec::new(4 + 2 * seed);
        spec.orthogonal = true;
        spec.generate(seed.into()).unwrap()
    });
    let polygons =
        shapes.par_iter().map(Polyomino::to_polygon).chain(wide.chain(drawn).collect::<Vec<_>>());
    polygons.map(prepared).for_each(|polygon| {
        assert!(dispersive::simple_3(&polygon).unwrap().dispersion() >= Number::from(3).into());
    });
}

#[test]
fn tree_dp_equals_the_exact_solver() {
    let shapes = polyominoes(PolyominoClass::Tree);
    assert!(shapes.len() > 100_000);
    shapes
        .par_iter()
        .for_each(|shape| assert_is_exact(&Method::TreeDp, &prepared(shape.to_polygon())));
}

#[test]
fn tree_dp_equals_brute_force() {
    let mut trees = 0;
    for seed in 0..7000 {
        let board = Board::random(&mut rng(seed), 7, 1);
        let cells = board
            .cells
            .iter()
            .map(|&(x, y)| Cell { x: x.try_into().unwrap(), y: y.try_into().unwrap() });
        let polygon = prepared(Polyomino::new(cells).unwrap().to_polygon());
        let Ok(optimum) = Method::TreeDp.maximize(&polygon, Deadline::NEVER) else { continue };
        let best = board.optimum();
        assert_eq!(
            optimum.upper_bound,
            if best == FAR { Dispersion::Infinite } else { Number::from(best).into() },
            "seed {seed}"
        );
        let decide = |at_least: Dispersion| {
            Method::TreeDp.decide(&polygon, &at_least, Deadline::NEVER).unwrap()
                != Decision::Infeasible
        };
        assert!(decide(optimum.upper_bound) && decide(Number::ZERO.into()));
        assert_eq!(
            [decide(Number::from(best + 1).into()), decide(Dispersion::Infinite)],
            [best == FAR; 2]
        );
        trees += 1;
    }
    assert!(trees > 300, "{trees}");
}

#[test]
fn office_dp_equals_the_exact_solver() {
    (0..1500_u32).into_par_iter().for_each(|seed| {
        let mut spec = OfficeSpec::new(8 * (1 + seed % 40) - 4);
        (spec.independent, spec.denominator) = (true, Some(1 + seed % 3));
        if seed % 2 == 0 {
            (spec.density, spec.max_width) = (Some(45), Some(1));
        }
        assert_is_exact(&Method::OfficeDp, &prepared(spec.generate(seed.into()).unwrap()));
    });
}

/// One hall with doors on all four walls, which is where the independent-set routine has work to do.
#[test]
fn office_dp_copes_with_crowded_halls() {
    (0..1500).into_par_iter().for_each(|seed| {
        let (mut rng, side) = (rng(seed), 8 + i32::try_from(seed % 25).unwrap());
        let mut cells: Vec<(i32, i32)> =
            (0..side * side).map(|at| (at % side, at / side)).collect();
        for is_upright in [false, true] {
            let (mut at, mut is_far) = (rng.random_range(1..3), rng.random::<bool>());
            while at + 2 <= side {
                let (width, length, depth) = (
                    rng.random_range(1..=2).min(side - 1 - at),
                    rng.random_range(1..=3),
                    rng.random_range(1..=3),
                );
                let block = |xs: std::ops::Range<i32>, ys: std::ops::Range<i32>| {
                    xs.flat_map(move |x| ys.clone().map(move |y| (x, y)))
                };
                let branch = block(at..at + width, 0..length)
                    .chain(block(at - 1..at + width + 1, length..length + depth));
                cells.extend(
                    branch
                        .map(|(x, y)| (x, if is_far { side + y } else { -1 - y }))
                        .map(|(x, y)| if is_upright { (x, y) } else { (y, x) }),
                );
                let turns = rng.random_ratio(3, 4);
                (at, is_far) =
                    (at + width + if turns { rng.random_range(1..=2) } else { 3 }, is_far != turns);
            }
        }
        let shape = Polyomino::new(cells.into_iter().map(|(x, y)| Cell { x, y })).unwrap();
        assert_is_exact(&Method::OfficeDp, &prepared(shape.to_polygon()));
    });
}

#[test]
fn the_office_bounds_hold_on_thousands_of_dense_offices() {
    let lines = Lab::new()
        .run("claims office-3 office-2 office-dp --random 3000 --seed 1 --json")
        .exits(0)
        .objects();
    assert!(
        lines.iter().all(|line| line["outcome"] == "holds" && line["cases"].as_u64() > Some(3000)),
        "{lines:?}"
    );
}

/// The smallest shapes on which the printed algorithm has no rule, or one that allows too much.
#[test]
fn the_printed_steps_that_fail_are_found_and_mended() {
    let lab = Lab::new();
    for line in lab
        .run("claims gate-any-vertex gate-orientations matching-one-end -o found --json")
        .exits(0)
        .objects()
    {
        let file = line["saved"].as_str().unwrap();
        assert_eq!([&line["outcome"], &line["standing"]], ["counterexample", "erratum"]);
        assert!(lab.read(&file.replace(".json", ".svg")).starts_with("<svg"));
        lab.run(&format!("info {file}")).exits(0).says("area 5;");
        lab.run(&format!("solve dispersive {file} --algorithm simple-3 --at-least 3"))
            .exits(0)
            .says(": feasible");
    }
}

#[test]
fn every_claim_is_tried() {
    let lines = Lab::new().run("claims --cells 7 --random 3 --json").exits(0).objects();
    assert!(lines.len() >= 25);
    for line in lines {
        let outcome = if line["standing"] == "erratum" { "counterexample" } else { "holds" };
        assert!(line["outcome"] == outcome && line["cases"].as_u64() > Some(0), "{line}");
    }
    Lab::new().run("claims greedi").exits(2).says("did you mean `greedy`");
    Lab::new().run("claims holes-3 --time-limit 0").exits(3).says("no case was tried");
}

#[test]
fn each_algorithm_refuses_what_is_outside_its_class() {
    let lab = Lab::new();
    lab.write("ring.txt", "#####\n.#.#.\n#####")
        .write("block.txt", "###\n##.")
        .write("line.txt", "###\n.#.\n###\n.#.\n###");
    lab.write("half.pol", "4 0 0 1/2 0 1/2 1 0 1");
    for (file, algorithm, cause) in [
        ("ring.txt", "simple-3", "has a hole at (2, 1)"),
        ("half.pol", "simple-3", "(0.5, 0) are not integers"),
        ("ring.txt", "tree-dp", "round a hole"),
        ("block.txt", "tree-dp", "2 × 2 block"),
        ("block.txt", "office-3", "not an office"),
        ("half.pol", "office-3", "not integers"),
        ("half.pol", "office-2", "0.5 apart"),
        ("ring.txt", "office-dp", "has a hole"),
        ("line.txt", "office-dp", "not independent"),
    ] {
        lab.run(&format!("solve dispersive {file} --algorithm {algorithm}")).exits(2).says(cause);
    }
    lab.run("solve dispersive ring.txt --algorithm office-3 --at-least 99")
        .exits(0)
        .says("unknown");
    lab.run("solve dispersive ring.txt --algorithm office-3 --backend mip").exits(2);
}

#[test]
fn corridors_cost_the_tree_program_nothing() {
    let ring = grid::parse("#.#\n###").unwrap().to_polygon();
    let far = |value: &Number| {
        if *value > Number::ONE { value + Number::from(1_000_000_000) } else { value.clone() }
    };
    let cup = Polygon::new(
        ring.outer().iter().map(|point| Point::new(far(&point.x), far(&point.y))).collect(),
        Vec::new(),
    );
    assert_is_exact(&Method::TreeDp, &prepared(cup.unwrap()));
}

#[test]
fn every_guard_set_meets_a_threshold_far_below_zero() {
    let lab = Lab::new();
    lab.write("cup.txt", "#.#\n###");
    let run = lab.run("solve dispersive cup.txt --algorithm tree-dp --at-least=-1e20 --json");
    assert_eq!(run.exits(0).objects()[0]["status"], "feasible");
}
