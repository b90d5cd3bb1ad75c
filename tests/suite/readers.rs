//! Files as people and other programs write them: the right shape, and a word about what is left out.

use std::io::Write;

use guardlab::format::{Contents, Instance, ReadOptions, grid};
use guardlab::geometry::Polygon;

use crate::support::{Lab, Run, project_file};

/// A room with a pillar, in each format that holds any polygon and is read but not written.
pub const ROOMS: [&str; 12] = [
    "0 0\n6 0\n6 4\n0 4\n0 0\n1 1\n2 1\n2 2\n1 2\n1 1\n",
    "x,y,ring\n0,0,a\n6,0,a\n6,4,a\n0,4,a\n1,1,b\n2,1,b\n2,2,b\n1,2,b\n",
    "Floor 3\nRING;Y;X\n0;0;0\n0;0;6,0\n0;4;6\n0;4;0\n1;1;1\n1;1;2\n1;2;2\n1;2;1\n",
    "[[[0,0],[6,0],[6,4],[0,4]],\n[[1,1],[2,1],[2,2],[1,2]]]\n",
    "{\"Exterior\": [[0,0],[6,0],[6,4],[0,4]],\n\"HOLES\": [[[1,1],[2,1],[2,2],[1,2]]]}\n",
    "{\"type\":\"FeatureCollection\",\"features\":[{\"type\":\"Feature\",\"properties\":{},\n\"geometry\":{\"type\":\"Polygon\",\"coordinates\":[[[0,0,9],[6,0,9],[6,4,9],[0,4,9],[0,0,9]],[[1,1,9],[2,1,9],[2,2,9],[1,2,9],[1,1,9]]]}}]}\n",
    "polygon zm ((0 0 1 2, 6 0 1 2, 6 4 1 2, 0 4 1 2, 0 0 1 2),\n(1 1 0 0, 2 1 0 0, 2 2 0 0, 1 2 0 0, 1 1 0 0))\n",
    "8 2 0 0\n1 0 0\n2 6 0\n3 6 4\n4 0 4\n5 1 1\n6 2 1\n7 2 2\n8 1 2\n8 0\n1 1 2\n2 2 3\n3 3 4\n4 4 1\n5 5 6\n6 6 7\n7 7 8\n8 8 5\n1\n1 1.5 1.5\n",
    "<svg xmlns='http://www.w3.org/2000/svg'>\n<g transform='translate(6) scale(-.5,2)'><path d='M0 0h12V2H0z'/></g>\n<rect x='1' y='-2' width='1' height='1' transform='rotate(90)'/><circle r='1'/></svg>\n",
    "<ipe><page>\n<path>0 0 m 6 0 l 6 4 l</path><path>0 4 m 6 4 l</path>\n<group matrix='1 0 0 2 0 0'><path>0 0 m 0 2 l</path></group>\n<path>1 1 m 2 1 l 2 2 l 1 2 l h</path><text pos='0 0'>a</text></page></ipe>\n",
    "1 1 1 1 1 1\n1 1 1 1 1 1\n1 0 1 1 1 1\n1 1 1 1 1 1\n",
    "P1\n# a room\n6 4\n111111\n111111\n101111\n111111\n",
];

fn room() -> Polygon {
    grid::parse("######\n######\n#.####\n######").unwrap().to_polygon()
}

fn case(command: &str, file: &str) -> Run {
    let folder = std::fs::read_dir(project_file("tests/cases/files")).unwrap();
    let mut paths = folder.map(|entry| entry.unwrap().path());
    let path = paths.find(|path| path.file_name().unwrap().to_str().unwrap().starts_with(file));
    Lab::new().run_with(command, &[path.unwrap()])
}

fn shapes(run: &Run) -> Vec<[u64; 2]> {
    let shape =
        |object: &serde_json::Value| ["holes", "area"].map(|key| object[key].as_u64().unwrap());
    run.objects().iter().map(shape).collect()
}

#[test]
fn each_sample_gives_its_shape() {
    assert_eq!(shapes(&case("info --json", "01").exits(0)), [[0, 3], [0, 3]]);
    for (file, holes, area) in [
        ("02", 1, 5888),
        ("03", 0, 6144),
        ("04", 0, 17),
        ("05", 1, 20),
        ("08", 0, 3072),
        ("09", 0, 15),
        ("11", 1, 7),
        ("12", 0, 5),
        ("13", 1, 10),
        ("14", 0, 15),
        ("15", 0, 12),
        ("16", 0, 15),
        ("17", 0, 15),
        ("18", 0, 15),
        ("19", 1, 51),
    ] {
        assert_eq!(shapes(&case("info --json", file).exits(0)), [[holes, area]], "{file}");
    }
}

