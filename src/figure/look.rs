//! How a figure is drawn and written: its style, size, layers and format.

use std::num::NonZeroUsize;
use std::str::FromStr;

use clap::ValueEnum;

use super::Style;
use crate::format::FormatError;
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
    pub(super) fn shows(&self, layer: Layer, is_usual: bool) -> bool {
        let is_asked =
            self.shown.contains(&layer) || (layer == Layer::Regions && !self.chosen.is_empty());
        (is_usual || is_asked) && !self.hidden.contains(&layer)
    }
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
