//! Instances, and the choice of their format.

use std::path::Path;

use super::{FileError, FormatError, cgshop, file, graphml, grid, movingai, pol};
use crate::geometry::{OrthogonalPolygon, Polygon, Polyomino, PolyominoError};
use crate::guarding::Question;
use crate::reduction::{Construction, Part};

/// A polygon with what is known about it. Only JSON stores more than the polygon.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Instance {
    /// The polygon.
    pub polygon: Polygon,
    /// A short name, which may be empty.
    pub name: String,
    /// The command that makes it again.
    pub source: Option<String>,
    /// What a reduction asks of it.
    pub question: Option<Question>,
    /// The gadgets of a reduction.
    pub parts: Vec<Part>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Format {
    Json,
    GraphMl,
    Grid,
    Map,
    Pol,
}

/// What to make of a grid or a map whose cells are not connected.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Components {
    Refuse,
    Largest,
}

/// What a file holds. Cells are kept as they are, since their outline may not be needed.
enum Content {
    Cells(Polyomino),
    Instance(Instance),
}

impl Format {
    fn named_by(path: &Path) -> Option<Self> {
        match file::extension(path)?.as_str() {
            "json" => Some(Self::Json),
            "graphml" => Some(Self::GraphMl),
            "txt" | "grid" => Some(Self::Grid),
            "map" => Some(Self::Map),
            "pol" => Some(Self::Pol),
            _ => None,
        }
    }

    fn shown_by(text: &str) -> Result<Self, FormatError> {
        match text.trim_start().chars().next() {
            Some('{') => Ok(Self::Json),
            Some('<') => Ok(Self::GraphMl),
            Some('#' | '.') => Ok(Self::Grid),
            Some('0'..='9') => Ok(Self::Pol),
            Some(_) if text.trim_start().starts_with("type") => Ok(Self::Map),
            Some(_) => Err(FormatError::new(
                "this is not an instance in JSON, GraphML or .pol, a MovingAI map, or a grid of `#` and `.`",
            )),
            None => Err(FormatError::new("the file is empty")),
        }
    }

    fn parse(self, text: &str, components: Components) -> Result<Content, FormatError> {
        let cells = match self {
            Self::Json => return cgshop::parse(text).map(Content::Instance),
            Self::GraphMl => {
                return graphml::parse(text).map(|polygon| Content::Instance(polygon.into()));
            }
            Self::Pol => return pol::parse(text).map(|polygon| Content::Instance(polygon.into())),
            Self::Grid => grid::cells(text)?,
            Self::Map => movingai::cells(text)?,
        };
        let polyomino = if components == Components::Largest {
            Polyomino::largest_part(cells)
        } else {
            Polyomino::new(cells)
        };
        polyomino.map(Content::Cells).map_err(|error| match error {
            PolyominoError::Disconnected(..) => {
                FormatError::new(format!("{error}; --largest-component takes the largest"))
            }
            _ => FormatError::new(error),
        })
    }
}

impl Content {
    fn of_file(path: &Path, text: &str, components: Components) -> Result<Self, FileError> {
        // The formats cannot be taken for one another, so a wrong extension does no harm.
        let format = Format::shown_by(text).or_else(|fault| {
            Format::named_by(path).filter(|_| !text.trim().is_empty()).ok_or(fault)
        });
        format
            .and_then(|format| format.parse(text, components))
            .map_err(|fault| fault.in_file(path))
    }

    fn into_instance(self) -> Instance {
        match self {
            Self::Cells(polyomino) => polyomino.to_polygon().into(),
            Self::Instance(instance) => instance,
        }
    }
}

/// Reads the cells of a file in any format, and its gadgets.
pub(crate) fn read_polyomino(
    path: &Path,
    components: Components,
) -> Result<(Polyomino, Vec<Part>), FileError> {
    match Content::of_file(path, &file::read(path)?, components)? {
        Content::Cells(polyomino) => Ok((polyomino, Vec::new())),
        Content::Instance(Instance { polygon, parts, .. }) => {
            Ok((cells_of(polygon).map_err(|fault| fault.in_file(path))?, parts))
        }
    }
}

fn cells_of(polygon: Polygon) -> Result<Polyomino, FormatError> {
    Polyomino::filling(&OrthogonalPolygon::new(polygon).map_err(FormatError::new)?)
        .map_err(FormatError::new)
}

impl Instance {
    /// Reads a file in any format; `-` is standard input.
    ///
    /// # Errors
    /// Names the file, the place and the cause.
    pub fn read(path: &Path) -> Result<Self, FileError> {
        Self::from_file(path, &file::read(path)?, Components::Refuse)
    }

    pub(crate) fn from_file(
        path: &Path,
        text: &str,
        components: Components,
    ) -> Result<Self, FileError> {
        Content::of_file(path, text, components).map(Content::into_instance)
    }

    /// Reads a text in any format.
    ///
    /// # Errors
    /// Names the place and the cause.
    pub fn parse(text: &str) -> Result<Self, FormatError> {
        Format::shown_by(text)?.parse(text, Components::Refuse).map(Content::into_instance)
    }

    /// Writes a file, complete or not at all, in the format that its extension names. `-` is
    /// standard output, in JSON.
    ///
    /// # Errors
    /// If the format cannot hold the polygon, or the file cannot be written.
    pub fn write(&self, path: &Path) -> Result<(), FileError> {
        file::write(path, self.text_for(path).map_err(|fault| fault.in_file(path))?.as_bytes())
    }

    pub(crate) fn text_for(&self, path: &Path) -> Result<String, FormatError> {
        match Format::named_by(path).or(file::extension(path).is_none().then_some(Format::Json)) {
            Some(Format::Json) => cgshop::write(self),
            Some(Format::Pol) => Ok(pol::write(&self.polygon)),
            Some(Format::Grid) => grid::write(&cells_of(self.polygon.clone())?),
            _ => Err(FormatError::new(
                "an instance is written as .json or .pol, or as a grid in .txt",
            )),
        }
    }
}

impl From<Polygon> for Instance {
    fn from(polygon: Polygon) -> Self {
        Self { polygon, name: String::new(), source: None, question: None, parts: Vec::new() }
    }
}

impl From<&Construction<'_>> for Instance {
    fn from(construction: &Construction) -> Self {
        let bare = Self::from(construction.polygon().polygon().clone());
        Self { question: Some(construction.question()), parts: construction.parts(), ..bare }
    }
}
