//! Ipe drawings. Each `matrix` on a path or its groups is applied exactly. A layer is hidden if its page
//! has views, and none of them shows it.

use std::num::NonZeroUsize;

use quick_xml::events::BytesStart;

use super::matrix::Matrix;
use super::{BOUNDARY, Object, Outline};
use crate::format::FormatError;
use crate::format::error::excerpt;
use crate::format::found::Found;
use crate::format::numbers::decimals;
use crate::format::reader::{Format, Input};
use crate::format::xml::{self, Step, attributes};
use crate::geometry::{Axis, Number, Point, Polygon};

pub(in crate::format) const FORMAT: Format = Format {
    name: "ipe",
    title: "an Ipe drawing",
    extensions: &["ipe"],
    resembles: |input| xml::root(input.text).is_some_and(|root| root.starts_with("ipe")),
    read,
    write: Some(|instance| write(&instance.polygon)),
};

/// The state of a walk through a drawing.
#[derive(Default)]
struct Reader<'a> {
    text: &'a str,
    /// For each open element: its matrix, and whether it lies on a page.
    open: Vec<(Matrix, bool)>,
    page: Page<'a>,
    /// The path that is open, without its outline, and its text so far.
    path: Option<(Object<'a>, String)>,
    objects: Vec<Object<'a>>,
}

#[derive(Default)]
struct Page<'a> {
    number: usize,
    /// An object without a layer is in that of the one before it, or else in the first.
    layer: Option<&'a str>,
    /// The layers that some view shows, if there is a view.
    shown: Option<Vec<&'a str>>,
}

fn read(input: &Input, found: &mut Found) -> Result<(), FormatError> {
    found.heed(&["--layer", "--page"]);
    let mut reader = Reader { text: input.text, ..Reader::default() };
    xml::walk(input.text, |step, byte| match step {
        Step::Open(tag) => reader.enter(tag, byte),
        Step::Text(words) => {
            reader.path.iter_mut().for_each(|(_, all)| all.push_str(words));
            Ok(())
        }
        Step::Close => reader.leave(),
    })?;
    if let Some(wanted) = found.options.page {
        let pages = reader.page.number;
        if wanted.get() > pages {
            return Err(FormatError::new(format!("there is no page {wanted}, only {pages}")));
        }
        reader.objects.retain(|object| object.page == wanted.get());
    }
    super::add_polygons(reader.objects, input.text, found)
}

/// The texts on a page, by default the first, that are one letter, perhaps in dollars; each with its anchor.
pub(in crate::format) fn letters(
    text: &str,
    page: Option<NonZeroUsize>,
) -> Result<Vec<(char, Point)>, FormatError> {
    let mut reader = Reader { text, ..Reader::default() };
    let mut anchor = None;
    let mut letters = Vec::new();
    xml::walk(text, |step, byte| match step {
        Step::Open(tag) => {
            reader.enter(tag, byte)?;
            let [position] = attributes(tag, text, ["pos"])?;
            let numbers: Vec<Number> =
                position.unwrap_or("").split_whitespace().flat_map(str::parse).collect();
            let is_wanted = tag.local_name().into_inner() == "text"
                && reader.page.number == page.map_or(1, usize::from)
                && reader
                    .objects
                    .last()
                    .is_some_and(|object| object.byte == byte && !object.is_hidden);
            let point = <[Number; 2]>::try_from(numbers)
                .ok()
                .filter(|_| is_wanted)
                .map(|[x, y]| Point::new(x, y));
            anchor = point.zip(reader.open.last()).map(|(point, (matrix, _))| matrix.apply(&point));
            Ok(())
        }
        Step::Text(words) => {
            let letter = words
                .trim()
                .trim_matches('$')
                .parse::<char>()
                .ok()
                .filter(char::is_ascii_alphabetic);
            letters.extend(letter.zip(anchor.take()));
            Ok(())
        }
        Step::Close => reader.leave(),
    })?;
    Ok(letters)
}

