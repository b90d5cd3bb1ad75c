//! The scene: named layers of marks, in points, with y growing downwards.

use serde::{Deserialize, Serialize};

use super::latex::{self, Run};
use super::style::Colour;
use crate::formula::Origin;
use crate::gadget::Role;

#[derive(Debug, Clone, Default)]
pub(crate) struct Scene {
    pub(super) width: f64,
    pub(super) height: f64,
    /// From back to front.
    pub(super) layers: Vec<Group>,
    /// What a legend would explain.
    pub(super) keys: Vec<Key>,
    pub(super) wants_legend: bool,
    /// Those of the instance that it shows.
    pub(super) axes: Option<Axes>,
    /// Whether it should by default be drawn at the scale of the other panels.
    pub(super) wants_same_scale: bool,
}

/// Where an instance's origin lies on the page, and how long its unit is there.
#[derive(Debug, Clone, Copy, Serialize)]
pub(super) struct Axes {
    pub origin: Position,
    pub unit: f64,
}

/// Marks that share their paint.
#[derive(Debug, Clone, Serialize)]
pub(super) struct Group {
    pub name: String,
    #[serde(flatten)]
    pub paint: Paint,
    pub marks: Vec<Mark>,
    #[serde(skip)]
    pub axes: Option<Axes>,
}

#[derive(Debug, Clone, Copy, Default, Serialize)]
pub(super) struct Paint {
    pub fill: Option<Colour>,
    /// A colour and a width.
    pub stroke: Option<(Colour, f64)>,
    /// Whether the fill lets half of what is behind it through.
    #[serde(rename = "is_sheer")]
    pub is_translucent: bool,
}

/// An entry of the legend.
#[derive(Debug, Clone)]
pub(super) struct Key {
    pub layer: String,
    pub words: String,
    pub sample: Sample,
    pub paint: Paint,
}

#[derive(Debug, Clone, Copy)]
pub(super) enum Sample {
    Square,
    Dot,
    Glyph(Glyph),
    Cross,
    Line,
}

pub(super) type Position = [f64; 2];

#[derive(Debug, Clone, Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub(super) enum Mark {
    /// Closed rings, filled by the even-odd rule. The title shows when a reader points at them.
    Area {
        rings: Vec<Vec<Position>>,
        title: Option<String>,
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
    /// A letter, perhaps with a subscript, set as mathematics.
    Symbol { letter: char, index: Option<usize> },
    /// LaTeX, and its letters for a template that knows only words.
    Math { latex: String, words: String },
}

impl Scene {
    pub(super) fn add(&mut self, name: &str, paint: Paint, marks: impl IntoIterator<Item = Mark>) {
        let marks: Vec<Mark> = marks.into_iter().collect();
        if !marks.is_empty() {
            self.layers.push(Group { name: name.to_owned(), paint, marks, axes: self.axes });
        }
    }

    /// Adds the layers of another scene, with its upper-left corner at a place.
    pub(super) fn paste(&mut self, other: Self, prefix: &str, [dx, dy]: Position) {
        for mut layer in other.layers {
            for [x, y] in layer.marks.iter_mut().flat_map(Mark::positions) {
                [*x, *y] = [*x + dx, *y + dy].map(rounded);
            }
            if let Some(Axes { origin: [x, y], .. }) = &mut layer.axes {
                [*x, *y] = [*x + dx, *y + dy].map(rounded);
            }
            layer.name.insert_str(0, prefix);
            self.layers.push(layer);
        }
    }

    /// As [`Self::add`], with an entry for the legend.
    pub(super) fn explain(
        &mut self,
        name: &str,
        (words, sample): (&str, Sample),
        paint: Paint,
        marks: impl IntoIterator<Item = Mark>,
    ) {
        let before = self.layers.len();
        self.add(name, paint, marks);
        if self.layers.len() > before {
            self.keys.push(Key { layer: name.to_owned(), words: words.to_owned(), sample, paint });
        }
    }
}

impl Paint {
    pub fn filled(colour: Colour) -> Self {
        Self { fill: Some(colour), ..Self::default() }
    }

    pub fn line(colour: Colour, width: f64) -> Self {
        Self::default().stroked(colour, width)
    }

    pub fn stroked(self, colour: Colour, width: f64) -> Self {
        Self { stroke: Some((colour, rounded(width))), ..self }
    }
}

impl Mark {
    pub fn area(rings: impl IntoIterator<Item = Vec<Position>>) -> Self {
        Self::Area { rings: rings.into_iter().collect(), title: None }
    }

    pub fn ring(corners: impl IntoIterator<Item = Position>) -> Self {
        Self::area([corners.into_iter().map(|at| at.map(rounded)).collect()])
    }

    pub fn block([left, top]: Position, [right, bottom]: Position) -> Self {
        Self::ring([[left, top], [left, bottom], [right, bottom], [right, top]])
    }

