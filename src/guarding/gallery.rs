//! The shape that is guarded, in whichever form a problem needs.

use std::sync::{Arc, OnceLock};

use crate::geometry::{
    HasHole, NotOrthogonal, OrthogonalPolygon, Polygon, Polyomino, PolyominoError,
};

/// A polygon or a polyomino. Its other forms are computed once, when a problem first needs them, and
/// clones share them.
#[derive(Debug, Clone)]
pub struct Gallery(Arc<Forms>);

#[derive(Debug)]
struct Forms {
    given: Given,
    outline: OnceLock<Polygon>,
    orthogonal: OnceLock<Result<OrthogonalPolygon, GalleryError>>,
    cells: OnceLock<Result<Polyomino, GalleryError>>,
}

#[derive(Debug)]
enum Given {
    Polygon(Polygon),
    Polyomino(Polyomino),
}

/// A gallery is not of the class that a problem needs.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GalleryError {
    /// It has a slanted edge.
    #[error(transparent)]
    NotOrthogonal(#[from] NotOrthogonal),
    /// It is not made of cells.
    #[error(transparent)]
    NotPolyomino(#[from] PolyominoError),
    /// It is not simple.
    #[error(transparent)]
    HasHole(#[from] HasHole),
}

impl Gallery {
    fn new(given: Given) -> Self {
        Self(Arc::new(Forms {
            given,
            outline: OnceLock::new(),
            orthogonal: OnceLock::new(),
            cells: OnceLock::new(),
        }))
    }

    /// As a polygon.
    pub fn polygon(&self) -> &Polygon {
        match &self.0.given {
            Given::Polygon(polygon) => polygon,
            Given::Polyomino(cells) => self.0.outline.get_or_init(|| cells.to_polygon()),
        }
    }

    /// As an orthogonal polygon.
    ///
    /// # Errors
    /// If an edge is slanted.
    pub fn orthogonal(&self) -> Result<&OrthogonalPolygon, GalleryError> {
        let convert = || Ok(OrthogonalPolygon::new(self.polygon().clone())?);
        self.0.orthogonal.get_or_init(convert).as_ref().map_err(Clone::clone)
    }

    /// As a polyomino.
    ///
    /// # Errors
    /// If it is not made of unit cells, or of too many.
    pub fn polyomino(&self) -> Result<&Polyomino, GalleryError> {
        if let Given::Polyomino(cells) = &self.0.given {
            return Ok(cells);
        }
        let convert = || Ok(Polyomino::filling(self.orthogonal()?)?);
        self.0.cells.get_or_init(convert).as_ref().map_err(Clone::clone)
    }
}

impl From<Polygon> for Gallery {
    fn from(polygon: Polygon) -> Self {
        Self::new(Given::Polygon(polygon))
    }
}

impl From<Polyomino> for Gallery {
    fn from(cells: Polyomino) -> Self {
        Self::new(Given::Polyomino(cells))
    }
}

impl From<OrthogonalPolygon> for Gallery {
    fn from(polygon: OrthogonalPolygon) -> Self {
        let gallery = Self::from(polygon.polygon().clone());
        gallery.0.orthogonal.get_or_init(|| Ok(polygon));
        gallery
    }
}
