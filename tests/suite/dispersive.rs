//! Geometry, checker and solver against the brute-force oracle.

use std::time::Duration;

use guardlab::Deadline;
use guardlab::generate::OfficeSpec;
use guardlab::geometry::{
    Cell, Number, OrthogonalPolygon, Point, Polygon, Polyomino, Quadrant, Rect, Vertex,
};
use guardlab::guarding::dispersive::{self, Decision, Dispersion, Violation};
use guardlab::guarding::{Gallery, Model, Problem, Rule, SolveOptions};
use rand::RngExt;

use crate::oracle::{Board, FAR, Square};
use crate::support::rng;

/// A board, and the same shape as a polygon whose unit is some number.
struct Case {
    board: Board,
    unit: Number,
    polygon: OrthogonalPolygon,
    /// In the order of the board's vertices.
    vertices: Vec<Vertex>,
}

impl Case {
    /// Polyominoes, stretched polygons, and these in units that no machine integer holds.
    fn random(seed: u64) -> Self {
        let mut rng = rng(seed);
        let (widest, unit) =
            [(1, "1"), (1, "1"), (9, "0.001"), (5, "1e30/7"), (5, "3e-40")][rng.random_range(0..5)];
        let side = rng.random_range(3..=7);
        let (board, unit) =
            (Board::random(&mut rng, side, widest), unit.parse::<Number>().unwrap());
        let place = |(x, y): Square| {
            Point::new(Number::from(board.xs[x]) * &unit, Number::from(board.ys[y]) * &unit)
        };
        let cells = board
            .cells
            .iter()
            .map(|&(x, y)| Cell { x: x.try_into().unwrap(), y: y.try_into().unwrap() });
        let outline = Polyomino::new(cells).unwrap().to_polygon();
        let line = |value: &Number| usize::try_from(value.to_i64().unwrap()).unwrap();
        let ring = |ring: &[Point]| {
            ring.iter().map(|point| place((line(&point.x), line(&point.y)))).collect()
        };
        let polygon = Polygon::new(
            ring(outline.outer()),
            outline.holes().iter().map(|hole| ring(hole)).collect(),
        );
        let polygon = OrthogonalPolygon::new(polygon.unwrap()).unwrap();
        let vertex = |(cell, point): (Square, Square)| {
            let facing = [
                [Quadrant::SouthWest, Quadrant::NorthWest],
                [Quadrant::SouthEast, Quadrant::NorthEast],
            ];
            let facing = facing[usize::from(cell.0 == point.0)][usize::from(cell.1 == point.1)];
            polygon
                .vertices_at(&place(point))
                .into_iter()
                .find(|&vertex| polygon.facing(vertex) == facing)
                .unwrap()
        };
        let vertices: Vec<Vertex> = board.vertices().into_iter().map(vertex).collect();
        assert_eq!(vertices.len(), polygon.vertices().len(), "seed {seed}");
        Self { board, unit, polygon, vertices }
    }

    fn length(&self, units: i64) -> Number {
        Number::from(units) * &self.unit
    }

    fn dispersion(&self, units: i64) -> Dispersion {
        if units == FAR { Dispersion::Infinite } else { self.length(units).into() }
    }

    /// The cells of the board that lie in `rect`.
    fn cells_in(&self, rect: &Rect) -> Vec<Square> {
        let within = |lines: &[i64], at: usize, low: &Number, high: &Number| {
            (low..high).contains(&&self.length(lines[at]))
        };
        let is_inside = |&(x, y): &Square| {
            within(&self.board.xs, x, &rect.low().x, &rect.high().x)
                && within(&self.board.ys, y, &rect.low().y, &rect.high().y)
        };
        self.board.cells.iter().copied().filter(is_inside).collect()
    }
}

#[test]
fn the_solver_equals_brute_force() {
    let (mut with_holes, mut with_contacts, mut with_one_guard) = (0, 0, 0);
    for seed in 0..3000 {
        let case = Case::random(seed);
        let (polygon, best) = (&case.polygon, case.board.optimum());
        let optimum = dispersive::maximize(polygon, Deadline::NEVER).unwrap();
        assert!(optimum.is_proved());
        assert_eq!(optimum.best.dispersion(), case.dispersion(best), "seed {seed}");
        let decide = |at_least| dispersive::decide(polygon, &at_least, Deadline::NEVER).unwrap();
        assert!(matches!(decide(case.dispersion(best)), Decision::Feasible(_)), "seed {seed}");
        if best != FAR {
            let barely_more = case.length(best) + &case.unit * "1e-9".parse::<Number>().unwrap();
            assert_eq!(decide(barely_more.into()), Decision::Infeasible, "seed {seed}");
        }
        with_holes += usize::from(!polygon.polygon().holes().is_empty());
        with_contacts += usize::from(
            polygon.vertices().any(|v| polygon.vertices_at(&polygon.point(v)).len() > 1),
        );
        with_one_guard += usize::from(best == FAR);
    }
    assert!(
        with_holes > 300 && with_contacts > 300 && (100..2000).contains(&with_one_guard),
        "{with_holes} {with_contacts} {with_one_guard}"
    );
}

