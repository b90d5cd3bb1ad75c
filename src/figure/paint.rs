//! From a figure to its scene. The colours are Okabe and Ito's, which stay apart for colour-blind
//! readers; areas take light tints of them.

use super::page::Page;
use super::scene::{Anchor, Colour, Layer, Mark, Position, Scene, Style, Text, rounded};
use super::{Figure, TINTS};
use crate::formula::Origin;
use crate::gadget::Role;
use crate::geometry::{Number, Point, Rect};
use crate::reduction::Part;

const INK: Colour = Colour("1a1a1a");
const PAPER: Colour = Colour("ffffff");
const FLOOR: Colour = Colour("ececec");
const HIGHLIGHT: Colour = Colour("f5ec7a");
const GUARD: Colour = Colour("0b3c6f");
const CLOSEST: Colour = Colour("d55e00");
const REGIONS: [Colour; TINTS] = [
    Colour("bfe0f5"),
    Colour("fadfa8"),
    Colour("b8e6d5"),
    Colour("ecc9dd"),
    Colour("f7f2ae"),
    Colour("f2c4a6"),
];
const CHAINS: [Colour; TINTS] = [
    Colour("0072b2"),
    Colour("e69f00"),
    Colour("009e73"),
    Colour("cc79a7"),
    Colour("8c8400"),
    Colour("d55e00"),
];
const ROLES: [(Role, Colour); 4] = [
    (Role::Variable, Colour("7cc4ee")),
    (Role::Duplicator, Colour("7fd4b8")),
    (Role::Clause, Colour("f2bd55")),
    (Role::Connector, Colour("c4c4c4")),
];

/// The size of the legend and the caption, and the height of their lines.
const TEXT_SIZE: f64 = 9.0;
const LINE_HEIGHT: f64 = 14.0;

pub(super) fn scene(figure: &Figure) -> Scene {
    let is_labelled = !figure.parts.is_empty() || !figure.notes.is_empty();
    let page = Page::new(figure.polygon, figure.is_cellular, if is_labelled { 2.0 } else { 0.3 });
    let mut scene = Scene { width: page.size[0], height: page.size[1], layers: Vec::new() };
    let pen = (page.detail * 0.09).clamp(0.25, 0.9);
    let radius = rounded((page.detail * 0.32).clamp(0.8, 3.2));
    let outline = || {
        [Mark::Area {
            rings: figure.polygon.rings().iter().map(|ring| page.positions(ring)).collect(),
        }]
    };
    let area =
        |rects: &[Rect]| Mark::Area { rings: rects.iter().map(|rect| page.ring(rect)).collect() };
    let dot = |point: &Point| Mark::Dot { centre: page.position(point), radius };
    let guard_style = |colour| Style::filled(colour).stroked(PAPER, pen * 0.6);

    scene.add("interior", Style::filled(FLOOR), outline());
    // The gadgets' colours would hide the regions, and matter more.
    for (index, rects) in figure
        .regions
        .iter()
        .enumerate()
        .filter(|(_, rects)| !rects.is_empty() && figure.parts.is_empty())
    {
        scene.add(&format!("regions-{}", index + 1), Style::filled(REGIONS[index]), [area(rects)]);
    }
    for (role, colour) in ROLES {
        let parts = figure.parts.iter().filter(|part| part.role == role);
        scene.add(
            &format!("{role}s"),
            Style::filled(colour),
            parts.map(|part| area(&part.rectangles)),
        );
    }
    scene.add("highlights", Style::filled(HIGHLIGHT), figure.highlights.chunks(1).map(area));
    scene.add("boundary", Style::default().stroked(INK, pen), outline());
    chains(figure, &page, pen, radius, &mut scene);
    let geodesic =
        (figure.closest.len() > 1).then(|| Mark::Line { points: page.positions(&figure.closest) });
    scene.add("geodesic", Style::default().stroked(CLOSEST, pen * 2.2), geodesic);
    let diamond = |point: &Point| {
        let ([x, y], reach) = (page.position(point), 1.45 * radius);
        let corners = [[x - reach, y], [x, y - reach], [x + reach, y], [x, y + reach]];
        Mark::Area { rings: vec![corners.map(|corner| corner.map(rounded)).to_vec()] }
    };
    scene.add(
        "witnesses",
        Style::filled(PAPER).stroked(CLOSEST, pen),
        figure.witnesses.iter().map(diamond),
    );
    scene.add("guards", guard_style(GUARD), figure.guards.iter().map(dot));
    let pair = figure.closest.first().into_iter().chain(figure.closest.last());
    scene.add("closest-pair", guard_style(CLOSEST), pair.map(dot));
    let labels = labels(figure, &page);
    scene.add("labels", Style::filled(INK), labels);
    legend(figure, &mut scene);
    scene
}

impl Scene {
    fn add(&mut self, name: &str, style: Style, marks: impl IntoIterator<Item = Mark>) {
        let marks: Vec<Mark> = marks.into_iter().collect();
        if !marks.is_empty() {
            self.layers.push(Layer { name: name.to_owned(), style, marks });
        }
    }

    /// Writes words on the last line from `x` on, and returns about where they end.
    fn write(&mut self, name: &str, x: f64, words: &str) -> f64 {
        let (at, text) =
            ([x, self.height - 5.0].map(rounded), Text::Plain { words: words.to_owned() });
        self.add(
            name,
            Style::filled(INK),
            [Mark::Label { at, anchor: Anchor::Start, size: TEXT_SIZE, text }],
        );
        let end = words.chars().fold(x, |x, _| x + 0.52 * TEXT_SIZE);
        self.width = rounded(self.width.max(end + 4.0));
        end
    }
}

