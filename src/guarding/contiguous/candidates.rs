//! The paper's exact algorithm. Some optimal solution has a guard on a vertex, at the end of an
//! extension, or where an edge's extension meets another (Lemma 6). That guard's chain begins at a
//! corner of its view, so the best tour from all such corners is optimal.
//!
//! An extension runs as far as sight does, also past vertices that it grazes.

use std::collections::BTreeSet;

use super::tour::{self, Tours};
use super::{Answer, SolverFault};
use crate::deadline::{OutOfTime, Until};
use crate::geometry::{Line, Number, Pieces, Point, SimplePolygon, Site, Turn, Walls};

/// The fewest guards, from O(n⁴) tours. At the deadline it returns the best so far, with a lower bound.
///
/// # Errors
/// Only through a defect: see [`SolverFault`].
pub fn by_candidates(polygon: &SimplePolygon, deadline: Until) -> Result<Answer, SolverFault> {
    tour::improved(polygon, deadline, |tours: &mut Tours, first| {
        let walls = Walls::new(polygon.polygon());
        let mut tried = BTreeSet::new();
        for guard in guard_places(polygon, deadline)? {
            deadline.check()?;
            for start in starts(polygon, &walls, &guard).filter(|start| tried.insert(start.clone()))
            {
                let stops = tours.stops(&start, first.len() - 2)?;
                if tours.overlap(&stops) >= Number::ZERO {
                    return Ok(Some(stops));
                }
            }
        }
        Ok(None)
    })
}

/// A line, and the ends of the part of it that one of its vertices sees.
struct Extension {
    line: Line,
    ends: [Point; 2],
    is_of_edge: bool,
}

impl Extension {
    fn new(view: &Pieces, line: Line, is_of_edge: bool) -> Option<Self> {
        let points: BTreeSet<Point> =
            view.on(&line).corners().map(|(_, site)| site.to_point()).collect();
        Some(Self { line, ends: [points.first()?.clone(), points.last()?.clone()], is_of_edge })
    }

    fn spans(&self, point: &Point) -> bool {
        (&self.ends[0]..=&self.ends[1]).contains(&point)
    }

    fn crossing(&self, other: &Self) -> Option<Point> {
        let is_parallel = (&self.ends[1] - &self.ends[0]).cross(&(&other.ends[1] - &other.ends[0]))
            == Number::ZERO;
        (!is_parallel)
            .then(|| self.line.meet(&other.line).to_point())
            .filter(|point| self.spans(point) && other.spans(point))
    }
}

/// The paper's set Q.
fn guard_places(polygon: &SimplePolygon, deadline: Until) -> Result<BTreeSet<Point>, OutOfTime> {
    let ring = polygon.polygon().outer();
    let n = polygon.len();
    let reflex: Vec<usize> = (0..n)
        .filter(|&at| {
            Turn::of(&ring[(at + n - 1) % n], &ring[at], &ring[(at + 1) % n]) == Turn::Right
        })
        .collect();
    let mut extensions = Vec::new();
    for &vertex in &reflex {
        deadline.check()?;
        let view = polygon.view_from_boundary(&Number::of_count(vertex));
        let towards = |other: usize, is_of_edge| {
            Extension::new(
                &view,
                Line::through(polygon.site(vertex), polygon.site(other)),
                is_of_edge,
            )
        };
        extensions.extend(
            [vertex + n - 1, vertex + 1].into_iter().filter_map(|other| towards(other, true)),
        );
        let later = reflex.iter().filter(|&&other| other > vertex);
        extensions.extend(later.filter_map(|&other| {
            towards(other, false).filter(|extension| extension.spans(&ring[other]))
        }));
    }
    let mut places: BTreeSet<Point> = ring
        .iter()
        .chain(extensions.iter().flat_map(|extension| &extension.ends))
        .cloned()
        .collect();
    for extension in extensions.iter().filter(|extension| extension.is_of_edge) {
        deadline.check()?;
        places.extend(extensions.iter().filter_map(|other| extension.crossing(other)));
    }
    Ok(places)
}

/// The corners of a guard's view that lie on the boundary.
fn starts(polygon: &SimplePolygon, walls: &Walls, guard: &Point) -> impl Iterator<Item = Number> {
    let corners: BTreeSet<Point> =
        polygon.view(&Site::from(guard), None).corners().map(|(_, site)| site.to_point()).collect();
    corners.into_iter().filter_map(|corner| walls.position_of(&corner))
}
