//! Seeded mutations of valid files. Each is read or refused, and never crashes anything.
//! `GUARDLAB_FUZZ=100` makes a run that many times as long.

use guardlab::figure::{Figure, Style};
use guardlab::format::{Instance, dimacs, grid};
use guardlab::gadget::Kit;
use rand::RngExt;
use rand::seq::IndexedRandom;
use rayon::prelude::*;

use crate::formats::FORMATS;
use crate::frozen::{USES, samples};
use crate::readers::{ROOMS, images};
use crate::support::{Lab, rng};

const TOKENS: [&str; 30] = [
    "0",
    "1",
    "-",
    "-1",
    ".",
    "/",
    "/0",
    "e",
    "1e9",
    "1e-999",
    "1e99999",
    "2147483647",
    "4294967296",
    "9223372036854775807",
    "18446744073709551616",
    "\"",
    "<",
    ">",
    "(",
    ")",
    "{",
    "[",
    ",",
    "#",
    "\n",
    " ",
    "é",
    "\u{a0}",
    "h",
    "null",
];

fn rounds(usual: u64) -> std::ops::Range<u64> {
    0..usual * std::env::var("GUARDLAB_FUZZ").map_or(1, |factor| factor.parse().unwrap())
}

fn mutated(text: &str, seed: u64) -> String {
    String::from_utf8_lossy(&mutated_bytes(text.as_bytes(), seed)).into_owned()
}

fn mutated_bytes(bytes: &[u8], seed: u64) -> Vec<u8> {
    let (mut rng, mut bytes) = (rng(seed), bytes.to_vec());
    for _ in 0..rng.random_range(1..=3) {
        let [at, from] = [(); 2].map(|()| rng.random_range(0..=bytes.len()));
        let (short, token) = (
            |start: usize| start..bytes.len().min(start + from % 30),
            TOKENS.choose(&mut rng).unwrap().as_bytes(),
        );
        let digit = bytes[at..]
            .iter()
            .position(u8::is_ascii_digit)
            .map_or(at..at, |gap| at + gap..at + gap + 1);
        let (gone, new) = match rng.random_range(0..5) {
            0 => (at..at, bytes[short(from)].to_vec()),
            1 => (at..at, token.to_vec()),
            2 => (short(at), Vec::new()),
            _ => (digit, token.to_vec()),
        };
        bytes.splice(gone, new);
    }
    bytes
}

/// `reads` tells whether a text was accepted. Both outcomes must occur.
fn fuzz(text: &str, usual: u64, reads: impl Fn(&str) -> bool + Sync) {
    let survives = |&seed: &u64| {
        let text = mutated(text, seed);
        std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| reads(&text)))
            .unwrap_or_else(|_| panic!("seed {seed}:\n{text}"))
    };
    let accepted = rounds(usual).into_par_iter().filter(survives).count();
    assert!(accepted > 0 && accepted < rounds(usual).count(), "{accepted} accepted of {text}");
}

#[test]
fn instances() {
    let (lab, hook) =
        (Lab::new(), Instance::from(grid::parse("##.#\n#.##\n###.").unwrap().to_polygon()));
    let written = FORMATS.map(|extension| {
        let name = format!("hook.{extension}");
        hook.write(&lab.path(&name)).unwrap();
        lab.read(&name).replace("<path ", "<path matrix='2 0 0 1 0 3' ")
    });
    let challenges = [
        r#"{"instance_uid":"a","points_x":[0,4,0],"points_y":[0,0,3],"region_boundary":[0,1,2]}"#,
        r#"{"instance_name":"a","container":{"x":[0,4,0],"y":[0,0,3]},"items":[]}"#,
    ];
    for text in written.iter().map(String::as_str).chain(ROOMS).chain(challenges) {
        fuzz(text, 3000, |text| {
            let Ok(Instance { polygon, .. }) = Instance::parse(text) else { return false };
            assert!(polygon.area() > 0.into());
            let svg = Figure::new(&polygon).to_svg();
            assert!(!svg.contains("NaN") && !svg.contains("inf"), "{svg}");
            true
        });
    }
}

#[test]
fn binary_files() {
    let lab = Lab::new();
    let packed = ["hook.wkt.gz", "hook.wkt.bz2", "hook.wkt.xz"].map(|name| {
        Instance::parse(ROOMS[0]).unwrap().write(&lab.path(name)).unwrap();
        std::fs::read(lab.path(name)).unwrap()
    });
    for bytes in images().into_iter().chain(packed) {
        let reads = |bytes: Vec<u8>| Instance::read(&lab.write("file", bytes).path("file")).is_ok();
        assert!(reads(bytes.clone()));
        assert!(rounds(500).filter(|&seed| !reads(mutated_bytes(&bytes, seed))).count() > 0);
    }
}

#[test]
fn formulas() {
    fuzz("c a remark\np cnf 3 2\n1 -2 0\n3 -1\n2 0\n%\n0\n", 10_000, |text| {
        let Ok(read) = dimacs::parse(text) else { return false };
        assert_eq!(dimacs::parse(&dimacs::write(&read.cnf, "")).unwrap().cnf, read.cnf);
        true
    });
}

#[test]
fn gadgets_and_styles() {
    let lab = samples();
    for file in ["drawing.toml", "rectangles.toml", "hops.toml"] {
        fuzz(&lab.read(file), 1000, |text| Kit::parse("kit", [("gadget", text)]).is_ok());
    }
    fuzz(&lab.read("style.toml"), 2000, |text| Style::parse(text).is_ok());
}

#[test]
fn stored_files() {
    USES.par_iter().for_each(|(file, command)| {
        let lab = samples();
        let text = lab.read(file);
        for seed in rounds(40) {
            let run = lab.write(file, mutated(&text, seed)).run(command);
            assert!(
                run.code <= 2 && (run.code == 0 || !(run.err.is_empty() && run.out.is_empty())),
                "{run:?}\n{}",
                lab.read(file)
            );
        }
    });
}
