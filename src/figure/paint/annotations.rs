//! Several guard sets in one panel, the ports of a gadget, and an author's annotations.

use super::Painter;
use super::labels::Request;
use crate::figure::Layer;
use crate::figure::annotation::{Annotation, Kind};
use crate::figure::page::step;
use crate::figure::scene::{Glyph, Mark, Paint, Position, Sample, Text};

/// The length of a port's arrow, and that of any arrow's head, in points.
const ARROW: f64 = 8.0;
const HEAD: f64 = 4.0;

/// The style's colours for the first, second, third and fourth guard set.
const SET_COLOURS: [usize; 4] = [0, 5, 2, 3];

/// A line that ends short of its last point, and the head that reaches that point.
fn arrow(mut points: Vec<Position>) -> Option<[Mark; 2]> {
    let tip = points.pop()?;
    let from = *points.last()?;
    let length = (tip[0] - from[0]).hypot(tip[1] - from[1]).max(f64::EPSILON);
    let [dx, dy] = [0, 1].map(|axis| (tip[axis] - from[axis]) / length * HEAD.min(length));
    let base = [tip[0] - dx, tip[1] - dy];
    let barb = |sign: f64| [base[0] + 0.38 * sign * dy, base[1] - 0.38 * sign * dx];
    points.push(base);
    Some([Mark::line(points), Mark::ring([tip, barb(1.0), barb(-1.0)])])
}