#[test]
fn each_sample_gets_its_message() {
    let verify = "verify --to dispersive-thin-4";
    case("info", "03").exits(0).says("left out a hidden object");
    case(verify, "06").exits(0).says("line 4").says("empty clause");
    case(verify, "07").exits(2).says("end in 0");
    case("info", "09").exits(0).says("left out the Z or M");
    assert_eq!(case(&format!("{verify} --json"), "10").exits(0).objects()[0]["satisfiable"], true);
    case("info", "20").exits(2).says("the path on line 8").says("line 17").says("`boundary`");
    assert_eq!(shapes(&case("info --json --layer alpha", "20").exits(0)), [[0, 3072]]);
    case("info", "21").exits(2).says("line 1").says("comment");
}

#[test]
fn encodings_and_packing_change_nothing() {
    let lab = Lab::new();
    for text in ROOMS {
        let mut gzip = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
        let mut bzip2 = bzip2::write::BzEncoder::new(Vec::new(), bzip2::Compression::fast());
        gzip.write_all(text.as_bytes()).and(bzip2.write_all(text.as_bytes())).unwrap();
        let variants: [Vec<u8>; 7] = [
            text.into(),
            format!("\u{feff}{text}").into(),
            text.replace('\n', "\r\n").into(),
            format!("\n{}", text.replace('\n', " \n\n")).into(),
            format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
            gzip.finish().unwrap(),
            bzip2.finish().unwrap(),
        ];
        for (variant, bytes) in variants.into_iter().enumerate() {
            let read = Instance::read(&lab.write("file", bytes).path("file"));
            assert_eq!(
                read.map(|it| it.polygon).map_err(|it| it.to_string()),
                Ok(room()),
                "{variant}: {text}"
            );
        }
    }
}

/// The room as a PNG and as a binary PBM.
pub fn images() -> [Vec<u8>; 2] {
    let rows: [u8; 4] = [0b1111_1100, 0b1111_1100, 0b1011_1100, 0b1111_1100];
    let mut image = Vec::new();
    let mut encoder = png::Encoder::new(&mut image, 6, 4);
    encoder.set_depth(png::BitDepth::One);
    encoder.write_header().unwrap().write_image_data(&rows.map(|row| !row)).unwrap();
    [image, [b"P4 6 4\n", &rows[..]].concat()]
}

#[test]
fn dark_pixels_are_cells() {
    let lab = Lab::new();
    for image in images() {
        assert_eq!(
            Instance::read(&lab.write("image", image).path("image")).unwrap().polygon,
            room()
        );
        assert_eq!(shapes(&lab.run("info image --invert --json").exits(0)), [[0, 1]]);
        lab.run("info image --limit pixels=23").exits(2).says("more than 23 pixels");
        lab.run("info image --limit cells=22").exits(2).says("more than 22 cells");
    }
}

#[test]
fn each_instance_of_a_file_is_taken_in_turn() {
    let lab = Lab::new();
    lab.write("trominoes", lab.run("enumerate --cells 3").out);
    let answers = lab.run("solve khop trominoes -k 1 --json").exits(0).objects();
    assert_eq!(answers.len(), 6);
    for (number, answer) in (1..).zip(answers) {
        assert_eq!([&answer["instance"], &answer["value"]], [number, 1]);
    }
    lab.run("convert trominoes -o one.json").exits(2).says("there are 6 instances");
    lab.run("solve khop trominoes -k 1 -o one.json").exits(2).says("there are 6 instances");
    lab.run("convert trominoes --instance 6 -o one.json").exits(0);
    lab.run("render trominoes -o all.svg").exits(0);

    let triangles = [[0, 1], [0, 2]];
    for text in [
        "MULTIPOLYGON (((0 0, 1 0, 0 2)), ((5 5, 7 5, 5 7)))",
        "[[0,0],[1,0],[0,2]]\n{\"outer_boundary\":[[0,0],[2,0],[0,2]]}",
        r#"{"type":"MultiPolygon","coordinates":[[[[0,0],[1,0],[0,2]]],[[[5,5],[7,5],[5,7]]]]}"#,
        "<ipe><page><path>0 0 m 1 0 l 0 2 l h</path></page><page><path>0 0 m 2 0 l 0 2 l h</path></page></ipe>",
    ] {
        assert_eq!(shapes(&lab.write("two", text).run("info two --json").exits(0)), triangles);
    }
    assert_eq!(shapes(&lab.run("info two --page 2 --json").exits(0)), [[0, 2]]);

    // One that is invalid does not spoil the other.
    lab.write("two", "POLYGON ((0 0, 2 2, 2 0, 0 2))\nPOLYGON ((0 0, 1 0, 0 2))");
    lab.run("solve contiguous two").exits(2).says("two#1: ").says("two#2: optimal");
}

