//! From figures and a [`Look`] to the bytes of a file.

use std::path::Path;

use clap::ValueEnum;

use super::output::{self, Format};
use super::panels::{self, Subject};
use super::{Figure, Layer, Look};
use crate::format::{FileError, FormatError, file};

impl Look {
    /// The bytes of a file with this extension: `svg`, `pdf`, `png`, `tex` or `ipe`. Several figures become
    /// panels (a), (b), and so on.
    ///
    /// # Errors
    /// If the extension is another, a template is faulty, or something is asked for that is not there.
    pub fn render(&self, panels: &[Figure], extension: &str) -> Result<Vec<u8>, FormatError> {
        self.draw(
            &panels.iter().map(|panel| panel as &dyn Subject).collect::<Vec<_>>(),
            Some(extension),
        )
    }

    /// Writes a file, complete or not at all, in the format that its extension names.
    ///
    /// # Errors
    /// As for [`Self::render`], or if the file cannot be written.
    pub fn write(&self, panels: &[Figure], path: &Path) -> Result<(), FileError> {
        self.write_any(&panels.iter().map(|panel| panel as &dyn Subject).collect::<Vec<_>>(), path)
    }

    pub(crate) fn write_any(&self, panels: &[&dyn Subject], path: &Path) -> Result<(), FileError> {
        file::write(
            path,
            &self
                .draw(panels, file::extension(path).as_deref())
                .map_err(|fault| fault.in_file(path))?,
        )
    }

    pub(crate) fn draw(
        &self,
        panels: &[&dyn Subject],
        extension: Option<&str>,
    ) -> Result<Vec<u8>, FormatError> {
        let format = format_for(extension)?;
        output::render(&panels::compose(panels, self)?, format, self)
    }

    /// Confirms that the extension names a figure format, or is absent.
    pub(crate) fn check_name(path: &Path) -> Result<(), FileError> {
        format_for(file::extension(path).as_deref()).map(drop).map_err(|fault| fault.in_file(path))
    }

    /// The layers that are named in vain: a shown one that draws nothing, and a hidden one that
    /// would not have been drawn. Each costs one more layout of the figure.
    pub(crate) fn idle_layers(
        &self,
        panels: &[&dyn Subject],
        matters: impl Fn(&Layer) -> bool,
    ) -> Result<Vec<Layer>, FormatError> {
        let is_named = |layer: &Layer| {
            matters(layer) && (self.shows(*layer, false) || self.hidden.contains(layer))
        };
        let named: Vec<Layer> = Layer::value_variants().iter().copied().filter(is_named).collect();
        if named.is_empty() {
            return Ok(named);
        }
        let drawn = |look: &Self| panels::compose(panels, look).map(|scene| output::svg(&scene));
        let actual = drawn(self)?;
        let is_idle = |layer: &Layer| {
            let mut toggled = self.clone();
            if self.hidden.contains(layer) {
                toggled.hidden.retain(|hidden| hidden != layer);
            } else {
                toggled.hidden.push(*layer);
            }
            drawn(&toggled).is_ok_and(|other| other == actual)
        };
        Ok(named.into_iter().filter(is_idle).collect())
    }
}

fn format_for(extension: Option<&str>) -> Result<Format, FormatError> {
    Format::named(extension.unwrap_or("svg")).ok_or_else(|| {
        FormatError::new("a figure is written as .svg, .pdf, .png, .ipe, or TikZ in .tex")
    })
}
