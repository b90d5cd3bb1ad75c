//! SVG drawings: polygons, rectangles, lines and straight paths, with their transforms applied exactly.
//!
//! The coordinates are the file's own, in which y grows downwards. A layer is a group that has an
//! Inkscape label or an `id`, and lies in no other such group.

use quick_xml::events::BytesStart;

use super::matrix::Matrix;
use super::{Object, Outline, svg_data};
use crate::format::FormatError;
use crate::format::found::Found;
use crate::format::reader::{Format, Input};
use crate::format::xml::{self, Step, attributes};
use crate::geometry::{Number, Point, Rect};

pub(in crate::format) const FORMAT: Format = Format {
    name: "svg",
    title: "an SVG drawing",
    extensions: &["svg"],
    resembles: |input| xml::root(input.text).is_some_and(|root| root.eq_ignore_ascii_case("svg")),
    read,
    write: None,
};

/// The elements whose content is not drawn where it stands.
const UNDRAWN: [&str; 8] =
    ["defs", "clippath", "mask", "symbol", "marker", "pattern", "metadata", "text"];

/// The ways to write the colour of blank paper.
const PAPER_FILLS: [&str; 7] =
    ["white", "#fff", "#ffffff", "rgb(255,255,255)", "rgb(100%,100%,100%)", "none", "transparent"];

/// What an element inherits.
#[derive(Clone)]
struct Context<'a> {
    matrix: Matrix,
    layer: &'a str,
    stroke: &'a str,
    fill: &'a str,
    is_drawn: bool,
    /// By `display`, which a child cannot undo.
    is_switched_off: bool,
    is_invisible: bool,
}

fn read(input: &Input, found: &mut Found) -> Result<(), FormatError> {
    found.heed(&["--layer"]);
    let text = input.text;
    let root = Context {
        matrix: Matrix::identity(),
        layer: "",
        stroke: "none",
        fill: "black",
        is_drawn: true,
        is_switched_off: false,
        is_invisible: false,
    };
    let mut open: Vec<Context> = Vec::new();
    let mut canvas = None;
    let mut objects = Vec::new();
    let mut starts_with_paper = false;
    xml::walk(text, |step, byte| {
        match step {
            Step::Open(tag) => {
                let name = tag.local_name().into_inner().to_lowercase();
                let outer = open.last().unwrap_or(&root);
                let mut own = outer.enter(&name, tag, text)?;
                if name == "svg" && open.is_empty() {
                    canvas = canvas_of(tag, text)?;
                } else if name == "svg" && own.is_drawn {
                    own.matrix = nested(&own.matrix, tag, text)?;
                }
                if objects.is_empty() {
                    starts_with_paper = own.stroke == "none"
                        && PAPER_FILLS.iter().any(|fill| fill.eq_ignore_ascii_case(own.fill));
                }
                if outer.is_drawn {
                    objects.extend(outlines(&name, tag, text, &own.matrix)?.into_iter().map(
                        |outline| Object {
                            page: 1,
                            layer: own.layer,
                            is_hidden: own.is_switched_off || own.is_invisible,
                            byte,
                            style: own.stroke.to_owned(),
                            outline,
                        },
                    ));
                }
                open.push(own);
            }
            Step::Close => drop(open.pop()),
            Step::Text(_) => {}
        }
        Ok(())
    })?;

    // Many programs start with the paper: a white rectangle without a stroke over the whole canvas.
    if let [first, _, ..] = &mut objects[..]
        && let Outline::Closed(ring) = &first.outline
        && starts_with_paper
        && let Some(corners) = canvas.map(|canvas| canvas.corners())
        && corners.iter().all(|corner| ring.contains(corner))
        && ring.iter().all(|point| corners.contains(point))
    {
        first.outline = Outline::Decoration("the background, a white rectangle without a stroke");
    }
    super::add_polygons(objects, text, found)
}

impl<'a> Context<'a> {
    fn enter(&self, name: &str, tag: &BytesStart, text: &'a str) -> Result<Self, String> {
        let names = [
            "style",
            "transform",
            "display",
            "visibility",
            "stroke",
            "fill",
            "inkscape:label",
            "id",
        ];
        let [style, transform, display, visibility, stroke, fill, label, id] =
            attributes(tag, text, names)?;
        // A declaration in `style` overrides the attribute.
        let property = |wanted: &str, attribute: Option<&'a str>| {
            let mut declarations =
                style.unwrap_or_default().split(';').filter_map(|it| it.split_once(':'));
            let declared =
                declarations.rfind(|(key, _)| key.trim() == wanted).map(|(_, value)| value);
            declared.or(attribute).map(str::trim)
        };
        let is_drawn = self.is_drawn && !UNDRAWN.contains(&name);
        let transform = property("transform", transform).filter(|_| is_drawn);
        let is_layer = name == "g" && self.layer.is_empty();
        Ok(Self {
            matrix: svg_data::transformed(&self.matrix, transform.unwrap_or_default())?,
            layer: label.or(id).filter(|_| is_layer).unwrap_or(self.layer),
            stroke: property("stroke", stroke).unwrap_or(self.stroke),
            fill: property("fill", fill).unwrap_or(self.fill),
            is_drawn,
            is_switched_off: self.is_switched_off || property("display", display) == Some("none"),
            is_invisible: property("visibility", visibility)
                .filter(|it| *it != "inherit")
                .map_or(self.is_invisible, |it| it != "visible"),
        })
    }
}

