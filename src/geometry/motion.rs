//! A symmetry of the grid, and then a shift.

use super::{Cell, OrthogonalPolygon, Point, Symmetry, Vertex};

#[derive(Debug, Clone)]
pub(crate) struct Motion {
    pub symmetry: Symmetry,
    pub offset: Point,
}

impl Default for Motion {
    fn default() -> Self {
        Self { symmetry: Symmetry::IDENTITY, offset: Point::default() }
    }
}

impl Motion {
    pub fn point(&self, point: &Point) -> Point {
        &self.symmetry.point(point) + &self.offset
    }

    /// The shift must keep the cell on the grid.
    pub fn cell(&self, cell: Cell) -> Cell {
        Cell::at(cell.square().map(|corner| self.point(corner)).low()).unwrap_or_default()
    }

    /// What a vertex of one polygon has become in another; or else the point at which there is none.
    pub fn vertex(
        &self,
        from: &OrthogonalPolygon,
        vertex: Vertex,
        to: &OrthogonalPolygon,
    ) -> Result<Vertex, Point> {
        let point = self.point(&from.point(vertex));
        let bisector = self.symmetry.point(&from.facing(vertex).diagonal());
        to.vertex_facing(&point, &bisector).ok_or(point)
    }
}
