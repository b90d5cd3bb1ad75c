//! The hard, planted and borrowed kinds of instance.

use guardlab::Deadline;
use guardlab::formula::FormulaClass;
use guardlab::generate::{
    Answer, FormulaSpec, KochSpec, MapKind, MapSpec, OgonMethod, OgonSpec, PlantedRule,
    PlantedSpec, SalzburgKind, SalzburgSpec, SpikeSpec, StubbornSpec,
};
use guardlab::geometry::{Number, OrthogonalPolygon, Point, Polygon, Vertex};
use guardlab::guarding::{Gallery, SolveOptions};
use sha2::{Digest, Sha256};

use crate::support::{Lab, overlap, snapshot};

#[test]
fn hard_formulas_have_every_size_and_both_answers() {
    let lab = Lab::new();
    for (class, name, least) in
        [(FormulaClass::Parity, "parity", 6), (FormulaClass::Mutilated, "mutilated", 32)]
    {
        for (answer, word) in [(Answer::Sat, "sat"), (Answer::Unsat, "unsat")] {
            for variables in (least..200).chain([5000]) {
                let mut spec = FormulaSpec::new(variables);
                (spec.class, spec.answer) = (class, Some(answer));
                let formula = spec.generate(variables.into()).unwrap();
                assert!(formula.is(class) && formula.cnf().variable_count() == variables as usize);
            }
            // The generator runs no solver, and `verify` runs two.
            for variables in [least, 45, 90] {
                lab.run(&format!("generate formula --class {name} --variables {variables} --answer {word} -o f.cnf")).exits(0);
                let verdict = lab
                    .run("verify f.cnf --to dispersive-thin-4 --json")
                    .exits(0)
                    .objects()
                    .remove(0);
                assert_eq!(verdict["satisfiable"], answer == Answer::Sat);
            }
        }
    }
}

#[test]
fn a_planted_optimum_is_what_the_solver_proves() {
    let cases = [
        (PlantedRule::Khop, 1),
        (PlantedRule::Khop, 2),
        (PlantedRule::Khop, 5),
        (PlantedRule::Rooks, 0),
        (PlantedRule::Dispersive, 5),
        (PlantedRule::Dispersive, 9),
    ];
    for (rule, number) in cases {
        for (seed, guards) in (0..).zip([3, 4, 5, 7, 10, 20, 40, 80]) {
            let mut spec = PlantedSpec::new(rule, guards);
            spec.k = (rule == PlantedRule::Khop).then_some(number);
            spec.dispersion = (rule == PlantedRule::Dispersive).then_some(number);
            let (polygon, planted) = spec.generate(seed).unwrap();
            let solved = planted
                .problem
                .solve(&Gallery::from(polygon), &SolveOptions::default(), Deadline::NEVER)
                .unwrap();
            assert_eq!(
                (solved.value, planted.guards.len()),
                (Some(spec.optimum()), guards as usize),
                "{spec:?}"
            );
        }
    }
}

/// Greedy takes the vertex that sees the most new witnesses among those that are far enough from all guards.
#[test]
fn greedy_misses_a_planted_dispersion() {
    for seed in 0..5 {
        let spec = PlantedSpec::new(PlantedRule::Dispersive, 60);
        let polygon = OrthogonalPolygon::new(spec.generate(seed).unwrap().0).unwrap();
        let mut unseen = polygon.shadow_witnesses();
        let mut guards = Vec::new();
        loop {
            let gain = |&vertex: &Vertex| {
                let view = polygon.visibility(vertex);
                unseen.iter().filter(|spot| view.iter().any(|part| overlap(part, spot))).count()
            };
            let is_far = |&vertex: &Vertex| {
                let closest = polygon.closest_pair(&[&[vertex], &guards[..]].concat());
                closest.is_none_or(|path| spec.optimum() <= path.length.into())
            };
            let mut useful: Vec<Vertex> = polygon.vertices().filter(|it| gain(it) > 0).collect();
            useful.sort_by_cached_key(gain);
            let Some(next) = useful.into_iter().rfind(is_far) else { break };
            guards.push(next);
            let view = polygon.visibility(next);
            unseen.retain(|spot| !view.iter().any(|part| overlap(part, spot)));
        }
        assert!(guards.len() > 20 && !unseen.is_empty(), "{seed}");
    }
}

fn edges(polygon: &Polygon) -> impl Iterator<Item = [f64; 2]> {
    let ring = polygon.outer();
    ring.iter()
        .zip(ring.iter().cycle().skip(1))
        .map(|(a, b)| [(&b.x - &a.x).to_f64().abs(), (&b.y - &a.y).to_f64().abs()])
}

