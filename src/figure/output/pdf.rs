//! PDF: one page of the figure's size. Text is drawn as outlines, so there is no font to embed.

use pdf_writer::types::LineJoinStyle;
use pdf_writer::{Content, Filter, Finish, Name, Pdf, Rect, Ref};
use tiny_skia::{Path, PathSegment, Point};

use crate::figure::font::single;
use crate::figure::scene::{Group, Mark, Scene};
use crate::figure::style::Colour;

const SHEER: Name = Name(b"Sheer");

pub(super) fn render(scene: &Scene) -> Vec<u8> {
    let ([width, height], mut content) = ([scene.width, scene.height].map(single), Content::new());
    content.transform([1.0, 0.0, 0.0, -1.0, 0.0, height]).set_line_join(LineJoinStyle::RoundJoin);
    scene.layers.iter().for_each(|layer| draw(layer, &mut content));
    let ([catalog, pages, page, stream, sheer], mut pdf) =
        ([1, 2, 3, 4, 5].map(Ref::new), Pdf::new());
    pdf.set_version(1, 4);
    pdf.catalog(catalog).pages(pages);
    pdf.pages(pages).kids([page]).count(1);
    let mut sheet = pdf.page(page);
    sheet.media_box(Rect::new(0.0, 0.0, width, height)).parent(pages).contents(stream);
    sheet.resources().ext_g_states().pair(SHEER, sheer);
    sheet.finish();
    pdf.ext_graphics(sheer).non_stroking_alpha(0.5);
    pdf.stream(stream, &miniz_oxide::deflate::compress_to_vec_zlib(&content.finish(), 6))
        .filter(Filter::FlateDecode);
    pdf.finish()
}

fn draw(Group { paint, marks, .. }: &Group, content: &mut Content) {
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
        content.set_parameters(SHEER);
    }
    for (mark, path) in marks.iter().filter_map(|mark| Some((mark, super::curves(mark)?))) {
        trace(&path, content);
        match (mark, paint.fill, paint.stroke) {
            (Mark::Label { .. }, ..) => content.fill_nonzero(),
            (_, None, _) => content.stroke(),
            (_, _, None) => content.fill_even_odd(),
            _ => content.fill_even_odd_and_stroke(),
        };
    }
    content.restore_state();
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