#[test]
fn a_scale_applies_to_every_format() {
    let lab = Lab::new();
    lab.write(
        "l.ipe",
        "<ipe><page><path>16 32 m 80 32 l 80 64 l 64 64 l 64 96 l 16 96 l h</path></page></ipe>",
    );
    assert_eq!(shapes(&lab.run("info l.ipe --json").exits(0)), [[0, 3584]]);
    assert_eq!(shapes(&lab.run("info l.ipe --json --scale auto").exits(0).says("1/16")), [[0, 14]]);
    for text in ROOMS {
        assert_eq!(shapes(&lab.write("room", text).run("info room --json --scale 3")), [[1, 207]]);
    }
}

#[test]
fn only_white_paper_is_a_background() {
    let lab = Lab::new();
    for (fill, shape) in [("white", [0, 1]), ("grey", [1, 23])] {
        let room = format!("<rect width='6' height='4' fill='{fill}'/>");
        let pillar = "<rect x='1' y='1' width='1' height='1'/>";
        lab.write("room.svg", format!("<svg viewBox='0 0 6 4'>{room}{pillar}</svg>"));
        assert_eq!(shapes(&lab.run("info room.svg --json").exits(0)), [shape]);
    }
}

#[test]
fn what_is_left_out_is_reported() {
    for (text, warning) in [
        (ROOMS[2], "line 1: left out a line above the points"),
        (ROOMS[8], "line 3: left out a circle"),
        (ROOMS[9], "line 4: left out a text"),
        (
            "<ipe><page><path>0 0 m 1 0 l 0 1 l h</path>\n<path>5 5 m 6 6 l</path></page></ipe>",
            "line 2: left out an open path",
        ),
        (
            "{\"outer_boundary\":[[0,0],[9,0],[0,9]],\n\"pillars\":[[[1,1],[2,1],[1,2]]]}",
            "`pillars`",
        ),
        ("x,y,z\n0,0,1\n1,0,2\n0,1,3", "left out the column `z`"),
    ] {
        let warnings = Contents::parse(text, &ReadOptions::default()).unwrap().warnings;
        assert!(warnings.iter().any(|it| it.contains(warning)), "{text}: {warnings:?}");
    }
}

#[test]
fn a_refusal_names_its_cause() {
    let lab = Lab::new();
    for (bytes, message) in [
        (&b"OFF\n3 1 0\n"[..], "an OFF mesh"),
        (b"%PDF-1.5\n\xff", "a PDF"),
        (b"PK\x03\x04\xff", "a ZIP archive"),
        (b"<kml></kml>", "KML"),
        (b"{\"outer_boundary\":[[0,0],[1,0],[0,1],]}", "comma"),
        (b"1 1\n1 0\n0 0\n", "--input-format"),
    ] {
        lab.write("file", bytes).run("info file").exits(2).says(message);
    }
    lab.run("info file --input-format points").exits(0);
}

#[test]
fn a_first_point_with_a_bad_value_is_no_title() {
    let lab = Lab::new();
    for first in ["NaN,0", "0;about 1", "n/a 0"] {
        lab.write("p.txt", format!("{first}\n5,0\n5,3\n0,3\n"))
            .run("info p.txt")
            .exits(2)
            .says("line 1");
    }
    let titled = lab.write("p.txt", "Floor 3\n0 0\n5 0\n5 3\n0 3\n").run("info p.txt --json");
    assert_eq!(shapes(&titled.exits(0).says("a line above the points")), [[0, 15]]);
    let region =
        r#"{"points_x": [0, 4, 0], "points_y": [0, 0, 3], "region_boundary": [0.0, 1.0, 2.0]}"#;
    assert_eq!(shapes(&lab.write("r.json", region).run("info r.json --json").exits(0)), [[0, 6]]);
}

