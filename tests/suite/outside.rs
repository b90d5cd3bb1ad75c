//! Checks by outside programs.

use std::process::Command;

use crate::support::Lab;

fn rate_accepts(lab: &Lab, start: &str) -> bool {
    let files = ["cnf", "drat"].map(|extension| lab.path(&format!("{start}.{extension}")));
    let output =
        Command::new("rate").args(files).output().expect("install the checker: cargo install rate");
    String::from_utf8_lossy(&output.stdout).lines().any(|line| line == "s VERIFIED")
}

#[test]
#[ignore = "needs rate"]
fn rate_accepts_the_proofs() {
    let lab = Lab::new();
    let cases = lab.run("verify --random 6 --variables 6 -o out --proof --json").exits(0).objects();
    let infeasible: Vec<_> = cases.iter().filter(|case| case["feasible"] == false).collect();
    assert_eq!(2 * infeasible.len(), cases.len());
    for case in infeasible
        .iter()
        .filter(|case| case["reduction"].as_str().unwrap().starts_with("dispersive"))
    {
        assert!(
            rate_accepts(&lab, &format!("{}.model", case["saved"].as_str().unwrap())),
            "{case}"
        );
    }
    lab.run("generate family packing -o packing.json").exits(0);
    lab.run("solve dispersive packing.json --at-least 2.3 --proof refuted")
        .exits(0)
        .says("infeasible");
    lab.run("solve dispersive packing.json --proof optimal").exits(0).says("optimal");
    assert!(rate_accepts(&lab, "refuted") && rate_accepts(&lab, "optimal"));
    lab.write("refuted.drat", "0\n");
    assert!(!rate_accepts(&lab, "refuted"));
}
