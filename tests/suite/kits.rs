//! From a rule to a kit, its explanations and its certificate.

use std::process::Command;

use guardlab::Deadline;
use guardlab::format::dimacs;
use guardlab::formula::{Assignment, PlanarFormula};
use guardlab::gadget::{Kit, KitOptions};
use guardlab::geometry::{Cell, Polyomino};
use guardlab::guarding::{Problem, Rule, Sight};
use guardlab::lab::{Search, SearchError, Wanted};
use guardlab::reduction::{MapError, Reduction};

use crate::support::Lab;

const KINGS: &str = "sites = 'cells'\nsight = 'rays'\nrays = [[1, 0], [1, 1]]\nrange = 1";

fn gadget(keys: &str, contract: &str, drawing: &str) -> String {
    format!(
        "{}\ncontract = '{contract}'\ndrawing = '''\n{}'''",
        keys.replace("; ", "\n"),
        drawing.replace('/', "\n")
    )
}

#[test]
fn from_a_rule_alone_the_search_finds_a_kit_that_verifies() {
    let lab = Lab::new();
    lab.write("corners.toml", "sites = 'vertices'\nsight = 'rectangle'").write("kings.toml", KINGS);
    let rules = [
        "rooks",
        "queens",
        "cell-rectangles",
        "khop -k 3",
        "corners.toml",
        "kings.toml",
        "dispersive --dispersion 60",
    ];
    for (number, rule) in rules.iter().enumerate() {
        lab.run(&format!("gadget search --rule {rule} -o {number}")).exits(0);
        lab.run(&format!("gadget check {number}")).exits(0).says("for every planar formula");
        lab.run(&format!("verify --random 6 --variables 8 --to {number}")).exits(0);
    }
    // A tile is checked with the wire beside it.
    lab.run("gadget check 5/split.toml").exits(0).says("a or not (b or c)");
    lab.run_with("gadget search --rule kings.toml --contract", &["a or b".into()])
        .exits(2)
        .says("needs a wire");
}

#[test]
fn the_smallest_gadget_is_proved_so() {
    let mut search = Search::new(Rule::bundled("rooks").unwrap());
    let clause = Wanted::new("a or b or c");
    search.smallest = Some(60);
    let text = search.gadget(&clause, Deadline::NEVER).unwrap();
    let cells = u32::try_from(text.matches('#').count()).unwrap();
    search.smallest = Some(cells - 1);
    assert!(matches!(search.gadget(&clause, Deadline::NEVER), Err(SearchError::Impossible(..))));
    // No random search does better.
    search.smallest = None;
    for seed in 0..3 {
        search.seed = seed;
        assert!(
            search.gadget(&clause, Deadline::NEVER).unwrap().matches('#').count() >= cells as usize
        );
    }
}

#[test]
fn failures_are_explained() {
    let lab = Lab::new();
    for (text, words) in [
        (gadget("rule = 'rooks'; cost = 1", "true", "###/a.b"), "takes 2 guards and not 1"),
        (gadget("rule = 'rooks'; cost = 2", "true", "###/a.b"), "it costs less"),
        (gadget("dispersion = 4", "true", "..#a/###./b..."), "two of them are too close"),
        (
            gadget("dispersion = 9; infeasible_at = 2", "a or b", "..#a/###./b..."),
            "infeasible already at 2",
        ),
        (
            gadget("rule = 'most-queens'; cost = 2", "a or b", "###/a.b"),
            "supplies both ends at no cost",
        ),
    ] {
        lab.write("g.toml", text).run("gadget check g.toml").exits(1).says(words);
    }
    for (text, words) in [
        (gadget("rule = 'rooks'; dispersion = 2", "a", "#a"), "has a `cost` and no `dispersion`"),
        (gadget("rule = 'rooks'; hops = 2; cost = 1", "a", "#a"), "depends on its length"),
        (gadget("rule = 'missing.toml'; cost = 1", "a", "#a"), "missing.toml"),
        (
            gadget(
                "rule = 'most-queens'; roles = ['wire']; inputs = 'a'; cost = 1",
                "a or b",
                "a###b",
            ),
            "past the next",
        ),
    ] {
        lab.write("g.toml", text).run("gadget check g.toml").exits(2).says(words);
    }
    lab.run("gadget copy khop-thin -o mine").exits(0);
    lab.run("gadget copy khop-thin -o mine").exits(2).says("nothing was copied");
    for clause in ["mine/clause-3.toml", "mine/trident.toml"] {
        std::fs::remove_file(lab.path(clause)).unwrap();
    }
    lab.run("gadget check mine")
        .exits(1)
        .says("`a or b or c`, `inputs = \"abc\"` and its ports on three sides");
}

