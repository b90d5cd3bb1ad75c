//! k-hop guarding against brute force.

use guardlab::Deadline;
use guardlab::format::grid;
use guardlab::gadget::Kit;
use guardlab::generate::PolyominoClass::{Any, Simple, Thin, Tree, TwoThin};
use guardlab::generate::{
    Answer, Enumeration, Equivalence, FormulaSpec, PolyominoMethod, PolyominoSpec,
};
use guardlab::geometry::{Cell, Class, Polyomino};
use guardlab::guarding::khop::{self, Hops, KhopError, Shattering};
use guardlab::reduction::Reduction;
use serde_json::json;

use crate::reductions::assert_agrees;
use crate::support::{Lab, project_file, snapshot};

/// The cells within k steps of each cell, as bits.
fn regions(polyomino: &Polyomino, k: Hops) -> Vec<u128> {
    let cells = polyomino.cells();
    let bits = |test: &dyn Fn(usize) -> bool| {
        (0..cells.len()).filter(|&at| test(at)).map(|at| 1 << at).sum::<u128>()
    };
    let near: Vec<u128> = cells
        .iter()
        .map(|a| bits(&|b| a.x.abs_diff(cells[b].x) + a.y.abs_diff(cells[b].y) <= 1))
        .collect();
    (0..cells.len())
        .map(|cell| (0..k).fold(1 << cell, |seen, _| bits(&|at| near[at] & seen != 0)))
        .collect()
}

fn can_cover(regions: &[u128], seen: u128, guards: usize) -> bool {
    let Some(unseen) = (0..regions.len()).find(|&cell| seen >> cell & 1 == 0) else { return true };
    guards > 0
        && regions.iter().any(|region| {
            region >> unseen & 1 == 1 && can_cover(regions, seen | region, guards - 1)
        })
}

/// Checks the solver and every algorithm on one polyomino.
fn assert_all_right(polyomino: &Polyomino, k: Hops) {
    let (regions, cells) = (regions(polyomino, k), polyomino.cells());
    let context = format!("k = {k}\n{}", grid::write(polyomino).unwrap());
    let region = |cell: &Cell| regions[cells.binary_search(cell).unwrap()];
    let size = |answer: Result<khop::Answer, KhopError>| {
        let answer = answer.unwrap_or_else(|error| panic!("{error}: {context}"));
        let seen =
            |cells: &[Cell]| cells.iter().map(region).fold(0, |all, one| all | one).count_ones();
        assert_eq!(seen(answer.guards()) as usize, cells.len(), "{context}");
        assert_eq!(
            seen(answer.witnesses()),
            answer.witnesses().iter().map(|cell| region(cell).count_ones()).sum::<u32>()
        );
        (answer.guards().len(), answer.lower_bound())
    };
    let (fewest, lower) = size(khop::minimize(polyomino, k, Deadline::NEVER));
    assert!(fewest == lower && !can_cover(&regions, 0, fewest - 1), "{context}");
    for budget in [fewest - 1, fewest] {
        assert_eq!(
            khop::decide(polyomino, k, budget, Deadline::NEVER).unwrap().fits(budget),
            Some(budget == fewest),
            "{context}"
        );
    }
    let bound = (cells.len() / (k as usize + 1)).max(1);
    assert!(size(khop::by_spanning_tree(polyomino, k)).0 <= bound, "{context}");
    assert!(!(1..=2).contains(&k) || size(khop::by_matching(polyomino, k)).0 <= bound, "{context}");
    let classes = polyomino.to_polygon().classes();
    match khop::in_tree(polyomino, k) {
        Err(KhopError::Unsuitable(_)) => assert!(!classes.contains(&Class::Tree)),
        answer => assert_eq!(size(answer), (fewest, fewest), "{context}"),
    }
    match khop::approximate_thin(polyomino, k) {
        Err(KhopError::Unsuitable(_)) => {
            assert!(!classes.contains(&Class::Simple) || !classes.contains(&Class::TwoThin));
        }
        answer => assert!(
            matches!(size(answer), (guards, witnesses) if guards <= 4 * witnesses),
            "{context}"
        ),
    }
}

