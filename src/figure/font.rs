//! The embedded fonts: Latin Modern, as in a LaTeX paper, and DejaVu Serif for the signs that it lacks.
//! They measure all text and draw that of PDF and PNG, so that these look the same on every machine.

use std::sync::LazyLock;

use tiny_skia::{Path, PathBuilder, Transform};
use ttf_parser::{Face, GlyphId, OutlineBuilder};

use super::latex::Run;
use super::scene::{Anchor, Position, Text};

/// The size of a sub- or superscript, as a share of the text's size.
pub(super) const SCRIPT_SIZE: f64 = 0.75;

/// The width of a thin space, and how much smaller a sign from DejaVu must be to suit Latin Modern.
const THIN_SPACE: f64 = 0.22;
const FALLBACK_SIZE: f64 = 0.88;

/// Upright, italic, and what stands in for each.
pub(super) static FONTS: LazyLock<Vec<Font>> = LazyLock::new(|| {
    let all: [(&str, &[u8]); 4] = [
        ("LMRoman10-Regular", include_bytes!("fonts/lmroman10-regular.otf")),
        ("LMRoman10-Italic", include_bytes!("fonts/lmroman10-italic.otf")),
        ("DejaVuSerifCondensed", dejavu::serif_condensed::regular()),
        ("DejaVuSerifCondensed-Italic", dejavu::serif_condensed::italic()),
    ];
    all.into_iter()
        .filter_map(|(name, bytes)| Some(Font { name, bytes, face: Face::parse(bytes, 0).ok()? }))
        .collect()
});

pub(super) struct Font {
    pub name: &'static str,
    pub bytes: &'static [u8],
    pub face: Face<'static>,
}

/// A letter in its place.
pub(super) struct Glyph {
    /// Its index in [`FONTS`].
    pub font: usize,
    pub id: GlyphId,
    pub letter: char,
    pub at: Position,
    pub size: f64,
}

impl Font {
    /// The width of a glyph of size 1.
    pub fn advance(&self, id: GlyphId) -> f64 {
        f64::from(self.face.glyph_hor_advance(id).unwrap_or(0))
            / f64::from(self.face.units_per_em())
    }
}

impl Run {
    /// Its size, and how far it is lowered, as shares of the text's size.
    pub(super) fn size_and_drop(&self) -> [f64; 2] {
        match self.level {
            0 => [1.0, 0.0],
            ..0 => [SCRIPT_SIZE, 0.18],
            1.. => [SCRIPT_SIZE, -0.36],
        }
    }
}

/// The glyphs of a text of size 1 that starts at the origin, and its width.
fn set(text: &Text) -> (Vec<Glyph>, f64) {
    let mut glyphs = Vec::new();
    let mut x = 0.0;
    for run in text.runs() {
        let [size, drop] = run.size_and_drop();
        let style = usize::from(run.is_italic);
        for letter in run.letters.chars() {
            if letter == '\u{2009}' {
                x += THIN_SPACE * size;
                continue;
            }
            let found = [style, 2 + style, 2]
                .into_iter()
                .find_map(|font| Some((font, FONTS.get(font)?.face.glyph_index(letter)?)));
            let (font, id) = found.unwrap_or((2, GlyphId(0)));
            let size = if font < 2 { size } else { size * FALLBACK_SIZE };
            let Some(advance) = FONTS.get(font).map(|font| font.advance(id)) else { continue };
            glyphs.push(Glyph { font, id, letter, at: [x, drop], size });
            x += size * advance;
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

/// The glyphs of a label, on the page.
pub(super) fn placed(
    text: &Text,
    [x, y]: Position,
    anchor: Anchor,
    size: f64,
) -> impl Iterator<Item = Glyph> + use<> {
    let (glyphs, width) = set(text);
    let left = x - size * width * [0.0, 0.5, 1.0][anchor as usize];
    glyphs.into_iter().map(move |glyph| Glyph {
        at: [left + size * glyph.at[0], y + size * glyph.at[1]],
        size: size * glyph.size,
        ..glyph
    })
}

/// The outline of some glyphs, which is filled by the non-zero rule.
pub(super) fn outline(glyphs: impl Iterator<Item = Glyph>) -> Option<Path> {
    let mut all = PathBuilder::new();
    for Glyph { font, id, at, size, .. } in glyphs {
        let face = &FONTS[font].face;
        let mut pen = Pen(PathBuilder::new());
        face.outline_glyph(id, &mut pen);
        let [scale, x, y] = [size / f64::from(face.units_per_em()), at[0], at[1]].map(single);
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
