//! How a figure is drawn and written: its style, size, layers and format.

use std::num::NonZeroUsize;
use std::path::Path;
use std::str::FromStr;

use clap::ValueEnum;

use super::output::{self, Format};
use super::panels::{self, Subject};
use super::{Figure, Style};
use crate::format::{FileError, FormatError, file};
use crate::formula::{Origin, Variable};
use crate::geometry::{Number, Point, Rect};

/// Something that a figure can show.
#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum)]
#[non_exhaustive]
pub enum Layer {
    /// The unit cells
    Grid,
    /// An office's rooms and corridors
    #[value(alias = "corridors")]
    Rooms,
    /// A reduction's gadgets, coloured by their roles
    #[value(alias = "roles")]
    Gadgets,
    /// The names of variables and clauses
    Labels,
    /// A gadget's ports
    Ports,
    /// The guards
    Guards,
    /// What the guards see
    Regions,
    /// The witnesses of k-hop guards, or else the shadow witnesses
    Witnesses,
    /// The closest pair of guards, with its geodesic
    #[value(alias = "geodesic")]
    ClosestPair,
    /// The chains and wedges of contiguous guards
    Chains,
    /// A key to the colours and marks
    Legend,
    /// The signs of a reduction's wires, and with guards its truth values
    Logic,
    /// A reduction's clauses, below it
    Formula,
    /// A reduction as nodes and lines in place of its polygon, with an inset for each role
    Schematic,
}

/// The part of a polygon that is drawn.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Crop {
    /// This rectangle. Written `X0,Y0,X1,Y1`.
    Region(Rect),
    /// The gadgets of a variable or a clause. Written `x3` or `C2`.
    Gadget(Origin),
}

/// A width on paper. Written `8.5cm`, `85mm`, `3.3in` or `240pt`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Width(pub(super) f64);

/// The options of a figure.
///
/// ```
/// use guardlab::figure::{Figure, Layer, Look, Style};
/// use guardlab::format::grid;
///
/// let mut look = Look::default();
/// (look.style, look.width) = (Style::greyscale(), Some("6cm".parse()?));
/// look.shown.push(Layer::Grid);
/// let cup = grid::parse("#.#\n###")?.to_polygon();
/// assert!(look.render(&[Figure::new(&cup)], "pdf")?.starts_with(b"%PDF"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Look {
    /// The colours and sizes.
    pub style: Style,
    /// By default a figure is at most 16 cm wide and 20 cm high, and a small polygon stays small.
    pub width: Option<Width>,
    /// Layers to show beyond the usual ones.
    pub shown: Vec<Layer>,
    /// Layers to leave out.
    pub hidden: Vec<Layer>,
    /// The guards whose regions are shown, by their indices. If there are none, it is all.
    pub chosen: Vec<usize>,
    /// The part to draw.
    pub crop: Option<Crop>,
    /// The panels in a row.
    pub columns: Option<NonZeroUsize>,
    /// The resolution of a PNG; by default 300.
    pub dpi: Option<u16>,
    /// A minijinja template for TikZ or Ipe, in place of the bundled one.
    pub template: Option<String>,
    /// Whether TikZ comes as a whole document.
    pub is_standalone: bool,
    /// Parts that are shown enlarged below the figure.
    pub insets: Vec<Crop>,
    /// Whether all panels have one scale. By default, those of gadgets have.
    pub same_scale: Option<bool>,
    /// Whether TikZ and Ipe get the instance's coordinates, with a whole number of points for a unit.
    pub has_own_coordinates: bool,
}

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

    pub(super) fn shows(&self, layer: Layer, is_usual: bool) -> bool {
        let is_asked =
            self.shown.contains(&layer) || (layer == Layer::Regions && !self.chosen.is_empty());
        (is_usual || is_asked) && !self.hidden.contains(&layer)
    }
}

fn format_for(extension: Option<&str>) -> Result<Format, FormatError> {
    Format::named(extension.unwrap_or("svg")).ok_or_else(|| {
        FormatError::new("a figure is written as .svg, .pdf, .png, .ipe, or TikZ in .tex")
    })
}

impl FromStr for Width {
    type Err = FormatError;

    fn from_str(text: &str) -> Result<Self, FormatError> {
        let units =
            [("cm", 72.0 / 2.54), ("mm", 7.2 / 2.54), ("in", 72.0), ("pt", 1.0), ("bp", 1.0)];
        let points = units.iter().find_map(|(unit, points)| {
            Some(points * text.trim().strip_suffix(unit)?.trim().parse::<f64>().ok()?)
        });
        let points = points.filter(|points| (56.0..=5670.0).contains(points));
        points.map(Self).ok_or_else(|| {
            FormatError::new("expected a width from 2cm to 200cm, such as 8.5cm or 240pt")
        })
    }
}

impl FromStr for Crop {
    type Err = FormatError;

    fn from_str(text: &str) -> Result<Self, FormatError> {
        let index =
            |letters: [char; 2]| text.strip_prefix(letters)?.parse::<usize>().ok()?.checked_sub(1);
        let variable = index(['x', 'X']).map(|index| Origin::Variable(Variable::from_index(index)));
        let region = || {
            let numbers: Vec<Number> =
                text.split(',').map(str::parse).collect::<Result<_, _>>().ok()?;
            let [a, b, c, d] = numbers.try_into().ok()?;
            Some(Rect::spanning(&Point::new(a, b), &Point::new(c, d)))
                .filter(|rect| rect.area() > Number::ZERO)
        };
        let crop = variable
            .or(index(['c', 'C']).map(Origin::Clause))
            .map(Self::Gadget)
            .or_else(|| region().map(Self::Region));
        crop.ok_or_else(|| FormatError::new("expected a rectangle X0,Y0,X1,Y1 with an area, a variable such as x3, or a clause such as C2"))
    }
}
