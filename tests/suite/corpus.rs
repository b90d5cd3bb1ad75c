//! Outside instances with known answers, in the folder that `GUARDLAB_CORPUS` names.

use std::path::PathBuf;

use guardlab::format::{Instance, dimacs};
use guardlab::gadget::Kit;
use guardlab::geometry::Number;
use rayon::prelude::*;

use crate::support::Lab;

fn corpus(path: &str) -> PathBuf {
    let root =
        std::env::var_os("GUARDLAB_CORPUS").expect("set GUARDLAB_CORPUS to the corpus folder");
    std::path::absolute(root).unwrap().join(path)
}

fn files(folder: &str) -> Vec<PathBuf> {
    let mut files: Vec<_> =
        corpus(folder).read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    files.sort();
    files
}

#[test]
#[ignore = "needs GUARDLAB_CORPUS"]
fn every_known_dispersion_matches() {
    let table = std::fs::read_to_string(corpus("dispersion.csv")).unwrap();
    let rows: Vec<Vec<&str>> =
        table.lines().skip(1).map(|line| line.split(',').collect()).collect();
    let files: Vec<_> = rows.iter().map(|row| corpus(row[0])).collect();
    let answers = Lab::new().run_with("solve dispersive --json", &files).exits(0).objects();
    assert_eq!((rows.len(), answers.len()), (2344, 2344));
    for (row, answer) in rows.iter().zip(answers) {
        let value: Number = answer["value"].to_string().trim_matches('"').parse().unwrap();
        assert_eq!(
            (answer["status"].as_str(), value),
            (Some("optimal"), row[2].parse().unwrap()),
            "{}",
            row[0]
        );
    }
}

#[test]
#[ignore = "needs GUARDLAB_CORPUS"]
fn every_planar_formula_agrees() {
    let is_planar =
        |path: &PathBuf| !path.ends_with("k33.sat.cnf") && !path.ends_with("uf20-01.cnf");
    let (planar, others): (Vec<_>, Vec<_>) = files("formulas").into_iter().partition(is_planar);
    let cases = Lab::new().run_with("verify --json", &planar).exits(0).objects();
    assert_eq!(cases.len(), 13 * Kit::bundled_names().len());
    for case in cases {
        let answer = case["formula"].as_str().unwrap().ends_with(".sat.cnf");
        assert_eq!(
            [&case["satisfiable"], &case["feasible"], &case["agree"]],
            [answer, answer, true],
            "{case}"
        );
    }
    assert_eq!(
        Lab::new().run_with("verify", &others).exits(2).err.matches("is not planar").count(),
        2
    );
}

#[test]
#[ignore = "needs GUARDLAB_CORPUS"]
fn cgshop_instances_open() {
    let counts: Vec<_> = files("cgshop")
        .iter()
        .map(|path| Instance::read(path).unwrap().polygon.vertex_count())
        .collect();
    assert_eq!(counts, [102, 174]);
}

#[test]
#[ignore = "needs GUARDLAB_CORPUS"]
fn every_office_is_recognised() {
    let lines = Lab::new().run_with("info --json", &files("offices")).exits(0).objects();
    assert_eq!(lines.len(), 1599);
    for line in lines {
        let [vertices, holes, rooms, corridors] =
            ["vertices", "holes", "rooms", "corridors"].map(|key| line[key].as_u64().expect(key));
        assert_eq!((vertices, holes), (4 * (rooms + corridors), corridors + 1 - rooms), "{line}");
    }
}

#[test]
#[ignore = "needs GUARDLAB_CORPUS"]
fn k33_agrees_once_planarized() {
    let cases = Lab::new()
        .run_with("verify --planarize --json", &[corpus("formulas/k33.sat.cnf")])
        .exits(0)
        .objects();
    assert!(
        cases.len() == Kit::bundled_names().len()
            && cases.iter().all(|case| case["feasible"] == true)
    );
}

#[test]
#[ignore = "needs GUARDLAB_CORPUS"]
fn every_known_khop_optimum_is_proved() {
    let (lab, table) = (Lab::new(), std::fs::read_to_string(corpus("khop.csv")).unwrap());
    let rows: Vec<Vec<&str>> =
        table.lines().skip(1).map(|line| line.split(',').collect()).collect();
    assert_eq!(rows.len(), 15);
    for row in rows {
        let answer = &lab
            .run_with(&format!("solve khop --json -k {}", row[2]), &[corpus(row[0])])
            .exits(0)
            .objects()[0];
        assert_eq!(
            (answer["status"].as_str(), &*answer["value"].to_string()),
            (Some("optimal"), row[3]),
            "{row:?}"
        );
    }
    let berlin = [corpus("maps/Berlin_1_256.map")];
    lab.run_with("solve khop -k 5", &berlin).exits(2).says("components");
    lab.run_with("solve khop -k 5 --largest-component --time-limit 1", &berlin)
        .exits(3)
        .says("lower bound");
}

