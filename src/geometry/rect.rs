//! Axis-parallel rectangles.

use std::fmt;

use super::{Axis, Direction, Number, Point};

/// A closed axis-parallel rectangle.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rect {
    low: Point,
    high: Point,
}

impl Rect {
    /// The rectangle with two opposite corners at `a` and `b`.
    pub fn spanning(a: &Point, b: &Point) -> Self {
        Self { low: a.clone(), high: a.clone() }.including(b)
    }

    /// The lower-left corner.
    pub fn low(&self) -> &Point {
        &self.low
    }

    /// The upper-right corner.
    pub fn high(&self) -> &Point {
        &self.high
    }

    /// The smallest rectangle around `points`, or the origin if there are none.
    pub(crate) fn around<'a>(points: impl IntoIterator<Item = &'a Point>) -> Self {
        let mut points = points.into_iter();
        let first = points.next().cloned().unwrap_or_default();
        points.fold(Self::spanning(&first, &first), Self::including)
    }

    fn including(mut self, point: &Point) -> Self {
        for axis in [Axis::X, Axis::Y] {
            if point[axis] < self.low[axis] {
                self.low[axis] = point[axis].clone();
            } else if point[axis] > self.high[axis] {
                self.high[axis] = point[axis].clone();
            }
        }
        self
    }

    pub(crate) fn ends(&self) -> [&Point; 2] {
        [&self.low, &self.high]
    }

    /// The corners, counter-clockwise from the lower left.
    pub(crate) fn corners(&self) -> [Point; 4] {
        let Self { low, high } = self;
        let mixed = |a: &Point, b: &Point| Point::new(a.x.clone(), b.y.clone());
        [low.clone(), mixed(high, low), high.clone(), mixed(low, high)]
    }

    /// The side that faces this way.
    pub(crate) fn side(&self, direction: Direction) -> Self {
        let mut side = self.clone();
        let axis = direction.axis();
        if direction.is_forward() {
            side.low[axis] = self.high[axis].clone();
        } else {
            side.high[axis] = self.low[axis].clone();
        }
        side
    }

    /// The rectangle with every side moved out by `margin`.
    pub(crate) fn grown(&self, margin: &Number) -> Self {
        let step = Point::new(margin.clone(), margin.clone());
        Self::spanning(&(&self.low - &step), &(&self.high + &step))
    }

    pub(crate) fn extent(&self, axis: Axis) -> Number {
        &self.high[axis] - &self.low[axis]
    }

    pub(crate) fn centre(&self) -> Point {
        let sum = &self.low + &self.high;
        Point::new(sum.x.half(), sum.y.half())
    }

    /// The image under a map that keeps the axes.
    pub(crate) fn map(&self, f: impl Fn(&Point) -> Point) -> Self {
        Self::spanning(&f(&self.low), &f(&self.high))
    }

    /// The common part, which may be a segment or a point.
    pub(crate) fn intersection(&self, other: &Self) -> Option<Self> {
        let low = Point::new(
            (&self.low.x).max(&other.low.x).clone(),
            (&self.low.y).max(&other.low.y).clone(),
        );
        let high = Point::new(
            (&self.high.x).min(&other.high.x).clone(),
            (&self.high.y).min(&other.high.y).clone(),
        );
        (low.x <= high.x && low.y <= high.y).then_some(Self { low, high })
    }

    pub(crate) fn contains(&self, point: &Point) -> bool {
        [Axis::X, Axis::Y]
            .iter()
            .all(|&axis| self.low[axis] <= point[axis] && point[axis] <= self.high[axis])
    }

    /// Whether the interiors meet.
    pub(crate) fn overlaps(&self, other: &Self) -> bool {
        [Axis::X, Axis::Y]
            .iter()
            .all(|&axis| self.low[axis] < other.high[axis] && other.low[axis] < self.high[axis])
    }

    pub(crate) fn area(&self) -> Number {
        self.extent(Axis::X) * self.extent(Axis::Y)
    }
}

impl fmt::Display for Rect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the rectangle from {} to {}", self.low, self.high)
    }
}
