//! From exact coordinates to the page.

use super::scene::{Axes, Mark, Position, Scene, rounded};
use crate::geometry::{Axis, Direction, Number, Point, Rect};

/// A typical short edge is drawn no longer than this, unless a width is given, so small polygons stay small.
const MAX_DETAIL: f64 = 22.0;

/// The margin of a plain page, of one with labels, and of one with ports, in points.
pub(super) const PLAIN_MARGIN: f64 = 4.0;
pub(super) const LABEL_MARGIN: f64 = 13.0;
pub(super) const PORT_MARGIN: f64 = 20.0;

/// The space for one panel, in points.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Frame {
    pub(super) size: [f64; 2],
    /// Whether the width must be filled.
    pub(super) is_exact: bool,
    /// Whether there is no margin, as in an inset.
    pub(super) is_tight: bool,
    /// The most points for a unit of length.
    pub(super) unit: Option<f64>,
}

pub(super) struct Page {
    /// The upper-left corner of what is drawn.
    origin: Point,
    /// An exact factor that brings coordinates into the range of floats, where they need it.
    prescale: Option<Number>,
    scale: f64,
    pub margins: [f64; 2],
    /// The width and the height, with the margins.
    pub size: [f64; 2],
    /// The length on the page of a typical short edge. Strokes, dots and labels follow it.
    pub detail: f64,
}

impl Page {
    /// A page for what lies in `bounds`, where a typical short edge is `short`.
    pub fn new(bounds: &Rect, short: &Number, margin: f64, frame: Frame) -> Self {
        let longer = bounds.extent(Axis::X).max(bounds.extent(Axis::Y));
        let prescale = Number::ONE
            .checked_div(&longer)
            .filter(|_| !(1e-100..1e100).contains(&longer.to_f64()));
        let origin = Point::new(bounds.low().x.clone(), bounds.high().y.clone());
        let mut page =
            Self { origin, prescale, scale: 1.0, margins: [0.0; 2], size: [0.0; 2], detail: 0.0 };
        let extent = [Axis::X, Axis::Y].map(|axis| page.length(&bounds.extent(axis)));
        let short = page.length(short);
        let most = if frame.is_exact {
            f64::MAX
        } else {
            (MAX_DETAIL / short).max(120.0 / extent[0].max(extent[1]))
        };
        let most = frame.unit.map_or(most, |unit| most.min(unit));
        let fitting = |margin: f64| {
            [0, 1]
                .iter()
                .map(|&axis| (frame.size[axis] - 2.0 * margin) / extent[axis])
                .fold(most, f64::min)
        };
        let least = margin.min(frame.size[0].min(frame.size[1]) / 4.0);
        let margin =
            if frame.is_tight { 0.0 } else { least + (0.15 * short * fitting(least)).min(2.0) };
        page.scale = fitting(margin);
        page.detail = (short * page.scale).min(MAX_DETAIL);
        page.size = extent.map(|extent| rounded(extent * page.scale + 2.0 * margin));
        page.margins = [margin; 2];
        if frame.is_exact && !frame.is_tight {
            page.margins[0] += (frame.size[0] - page.size[0]) / 2.0;
            page.size[0] = rounded(frame.size[0]);
        }
        page
    }

    pub fn scene(&self) -> Scene {
        let axes = Axes { origin: self.position(&Point::default()), unit: self.scale };
        let axes = self.prescale.is_none().then_some(axes);
        Scene { width: self.size[0], height: self.size[1], axes, ..Scene::default() }
    }

    pub fn length(&self, length: &Number) -> f64 {
        self.scale
            * self
                .prescale
                .as_ref()
                .map_or_else(|| length.to_f64(), |factor| (length * factor).to_f64())
    }

    pub fn position(&self, point: &Point) -> Position {
        let offsets = [&point.x - &self.origin.x, &self.origin.y - &point.y];
        [0, 1].map(|axis| {
            rounded(self.margins[axis] + self.length(&offsets[axis]).clamp(-1e15, 1e15))
        })
    }

    pub fn positions(&self, points: &[Point]) -> Vec<Position> {
        points.iter().map(|point| self.position(point)).collect()
    }

    /// The upper-left and the lower-right corner.
    pub fn corners(&self, rect: &Rect) -> [Position; 2] {
        let [[left, bottom], [right, top]] = rect.ends().map(|end| self.position(end));
        [[left, top], [right, bottom]]
    }

    pub fn area(&self, rects: &[Rect]) -> Mark {
        Mark::area(rects.iter().map(|rect| self.positions(&rect.corners())))
    }
}

/// One step in a direction, on the page.
pub(super) fn step(direction: Direction) -> Position {
    let (x, y) = direction.step();
    [x.into(), (-y).into()]
}
