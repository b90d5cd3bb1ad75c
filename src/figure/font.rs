//! The embedded font, DejaVu Serif Condensed. It measures all text, and draws that of PDF and PNG, so
//! that these look the same on every machine.

use std::sync::LazyLock;

use tiny_skia::{Path, PathBuilder, Transform};
use ttf_parser::{Face, OutlineBuilder};

use super::scene::{Anchor, Position, SUBSCRIPT, Text};

/// Upright and italic.
static FACES: LazyLock<[Option<Face<'static>>; 2]> = LazyLock::new(|| {
    [dejavu::serif_condensed::regular(), dejavu::serif_condensed::italic()]
        .map(|bytes| Face::parse(bytes, 0).ok())
});

/// A letter in its place, for a text of size 1 that starts at the origin.
struct Glyph {
    face: &'static Face<'static>,
    id: ttf_parser::GlyphId,
    at: Position,
    scale: f64,
}

/// The glyphs of a text, and its width.
fn set(text: &Text) -> (Vec<Glyph>, f64) {
    let runs = match text {
        Text::Plain { words } => vec![(words.clone(), 0, [1.0, 0.0])],
        Text::Symbol { letter, index } => vec![
            (letter.to_string(), 1, [1.0, 0.0]),
            (index.map(|index| index.to_string()).unwrap_or_default(), 0, SUBSCRIPT),
        ],
    };
    let (mut glyphs, mut x) = (Vec::new(), 0.0);
    for (letters, face, [size, drop]) in runs {
        let Some(face) = &FACES[face] else { continue };
        let scale = size / f64::from(face.units_per_em());
        for id in letters.chars().map(|letter| face.glyph_index(letter).unwrap_or_default()) {
            glyphs.push(Glyph { face, id, at: [x, drop], scale });
            x += scale * f64::from(face.glyph_hor_advance(id).unwrap_or(0));
        }
    }
    (glyphs, x)
}

pub(super) fn width(text: &Text, size: f64) -> f64 {
    size * set(text).1
}

#[expect(clippy::cast_possible_truncation, reason = "for drawing")]
pub(super) fn single(length: f64) -> f32 {
    length as f32
}

/// The outline of a text, which is filled by the non-zero rule.
pub(super) fn outline(text: &Text, [x, y]: Position, anchor: Anchor, size: f64) -> Option<Path> {
    let (glyphs, width) = set(text);
    let (left, mut all) = (x - size * width * [0.0, 0.5, 1.0][anchor as usize], PathBuilder::new());
    for Glyph { face, id, at, scale } in glyphs {
        let mut pen = Pen(PathBuilder::new());
        face.outline_glyph(id, &mut pen);
        let [scale, x, y] = [size * scale, left + size * at[0], y + size * at[1]].map(single);
        if let Some(path) = pen
            .0
            .finish()
            .and_then(|path| path.transform(Transform::from_row(scale, 0.0, 0.0, -scale, x, y)))
        {
            all.push_path(&path);
        }
    }
    all.finish()
}

struct Pen(PathBuilder);

impl OutlineBuilder for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.move_to(x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.line_to(x, y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.0.quad_to(x1, y1, x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.0.cubic_to(x1, y1, x2, y2, x, y);
    }

    fn close(&mut self) {
        self.0.close();
    }
}
