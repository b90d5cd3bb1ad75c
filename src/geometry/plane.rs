//! Points and lines in homogeneous whole numbers. Nothing is ever reduced, which makes the tests an
//! order of magnitude faster than on rationals.

use std::cmp::Ordering;

use dashu_int::IBig;

use crate::geometry::{Number, Point};

/// The point (x / w, y / w), with w positive.
#[derive(Debug, Clone)]
pub(crate) struct Site([IBig; 3]);

/// A directed line. Its equation is positive on its left.
#[derive(Debug, Clone)]
pub(crate) struct Line([IBig; 3]);

fn cross([a, b, c]: &[IBig; 3], [d, e, f]: &[IBig; 3]) -> [IBig; 3] {
    [b * f - c * e, c * d - a * f, a * e - b * d]
}

impl From<&Point> for Site {
    fn from(point: &Point) -> Self {
        let (x, x_unit) = point.x.parts();
        let (y, y_unit) = point.y.parts();
        let common = IBig::from(dashu_base::Gcd::gcd(&x_unit, &y_unit));
        let for_x = y_unit / &common;
        let for_y = &x_unit / common;
        Self([x * &for_x, y * for_y, x_unit * for_x])
    }
}

impl Site {
    /// Floats within four units in the last place. One that would be extreme is not a number.
    pub fn approximation(&self) -> [f64; 2] {
        /// Products of two differences of such numbers neither overflow nor underflow.
        const SAFE: std::ops::Range<f64> = 1e-100..1e100;
        let [x, y, w] = &self.0;
        [x, y].map(|value| {
            let quotient = value.to_f64().value() / w.to_f64().value();
            if value.is_zero() || SAFE.contains(&quotient.abs()) { quotient } else { f64::NAN }
        })
    }

    /// The order of one coordinate: 0 for x, and 1 for y.
    pub fn compare(&self, other: &Self, axis: usize) -> Ordering {
        (&self.0[axis] * &other.0[2]).cmp(&(&other.0[axis] * &self.0[2]))
    }

    pub fn to_point(&self) -> Point {
        let [x, y, w] = &self.0;
        Point::new(Number::ratio(x.clone(), w.clone()), Number::ratio(y.clone(), w.clone()))
    }
}

impl Line {
    /// If the two points are the same, every point lies on the result.
    pub fn through(from: &Site, to: &Site) -> Self {
        Self(cross(&from.0, &to.0))
    }

    /// The nearest floats to the coefficients of its equation.
    pub fn approximation(&self) -> [f64; 3] {
        self.0.each_ref().map(|term| term.to_f64().value())
    }

    pub fn reversed(&self) -> Self {
        Self(self.0.each_ref().map(|term| -term))
    }

    fn at(&self, site: &Site) -> IBig {
        &self.0[0] * &site.0[0] + &self.0[1] * &site.0[1] + &self.0[2] * &site.0[2]
    }

    /// `Greater` on the left, `Less` on the right.
    pub fn side(&self, site: &Site) -> Ordering {
        self.at(site).cmp(&IBig::ZERO)
    }

    /// The crossing with a line that is not parallel.
    pub fn meet(&self, other: &Self) -> Site {
        let site = cross(&self.0, &other.0);
        Site(if site[2] < IBig::ZERO { site.map(|term| -term) } else { site })
    }

    /// How far from `a` towards `b` it crosses their line, as a share of the way; 0 if it never does.
    pub fn share(&self, a: &Site, b: &Site) -> Number {
        let (near, far) = (self.at(a) * &b.0[2], self.at(b) * &a.0[2]);
        if near == far { Number::ZERO } else { Number::ratio(near.clone(), near - far) }
    }
}
