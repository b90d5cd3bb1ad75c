//! Exact affine maps.

use crate::geometry::{Number, Point};
use crate::limits::Limit;

/// The images of the two unit vectors, and of the origin.
#[derive(Clone)]
pub(super) struct Matrix([Point; 3]);

impl Matrix {
    pub fn identity() -> Self {
        Self::new([1, 0, 0, 1, 0, 0].map(Number::from))
    }

    /// The six numbers as Ipe and SVG write them, column by column.
    pub fn new([a, b, c, d, x, y]: [Number; 6]) -> Self {
        Self([Point::new(a, b), Point::new(c, d), Point::new(x, y)])
    }

    pub fn translation(x: Number, y: Number) -> Self {
        Self([Point::new(1, 0), Point::new(0, 1), Point::new(x, y)])
    }

    fn linear(&self, point: &Point) -> Point {
        &self.0[0].scaled(&point.x) + &self.0[1].scaled(&point.y)
    }

    pub fn apply(&self, point: &Point) -> Point {
        &self.linear(point) + &self.0[2]
    }

    /// The map that applies `inner` first, and then this one.
    pub fn after(&self, Self([right, up, origin]): &Self) -> Result<Self, String> {
        let product = [self.linear(right), self.linear(up), self.apply(origin)];
        let digits = product.iter().map(|point| point.x.digits().max(point.y.digits())).max();
        Limit::Digits
            .admit("the product of the matrices", digits.unwrap_or(0))
            .map_err(|error| error.to_string())?;
        Ok(Self(product))
    }
}
