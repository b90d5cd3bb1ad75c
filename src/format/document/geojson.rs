//! GeoJSON (RFC 7946). Each polygon of a geometry, a feature or a collection is an instance, and its
//! coordinates are taken as those of a plane.

use super::node::{Members, Node};
use crate::format::found::Found;
use crate::format::numbers::decimals;
use crate::format::{FormatError, Instance, json};
use crate::geometry::{Point, Polygon};

const KINDS: [&str; 9] = [
    "Polygon",
    "MultiPolygon",
    "Feature",
    "FeatureCollection",
    "GeometryCollection",
    "Point",
    "MultiPoint",
    "LineString",
    "MultiLineString",
];

/// The `type` of a GeoJSON object, in its proper spelling.
pub(super) fn kind(members: &Members) -> Option<&'static str> {
    let written: String = members.get("type")?.parse().ok()?;
    KINDS.into_iter().find(|kind| kind.eq_ignore_ascii_case(&written))
}

/// Reads an object of this kind, and returns its members if it is a collection.
pub(super) fn read<'a>(
    kind: &str,
    members: &mut Members<'a>,
    found: &mut Found,
) -> Result<Vec<Node<'a>>, FormatError> {
    match kind {
        "FeatureCollection" => return members.require(&["features"])?.elements(),
        "GeometryCollection" => return members.require(&["geometries"])?.elements(),
        "Feature" => return feature(members, found),
        _ => {}
    }
    let coordinates = members.require(&["coordinates"])?;
    let polygons = match kind {
        "Polygon" => vec![coordinates],
        "MultiPolygon" => coordinates.elements()?,
        _ => {
            found.omit(&format!("a {kind}"), || coordinates.line());
            Vec::new()
        }
    };
    for polygon in polygons {
        let mut rings = polygon.rings(found)?.into_iter();
        match rings.next() {
            Some(outer) => {
                found.polygon(Polygon::new(outer, rings.collect()).map_err(FormatError::new));
            }
            None => found.omit("an empty polygon", || polygon.line()),
        }
    }
    Ok(Vec::new())
}

/// The polygons of a feature get the `name` among its properties.
fn feature<'a>(members: &mut Members<'a>, found: &mut Found) -> Result<Vec<Node<'a>>, FormatError> {
    let properties = members.get("properties").and_then(|node| Members::of(node).ok());
    let name: Option<String> = properties.and_then(|all| all.get("name")?.parse().ok());
    let place = members.get("type");
    let Some(geometry) = members.take(&["geometry"]) else {
        found.omit("a feature without a geometry", || place.map_or(1, Node::line));
        return Ok(Vec::new());
    };
    let mut inner = Members::of(geometry)?;
    let kind = kind(&inner).filter(|&kind| kind != "Feature");
    let kind = kind.ok_or_else(|| geometry.fault("the geometry has no known `type`"))?;
    let first = found.shapes.len();
    let rest = read(kind, &mut inner, found)?;
    inner.report_rings(found);
    found.name_from(first, &name.unwrap_or_default());
    Ok(rest)
}

/// A feature, whose rings are closed and follow the right-hand rule.
pub(super) fn write(instance: &Instance) -> Result<String, FormatError> {
    let position = |point: &Point| Ok(format!("[{}]", decimals(point, "GeoJSON")?.join(",")));
    let ring = |ring: &Vec<Point>| {
        let positions: Result<Vec<_>, FormatError> =
            ring.iter().chain(ring.first()).map(position).collect();
        Ok(format!("[{}]", positions?.join(",")))
    };
    let rings: Vec<String> =
        instance.polygon.rings().iter().map(ring).collect::<Result<_, FormatError>>()?;
    Ok(format!(
        r#"{{"type":"Feature","properties":{{"name":{}}},"geometry":{{"type":"Polygon","coordinates":[{}]}}}}"#,
        json::line(&instance.name)?.trim_end(),
        rings.join(",")
    ) + "\n")
}
