//! What `claims` and the gadget commands say about the papers.

use guardlab::Deadline;
use guardlab::generate::Family;
use guardlab::geometry::SimplePolygon;
use guardlab::guarding::contiguous;
use serde_json::Value;

use crate::support::{Lab, project_file};

const OWN_SHAPE: &str = "guardlab's own";

fn tried(arguments: &str) -> Vec<Value> {
    Lab::new().run(&format!("claims {arguments} --json")).exits(0).objects()
}

#[test]
fn slips_of_wording_are_told_from_an_omission() {
    let lines = tried("gate-any-vertex matching-one-end gate-orientations");
    let flaws: Vec<_> = lines.iter().map(|line| &line["flaw"]).collect();
    assert_eq!(flaws, ["wording", "wording", "omission"]);
    assert!(lines[1]["note"].as_str().unwrap().contains("next sentence"));
    Lab::new().run("claims matching-one-end").exits(0).says("no step fails").says("Version read: ");
}

#[test]
fn the_counterexample_at_a_gate_has_the_orientation_of_the_papers_rule() {
    let line = &tried("gate-any-vertex")[0];
    assert_eq!(
        line["cause"],
        "the guard at (3, 0) has a counterclockwise gate from (2, 1) to (2, 2), and (0, 1) does not see the cell (1, 2) at it"
    );
}

#[test]
fn every_claim_names_its_version_and_the_cases_that_count() {
    for line in tried("--list") {
        for key in ["version", "counted"] {
            assert!(line[key].as_str().is_some_and(|text| !text.is_empty()), "{line}");
        }
        let name = line["claim"].as_str().unwrap();
        if guardlab::gadget::Kit::bundled_names().iter().any(|kit| name.starts_with(kit)) {
            assert!(line["note"].as_str().unwrap().contains(OWN_SHAPE), "{line}");
        }
    }
}

#[test]
fn cases_that_could_not_fail_do_not_count() {
    // No polyomino of 7 cells needs a start inside an edge, and none of 4 lets four guards be too many.
    for arguments in ["candidates --cells 7", "thin-4approx --cells 4", "rest-budget --cells 4"] {
        let line = &tried(&format!("{arguments} --random 0"))[0];
        assert!(line["outcome"] == "untried" && line["cases"] == 0, "{line}");
        assert!(line["trivial"].as_u64() > Some(0), "{line}");
    }
}

#[test]
fn the_supplies_hold_cases_that_could_fail() {
    for line in tried("candidates vc-simple-upper vc-holes-upper --cells 1 --random 20") {
        assert!(line["outcome"] == "holds" && line["cases"].as_u64() >= Some(10), "{line}");
    }
}

#[test]
fn the_contiguous_bound_is_met_at_every_size_but_eight() {
    let octagon = &tried("contiguous-octagon")[0];
    assert!(octagon["outcome"] == "holds" && octagon["cases"] == 132, "{octagon}");
    for vertices in (9..=101).chain([400, 401]).filter(|vertices| vertices % 4 < 2) {
        let polygon = Family::Crescent { vertices }.build().unwrap();
        assert_eq!(polygon.vertex_count(), vertices as usize);
        let best = contiguous::minimize(&SimplePolygon::new(polygon).unwrap(), Deadline::NEVER);
        assert_eq!(best.unwrap().lower_bound(), (vertices as usize - 2) / 2);
    }
}

#[test]
fn only_a_bundled_shape_is_called_guardlabs_own() {
    let lab = Lab::new();
    lab.run("gadget show khop-loop/bend -k 1").exits(0).says(OWN_SHAPE);
    let shown = &lab.run("gadget show khop-loop/bend --json").exits(0).objects()[0];
    for line in lab.run("gadget list --json").exits(0).objects().iter().chain([shown]) {
        assert!(line["shape"].as_str().unwrap().contains(OWN_SHAPE), "{line}");
    }
    // A user's gadget often begins as a copy, and keeps the source line.
    let bend = std::fs::read_to_string(project_file("gadgets/khop-loop/bend.toml")).unwrap();
    lab.write("mine.toml", bend.replace("{ k = 2 }", "{ k = 1 }"));
    for command in ["gadget show mine.toml", "gadget show mine.toml --json"] {
        assert!(!lab.run(command).exits(0).says("Schmidt").out.contains(OWN_SHAPE));
    }
}

#[test]
fn a_case_beyond_a_limit_is_no_counterexample() {
    let run = Lab::new().run("claims --limit entries=3").exits(2).says("--limit entries=N");
    assert!(!run.out.contains("counterexample"), "{run:?}");
    // This limit admits the kits, and stops the solver on a case.
    Lab::new()
        .run("claims thin-3-family --limit entries=3000")
        .exits(2)
        .says("a case was not tried");
}
