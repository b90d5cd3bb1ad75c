//! The four directions and the eight symmetries of the grid.

use super::{Axis, Number, Point};

/// One of the four directions of the grid.
#[derive(
    Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, clap::ValueEnum, serde::Deserialize,
)]
#[serde(rename_all = "lowercase")]
pub enum Direction {
    /// Towards greater x.
    East,
    /// Towards greater y.
    North,
    /// Towards smaller x.
    West,
    /// Towards smaller y.
    South,
}

impl Direction {
    /// Counter-clockwise.
    pub(crate) const ALL: [Self; 4] = [Self::East, Self::North, Self::West, Self::South];

    /// The direction after this many quarter turns to the left, or to the right if negative.
    pub(crate) fn turned(self, quarters: i64) -> Self {
        match (self as i64 + quarters).rem_euclid(4) {
            0 => Self::East,
            1 => Self::North,
            2 => Self::West,
            _ => Self::South,
        }
    }

    /// How many quarter turns to the left lead to `other`: 0 to 3.
    pub(crate) fn turns_to(self, other: Self) -> u8 {
        (other as u8 + 4 - self as u8) % 4
    }

    pub(crate) fn opposite(self) -> Self {
        self.turned(2)
    }

    pub(crate) fn axis(self) -> Axis {
        match self {
            Self::East | Self::West => Axis::X,
            Self::North | Self::South => Axis::Y,
        }
    }

    /// Whether the coordinate grows this way.
    pub(crate) fn is_forward(self) -> bool {
        matches!(self, Self::East | Self::North)
    }

    pub(crate) fn step(self) -> (i32, i32) {
        [(1, 0), (0, 1), (-1, 0), (0, -1)][self as usize]
    }

    /// The way along an axis from one point to another.
    pub(crate) fn between(from: &Point, to: &Point) -> Self {
        Self::ALL[usize::from(from.x == to.x) + 2 * usize::from(to < from)]
    }

    /// How far `point` lies this way of `origin`.
    pub(crate) fn lead(self, point: &Point, origin: &Point) -> Number {
        let axis = self.axis();
        if self.is_forward() { &point[axis] - &origin[axis] } else { &origin[axis] - &point[axis] }
    }

    /// The point that lies `distance` this way from `point`.
    pub(crate) fn advance(self, point: &Point, distance: &Number) -> Point {
        let mut moved = point.clone();
        let axis = self.axis();
        moved[axis] =
            if self.is_forward() { &point[axis] + distance } else { &point[axis] - distance };
        moved
    }
}

/// An optional reflection in the x-axis, then quarter turns to the left about the origin.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Symmetry {
    mirrored: bool,
    quarters: i64,
}

impl Symmetry {
    pub const IDENTITY: Self = Self { mirrored: false, quarters: 0 };

    /// This symmetry, followed by `next`.
    pub fn then(self, next: Self) -> Self {
        let quarters = next.quarters + if next.mirrored { -self.quarters } else { self.quarters };
        Self { mirrored: self.mirrored != next.mirrored, quarters: quarters.rem_euclid(4) }
    }

    pub fn is_mirrored(self) -> bool {
        self.mirrored
    }

    /// All eight, the identity first.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        (0..8).map(|index| Self { mirrored: index >= 4, quarters: index % 4 })
    }

    pub fn direction(self, direction: Direction) -> Direction {
        let flipped = self.mirrored && direction.axis() == Axis::Y;
        direction.turned(self.quarters + if flipped { 2 } else { 0 })
    }

    pub fn point(self, point: &Point) -> Point {
        let (x, y) = (point.x.clone(), if self.mirrored { -&point.y } else { point.y.clone() });
        match self.quarters {
            0 => Point { x, y },
            1 => Point { x: -&y, y: x },
            2 => Point { x: -&x, y: -&y },
            _ => Point { y: -&x, x: y },
        }
    }
}

impl std::fmt::Display for Direction {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(["east", "north", "west", "south"][*self as usize])
    }
}
