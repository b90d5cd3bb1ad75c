//! Polygons from rings of which it is not said which are outer boundaries and which are holes.

use std::cmp::Reverse;

use crate::format::FormatError;
use crate::format::found::Found;
use crate::geometry::{Number, Point, Polygon, PolygonError, Rect, Ring, Turn};

/// Sorting rings into families takes time quadratic in the outermost ones, so these are limited.
const MOST_FAMILIES: usize = 5000;

/// Rings, sorted into those that lie in no other and those inside each of these.
pub(in crate::format) struct Nesting<'a> {
    rings: &'a [Vec<Point>],
    bounds: Vec<Rect>,
    /// An outermost ring and those inside it, each with the larger ones first.
    families: Vec<(usize, Vec<usize>)>,
}

/// Whether a point lies inside a ring, by the parity of a ray's crossings; `None` if it lies on it.
fn is_inside(point: &Point, ring: &[Point]) -> Option<bool> {
    let mut is_inside = false;
    for (a, b) in ring.iter().zip(ring.iter().cycle().skip(1)) {
        let (low, high) = if a.y <= b.y { (a, b) } else { (b, a) };
        if point.y < low.y || high.y < point.y {
            continue;
        }
        match Turn::of(low, high, point) {
            Turn::Straight if Rect::spanning(a, b).contains(point) => return None,
            Turn::Left if point.y < high.y => is_inside = !is_inside,
            _ => {}
        }
    }
    Some(is_inside)
}

impl<'a> Nesting<'a> {
    pub fn new(rings: &'a [Vec<Point>]) -> Result<Self, FormatError> {
        let bounds: Vec<Rect> = rings.iter().map(Rect::around).collect();
        let mut by_size: Vec<usize> = (0..rings.len()).collect();
        by_size.sort_by_cached_key(|&ring| {
            let edges = rings[ring].iter().zip(rings[ring].iter().cycle().skip(1));
            Reverse(edges.map(|(a, b)| a.cross(b)).sum::<Number>().gap(&Number::ZERO))
        });
        let mut families: Vec<(usize, Vec<usize>)> = Vec::new();
        for ring in by_size {
            let holds_it = |outer: usize| {
                let mut sides = rings[ring].iter().filter_map(|at| is_inside(at, &rings[outer]));
                bounds[ring].ends().iter().all(|end| bounds[outer].contains(end))
                    && sides.next().unwrap_or(true)
            };
            match families.iter().position(|(outer, _)| holds_it(*outer)) {
                Some(family) => families[family].1.push(ring),
                None if families.len() < MOST_FAMILIES => families.push((ring, Vec::new())),
                None => {
                    return Err(FormatError::new(format!(
                        "more than {MOST_FAMILIES} rings lie side by side; JSON Lines and WKT hold any number"
                    )));
                }
            }
        }
        families.sort_unstable();
        Ok(Self { rings, bounds, families })
    }

    /// Each outermost ring with those inside it, in the order of the rings.
    pub fn families(&self) -> impl Iterator<Item = (usize, &[usize])> {
        self.families.iter().map(|(outer, inner)| (*outer, &inner[..]))
    }

    /// The smallest ring that has a point inside.
    pub fn innermost_around(&self, point: &Point) -> Option<usize> {
        let holds_it = |ring: &usize| {
            self.bounds[*ring].contains(point) && is_inside(point, &self.rings[*ring]) == Some(true)
        };
        let (outer, inner) = self.families().find(|(outer, _)| holds_it(outer))?;
        Some(inner.iter().copied().rfind(holds_it).unwrap_or(outer))
    }

    /// One polygon for each family. `name` tells what a message calls each ring.
    pub fn polygons(&self, name: impl Fn(usize) -> String) -> Result<Vec<Polygon>, String> {
        let rings_of =
            |indices: &[usize]| indices.iter().map(|&at| self.rings[at].clone()).collect();
        let polygon = |(outer, inner): (usize, &[usize])| {
            Polygon::new(self.rings[outer].clone(), rings_of(inner)).map_err(|error| {
                describe(&error, |ring| match ring {
                    Ring::Outer => name(outer),
                    Ring::Hole(index) => name(inner[index]),
                })
            })
        };
        let polygons: Vec<Polygon> = self.families().map(polygon).collect::<Result<_, _>>()?;

        // Polygons that lie side by side are valid holes in a frame round them all.
        if polygons.len() > 1 {
            let outers: Vec<usize> = self.families().map(|(outer, _)| outer).collect();
            let frame = Rect::around(self.bounds.iter().flat_map(Rect::ends)).grown(&Number::ONE);
            match Polygon::new(frame.corners().into(), rings_of(&outers)) {
                Ok(_) | Err(PolygonError::Disconnected(_)) => {}
                Err(error) => {
                    return Err(describe(&error, |ring| match ring {
                        Ring::Outer => ring.to_string(),
                        Ring::Hole(index) => name(outers[index]),
                    }));
                }
            }
        }
        Ok(polygons)
    }
}

/// The message of an error, with other names for its rings.
fn describe(error: &PolygonError, name: impl Fn(Ring) -> String) -> String {
    match error {
        PolygonError::Intersection(a, b, at) => {
            format!("{} and {} overlap at {at}", name(*a), name(*b))
        }
        PolygonError::Misplaced(ring, at) => {
            format!("{} crosses another ring, or lies inside a hole, at {at}", name(*ring))
        }
        PolygonError::Degenerate(ring)
        | PolygonError::Spike(ring, _)
        | PolygonError::SelfIntersection(ring, _) => {
            error.to_string().replacen(&ring.to_string(), &name(*ring), 1)
        }
        PolygonError::Disconnected(_) => error.to_string(),
    }
}

/// Adds the polygons that some rings bound, or else one error, which ends with `advice`.
pub(in crate::format) fn add_polygons(
    rings: &[Vec<Point>],
    name: impl Fn(usize) -> String,
    advice: &str,
    found: &mut Found,
) {
    // Nearly always there is one polygon, and its sweep is faster than sorting the rings.
    if let Ok(polygon) = Polygon::from_rings(rings.to_vec()) {
        return found.polygon(Ok(polygon));
    }
    let polygons = Nesting::new(rings).and_then(|nesting| {
        nesting.polygons(name).map_err(|cause| FormatError::new(cause + advice))
    });
    match polygons {
        Ok(polygons) => polygons.into_iter().for_each(|polygon| found.polygon(Ok(polygon))),
        Err(fault) => found.polygon(Err(fault)),
    }
}
