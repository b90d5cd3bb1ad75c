//! A guard of any problem, by its coordinates.

use super::contiguous;
use crate::geometry::{Cell, OrthogonalPolygon, Point, Quadrant, Vertex};

/// A guard of any problem.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Guard {
    /// Where it stands. For a guard on a cell, this is the cell's lower-left corner.
    pub at: Point,
    /// Under r-visibility, which of the two vertices at a corner contact is meant.
    pub facing: Option<Quadrant>,
    /// The ends of a contiguous guard's chain, counter-clockwise.
    pub chain: Option<[Point; 2]>,
}

/// Why a guard is not on a site.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Misplaced {
    /// The point is no vertex.
    #[error("the guard at {0} is not on a vertex")]
    OffVertex(Point),
    /// The point is not on the grid.
    #[error("{0} is not the corner of a cell")]
    OffGrid(Point),
    /// A contiguous guard has no chain.
    #[error("the guard at {0} lacks `from` or `to`")]
    Chainless(Point),
    /// The point is two vertices, which face these ways.
    #[error(
        "{0} is two vertices, where cells touch at a corner; give its guard \"facing\": \"{1}\" or \"{2}\""
    )]
    Ambiguous(Point, Quadrant, Quadrant),
}

impl From<Point> for Guard {
    fn from(at: Point) -> Self {
        Self { at, facing: None, chain: None }
    }
}

impl From<Cell> for Guard {
    fn from(cell: Cell) -> Self {
        Point::new(cell.x, cell.y).into()
    }
}

impl From<contiguous::Guard> for Guard {
    fn from(contiguous::Guard { at, from, to }: contiguous::Guard) -> Self {
        Self { chain: Some([from, to]), ..at.into() }
    }
}

impl Guard {
    /// A guard on a vertex. It has a `facing` only at a corner contact.
    pub fn on_vertex(polygon: &OrthogonalPolygon, vertex: Vertex) -> Self {
        let facing = polygon.is_contact(vertex).then(|| polygon.facing(vertex));
        Self { facing, ..polygon.point(vertex).into() }
    }

    /// The cell on which it stands.
    ///
    /// # Errors
    /// If it is off the grid.
    pub fn cell(&self) -> Result<Cell, Misplaced> {
        Cell::at(&self.at).ok_or_else(|| Misplaced::OffGrid(self.at.clone()))
    }

    /// The vertex on which it stands.
    ///
    /// # Errors
    /// If there is none, or there are two and it does not face as one of them.
    pub fn vertex(&self, polygon: &OrthogonalPolygon) -> Result<Vertex, Misplaced> {
        match polygon.vertices_at(&self.at)[..] {
            [vertex] => Ok(vertex),
            [a, b] => match [a, b].map(|vertex| polygon.facing(vertex)) {
                [first, _] if self.facing == Some(first) => Ok(a),
                [_, second] if self.facing == Some(second) => Ok(b),
                [first, second] => Err(Misplaced::Ambiguous(self.at.clone(), first, second)),
            },
            _ => Err(Misplaced::OffVertex(self.at.clone())),
        }
    }

    /// As a contiguous guard.
    ///
    /// # Errors
    /// If it has no chain.
    pub fn with_its_chain(&self) -> Result<contiguous::Guard, Misplaced> {
        let [from, to] = self.chain.clone().ok_or_else(|| Misplaced::Chainless(self.at.clone()))?;
        Ok(contiguous::Guard { at: self.at.clone(), from, to })
    }
}

/// Each guard in another form.
pub(super) fn each<T>(
    guards: &[Guard],
    convert: impl Fn(&Guard) -> Result<T, Misplaced>,
) -> Result<Vec<T>, Misplaced> {
    guards.iter().map(convert).collect()
}
