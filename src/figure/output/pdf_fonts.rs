//! The fonts of a PDF: a subset of each, and a map from its glyphs back to Unicode, so that text can be
//! searched and copied.

use std::collections::BTreeMap;

use pdf_writer::types::{CidFontType, FontFlags, SystemInfo, UnicodeCmap};
use pdf_writer::{Filter, Finish, Name, Pdf, Rect, Ref, Str};
use subsetter::GlyphRemapper;
use ttf_parser::GlyphId;

use crate::figure::font::{FONTS, Glyph, single};
use crate::format::FormatError;

/// Glyphs are numbered as in the subset, and in no standard collection.
const IDENTITY: SystemInfo =
    SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };

/// PDF measures glyphs in thousandths of their size.
const THOUSAND: f64 = 1000.0;

/// A reader needs a stem width only to stand in for a missing font. This is that of a regular weight.
const STEM_WIDTH: f32 = 70.0;

/// The glyphs that are used of each font.
#[derive(Default)]
pub(super) struct Subsets(BTreeMap<usize, Subset>);

#[derive(Default)]
struct Subset {
    numbers: GlyphRemapper,
    letters: BTreeMap<u16, char>,
}

/// The name of a font in a page's resources.
pub(super) fn resource(font: usize) -> String {
    format!("F{font}")
}

impl Subsets {
    /// The code under which a glyph is shown.
    pub fn code(&mut self, glyph: &Glyph) -> [u8; 2] {
        let subset = self.0.entry(glyph.font).or_default();
        let number = subset.numbers.remap(glyph.id.0);
        subset.letters.entry(number).or_insert(glyph.letter);
        number.to_be_bytes()
    }

    /// Writes the fonts as objects from `next` on, and returns the index and the object of each.
    pub fn write(&self, pdf: &mut Pdf, next: &mut Ref) -> Result<Vec<(usize, Ref)>, FormatError> {
        self.0.iter().map(|(&font, subset)| Ok((font, subset.write(font, pdf, next)?))).collect()
    }
}

impl Subset {
    fn write(&self, index: usize, pdf: &mut Pdf, next: &mut Ref) -> Result<Ref, FormatError> {
        let [whole, descendant, descriptor, map, file] = [(); 5].map(|()| next.bump());
        let font = &FONTS[index];
        let face = &font.face;
        let is_truetype = face.tables().glyf.is_some();

        // A subset's name starts with six capitals that tell it from other subsets in the same paper.
        let digest = self
            .numbers
            .remapped_gids()
            .fold(0_u32, |all, id| all.wrapping_mul(31).wrapping_add(id.into()));
        let tag: String = (0..6)
            .filter_map(|place| ('A'..='Z').nth((digest / 26_u32.pow(place) % 26) as usize))
            .collect();
        let name = format!("{tag}+{}", font.name);
        let name = Name(name.as_bytes());
        pdf.type0_font(whole)
            .base_font(name)
            .encoding_predefined(Name(b"Identity-H"))
            .descendant_font(descendant)
            .to_unicode(map);

        let mut glyphs = pdf.cid_font(descendant);
        glyphs.subtype(if is_truetype { CidFontType::Type2 } else { CidFontType::Type0 });
        glyphs.base_font(name).system_info(IDENTITY).font_descriptor(descriptor);
        if is_truetype {
            glyphs.cid_to_gid_map_predefined(Name(b"Identity"));
        }
        glyphs.widths().consecutive(
            0,
            self.numbers.remapped_gids().map(|id| single(THOUSAND * font.advance(GlyphId(id)))),
        );
        glyphs.finish();

        let scaled =
            |units: i16| single(THOUSAND * f64::from(units) / f64::from(face.units_per_em()));
        let bounds = face.global_bounding_box();
        let mut metrics = pdf.font_descriptor(descriptor);
        metrics
            .name(name)
            .flags(FontFlags::SERIF | FontFlags::SYMBOLIC)
            .bbox(Rect::new(
                scaled(bounds.x_min),
                scaled(bounds.y_min),
                scaled(bounds.x_max),
                scaled(bounds.y_max),
            ))
            .italic_angle(face.italic_angle())
            .ascent(scaled(face.ascender()))
            .descent(scaled(face.descender()))
            .cap_height(scaled(face.capital_height().unwrap_or(face.ascender())))
            .stem_v(STEM_WIDTH);
        if is_truetype {
            metrics.font_file2(file)
        } else {
            metrics.font_file3(file)
        };
        metrics.finish();

        let mut letters = UnicodeCmap::<u16>::new(Name(b"Custom"), IDENTITY);
        self.letters.iter().for_each(|(&number, &letter)| letters.pair(number, letter));
        pdf.stream(map, &letters.finish());

        let bytes = subsetter::subset(font.bytes, 0, &self.numbers).map_err(FormatError::new)?;
        let compact = ttf_parser::RawFace::parse(&bytes, 0)
            .ok()
            .and_then(|raw| raw.table(ttf_parser::Tag::from_bytes(b"CFF ")));
        let packed = miniz_oxide::deflate::compress_to_vec_zlib(compact.unwrap_or(&bytes), 6);
        let mut stream = pdf.stream(file, &packed);
        stream.filter(Filter::FlateDecode);
        if !is_truetype {
            stream.pair(Name(b"Subtype"), Name(b"CIDFontType0C"));
        }
        Ok(whole)
    }
}
