//! One instance of a file, as cells or as an outline.

use super::{FormatError, Instance};
use crate::geometry::{OrthogonalPolygon, Polygon, Polyomino};
use crate::reduction::Part;

/// One instance of a file. Cells are kept as they are, since their outline may not be needed.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Shape {
    Cells(Polyomino),
    Outline(Box<Instance>),
}

impl Shape {
    pub fn into_instance(self) -> Instance {
        match self {
            Self::Cells(cells) => cells.to_polygon().into(),
            Self::Outline(instance) => *instance,
        }
    }

    /// The cells, and the gadgets.
    pub fn into_polyomino(self) -> Result<(Polyomino, Vec<Part>), FormatError> {
        match self {
            Self::Cells(cells) => Ok((cells, Vec::new())),
            Self::Outline(instance) => Ok((cells_of(instance.polygon)?, instance.parts)),
        }
    }
}

pub(super) fn cells_of(polygon: Polygon) -> Result<Polyomino, FormatError> {
    Polyomino::filling(&OrthogonalPolygon::new(polygon).map_err(FormatError::new)?)
        .map_err(FormatError::new)
}
