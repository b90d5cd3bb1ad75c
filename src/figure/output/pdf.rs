//! PDF: one page of the figure's size. Its text is real text, in embedded fonts.

use pdf_writer::types::LineJoinStyle;
use pdf_writer::{Content, Filter, Finish, Name, Pdf, Rect, Ref, Str};
use tiny_skia::{Path, PathSegment, Point};

use super::pdf_fonts::{Subsets, resource};
use crate::figure::font::{self, Glyph, single};
use crate::figure::scene::{Group, Mark, Scene};
use crate::figure::style::Colour;
use crate::format::FormatError;

const TRANSLUCENT: Name = Name(b"Sheer");

pub(super) fn render(scene: &Scene) -> Result<Vec<u8>, FormatError> {
    let [width, height] = [scene.width, scene.height].map(single);
    let mut content = Content::new();
    content.transform([1.0, 0.0, 0.0, -1.0, 0.0, height]).set_line_join(LineJoinStyle::RoundJoin);
    let mut subsets = Subsets::default();
    scene.layers.iter().for_each(|layer| draw(layer, &mut content, &mut subsets));
    let [catalog, pages, page, stream, opacity] = [1, 2, 3, 4, 5].map(Ref::new);
    let mut pdf = Pdf::new();
    pdf.set_version(1, 4);
    pdf.catalog(catalog).pages(pages);
    pdf.pages(pages).kids([page]).count(1);
    let fonts = subsets.write(&mut pdf, &mut opacity.next())?;
    let mut sheet = pdf.page(page);
    sheet.media_box(Rect::new(0.0, 0.0, width, height)).parent(pages).contents(stream);
    let mut resources = sheet.resources();
    resources.ext_g_states().pair(TRANSLUCENT, opacity);
    let mut names = resources.fonts();
    for (font, object) in fonts {
        names.pair(Name(resource(font).as_bytes()), object);
    }
    names.finish();
    resources.finish();
    sheet.finish();
    pdf.ext_graphics(opacity).non_stroking_alpha(0.5);
    pdf.stream(stream, &miniz_oxide::deflate::compress_to_vec_zlib(&content.finish(), 6))
        .filter(Filter::FlateDecode);
    Ok(pdf.finish())
}

fn draw(Group { paint, marks, .. }: &Group, content: &mut Content, subsets: &mut Subsets) {
    let channels = |colour: Colour| colour.0.map(|channel| f32::from(channel) / 255.0);
    content.save_state();
    if let Some([red, green, blue]) = paint.fill.map(channels) {
        content.set_fill_rgb(red, green, blue);
    }
    if let Some((colour, width)) = paint.stroke {
        let [red, green, blue] = channels(colour);
        content.set_stroke_rgb(red, green, blue).set_line_width(single(width));
    }
    if paint.is_translucent {
        content.set_parameters(TRANSLUCENT);
    }
    for mark in marks {
        if let Mark::Label { at, anchor, size, text } = mark {
            write(font::placed(text, *at, *anchor, *size), content, subsets);
        } else if let Some(path) = super::curves(mark) {
            trace(&path, content);
            match (paint.fill, paint.stroke) {
                (None, _) => content.stroke(),
                (_, None) => content.fill_even_odd(),
                _ => content.fill_even_odd_and_stroke(),
            };
        }
    }
    content.restore_state();
}

fn write(glyphs: impl Iterator<Item = Glyph>, content: &mut Content, subsets: &mut Subsets) {
    content.begin_text();
    let mut current = None;
    for glyph in glyphs {
        let [x, y, size] = [glyph.at[0], glyph.at[1], glyph.size].map(single);
        if current.replace((glyph.font, size)) != Some((glyph.font, size)) {
            content.set_font(Name(resource(glyph.font).as_bytes()), size);
        }
        content.set_text_matrix([1.0, 0.0, 0.0, -1.0, x, y]).show(Str(&subsets.code(&glyph)));
    }
    content.end_text();
}

fn trace(path: &Path, content: &mut Content) {
    let mut last = Point::zero();
    for segment in path.segments() {
        let (operator, points) = match segment {
            PathSegment::MoveTo(to) => ("m", vec![to]),
            PathSegment::LineTo(to) => ("l", vec![to]),
            PathSegment::QuadTo(via, to) => {
                let towards = |end: Point| {
                    Point::from_xy((end.x + 2.0 * via.x) / 3.0, (end.y + 2.0 * via.y) / 3.0)
                };
                ("c", vec![towards(last), towards(to), to])
            }
            PathSegment::CubicTo(first, second, to) => ("c", vec![first, second, to]),
            PathSegment::Close => ("h", Vec::new()),
        };
        last = points.last().copied().unwrap_or(last);
        content.op(operator).operands(points.iter().flat_map(|point| [point.x, point.y]));
    }
}
