//! Writing, checking and finding gadgets.

use std::fs;

use guardlab::format::dimacs;
use guardlab::formula::PlanarFormula;
use guardlab::gadget::Kit;
use guardlab::reduction::Reduction;
use guardlab::{Deadline, lab};

use crate::support::{Lab, project_file, snapshot};

/// Every drawing that differs from a file's in one cell, inside it or next to it.
fn mutants(text: &str) -> Vec<String> {
    let [head, drawing, tail] = text.split("\"\"\"").collect::<Vec<_>>()[..] else {
        return Vec::new();
    };
    let rows: Vec<String> = drawing.trim().lines().map(|row| format!(".{row}.\n")).collect();
    let blank = rows[0].replace(|mark| mark != '\n', ".");
    let padded = format!("{blank}{}{blank}", rows.concat());
    let cells = padded.char_indices().filter(|(_, mark)| *mark != '\n');
    let changes = cells.flat_map(|(at, mark)| {
        ['#', '.'].into_iter().filter(move |new| *new != mark).map(move |new| (at, new))
    });
    changes
        .map(|(at, new)| {
            format!("{head}\"\"\"\n{}{new}{}\"\"\"{tail}", &padded[..at], &padded[at + 1..])
        })
        .collect()
}

#[test]
fn a_changed_cell_fails_the_check_or_does_no_harm() {
    // Between them they use every role, with two ports and with three, in both layouts.
    let formulas = [
        "1 2 3 0  -1 2 0  -2 0  -3 2 0",
        "1 2 3 0  -1 2 0  -2 0  3 2 0",
        "1 2 3 0  -1 0  -2 0  -3 0",
        "1 2 3 0  -1 0  -2 0",
    ];
    let formulas =
        formulas.map(|text| PlanarFormula::new(dimacs::parse(text).unwrap().cnf).unwrap());
    let (mut caught, mut harmless) = (0, 0);
    for kit in Kit::bundled_names() {
        let paths = project_file("gadgets")
            .join(kit)
            .read_dir()
            .unwrap()
            .map(|entry| entry.unwrap().path());
        let files: Vec<_> = paths
            .map(|path| {
                (path.file_stem().unwrap().display().to_string(), fs::read_to_string(path).unwrap())
            })
            .collect();
        for (changed, mutant) in files
            .iter()
            .flat_map(|(name, text)| mutants(text).into_iter().map(move |mutant| (name, mutant)))
        {
            let texts = files
                .iter()
                .map(|(name, text)| (name.as_str(), if name == changed { &*mutant } else { text }));
            // A gadget alone is quick to refute, but a tile needs its wire.
            let is_sound = |kit: &Kit| kit.broken_gadgets().is_empty();
            let wired = texts.clone().filter(|(name, text)| {
                *name == changed || text.contains("\"wire\"") || text.contains("sites")
            });
            let passes = Kit::parse(kit, wired).is_ok_and(|alone| is_sound(&alone));
            let whole = passes.then(|| Kit::parse(kit, texts).ok().filter(is_sound)).flatten();
            let Some(reduction) = whole.and_then(|kit| Reduction::new(kit).ok()) else {
                caught += 1;
                continue;
            };
            for formula in &formulas {
                assert_eq!(
                    lab::verify(formula, &reduction, Deadline::NEVER).unwrap().agrees(),
                    Some(true),
                    "{mutant}"
                );
            }
            harmless += 1;
        }
    }
    assert!(caught > 500 && harmless > 10, "{caught} {harmless}");
}

#[test]
fn search_finds_working_kits_from_nothing() {
    let lab = Lab::new();
    for (kit, request) in [
        ("four", "--dispersion 4"),
        ("five", "--dispersion 5"),
        ("any", "--dispersion 5 --class polyomino"),
    ] {
        lab.run(&format!("gadget search {request} -o {kit}")).exits(0);
        lab.run(&format!("gadget check {kit}")).exits(0).says("for every planar formula");
        assert_eq!(
            lab.run(&format!("verify --random 12 --variables 8 --to {kit} --json"))
                .exits(0)
                .objects()
                .len(),
            12
        );
    }
    lab.run("gadget search --dispersion 5 -o alone --threads 1").exits(0);
    assert_eq!(lab.read("alone/split.toml"), lab.read("five/split.toml"));
    let contract = ["a or b".into()];
    let office = lab
        .run_with(
            "gadget search --dispersion 4 --class office --directions south,north --contract",
            &contract,
        )
        .exits(0);
    lab.write("office.toml", office.out)
        .run("gadget check office.toml")
        .exits(0)
        .says("independent");
    lab.run_with(
        "gadget search --dispersion 1 --time-limit 0.2 -o never.toml --contract",
        &contract,
    )
    .exits(3);
    assert!(!lab.path("never.toml").exists());
}

