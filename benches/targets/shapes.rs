//! Inputs that no generator makes.

use std::f64::consts::TAU;

use serde_json::json;

/// So large a radius keeps the room convex when its coordinates are rounded.
const RADIUS: f64 = 1e12;

/// The corners of a hook beside a vertex: outwards and along the wall, in lengths of an edge.
const HOOK: [[f64; 2]; 4] = [[3.0, 0.0], [3.0, 3.0], [2.0, 3.0], [2.0, 1.0]];

/// The text of `round-N.json`: a regular polygon of N vertices, with three hooks that no one guard sees.
pub fn named(name: &str) -> Option<String> {
    let vertices: u32 = name.strip_prefix("round-")?.strip_suffix(".json")?.parse().ok()?;
    let step = TAU / f64::from(vertices);
    let corners = (0..vertices).flat_map(|vertex| {
        let has_hook = (0..3).any(|hook| vertex == hook * (vertices / 3));
        let offsets = [[0.0; 2]].into_iter().chain(HOOK.into_iter().filter(move |_| has_hook));
        offsets.map(move |[out, along]| {
            let (y, x) = ((f64::from(vertex) + along) * step).sin_cos();
            [x, y].map(|it| (it * RADIUS * (1.0 + out * step)).round())
        })
    });
    Some(json!(corners.collect::<Vec<_>>()).to_string())
}
