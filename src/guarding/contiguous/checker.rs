//! The checker. It uses neither the triangulation nor any region.
//!
//! A guard sees its chain if it sees both ends, and lies behind none of the chain's edges. For then the
//! two sight lines and the chain are a closed curve in the polygon, which winds round every point of the
//! triangles between the guard and the edges; and a simple polygon holds all that such a curve winds round.

use super::Guard;
use crate::geometry::{Line, Number, Point, Polygon, Site, Walls};

/// Why some guards are not a solution.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Violation {
    /// The polygon has a hole here.
    #[error("the polygon has a hole at {0}")]
    Hole(Point),
    /// A chain ends at this point, which is not on the boundary.
    #[error("{0} is not on the boundary")]
    OffBoundary(Point),
    /// The guard at the first point does not see its chain at the second, or just before that.
    #[error("the guard at {0} does not see its chain at {1}")]
    Hidden(Point, Point),
    /// No chain covers the boundary just after this point.
    #[error("no chain covers the boundary after {0}")]
    Gap(Point),
}

/// Confirms that each guard sees its chain, and that the chains cover the boundary.
///
/// # Errors
/// Names a chain that is not seen, or else a gap.
pub fn check(polygon: &Polygon, guards: &[Guard]) -> Result<(), Box<Violation>> {
    if let Some(hole) = polygon.holes().first() {
        return Err(Violation::Hole(hole[0].clone()).into());
    }
    let walls = Walls::new(polygon);
    let period = Number::of_count(polygon.outer().len());
    let position = |point: &Point| {
        walls.position_of(point).ok_or_else(|| Box::new(Violation::OffBoundary(point.clone())))
    };
    let mut spans = Vec::new();
    for Guard { at, from, to } in guards {
        let start = position(from)?;
        let end = position(to)?;
        let eye = Site::from(at);
        let chain = polygon.chain(&start, &end);
        let faces = |edge: &&[Point]| {
            Line::through(&(&edge[0]).into(), &(&edge[1]).into()).side(&eye).is_ge()
        };
        let behind = chain.windows(2).find(|edge| !faces(edge)).map(|edge| &edge[1]);
        if let Some(hidden) =
            behind.or_else(|| [from, to].into_iter().find(|end| !walls.sees(at, end)))
        {
            return Err(Violation::Hidden(at.clone(), hidden.clone()).into());
        }
        if start < end {
            spans.push((start, end));
        } else {
            spans.extend([(start, period.clone()), (Number::ZERO, end)]);
        }
    }
    spans.sort_unstable();
    let covered = spans.into_iter().fold(Number::ZERO, |covered, (start, end)| {
        if start <= covered { covered.max(end) } else { covered }
    });
    if covered == period { Ok(()) } else { Err(Violation::Gap(polygon.point_at(&covered)).into()) }
}
