//! Readers and writers.

use std::fmt::Write;

use guardlab::format::{Instance, dimacs, grid};
use guardlab::geometry::Polygon;

use crate::support::Lab;

/// Seven cells around one that a corner contact shuts in.
const HOOK: &str = "##.\n#.#\n###\n";

pub const FORMATS: [&str; 9] =
    ["json", "geojson", "graphml", "pol", "line", "wkt", "ipe", "txt", "map"];

/// The hook as people and other programs write it.
const BY_HAND: [&str; 6] = [
    "\n##  \n# #\n\n###",
    "TYPE octile\nwidth 3\nheight 3.0\nmap\nG.@\n.T.\n..S",
    "# clockwise\n8\n0 0\n0 3e0\n2 3\n2 2\n3 2 # é\n3.0 0\n1 0\n0 0\n5\n1 1\n2 1\n2 2\n1 2\n1 1",
    "6 0 0 3 0\t3 2 4/2 2 2 3 0 3 1 4 1 1 2 1 2 2 1 2",
    "SRID=0;multipolygon(((0 0,3 0,3 2,2 2,2 3,0 3,0 0),\n(1 1,1 2,2 2,2 1,1 1)));",
    "<ipe><ipestyle><symbol><path>0 0 m 9 0 l 0 9 l h</path></symbol></ipestyle><page><group matrix='0.1 0 0 0.1 0 0'>
     <path matrix='10 0 0 10 10 10'>0 0 m 1 0 l 1 1 l 0 1 l 0 0 l</path><path>1 0 0 1 5 5 e</path><path>0 0 m 9 9 l</path></group>
     <path>0 0 m 3 0 l 3 2 l 2 2 l 2 3 l 0 3 l h</path><use name='mark/disk(sx)' pos='0 0'/></page></ipe>",
];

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
    Instance::from(polygon.clone()).write(&lab.path("source.json")).unwrap();
    let written = FORMATS.map(|extension| {
        lab.run(&format!("convert source.json -o hook.{extension}")).exits(0);
        lab.read(&format!("hook.{extension}"))
    });
    for text in [graphml(&polygon)].into_iter().chain(written).chain(BY_HAND.map(str::to_owned)) {
        let utf16 = |bytes: fn(u16) -> [u8; 2], mark: &str| {
            format!("{mark}{text}").encode_utf16().flat_map(bytes).collect()
        };
        let variants: [Vec<u8>; 7] = [
            text.clone().into(),
            format!("\u{feff}{text}").into(),
            text.replace('\n', "\r\n").into(),
            text.replace('\n', "\r").into(),
            format!("\n{}", text.replace('\n', " \t\n\n")).into(),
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
fn a_format_says_what_it_cannot_hold() {
    let lab = Lab::new();
    lab.write("third.pol", "3 0 0 1/3 0 0 0.1")
        .write("low.pol", "4 -1 0 1 0 1 1 -1 1")
        .write("high.pol", "4 2 1 3 1 3 2 2 2");
    for extension in ["geojson", "graphml", "line", "wkt", "ipe"] {
        lab.run(&format!("convert third.pol -o f.{extension}"))
            .exits(2)
            .says("cannot hold (1/3, 0) exactly");
        assert!(!lab.path(&format!("f.{extension}")).exists());
    }
    lab.run("convert low.pol -o f.map")
        .exits(0)
        .says("warning: f.map: a grid starts at (0, 0), so (-1, 0) was moved");
    assert!(
        lab.run("convert high.pol -o f.txt").exits(0).err.is_empty()
            && lab.read("f.txt") == "..#\n...\n"
    );
    lab.write("f.cnf", "1 2 0")
        .run("reduce f.cnf --to khop-thin -o f.wkt")
        .exits(0)
        .says("only JSON keeps");
}

#[test]
fn what_is_invalid_is_named_with_its_place() {
    for (text, message) in [
        ("POLYGON ((0 0, 2 2, 2 0, 0 2))", "intersects itself at (1, 1)"),
        ("POLYGON ((0 0, 4 0, 0 4), (5 5, 6 5, 5 6))", "hole 1 lies outside"),
        (
            "POLYGON ((0 0, 9 0, 0 9), (1 1, 3 1, 1 3), (2 0.5, 4 2, 2 2))",
            "hole 1 and hole 2 intersect",
        ),
        ("POLYGON ((0 0, 4 0, 4 4, 0 4), (0 0, 3 1, 4 4))", "cut in two"),
        ("POLYGON ((0 0,\n4 0", "line 2: the file is cut off"),
        ("POLYGON ((0 0, 4 0 0 4))", "differ in their number of coordinates"),
        ("MULTIPOLYGON (((0 0, 1 0, 0 1)), ((5 5, 6 5, 5 6)))", "2 instances"),
        ("4\n0 0\n1 0\n", "cut off"),
        ("{\"outer_boundary\":\n[", "line 2: the file is cut off"),
        (
            "<ipe><page>\n<path>0 0 m 1 0 l 1 1 2 2 0 1 c h</path></page></ipe>",
            "line 2: a closed path is curved",
        ),
        (
            "<ipe><page><path>0 0 m 1 0 l 0 1 l h</path></page><page><path>0 0 m 2 0 l 0 1 l h</path></page></ipe>",
            "2 instances",
        ),
        ("<ipe><page/></ipe>", "no closed path"),
    ] {
        let error = Instance::parse(text).unwrap_err().to_string();
        assert!(error.contains(message), "{text}: {error}");
    }
}

#[test]
fn whole_numbers_may_be_written_as_floats_everywhere() {
    let lab = crate::frozen::samples();
    assert_eq!(dimacs::parse("p cnf 1e1 1.0\n1.0 -2e0 0.0"), dimacs::parse("p cnf 10 1\n1 -2 0"));
    let recipe = lab
        .read("recipe.toml")
        .replace("version = 1", "version\u{a0}= \"1\"")
        .replace("= 7", "= 7.0")
        .replace("= 20", "= 2e1");
    lab.write("RECIPE.TOML", recipe).run("corpus RECIPE.TOML -o corpus --check").exits(0);
    lab.write("s.json", lab.read("khop.solution.json").replace(r#""k":1"#, r#""k":1.0"#))
        .run("check khop.json s.json")
        .exits(0);
}
