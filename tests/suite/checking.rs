//! `check` holds all that a solution states against its guards.

use guardlab::Deadline;
use guardlab::format::grid;
use guardlab::geometry::{Cell, Polyomino};
use guardlab::guarding::{Problem, Rule, Sight, SolveOptions};
use serde_json::{Value, json};

use crate::frozen::samples;
use crate::support::{Lab, Run};

/// Checks a stored solution with some keys replaced.
fn check_with(lab: &Lab, instance: &str, solution: &Value, keys: &Value) -> Run {
    let mut changed = solution.clone();
    changed.as_object_mut().unwrap().extend(keys.as_object().unwrap().clone());
    lab.write("changed.json", changed.to_string()).run(&format!("check {instance} changed.json"))
}

#[test]
fn statements_that_the_guards_contradict_are_rejected() {
    let lab = samples();
    // For each solution, the step from its value to a worse one.
    let solutions = [
        ("dispersive.json", "dispersive.solution.json", -1),
        ("dispersive.json", "dispersive.fewest.json", 1),
        ("khop.json", "khop.solution.json", 1),
        ("contiguous.json", "contiguous.solution.json", 1),
    ];
    for (instance, file, worse) in solutions {
        let solution: Value = serde_json::from_str(&lab.read(file)).unwrap();
        let value = solution["value"].as_i64().unwrap();
        let check = |keys| check_with(&lab, instance, &solution, &keys);
        let loose =
            json!({"status": "feasible", "lower_bound": value - 1, "upper_bound": value + 1});
        assert_eq!(check(loose).exits(0).err, "");
        check(json!({"lower_bound": 999, "upper_bound": 999}))
            .exits(1)
            .says("`lower_bound` is 999");
        check(json!({"lower_bound": 0, "upper_bound": value - 1})).exits(1).says("`upper_bound`");
        check(json!({"status": "infeasible"})).exits(1).says("the status is `infeasible`");
        check(json!({"value": value - worse})).exits(1);
        check(json!({"status": "optimal", "value": value + worse})).exits(1).says("`value`");
        check(json!({"status": "feasible", "value": value + worse})).exits(0).says("warning");
    }
}

#[test]
fn an_optimal_solution_lists_no_guard_twice() {
    let lab = Lab::new();
    lab.write("row.txt", "###");
    let solution = json!({"k": 1, "guards": [{"x": 1, "y": 0}, {"x": 1, "y": 0}]});
    check_with(&lab, "row.txt", &solution, &json!({})).exits(0);
    check_with(&lab, "row.txt", &solution, &json!({"status": "optimal"})).exits(1).says("twice");
}

#[test]
fn guards_without_a_problem_take_the_question_or_are_asked_for_one() {
    let lab = samples();
    let solution: Value = serde_json::from_str(&lab.read("khop.solution.json")).unwrap();
    lab.write("cells.json", json!({"guards": solution["guards"]}).to_string());
    lab.run("check khop.json cells.json").exits(0).says("within 1 hop");
    lab.run("render khop.json --solution cells.json -o x.svg").exits(0);

    lab.write("row.txt", "###").write("cell.json", r#"{"guards": [{"x": 1, "y": 0}]}"#);
    lab.run("check row.txt cell.json").exits(2).says("names no `problem`");
    lab.run("render row.txt --solution cell.json -o x.svg").exits(2).says("names no `problem`");
    lab.run("check row.txt cell.json -k 1").exits(0);
    lab.run("check row.txt cell.json --at-least 1").exits(1).says("not on a vertex");
    lab.write("vertex.json", r#"{"guards": [{"x": 0, "y": 0}]}"#);
    lab.run("check row.txt vertex.json").exits(0).says("dispersion");
}

#[test]
fn witnesses_are_checked_under_every_rule_on_cells() {
    let lab = Lab::new();
    lab.write("stairs.txt", "..##\n.##.\n##..");
    let cells = |cells: &[[i32; 2]]| -> Value {
        cells.iter().map(|[x, y]| json!({"x": x, "y": y})).collect()
    };
    let solution = json!({"problem": "rooks", "guards": cells(&[[1, 0], [2, 2]])});
    let check = |witnesses| {
        check_with(&lab, "stairs.txt", &solution, &json!({"witnesses": cells(witnesses)}))
    };
    check(&[[0, 0], [3, 2]]).exits(0);
    // A rook on (1, 0) sees both.
    check(&[[0, 0], [1, 1]]).exits(1);
    check(&[[0, 0], [3, 0]]).exits(1);
}

#[test]
fn a_question_keeps_its_range_and_its_budget() {
    let lab = Lab::new();
    lab.write("row.txt", "#######").run("convert row.txt -o row.json").exits(0);
    let mut instance: Value = serde_json::from_str(&lab.read("row.json")).unwrap();
    instance["question"] = json!({"problem": "rooks", "k": 1, "at_most": 2});
    lab.write("row.json", instance.to_string());
    let solution = json!({"guards": [{"x": 1, "y": 0}]});
    check_with(&lab, "row.json", &solution, &json!({})).exits(1);

    instance["question"] = json!({"problem": "dispersive", "at_least": 1, "at_most": 1});
    lab.write("row.json", instance.to_string()).run("convert row.json --scale 2 -o twice.json");
    let twice: Value = serde_json::from_str(&lab.read("twice.json")).unwrap();
    assert_eq!([&twice["question"]["at_least"], &twice["question"]["at_most"]], [2, 1]);
}

#[test]
fn witnesses_of_a_sight_that_is_not_mutual_are_held_against_the_guards_views() {
    /// A guard sees its own cell, and the first cell sees the next two as well.
    struct FromTheFirst;
    impl Sight for FromTheFirst {
        fn seen_from(&self, _: &Polyomino, guard: Cell) -> Vec<Cell> {
            (1..3).filter(|_| guard.x == 0).map(|x| Cell { x, y: 0 }).collect()
        }
    }
    let row = grid::parse("####").unwrap().into();
    let problem = Problem::from(Rule::with_sight("first", FromTheFirst));
    let mut solution = problem.solve(&row, &SolveOptions::default(), Deadline::NEVER).unwrap();
    for (columns, is_valid) in [([1, 3], true), ([1, 2], false)] {
        solution.witnesses = columns.map(|x| Cell { x, y: 0 }.into()).into();
        assert_eq!(solution.check(&row).is_ok(), is_valid, "{columns:?}");
    }
}
