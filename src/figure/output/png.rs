//! PNG, on the style's paper.

use tiny_skia::{Color, FillRule, LineJoin, Pixmap, Stroke, Transform};

use crate::figure::font::single;
use crate::figure::scene::{Mark, Scene};
use crate::figure::style::Colour;
use crate::format::FormatError;
use crate::limits::Limit;

#[expect(clippy::cast_possible_truncation, clippy::cast_sign_loss, reason = "to whole pixels")]
pub(super) fn render(scene: &Scene, dpi: u16, paper: Colour) -> Result<Vec<u8>, FormatError> {
    let scale = f64::from(dpi) / 72.0;
    let [width, height] =
        [scene.width, scene.height].map(|length| (length * scale).round().max(1.0) as u32);
    Limit::Pixels
        .admit("the image", (width as usize).saturating_mul(height as usize))
        .map_err(FormatError::new)?;
    let mut image =
        Pixmap::new(width, height).ok_or_else(|| FormatError::new("the image is too wide"))?;
    let colour = |Colour([red, green, blue]), alpha| Color::from_rgba8(red, green, blue, alpha);
    let paint = |colour| tiny_skia::Paint {
        shader: tiny_skia::Shader::SolidColor(colour),
        ..Default::default()
    };
    let transform = Transform::from_scale(single(scale), single(scale));
    image.fill(colour(paper, 255));
    for (layer, mark) in
        scene.layers.iter().flat_map(|layer| layer.marks.iter().map(move |mark| (layer, mark)))
    {
        let Some(path) = super::curves(mark) else { continue };
        if let Some(fill) = layer.paint.fill {
            let rule =
                if let Mark::Label { .. } = mark { FillRule::Winding } else { FillRule::EvenOdd };
            image.fill_path(
                &path,
                &paint(colour(fill, if layer.paint.is_translucent { 128 } else { 255 })),
                rule,
                transform,
                None,
            );
        }
        if let Some((ink, width)) = layer.paint.stroke {
            let stroke =
                Stroke { width: single(width), line_join: LineJoin::Round, ..Stroke::default() };
            image.stroke_path(&path, &paint(colour(ink, 255)), &stroke, transform, None);
        }
    }
    image.encode_png().map_err(FormatError::new)
}