/// Lengths in user units, of which an absent one is zero.
fn lengths<const N: usize>(
    tag: &BytesStart,
    text: &str,
    names: [&str; N],
) -> Result<[Number; N], String> {
    let mut values = [const { Number::ZERO }; N];
    for (value, given) in values.iter_mut().zip(attributes(tag, text, names)?) {
        let given = given.unwrap_or("0").trim();
        *value = given
            .strip_suffix("px")
            .unwrap_or(given)
            .parse()
            .map_err(|error| format!("{error}"))?;
    }
    Ok(values)
}

fn rectangle([x, y, width, height]: [Number; 4]) -> Rect {
    let corner = Point::new(x, y);
    Rect::spanning(&corner, &(&corner + &Point::new(width, height)))
}

/// The area that the root element shows, if it says so in user units.
fn canvas_of(tag: &BytesStart, text: &str) -> Result<Option<Rect>, String> {
    let sides = match attributes(tag, text, ["viewBox"])? {
        [Some(view)] => svg_data::numbers(view).ok().and_then(|sides| sides.try_into().ok()),
        [None] => lengths(tag, text, ["x", "y", "width", "height"]).ok(),
    };
    Ok(sides.map(rectangle))
}

/// The map inside an `svg` element within another.
fn nested(outer: &Matrix, tag: &BytesStart, text: &str) -> Result<Matrix, String> {
    if attributes(tag, text, ["viewBox"])? != [None] {
        return Err(
            "an inner `svg` element has a `viewBox`, which is not applied; ungroup it".to_owned()
        );
    }
    let [x, y] = lengths(tag, text, ["x", "y"])?;
    outer.after(&Matrix::translation(x, y))
}

/// What one element draws.
fn outlines(
    name: &str,
    tag: &BytesStart,
    text: &str,
    matrix: &Matrix,
) -> Result<Vec<Outline>, String> {
    let straight = |points: &[Point], is_closed| {
        Outline::of_subpath(
            points.iter().map(|point| matrix.apply(point)).collect(),
            is_closed,
            true,
        )
    };
    let [data, points, width, markers @ ..] =
        attributes(tag, text, ["d", "points", "width", "marker-start", "marker-end"])?;
    let outline = match name {
        "path" | "line" | "polyline"
            if markers.iter().flatten().any(|marker| *marker != "none") =>
        {
            Some(Outline::Decoration("an arrow"))
        }
        "path" => return svg_data::subpaths(data.unwrap_or_default(), matrix),
        "polygon" | "polyline" => {
            let values = svg_data::numbers(points.unwrap_or_default())?;
            let (pairs, []) = values.as_chunks() else {
                return Err("`points` has an odd count".into());
            };
            let points: Vec<_> =
                pairs.iter().map(|[x, y]| Point::new(x.clone(), y.clone())).collect();
            straight(&points, name == "polygon")
        }
        "line" => {
            let [x1, y1, x2, y2] = lengths(tag, text, ["x1", "y1", "x2", "y2"])?;
            straight(&[Point::new(x1, y1), Point::new(x2, y2)], false)
        }
        "rect" if width.is_some_and(|width| width.ends_with('%')) => {
            Some(Outline::Decoration("the background, a rectangle with a width in percent"))
        }
        "rect" if lengths(tag, text, ["rx", "ry"])? != [Number::ZERO, Number::ZERO] => {
            Some(Outline::ClosedCurve)
        }
        "rect" => {
            straight(&rectangle(lengths(tag, text, ["x", "y", "width", "height"])?).corners(), true)
        }
        "circle" | "ellipse" => Some(Outline::Decoration("a circle or an ellipse")),
        "use" => Some(Outline::Decoration("a `use` of another element")),
        "image" => Some(Outline::Decoration("an image")),
        "text" => Some(Outline::Decoration("a text")),
        _ => None,
    };
    Ok(outline.into_iter().collect())
}