impl Painter<'_> {
    fn add_arrows(&mut self, name: &str, paint: Paint, arrows: impl Iterator<Item = [Mark; 2]>) {
        let (shafts, heads): (Vec<Mark>, Vec<Mark>) = arrows.map(<(Mark, Mark)>::from).unzip();
        self.scene.add(name, paint, shafts);
        self.scene.add(
            &format!("{name}-heads"),
            Paint { fill: paint.stroke.map(|it| it.0), ..Paint::default() },
            heads,
        );
    }

    /// An arrow at each port's open end, which shows the way of a true literal, and beyond it the name.
    pub(super) fn ports(&mut self) {
        let mut arrows = Vec::new();
        for port in self.figure.ports.iter().filter(|_| self.look.shows(Layer::Ports, true)) {
            let mut end = port.mouth.clone();
            let axis = port.direction.axis();
            end[axis] = self.view.side(port.direction).low()[axis].clone();
            if !self.view.contains(&end) || port.direction.lead(&end, &port.mouth) < 0.into() {
                continue;
            }
            let [start, way] = [self.page.position(&end), step(port.direction)];
            let mut ends =
                [1.0, 1.0 + ARROW].map(|distance| [0, 1].map(|at| start[at] + distance * way[at]));
            let text = Text::Symbol { letter: port.name, index: None };
            self.requests.push(Request {
                area: [ends[1]; 2],
                side: Some(port.direction),
                text,
                is_small: false,
            });
            if port.is_input {
                ends.reverse();
            }
            arrows.extend(arrow(ends.into()));
        }
        self.add_arrows("port-arrows", Paint::line(self.style.ink, 0.6), arrows.into_iter());
    }

    /// What the guards of each set see.
    pub(super) fn regions_of_sets(&mut self) {
        for (index, set) in self.figure.sets.iter().enumerate() {
            let all: Vec<usize> = (0..set.placement.positions().len()).collect();
            let key = format!("seen by {}", set.name);
            self.paint_regions(
                &format!("set-{}", index + 1),
                &key,
                SET_COLOURS[index % 4],
                set.placement.regions(&all).iter(),
            );
        }
    }

    /// Later sets have larger and lighter marks behind the earlier ones, so that none is hidden.
    pub(super) fn sets(&mut self) {
        let style = self.style;
        let first_key = self.scene.keys.len();
        self.scene.wants_legend |= !self.figure.sets.is_empty();
        for (index, set) in self.figure.sets.iter().enumerate().rev() {
            let (tint, stroke) = style.pair(SET_COLOURS[index % 4]);
            let glyph = Glyph::ALL[index % 4];
            let paint = if index == 0 {
                Paint::filled(stroke).stroked(style.paper, self.fine_pen())
            } else {
                Paint::filled(if index == 1 { style.paper } else { tint })
                    .stroked(stroke, 1.2 * self.pen)
            };
            let radius = self.radius * if index == 0 { 0.9 } else { 1.1 };
            let marks = set
                .placement
                .positions()
                .into_iter()
                .map(|point| Mark::glyph(glyph, self.page.position(&point), radius));
            self.scene.explain(
                &format!("guards-{}", index + 1),
                (&set.name, Sample::Glyph(glyph)),
                paint,
                marks.collect::<Vec<_>>(),
            );
        }
        self.scene.keys[first_key..].reverse();
    }

    /// The annotations that lie behind the walls.
    pub(super) fn shades(&mut self) {
        for (number, Annotation { kind, colour, .. }) in (1..).zip(&self.figure.annotations) {
            match kind {
                Kind::Shade(rings) => {
                    let area = Mark::area(rings.iter().map(|ring| self.page.positions(ring)));
                    let paint = Paint {
                        is_translucent: true,
                        ..Paint::filled(self.style.pair(colour.unwrap_or(1)).0)
                    };
                    self.scene.add(&format!("shade-{number}"), paint, [area]);
                }
                Kind::View(placement) => {
                    self.paint_regions(
                        &format!("view-{number}"),
                        "region",
                        colour.unwrap_or(0),
                        placement.regions(&[0]).iter(),
                    );
                }
                _ => {}
            }
        }
    }

    /// The annotations that lie in front, and the labels of all.
    pub(super) fn annotations(&mut self) {
        let style = self.style;
        for (number, Annotation { kind, colour, label, side }) in
            (1..).zip(&self.figure.annotations)
        {
            let ink = |usual| colour.map_or(usual, |colour| style.pair(colour).1);
            let around =
                |[x, y]: Position, reach: f64| [[x - reach, y - reach], [x + reach, y + reach]];
            let name = |kind: &str| format!("{kind}-{number}");
            let area = match kind {
                Kind::Label(point) => around(self.page.position(point), 0.0),
                Kind::Mark(point, glyph) => {
                    let at = self.page.position(point);
                    let paint = Paint::filled(ink(style.ink)).stroked(style.paper, self.fine_pen());
                    self.scene.add(
                        &name("mark"),
                        paint,
                        [Mark::glyph(*glyph, at, 0.75 * self.radius.max(2.0))],
                    );
                    around(at, self.radius)
                }
                Kind::Arrow(points) => {
                    let points = self.page.positions(points);
                    let start = points[0];
                    self.add_arrows(
                        &name("arrow"),
                        Paint::line(ink(style.ink), 0.6),
                        arrow(points).into_iter(),
                    );
                    around(start, 0.5)
                }
                Kind::Geodesic(points) => {
                    let points = self.page.positions(points);
                    let length = |pair: &&[Position]| {
                        (pair[0][0] - pair[1][0]).hypot(pair[0][1] - pair[1][1])
                    };
                    let longest = points.windows(2).max_by(|a, b| length(a).total_cmp(&length(b)));
                    let middle = longest.map_or(points[0], |pair| {
                        [0, 1].map(|axis| pair[0][axis].midpoint(pair[1][axis]))
                    });
                    self.scene.add(
                        &name("geodesic"),
                        Paint::line(ink(style.closest), 2.2 * self.pen),
                        [Mark::line(points)],
                    );
                    around(middle, self.pen)
                }
                Kind::Shade(rings) => {
                    self.page.corners(&crate::geometry::Rect::around(rings.iter().flatten()))
                }
                Kind::View(placement) => around(
                    placement.positions().first().map_or([0.0; 2], |it| self.page.position(it)),
                    self.radius,
                ),
            };
            match (label, kind, side) {
                (Some(text), Kind::Label(_), None) => {
                    let size = self.label_size();
                    self.scene.add(
                        &name("label"),
                        Paint::filled(ink(style.ink)),
                        [Mark::centred(area[0], size, text.clone())],
                    );
                }
                (Some(text), ..) => self.requests.push(Request {
                    area,
                    side: *side,
                    text: text.clone(),
                    is_small: false,
                }),
                (None, ..) => {}
            }
        }
    }
}