#[test]
fn the_limits_hold_in_every_reader() {
    let lab = Lab::new();
    for text in &ROOMS[..10] {
        let long = text.replacen('6', "6.000000000001", 1);
        lab.write("long", long).run("info long --limit digits=10").exits(2);
    }
    let deep = |open: &str, close: &str| open.repeat(2000) + &close.repeat(2000);
    for text in [
        deep("[", "]"),
        deep("GEOMETRYCOLLECTION (", ")"),
        format!("<svg>{}</svg>", deep("<g>", "</g>")),
    ] {
        lab.write("deep", text).run("info deep").exits(2).says("--limit nesting=N");
    }
    let mut packed = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packed.write_all(&vec![b'#'; 100_000]).unwrap();
    lab.write("big.gz", packed.finish().unwrap());
    lab.run("info big.gz --limit bytes=10000").exits(2).says("--limit bytes=N");
}

#[test]
fn a_hole_may_touch_in_a_point_but_not_cut() {
    let area = |rings: &str| {
        let read = Instance::parse(&format!("POLYGON ((0 0, 8 0, 8 8, 0 8), {rings})"));
        read.map(|it| it.polygon.area()).map_err(|error| error.to_string())
    };
    assert_eq!(area("(4 0, 5 2, 3 2)"), Ok(62.into()));
    assert_eq!(area("(2 2, 6 2, 4 4), (4 2, 3 1, 5 1)"), Ok(59.into()));
    assert!(area("(4 0, 5 2, 4 8)").unwrap_err().contains("cut in two"));
    assert!(area("(4 0, 5 2, 5 -2)").unwrap_err().contains("intersect"));
    assert!(area("(3 0, 5 0, 4 2)").unwrap_err().contains("intersect"));
}

#[test]
fn python_writes_infinity() {
    let lab = Lab::new();
    lab.write("cell.txt", "#")
        .write("s.json", r#"{"value": Infinity, "guards": [{"x": 0, "y": 0}]}"#);
    lab.run("check cell.txt s.json").exits(0).says("dispersion inf");
}

#[test]
fn both_wcnf_formats_hold_the_same_clauses() {
    let lab = Lab::new();
    lab.write("room.txt", ROOMS[10]).run("export khop room.txt -k 1 -o old.wcnf").exits(0);
    lab.run("export khop room.txt -k 1 -o new.wcnf --wcnf current").exits(0);
    let clauses = |name: &str| -> Vec<String> {
        let text = lab.read(name);
        text.lines().filter(|line| !line.starts_with(['c', 'p'])).map(str::to_owned).collect()
    };
    assert!(
        lab.read("old.wcnf").contains("\np wcnf 23 46 24\n")
            && !lab.read("new.wcnf").contains("\np ")
    );
    let renamed =
        |line: &String| line.strip_prefix("h ").map_or(line.clone(), |rest| format!("24 {rest}"));
    assert_eq!(clauses("new.wcnf").iter().map(renamed).collect::<Vec<_>>(), clauses("old.wcnf"));
    assert_eq!(clauses("new.wcnf").iter().filter(|line| line.starts_with("h ")).count(), 23);
}

#[test]
fn a_blank_value_shifts_no_column_and_a_title_may_hold_a_comma() {
    let lab = Lab::new();
    lab.write("blank.csv", "name,x,y,z\na,0,0,9\n,6,0,9\nc,6,4,9\n");
    lab.run("info blank.csv").exits(2).says("a value is blank");
    lab.write("titled.csv", "Hall A, 3\n0,0\n6,0\n6,4\n0,4\n");
    assert_eq!(shapes(&lab.run("info --json titled.csv").exits(0)), [[0, 24]]);
}

#[test]
fn inherited_visibility_is_that_of_the_group() {
    let lab = Lab::new();
    let pillar = "<rect x='1' y='1' width='1' height='1' visibility='inherit'/>";
    for (visibility, shape) in [("visible", [1, 23]), ("hidden", [0, 24])] {
        let body = format!("<rect width='6' height='4'/><g visibility='{visibility}'>{pillar}</g>");
        lab.write("room.svg", format!("<svg xmlns='http://www.w3.org/2000/svg'>{body}</svg>"));
        assert_eq!(shapes(&lab.run("info --json room.svg").exits(0)), [shape]);
    }
}

#[test]
fn a_point_with_a_bad_value_passes_for_no_comment_and_no_title() {
    let lab = Lab::new();
    for (first, cause) in
        [("#DIV/0!,0", "`#DIV/0!`"), ("0,#N/A", "`#N/A`"), ("about 0,0", "`about 0`")]
    {
        lab.write("room.csv", format!("{first}\n6,0\n6,4\n0,4\n"));
        lab.run("info room.csv").exits(2).says("line 1").says(cause);
    }
    lab.write("room.csv", "# no #N/A, #NUM!\n0,0\n6,0\n6,4\n0,4\n").run("info room.csv").exits(0);
}