/// All wedges lie behind all chains, since wedges overlap.
fn chains(figure: &Figure, page: &Page, pen: f64, radius: f64, scene: &mut Scene) {
    // The last chain meets the first, and so must not have its colour.
    let last = figure.chains.len().saturating_sub(1);
    let tint = |at: usize| {
        if at == last && at > 0 && at.is_multiple_of(TINTS) { TINTS / 2 } else { at % TINTS }
    };
    let of = |wanted: usize| {
        figure
            .chains
            .iter()
            .enumerate()
            .filter(move |(at, _)| tint(*at) == wanted)
            .map(|(_, each)| each)
    };
    let wedge = |(guard, chain): &(Point, Vec<Point>)| {
        page.positions(&[std::slice::from_ref(guard), chain].concat())
    };
    for (index, colour) in REGIONS.into_iter().enumerate() {
        scene.add(
            &format!("wedges-{}", index + 1),
            Style::filled(colour),
            of(index).map(|each| Mark::Area { rings: vec![wedge(each)] }),
        );
    }
    for (index, colour) in CHAINS.into_iter().enumerate() {
        let (name, stroke) = (
            |kind| format!("{kind}-{}", index + 1),
            |width| Style::default().stroked(colour, width),
        );
        scene.add(
            &name("rays"),
            stroke((0.6 * pen).max(0.25)),
            of(index).map(|each| Mark::Area { rings: vec![wedge(each)] }),
        );
        let lines = of(index)
            .filter(|(_, chain)| !chain.is_empty())
            .map(|(_, chain)| Mark::Line { points: page.positions(chain) });
        scene.add(&name("chains"), stroke(2.0 * pen), lines);
    }
    for (index, colour) in CHAINS.into_iter().enumerate() {
        let dots = of(index).map(|(guard, _)| Mark::Dot { centre: page.position(guard), radius });
        scene.add(
            &format!("guards-{}", index + 1),
            Style::filled(colour).stroked(INK, 0.6 * pen),
            dots,
        );
    }
}

fn labels(figure: &Figure, page: &Page) -> Vec<Mark> {
    let size = rounded((page.detail * 1.6).min(11.0));
    let note = |(point, words): &(Point, String)| {
        let fitting = words.chars().fold(0.0, |letters, _| letters + 1.0_f64).max(2.5);
        let size = if figure.is_cellular && words.len() > 1 {
            rounded(size.min(1.5 * page.detail / fitting))
        } else {
            size
        };
        let [x, y] = page.position(point);
        Mark::Label {
            at: [x, rounded(y + 0.3 * size)],
            anchor: Anchor::Middle,
            size,
            text: Text::Plain { words: words.clone() },
        }
    };
    let mut walls: Vec<&Point> = figure
        .polygon
        .edges()
        .filter(|(a, b)| a.x == b.x)
        .flat_map(|(a, b)| [a.min(b), a.max(b)])
        .collect();
    walls.sort_unstable();
    let label = |part: &Part| {
        let text = match (part.role, part.origin) {
            (Role::Variable, Origin::Variable(variable)) => {
                Text::Symbol { letter: 'x', index: variable.index() + 1 }
            }
            (Role::Clause, Origin::Clause(index)) => Text::Symbol { letter: 'C', index: index + 1 },
            _ => return None,
        };
        let (at, anchor) = free_spot(part, &walls, page);
        Some(Mark::Label { at, anchor, size, text })
    };
    figure.notes.iter().map(note).chain(figure.parts.iter().filter_map(label)).collect()
}

/// Just above a gadget, and beside its corridor if one leaves upwards. `walls` holds the two ends
/// of each vertical edge, sorted.
fn free_spot(part: &Part, walls: &[&Point], page: &Page) -> (Position, Anchor) {
    let bounds = Rect::around(part.rectangles.iter().flat_map(Rect::ends));
    let top = &bounds.high().y;
    let is_wall = |x: &&Number| walls.partition_point(|end| (&end.x, &end.y) <= (x, top)) % 2 == 1;
    let sides =
        part.rectangles.iter().flat_map(|rect| [&rect.low().x, &rect.high().x]).filter(is_wall);
    let (x, anchor, shift) = match (sides.clone().min(), sides.max()) {
        (Some(left), Some(right)) if left - &bounds.low().x > &bounds.high().x - right => {
            (left.clone(), Anchor::End, -0.35)
        }
        (_, Some(right)) => (right.clone(), Anchor::Start, 0.35),
        _ => (bounds.centre().x, Anchor::Middle, 0.0),
    };
    let [x, y] = page.position(&Point::new(x, top.clone()));
    ([x + shift * page.detail, y - 0.6 * page.detail].map(rounded), anchor)
}

fn legend(figure: &Figure, scene: &mut Scene) {
    if !figure.parts.is_empty() {
        scene.height = rounded(scene.height + LINE_HEIGHT);
        let (mut x, bottom) = (4.0, scene.height - 4.5);
        for (role, colour) in
            ROLES.into_iter().filter(|(role, _)| figure.parts.iter().any(|part| part.role == *role))
        {
            let ring = [[x, bottom], [x + 7.0, bottom], [x + 7.0, bottom - 7.0], [x, bottom - 7.0]];
            let swatch =
                Mark::Area { rings: vec![ring.map(|corner| corner.map(rounded)).to_vec()] };
            scene.add(&format!("legend-{role}"), Style::filled(colour).stroked(INK, 0.4), [swatch]);
            x = scene.write(&format!("legend-{role}-text"), x + 10.0, &role.to_string()) + 6.0;
        }
    }
    if let Some(caption) = &figure.caption {
        scene.height = rounded(scene.height + LINE_HEIGHT);
        scene.write("caption", 4.0, caption);
    }
}
