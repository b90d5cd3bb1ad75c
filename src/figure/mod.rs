//! Figures. A [`Figure`] says what to show, a scene holds the marks on the page, and each output
//! format is a plain translation of the scene.
//!
//! ```
//! use guardlab::figure::Figure;
//! use guardlab::format::grid;
//!
//! let cup = grid::parse("#.#\n###")?.to_polygon();
//! assert!(Figure::new(&cup).to_svg().starts_with("<svg"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod gadget;
mod hops;
mod page;
mod paint;
mod scene;
mod solution;
mod svg;
mod tikz;

use std::path::Path;

use crate::format::{FileError, FormatError, file};
use crate::geometry::{OrthogonalPolygon, Point, Polygon, Rect, Vertex, Walls};
use crate::guarding::contiguous;
use crate::reduction::Part;

/// The number of tints for regions.
const TINTS: usize = 6;

/// A polygon and what to show on it.
#[derive(Debug, Clone)]
pub struct Figure<'a> {
    polygon: &'a Polygon,
    parts: &'a [Part],
    /// Areas to tint, such as the strips of a gadget's supplied ports.
    highlights: Vec<Rect>,
    /// Texts, centred on points.
    notes: Vec<(Point, String)>,
    /// For each tint, the areas that guards see.
    regions: Vec<Vec<Rect>>,
    guards: Vec<Point>,
    witnesses: Vec<Point>,
    /// Contiguous guards, each with its chain.
    chains: Vec<(Point, Vec<Point>)>,
    /// Whether marks must fit into unit cells.
    is_cellular: bool,
    /// The geodesic between the closest pair of guards.
    closest: Vec<Point>,
    caption: Option<String>,
}

impl<'a> Figure<'a> {
    /// The bare polygon.
    pub fn new(polygon: &'a Polygon) -> Self {
        Self {
            polygon,
            parts: &[],
            highlights: Vec::new(),
            notes: Vec::new(),
            regions: Vec::new(),
            guards: Vec::new(),
            witnesses: Vec::new(),
            chains: Vec::new(),
            is_cellular: false,
            closest: Vec::new(),
            caption: None,
        }
    }

    /// Colours a reduction's gadgets by their roles, and labels its variables and clauses.
    pub fn with_parts(self, parts: &'a [Part]) -> Self {
        Self { parts, ..self }
    }

    /// Marks guards on the vertices of `polygon`, and the closest pair with its geodesic.
    pub fn with_guards(self, polygon: &OrthogonalPolygon, guards: &[Vertex]) -> Self {
        let closest =
            polygon.closest_pair(guards).map(|geodesic| geodesic.path).unwrap_or_default();
        Self { guards: guards.iter().map(|&guard| polygon.point(guard)).collect(), closest, ..self }
    }

    /// Shows each guard with its chain and its wedge in one colour. One whose chain does not end on the
    /// boundary is shown alone.
    pub fn with_chains(self, guards: &[contiguous::Guard]) -> Self {
        let walls = Walls::new(self.polygon);
        let chain = |guard: &contiguous::Guard| {
            Some(
                self.polygon
                    .chain(&walls.position_of(&guard.from)?, &walls.position_of(&guard.to)?),
            )
        };
        Self {
            chains: guards
                .iter()
                .map(|guard| (guard.at.clone(), chain(guard).unwrap_or_default()))
                .collect(),
            ..self
        }
    }

    /// Puts a line of text below the figure.
    pub fn with_caption(self, caption: impl Into<String>) -> Self {
        Self { caption: Some(caption.into()), ..self }
    }

    /// The figure as SVG, at most 16 cm wide and 20 cm high.
    pub fn to_svg(&self) -> String {
        svg::render(&paint::scene(self))
    }

    /// Writes a file, complete or not at all: SVG, or TikZ if the name ends in `.tex` or `.tikz`.
    ///
    /// # Errors
    /// If the extension names no figure format, or the file cannot be written.
    pub fn write(&self, path: &Path) -> Result<(), FileError> {
        file::write(path, self.text_for(path).map_err(|fault| fault.in_file(path))?.as_bytes())
    }

    pub(crate) fn text_for(&self, path: &Path) -> Result<String, FormatError> {
        match file::extension(path).as_deref() {
            None | Some("svg") => Ok(self.to_svg()),
            Some("tex" | "tikz") => tikz::render(&paint::scene(self)).map_err(FormatError::new),
            Some(_) => Err(FormatError::new("a figure is written as .svg, or as TikZ in .tex")),
        }
    }

    /// Whether the extension of `path` names a figure format.
    pub(crate) fn is_named_by(path: &Path) -> bool {
        matches!(file::extension(path).as_deref(), Some("svg" | "tex" | "tikz"))
    }
}