#[test]
fn everything_is_right_on_every_small_polyomino() {
    for cells in 1..=10 {
        // The algorithms depend on the order of the cells, so small ones are tried in every position.
        let equivalence = if cells < 9 { Equivalence::Fixed } else { Equivalence::Free };
        for polyomino in Enumeration::new(cells, equivalence, &[]).unwrap().map(Result::unwrap) {
            (1..=3).for_each(|k| assert_all_right(&polyomino, k));
        }
    }
}

#[test]
fn everything_is_right_on_seeded_larger_ones() {
    let classes = [&[Any][..], &[Thin], &[Tree], &[Simple, TwoThin], &[Simple, TwoThin]];
    for (seed, (class, k)) in
        (0..400).zip(classes.iter().cycle().zip([1, 2, 3, 4, 6, 9].into_iter().cycle()))
    {
        let mut spec = PolyominoSpec::new(14 + 9 * k);
        spec.class = class.to_vec();
        if seed % 7 < 3 {
            (spec.method, spec.steps) = (PolyominoMethod::Markov, Some(3000));
        }
        assert_all_right(&spec.generate(seed).unwrap(), k);
    }
    assert_all_right(&grid::parse("###\n##.").unwrap(), 0);
}

#[test]
fn the_algorithms_keep_their_bounds_on_large_ones() {
    for (seed, k) in (0..60).zip([1, 2, 3, 7, 20, 1000].into_iter().cycle()) {
        let mut spec = PolyominoSpec::new(3000);
        spec.class = vec![Simple, TwoThin];
        let polyomino = spec.generate(seed).unwrap();
        let (rough, fewest) = (
            khop::approximate_thin(&polyomino, k).unwrap(),
            khop::minimize(&polyomino, k, Deadline::NEVER).unwrap(),
        );
        assert!(
            rough.guards().len() <= 4 * rough.witnesses().len()
                && rough.lower_bound() <= fewest.guards().len()
        );
        assert!(
            fewest.is_optimal()
                && (k > 2
                    || khop::by_matching(&polyomino, k).unwrap().guards().len()
                        <= 3000 / (k as usize + 1))
        );
    }
}

#[test]
fn corridors_and_large_regions_change_no_answer() {
    let ring = |width: usize| format!("{0}\n#{1}#\n{0}", "#".repeat(width), ".".repeat(width - 2));
    for (width, k) in (3..40).flat_map(|width| (1..5).map(move |k| (width, k))) {
        let answer =
            khop::minimize(&grid::parse(&ring(width)).unwrap(), k, Deadline::NEVER).unwrap();
        assert_eq!(
            (answer.guards().len(), answer.is_optimal()),
            ((2 * width + 2).div_ceil(2 * k as usize + 1), true)
        );
    }
    // Four guards would each have to see 200 cells, but one that sees a corner and its twin sees fewer.
    let strip = grid::parse(&format!("{0}\n{0}", "#".repeat(400))).unwrap();
    assert_eq!(khop::minimize(&strip, 50, Deadline::NEVER).unwrap().lower_bound(), 5);
    assert_eq!(khop::minimize(&strip, Hops::MAX, Deadline::NEVER).unwrap().guards().len(), 1);
}

#[test]
fn the_domination_numbers_of_square_grids_match() {
    // OEIS A104519.
    for (side, fewest) in (2..).zip([2, 3, 4, 7, 10, 12, 16, 20, 24, 29, 35]) {
        let square = grid::parse(&("#".repeat(side) + "\n").repeat(side)).unwrap();
        let answer = khop::minimize(&square, 1, Deadline::NEVER).unwrap();
        assert_eq!((answer.guards().len(), answer.lower_bound()), (fewest, fewest));
    }
}

