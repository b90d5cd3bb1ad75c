//! Points and the orientation test.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Index, IndexMut, Sub};

use super::Number;

/// A point of the plane, ordered by x and then by y.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Point {
    /// The coordinate that grows to the right.
    pub x: Number,
    /// The coordinate that grows upwards.
    pub y: Number,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Axis {
    X,
    Y,
}

impl Axis {
    pub fn other(self) -> Self {
        match self {
            Self::X => Self::Y,
            Self::Y => Self::X,
        }
    }
}

/// Which way a path bends.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Turn {
    Right,
    Straight,
    Left,
}

impl Turn {
    /// The turn at `b` on the way from `a` to `c`.
    pub fn of(a: &Point, b: &Point, c: &Point) -> Self {
        if let [Some(a), Some(b), Some(c)] = [a, b, c].map(Point::small) {
            return Self::of_sign(
                ((b[0] - a[0]) * (c[1] - a[1])).cmp(&((b[1] - a[1]) * (c[0] - a[0]))),
            );
        }
        // Along an axis, comparisons are enough.
        let sign = |p: Ordering, q: Ordering| (p as i8 * q as i8).cmp(&0);
        let side = if a.y == b.y {
            sign(b.x.cmp(&a.x), c.y.cmp(&a.y))
        } else if a.x == b.x {
            sign(a.y.cmp(&b.y), c.x.cmp(&a.x))
        } else {
            ((&b.x - &a.x) * (&c.y - &a.y)).cmp(&((&b.y - &a.y) * (&c.x - &a.x)))
        };
        Self::of_sign(side)
    }

    pub fn of_sign(side: Ordering) -> Self {
        match side {
            Ordering::Less => Self::Right,
            Ordering::Equal => Self::Straight,
            Ordering::Greater => Self::Left,
        }
    }
}

impl Point {
    /// The point with these coordinates.
    pub fn new(x: impl Into<Number>, y: impl Into<Number>) -> Self {
        Self { x: x.into(), y: y.into() }
    }

    /// The coordinates, if they are integers so small that a product of differences cannot overflow.
    #[inline]
    fn small(&self) -> Option<[i64; 2]> {
        let small = |value: &Number| value.to_i64().filter(|value| value.unsigned_abs() <= 1 << 30);
        Some([small(&self.x)?, small(&self.y)?])
    }

    /// The L1 distance.
    pub(crate) fn taxicab(&self, other: &Self) -> Number {
        self.x.gap(&other.x) + self.y.gap(&other.y)
    }

    /// The cross product of two vectors.
    pub(crate) fn cross(&self, other: &Self) -> Number {
        &self.x * &other.y - &self.y * &other.x
    }

    pub(crate) fn scaled(&self, factor: &Number) -> Self {
        Self { x: &self.x * factor, y: &self.y * factor }
    }

    /// Orders the rays from here to `a` and to `b` counter-clockwise, starting after straight down.
    pub(crate) fn compare_rays(&self, a: &Self, b: &Self) -> Ordering {
        (a < self).cmp(&(b < self)).then_with(|| Turn::Straight.cmp(&Turn::of(self, a, b)))
    }
}

impl Add for &Point {
    type Output = Point;

    fn add(self, other: Self) -> Point {
        Point { x: &self.x + &other.x, y: &self.y + &other.y }
    }
}

impl Sub for &Point {
    type Output = Point;

    fn sub(self, other: Self) -> Point {
        Point { x: &self.x - &other.x, y: &self.y - &other.y }
    }
}

impl Index<Axis> for Point {
    type Output = Number;

    fn index(&self, axis: Axis) -> &Number {
        match axis {
            Axis::X => &self.x,
            Axis::Y => &self.y,
        }
    }
}

impl IndexMut<Axis> for Point {
    fn index_mut(&mut self, axis: Axis) -> &mut Number {
        match axis {
            Axis::X => &mut self.x,
            Axis::Y => &mut self.y,
        }
    }
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({:#}, {:#})", self.x, self.y)
    }
}
