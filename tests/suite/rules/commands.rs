//! Rules as a user meets them: files, commands, and a sight in Rust.

use guardlab::Deadline;
use guardlab::format::grid;
use guardlab::geometry::{Cell, Polyomino};
use guardlab::guarding::{Gallery, Objective, Problem, Rule, Sight, SolveOptions, Status};

use crate::support::{Lab, snapshot};

const KNIGHTS: &str =
    "sites = 'cells'\nsight = 'rays'\nrays = [[1, 2]]\nrange = 1\nobjective = 'fewest'\n";

fn board(side: usize) -> String {
    format!("{}\n", "#".repeat(side)).repeat(side)
}

#[test]
fn a_five_line_file_is_solved_checked_exported_drawn_and_put_in_a_corpus() {
    let lab = Lab::new();
    lab.write("knights.toml", KNIGHTS).write("board.txt", board(8));
    lab.run("solve knights.toml board.txt -o s.json").exits(0).says("optimal, 12 guards");
    lab.run("solve knights.toml board.txt --all").exits(0).says("exactly 2 optimal placements");
    lab.run("solve knights.toml board.txt --at-most 11").exits(0).says("infeasible");
    // The solution spells its rule out.
    lab.run("check board.txt s.json").exits(0).says("12 guards under the rule `knights`");
    lab.run("check board.txt s.json --rule rooks").exits(1).says("invalid");
    lab.run("export knights.toml board.txt -o m.lp").exits(0);
    assert_eq!(lab.read("m.lp").matches(">= 1").count(), 64);
    lab.run("render board.txt --solution s.json -o f.svg").exits(0);
    assert_eq!(lab.read("f.svg").matches("<circle").count(), 12);
    lab.write(
        "recipe.toml",
        "[[set]]\nname = 's'\ngenerator = 'polyomino'\nparameters = { cells = 30 }\nsolve = ['knights.toml', 'rooks']",
    );
    lab.run("corpus recipe.toml -o c").exits(0);
    let manifest: serde_json::Value = serde_json::from_str(&lab.read("c/manifest.json")).unwrap();
    let solved = lab.run("solve knights.toml c/s/s_1.json --json").exits(0).objects();
    assert_eq!(manifest["instances"][0]["answers"]["knights"]["upper_bound"], solved[0]["value"]);
}

/// A075458, A006075 and A000170 in the OEIS.
#[test]
fn square_boards_have_the_published_numbers() {
    let solve = |problem: &Problem, side: usize, all| {
        let mut options = SolveOptions::default();
        options.all = all;
        problem
            .solve(&grid::parse(&board(side)).unwrap().into(), &options, Deadline::NEVER)
            .unwrap()
    };
    let [queens, rooks, most] =
        ["queens", "rooks", "most-queens"].map(|name| Problem::bundled(name).unwrap());
    let knights = Rule::parse("knights", KNIGHTS).unwrap().into();
    let counts =
        |problem| (1..=8).map(|side| solve(problem, side, None).guards.len()).collect::<Vec<_>>();
    assert_eq!(counts(&queens), [1, 1, 1, 2, 3, 3, 4, 5]);
    assert_eq!(counts(&knights), [1, 4, 4, 4, 5, 8, 10, 12]);
    assert_eq!(counts(&rooks), [1, 2, 3, 4, 5, 6, 7, 8]);
    let placements = (4..=8).map(|side| solve(&most, side, Some(100)).all.unwrap().solutions.len());
    assert_eq!(placements.collect::<Vec<_>>(), [2, 10, 4, 40, 92]);
}

#[test]
fn a_combination_that_does_not_exist_is_refused_with_the_reason() {
    let lab = Lab::new();
    lab.write("board.txt", board(2));
    for (keys, reason) in [
        ("sites = 'vertices'; sight = 'rays'; rays = [[1, 0]]", "step from cell to cell"),
        ("sites = 'cells'; sight = 'line'", "starts at a point"),
        ("sites = 'cells'; sight = 'rays'", "at least one ray"),
        ("sites = 'cells'; sight = 'rays'; rays = [[0, 0]]", "not both 0"),
        ("sites = 'cells'; sight = 'rectangle'; range = 2", "have a range"),
        ("sites = 'cells'; sight = 'rectangle'; objective = 'most'", "independent = true"),
        ("sites = 'vertices'; sight = 'line'; objective = 'dispersion'", "square roots"),
        ("sites = 'cells'; sight = 'hops'", "give -k"),
        ("sites = 'cells'; sigth = 'hops'", "sigth"),
    ] {
        lab.write("r.toml", keys.replace("; ", "\n"))
            .run("solve r.toml board.txt")
            .exits(2)
            .says(reason);
    }
    lab.run("solve quens board.txt").exits(2).says("queens");
}

#[test]
fn each_bundled_rule_has_its_figure_and_both_bounds_at_a_time_limit() {
    let lab = Lab::new();
    lab.write("shape.txt", "#..#..##\n########\n.#..##..\n.####...\n");
    lab.run("generate polyomino --cells 3000 -o large.json").exits(0);
    for rule in ["rooks", "queens", "most-queens", "cell-rectangles", "vertex-guards"] {
        lab.run(&format!("solve {rule} shape.txt -o f.svg")).exits(0);
        snapshot(&format!("rule.{rule}.svg"), &lab.read("f.svg"));
        let gallery =
            guardlab::format::Instance::read(&lab.path("large.json")).unwrap().polygon.into();
        let passed = Deadline::after(std::time::Duration::ZERO);
        let early = Problem::bundled(rule)
            .unwrap()
            .solve(&gallery, &SolveOptions::default(), passed)
            .unwrap();
        assert!(
            early.is_cut_short
                && early.lower_bound.is_some()
                && early.lower_bound < early.upper_bound
        );
        early.check(&gallery).unwrap();
    }
}

/// Sees the cell to its north and the one to its east, which do not see it.
struct Arrow;

impl Sight for Arrow {
    fn seen_from(&self, _: &Polyomino, Cell { x, y }: Cell) -> Vec<Cell> {
        vec![Cell { x: x + 1, y }, Cell { x, y: y + 1 }]
    }
}

#[test]
fn a_sight_in_rust_need_not_be_symmetric() {
    let row = Gallery::from(grid::parse("#####").unwrap());
    let rule = Rule::with_sight("arrow", Arrow);
    let solve = |rule: Rule| {
        Problem::from(rule).solve(&row, &SolveOptions::default(), Deadline::NEVER).unwrap()
    };
    let fewest = solve(rule.clone());
    assert_eq!((fewest.status, fewest.guards.len()), (Status::Optimal, 3));
    assert!(fewest.guards.contains(&Cell { x: 0, y: 0 }.into()));
    let most = solve(rule.independent().with_objective(Objective::Most).unwrap());
    assert_eq!(most.guards, [0, 2, 4].map(|x| Cell { x, y: 0 }.into()));
}
