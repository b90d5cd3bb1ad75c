//! One suite for every back end, and the exported models.

use std::process::Command;

use guardlab::Deadline;
use guardlab::geometry::{Cell, Number, OrthogonalPolygon, Polyomino};
use guardlab::guarding::dispersive::{self, Decision, Dispersion, Method};
use guardlab::guarding::{Backend, khop};

use crate::oracle::{Board, FAR};
use crate::support::{Lab, rng};

fn suite(name: &str, boards: u64) {
    let (backend, never): (Backend, _) = (name.parse().unwrap(), Deadline::NEVER);
    for seed in 0..boards {
        let board = Board::random(&mut rng(seed), 6, 1);
        let shape = Polyomino::new(
            board
                .cells
                .iter()
                .map(|&(x, y)| Cell { x: x.try_into().unwrap(), y: y.try_into().unwrap() }),
        )
        .unwrap();
        let (polygon, best, method) = (
            OrthogonalPolygon::new(shape.to_polygon()).unwrap(),
            board.optimum(),
            Method::Exact(backend.clone()),
        );
        let exact = |units: i64| {
            if units >= FAR { Dispersion::Infinite } else { Number::from(units).into() }
        };

        let optimum = method.maximize(&polygon, never).unwrap();
        assert!(optimum.is_proved() && optimum.upper_bound == exact(best), "seed {seed}");
        assert!(matches!(method.decide(&polygon, &exact(best), never), Ok(Decision::Feasible(_))));
        assert_eq!(
            method.decide(&polygon, &exact(best + 1), never) == Ok(Decision::Infeasible),
            best < FAR
        );
        for at_least in [0, best, FAR.min(best + 1)] {
            let fewest = dispersive::fewest(&polygon, &exact(at_least), &backend, never).unwrap();
            assert!(
                fewest.is_proved() && fewest.lower_bound == board.fewest(at_least),
                "seed {seed} at {at_least}"
            );
        }

        let k = 1 + u32::from(seed % 2 == 0);
        let (least, solve) = (khop::minimize(&shape, k, never).unwrap().lower_bound(), |budget| {
            khop::with_backend(&shape, k, budget, &backend, never).unwrap()
        });
        assert_eq!(
            (solve(None).guards().len(), solve(None).lower_bound()),
            (least, least),
            "seed {seed}"
        );
        assert_eq!(
            [least - 1, least].map(|budget| solve(Some(budget)).fits(budget)),
            [Some(false), Some(true)]
        );
    }
    let lab = Lab::new();
    lab.write("hall.txt", format!("{}\n", "#".repeat(40)).repeat(40));
    lab.run(&format!("solve khop hall.txt -k 1 --time-limit 0.5 --backend {name} -o guards.json"))
        .exits(3)
        .says("lower bound");
    lab.run("check hall.txt guards.json").exits(0);
}

#[test]
fn sat() {
    suite("sat", 600);
}