impl<'a> Reader<'a> {
    fn enter(&mut self, tag: &BytesStart, byte: usize) -> Result<(), String> {
        let name = tag.local_name().into_inner();
        let [own_matrix, layer] = attributes(tag, self.text, ["matrix", "layer"])?;
        let (outer, is_drawn) = self.open.last().cloned().unwrap_or((Matrix::identity(), false));
        let is_page = ["page", "ipeselection"].contains(&name);
        self.open.push((inside(&outer, own_matrix)?, (is_drawn && name != "ipestyle") || is_page));
        if is_page {
            self.page = Page { number: self.page.number + 1, ..Page::default() };
        }
        if !is_drawn {
            return Ok(());
        }
        self.page.layer = layer.or(self.page.layer);
        let decoration = match name {
            "layer" => {
                self.page.layer = self.page.layer.or(attributes(tag, self.text, ["name"])?[0]);
                return Ok(());
            }
            "view" => {
                let [layers] = attributes(tag, self.text, ["layers"])?;
                self.page
                    .shown
                    .get_or_insert_default()
                    .extend(layers.unwrap_or("").split_whitespace());
                return Ok(());
            }
            "path" => return self.begin_path(tag, byte),
            "use" => "a mark",
            "text" => "a text",
            "image" => "an image",
            _ => return Ok(()),
        };
        self.objects.push(self.object(byte, Outline::Decoration(decoration)));
        Ok(())
    }

    fn object(&self, byte: usize, outline: Outline) -> Object<'a> {
        let layer = self.page.layer.unwrap_or("alpha");
        let is_hidden = self.page.shown.as_ref().is_some_and(|shown| !shown.contains(&layer));
        Object { page: self.page.number, layer, is_hidden, byte, style: String::new(), outline }
    }

    fn begin_path(&mut self, tag: &BytesStart, byte: usize) -> Result<(), String> {
        let [stroke, dash, pen, arrow, reverse_arrow] =
            attributes(tag, self.text, ["stroke", "dash", "pen", "arrow", "rarrow"])?;
        let outline = match arrow.or(reverse_arrow) {
            Some(_) => Outline::Decoration("an arrow"),
            None => Outline::Open(Vec::new()),
        };
        let object = self.object(byte, outline);
        let style = format!("{:?}", [Some(object.layer), stroke, dash, pen]);
        self.path = Some((Object { style, ..object }, String::new()));
        Ok(())
    }

    fn leave(&mut self) -> Result<(), String> {
        let (matrix, _) = self.open.pop().ok_or("an element ends that has not begun")?;
        let Some((path, words)) = self.path.take() else { return Ok(()) };
        for outline in subpaths(&words, &matrix)? {
            let outline = match (outline, &path.outline) {
                (Outline::Open(_), Outline::Decoration(arrow)) => Outline::Decoration(arrow),
                (outline, _) => outline,
            };
            self.objects.push(Object { style: path.style.clone(), outline, ..path });
        }
        Ok(())
    }
}

/// The matrix inside an element that has this text as its own.
fn inside(outer: &Matrix, own: Option<&str>) -> Result<Matrix, String> {
    let Some(text) = own else { return Ok(outer.clone()) };
    let numbers: Vec<Number> = text
        .split_whitespace()
        .map(str::parse)
        .collect::<Result<_, _>>()
        .map_err(|error| format!("matrix: {error}"))?;
    outer.after(&Matrix::new(numbers.try_into().map_err(|_| "a matrix has six numbers")?))
}

/// The connected parts of a path, whose operators follow their numbers.
fn subpaths(words: &str, matrix: &Matrix) -> Result<Vec<Outline>, String> {
    let mut outlines = Vec::new();
    let mut numbers = Vec::<Number>::new();
    let mut points = Vec::new();
    let mut is_straight = true;
    let point = |x: &Number, y: &Number| matrix.apply(&Point::new(x.clone(), y.clone()));
    for word in words.split_whitespace().chain(["end"]) {
        if !word.starts_with(|first: char| first.is_ascii_alphabetic() || first == '*') {
            numbers.push(word.parse().map_err(|error| format!("{error}"))?);
            continue;
        }
        if ["m", "h", "e", "u", "end"].contains(&word) && !points.is_empty() {
            outlines.extend(Outline::of_subpath(
                std::mem::take(&mut points),
                word == "h",
                is_straight,
            ));
            is_straight = true;
        }
        match (word, &numbers[..]) {
            ("m" | "l", [x, y]) => points.push(point(x, y)),
            ("h" | "end", []) => {}
            ("e", _) => outlines.push(Outline::Decoration("a circle or an ellipse")),
            ("u", _) => outlines.push(Outline::ClosedCurve),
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
    Ok(outlines)
}

/// One path in the polygon's own coordinates, on a page that just holds it.
fn write(polygon: &Polygon) -> Result<String, FormatError> {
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
<layer name="{BOUNDARY}"/>
<view layers="{BOUNDARY}" active="{BOUNDARY}"/>
<path layer="{BOUNDARY}" stroke="black" fill="0.925" fillrule="eofill" pen="{pen:#}">
{path}</path>
</page>
</ipe>
"#
    ))
}
