//! The command: its outputs, its files and its exit statuses.

use serde_json::json;

use crate::support::{Lab, project_file, snapshot};

const CUP: &str = "#.#\n###\n";

#[test]
fn the_main_job_runs_on_the_bundled_examples() {
    let lab = Lab::new();
    let cases = lab.run("verify --to dispersive-thin-4 -o out --json").exits(0).objects();
    let answers: Vec<_> = cases
        .iter()
        .map(|case| json!([case["formula"], case["satisfiable"], case["feasible"], case["agree"]]))
        .collect();
    assert_eq!(
        answers,
        [json!(["satisfiable", true, true, true]), json!(["unsatisfiable", false, false, true])]
    );
    lab.run("verify --to dispersive-thin-4 --layout compact -o out").exits(0);
    let start = "out/satisfiable.dispersive-thin-4";
    lab.run(&format!("render {start}.json --solution {start}.solution.json --show formula --width 12cm -o {start}.svg")).exits(0);
    let in_readme =
        std::fs::read_to_string(project_file("docs/figures/dispersive-thin-4.svg")).unwrap();
    assert!(
        lab.read("out/satisfiable.dispersive-thin-4.svg") == in_readme,
        "run docs/figures/make.sh"
    );
    assert!(
        lab.read("out/unsatisfiable.dispersive-thin-4.svg")
            .contains("There is no guard set with dispersion 4.")
    );
}

#[test]
fn solve_answers_each_file_in_order() {
    let lab = Lab::new();
    lab.write("cup.txt", CUP).write("cell.txt", "#").write("bad.txt", "#.#");
    let lines = lab
        .run("solve dispersive cup.txt bad.txt cell.txt --json")
        .exits(2)
        .says("bad.txt: the cells form 2 components")
        .objects();
    let answers: Vec<_> =
        lines.iter().map(|line| json!([line["file"], line["status"], line["value"]])).collect();
    assert_eq!(
        answers,
        [
            json!(["cup.txt", "optimal", 5]),
            json!(["bad.txt", "error", null]),
            json!(["cell.txt", "optimal", "inf"])
        ]
    );
    lab.run("solve dispersive cup.txt --at-least 9/2").exits(0).says("cup.txt: feasible");
    lab.run("solve dispersive cup.txt --at-least 5.01").exits(0).says("cup.txt: infeasible");
    lab.run("solve dispersive cup.txt --time-limit 0 --json")
        .exits(3)
        .says(r#""status":"feasible""#)
        .says(r#""upper_bound":"inf""#);
    lab.run("solve dispersive cup.txt --at-least 2 --time-limit 0").exits(3).says("unknown");
}

#[test]
fn check_names_what_is_wrong() {
    let lab = Lab::new();
    lab.write("cup.txt", CUP).run("solve dispersive cup.txt -o best.json").exits(0);
    lab.run("check cup.txt best.json").exits(0).says("dispersion 5");
    lab.run("check cup.txt best.json --at-least 6").exits(1);
    for (solution, code, words) in [
        (r#"{"guards": [{"x": 0, "y": 0}]}"#, 1, "no guard sees (2.5, 1.5)"),
        (
            r#"{"value": 4, "guards": [{"x": 0, "y": 0}, {"x": 3, "y": 0}]}"#,
            1,
            "(0, 0) and (3, 0) are 3 apart, less than 4",
        ),
        (
            r#"{"problem": "dispersive", "guards": [{"x": 1, "y": 0}]}"#,
            1,
            "(1, 0) is not on a vertex",
        ),
        (r#"{"guards": [{"x": 1}]}"#, 2, "missing field `y` at line 1"),
        (r#"{"format_version": 2, "guards": []}"#, 2, "format version 2"),
        ("{}", 2, "no `guards`"),
    ] {
        lab.write("s.json", solution).run("check cup.txt s.json").exits(code).says(words);
    }
}

#[test]
fn a_guard_at_a_corner_contact_says_which_vertex_it_is_on() {
    let lab = Lab::new();
    let solution = |facing| {
        format!(
            r#"{{"guards": [{{"x": 2, "y": 2{facing}}}, {{"x": 0, "y": 3}}, {{"x": 0, "y": 0}}]}}"#
        )
    };
    lab.write("hook.txt", "##.\n#.#\n###");
    lab.write("s.json", solution(r#", "facing": "se""#)).run("check hook.txt s.json").exits(0);
    lab.write("s.json", solution(r#", "facing": "nw""#)).run("check hook.txt s.json").exits(1);
    lab.write("s.json", solution("")).run("check hook.txt s.json").exits(2).says("two vertices");
}

#[test]
fn bad_input_names_the_file_and_leaves_the_output_alone() {
    let lab = Lab::new();
    lab.write("k33.cnf", "p cnf 3 4\n1 0\n1 2 3 0\n-1 -2 3 0\n1 -2 -3 0")
        .write("out.json", "precious");
    lab.run("reduce k33.cnf --to dispersive-thin-4 -o out.json")
        .exits(2)
        .says("k33.cnf: the formula is not planar: clauses 2, 3, 4");
    assert_eq!(lab.read("out.json"), "precious");
    lab.run("verify k33.cnf").exits(2);
    lab.run("verify --to thin").exits(2).says("dispersive-thin-4");
    lab.run("solve dispersive missing.json").exits(2).says("missing.json: ");
    lab.write("cut.graphml", "<graphml>\n<graph>")
        .run("render cut.graphml -o f.svg")
        .exits(2)
        .says("cut.graphml: line 2: the file is cut off");
    lab.write("cut.xz", b"\xfd7zXZ\0\0")
        .run("render cut.xz -o f.svg")
        .exits(2)
        .says("cannot unpack");
    lab.write("cup.txt", CUP).run("render cup.txt -o out.json/f.svg").exits(2).says("cannot write");
    lab.run("render cup.txt -o f.doc").exits(2);
}

#[test]
fn figures_show_guards_and_the_geodesic() {
    let lab = Lab::new();
    let guards = r#"{"guards": [{"x": 0, "y": 2}, {"x": 3, "y": 0}]}"#;
    lab.write("cup.txt", CUP).write("s.json", guards);
    for name in ["cup.svg", "cup.tex"] {
        lab.run(&format!("render cup.txt --solution s.json -o {name}")).exits(0);
        snapshot(&format!("figure/{name}"), &lab.read(name));
    }
}

#[test]
fn help_texts() {
    let (lab, mut pending) = (Lab::new(), vec![String::new()]);
    while let Some(command) = pending.pop() {
        let help = lab.run(&format!("{command} --help")).exits(0).out;
        let verbs = help
            .lines()
            .skip_while(|line| *line != "Commands:")
            .skip(1)
            .map_while(|line| line.split_whitespace().next());
        let before = pending.len();
        pending
            .extend(verbs.filter(|&verb| verb != "help").map(|verb| format!("{command} {verb}")));
        assert!(pending.len() > before || help.contains("Example: guardlab"), "{command}");
        snapshot(&format!("help{command}"), &help);
    }
}
