//! SVG: a named group for each layer, and one path for a polygon with its holes.

use std::fmt::Write;

use svg::node::element::{Circle, Group as GroupElement, Path, TSpan, Text as TextElement, Title};
use svg::{Document, Node};

use crate::figure::scene::{Anchor, Group, Mark, Position, Scene, Text, rounded};
use crate::figure::style::Colour;

/// A file, in which Inkscape takes the groups for layers.
pub(in crate::figure) fn svg(scene: &Scene) -> String {
    let layer = |layer: &Group| {
        group(layer)
            .set("id", &*layer.name)
            .set("inkscape:groupmode", "layer")
            .set("inkscape:label", &*layer.name)
    };
    let document = document(scene)
        .set("width", format!("{}pt", scene.width))
        .set("height", format!("{}pt", scene.height))
        .set("xmlns:inkscape", "http://www.inkscape.org/namespaces/inkscape");
    scene.layers.iter().map(layer).fold(document, Document::add).to_string() + "\n"
}

/// An element for a page that has several, so without ids.
pub(in crate::figure) fn inline_svg(scene: &Scene) -> String {
    scene
        .layers
        .iter()
        .map(|layer| group(layer).set("data-layer", &*layer.name))
        .fold(document(scene), Document::add)
        .to_string()
}

fn document(scene: &Scene) -> Document {
    Document::new()
        .set("viewBox", (0, 0, scene.width, scene.height))
        .set("font-family", "'Latin Modern Roman', 'Times New Roman', 'Liberation Serif', serif")
        .set("fill-rule", "evenodd")
        .set("stroke-linejoin", "round")
}

fn group(Group { paint, marks, .. }: &Group) -> GroupElement {
    let code = |colour: Colour| format!("#{}", colour.hex());
    let mut group = GroupElement::new().set("fill", paint.fill.map_or("none".to_owned(), code));
    if let Some((colour, width)) = paint.stroke {
        group = group.set("stroke", code(colour)).set("stroke-width", width);
    }
    if paint.is_translucent {
        group = group.set("fill-opacity", 0.5);
    }
    marks.iter().map(element).fold(group, GroupElement::add)
}

fn element(mark: &Mark) -> Box<dyn Node> {
    match mark {
        Mark::Area { rings, title } => {
            let area =
                Path::new().set("d", rings.iter().map(|ring| path(ring) + "Z").collect::<String>());
            title.iter().map(Title::new).fold(area, Path::add).into()
        }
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
            let Text::Plain { words } = text else {
                // One text node, since the line breaks between children would show as spaces.
                let at = format!(r#"font-size="{size}" text-anchor="{anchor}" x="{x}" y="{y}""#);
                let spans = spans(text, *size);
                return svg::node::Blob::new(format!("<text {at}>{spans}</text>")).into();
            };
            let element = TextElement::new(words).set("x", *x).set("y", *y);
            element.set("font-size", *size).set("text-anchor", anchor).into()
        }
    }
}

/// A span for each run of a text.
fn spans(text: &Text, size: f64) -> String {
    let mut spans = String::new();
    let mut lowered = 0.0;
    for run in text.runs() {
        let [share, drop] = run.size_and_drop();
        let mut span = TSpan::new(run.letters.replace(' ', "\u{a0}"));
        let step = rounded((drop - std::mem::replace(&mut lowered, drop)) * size);
        if step != 0.0 {
            span = span.set("dy", step);
        }
        if run.level != 0 {
            span = span.set("font-size", rounded(share * size));
        }
        if run.is_italic {
            span = span.set("font-style", "italic");
        }
        spans += &span.to_string();
    }
    spans
}

fn path(points: &[Position]) -> String {
    points.iter().fold(String::new(), |mut data, [x, y]| {
        let _ = write!(data, "{}{x} {y}", if data.is_empty() { 'M' } else { 'L' });
        data
    })
}
