//! Names on the page. A label keeps its size however dense the figure is, so it looks for a blank spot
//! near its gadget, else covers some of the drawing, and is left out rather than cover another label.

use super::Painter;
use crate::figure::page::step;
use crate::figure::scene::{Mark, Paint, Position, Scene, Text, float};
use crate::figure::{Layer, font};
use crate::geometry::Direction;

/// The size of a sign or a number, as a share of that of a name.
const SMALL: f64 = 0.85;

/// The number of [spots] that touch their box.
const NEAREST: usize = 36;

/// A label that looks for a place beside a box.
pub(super) struct Request {
    pub area: [Position; 2],
    /// The side on which it must stand, if any.
    pub side: Option<Direction>,
    pub text: Text,
    /// A small label gives way to all others, and never covers the drawing.
    pub is_small: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Use {
    Blank,
    Drawing,
    Label,
}

/// What each square point of the page holds.
struct Raster {
    rows: Vec<Vec<Use>>,
}

#[expect(clippy::cast_possible_truncation, clippy::cast_sign_loss, reason = "to a pixel")]
fn pixel(length: f64) -> usize {
    length as usize
}

impl Raster {
    fn of(scene: &Scene) -> Self {
        let mut raster =
            Self { rows: vec![vec![Use::Blank; pixel(scene.width) + 1]; pixel(scene.height) + 1] };
        for mark in scene.layers.iter().flat_map(|layer| &layer.marks) {
            match mark {
                Mark::Area { rings, .. } => {
                    rings.iter().for_each(|ring| raster.trace(ring.iter().chain(ring.first())));
                }
                Mark::Line { points } => raster.trace(points.iter()),
                Mark::Dot { centre, radius } => {
                    raster.fill(around(*centre, [*radius; 2]), Use::Drawing);
                }
                Mark::Label { .. } => {}
            }
        }
        raster
    }

    fn trace<'a>(&mut self, points: impl Iterator<Item = &'a Position> + Clone) {
        for (a, b) in points.clone().zip(points.skip(1)) {
            self.fill(
                [[0, 1].map(|axis| a[axis].min(b[axis])), [0, 1].map(|axis| a[axis].max(b[axis]))],
                Use::Drawing,
            );
        }
    }

    fn fill(&mut self, [low, high]: [Position; 2], kind: Use) {
        for row in self.rows.iter_mut().take(pixel(high[1]).saturating_add(1)).skip(pixel(low[1])) {
            row.iter_mut()
                .take(pixel(high[0]).saturating_add(1))
                .skip(pixel(low[0]))
                .for_each(|spot| *spot = kind);
        }
    }

    /// The worst that a box would cover. What lies off the page counts as a label.
    fn worst(&self, [low, high]: [Position; 2]) -> Use {
        let rows = self
            .rows
            .get(pixel(low[1])..=pixel(high[1]))
            .filter(|_| low[0] >= 0.0 && low[1] >= 0.0);
        let worst = |row: &Vec<Use>| {
            row.get(pixel(low[0])..=pixel(high[0]))
                .and_then(|spots| spots.iter().copied().max())
                .unwrap_or(Use::Label)
        };
        rows.and_then(|rows| rows.iter().map(worst).max()).unwrap_or(Use::Label)
    }
}

fn around(centre: Position, half: [f64; 2]) -> [Position; 2] {
    [-1.0, 1.0].map(|sign| [0, 1].map(|axis| centre[axis] + sign * half[axis]))
}

/// Centres for a label round a box, the nearest first.
fn spots([low, high]: [Position; 2], half: [f64; 2]) -> impl Iterator<Item = Position> + Clone {
    const SHARES: [f64; 9] = [0.0, 0.25, -0.25, 0.5, -0.5, 0.75, -0.75, 1.0, -1.0];
    let sides = (0..3).flat_map(|step| SHARES.map(|share| (1.5 + 2.0 * float(step), share)));
    sides.flat_map(move |(gap, share)| {
        let reach = [0, 1].map(|axis| (high[axis] - low[axis]) / 2.0 + half[axis] + gap);
        [[share, -1.0], [1.0, share], [-1.0, share], [share, 1.0]]
            .map(|way| [0, 1].map(|axis| low[axis].midpoint(high[axis]) + way[axis] * reach[axis]))
    })
}

impl Painter<'_> {
    pub(super) fn label_size(&self) -> f64 {
        self.style.label_size.near(1.6 * self.page.detail)
    }

    pub(super) fn labels(&mut self) {
        let Self { figure, look, style, .. } = *self;
        let size = self.label_size();
        let notes = figure
            .notes
            .iter()
            .filter(|(cell, _)| {
                look.shows(Layer::Labels, true) && self.view.overlaps(&cell.square())
            })
            .map(|(cell, words)| {
                let text = Text::plain(words);
                let fitting = 0.9 * self.page.length(&1.into()) / font::width(&text, 1.0);
                Mark::centred(self.page.position(&cell.square().centre()), size.min(fitting), text)
            });
        let notes: Vec<Mark> = notes.collect();
        self.scene.add("notes", Paint::filled(style.ink), notes);

        // What was asked for by name comes first, and is never left out.
        let (small, mut requests): (Vec<_>, Vec<_>) =
            self.requests.drain(..).partition(|it| it.is_small);
        let needed = requests.len();
        let parts =
            figure.parts.iter().filter(|part| look.shows(Layer::Labels, true) && part.is_named());
        requests.extend(parts.filter_map(|part| {
            let area = self.page.corners(&part.bounds().intersection(&self.view)?);
            Some(Request { area, side: None, text: self.name_of(part)?, is_small: false })
        }));
        requests.extend(small);
        if requests.is_empty() {
            return;
        }

        let mut raster = Raster::of(&self.scene);
        let mut labels = Vec::new();
        let mut backings = Vec::new();
        for (index, Request { area, side, text, is_small }) in requests.into_iter().enumerate() {
            let size = if is_small { SMALL * size } else { size };
            let half =
                [font::width(&text, size) / 2.0 + 0.3, if is_small { 0.36 } else { 0.48 } * size];
            let covers = |spot: &Position| raster.worst(around(*spot, half));
            let spot = if let Some(side) = side {
                let reach = |axis: usize| (area[1][axis] - area[0][axis]) / 2.0 + half[axis] + 1.5;
                [0, 1].map(|axis| {
                    area[0][axis].midpoint(area[1][axis]) + step(side)[axis] * reach(axis)
                })
            } else {
                let all = || spots(area, half).take(if is_small { NEAREST } else { usize::MAX });
                let blank = all().find(|spot| covers(spot) == Use::Blank);
                let over =
                    || all().take(NEAREST).find(|spot| !is_small && covers(spot) < Use::Label);
                let Some(spot) = blank.or_else(over).or_else(|| all().find(|_| index < needed))
                else {
                    continue;
                };
                if blank.is_none() {
                    let [low, high] = around(spot, half);
                    backings.push(Mark::block(low, high));
                }
                spot
            };
            raster.fill(around(spot, half), Use::Label);
            labels.push(Mark::centred(spot, size, text));
        }
        self.scene.add("label-backings", Paint::filled(style.paper), backings);
        let name = if figure.ports.is_empty() { "labels" } else { "ports" };
        self.scene.add(name, Paint::filled(style.ink), labels);
    }
}
