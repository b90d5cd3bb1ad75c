//! From exact coordinates to the page.

use super::scene::{Position, rounded};
use crate::geometry::{Axis, Number, Point, Polygon, Rect};

/// 16 cm by 20 cm, in points.
const MAX_SIZE: [f64; 2] = [453.0, 567.0];

/// A typical short edge is drawn no longer than this, so small polygons stay small.
const MAX_DETAIL: f64 = 22.0;

pub(super) struct Page {
    /// The upper-left corner of the polygon's bounding box.
    origin: Point,
    /// An exact factor that brings coordinates into the range of floats, where they need it.
    prescale: Option<Number>,
    scale: f64,
    pub margin: f64,
    /// The width and the height, with the margins.
    pub size: [f64; 2],
    /// The length on the page of a typical short edge. Strokes, dots and labels follow it.
    pub detail: f64,
}

impl Page {
    /// A page with margins of `padding` details. If it `is_cellular`, the detail is a unit cell.
    pub fn new(polygon: &Polygon, is_cellular: bool, padding: f64) -> Self {
        let bounds = polygon.bounds();
        let longer = bounds.extent(Axis::X).max(bounds.extent(Axis::Y));
        let prescale = Number::ONE
            .checked_div(&longer)
            .filter(|_| !(1e-100..1e100).contains(&longer.to_f64()));
        let origin = Point::new(bounds.low().x.clone(), bounds.high().y.clone());
        let mut page =
            Self { origin, prescale, scale: 1.0, margin: 0.0, size: [0.0; 2], detail: 0.0 };
        let extent = [Axis::X, Axis::Y].map(|axis| page.length(&bounds.extent(axis)));
        let mut edges: Vec<f64> =
            polygon.edges().map(|(a, b)| page.length(&(a.x.gap(&b.x) + a.y.gap(&b.y)))).collect();
        let quartile = edges.len() / 4;
        let short = if is_cellular {
            page.length(&Number::ONE)
        } else {
            *edges.select_nth_unstable_by(quartile, f64::total_cmp).1
        };
        let fits = |axis: usize| (MAX_SIZE[axis] - 8.0) / (extent[axis] + 2.0 * padding * short);
        let most = (MAX_DETAIL / short).max(120.0 / extent[0].max(extent[1]));
        page.scale = fits(0).min(fits(1)).min(most);
        page.detail = (short * page.scale).min(MAX_DETAIL);
        page.margin = 4.0 + padding * page.detail;
        page.size = extent.map(|extent| rounded(extent * page.scale + 2.0 * page.margin));
        page
    }

    fn length(&self, length: &Number) -> f64 {
        self.scale
            * self
                .prescale
                .as_ref()
                .map_or_else(|| length.to_f64(), |factor| (length * factor).to_f64())
    }

    pub fn position(&self, point: &Point) -> Position {
        [&point.x - &self.origin.x, &self.origin.y - &point.y]
            .map(|offset| rounded(self.margin + self.length(&offset)))
    }

    pub fn positions(&self, points: &[Point]) -> Vec<Position> {
        points.iter().map(|point| self.position(point)).collect()
    }

    pub fn ring(&self, rect: &Rect) -> Vec<Position> {
        self.positions(&rect.corners())
    }
}
