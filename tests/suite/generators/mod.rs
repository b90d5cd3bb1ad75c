//! The generators, against definitions that are written out here once more.

mod families;
mod field;
mod formulas;
mod offices;
mod polygons;
mod polyominoes;

use crate::support::{Lab, snapshot};

/// These snapshots must never change: a seed keeps giving the same instance.
#[test]
fn a_seed_pins_each_generator() {
    let lab = Lab::new();
    let requests = [
        "office --vertices 60 --holes 2",
        "office --vertices 60 --hole-ratio 50 --independent --denominator 10 --max-room 9 --density 30",
        "polyomino --cells 40",
        "polyomino --cells 40 --class simple,2-thin",
        "polyomino --cells 40 --class tree --method markov",
        "polyomino --cells 40 --class thin --method markov",
        "polygon --vertices 12",
        "polygon --vertices 12 --method 2-opt --grid 8",
        "polygon --vertices 12 --method star --general-position",
        "polygon --vertices 20 --method monotone",
        "polygon --vertices 20 --holes 2",
        "polygon --vertices 20 --orthogonal",
        "polygon --vertices 30 --orthogonal --holes 2 --general-position",
        "formula --variables 12",
        "formula --variables 12 --class monotone",
        "formula --variables 12 --class three-occurrence",
        "formula --variables 12 --answer unsat",
        "formula --variables 12 --answer sat --class monotone",
        "formula --variables 12 --answer sat --class three-occurrence",
        "family comb --pairs 2",
        "family histogram --steps 2",
        "family thin-3",
        "family office-3",
        "family packing --corridors 3",
        "family office-ratio -k 2",
        "family double-comb --cells 11",
        "family crescent --vertices 7",
    ];
    for group in requests.chunk_by(|a, b| a.split(' ').next() == b.split(' ').next()) {
        let outputs = group
            .iter()
            .map(|request| lab.run(&format!("generate {request} --seed 5")).exits(0).out);
        snapshot(
            &format!("generate/{}", group[0].split(' ').next().unwrap()),
            &outputs.collect::<String>(),
        );
    }
}

#[test]
fn the_recorded_command_gives_the_same_bytes() {
    let lab = Lab::new();
    for request in [
        "office --vertices 80 --independent --seed 9",
        "polyomino --cells 9 --class thin,simple",
        "family packing --epsilon 0.1",
    ] {
        let first = lab.run(&format!("generate {request}")).exits(0);
        let source = first.objects()[0]["source"].as_str().unwrap().replace("guardlab ", "");
        assert_eq!(lab.run(&source).exits(0).out, first.out);
    }
}

#[test]
fn impossible_parameters_are_refused_with_what_is_possible() {
    let lab = Lab::new();
    for (request, words) in [
        (
            "office --vertices 40 --holes 0",
            "--vertices 36 --holes 0, --vertices 44 --holes 0, --vertices 40 --holes 1",
        ),
        ("office --vertices 8 --holes 1", "--vertices 16 --holes 1"),
        ("office --vertices 42", "--vertices 40 --holes 1"),
        ("office --vertices 4000000000", "more than 20000000 vertices or cells; --limit size=N"),
        ("office --vertices 44 --max-room 2", "at least 3"),
        ("office --vertices 400 --holes 97 --max-room 9", "no space for 2 rooms"),
        ("polyomino --cells 0", "at least 1, not 0"),
        ("polygon --vertices 7 --orthogonal", "6 or 8"),
        ("polygon --vertices 8 --holes 2", "at least 9 vertices"),
        ("polygon --vertices 50 --grid 3", "larger --grid"),
        ("formula --variables 3 --class three-occurrence", "at least 4, not 3"),
        ("family crescent --vertices 8", "7 and 9"),
        ("family packing --epsilon 1", "between 0 and 1"),
    ] {
        let file = if request.starts_with("formula") { "out.cnf" } else { "out.json" };
        lab.run(&format!("generate {request} -o {file}")).exits(2).says(words);
        assert!(!lab.path(file).exists());
    }
}

#[test]
fn info_tells_sizes_and_classes() {
    let lab = Lab::new();
    lab.write("h.txt", "###\n.#.\n###")
        .write("ring.txt", "###\n#.#\n###")
        .write("f", "p cnf 2 2\n1 2 0\n-1 -2 0");
    snapshot(
        "info",
        &(lab.run("info h.txt ring.txt f").exits(0).out + &lab.run("info h.txt --json").out),
    );
}
