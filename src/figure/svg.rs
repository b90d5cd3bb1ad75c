//! SVG: a named group for each layer, and one path for a polygon with its holes.

use std::fmt::Write;

use svg::node::element::{Circle, Group, Path, TSpan, Text as TextElement};
use svg::{Document, Node};

use super::scene::{Anchor, Colour, Layer, Mark, Position, Scene, Text, rounded};

pub(super) fn render(scene: &Scene) -> String {
    let document = Document::new()
        .set("width", format!("{}pt", scene.width))
        .set("height", format!("{}pt", scene.height))
        .set("viewBox", (0, 0, scene.width, scene.height))
        .set("font-family", "'Latin Modern Roman', 'Times New Roman', 'Liberation Serif', serif")
        .set("fill-rule", "evenodd");
    scene.layers.iter().map(group).fold(document, Document::add).to_string() + "\n"
}

fn group(layer: &Layer) -> Group {
    let paint = |Colour(digits)| format!("#{digits}");
    let mut group = Group::new()
        .set("id", &*layer.name)
        .set("fill", layer.style.fill.map_or("none".to_owned(), paint));
    if let Some((colour, width)) = layer.style.stroke {
        group = group.set("stroke", paint(colour)).set("stroke-width", width);
    }
    layer.marks.iter().map(element).fold(group, Group::add)
}

fn element(mark: &Mark) -> Box<dyn Node> {
    match mark {
        Mark::Area { rings } => Path::new()
            .set("d", rings.iter().map(|ring| path(ring) + "Z").collect::<String>())
            .into(),
        Mark::Line { points } => Path::new().set("d", path(points)).into(),
        Mark::Dot { centre: [x, y], radius } => {
            Circle::new().set("cx", *x).set("cy", *y).set("r", *radius).into()
        }
        Mark::Label { at: [x, y], anchor, size, text } => {
            let anchor = match anchor {
                Anchor::Start => "start",
                Anchor::Middle => "middle",
                Anchor::End => "end",
            };
            let element = match text {
                Text::Plain { words } => TextElement::new(words.replace(char::is_control, " ")),
                Text::Symbol { letter, index } => {
                    let index = TSpan::new(index.to_string())
                        .set("dy", rounded(0.18 * size))
                        .set("font-size", rounded(0.72 * size));
                    // One text node, since the line breaks between children would show as spaces.
                    let spans =
                        format!("{}{index}", TSpan::new(*letter).set("font-style", "italic"));
                    let at =
                        format!(r#"font-size="{size}" text-anchor="{anchor}" x="{x}" y="{y}""#);
                    return svg::node::Blob::new(format!("<text {at}>{spans}</text>")).into();
                }
            };
            element
                .set("x", *x)
                .set("y", *y)
                .set("font-size", *size)
                .set("text-anchor", anchor)
                .into()
        }
    }
}

fn path(points: &[Position]) -> String {
    points.iter().fold(String::new(), |mut data, [x, y]| {
        let _ = write!(data, "{}{x} {y}", if data.is_empty() { 'M' } else { 'L' });
        data
    })
}
