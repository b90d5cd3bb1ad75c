//! Instances in JSON. A file is one value or several in a row, as in JSON Lines, and the keys of each
//! tell its kind: guardlab's own and CG:SHOP 2023, CG:SHOP 2024 and 2025, GeoJSON, or bare arrays.

mod challenge;
mod geojson;
mod logic;
mod native;
mod node;

use serde_json::value::RawValue;

use super::found::Found;
use super::reader::{Format, Input};
use super::{FormatError, foreign, json, rings};
use crate::geometry::{Point, Polygon};
use node::{Members, Node};

pub(super) const JSON: Format = Format {
    name: "json",
    title: "JSON",
    extensions: &["json", "jsonl", "ndjson"],
    resembles,
    read,
    write: Some(native::write),
};

/// Reading tells the kinds of JSON apart by itself, so this one is there for its writer.
pub(super) const GEOJSON: Format = Format {
    name: "geojson",
    title: "GeoJSON",
    extensions: &["geojson"],
    resembles: |_| false,
    read,
    write: Some(geojson::write),
};

/// Comments before the first bracket are passed over, so that the error can name them.
fn resembles(input: &Input) -> bool {
    let mut lines = input.text.lines().map(str::trim_start);
    let first = lines.find(|line| !line.is_empty() && !line.starts_with('#')).unwrap_or_default();
    // A list of points may have each in brackets.
    let is_bare_point = first.strip_prefix('[').is_some_and(|rest| {
        rest.trim_start().starts_with(|mark: char| mark.is_ascii_digit() || mark == '-')
    });
    (first.starts_with(['{', '[']) && !is_bare_point)
        || first.starts_with("//")
        || first.starts_with("/*")
}

fn read(input: &Input, found: &mut Found) -> Result<(), FormatError> {
    let text = json::with_infinity(input.text);
    json::admit_nesting(&text)?;
    let mut pending = Vec::new();
    for value in serde_json::Deserializer::from_str(&text).into_iter::<&RawValue>() {
        pending.push(Node::new(&text, value.map_err(|error| json::fault(&text, &error))?));
    }

    // A collection puts its members in its own place.
    pending.reverse();
    while let Some(node) = pending.pop() {
        let members =
            if node.is_array() { read_array(node, found) } else { read_object(node, found) };
        match members {
            Ok(members) => pending.extend(members.into_iter().rev()),
            Err(fault) => found.polygon(Err(fault)),
        }
    }
    Ok(())
}

/// Reads a ring or a list of rings. Of any other array, it returns the members.
fn read_array<'a>(node: Node<'a>, found: &mut Found) -> Result<Vec<Node<'a>>, FormatError> {
    let outlines: Vec<Vec<Point>> = match node.point_depth() {
        Some(0) => return Err(node.fault("expected a list of points, found a list of numbers")),
        Some(1) => vec![node.ring(found)?],
        Some(2) => node.rings(found)?,
        _ => return node.elements(),
    };
    rings::add_polygons(&outlines, rings::numbered, "", found);
    Ok(Vec::new())
}

/// Reads an object by its keys, and returns its members if it is a collection.
fn read_object<'a>(node: Node<'a>, found: &mut Found) -> Result<Vec<Node<'a>>, FormatError> {
    let mut members = Members::of(node)?;
    let mut inner = Vec::new();
    if members.has(&["outer_boundary"]) {
        let instance = native::read(&mut members, found);
        found.instance(instance);
    } else if members.has(&["region_boundary", "container"]) {
        let instance = challenge::read(&mut members, found);
        found.instance(instance);
    } else if members.has(&["arcs"]) {
        return Err(foreign::refusal("TopoJSON"));
    } else if members.has(&["guards"]) {
        return Err(foreign::refusal("a solution"));
    } else if let Some(kind) = geojson::kind(&members) {
        inner = geojson::read(kind, &mut members, found)?;
    } else if members.has(&["instance_uid"]) && members.has(&["points_x"]) {
        return Err(foreign::refusal("a CG:SHOP instance of points without a boundary"));
    } else if members.has(&native::OUTER_KEYS) {
        let instance = native::read(&mut members, found);
        found.instance(instance);
    } else if members.has(&["x"]) && members.has(&["y"]) {
        let ring = members.columns(["x", "y"])?;
        found.polygon(Polygon::new(ring, Vec::new()).map_err(FormatError::new));
    } else {
        return Err(node.fault(format!(
            "expected an instance with `outer_boundary`, GeoJSON or CG:SHOP, found {}",
            members.describe()
        )));
    }
    members.report_rings(found);
    Ok(inner)
}
