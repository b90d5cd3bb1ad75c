//! Exact numbers, polygons with holes, polyominoes, offices, visibility and L1 geodesics.
//!
//! A class is a type: a [`Polygon`], an [`OrthogonalPolygon`] or a [`Polyomino`] exists only once
//! it has been checked.

mod boxes;
mod class;
mod direction;
mod mesh;
mod motion;
mod number;
mod office;
mod order;
mod orthogonal;
mod outline;
mod place;
mod plane;
mod point;
mod polygon;
mod polyomino;
mod rect;
mod simple;
mod triangulation;

pub(crate) use boxes::{Bounds, BoxTree};
pub use class::Class;
pub(crate) use class::Classifier;
pub use direction::Direction;
pub(crate) use direction::Symmetry;
pub(crate) use mesh::Mesh;
pub(crate) use motion::Motion;
pub use number::{Number, ParseNumberError};
pub use office::{Corridor, NotOffice, Office};
pub(crate) use orthogonal::{ClosePairs, Effort, USUAL_BREADTH};
pub use orthogonal::{Geodesic, NotOrthogonal, OrthogonalPolygon, Quadrant, Vertex};
pub(crate) use outline::Outline;
pub(crate) use place::Place;
pub(crate) use plane::{Line, Site};
pub use point::Point;
pub(crate) use point::{Axis, Turn};
pub use polygon::{Polygon, PolygonError, Ring};
pub(crate) use polygon::{Trapezoid, trapezoids};
pub use polyomino::{Cell, Polyomino, PolyominoError};
pub use rect::Rect;
pub use simple::{HasHole, Region, SimplePolygon};
pub(crate) use simple::{Pieces, Step, Walls};

/// What a refusal calls a table of viewers that is too large.
pub(crate) const SIGHT_TABLE: &str = "the table of who sees what";