    /// A shape that looks as large as a dot of this radius.
    pub fn glyph(glyph: Glyph, [x, y]: Position, radius: f64) -> Self {
        let corners: &[Position] = match glyph {
            Glyph::Dot => return Self::dot([x, y], radius),
            Glyph::Square => &[[-0.9, -0.9], [-0.9, 0.9], [0.9, 0.9], [0.9, -0.9]],
            Glyph::Triangle => &[[0.0, -1.35], [-1.17, 0.68], [1.17, 0.68]],
            Glyph::Diamond => &[[-1.3, 0.0], [0.0, -1.3], [1.3, 0.0], [0.0, 1.3]],
        };
        Self::ring(corners.iter().map(|[dx, dy]| [x + radius * dx, y + radius * dy]))
    }

    pub fn cross([x, y]: Position, reach: f64) -> [Self; 2] {
        [reach, -reach].map(|rise| Self::line([[x - reach, y - rise], [x + reach, y + rise]]))
    }

    pub fn line(points: impl IntoIterator<Item = Position>) -> Self {
        Self::Line { points: points.into_iter().map(|at| at.map(rounded)).collect() }
    }

    pub fn dot(centre: Position, radius: f64) -> Self {
        Self::Dot { centre: centre.map(rounded), radius: rounded(radius) }
    }

    pub fn label(at: Position, anchor: Anchor, size: f64, text: Text) -> Self {
        Self::Label { at: at.map(rounded), anchor, size: rounded(size), text }
    }

    /// A text with its middle on a point.
    pub fn centred([x, y]: Position, size: f64, text: Text) -> Self {
        Self::label([x, y + 0.27 * size], Anchor::Middle, size, text)
    }

    pub fn titled(self, words: &str) -> Self {
        if let Self::Area { rings, .. } = self {
            Self::Area { rings, title: Some(printable(words)) }
        } else {
            self
        }
    }

    pub fn positions(&mut self) -> Vec<&mut Position> {
        match self {
            Self::Area { rings, .. } => rings.iter_mut().flatten().collect(),
            Self::Line { points } => points.iter_mut().collect(),
            Self::Dot { centre: at, .. } | Self::Label { at, .. } => vec![at],
        }
    }
}

impl Text {
    pub fn plain(words: &str) -> Self {
        Self::Plain { words: printable(words) }
    }

    /// LaTeX in which mathematics stands between dollars.
    pub fn latex(latex: &str) -> Self {
        let latex = printable(latex);
        Self::Math {
            words: latex::runs(&latex).into_iter().map(|run| run.letters).collect(),
            latex,
        }
    }

    pub fn math(formula: &str) -> Self {
        Self::latex(&format!("${formula}$"))
    }

    /// A name such as `v`, `v2` or `v_2` is a symbol, and any other is plain.
    pub fn of_name(name: &str) -> Self {
        let mut letters = name.chars();
        let letter = letters.next().filter(char::is_ascii_alphabetic);
        let rest = letters.as_str();
        match (letter, rest.strip_prefix('_').unwrap_or(rest).parse::<usize>()) {
            (Some(letter), _) if rest.is_empty() => Self::Symbol { letter, index: None },
            (Some(letter), Ok(index)) => Self::math(&format!("{letter}_{{{index}}}")),
            _ => Self::plain(name),
        }
    }

    pub fn runs(&self) -> Vec<Run> {
        match self {
            Self::Plain { words } => vec![Run::upright(words)],
            Self::Symbol { letter, index: None } => latex::runs(&format!("${letter}$")),
            Self::Symbol { letter, index: Some(index) } => {
                latex::runs(&format!("${letter}_{{{index}}}$"))
            }
            Self::Math { latex, .. } => latex::runs(latex),
        }
    }

    /// The name of a variable or a clause.
    pub fn of_origin(origin: Origin) -> Option<Self> {
        let (letter, index) = match origin {
            Origin::Variable(variable) => ('x', variable.index()),
            Origin::Clause(index) => ('C', index),
            Origin::Filler => return None,
        };
        Some(Self::Symbol { letter, index: Some(index + 1) })
    }
}

/// Words without what XML cannot hold.
fn printable(words: &str) -> String {
    words.replace(|mark: char| mark.is_control() || matches!(mark, '\u{fffe}' | '\u{ffff}'), " ")
}

/// Whether a gate is a variable's or a clause's own, and so bears its name.
pub(super) fn is_named(role: Role, origin: Origin) -> bool {
    matches!(
        (role, origin),
        (Role::Variable, Origin::Variable(_)) | (Role::Clause, Origin::Clause(_))
    )
}

/// A variable or a clause in words.
pub(super) fn describe(origin: Origin) -> String {
    match origin {
        Origin::Variable(variable) => format!("variable x{}", variable.index() + 1),
        Origin::Clause(index) => format!("clause C{}", index + 1),
        Origin::Filler => "filler".to_owned(),
    }
}

/// To a thousandth of a point, so that the output is short and the same everywhere.
pub(super) fn rounded(length: f64) -> f64 {
    (length * 1000.0).round() / 1000.0 + 0.0
}

#[expect(clippy::cast_precision_loss, reason = "for drawing")]
pub(super) fn float(count: usize) -> f64 {
    count as f64
}

/// The shape of a mark.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Glyph {
    #[default]
    Dot,
    Square,
    Triangle,
    Diamond,
}

impl Glyph {
    pub const ALL: [Self; 4] = [Self::Dot, Self::Square, Self::Triangle, Self::Diamond];
}
