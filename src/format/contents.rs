//! All that a file holds: its instances, and warnings about what was left out.

use std::path::{Path, PathBuf};

use super::file::{self, Data};
use super::reader::Input;
use super::shape::Shape;
use super::{FileError, FormatError, Instance, ReadOptions, table};
use crate::geometry::Polyomino;
use crate::guarding::{Gallery, Problem};
use crate::reduction::{Logic, Part};

/// The instances of a file.
///
/// ```
/// use guardlab::format::{Contents, ReadOptions};
///
/// let text = "POLYGON Z ((0 0 7, 4 0 7, 0 3 7))\nPOLYGON ((0 0, 1 0, 0 1))";
/// let contents = Contents::parse(text, &ReadOptions::default())?;
/// assert_eq!(contents.entries.len(), 2);
/// assert!(contents.warnings[0].starts_with("line 1: left out the Z or M coordinates"));
/// # Ok::<(), guardlab::format::FormatError>(())
/// ```
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Contents {
    /// At least one, in the order of the file.
    pub entries: Vec<Entry>,
    /// What was left out or had to be assumed, and where.
    pub warnings: Vec<String>,
}

/// One instance of a file, which may be invalid while the others are not.
#[derive(Debug, Clone)]
pub struct Entry {
    path: PathBuf,
    number: Option<usize>,
    shape: Result<Shape, FormatError>,
}

impl Contents {
    /// Reads a file in any format; `-` is standard input.
    ///
    /// # Errors
    /// Names the file, the place and the cause.
    pub fn read(path: &Path, options: &ReadOptions) -> Result<Self, FileError> {
        Self::of_data(&file::read_data(path)?, path, options)
    }

    pub(crate) fn of_data(
        data: &Data,
        path: &Path,
        options: &ReadOptions,
    ) -> Result<Self, FileError> {
        let input = match data {
            Data::Text(text) => Input { text, binary: &[] },
            Data::Binary(binary) => Input { text: "", binary },
        };
        Self::of_input(&input, path, options).map_err(|fault| fault.in_file(path))
    }

    /// Reads a text in any format.
    ///
    /// # Errors
    /// Names the place and the cause.
    pub fn parse(text: &str, options: &ReadOptions) -> Result<Self, FormatError> {
        Self::of_input(&Input { text, binary: &[] }, Path::new("-"), options)
    }

    fn of_input(input: &Input, path: &Path, options: &ReadOptions) -> Result<Self, FormatError> {
        let (mut shapes, mut warnings) = table::read(input, path, options)?.into_parts();
        if let Some(scale) = &options.scale {
            shapes = scale.apply(shapes, &mut warnings)?;
        }
        let count = shapes.len();
        let entry = |(number, shape)| Entry {
            path: path.to_owned(),
            number: (count > 1).then_some(number),
            shape,
        };
        let mut entries: Vec<Entry> = (1..).zip(shapes).map(entry).collect();
        if let Some(wanted) = options.instance {
            if wanted.get() > count {
                return Err(FormatError::new(format!(
                    "there is no instance {wanted}, only {count}"
                )));
            }
            entries = vec![entries.swap_remove(wanted.get() - 1)];
        }
        Ok(Self { entries, warnings })
    }

    /// The one instance of the file.
    ///
    /// # Errors
    /// Says how many there are, if not one.
    pub fn into_only(self) -> Result<Entry, FormatError> {
        only(self.entries)
    }
}

/// The one instance among those of a file.
pub(crate) fn only<T>(mut all: Vec<T>) -> Result<T, FormatError> {
    match (all.len(), all.pop()) {
        (1, Some(only)) => Ok(only),
        (count, _) => Err(FormatError::new(format!(
            "there are {count} instances, and one is needed; --instance N picks it"
        ))),
    }
}

impl Entry {
    /// Its place in the file, counted from 1, if the file holds several.
    pub fn number(&self) -> Option<usize> {
        self.number
    }

    /// The file's path, with `#` and the number if the file holds several.
    pub fn label(&self) -> PathBuf {
        let mut label = self.path.clone().into_os_string();
        label.push(self.number.map_or(String::new(), |number| format!("#{number}")));
        label.into()
    }

    /// The instance.
    ///
    /// # Errors
    /// If it is no valid polygon.
    pub fn into_instance(self) -> Result<Instance, FileError> {
        let label = self.label();
        self.into_shape().map(Shape::into_instance).map_err(|fault| fault.in_file(&label))
    }

    /// Its cells, and its gadgets.
    ///
    /// # Errors
    /// If it is no valid polyomino.
    pub fn into_polyomino(self) -> Result<(Polyomino, Vec<Part>), FileError> {
        let label = self.label();
        self.into_shape().and_then(Shape::into_polyomino).map_err(|fault| fault.in_file(&label))
    }

    /// The logic of a reduction, if it has any.
    pub(crate) fn logic(&self) -> Option<&Logic> {
        if let Ok(Shape::Outline(instance)) = &self.shape { instance.logic.as_ref() } else { None }
    }

    /// It as a gallery for a problem, and its gadgets.
    ///
    /// # Errors
    /// If it is no valid polygon, or no polyomino for a problem on cells.
    pub fn into_gallery(self, problem: &Problem) -> Result<(Gallery, Vec<Part>), FileError> {
        if problem.is_on_cells() {
            self.into_polyomino().map(|(cells, parts)| (cells.into(), parts))
        } else {
            self.into_instance().map(|instance| (instance.polygon.into(), instance.parts))
        }
    }

    pub(super) fn into_shape(self) -> Result<Shape, FormatError> {
        self.shape
    }
}

impl Instance {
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
}