#[test]
#[ignore = "needs GUARDLAB_CORPUS"]
fn every_simple_gallery_is_solved_and_the_known_ones_match() {
    let table = std::fs::read_to_string(corpus("contiguous.csv")).unwrap();
    let run = Lab::new().run_with("solve contiguous --json", &files("agplib")).exits(2);
    let (answers, refused): (Vec<_>, Vec<_>) =
        run.objects().into_iter().partition(|answer| answer["status"] == "optimal");
    assert_eq!(
        (answers.len(), refused.len(), run.err.matches("it has a hole").count()),
        (42, 2, 2)
    );
    let matches = |row: &&str| {
        let [file, _, guards] = row.split(',').collect::<Vec<_>>()[..] else { return false };
        answers.iter().any(|answer| {
            answer["file"].as_str().unwrap().ends_with(file)
                && answer["value"].as_u64() == guards.parse().ok()
        })
    };
    assert_eq!(table.lines().skip(1).filter(matches).count(), 16);
}

#[test]
#[ignore = "needs GUARDLAB_CORPUS"]
fn the_worst_case_bounds_hold_in_every_office() {
    for bound in [2, 3] {
        let arguments =
            format!("solve dispersive --algorithm office-{bound} --at-least {bound} --json");
        let answers = Lab::new().run_with(&arguments, &files("offices")).exits(0).objects();
        assert_eq!(answers.iter().filter(|answer| answer["status"] == "feasible").count(), 1599);
    }
}

#[test]
#[ignore = "needs GUARDLAB_CORPUS"]
fn every_file_round_trips_through_each_format_that_holds_it() {
    let all: Vec<PathBuf> =
        ["offices", "salzburg", "agplib", "cgshop", "maps"].into_iter().flat_map(files).collect();
    let trips = |path: &PathBuf| {
        let Ok(instance) = Instance::read(path).inspect_err(|error| {
            assert!(error.to_string().contains("components that share no side"), "{error}");
        }) else {
            return [0, 1];
        };
        let (lab, bounds) = (Lab::new(), instance.polygon.bounds());
        let is_exact = |extension: &&str| {
            let copy = lab.path(&format!("copy.{extension}"));
            // A grid has a character for each cell, so only small ones are tried.
            if ["txt", "map"].contains(extension)
                && (bounds.high().x > 300.into()
                    || bounds.high().y > 300.into()
                    || bounds.low().x < 0.into()
                    || bounds.low().y < 0.into())
            {
                return false;
            }
            match instance.write(&copy) {
                Ok(()) => assert_eq!(
                    Instance::read(&copy).unwrap().polygon,
                    instance.polygon,
                    "{} as {extension}",
                    path.display()
                ),
                Err(error) => assert!(
                    ["cannot hold", "slanted", "not a polyomino"]
                        .iter()
                        .any(|cause| error.to_string().contains(cause)),
                    "{error}"
                ),
            }
            copy.exists()
        };
        [crate::formats::FORMATS.into_iter().filter(is_exact).count(), 0]
    };
    let [exact, refused] =
        all.par_iter().map(trips).reduce(|| [0; 2], |a, b| [a[0] + b[0], a[1] + b[1]]);
    assert!(all.len() == 2400 && exact > 6 * 2344, "{exact}");
    assert_eq!(refused, 1);
    for path in files("formulas") {
        let cnf = dimacs::read(&path).unwrap().cnf;
        assert_eq!(dimacs::parse(&dimacs::write(&cnf, "")).unwrap().cnf, cnf);
    }
}

fn rows(table: &str) -> Vec<Vec<String>> {
    let text = std::fs::read_to_string(corpus(table)).unwrap();
    text.lines().skip(1).map(|line| line.split(',').map(str::to_owned).collect()).collect()
}

fn assert_proves(rule: &str, file: &str, optimum: &str) {
    let answer =
        &Lab::new().run_with(&format!("solve {rule} --json"), &[corpus(file)]).exits(0).objects()
            [0];
    assert_eq!(
        (answer["status"].as_str(), &*answer["value"].to_string()),
        (Some("optimal"), optimum),
        "{rule} {file}"
    );
}

#[test]
#[ignore = "needs GUARDLAB_CORPUS"]
fn every_known_optimum_of_a_rule_is_proved() {
    let [polygons, grids] = ["vertex-guards.csv", "rules.csv"].map(rows);
    assert_eq!([polygons.len(), grids.len()], [60, 21]);
    polygons.par_iter().for_each(|row| assert_proves("vertex-guards", &row[0], &row[2]));
    grids.par_iter().for_each(|row| assert_proves(&row[2], &row[0], &row[3]));
}

#[test]
#[ignore = "needs GUARDLAB_CORPUS"]
fn the_published_queens_gadgets_have_their_placements() {
    let mut shapes = files("queens");
    shapes.retain(|path| path.extension().is_some_and(|it| it == "txt"));
    let answers = Lab::new().run_with("solve most-queens --all --json", &shapes).exits(0).objects();
    let counts: Vec<_> = answers.iter().map(|answer| answer["count"].as_u64().unwrap()).collect();
    assert_eq!(counts, [2, 3, 7, 2, 2, 2, 2, 2, 2]);
}

