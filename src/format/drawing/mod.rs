//! Polygons as people draw them, in Ipe or SVG. Each reader lists the drawing's objects, and the choice
//! of the layers and the joining of the walls are the same for both.

pub(super) mod ipe;
mod matrix;
pub(super) mod svg;
mod svg_data;

use rustc_hash::FxHashSet;

use super::FormatError;
use super::error::{excerpt, line_at};
use super::found::Found;
use super::rings::{self, Walk};
use crate::geometry::{Point, Polygon, Rect};

/// If a drawing has objects in this layer, they alone are the polygon.
const BOUNDARY: &str = "boundary";

/// How to resolve a drawing that is no polygon as a whole.
const ADVICE: &str =
    "; put the polygon alone in a layer `boundary`, or pick its layer with --layer";

struct Object<'a> {
    /// Counted from 1.
    page: usize,
    layer: &'a str,
    is_hidden: bool,
    /// Where it starts in the file.
    byte: usize,
    /// Its colour and its pen.
    style: String,
    outline: Outline,
}

enum Outline {
    Closed(Vec<Point>),
    Open(Vec<Point>),
    ClosedCurve,
    /// Something that is no wall, as a warning calls it.
    Decoration(&'static str),
}

impl Outline {
    /// A connected part of a path. It is closed if it says so, or ends where it starts.
    fn of_subpath(points: Vec<Point>, is_closed: bool, is_straight: bool) -> Option<Self> {
        let returns =
            points.first() == points.last() && points.len() > if is_straight { 3 } else { 1 };
        Some(match (is_closed || returns, is_straight) {
            (true, false) => Self::ClosedCurve,
            (false, false) => Self::Decoration("an open curve"),
            (true, true) if points.len() > 2 => Self::Closed(points),
            _ if points.len() > 1 => Self::Open(points),
            _ => return None,
        })
    }
}

/// Adds the polygons of each page. `text` is the file.
fn add_polygons(
    mut objects: Vec<Object>,
    text: &str,
    found: &mut Found,
) -> Result<(), FormatError> {
    choose_layers(&mut objects, text, found)?;
    for page in objects.chunk_by(|a, b| a.page == b.page) {
        if let Err(fault) = add_page(page, text, found) {
            found.polygon(Err(fault));
        }
    }
    Ok(())
}

/// Keeps the layers that were asked for, or else the layer `boundary`, or else all that is visible.
fn choose_layers(
    objects: &mut Vec<Object>,
    text: &str,
    found: &mut Found,
) -> Result<(), FormatError> {
    let wanted = &found.options.layers;
    let has_layer = |name: &str| objects.iter().any(|object| object.layer == name);
    if let Some(missing) = wanted.iter().find(|name| !has_layer(name)) {
        let names: std::collections::BTreeSet<_> =
            objects.iter().map(|it| excerpt(it.layer)).collect();
        let names = Vec::from_iter(names).join("`, `");
        return Err(FormatError::new(format!(
            "no layer `{missing}` holds anything; there are `{names}`"
        )));
    }
    if !wanted.is_empty() {
        objects.retain(|object| wanted.iter().any(|name| name == object.layer));
        return Ok(());
    }
    let is_boundary = |object: &Object| object.layer.eq_ignore_ascii_case(BOUNDARY);
    let is_wall = |object: &Object| !matches!(object.outline, Outline::Decoration(_));
    let has_boundary = objects.iter().any(|object| is_boundary(object) && is_wall(object));
    objects.retain(|object| {
        let layer = excerpt(object.layer);
        let what = match (has_boundary, object.is_hidden) {
            (true, _) if !is_boundary(object) => {
                format!("an object of the layer `{layer}`, beside `{BOUNDARY}`")
            }
            (false, true) if layer.is_empty() => "a hidden object".to_owned(),
            (false, true) => format!("a hidden object of the layer `{layer}`"),
            _ => return true,
        };
        found.omit(&what, || line_at(text, object.byte));
        false
    });
    Ok(())
}

fn add_page(objects: &[Object], text: &str, found: &mut Found) -> Result<(), FormatError> {
    let mut closed = Vec::new();
    let mut open = Vec::new();
    for Object { byte, style, outline, .. } in objects {
        let walk =
            |points: &[Point]| Walk { points: points.to_vec(), place: *byte, style: style.clone() };
        match outline {
            Outline::Closed(points) => closed.push(walk(points)),
            Outline::Open(points) => open.push(walk(points)),
            Outline::Decoration(what) => found.omit(what, || line_at(text, *byte)),
            Outline::ClosedCurve => {
                return Err(FormatError::at_byte(
                    text,
                    *byte,
                    format!("a closed path is curved{ADVICE}"),
                ));
            }
        }
    }
    let joined = rings::join(&open);
    let mut loose = joined.loose;

    // Lines inside closed walls, such as the diagonals of a triangulation, may fork or form rings.
    let walls = Rect::around(closed.iter().flat_map(|ring| &ring.points));
    let is_within = |point: &Point| !closed.is_empty() && walls.contains(point);
    if let Some((byte, fork)) = joined.fork.filter(|(_, fork)| !is_within(fork)) {
        return Err(FormatError::at_byte(text, byte, format!("the walls fork at {fork}{ADVICE}")));
    }
    let are_all_within = joined.rings.iter().flat_map(|ring| &ring.points).all(is_within);
    let mut all = distinct(closed.iter().chain(&joined.rings));
    let points = |rings: &[&Walk]| rings.iter().map(|ring| ring.points.clone()).collect::<Vec<_>>();
    if !joined.rings.is_empty() && are_all_within && Polygon::from_rings(points(&all)).is_err() {
        all = distinct(closed.iter());
        loose = open.iter().map(|walk| walk.place).collect();
    }

    loose.into_iter().for_each(|byte| found.omit("an open path", || line_at(text, byte)));
    if !all.is_empty() {
        let name = |ring: usize| format!("the path on line {}", line_at(text, all[ring].place));
        let advice = if all.len() > 1 { ADVICE } else { "" };
        rings::add_polygons(&points(&all), name, advice, found);
    }
    Ok(())
}

/// The rings without repeats. A fill and a stroke are often two paths, which need not start alike.
fn distinct<'a>(rings: impl Iterator<Item = &'a Walk>) -> Vec<&'a Walk> {
    let mut rings: Vec<&Walk> = rings.collect();
    if rings.len() > 1 {
        let mut known = FxHashSet::default();
        rings.retain(|ring| {
            let canonical = Polygon::new(ring.points.clone(), Vec::new());
            canonical.map_or(true, |polygon| known.insert(polygon.rings().to_vec()))
        });
    }
    rings
}
