//! Readers and writers.

use std::fmt::Write;

use guardlab::format::{Instance, dimacs, grid};
use guardlab::geometry::Polygon;
use rand::RngExt;

use crate::support::{Lab, rng};

/// Seven cells around one that a corner contact shuts in.
const HOOK: &str = "##.\n#.#\n###\n";

/// GraphML with nodes named by their coordinates, so that rings that touch share a node.
fn graphml(polygon: &Polygon) -> String {
    let mut text = String::from(
        "<?xml version='1.0'?>\n<graphml>\n<key id='b' attr.name='vertex-coordinate-y'/>\n",
    );
    text += "<key attr.name='vertex-coordinate-x' id='a'><default>0</default></key>\n<graph>\n";
    let rings =
        || std::iter::once(polygon.outer()).chain(polygon.holes().iter().map(Vec::as_slice));
    for (a, b) in rings().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1))) {
        writeln!(text, "<edge source='{}' target='{}'/>", a.min(b), a.max(b)).unwrap();
    }
    for point in rings().flatten().collect::<std::collections::BTreeSet<_>>() {
        writeln!(
            text,
            "<node id='{point}'><data key='b'> {}.0 </data><data key='a'>{}</data></node>",
            point.y, point.x
        )
        .unwrap();
    }
    text + "</graph></graphml>\n"
}

#[test]
fn every_format_and_encoding_gives_the_same_polygon() {
    let (lab, polygon) = (Lab::new(), grid::parse(HOOK).unwrap().to_polygon());
    Instance::from(polygon.clone()).write(&lab.path("hook.json")).unwrap();
    for text in
        [HOOK.to_owned(), "\n##  \n# #\n\n###".to_owned(), graphml(&polygon), lab.read("hook.json")]
    {
        let utf16 = |bytes: fn(u16) -> [u8; 2], mark: &str| {
            format!("{mark}{text}").encode_utf16().flat_map(bytes).collect()
        };
        let variants: [Vec<u8>; 6] = [
            text.clone().into(),
            format!("\u{feff}{text}").into(),
            text.replace('\n', "\r\n").into(),
            text.replace('\n', "\r").into(),
            utf16(u16::to_be_bytes, "\u{feff}"),
            utf16(u16::to_le_bytes, ""),
        ];
        for bytes in variants {
            assert_eq!(
                Instance::read(&lab.write("file", bytes).path("file")).unwrap().polygon,
                polygon,
                "{text}"
            );
        }
    }
    lab.run("convert hook.json -o packed.JSON.xz").exits(0);
    lab.run("convert packed.JSON.xz -o hook.txt").exits(0);
    assert_eq!(lab.read("hook.txt"), HOOK);
}

#[test]
fn json_numbers_are_exact_in_every_form() {
    let lab = Lab::new();
    let points = r#"{"x": 0.1, "y": 0}, {"x": 1e25, "y": "0.0"}, {"x": {"num": 1, "den": "3"}, "y": "21/10"}"#;
    lab.write("in.json", format!(r#"{{"outer_boundary": [{points}]}}"#));
    let written =
        r#"[{"x":"1/10","y":0},{"x":10000000000000000000000000,"y":0},{"x":"1/3","y":"21/10"}]"#;
    lab.run("convert in.json -o -").exits(0).says(written).says(r#""format_version":1"#);
    lab.run("convert in.json -o out.txt").exits(2).says("slanted");
    assert!(!lab.path("out.txt").exists());
}

#[test]
fn a_reduction_is_stored_whole() {
    let lab = Lab::new();
    lab.write("f.cnf", "1 2 0 -1 0").run("reduce f.cnf --to dispersive-thin-4 -o a.json").exits(0);
    lab.run("convert a.json -o b.json").exits(0);
    assert_eq!(lab.read("a.json"), lab.read("b.json"));
    assert!(lab.read("a.json").contains(r#""question":{"problem":"dispersive","at_least":4}"#));
    lab.run("render a.json -o -").exits(0).says(r#"id="variables""#);
}

#[test]
fn dimacs_is_read_as_it_is_written() {
    for (text, warnings) in [
        ("p cnf 3 2\n1 -2 0\n3 0\n", 0),
        ("c p cnf 9 9\n\n p  cnf\t3 2 \n1\n-2 0 3\nc between\n0\n%\n0\n", 0),
        ("p cnf 2 7\n1 -2 0 3 0", 2),
        ("p cnf 3 1\n+1 -2 0\n3", 2),
        ("1 -2 0 c a remark\n3 0", 1),
    ] {
        let read = dimacs::parse(text).unwrap();
        assert_eq!(
            (dimacs::write(&read.cnf, "").as_str(), read.warnings.len()),
            ("p cnf 3 2\n1 -2 0\n3 0\n", warnings),
            "{text}"
        );
    }
    for (text, message) in [
        ("", "there is neither a `p cnf` header nor a clause"),
        ("p cnf 1 1\n\n1 x 0", "line 3: `x` is not a literal"),
        ("p wcnf 1 1 9", "line 1: expected `p cnf VARIABLES CLAUSES`, found `p wcnf 1 1 9`"),
        (
            "99999999999 0",
            "line 1: the formula has more than 10000000 variables; --limit variables=N raises this limit",
        ),
        (
            "p cnf 3 9\n1 2 0\n-1",
            "line 3: the file is cut off: it ends inside a clause, and the header promises more",
        ),
    ] {
        assert_eq!(dimacs::parse(text).unwrap_err().to_string(), message);
    }
}

#[test]
fn damaged_files_are_refused_or_read_as_valid_polygons() {
    let (lab, polygon, mut rng) = (Lab::new(), grid::parse(HOOK).unwrap().to_polygon(), rng(4));
    Instance::from(polygon.clone()).write(&lab.path("hook.json")).unwrap();
    for text in [HOOK.to_owned(), graphml(&polygon), lab.read("hook.json")] {
        let mut outcomes = [0; 2];
        for _ in 0..5000 {
            let mut bytes = text.clone().into_bytes();
            for _ in 0..rng.random_range(1..3) {
                let (at, from) =
                    (rng.random_range(0..bytes.len()), rng.random_range(0..bytes.len()));
                match rng.random_range(0..3) {
                    0 => bytes[at] = bytes[from],
                    1 => bytes.insert(at, b"0123-./e\"<{\xff"[from % 12]),
                    _ => drop(bytes.drain(at..(at + from % 30).min(bytes.len() - 1))),
                }
            }
            let read = Instance::parse(&String::from_utf8_lossy(&bytes));
            outcomes[usize::from(read.is_ok())] += 1;
            assert!(read.is_err() || read.is_ok_and(|instance| instance.polygon.area() > 0.into()));
        }
        assert!(outcomes[0] > 100 && outcomes[1] > 100, "{outcomes:?}");
    }
}
