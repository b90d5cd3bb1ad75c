//! The instances of two CG:SHOP challenges. Of 2024 (packing), the polygon is the container. Of 2025
//! (non-obtuse triangulation), it is the boundary of the region.

use super::node::{Members, Node};
use crate::format::found::Found;
use crate::format::{FormatError, Instance};
use crate::geometry::{Point, Polygon};

/// The number of a point, which may be written as `2.0`.
#[derive(serde::Deserialize)]
struct Index(#[serde(deserialize_with = "crate::format::json::whole")] Option<usize>);

pub(super) fn read(members: &mut Members, found: &mut Found) -> Result<Instance, FormatError> {
    let name = members.take(&["instance_name", "instance_uid"]).map(Node::parse).transpose()?;
    let ring = match members.take(&["container"]) {
        Some(container) => Members::of(container)?.columns(["x", "y"])?,
        None => region(members, found)?,
    };
    for (key, what) in
        [("items", "the items to pack"), ("additional_constraints", "the constraints")]
    {
        if let Some(list) =
            members.take(&[key]).filter(|list| list.elements().is_ok_and(|all| !all.is_empty()))
        {
            found.omit(&format!("{what}, in `{key}`"), || list.line());
        }
    }
    let polygon = Polygon::new(ring, Vec::new()).map_err(FormatError::new)?;
    Ok(Instance { name: name.unwrap_or_default(), ..polygon.into() })
}

fn region(members: &mut Members, found: &mut Found) -> Result<Vec<Point>, FormatError> {
    let points = members.columns(["points_x", "points_y"])?;
    let boundary = members.require(&["region_boundary"])?;
    let index = |element: Node| {
        let Index(index) = element.parse()?;
        index.ok_or_else(|| element.fault("`null` is not the number of a point"))
    };
    let indices: Vec<usize> =
        boundary.elements()?.into_iter().map(index).collect::<Result<_, _>>()?;
    let point = |&index: &usize| {
        points
            .get(index)
            .cloned()
            .ok_or_else(|| boundary.fault(format!("there is no point {index}")))
    };
    let ring = indices.iter().map(point).collect::<Result<_, _>>()?;
    if indices.iter().collect::<rustc_hash::FxHashSet<_>>().len() < points.len() {
        found.omit("the points that are not on `region_boundary`", || boundary.line());
    }
    Ok(ring)
}
