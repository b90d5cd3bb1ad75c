//! Exact numbers, polygons with holes, polyominoes, offices, visibility and L1 geodesics.
//!
//! A class is a type: a [`Polygon`], an [`OrthogonalPolygon`] or a [`Polyomino`] exists only once
//! it has been checked.

mod class;
mod direction;
mod number;
mod office;
mod orthogonal;
mod point;
mod polygon;
mod polyomino;
mod rect;
mod simple;

pub use class::Class;
pub(crate) use class::Classifier;
pub(crate) use direction::{Direction, Symmetry};
pub use number::{Number, ParseNumberError};
pub use office::{Corridor, NotOffice, Office};
pub(crate) use orthogonal::{ClosePairs, Effort};
pub use orthogonal::{Geodesic, NotOrthogonal, OrthogonalPolygon, Quadrant, Vertex};
pub use point::Point;
pub(crate) use point::{Axis, Turn};
pub(crate) use polygon::Trapezoid;
pub use polygon::{Polygon, PolygonError, Ring};
pub use polyomino::{Cell, Polyomino, PolyominoError};
pub use rect::Rect;
pub use simple::{HasHole, Region, SimplePolygon};
pub(crate) use simple::{Line, Pieces, Site, Step, Walls};