#[test]
fn a_statement_for_every_formula_needs_ports_that_were_computed() {
    struct Rook;
    impl Sight for Rook {
        fn seen_from(&self, shape: &Polyomino, Cell { x, y }: Cell) -> Vec<Cell> {
            let ray = |(dx, dy)| {
                (0..)
                    .map(move |t| Cell { x: x + t * dx, y: y + t * dy })
                    .take_while(|&it| shape.contains(it))
            };
            [(1, 0), (-1, 0), (0, 1), (0, -1)].into_iter().flat_map(ray).collect()
        }
    }
    let rooks = Kit::bundled("rooks").unwrap();
    let files = || rooks.files().iter().map(|(name, text)| (&**name, &**text));
    let mut options = KitOptions::default();
    options.rule = Some(Rule::with_sight("rooks", Rook));
    let own = Kit::parse_with("own", files(), &options).unwrap();
    assert!(own.gadgets().zip(rooks.gadgets()).all(|(a, b)| a.rows() == b.rows()));
    assert!(own.certificate().is_err());
    assert!(!Reduction::new(own).unwrap().established().unwrap().contains("for every planar"));

    let lab = Lab::new();
    lab.run("gadget search --rule vertex-guards -o lines").exits(2).says("depends on its length");
}

#[test]
fn both_maps_are_public() {
    let formula = PlanarFormula::new(dimacs::parse("1 2 0  -1 -2 0").unwrap().cnf).unwrap();
    for name in Kit::bundled_names() {
        let construction =
            Reduction::new(Kit::bundled(name).unwrap()).unwrap().reduce(&formula).unwrap();
        let values = |values: &[bool]| values.iter().copied().collect::<Assignment>();
        for assignment in [values(&[true, false]), values(&[false, true])] {
            let guards = construction.guards_for(&assignment).unwrap();
            Problem::from(construction.question().rule())
                .check(construction.gallery(), &guards)
                .unwrap();
            assert_eq!(construction.assignment_for(&guards).unwrap(), assignment, "{name}");
        }
        assert!(matches!(
            construction.guards_for(&values(&[true, true])),
            Err(MapError::Infeasible(..))
        ));
        assert_eq!(construction.guards_for(&values(&[true])), Err(MapError::Length(1, 2)));
    }
}

#[test]
fn a_gadget_is_read_from_ipe_or_from_a_grid() {
    let lab = Lab::new();
    let outline = "16 16 m 32 16 l 32 48 l 48 48 l 48 16 l 64 16 l 64 64 l 16 64 l h";
    let labels = r#"<text pos="20 20">$a$</text><text matrix="1 0 0 1 32 0" pos="20 20">b</text><text pos="0 0">Figure 3</text>"#;
    lab.write("cup.ipe", format!(r#"<ipe version="70218"><page><path stroke="black">{outline}</path>{labels}</page></ipe>"#));
    lab.write("cup.txt", "###\n#.#\na.b\n");
    for file in ["cup.ipe", "cup.txt"] {
        lab.run_with(
            &format!("gadget import {file} --rule rooks -o g.toml --contract"),
            &["a or b".into()],
        )
        .exits(0);
        assert!(
            lab.read("g.toml")
                .contains("cost = 1\ncontract = \"a or b\"\ndrawing = \"\"\"\n###\n#.#\na.b\n")
        );
        lab.run("gadget check g.toml").exits(0);
    }
    lab.write("astray.ipe", lab.read("cup.ipe").replace("1 0 0 1 32 0", "1 0 0 1 16 0"));
    lab.run("gadget import astray.ipe --rule rooks --contract a -o astray.toml")
        .exits(2)
        .says("`b` lies outside");
}

/// The tables of the gap kit, for gaps on both sides of every distance in it.
#[test]
fn the_gap_holds_for_small_and_large_values() {
    let lab = Lab::new();
    for gap in (4..=12).chain([1_000_000]) {
        lab.run(&format!("verify --to dispersive-gap --set gap={gap}")).exits(0);
    }
    lab.run("gadget check dispersive-gap").exits(0).says("and otherwise none with dispersion 4");
}

mod outside {
    use super::*;

    #[test]
    #[ignore = "needs python3"]
    fn certificates_are_accepted_and_changed_ones_are_not() {
        let lab = Lab::new();
        let check = || Lab::finish(Command::new("python3").arg("-I").arg(lab.path("c/check.py")));
        for kit in Kit::bundled_names().into_iter().filter(|name| !name.contains("office")) {
            lab.run(&format!("gadget check {kit} --certificate c")).exits(0);
            check().exits(0).says("ACCEPTED");
            let sound: serde_json::Value = serde_json::from_str(&lab.read("c/kit.json")).unwrap();
            let changes: [fn(&mut serde_json::Value); 4] = [
                |gadget| gadget["table"][1]["guards"] = serde_json::json!([]),
                |gadget| gadget["table"][1]["guards"] = serde_json::Value::Null,
                // The table and the contract agree, and both are wrong.
                |gadget| {
                    gadget["contract"] = "false".into();
                    gadget["table"]
                        .as_array_mut()
                        .unwrap()
                        .iter_mut()
                        .for_each(|row| row["guards"] = serde_json::Value::Null);
                },
                |gadget| _ = gadget["rectangles"].as_array_mut().unwrap().remove(0),
            ];
            for change in changes {
                let mut changed = sound.clone();
                change(&mut changed["gadgets"][0]);
                lab.write("c/kit.json", changed.to_string());
                check().exits(1).says("REJECTED");
            }
        }
    }
}
