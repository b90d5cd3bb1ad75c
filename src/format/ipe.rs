//! Ipe drawings. The rings are those of all closed straight paths, or of those in a layer `boundary` if there
//! is one. Each `matrix` on a path or its groups is applied exactly.

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::FormatError;
use super::error::excerpt;
use super::graphml::attributes;
use super::numbers::decimals;
use crate::geometry::{Axis, Number, Point, Polygon};
use crate::limits::Limit;

const LAYER: &str = "boundary";

/// The images of the two unit vectors, and of the origin.
#[derive(Clone)]
struct Matrix([Point; 3]);

/// A closed path of the drawing.
struct Outline<'a> {
    page: usize,
    layer: &'a str,
    /// Where it starts in the file.
    byte: usize,
    /// `None` if it is curved.
    ring: Option<Vec<Point>>,
}

impl Matrix {
    fn identity() -> Self {
        Self([Point::new(1, 0), Point::new(0, 1), Point::default()])
    }

    fn linear(&self, point: &Point) -> Point {
        &self.0[0].scaled(&point.x) + &self.0[1].scaled(&point.y)
    }

    fn apply(&self, point: &Point) -> Point {
        &self.linear(point) + &self.0[2]
    }

    /// The matrix inside an element that has this text as its own.
    fn inside(&self, own: Option<&str>) -> Result<Self, String> {
        let Some(text) = own else { return Ok(self.clone()) };
        let numbers: Vec<Number> = text
            .split_whitespace()
            .map(str::parse)
            .collect::<Result<_, _>>()
            .map_err(|error| format!("matrix: {error}"))?;
        let [a, b, c, d, x, y] = numbers.try_into().map_err(|_| "a matrix has six numbers")?;
        let inner = [
            self.linear(&Point::new(a, b)),
            self.linear(&Point::new(c, d)),
            self.apply(&Point::new(x, y)),
        ];
        let digits = inner.iter().map(|point| point.x.digits().max(point.y.digits())).max();
        Limit::Digits
            .admit("the product of the matrices", digits.unwrap_or(0))
            .map_err(|error| error.to_string())?;
        Ok(Self(inner))
    }
}

pub(super) fn parse(text: &str) -> Result<Polygon, FormatError> {
    let mut outlines = outlines(text)?;
    if outlines.iter().any(|outline| outline.layer == LAYER) {
        outlines.retain(|outline| outline.layer == LAYER);
    }
    let first =
        outlines.first().ok_or_else(|| FormatError::new("the drawing has no closed path"))?.page;
    let ring = |Outline { page, byte, ring, .. }| {
        let cause = if page == first {
            "a closed path is curved"
        } else {
            "a second page has a closed path"
        };
        ring.filter(|_| page == first).ok_or_else(|| {
            FormatError::at_byte(
                text,
                byte,
                format!("{cause}; put the polygon alone in a layer `{LAYER}`"),
            )
        })
    };
    let mut rings: Vec<Vec<Point>> = outlines.into_iter().map(ring).collect::<Result<_, _>>()?;
    // A fill and a stroke are often two paths.
    let mut known = rustc_hash::FxHashSet::default();
    rings.retain(|ring| known.insert(ring.clone()));
    Polygon::from_rings(rings).map_err(FormatError::new)
}

