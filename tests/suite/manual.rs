//! The commands of the walk-throughs and of the README, as a reader would type them.
#![cfg(unix)]

use std::path::Path;
use std::process::Command;

use crate::support::{Lab, project_file};

#[test]
fn the_documented_commands_run() {
    let folder = Path::new(env!("CARGO_BIN_EXE_guardlab")).parent().unwrap();
    let path = format!("{}:{}", folder.display(), std::env::var("PATH").unwrap());
    for page in [
        "README.md",
        "docs/walkthroughs/corpus.md",
        "docs/walkthroughs/reduction.md",
        "docs/walkthroughs/figure.md",
    ] {
        let (lab, text) = (Lab::new(), std::fs::read_to_string(project_file(page)).unwrap());
        let blocks = text.split("```sh\n").skip(1).map(|rest| rest.split("```").next().unwrap());
        let script: String = blocks.filter(|block| !block.starts_with("cargo")).collect();
        assert!(script.matches("guardlab ").count() >= 5, "{page}");
        Lab::finish(
            Command::new("bash")
                .args(["-euo", "pipefail", "-c", &script])
                .env("PATH", &path)
                .current_dir(lab.path("")),
        )
        .exits(0);
    }
}
