//! Building corpora from recipes.

use std::collections::BTreeMap;
use std::fs;

use serde_json::Value;

use crate::support::{Lab, project_file, snapshot};

const RECIPE: &str = r#"
seed = 4
[[set]]
name = "office"
generator = "office"
count = 2
formats = ["json", "svg", "json.xz"]
solve = ["dispersive"]
parameters = { vertices = { from = 20, to = 36, step = 16 }, independent = true }
[[set]]
name = "twins"
generator = "formula"
reductions = ["dispersive-thin-4"]
formats = ["json", "cnf"]
parameters = { variables = 3, answer = ["sat", "unsat"] }
"#;

fn lab() -> Lab {
    let lab = Lab::new();
    lab.write("r.toml", RECIPE);
    lab
}

fn tree(lab: &Lab, folder: &str) -> BTreeMap<String, Vec<u8>> {
    let (mut files, mut pending) = (BTreeMap::new(), vec![lab.path(folder)]);
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else {
            let name = path.strip_prefix(lab.path(folder)).unwrap().display().to_string();
            files.insert(name, fs::read(path).unwrap());
        }
    }
    files
}

#[test]
fn the_bytes_depend_on_neither_threads_nor_shards_nor_the_rest_of_the_recipe() {
    let lab = lab();
    lab.run("corpus r.toml -o one --threads 1").exits(0).says("made 6, kept 0; complete");
    lab.run("corpus r.toml -o two --threads 2").exits(0);
    lab.run("corpus r.toml -o shards --shard 3/3").exits(0).says("waits for 4 more");
    lab.run("corpus r.toml -o shards --shard 1/3").exits(0);
    lab.run("corpus r.toml -o shards --shard 2/3").exits(0).says("complete");
    let files = tree(&lab, "one");
    assert!(files.len() == 17 && files == tree(&lab, "two") && files == tree(&lab, "shards"));
    lab.write("other.toml", "seed = 4\n[[set]]\nname = 'x'\ngenerator = 'office'\nparameters = { independent = true, vertices = 36 }");
    lab.run("corpus other.toml -o other").exits(0);
    assert_eq!(lab.read("other/x/x_1.json"), lab.read("one/office/office_36_1.json"));
}

#[test]
fn the_manifest_tells_the_truth() {
    let lab = lab();
    lab.write("r.toml", RECIPE.replace(r#", "svg", "json.xz""#, ""))
        .run("corpus r.toml -o c")
        .exits(0);
    let manifest: Value = serde_json::from_str(&lab.read("c/manifest.json")).unwrap();
    let (offices, twins) = manifest["instances"].as_array().unwrap().split_at(4);
    let path = |entry: &Value| format!("c/{}", entry["files"][0]["path"].as_str().unwrap());
    for entry in offices {
        assert_eq!(
            lab.run(&entry["command"].as_str().unwrap().replace("guardlab ", "")).out,
            lab.read(&path(entry))
        );
        let solved = lab.run(&format!("solve dispersive {} --json", path(entry))).objects();
        assert_eq!(solved[0]["value"], entry["answers"]["dispersion"]["upper_bound"]);
    }
    for (entry, answer) in twins.iter().zip([true, false]) {
        assert_eq!(entry["answers"]["feasible"], answer);
        lab.run(&format!("solve dispersive {} --at-least 4", path(entry))).says(if answer {
            ": feasible"
        } else {
            ": infeasible"
        });
    }
    let lines = lab.read("c/manifest.json").lines().skip(1).take(2).collect::<Vec<_>>().join("\n");
    snapshot("corpus/entries", &lines);
}

#[test]
fn a_killed_run_resumes() {
    let lab = lab();
    lab.run("corpus r.toml -o whole").exits(0);
    lab.run("corpus r.toml -o c --shard 1/2").exits(0);
    // What a kill leaves: a journal that ends inside a line, and a draft.
    let journal = lab.read("c/manifest.part-1-of-2.jsonl");
    lab.write("c/manifest.part-1-of-2.jsonl", &journal[..journal.len() - 30])
        .write("c/office/.guardlab-draft", "{");
    lab.run("corpus r.toml -o c --check").exits(1).says("is not in the manifest");
    lab.run("corpus r.toml -o c").exits(0).says("made 4, kept 2; complete");
    assert!(tree(&lab, "c") == tree(&lab, "whole"));
    lab.write("r.toml", RECIPE.replace("count = 2", "count = 3"))
        .run("corpus r.toml -o c")
        .exits(0)
        .says("made 2, kept 6");
}

#[test]
fn nothing_is_overwritten_and_damage_is_found() {
    let lab = lab();
    lab.write("c/manifest.json", "{}")
        .run("corpus r.toml -o c")
        .exits(2)
        .says("not the manifest of a corpus");
    assert_eq!(tree(&lab, "c").len(), 1);
    lab.run("corpus r.toml -o d").exits(0);
    lab.run("corpus r.toml -o d --check").exits(0).says("6 instances as recorded");
    fs::remove_file(lab.path("d/office/office_20_1.svg")).unwrap();
    lab.write("d/office/office_36_2.json", "mine");
    lab.run("corpus r.toml -o d --check")
        .exits(1)
        .says("office_20_1.svg is missing")
        .says("office_36_2.json has changed");
    lab.run("corpus r.toml -o d")
        .exits(2)
        .says("office_36_2.json: it is not what the recipe makes");
    assert!(
        lab.path("d/office/office_20_1.svg").exists()
            && lab.read("d/office/office_36_2.json") == "mine"
    );
    lab.write("r.toml", RECIPE.replace("seed = 4", "seed = 5"))
        .run("corpus r.toml -o d")
        .exits(2)
        .says("another recipe");
}

#[test]
fn a_bad_recipe_is_refused_before_anything_is_written() {
    let lab = Lab::new();
    for (old, new, words) in [
        ("independent", "indie", "set `office`: `indie` is not a parameter"),
        ("name = \"office\"", "name = \"../up\"", "only letters"),
        ("generator = \"office\"", "generator = \"castle\"", "must be office"),
        ("to = 36", "to = 4000000000", "more than 1000000 instances; --limit instances=N"),
        ("step = 16", "step = 0", "vertices: "),
        ("variables = 3", "variables = 'many'", "invalid value 'many'"),
        ("count = 2", "cuont = 2", "line 6"),
        ("seed = 4", "format_version = 2", "format version 2"),
        ("\"unsat\"", "\"sat\"", "two instances would be named"),
    ] {
        lab.write("r.toml", RECIPE.replace(old, new))
            .run("corpus r.toml -o c")
            .exits(2)
            .says("r.toml: ")
            .says(words);
        assert!(!lab.path("c").exists());
    }
}

#[test]
fn the_bundled_recipes_build() {
    for recipe in project_file("generators").read_dir().unwrap() {
        let name = recipe.unwrap().path().file_stem().unwrap().display().to_string();
        Lab::new().run(&format!("corpus {name} -o c --shard 1/23")).exits(0).says("kept 0");
    }
}
