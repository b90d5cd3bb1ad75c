//! Instances, and the choice of their format.

use std::collections::BTreeSet;
use std::path::Path;

use super::kind::{Content, Format, cells_of};
use super::{FileError, FormatError, file, grid};
use crate::geometry::{Cell, Polygon, Polyomino, PolyominoError};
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

/// What to make of a grid or a map whose cells are not connected.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Components {
    Refuse,
    Largest,
}

impl Components {
    fn polyomino(self, cells: Vec<Cell>) -> Result<Polyomino, FormatError> {
        let polyomino = if self == Self::Largest {
            Polyomino::largest_part(cells)
        } else {
            Polyomino::new(cells)
        };
        polyomino.map_err(|error| match error {
            PolyominoError::Disconnected(..) => {
                FormatError::new(format!("{error}; --largest-component takes the largest"))
            }
            _ => FormatError::new(error),
        })
    }

    fn instance(self, text: &str, named: Option<Format>) -> Result<Instance, FormatError> {
        match Format::read(text, named)? {
            Content::Cells(cells) => Ok(self.polyomino(cells)?.to_polygon().into()),
            Content::Instance(instance) => Ok(instance),
        }
    }
}

/// Reads the cells of a file in any format, and its gadgets.
pub(crate) fn read_polyomino(
    path: &Path,
    components: Components,
) -> Result<(Polyomino, Vec<Part>), FileError> {
    let read =
        Format::read(&file::read(path)?, Format::named_by(path)).and_then(
            |content| match content {
                Content::Cells(cells) => Ok((components.polyomino(cells)?, Vec::new())),
                Content::Instance(Instance { polygon, parts, .. }) => {
                    Ok((cells_of(polygon)?, parts))
                }
            },
        );
    read.map_err(|fault| fault.in_file(path))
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
        components.instance(text, Format::named_by(path)).map_err(|fault| fault.in_file(path))
    }

    /// Reads a text in any format.
    ///
    /// # Errors
    /// Names the place and the cause.
    pub fn parse(text: &str) -> Result<Self, FormatError> {
        Components::Refuse.instance(text, None)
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
        Format::for_writing(path)?.write(self)
    }

    /// Confirms that the extension names a format, or is absent.
    pub(crate) fn check_name(path: &Path) -> Result<(), FileError> {
        Format::for_writing(path).map(drop).map_err(|fault| fault.in_file(path))
    }

    pub(crate) fn is_named_by(path: &Path) -> bool {
        Format::named_by(path).is_some()
    }

    /// What a file of this name does not keep.
    pub(crate) fn losses(&self, path: &Path) -> Vec<String> {
        let (format, mut losses) = (Format::named_by(path), Vec::new());
        if let Some(question) =
            self.question.as_ref().filter(|_| format.is_some_and(|format| format != Format::Json))
        {
            losses.push(format!("only JSON keeps the gadgets and the question: {question}"));
        }
        let origin = grid::origin(&self.polygon.bounds());
        if matches!(format, Some(Format::Grid | Format::Map)) && origin != Cell::default() {
            losses.push(format!("a grid starts at (0, 0), so {origin} was moved there"));
        }
        if format == Some(Format::GraphMl) {
            let mut seen = BTreeSet::new();
            if let Some(contact) =
                self.polygon.rings().iter().flatten().find(|&at| !seen.insert(at))
            {
                losses.push(format!(
                    "the corner contact at {contact} is two nodes at one place; a reader that identifies nodes by their coordinates will merge them"
                ));
            }
        }
        losses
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
