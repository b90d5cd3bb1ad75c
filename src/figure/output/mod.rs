//! A scene in each format.

mod pdf;
mod pdf_fonts;
mod png;
mod svg;
mod templated;

use tiny_skia::{Path, PathBuilder};

pub(super) use self::svg::{inline_svg, svg};
use super::font::{self, single};
use super::scene::{Mark, Position, Scene};
use super::{Look, Template};
use crate::format::FormatError;

#[derive(Debug, Clone, Copy)]
pub(super) enum Format {
    Svg,
    Pdf,
    Png,
    Filled(Template),
}

impl Format {
    pub fn named(extension: &str) -> Option<Self> {
        Some(match extension {
            "svg" => Self::Svg,
            "pdf" => Self::Pdf,
            "png" => Self::Png,
            "tex" | "tikz" => Self::Filled(Template::Tikz),
            "ipe" => Self::Filled(Template::Ipe),
            _ => return None,
        })
    }
}

pub(super) fn render(scene: &Scene, format: Format, look: &Look) -> Result<Vec<u8>, FormatError> {
    match format {
        Format::Filled(template) => Ok(template
            .fill(look.template.as_deref(), &templated::Values::new(scene, look, template)?)?
            .into()),
        _ if look.template.is_some() => Err(FormatError::new("a template is for TikZ and Ipe")),
        Format::Svg => Ok(svg(scene).into()),
        Format::Pdf => pdf::render(scene),
        Format::Png => png::render(scene, look.dpi.unwrap_or(300), look.style.paper),
    }
}

/// A mark as curves, for the formats that draw their own text. `None` if it is empty.
fn curves(mark: &Mark) -> Option<Path> {
    let mut path = PathBuilder::new();
    let follow = |path: &mut PathBuilder, points: &[Position]| {
        for (at, [x, y]) in points.iter().map(|point| point.map(single)).enumerate() {
            if at == 0 { path.move_to(x, y) } else { path.line_to(x, y) }
        }
    };
    match mark {
        Mark::Area { rings, .. } => rings.iter().for_each(|ring| {
            follow(&mut path, ring);
            path.close();
        }),
        Mark::Line { points } => follow(&mut path, points),
        Mark::Dot { centre: [x, y], radius } => {
            path.push_circle(single(*x), single(*y), single(*radius));
        }
        Mark::Label { at, anchor, size, text } => {
            return font::outline(font::placed(text, *at, *anchor, *size));
        }
    }
    path.finish()
}
