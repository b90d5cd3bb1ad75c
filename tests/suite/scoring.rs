//! Scoring solvers on a corpus.

use serde_json::{Value, json};

use crate::support::{Lab, Run};

const GUARDLAB: &str = env!("CARGO_BIN_EXE_guardlab");

fn corpus() -> Lab {
    let lab = Lab::new();
    let recipe = "[[set]]\nname = 'p'\ngenerator = 'planted'\ncount = 2\nparameters = { rule = 'rooks', guards = [3, 8] }";
    lab.write("r.toml", recipe).run("corpus r.toml -o corpus").exits(0);
    lab
}

fn score(lab: &Lab, options: &str, commands: &[&str]) -> Run {
    let mut command = lab.command(&format!("score --json --rule rooks {options}"));
    commands.iter().for_each(|each| _ = command.args(["--run", each]));
    Lab::finish(&mut command)
}

fn grades(run: &Run, solver: &str) -> Vec<String> {
    let own = run.objects().into_iter().filter(|line| line["solver"] == solver);
    own.map(|line| line["grade"].as_str().unwrap().to_owned()).collect()
}

#[test]
fn right_wrong_hanging_and_crashing_solvers_are_told_apart() {
    let lab = corpus();
    let right = format!("{GUARDLAB} solve rooks {{}} --json");
    let wrong = format!("case {{}} in *_1.json) echo '{{\"guards\": []}}';; *) {right};; esac");
    let commands = [&*right, &wrong, "sleep 600; cat {}", "echo lost >&2; exit 7; {}"];
    let options =
        "corpus --time-limit 3 --name right --name wrong --name hangs --name crashes -o kept";
    let run = score(
        &lab,
        &format!("{options} --plot p.svg --report r.html --report r.csv --report r.tex"),
        &commands,
    )
    .exits(1);
    assert_eq!(grades(&run, "right"), ["optimal"; 4]);
    assert_eq!(grades(&run, "wrong"), ["invalid", "optimal", "invalid", "optimal"]);
    assert_eq!(grades(&run, "hangs"), ["timed-out"; 4]);
    assert_eq!(grades(&run, "crashes"), ["crashed"; 4]);
    let first = &run.objects()[0];
    assert_eq!(
        [&first["valid"], &first["value"], &first["best"]],
        [&json!(true), &json!(3), &json!(3)]
    );
    assert!(
        first["seconds"].is_f64()
            && run.out.contains("lost")
            && run.err.contains("wrong: 2 optimal, 2 invalid")
    );
    assert!(
        lab.read("p.svg").contains("Performance profile") && lab.read("r.html").contains("Cactus")
    );
    assert_eq!(lab.read("r.csv").lines().count(), 17);

    // A second run repeats nothing.
    let again = score(&lab, options, &commands).says("16 scores came from an earlier run");
    assert_eq!(again.out, run.out);
}

#[test]
fn solutions_are_compared_with_the_manifest() {
    let lab = corpus();
    let manifest: Value = serde_json::from_str(&lab.read("corpus/manifest.json")).unwrap();
    assert_eq!(manifest["instances"][0]["known"], json!({"rooks": "construction"}));
    let ids = [0, 1, 2, 3].map(|at| manifest["instances"][at]["id"].as_str().unwrap());
    let optimal =
        |id: &str| lab.run(&format!("solve rooks corpus/{id}.json --json")).objects().remove(0);
    let doubled = |id: &str| {
        let guards = lab
            .run(&format!("solve khop -k 0 corpus/{id}.json --json"))
            .objects()
            .remove(0)["guards"]
            .take();
        json!({"guards": guards})
    };
    let mut boast = doubled(ids[1]);
    boast["status"] = "optimal".into();
    let refusal = json!({"status": "infeasible", "at_most": 8, "guards": []});
    for (id, solution) in ids.iter().zip([doubled(ids[0]), boast, refusal]) {
        lab.write(&format!("mine/{}.json", &id[2..]), solution.to_string());
    }
    let run = score(&lab, "corpus --solutions mine", &[]).exits(1);
    assert_eq!(grades(&run, "mine"), ["suboptimal", "invalid", "invalid", "missing"]);

    // A manifest with only bounds can be beaten, or matched.
    let open = lab
        .read("corpus/manifest.json")
        .replace(r#""lower_bound":3,"upper_bound":3"#, r#""lower_bound":2,"upper_bound":4"#);
    lab.write("corpus/manifest.json", open.replace(r#""lower_bound":8"#, r#""lower_bound":7"#));
    ids.iter().for_each(|id| _ = lab.write(&format!("best/{id}.json"), optimal(id).to_string()));
    let run = score(&lab, "corpus --solutions best", &[]).exits(0);
    assert_eq!(grades(&run, "best"), ["better", "better", "best-known", "best-known"]);
}

#[test]
fn the_answer_to_a_question_is_scored() {
    let lab = Lab::new();
    let recipe = "[[set]]\nname = 'q'\ngenerator = 'formula'\nreductions = ['rooks']\nparameters = { class = 'parity', variables = 8, answer = ['sat', 'unsat'] }";
    lab.write("r.toml", recipe).run("corpus r.toml -o corpus").exits(0);
    let run =
        score(&lab, "corpus --name no", &[r#"echo '{"status": "infeasible", "guards": []}' # {}"#]);
    assert_eq!(grades(&run, "no"), ["invalid", "optimal"]);

    // That no guards are too few is true, and is not what was asked.
    let evasion = r#"echo '{"status": "infeasible", "at_most": 0, "guards": []}' # {}"#;
    assert_eq!(grades(&score(&lab, "corpus --name none", &[evasion]), "none")[0], "unrated");

    // Guards that meet a question refute a manifest that calls it infeasible.
    let manifest =
        lab.read("corpus/manifest.json").replace("\"feasible\":true", "\"feasible\":false");
    let solver = format!("'{}' solve rooks {{}} --json", env!("CARGO_BIN_EXE_guardlab"));
    let run = score(lab.write("corpus/manifest.json", manifest), "corpus --name yes", &[&solver]);
    assert_eq!(grades(&run, "yes")[0], "better");
}

#[test]
fn a_file_name_is_data() {
    let lab = Lab::new();
    lab.write(
        "odd/-a b'$(touch pwned)\";.json",
        r#"{"outer_boundary": [[0, 0], [2, 0], [2, 1], [0, 1]]}"#,
    );
    lab.write("odd/grid.txt", "##\n#.");
    let commands =
        ["{}", "'{}'", "\"{}\""].map(|file| format!("{GUARDLAB} solve rooks --json {file}"));
    let run = score(&lab, "odd --name a --name b --name c", &commands.each_ref().map(|it| &**it))
        .exits(0);
    assert!(["a", "b", "c"].iter().all(|name| grades(&run, name) == ["optimal"; 2]));
    assert!(!lab.path("pwned").exists());
    score(&lab, "odd", &["true"]).exits(2).says("no {}");
    score(&lab, "odd --plot odd/grid.txt", &["true {}"]).exits(2);
}

#[test]
fn shards_merge() {
    let lab = corpus();
    let right = format!("{GUARDLAB} solve rooks {{}} --json");
    assert_eq!(score(&lab, "corpus --shard 1/2", &[&right]).exits(0).objects().len(), 2);
    score(&lab, "corpus --merge 2", &[&right]).exits(1).says("missing: 2");
    score(&lab, "corpus --shard 2/2", &[&right]).exits(0);
    assert_eq!(score(&lab, "corpus --merge 2", &[&right]).exits(0).objects().len(), 4);
    score(&lab, "corpus --slurm 2", &[&right]).exits(0).says("--array=1-2");
}