#[test]
fn visibility_and_geodesics_equal_brute_force() {
    for seed in 3000..3400 {
        let case = Case::random(seed);
        let (corners, distances) = (case.board.vertices(), case.board.distances());
        for (a, &vertex) in case.vertices.iter().enumerate() {
            let mut seen: Vec<Square> = case
                .polygon
                .visibility(vertex)
                .iter()
                .flat_map(|rect| case.cells_in(rect))
                .collect();
            seen.sort_unstable();
            assert!(
                seen.iter().eq(case
                    .board
                    .cells
                    .iter()
                    .filter(|&&cell| case.board.sees(corners[a], cell))),
                "seed {seed}"
            );
            for (b, &other) in case.vertices.iter().enumerate() {
                let geodesic = case.polygon.closest_pair(&[vertex, other]).unwrap();
                assert_eq!(geodesic.length, case.length(distances[a][b]), "seed {seed}");
                let steps = geodesic
                    .path
                    .windows(2)
                    .map(|step| Rect::spanning(&step[0], &step[1]))
                    .map(|step| step.high() - step.low());
                assert_eq!(
                    steps.map(|step| step.x.max(step.y)).sum::<Number>(),
                    geodesic.length,
                    "seed {seed}"
                );
            }
        }
    }
}

#[test]
fn the_checker_and_the_witnesses_judge_any_guards_as_brute_force_does() {
    let mut verdicts = [0; 3];
    for seed in 4000..6000 {
        let (case, mut rng) = (Case::random(seed), rng(!seed));
        let (corners, distances) = (case.board.vertices(), case.board.distances());
        let chosen: Vec<usize> = (0..corners.len()).filter(|_| rng.random_ratio(1, 3)).collect();
        let is_seen =
            |&cell: &Square| chosen.iter().any(|&guard| case.board.sees(corners[guard], cell));
        let covers = case.board.cells.iter().all(is_seen);
        let pairs = chosen
            .iter()
            .flat_map(|&a| chosen.iter().filter(move |&&b| a < b).map(move |&b| (a, b)));
        let nearest = pairs.map(|(a, b)| distances[a][b]).min().unwrap_or(FAR);
        let guards: Vec<Vertex> = chosen.iter().map(|&guard| case.vertices[guard]).collect();
        let witnesses = case.polygon.shadow_witnesses();
        assert_eq!(
            witnesses.iter().all(|rect| is_seen(&case.cells_in(rect)[0])),
            covers,
            "seed {seed}"
        );
        let (verdict, is_right) =
            match dispersive::check(&case.polygon, &guards, &case.dispersion(2)) {
                Ok(set) => {
                    (0, covers && nearest >= 2 && set.dispersion() == case.dispersion(nearest))
                }
                Err(Violation::TooClose { distance, .. }) => {
                    (1, covers && nearest < 2 && distance == case.length(nearest))
                }
                Err(Violation::Uncovered(rect)) => {
                    (2, !covers && !case.cells_in(&rect).iter().any(is_seen))
                }
                Err(other) => panic!("{other}"),
            };
        assert!(is_right, "seed {seed}");
        verdicts[verdict] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 100), "{verdicts:?}");
}

/// A hall with niches of depth 2, one at every other cell of its floor and of its left wall.
fn hall(niches: i32) -> OrthogonalPolygon {
    let room = (0..2 * niches + 4).flat_map(|x| (0..2 * niches + 4).map(move |y| (x, y)));
    let niches = (0..niches)
        .flat_map(|at| [(2 * at + 3, -1), (2 * at + 3, -2), (-1, 2 * at + 3), (-2, 2 * at + 3)]);
    OrthogonalPolygon::new(
        Polyomino::new(room.chain(niches).map(|(x, y)| Cell { x, y })).unwrap().to_polygon(),
    )
    .unwrap()
}

/// Each niche needs a guard of its own. Of three in a row, two have their guards at most 6 apart:
/// 2 along the wall on average, and at most 2 down in each.
#[test]
fn a_hall_too_large_for_the_first_witnesses_is_solved() {
    let value =
        |polygon| dispersive::maximize(&polygon, Deadline::NEVER).unwrap().best.dispersion();
    assert!(value(hall(300)) <= Number::from(6).into());
    assert_eq!(value(hall(300)), value(hall(20)));
}

#[test]
fn a_deadline_leaves_valid_guards_and_honest_bounds() {
    let (polygon, deadline) = (hall(5), Deadline::after(Duration::ZERO));
    let optimum = dispersive::maximize(&polygon, deadline).unwrap();
    assert!(!optimum.is_proved() && optimum.upper_bound == Dispersion::Infinite);
    dispersive::check(&polygon, optimum.best.guards(), &optimum.best.dispersion()).unwrap();
    assert_eq!(
        dispersive::decide(&polygon, &Number::from(3).into(), deadline).unwrap(),
        Decision::Unknown
    );
}

#[test]
fn a_model_that_was_built_before_changes_no_answer() {
    let rule = Rule::dispersive();
    for seed in 0..60 {
        let mut spec = OfficeSpec::new(100 + 8 * seed + 4 * (seed % 3));
        spec.holes = Some(seed % 3);
        let polygon = spec.generate(seed.into()).unwrap();
        let [fresh, used] = [polygon.clone(), polygon].map(Gallery::from);
        let mut options = SolveOptions::default();
        options.goal.at_least = Some(Number::from(i64::from(3 + seed % 9)).into());
        Model::new(&rule, &used, &options.goal, Deadline::NEVER).unwrap();
        for options in [options, SolveOptions::default()] {
            let guards = |gallery| {
                Problem::from(rule.clone())
                    .solve(gallery, &options, Deadline::NEVER)
                    .unwrap()
                    .guards
            };
            assert_eq!(guards(&fresh), guards(&used), "seed {seed}");
        }
    }
}
