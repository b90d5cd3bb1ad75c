//! Lengths in *ticks*: machine integers where a common denominator makes that possible, and exact
//! numbers where not.

use std::hash::Hash;
use std::ops::{Add, Sub};

use crate::geometry::Number;

/// No geodesic has more ticks than this, so a few lengths can be added without overflow.
const LONGEST: i64 = 1 << 60;

pub(super) trait Ticks:
    Clone + Default + Ord + Hash + Add<Output = Self> + Sub<Output = Self> + Into<Number> + Send + Sync
{
    /// A radius within which lie the same geodesics as within `ticks`.
    fn radius(ticks: Number) -> Self;

    fn gap(self, other: Self) -> Self {
        if self < other { other - self } else { self - other }
    }
}

impl Ticks for i64 {
    fn radius(ticks: Number) -> Self {
        ticks.clamp(Number::ZERO, LONGEST.into()).ceil().to_i64().unwrap_or(LONGEST)
    }
}

impl Ticks for Number {
    fn radius(ticks: Number) -> Self {
        ticks
    }
}

/// The distinct coordinates, in ticks.
#[derive(Debug, Clone)]
pub(super) struct Scale<T> {
    per_unit: Number,
    pub xs: Vec<T>,
    pub ys: Vec<T>,
}

#[derive(Debug, Clone)]
pub(super) enum Ruler {
    Whole(Scale<i64>),
    Exact(Scale<Number>),
}

impl Ruler {
    pub fn new(xs: &[Number], ys: &[Number], vertices: usize) -> Self {
        let exact =
            || Self::Exact(Scale { per_unit: Number::ONE, xs: xs.to_vec(), ys: ys.to_vec() });
        Scale::whole(xs, ys, vertices).map_or_else(exact, Self::Whole)
    }
}

impl Scale<i64> {
    fn whole(xs: &[Number], ys: &[Number], vertices: usize) -> Option<Self> {
        let per_unit = Number::common_denominator(xs.iter().chain(ys))?;
        // A geodesic bends only at vertices, and each stretch is at most a width and a height long.
        let most = LONGEST / 2 / i64::try_from(vertices).ok()?;
        let scaled = |values: &[Number]| -> Option<Vec<i64>> {
            let ticks = |value: &Number| (value - &values[0]).in_ticks(per_unit);
            values.iter().map(|value| ticks(value).filter(|&ticks| ticks < most)).collect()
        };
        Some(Self { xs: scaled(xs)?, ys: scaled(ys)?, per_unit: per_unit.into() })
    }
}

impl<T: Ticks> Scale<T> {
    pub fn radius(&self, length: &Number) -> T {
        T::radius(length * &self.per_unit)
    }

    pub fn length(&self, ticks: T) -> Number {
        ticks.into().checked_div(&self.per_unit).unwrap_or_default()
    }

    pub fn width(&self, [left, right]: [usize; 2]) -> T {
        self.xs[right].clone() - self.xs[left].clone()
    }

    pub fn height(&self, a: usize, b: usize) -> T {
        self.ys[a].clone().gap(self.ys[b].clone())
    }
}
