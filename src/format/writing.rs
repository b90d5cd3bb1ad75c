//! Writing an instance, and what each format does not keep of it.

use std::collections::BTreeSet;
use std::path::Path;

use super::{FileError, FormatError, Instance, file, grid, table};
use crate::geometry::Cell;

impl Instance {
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
