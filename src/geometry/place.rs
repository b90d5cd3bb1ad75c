//! Exact predicates behind a floating-point filter: floats answer where their error bound allows, and
//! whole numbers elsewhere.
//!
//! # References
//! Fortune, Van Wyk: Static Analysis Yields Efficient Exact Integer Arithmetic for Computational
//! Geometry (1996).

use std::cmp::Ordering;

use super::{Line, Point, Site};

/// Bounds the relative error of a float coordinate, together with that of the few operations on it.
pub(super) const ERROR: f64 = 16.0 * f64::EPSILON;

/// An exact point with its approximation.
#[derive(Debug, Clone)]
pub(crate) struct Place {
    site: Site,
    pub near: [f64; 2],
}

impl From<Site> for Place {
    fn from(site: Site) -> Self {
        Self { near: site.approximation(), site }
    }
}

/// The side of the line from `a` to `b` on which `c` lies, if the floats prove it.
#[inline]
pub(crate) fn certain_side(a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> Option<Ordering> {
    // The product of the x of one point and the y of another, both seen from `a`, and its error.
    let product = |x: f64, y: f64| {
        let [dx, dy] = [x - a[0], y - a[1]];
        let [x_error, y_error] = [x.abs() + a[0].abs(), y.abs() + a[1].abs()].map(|it| it * ERROR);
        (dx * dy, dx.abs() * y_error + dy.abs() * x_error + x_error * y_error)
    };
    let (first, first_error) = product(b[0], c[1]);
    let (second, second_error) = product(c[0], b[1]);
    ((first - second).abs() > first_error + second_error).then(|| first.total_cmp(&second))
}

impl Place {
    /// The side of the line from `a` to `b` on which it lies: `Greater` is left.
    #[inline]
    pub fn side_of(&self, [a, b]: [&Self; 2]) -> Ordering {
        certain_side(a.near, b.near, self.near).unwrap_or_else(|| self.exact_side_of(a, b))
    }

    fn exact_side_of(&self, a: &Self, b: &Self) -> Ordering {
        if std::ptr::eq(self, a) || std::ptr::eq(self, b) || std::ptr::eq(a, b) {
            return Ordering::Equal;
        }
        Line::through(&a.site, &b.site).side(&self.site)
    }

    /// A test for the side of one line on which many places lie.
    pub fn sides_of(line: &Line) -> impl Fn(&Self) -> Ordering {
        let [a, b, c] = line.approximation();
        move |place| {
            let terms = [a * place.near[0], b * place.near[1], c];
            let value: f64 = terms.iter().sum();
            let error = ERROR * terms.iter().map(|term| term.abs()).sum::<f64>();
            if value.abs() > error { value.total_cmp(&0.0) } else { line.side(&place.site) }
        }
    }

    pub fn site(&self) -> &Site {
        &self.site
    }

    /// The crossing of two lines that are not parallel.
    pub fn crossing(first: [&Self; 2], second: [&Self; 2]) -> Self {
        let [first, second] = [first, second].map(|[a, b]| Line::through(&a.site, &b.site));
        first.meet(&second).into()
    }

    /// The order by x and then by y.
    pub fn compare(&self, other: &Self) -> Ordering {
        let along = |axis: usize| {
            let [a, b] = [self.near[axis], other.near[axis]];
            if (a - b).abs() > ERROR * (a.abs() + b.abs()) {
                a.total_cmp(&b)
            } else {
                self.site.compare(&other.site, axis)
            }
        };
        along(0).then_with(|| along(1))
    }

    pub fn to_point(&self) -> Point {
        self.site.to_point()
    }
}