#[test]
fn both_reductions_hold_for_each_k() {
    let lab = Lab::new();
    for (name, k) in
        [("khop-loop", 1), ("khop-loop", 2)].into_iter().chain((2..=6).map(|k| ("khop-thin", k)))
    {
        snapshot(
            &format!("{name}/k{k}"),
            &lab.run(&format!("gadget check {name} -k {k}")).exits(0).out,
        );
        let reduction =
            Reduction::new(Kit::bundled(name).unwrap().with_parameter("k", &k.into()).unwrap())
                .unwrap();
        for (seed, answer) in (0..6).zip([Answer::Sat, Answer::Unsat].into_iter().cycle()) {
            let mut spec = FormulaSpec::new(6);
            spec.answer = Some(answer);
            assert_agrees(&spec.generate(seed).unwrap(), &reduction);
        }
    }
    lab.run("verify --to khop-loop -k 3").exits(2).says("k must be at most 2");
    lab.run("verify -k 1").exits(0).says("left out khop-thin");
}

/// The check tries only the extreme reaches. Here the whole table is held against the contract.
#[test]
fn every_reach_keeps_the_contract() {
    let lab = Lab::new();
    for (name, k) in
        [("khop-loop", 1), ("khop-loop", 2), ("khop-thin", 2), ("khop-thin", 3), ("khop-thin", 6)]
    {
        for file in project_file("gadgets")
            .join(name)
            .read_dir()
            .unwrap()
            .map(|entry| entry.unwrap().path())
        {
            let text = std::fs::read_to_string(&file).unwrap();
            let inputs = text
                .lines()
                .find(|line| line.starts_with("inputs"))
                .map_or(0, |line| line.len() - "inputs = \"\"".len());
            let shown =
                &lab.run_with(&format!("gadget show --json -k {k}"), &[file]).exits(0).objects()[0];
            let rows = shown["costs"].as_array().unwrap();
            let least = rows.iter().map(|row| row["cost"].as_u64()).min().unwrap();
            for row in rows {
                let reaches = row["reach"]
                    .as_array()
                    .unwrap()
                    .iter()
                    .enumerate()
                    .map(|(port, reach)| reach.as_i64().unwrap() - i64::from(port < inputs));
                let state: usize = reaches
                    .clone()
                    .enumerate()
                    .map(|(port, spare)| usize::from(spare >= 0) << port)
                    .sum();
                let (holds, is_cheap) =
                    (shown["table"][state]["feasible"] == true, row["cost"].as_u64() == least);
                assert!(
                    holds == is_cheap || (holds && reaches.min() < Some(-1)),
                    "{name}, k = {k}: {row}\n{text}"
                );
            }
        }
    }
}

#[test]
fn a_broken_khop_gadget_is_found() {
    let (lab, text) = (
        Lab::new(),
        std::fs::read_to_string(project_file("gadgets/khop-thin/variable.toml")).unwrap(),
    );
    for (old, new, words) in [
        ("cost = 5", "cost = 6", "it costs less"),
        ("cost = 5", "cost = 4", "has no guard set (reach"),
        ("\"a or b\"", "\"a and b\"", "should be infeasible"),
    ] {
        lab.write("g.toml", text.replace(old, new)).run("gadget check g.toml").exits(1).says(words);
    }
}

