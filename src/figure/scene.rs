//! The scene: named layers of marks, in points, with y growing downwards.

use serde::Serialize;

#[derive(Debug, Clone, Serialize)]
pub(super) struct Scene {
    pub width: f64,
    pub height: f64,
    /// From back to front.
    pub layers: Vec<Layer>,
}

/// Marks that share a style.
#[derive(Debug, Clone, Serialize)]
pub(super) struct Layer {
    pub name: String,
    pub style: Style,
    pub marks: Vec<Mark>,
}

#[derive(Debug, Clone, Copy, Default, Serialize)]
pub(super) struct Style {
    pub fill: Option<Colour>,
    /// A colour and a width.
    pub stroke: Option<(Colour, f64)>,
}

/// Six hexadecimal digits.
#[derive(Debug, Clone, Copy, Serialize)]
pub(super) struct Colour(pub &'static str);

pub(super) type Position = [f64; 2];

#[derive(Debug, Clone, Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub(super) enum Mark {
    /// Closed rings, filled by the even-odd rule.
    Area {
        rings: Vec<Vec<Position>>,
    },
    Line {
        points: Vec<Position>,
    },
    Dot {
        centre: Position,
        radius: f64,
    },
    /// A text whose baseline passes through `at`.
    Label {
        at: Position,
        anchor: Anchor,
        size: f64,
        text: Text,
    },
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Anchor {
    Start,
    Middle,
    End,
}

#[derive(Debug, Clone, Serialize)]
#[serde(untagged)]
pub(super) enum Text {
    /// Words, which no format may take for markup.
    Plain { words: String },
    /// A letter with a subscript, set as mathematics.
    Symbol { letter: char, index: usize },
}

impl Style {
    pub fn filled(colour: Colour) -> Self {
        Self { fill: Some(colour), stroke: None }
    }

    pub fn stroked(self, colour: Colour, width: f64) -> Self {
        Self { stroke: Some((colour, rounded(width))), ..self }
    }
}

/// To a thousandth of a point, so that the output is short and the same everywhere.
pub(super) fn rounded(length: f64) -> f64 {
    (length * 1000.0).round() / 1000.0 + 0.0
}
