//! The options for reading instances. Each way to read prints the file's warnings.

use std::num::NonZeroUsize;
use std::path::Path;

use clap::Args;

use super::options::warn;
use crate::format::{self, Contents, Entry, FileError, Instance, ReadOptions, Scale};
use crate::geometry::Polyomino;
use crate::lab::{Document, Documents};
use crate::reduction::Part;

#[derive(Args, Clone)]
pub(super) struct Reading {
    /// Of a grid, a map or an image whose cells are not connected, take the largest component
    #[arg(long, alias = "largest", help_heading = "Reading")]
    largest_component: bool,
    /// Multiply the coordinates, as by 1/16; `auto` finds the grid and makes it the unit
    #[arg(long, value_name = "FACTOR", help_heading = "Reading")]
    scale: Option<Scale>,
    /// Of a file with several instances, take only this one, counted from 1
    #[arg(long = "instance", value_name = "N", help_heading = "Reading")]
    instance_number: Option<NonZeroUsize>,
    /// Of an Ipe or SVG drawing, take only these layers
    #[arg(long, value_name = "NAMES", value_delimiter = ',', help_heading = "Reading")]
    layer: Vec<String>,
    /// Of an Ipe drawing, take only this page, counted from 1
    #[arg(long, value_name = "N", help_heading = "Reading")]
    page: Option<NonZeroUsize>,
    /// Of an image, take the light pixels as cells
    #[arg(long, help_heading = "Reading")]
    invert: bool,
    /// The format of a text that fits two, such as `points` or `grid`
    #[arg(long, value_name = "NAME", help_heading = "Reading")]
    input_format: Option<String>,
}

impl Reading {
    pub fn options(&self) -> ReadOptions {
        ReadOptions {
            format: self.input_format.clone(),
            largest_component: self.largest_component,
            scale: self.scale.clone(),
            layers: self.layer.clone(),
            page: self.page,
            invert: self.invert,
            instance: self.instance_number,
        }
    }

    pub fn entries(&self, path: &Path) -> Result<Vec<Entry>, FileError> {
        let contents = Contents::read(path, &self.options())?;
        warn(path, &contents.warnings);
        Ok(contents.entries)
    }

    pub fn only(&self, path: &Path) -> Result<Entry, FileError> {
        format::only(self.entries(path)?).map_err(|fault| fault.in_file(path))
    }

    pub fn instance(&self, path: &Path) -> Result<Instance, FileError> {
        self.only(path)?.into_instance()
    }

    pub fn polyomino(&self, path: &Path) -> Result<(Polyomino, Vec<Part>), FileError> {
        self.only(path)?.into_polyomino()
    }

    /// A file's instances, or its formula.
    pub fn documents(&self, path: &Path) -> Result<Documents, FileError> {
        let documents = Document::read_all(path, &self.options())?;
        warn(path, &documents.warnings);
        Ok(documents)
    }
}