/// One of the published gadgets as a tile. Each port has its letter, its row and its column in the
/// published file, and what lies beyond the ports is left out.
fn published_tile(name: &str, ports: &[(char, usize, usize)]) -> String {
    let text = std::fs::read_to_string(corpus(&format!("queens/{name}.parts"))).unwrap();
    let parts: Vec<Vec<char>> = text.split_whitespace().map(|row| row.chars().collect()).collect();
    let mut rows = vec![vec!['.'; parts[0].len()]; parts.len()];
    ports.iter().for_each(|&(letter, row, column)| rows[row][column] = letter);
    let own = if name == "base" { "B" } else { "KOIS" };
    let places =
        (0..parts.len()).flat_map(|row| (0..parts[0].len()).map(move |column| (row, column)));
    let mut pending: Vec<_> =
        places.filter(|&(row, column)| own.contains(parts[row][column])).collect();
    while let Some((row, column)) = pending.pop() {
        if parts.get(row).and_then(|it| it.get(column)).is_some_and(|&it| it != '.')
            && rows[row][column] == '.'
        {
            rows[row][column] = '#';
            pending.extend([
                (row + 1, column),
                (row.wrapping_sub(1), column),
                (row, column + 1),
                (row, column.wrapping_sub(1)),
            ]);
        }
    }
    rows.iter().map(|row| row.iter().chain(&['\n']).collect::<String>()).collect()
}

#[test]
#[ignore = "needs GUARDLAB_CORPUS"]
fn the_published_queens_gadgets_do_what_their_names_say() {
    let lab = Lab::new();
    let same = "a and b or not (a or b)";
    let file = |cost: usize, inputs: &str, contract: &str, drawing: &str| {
        format!(
            "rule = 'most-queens'\ncost = {cost}\ninputs = '{inputs}'\ncontract = '{contract}'\ndrawing = '''\n{drawing}'''\n"
        )
    };
    lab.write("kit/wire.toml", file(1, "a", same, ".b\n##\n#.\na.\n") + "roles = ['wire']");
    for (name, cost, inputs, contract, ports) in [
        ("base", 4, "", "true", &[('a', 3, 2)][..]),
        ("inverter", 3, "a", "a and not b or b and not a", &[('a', 8, 3), ('b', 3, 2)]),
        ("left-offset", 5, "a", same, &[('a', 10, 3), ('b', 3, 5)]),
        ("right-offset", 4, "a", same, &[('a', 10, 3), ('b', 3, 7)]),
        ("forward-offset", 10, "a", same, &[('a', 19, 3), ('b', 3, 10)]),
        ("turner", 4, "a", same, &[('a', 8, 6), ('B', 3, 2)]),
        (
            "splitter",
            5,
            "a",
            "a and b and c or not (a or b or c)",
            &[('a', 10, 2), ('b', 3, 7), ('c', 9, 8)],
        ),
        ("clause-2", 3, "ab", "a or b", &[('a', 9, 2), ('B', 3, 2)]),
        ("clause-3", 11, "abc", "a or b or c", &[('a', 9, 2), ('B', 3, 2), ('c', 3, 10)]),
    ] {
        lab.write(
            &format!("kit/{name}.toml"),
            file(cost, inputs, contract, &published_tile(name, ports)),
        );
    }
    let kit = guardlab::format::read_kit(&lab.path("kit")).unwrap();
    assert_eq!((kit.gadgets().len(), kit.broken_gadgets()), (10, Vec::new()));
    lab.write(
        "kit/inverter.toml",
        lab.read("kit/inverter.toml").replace("a and not b or b and not a", same),
    );
    assert_eq!(
        guardlab::format::read_kit(&lab.path("kit")).unwrap().broken_gadgets(),
        ["inverter"]
    );
}

#[test]
#[ignore = "needs GUARDLAB_CORPUS"]
fn the_deterministic_families_are_those_of_agplib() {
    let lab = Lab::new();
    // The vertices in the unit square.
    let normal = |path: &std::path::Path| {
        let polygon = Instance::read(path).unwrap().polygon;
        let bounds = polygon.bounds();
        let side = &bounds.high().x - &bounds.low().x;
        let scaled = |offset: guardlab::geometry::Number| offset.checked_div(&side).unwrap();
        let mut all: Vec<_> = polygon
            .outer()
            .iter()
            .map(|it| [scaled(&it.x - &bounds.low().x), scaled(&it.y - &bounds.low().y)])
            .collect();
        all.sort();
        all
    };
    for (request, file) in [
        ("family min-area --vertices 10", "min-10-1"),
        ("family min-area --vertices 20", "min-20-1"),
        ("family min-area --vertices 100", "min-100-1"),
        ("koch --complete --vertices 100", "vonkoch-100-1"),
    ] {
        lab.run(&format!("generate {request} -o own.json")).exits(0);
        assert_eq!(
            normal(&lab.path("own.json")),
            normal(&corpus(&format!("agplib/{file}.pol"))),
            "{file}"
        );
    }
}
