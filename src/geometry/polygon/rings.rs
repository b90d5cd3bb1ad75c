//! From a ring as it was written to simple loops in canonical form.

use rustc_hash::FxHashMap;

use super::{PolygonError, Ring};
use crate::geometry::{Number, Point, Turn};

/// A closed path that repeats no point and has the interior on its left.
pub(super) struct Loop {
    pub ring: Ring,
    pub points: Vec<Point>,
}

pub(super) fn edges(ring: &[Point]) -> impl Iterator<Item = (&Point, &Point)> {
    ring.iter().zip(ring.iter().cycle().skip(1))
}

pub(super) fn doubled_area(ring: &[Point]) -> Number {
    edges(ring).map(|(a, b)| a.cross(b)).sum()
}

/// The loops of one ring. Of the outer ring's, the first is the boundary and the rest are holes.
/// Points inside straight edges go to `flat`.
pub(super) fn simple_loops(
    ring: Ring,
    points: Vec<Point>,
    flat: &mut Vec<Point>,
) -> Result<Vec<Loop>, PolygonError> {
    let mut loops = split_at_repeats(corners(ring, points, flat)?);
    if loops.len() > 1 {
        // A loop may run straight through the point at which it was split off.
        for points in loops.iter_mut().filter(|points| points.len() > 2) {
            *points = corners(ring, std::mem::take(points), flat)?;
        }
        loops.sort_by_cached_key(|points| {
            std::cmp::Reverse(doubled_area(points).gap(&Number::ZERO))
        });
    }
    let mut first_is_reversed = None;
    let mut simple = Vec::with_capacity(loops.len());
    for mut points in loops {
        let least = (0..points.len()).min_by_key(|&at| &points[at]).unwrap_or(0);
        points.rotate_left(least);
        let [start, next, .., last] = &points[..] else {
            return Err(PolygonError::SelfIntersection(ring, points.swap_remove(0)));
        };
        let runs_left = Turn::of(last, start, next) == Turn::Left;
        let is_boundary = ring == Ring::Outer && simple.is_empty();
        let is_reversed = runs_left != is_boundary;
        // The loops of a ring that merely touches itself agree on which side the interior is.
        if *first_is_reversed.get_or_insert(is_reversed) != is_reversed {
            return Err(PolygonError::SelfIntersection(ring, shared_point(&simple, &points)));
        }
        if is_reversed {
            points[1..].reverse();
        }
        simple.push(Loop { ring, points });
    }
    Ok(simple)
}

fn shared_point(loops: &[Loop], points: &[Point]) -> Point {
    let known: rustc_hash::FxHashSet<_> = loops.iter().flat_map(|simple| &simple.points).collect();
    points.iter().find(|point| known.contains(point)).unwrap_or(&points[0]).clone()
}

/// Drops immediate repeats, and moves the points inside straight edges to `flat`.
fn corners(
    ring: Ring,
    mut points: Vec<Point>,
    flat: &mut Vec<Point>,
) -> Result<Vec<Point>, PolygonError> {
    points.dedup();
    if points.len() > 1 && points.first() == points.last() {
        points.pop();
    }
    let n = points.len();
    let around = |at: usize| (&points[(at + n - 1) % n], &points[at], &points[(at + 1) % n]);
    let bends: Vec<bool> =
        (0..n).map(around).map(|(a, b, c)| Turn::of(a, b, c) != Turn::Straight).collect();
    if !bends.contains(&true) {
        return Err(PolygonError::Degenerate(ring));
    }
    let mut straight = (0..n).filter(|&at| !bends[at]).map(around);
    if let Some((_, tip, _)) = straight.find(|(a, b, c)| (a < b) != (b < c)) {
        return Err(PolygonError::Spike(ring, tip.clone()));
    }
    let mut bends = bends.into_iter();
    flat.extend(points.extract_if(.., |_| bends.next() == Some(false)));
    Ok(points)
}

/// Cuts a closed walk into cycles that visit no point twice.
fn split_at_repeats(points: Vec<Point>) -> Vec<Vec<Point>> {
    let mut depth_of = FxHashMap::default();
    depth_of.reserve(points.len());
    let mut path = Vec::<&Point>::new();
    let mut loops = Vec::new();
    for point in &points {
        let depth = *depth_of.entry(point).or_insert(path.len());
        if depth < path.len() {
            for left in &path[depth + 1..] {
                depth_of.remove(left);
            }
            loops.push(path.drain(depth..).cloned().collect());
        }
        path.push(point);
    }
    if loops.is_empty() {
        return vec![points];
    }
    loops.push(path.into_iter().cloned().collect());
    loops
}
