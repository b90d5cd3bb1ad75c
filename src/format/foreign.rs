//! Formats that are recognised but not read, so that a message can name them.

use super::reader::Input;
use super::{FormatError, xml};

/// The first bytes of binary formats, and what they are.
const MAGICS: [(&[u8], &str); 15] = [
    (b"PK\x03\x04", "a ZIP archive, or a spreadsheet"),
    (b"\x28\xb5\x2f\xfd", "packed with Zstandard"),
    (b"7z\xbc\xaf", "a 7-Zip archive"),
    (b"%PDF-", "a PDF; if Ipe made it, `ipetoipe -xml` gives the drawing"),
    (b"\xff\xd8\xff", "a JPEG image"),
    (b"GIF8", "a GIF image"),
    (b"II*\0", "a TIFF image"),
    (b"MM\0*", "a TIFF image"),
    (b"\0\0\x27\x0a", "an ESRI shapefile"),
    (b"SQLite format 3", "a GeoPackage or another SQLite database"),
    (b"\x93NUMPY", "a NumPy array"),
    (b"\xd0\xcf\x11\xe0", "an Excel workbook"),
    (b"AC10", "an AutoCAD DWG drawing"),
    (b"\x01\x03\0\0\0", "well-known binary (WKB)"),
    (b"\x80\x04\x95", "a Python pickle"),
];

/// The first words of text formats, in lower case.
const FIRST_WORDS: [(&[&str], &str); 9] = [
    (&["off", "coff", "noff"], "an OFF mesh"),
    (&["ply"], "a PLY mesh"),
    (&["solid"], "an STL mesh"),
    (&["v", "mtllib"], "a Wavefront OBJ mesh"),
    (&["p2", "p5"], "a greyscale PGM image"),
    (&["p3", "p6"], "a colour PPM image"),
    (&["name:", "name"], "a TSPLIB point set"),
    (&["c", "p"], "a DIMACS formula or graph"),
    (&["\\documentclass", "\\begin{tikzpicture}"], "LaTeX"),
];

/// The root elements of XML formats.
const ROOTS: [(&str, &str); 6] = [
    ("kml", "KML"),
    ("osm", "OpenStreetMap XML"),
    ("gpx", "GPX"),
    ("FeatureCollection", "GML"),
    ("html", "HTML"),
    ("mxfile", "a draw.io diagram"),
];

/// What some bytes are, if they start as a binary format that is not read.
pub(super) fn binary(bytes: &[u8]) -> Option<&'static str> {
    // A bitmap's two letters are followed by its size, and by four bytes of zero.
    let is_bitmap = bytes.starts_with(b"BM") && bytes.get(6..10) == Some(&[0; 4]);
    let is_tar = bytes.get(257..262) == Some(b"ustar");
    let known = MAGICS.iter().find(|(magic, _)| bytes.starts_with(magic)).map(|(_, name)| *name);
    known.or(is_bitmap.then_some("a BMP image")).or(is_tar.then_some("a tar archive"))
}

fn text(text: &str) -> Option<&'static str> {
    let mut words = text.split_whitespace();
    let first = words.next()?.to_lowercase();
    let second = words.next().unwrap_or_default();
    let by_word = || {
        let is_table = first == "name" && second != ":";
        FIRST_WORDS.iter().find(|(words, _)| words.contains(&&*first) && !is_table)
    };
    match xml::root(text) {
        Some(root) => ROOTS.iter().find(|(name, _)| *name == root).map(|(_, title)| *title),
        None if first == "999"
            && !second.starts_with(|mark: char| mark.is_ascii_digit() || mark == '-') =>
        {
            Some("a DXF drawing")
        }
        None if first == "0" && second == "SECTION" => Some("a DXF drawing"),
        None if first.len() > 40
            && ["0103", "0106"].iter().any(|start| first.starts_with(start)) =>
        {
            Some("well-known binary (WKB)")
        }
        None => by_word().map(|(_, title)| *title),
    }
}

pub(super) fn refusal(title: &str) -> FormatError {
    FormatError::new(format!("this is {title}, and is not read here"))
}

/// Fails if the input is in a format that is known, and not read as an instance.
pub(super) fn refuse(input: &Input) -> Result<(), FormatError> {
    binary(input.binary).or_else(|| text(input.text)).map_or(Ok(()), |title| Err(refusal(title)))
}