#[test]
fn the_shipped_polyominoes_shatter_three_and_four_cells() {
    for (name, k, dimension) in [("simple", 2, 3), ("holes", 7, 4)] {
        let polyomino = grid::parse(
            &std::fs::read_to_string(project_file(&format!("examples/shattered/{name}.txt")))
                .unwrap(),
        )
        .unwrap();
        assert_eq!(polyomino.to_polygon().holes().is_empty(), dimension == 3);
        let cells = khop::largest_shattered(&polyomino, k, Deadline::NEVER).unwrap();
        let (found, regions) =
            (Shattering::new(&polyomino, k, &cells).unwrap(), regions(&polyomino, k));
        assert_eq!((cells.len(), found.viewpoints().len()), (dimension, 1 << dimension));
        let at = |cell: &Cell| polyomino.cells().binary_search(cell).unwrap();
        for (subset, viewpoint) in found.viewpoints() {
            assert!(
                (0..dimension)
                    .filter(|&index| regions[at(&viewpoint)] >> at(&cells[index]) & 1 == 1)
                    .eq(subset.iter().copied())
            );
        }
    }
    for (seed, k) in (0..60).zip((1..4).cycle()) {
        let polyomino = PolyominoSpec::new(14).generate(seed).unwrap();
        let is_shattered = |set: &u128| {
            regions(&polyomino, k)
                .iter()
                .map(|region| region & set)
                .collect::<std::collections::BTreeSet<_>>()
                .len()
                == 1 << set.count_ones()
        };
        let most = (0..1 << 14)
            .filter(|set: &u128| set.count_ones() < 4)
            .filter(is_shattered)
            .map(u128::count_ones)
            .max();
        assert_eq!(
            khop::largest_shattered(&polyomino, k, Deadline::NEVER).unwrap().len(),
            most.unwrap() as usize
        );
    }
}

#[test]
fn the_commands_solve_check_and_draw() {
    let lab = Lab::new();
    lab.write("m.map", "type octile\nheight 3\nwidth 7\nmap\n.....@.\n.@@T.@G\n.....@@\n");
    lab.run("solve khop m.map -k 1").exits(2).says("2 components");
    let line =
        &lab.run("solve khop m.map -k 1 --largest-component -o s.json --json").exits(0).objects()
            [0];
    assert_eq!(json!([line["status"], line["value"]]), json!(["optimal", 4]));
    lab.run("convert m.map --largest-component -o ring.txt").exits(0);
    lab.run("check ring.txt s.json").exits(0).says("4 guards");
    lab.run("check ring.txt s.json --at-most 3").exits(1).says("more than 3");
    lab.run("render ring.txt --solution s.json -o s.svg").exits(0);
    snapshot("figure/ring.svg", &lab.read("s.svg"));
    lab.run("solve khop ring.txt -k 1 --at-most 3").exits(0).says("infeasible");
    lab.run("solve khop ring.txt -k 1 --algorithm tree").exits(2).says("not tree-shaped");
    lab.run("solve khop ring.txt -k 3 --algorithm matching").exits(2).says("k = 1 and 2");
    lab.run("solve khop ring.txt -k 1 --algorithm thin-4approx").exits(2).says("not simple");
    lab.write("big.txt", "#########\n".repeat(9))
        .run("solve khop big.txt -k 1 --time-limit 0 --json")
        .exits(3)
        .says("lower_bound");
    lab.run("shatter big.txt -k 1 --cells 4,4 5,4")
        .exits(0)
        .says(": shattered")
        .says("(4, 4) sees ab");
    for (solution, words) in [
        (r#"{"k": 2, "guards": [{"x": 0, "y": 0}]}"#, "no guard sees the cell (1, 2)"),
        (r#"{"k": 9, "guards": [{"x": 1, "y": 1}]}"#, "(1, 1) is not a cell"),
        (
            r#"{"k": 9, "guards": [{"x": 0, "y": 0}], "witnesses": [{"x": 0, "y": 0}, {"x": 4, "y": 2}]}"#,
            "both witnesses",
        ),
    ] {
        lab.write("s.json", solution).run("check ring.txt s.json").exits(1).says(words);
    }
    lab.write("f.cnf", "p cnf 2 2\n1 2 0 -1 -2 0")
        .run("reduce f.cnf --to khop-thin -k 3 -o p.json")
        .exits(0);
    let question =
        serde_json::from_str::<serde_json::Value>(&lab.read("p.json")).unwrap()["question"].clone();
    assert_eq!(json!([question["problem"], question["k"]]), json!(["khop", 3]));
    lab.run("solve khop p.json -k 3").says(&format!("optimal, {} guards", question["at_most"]));
}
