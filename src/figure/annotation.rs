//! What an author adds to a figure, in the instance's coordinates.

use super::scene::{Glyph, Text};
use crate::geometry::{Direction, Point};
use crate::guarding::Placement;

#[derive(Debug, Clone)]
pub(super) struct Annotation {
    pub kind: Kind,
    /// The number of one of the style's colours, or else the kind's usual one.
    pub colour: Option<usize>,
    pub label: Option<Text>,
    /// Where the label stands; by default wherever there is room.
    pub side: Option<Direction>,
}

#[derive(Debug, Clone)]
pub(super) enum Kind {
    /// A label alone, with its middle on a point unless it has a side.
    Label(Point),
    Mark(Point, Glyph),
    Arrow(Vec<Point>),
    /// A shortest path.
    Geodesic(Vec<Point>),
    /// Rings that are filled by the even-odd rule.
    Shade(Vec<Vec<Point>>),
    /// What one guard sees.
    View(Box<Placement>),
}

/// One of several guard sets in a panel. They differ in shape as well as in colour.
#[derive(Debug, Clone)]
pub(super) struct GuardSet {
    pub name: String,
    pub placement: Placement,
}

impl Kind {
    /// The points that must be in view.
    pub fn points(&self) -> Vec<&Point> {
        match self {
            Self::Label(point) | Self::Mark(point, _) => vec![point],
            Self::Arrow(points) | Self::Geodesic(points) => points.iter().collect(),
            Self::Shade(rings) => rings.iter().flatten().collect(),
            Self::View(_) => Vec::new(),
        }
    }
}
