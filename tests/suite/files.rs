//! No output replaces an input or another output, and outputs are tested before the work.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use crate::frozen::samples;
use crate::support::Lab;

/// Every file with its bytes, and every folder with none.
fn contents(folder: &Path) -> BTreeMap<PathBuf, Vec<u8>> {
    let mut found = BTreeMap::new();
    for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            found.extend(contents(&path));
            found.insert(path, Vec::new());
        } else {
            found.insert(path.clone(), std::fs::read(path).unwrap());
        }
    }
    found
}

/// Each command is refused before it prints a result or changes anything.
fn refused(lab: &Lab, words: &str, commands: &[&str]) {
    let before = contents(&lab.path(""));
    for command in commands {
        assert_eq!(lab.run(command).exits(2).says(words).out, "", "{command}");
        assert!(contents(&lab.path("")) == before, "{command}");
    }
}

pub fn copy_kit(lab: &Lab, kit: &str, to: &str) {
    for entry in crate::support::project_file("gadgets").join(kit).read_dir().unwrap() {
        let entry = entry.unwrap();
        let name = format!("{to}/{}", entry.file_name().display());
        lab.write(&name, std::fs::read(entry.path()).unwrap());
    }
}

#[test]
fn no_output_replaces_an_input() {
    let lab = samples();
    copy_kit(&lab, "dispersive-thin-4", "kit");
    lab.run("convert contiguous.json -o x.ipe").exits(0);
    lab.write("own.tex", "{{ width }}").write("recipe.csv", lab.read("recipe.toml"));
    lab.write("out/formula.khop-thin.cnf", lab.read("formula.cnf"));
    lab.write("style.svg", lab.read("style.toml")).write("x.drat", lab.read("dispersive.json"));
    lab.write("guards.svg", lab.read("khop.solution.json"));
    refused(
        &lab,
        "would replace the input",
        &[
            "solve dispersive dispersive.json -o dispersive.json",
            "solve khop khop.json -k 2 -o ./absent/../khop.json",
            "solve contiguous x.ipe -o x.ipe",
            "solve dispersive x.drat --proof x",
            "render x.ipe -o x.ipe",
            "render khop.json --solution guards.svg -o guards.svg",
            "render khop.json --style style.svg -o style.svg",
            "render khop.json --template own.tex -o own.tex",
            "convert khop.json -o khop.json",
            "export dispersive x.drat -o x.drat",
            "shatter x.ipe -k 1 -o x.ipe",
            "reduce formula.cnf --to kit -o kit/clause.toml",
            "gadget show drawing.toml -o drawing.toml",
            "gadget list --template own.tex --report own.tex",
            "corpus recipe.csv -o new --report recipe.csv",
            "verify formula.cnf out/formula.khop-thin.cnf --to khop-thin -o out",
        ],
    );
}

#[test]
#[cfg(unix)]
fn links_and_standard_input_are_seen_through() {
    use std::os::unix::fs::symlink;
    let lab = samples();
    symlink("khop.json", lab.path("soft.json")).unwrap();
    std::fs::hard_link(lab.path("khop.json"), lab.path("hard.json")).unwrap();
    let commands = [
        "convert khop.json -o soft.json",
        "convert soft.json -o khop.json",
        "convert khop.json -o hard.json",
    ];
    refused(&lab, "would replace the input", &commands);
    let input = std::fs::File::open(lab.path("khop.json")).unwrap();
    Lab::finish(lab.command("convert - -o khop.json").stdin(input)).exits(2).says("would replace");
    symlink("b.csv", lab.path("a.csv")).unwrap();
    lab.run("gadget list --report a.csv --report b.csv").exits(2).says("two outputs");
    lab.run("gadget list --report /dev/null --report /dev/null").exits(0);

    // The name of this output comes up only during the work.
    std::fs::create_dir(lab.path("out")).unwrap();
    symlink("../formula.cnf", lab.path("out/formula.khop-thin.svg")).unwrap();
    let formula = lab.read("formula.cnf");
    lab.run("verify formula.cnf --to khop-thin -o out").exits(2).says("would replace");
    assert_eq!(lab.read("formula.cnf"), formula);
}

#[test]
fn no_two_outputs_share_a_path() {
    let lab = samples();
    lab.write("tikz.toml", "[[set]]\nname='a'\ngenerator='family comb'\nformats=['tex']");
    let commands = [
        "verify --report r.csv --report ./r.csv",
        "verify -o out --report out",
        "solve dispersive dispersive.json --proof p -o p.cnf",
        "corpus tikz.toml -o c --report c/a/a_1.tex",
    ];
    refused(&lab, "two outputs", &commands);
    copy_kit(&lab, "dispersive-thin-4", "a/kit");
    copy_kit(&lab, "dispersive-thin-5", "b/kit");
    lab.run("verify formula.cnf --to a/kit --to b/kit -o out --shards out").exits(0);
    assert_ne!(lab.read("out/formula.kit.json"), lab.read("out/formula.kit-2.json"));
}

#[test]
fn an_unwritable_output_is_noticed_before_the_work() {
    let lab = samples();
    let long = format!("verify --report new/{}.csv", "x".repeat(300));
    refused(
        &lab,
        "cannot write",
        &[
            "verify --report new/r.csv --report formula.cnf/r.html",
            "verify -o formula.cnf",
            "verify --shard 1/1 --shards formula.cnf/s",
            "verify --report corpus",
            "solve dispersive dispersive.json -o new/",
            "solve dispersive dispersive.json --proof formula.cnf/p",
            "corpus recipe.toml -o new --report formula.cnf/r.csv",
            "gadget search --dispersion 4 -o formula.cnf",
            &long,
        ],
    );
    // The input is missing too, which the work would have found first.
    refused(
        &lab,
        "is written as",
        &["reduce no.cnf --to khop-thin -o x.y", "shatter no -k 1 -o x.y"],
    );
    lab.write("own.html", "{% if");
    refused(&lab, "template is faulty", &["verify --report r.html --template own.html"]);
}
