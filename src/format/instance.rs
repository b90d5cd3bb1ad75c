//! An instance: a polygon with what is known about it.

use std::collections::BTreeSet;
use std::path::Path;

use super::{Contents, FileError, FormatError, ReadOptions, file, grid, table};
use crate::geometry::{Cell, Polygon};
use crate::guarding::Question;
use crate::reduction::{Construction, Layout, Logic, Part};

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
    /// The formula and the wires of a reduction.
    pub logic: Option<Logic>,
}

impl Instance {
    /// A construction with its logic. `From` keeps that only for the compact layout, so that the files of
    /// the standard one stay as they are.
    pub fn with_logic(construction: &Construction) -> Self {
        let instance = Self::from(construction);
        Self { logic: instance.logic.or_else(|| Some(construction.logic())), ..instance }
    }

    /// Reads a file of one instance, in any format; `-` is standard input. [`Contents`] reads several,
    /// takes options, and tells what was left out.
    ///
    /// # Errors
    /// Names the file, the place and the cause.
    pub fn read(path: &Path) -> Result<Self, FileError> {
        let contents = Contents::read(path, &ReadOptions::default())?;
        contents.into_only().map_err(|fault| fault.in_file(path))?.into_instance()
    }

    /// As [`Self::read`], for a text.
    ///
    /// # Errors
    /// Names the place and the cause.
    pub fn parse(text: &str) -> Result<Self, FormatError> {
        let entry = Contents::parse(text, &ReadOptions::default())?.into_only()?;
        Ok(entry.into_shape()?.into_instance())
    }

    /// Writes a file, complete or not at all, in the format that its extension names. `-` is
    /// standard output, in JSON.
    ///
    /// # Errors
    /// If the format cannot hold the polygon, or the file cannot be written.
    pub fn write(&self, path: &Path) -> Result<(), FileError> {
        file::write(path, self.text_for(path).map_err(|fault| fault.in_file(path))?.as_bytes())
    }

    /// The text of its JSON file.
    ///
    /// # Errors
    /// Only through a defect.
    pub fn to_json(&self) -> Result<String, FormatError> {
        self.text_for(Path::new("-"))
    }

    pub(crate) fn text_for(&self, path: &Path) -> Result<String, FormatError> {
        table::writer(path)?(self)
    }

    /// Confirms that the extension names a format, or is absent.
    pub(crate) fn check_name(path: &Path) -> Result<(), FileError> {
        table::writer(path).map(drop).map_err(|fault| fault.in_file(path))
    }

    pub(crate) fn is_named_by(path: &Path) -> bool {
        table::written_as(path).is_some()
    }

    /// What a file of this name does not keep.
    pub(crate) fn losses(&self, path: &Path) -> Vec<String> {
        let format = table::written_as(path).map(|format| format.name);
        let mut losses = Vec::new();
        if let Some(question) =
            self.question.as_ref().filter(|_| format.is_some_and(|format| format != "json"))
        {
            losses.push(format!("only JSON keeps the gadgets and the question: {question}"));
        }
        if let [first, others @ ..] = self.polygon.flat_vertices() {
            losses.push(format!(
                "left out {first} and {} more vertices of 180°, where `vertex-guards` could have placed guards",
                others.len()
            ));
        }
        let origin = grid::origin(&self.polygon.bounds());
        if matches!(format, Some("grid" | "map")) && origin != Cell::default() {
            losses.push(format!("a grid starts at (0, 0), so {origin} was moved there"));
        }
        if format == Some("graphml") {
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
        Self {
            polygon,
            name: String::new(),
            source: None,
            question: None,
            parts: Vec::new(),
            logic: None,
        }
    }
}

impl From<&Construction<'_>> for Instance {
    fn from(construction: &Construction) -> Self {
        let bare = Self::from(construction.polygon().polygon().clone());
        let logic = (construction.layout == Layout::Compact).then(|| construction.logic());
        Self { question: Some(construction.question()), parts: construction.parts(), logic, ..bare }
    }
}
