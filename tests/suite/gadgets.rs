//! Gadget files, contracts and their snapshots.

use crate::support::{Lab, snapshot};

#[test]
fn every_bundled_gadget_keeps_its_contract_and_its_snapshots() {
    let lab = Lab::new();
    let gadgets = lab.run("gadget list --json").exits(0).objects();
    assert_eq!(gadgets.len(), 72);
    for name in gadgets.iter().map(|gadget| gadget["gadget"].as_str().unwrap()) {
        let supplied = if name == "dispersive-office-4/banning" { "" } else { "--supplied a" };
        lab.run(&format!("gadget check {name}")).exits(0).says("holds in all");
        snapshot(
            &format!("{name}.table"),
            &lab.run(&format!("gadget show {name} {supplied} -o figure.svg")).exits(0).out,
        );
        snapshot(&format!("{name}.svg"), &lab.read("figure.svg"));
    }
}

fn gadget(contract: &str, drawing: &str) -> String {
    format!(
        "dispersion = 4\ncontract = '{contract}'\ndrawing = '''\n{}'''",
        drawing.replace('/', "\n")
    )
}

#[test]
fn a_failure_names_the_state_and_draws_the_guards() {
    let lab = Lab::new();
    lab.write("kit/corner.toml", gadget("a or b", "#a/b."));
    lab.run("gadget check kit/corner.toml -o why")
        .exits(1)
        .says("with none supplied it should be infeasible: guards at");
    assert!(lab.read("why/kit.corner.none.svg").contains("<circle"));
    lab.write("strict.toml", gadget("true", "..#a/###./b..."));
    lab.run("gadget check strict.toml").exits(1).says("with none supplied it has no guard set");
}

#[test]
fn a_gadget_that_cannot_be_composed_is_refused() {
    let lab = Lab::new();
    for (text, cause) in [
        (gadget("a or b", "a#b"), "sight passes straight through"),
        (gadget("a or b", "ab/##"), "touches something"),
        (gadget("a", "#a.#/#..#/####"), "touches something"),
        (gadget("a", "#a#/###"), "beside exactly one"),
        (gadget("a or c", "#a/b."), "`c` is not a port"),
        (gadget("a", "#a/a."), "two ports are named a"),
        (gadget("a", "a#.#"), "2 components"),
        ("format_version = 2\nfuture = 1".to_owned(), "format version 2"),
    ] {
        lab.write("g.toml", text).run("gadget check g.toml").exits(2).says("g.toml: ").says(cause);
    }
}