fn outlines(text: &str) -> Result<Vec<Outline<'_>>, FormatError> {
    let (mut reader, mut outlines) = (Reader::from_str(text), Vec::new());
    // For each open element: its matrix, and whether it lies on a page.
    let mut open = vec![(Matrix::identity(), false)];
    let (mut page, mut layer, mut path) = (0, "", None::<(usize, String)>);
    loop {
        let byte = usize::try_from(reader.buffer_position()).unwrap_or(text.len());
        let fault = |cause: String| FormatError::at_byte(text, byte, cause);
        let event = reader.read_event().map_err(|error| fault(error.to_string()))?;
        let (matrix, is_drawn) = open
            .last()
            .cloned()
            .ok_or_else(|| fault("an element ends that has not begun".to_owned()))?;
        let mut enter = |tag: &BytesStart| {
            let (name, [own, named]) =
                (tag.local_name().into_inner(), attributes(tag, text, ["matrix", "layer"])?);
            // An object without a layer is in that of the one before it.
            layer = named.unwrap_or(layer);
            page += usize::from(name == "page");
            path = (name == "path" && is_drawn).then(|| (byte, String::new()));
            Ok((
                matrix.inside(own)?,
                (is_drawn && name != "ipestyle") || ["page", "ipeselection"].contains(&name),
            ))
        };
        match event {
            Event::Start(tag) => {
                open.push(enter(&tag).map_err(fault)?);
                Limit::Nesting
                    .admit("the drawing", open.len())
                    .map_err(|error| fault(error.to_string()))?;
            }
            Event::Empty(tag) => {
                enter(&tag).map_err(fault)?;
                path = None;
            }
            Event::Text(words) => path.iter_mut().for_each(|(_, all)| all.push_str(&words)),
            Event::CData(words) => path.iter_mut().for_each(|(_, all)| all.push_str(&words)),
            Event::End(_) => {
                if let Some((byte, words)) = path.take() {
                    let rings = rings(&words, &matrix)
                        .map_err(|cause| FormatError::at_byte(text, byte, cause))?;
                    outlines.extend(rings.into_iter().map(|ring| Outline {
                        page,
                        layer,
                        byte,
                        ring,
                    }));
                }
                open.pop();
            }
            Event::Eof if open.len() > 1 => return Err(fault("the file is cut off".to_owned())),
            Event::Eof => return Ok(outlines),
            _ => {}
        }
    }
}

/// The closed parts of a path. Ellipses are marks, and are left out.
fn rings(words: &str, matrix: &Matrix) -> Result<Vec<Option<Vec<Point>>>, String> {
    let (mut rings, mut numbers) = (Vec::new(), Vec::<Number>::new());
    let (mut points, mut is_straight) = (Vec::new(), true);
    for word in words.split_whitespace().chain(["end"]) {
        if !word.starts_with(|first: char| first.is_ascii_alphabetic() || first == '*') {
            numbers.push(word.parse().map_err(|error| format!("{error}"))?);
            continue;
        }
        if ["m", "h", "e", "u", "end"].contains(&word) {
            let is_closed = word == "h" || (points.len() > 3 && points.first() == points.last());
            let ring = std::mem::take(&mut points);
            rings.extend((is_closed && !ring.is_empty()).then_some(is_straight.then_some(ring)));
            is_straight = true;
        }
        match (word, &numbers[..]) {
            ("m" | "l", [x, y]) => points.push(matrix.apply(&Point::new(x.clone(), y.clone()))),
            ("h" | "end", []) | ("e", _) => {}
            ("u", _) => rings.push(None),
            ("c" | "q" | "a" | "s" | "C" | "L" | "*", _) => is_straight = false,
            _ => {
                return Err(format!(
                    "a path has `{}` after {} numbers",
                    excerpt(word),
                    numbers.len()
                ));
            }
        }
        numbers.clear();
    }
    Ok(rings)
}

/// One path in the polygon's own coordinates, on a page that just holds it.
pub(super) fn write(polygon: &Polygon) -> Result<String, FormatError> {
    let mut path = String::new();
    for ring in polygon.rings() {
        for (at, point) in ring.iter().enumerate() {
            path =
                path + &decimals(point, "Ipe")?.join(" ") + if at == 0 { " m\n" } else { " l\n" };
        }
        path += "h\n";
    }
    let bounds = polygon.bounds();
    let pen = bounds
        .extent(Axis::X)
        .max(bounds.extent(Axis::Y))
        .checked_div(&1000.into())
        .unwrap_or_default();
    let sheet = bounds.grown(&(&pen * Number::from(20)));
    let [size, origin] = [sheet.high() - sheet.low(), &Point::default() - sheet.low()]
        .map(|point| format!("{:#} {:#}", point.x, point.y));
    Ok(format!(
        r#"<?xml version="1.0"?>
<!DOCTYPE ipe SYSTEM "ipe.dtd">
<ipe version="70218" creator="guardlab">
<ipestyle name="guardlab">
<layout paper="{size}" origin="{origin}" frame="{size}"/>
</ipestyle>
<page>
<layer name="{LAYER}"/>
<view layers="{LAYER}" active="{LAYER}"/>
<path layer="{LAYER}" stroke="black" fill="0.925" fillrule="eofill" pen="{pen:#}">
{path}</path>
</page>
</ipe>
"#
    ))
}