#[test]
fn the_fewest_guards_are_stored_and_checked() {
    let lab = Lab::new();
    lab.run("generate family office-ratio -k 4 -o office.json").exits(0);
    lab.run("solve dispersive office.json --objective fewest").exits(0).says("optimal, 4 guards");
    lab.run("solve dispersive office.json --objective fewest --at-least 18")
        .exits(0)
        .says("infeasible");
    lab.run("solve dispersive office.json --objective fewest --at-least 17 -o s.json")
        .exits(0)
        .says("optimal, 6 guards");
    lab.run("check office.json s.json").exits(0).says("6 guards with dispersion 17");
    lab.write("s.json", lab.read("s.json").replace(r#""value":6"#, r#""value":5"#));
    lab.run("check office.json s.json").exits(1).says("more than 5");
}

#[cfg(unix)]
#[test]
fn a_missing_or_wrong_solver_is_an_error() {
    let lab = Lab::new();
    lab.write("cup.txt", "#.#\n###");
    for (backend, remedy) in [
        ("mip", "coinor-cbc"),
        ("cp", "install MiniZinc"),
        ("kissat", "`kissat` is not on the path"),
    ] {
        let mut command = lab.command(&format!("solve dispersive cup.txt --backend {backend}"));
        Lab::finish(command.env("PATH", "")).exits(2).says(remedy);
    }
    for (script, cause) in [
        ("echo s SATISFIABLE; echo v 1 0", "answer is wrong"),
        ("echo out of memory >&2", "it said: out of memory"),
    ] {
        lab.write("solver.sh", script);
        Lab::finish(
            lab.command("solve dispersive cup.txt --at-least 3 --backend").arg("sh solver.sh"),
        )
        .exits(2)
        .says(cause);
    }
}

/// The least cost of a WCNF file, by trying all assignments.
fn least_cost(text: &str) -> u64 {
    let lines: Vec<Vec<i64>> = text
        .lines()
        .filter(|line| !line.starts_with('c'))
        .map(|line| line.split(' ').flat_map(str::parse).collect())
        .collect();
    let cost = |bits: u32| {
        let is_true = |&literal: &i64| {
            literal != 0 && (bits >> (literal.abs() - 1) & 1 == 1) == (literal > 0)
        };
        lines[1..]
            .iter()
            .filter(|clause| !clause[1..].iter().any(is_true))
            .map(|clause| clause[0].unsigned_abs())
            .sum()
    };
    (0..1 << lines[0][0]).map(cost).min().unwrap()
}

#[test]
fn weighted_models_and_graphs_have_the_optimum() {
    let lab = Lab::new();
    let export = |arguments: &str, file: &str| {
        lab.write("cup.txt", "#.#\n###")
            .run(&format!("export {arguments} cup.txt -o {file}"))
            .exits(0);
        lab.read(file)
    };
    let spread = export("dispersive", "m.wcnf");
    assert!(spread.contains("spread is 6 less the cost"));
    assert_eq!(least_cost(&spread), 6 - 5);
    assert_eq!(least_cost(&export("dispersive --objective fewest", "m.wcnf")), 2);
    assert_eq!(least_cost(&export("khop -k 1", "m.wcnf")), 2);
    assert!(export("khop -k 1", "m.gr").ends_with("p ds 5 4\n1 2\n1 3\n3 4\n4 5\n"));
    assert!(export("khop -k 2", "m.gr").contains("p ds 5 7\n"));
    lab.run("export khop cup.txt -k 1 -o m.cnf").exits(2).says("yes-or-no");
}

mod outside {
    use super::*;

    #[test]
    #[ignore = "needs cbc"]
    fn mip() {
        suite("mip", 40);
    }

    #[test]
    #[ignore = "needs minizinc"]
    fn cp() {
        suite("cp", 16);
    }

    #[test]
    #[ignore = "needs cadical and minisat"]
    fn dimacs() {
        suite("cadical", 40);
        suite("minisat", 40);
    }

    #[test]
    #[ignore = "needs cbc, minizinc and cadical"]
    fn outside_solvers_read_the_exports() {
        let lab = Lab::new();
        lab.run("generate family office-3 -o office.json").exits(0);
        for (arguments, file, solver, words) in [
            ("dispersive", "m.lp", "cbc", "Objective value: 3.0"),
            ("dispersive --objective fewest", "m.lp", "cbc", "Objective value: 3.0"),
            ("khop -k 3", "m.lp", "cbc", "Objective value: 2.0"),
            ("dispersive", "m.mzn", "minizinc", "=========="),
            ("dispersive --at-least 4", "m.mzn", "minizinc", "UNSATISFIABLE"),
            ("dispersive --at-least 3", "m.cnf", "cadical", "s SATISFIABLE"),
            ("dispersive --at-least 4", "m.cnf", "cadical", "s UNSATISFIABLE"),
            ("khop -k 3 --at-most 1", "m.cnf", "cadical", "s UNSATISFIABLE"),
        ] {
            lab.run(&format!("export {arguments} office.json -o {file}")).exits(0);
            let said = Lab::finish(Command::new(solver).arg(lab.path(file))).out;
            assert!(
                said.split_whitespace().collect::<Vec<_>>().join(" ").contains(words),
                "{arguments}: {said}"
            );
        }
    }
}
