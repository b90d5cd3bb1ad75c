//! Files that a release has stored. Those in `tests/frozen` never change, and must always open whole.

use std::path::Path;

use crate::support::{Lab, project_file};

fn copy(from: &Path, lab: &Lab, to: &str) {
    for entry in from.read_dir().unwrap().map(Result::unwrap) {
        let name = format!("{to}/{}", entry.file_name().display());
        if entry.path().is_dir() {
            copy(&entry.path(), lab, &name);
        } else {
            lab.write(&name, std::fs::read(entry.path()).unwrap());
        }
    }
}

/// A lab with the samples of version 1.
pub fn samples() -> Lab {
    let lab = Lab::new();
    copy(&project_file("tests/frozen/1"), &lab, ".");
    lab
}

/// Each stored file, and a command that opens it.
pub const USES: [(&str, &str); 13] = [
    ("dispersive.json", "info dispersive.json"),
    ("khop.json", "info khop.json"),
    ("dispersive.solution.json", "check dispersive.json dispersive.solution.json"),
    ("dispersive.fewest.json", "check dispersive.json dispersive.fewest.json"),
    ("khop.solution.json", "check khop.json khop.solution.json"),
    ("contiguous.solution.json", "check contiguous.json contiguous.solution.json"),
    ("drawing.toml", "gadget check drawing.toml"),
    ("rectangles.toml", "gadget check rectangles.toml"),
    ("hops.toml", "gadget check hops.toml"),
    ("recipe.toml", "corpus recipe.toml -o corpus --check"),
    ("corpus/manifest.json", "corpus recipe.toml -o corpus --check"),
    ("style.toml", "render khop.json --solution khop.solution.json --style style.toml -o f.svg"),
    (
        "shards/verify-1-of-1.json",
        "verify formula.cnf --to dispersive-thin-4 --shards shards --merge 1",
    ),
];

#[test]
fn version_1_opens_and_a_newer_one_is_refused() {
    let lab = samples();
    for (file, command) in USES {
        lab.run(command).exits(0);
        let text = lab.read(file);
        lab.write(
            file,
            text.replacen("format_version\":1", "format_version\":2", 1).replacen(
                "format_version = 1",
                "format_version = 2",
                1,
            ),
        );
        lab.run(command).exits(2).says("format version 2 is not known");
        lab.write(file, text);
    }
}

#[test]
fn nothing_of_version_1_is_lost() {
    let lab = samples();
    for file in ["dispersive.json", "khop.json", "contiguous.json"] {
        assert_eq!(lab.run(&format!("convert {file} -o -")).exits(0).out, lab.read(file));
    }
    let manifest = lab.read("corpus/manifest.json");
    lab.run("corpus recipe.toml -o corpus").exits(0).says("made 0, kept 3");
    lab.run("corpus recipe.toml -o again").exits(0).says("made 3");
    assert_eq!(
        [lab.read("corpus/manifest.json"), lab.read("again/manifest.json")],
        [&*manifest; 2]
    );
}