#[test]
fn the_other_promises_are_checked_too() {
    let lab = Lab::new();
    let bend = fs::read_to_string(project_file("gadgets/dispersive-thin-4/bend.toml")).unwrap();
    for (promise, words) in [
        ("classes = ['office']", "not of the class office"),
        ("tight = true", "a larger dispersion is possible: guards at"),
        ("guard_sets = 1", "guard sets is at least 2"),
        ("guard_sets = 999", "guard sets is only"),
    ] {
        lab.write("g.toml", bend.replace("classes = [\"thin\"]", promise))
            .run("gadget check g.toml")
            .exits(1)
            .says(words);
    }
    lab.write("kit/bend.toml", bend)
        .run("gadget check kit")
        .exits(1)
        .says("no gadget can be a clause");
    snapshot("gadget check", &lab.run("gadget check dispersive-thin-5").exits(0).out);
}

#[test]
fn parameters_shape_a_gadget() {
    let lab = Lab::new();
    for length in [5, 6, 7, 1000] {
        lab.run(&format!("gadget check dispersive-thin-5 --set length={length}")).exits(0);
    }
    lab.run("gadget check dispersive-thin-5 --set lenght=5")
        .exits(2)
        .says("no gadget has the parameter `lenght`");
    lab.run("gadget check dispersive-office-eps --epsilon 0").exits(2).says("positive");
    let good = "dispersion = 'k'\ncontract = 'true'\nrectangles = [{ at = [0, 0], size = ['k + 1', 1] }]\n\
                ports = [{ name = 'a', at = [1, 1], direction = 'north' }]\n[parameters]\nk = 2";
    lab.write("g.toml", good).run("gadget show g.toml -k 4").exits(0).says(".a...\n#####");
    for (old, new, words) in [
        ("k = 2", "k = 'k'", "parameter k: `k`"),
        ("k = 2", "k = 2.5", "in quotes"),
        ("k + 1", "k - 2", "the width must be positive"),
        ("1] }]", "1], copies = 2 }]", "overlaps"),
        ("1] }]", "1], copies = 99999999999, step = [0, 1] }]", "at most 10000 rectangles"),
        ("[1, 1], d", "[1, 2], d", "does not lie wholly on a wall"),
        ("contract", "drawing = '#'\ncontract", "either a `drawing`"),
    ] {
        lab.write("g.toml", good.replace(old, new)).run("gadget check g.toml").exits(2).says(words);
    }
}

/// Follows the worked example: each block of TOML starts with the name of its file, and each command
/// in a console block must print the lines that follow it.
#[test]
fn the_worked_example_runs_as_written() {
    let (lab, page) = (Lab::new(), fs::read_to_string(project_file("docs/gadgets.md")).unwrap());
    let mut commands = 0;
    for block in page.split("```").skip(1).step_by(2) {
        if let Some((name, text)) =
            block.strip_prefix("toml\n# ").and_then(|rest| rest.split_once('\n'))
        {
            lab.write(name, text);
        }
        for step in block.strip_prefix("console").unwrap_or_default().split("\n$ guardlab ").skip(1)
        {
            let (command, expected) = step.split_once('\n').unwrap_or((step, ""));
            let (words, quoted) = command.split_once(" '").unwrap_or((command, ""));
            let run =
                lab.run_with(words, &Vec::from_iter(quoted.strip_suffix('\'').map(Into::into)));
            assert!(
                run.code < 2 && run.out.starts_with(expected.trim_end().trim_end_matches('…')),
                "{command}: {run:#?}"
            );
            commands += 1;
        }
    }
    assert!(commands >= 5);
}
