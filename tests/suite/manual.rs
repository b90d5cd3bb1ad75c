//! The commands of the walk-throughs and of the README, as a reader would type them.
#![cfg(unix)]

use std::path::Path;
use std::process::Command;

use crate::support::{Lab, Run, project_file};

/// Runs the shell blocks of a page, and returns what they print.
fn follow(page: &str, keeps: impl Fn(&str) -> bool) -> Run {
    let folder = Path::new(env!("CARGO_BIN_EXE_guardlab")).parent().unwrap();
    let path = format!("{}:{}", folder.display(), std::env::var("PATH").unwrap());
    let lab = Lab::new();
    let text = std::fs::read_to_string(project_file(page)).unwrap();
    let blocks = text.split("```sh\n").skip(1).map(|rest| rest.split("```").next().unwrap());
    let script: String =
        blocks.filter(|block| !block.starts_with("cargo") && keeps(block)).collect();
    assert!(script.matches("guardlab ").count() >= 5, "{page}");
    let mut shell = Command::new("bash");
    Lab::finish(
        shell
            .args(["-euo", "pipefail", "-c", &script])
            .env("PATH", &path)
            .current_dir(lab.path("")),
    )
    .exits(0)
}

#[test]
fn the_documented_commands_run() {
    for page in [
        "README.md",
        "docs/walkthroughs/corpus.md",
        "docs/walkthroughs/reduction.md",
        "docs/walkthroughs/figure.md",
    ] {
        follow(page, |block| !block.contains("greedy.py"));
    }
}

#[test]
fn the_walk_through_has_the_example_solver() {
    let [page, solver] = ["docs/walkthroughs/corpus.md", "examples/greedy_rooks.py"]
        .map(|path| std::fs::read_to_string(project_file(path)).unwrap());
    assert!(page.contains(&solver));
}

mod outside {
    #[test]
    #[ignore = "needs Python"]
    fn a_users_solver_is_scored() {
        let run = super::follow("docs/walkthroughs/corpus.md", |_| true).says("exact: 12 optimal");
        assert!(
            run.err
                .lines()
                .any(|line| line.starts_with("greedy:") && line.ends_with(" suboptimal"))
        );
    }
}