#[test]
fn borrowed_kinds_have_their_sizes_and_shapes() {
    for (seed, vertices) in (0..).zip((4..240).step_by(4).chain([3000])) {
        for method in [OgonMethod::InflateCut, OgonMethod::InflatePaste] {
            let ogon = OgonSpec::new(vertices + 2, method).generate(seed).unwrap();
            let side = i64::from(vertices / 2 + 1);
            assert_eq!(
                [ogon.bounds().low(), ogon.bounds().high()],
                [&Point::new(1, 1), &Point::new(side, side)]
            );
            assert_eq!(ogon.vertex_count(), vertices as usize + 2);
        }
        let mut spike = SpikeSpec::new(vertices);
        spike.spikes = [1, 2, 8, 100][vertices as usize / 4 % 4];
        let perturbed = SalzburgSpec::new(vertices, SalzburgKind::Perturbed).generate(seed);
        for polygon in [KochSpec::new(vertices).generate(seed), spike.generate(seed), perturbed] {
            assert_eq!(polygon.unwrap().vertex_count(), vertices as usize);
        }
        let octagonal =
            SalzburgSpec::new(vertices + 1, SalzburgKind::Octagonal).generate(seed).unwrap();
        assert!(edges(&octagonal).all(|[dx, dy]| dx.min(dy) < 0.5 || (dx - dy).abs() < 0.5));
        assert!(edges(&octagonal).any(|[dx, dy]| dx.min(dy) > 0.5));
    }
    let maze = MapSpec::new(MapKind::Maze, 9).generate(1).unwrap().to_polygon();
    assert_eq!((maze.holes().len(), maze.area()), (0, Number::from(81 * 9 + 80 * 3)));
    assert!(MapSpec::new(MapKind::Rooms, 9).generate(1).unwrap().to_polygon().holes().len() > 20);
}

#[test]
fn the_search_makes_a_shape_harder() {
    let effort = |steps| {
        let mut spec = StubbornSpec::new(100);
        spec.steps = steps;
        let (polygon, conflicts) = spec.generate(1).unwrap();
        assert!(polygon.vertex_count() <= 100);
        conflicts
    };
    assert!(2 * effort(0) < effort(300));
}

#[test]
fn their_seeds_are_pinned() {
    let lab = Lab::new();
    let requests = [
        "formula --class parity --variables 100",
        "formula --class mutilated --variables 100 --answer unsat",
        "planted --rule khop -k 3 --guards 30",
        "planted --rule rooks --guards 30",
        "planted --rule dispersive --guards 30",
        "stubborn --vertices 60 --steps 100",
        "ogon --vertices 100 --method inflate-cut",
        "ogon --vertices 100 --method inflate-paste",
        "koch --vertices 100",
        "spike --vertices 100",
        "salzburg --vertices 100 --kind octagonal",
        "salzburg --vertices 100 --kind perturbed",
        "polyomino --cells 300 --percolation 60",
        "map --kind maze --chambers 8",
        "map --kind rooms --chambers 8",
        "family min-area",
    ];
    let line = |request: &str| {
        let digest = Sha256::digest(lab.run(&format!("generate {request} --seed 7")).exits(0).out);
        format!("{:016x} {request}\n", u64::from_be_bytes(digest[..8].try_into().unwrap()))
    };
    snapshot("seeds.field", &requests.map(line).concat());
}

mod outside {
    use super::*;

    #[test]
    #[ignore = "needs CaDiCaL and CBC"]
    fn outside_solvers_confirm_small_members() {
        let lab = Lab::new();
        for (request, rule, optimum) in [
            ("khop", "khop -k 2 --backend mip", 12),
            ("rooks", "rooks --backend mip", 12),
            ("dispersive", "dispersive --backend cadical", 6),
        ] {
            lab.run(&format!("generate planted --rule {request} --guards 12 -o p.json")).exits(0);
            let answer =
                lab.run(&format!("solve {rule} p.json --json")).exits(0).objects().remove(0);
            assert!(answer["value"] == optimum && answer["status"] == "optimal");
        }
        for class in ["parity", "mutilated"] {
            for (answer, status) in [("sat", 10), ("unsat", 20)] {
                lab.run(&format!(
                    "generate formula --class {class} --variables 120 --answer {answer} -o f.cnf"
                ))
                .exits(0);
                Lab::finish(std::process::Command::new("cadical").arg(lab.path("f.cnf")))
                    .exits(status);
            }
        }
    }
}
