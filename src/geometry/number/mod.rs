//! Exact rational numbers that cost little while they are small.

mod text;

use std::borrow::Cow;
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::ops::{Add, Mul, Neg, Sub};

use dashu_base::Gcd;
use dashu_int::IBig;
use dashu_ratio::RBig;

pub use text::ParseNumberError;

/// A rational number of any size. Arithmetic never rounds and never overflows.
///
/// ```
/// use guardlab::geometry::Number;
///
/// let sum = "0.1".parse::<Number>()? + "2".parse::<Number>()?;
/// assert_eq!(sum.to_string(), "21/10");
/// # Ok::<(), guardlab::geometry::ParseNumberError>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Number(Repr);

/// A value always takes the first form that holds it, so equal values are equal in memory.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    Integer(i64),
    Fraction(i64, u32),
    Big(Big),
}

/// Its comparison is kept out of line, so that the one of small numbers can be inlined.
#[derive(Clone, Eq)]
struct Big(Box<RBig>);

impl PartialEq for Big {
    #[cold]
    #[inline(never)]
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl Hash for Big {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

impl Number {
    /// The number 0.
    pub const ZERO: Self = Self(Repr::Integer(0));
    /// The number 1.
    pub const ONE: Self = Self(Repr::Integer(1));

    /// The value, if it is an integer that fits.
    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Repr::Integer(value) => Some(value),
            _ => None,
        }
    }

    /// A nearby float, for drawing.
    #[expect(clippy::cast_precision_loss, reason = "rounding is the purpose")]
    pub fn to_f64(&self) -> f64 {
        match &self.0 {
            Repr::Integer(value) => *value as f64,
            Repr::Fraction(numerator, denominator) => *numerator as f64 / f64::from(*denominator),
            Repr::Big(Big(value)) => value.to_f64().value(),
        }
    }

    /// Whether the denominator is 1.
    pub fn is_integer(&self) -> bool {
        self.denominator() == Self::ONE
    }

    /// The quotient, unless `divisor` is zero.
    pub fn checked_div(&self, divisor: &Self) -> Option<Self> {
        if *divisor == Self::ZERO {
            return None;
        }
        Some(match (self.small(), divisor.small()) {
            (Some((a, b)), Some((c, d))) => Self::reduced(a * d * c.signum(), b * c.abs()),
            _ => Self::from_big(&*self.big() / &*divisor.big()),
        })
    }

    /// The absolute value of the difference.
    #[inline]
    pub(crate) fn gap(&self, other: &Self) -> Self {
        if self < other { other - self } else { self - other }
    }

    pub(crate) fn half(&self) -> Self {
        self * Self(Repr::Fraction(1, 2))
    }

    /// The least integer that is not smaller.
    pub(crate) fn ceil(&self) -> Self {
        match self.0 {
            Repr::Integer(_) => self.clone(),
            _ => Self::from_big(self.big().ceil().into()),
        }
    }

    /// The greatest integer that is not larger.
    pub(crate) fn floor(&self) -> Self {
        -&(-self).ceil()
    }

    /// The remainder from 0 up to a positive `period`.
    pub(crate) fn modulo(&self, period: &Self) -> Self {
        if Self::ZERO <= *self && self < period {
            return self.clone();
        }
        self - self.checked_div(period).unwrap_or_default().floor() * period
    }

    pub(crate) fn of_count(count: usize) -> Self {
        i64::try_from(count).map_or_else(|_| Self::from_big(count.into()), Self::from)
    }

    pub(crate) fn to_count(&self) -> Option<usize> {
        self.to_i64()?.try_into().ok()
    }

    /// The quotient by a denominator that is not zero.
    pub(super) fn ratio(numerator: IBig, denominator: IBig) -> Self {
        Self::from_big(RBig::from_parts_signed(numerator, denominator))
    }

    /// The numerator and the positive denominator.
    pub(super) fn parts(&self) -> (IBig, IBig) {
        self.small().map_or_else(
            || (self.big().numerator().clone(), self.big().denominator().clone().into()),
            |(numerator, denominator)| (numerator.into(), denominator.into()),
        )
    }

    /// The numerator in lowest terms, which has the sign.
    ///
    /// ```
    /// let number: guardlab::geometry::Number = "-0.75".parse()?;
    /// assert_eq!([number.numerator(), number.denominator()], [(-3).into(), 4.into()]);
    /// # Ok::<(), guardlab::geometry::ParseNumberError>(())
    /// ```
    pub fn numerator(&self) -> Self {
        self * self.denominator()
    }

    /// The denominator in lowest terms, which is positive.
    #[inline]
    pub fn denominator(&self) -> Self {
        match &self.0 {
            Repr::Integer(_) => Self::ONE,
            Repr::Fraction(_, denominator) => i64::from(*denominator).into(),
            Repr::Big(Big(value)) => Self::from_big(value.denominator().clone().into()),
        }
    }

    /// The least common denominator, if it fits a machine integer.
    pub(crate) fn common_denominator<'a>(
        values: impl IntoIterator<Item = &'a Self>,
    ) -> Option<i64> {
        values.into_iter().try_fold(1, |common: i64, value| match value.denominator().to_i64()? {
            1 => Some(common),
            own if common % own == 0 => Some(common),
            own => (own / i64::try_from(own.unsigned_abs().gcd(common.unsigned_abs())).ok()?)
                .checked_mul(common),
        })
    }

    /// The product with a multiple of its denominator, if that fits a machine integer.
    #[inline]
    pub(crate) fn in_ticks(&self, per_unit: i64) -> Option<i64> {
        match self.0 {
            Repr::Integer(value) => value.checked_mul(per_unit),
            Repr::Fraction(numerator, denominator) => {
                numerator.checked_mul(per_unit / i64::from(denominator))
            }
            Repr::Big(_) => (self * Self::from(per_unit)).to_i64(),
        }
    }

    /// Numerator and denominator, small enough that cross products and their sums fit.
    #[inline]
    fn small(&self) -> Option<(i128, i128)> {
        match self.0 {
            Repr::Integer(value) => Some((value.into(), 1)),
            Repr::Fraction(numerator, denominator) => Some((numerator.into(), denominator.into())),
            Repr::Big(_) => None,
        }
    }

    fn big(&self) -> Cow<'_, RBig> {
        match &self.0 {
            Repr::Integer(value) => Cow::Owned((*value).into()),
            Repr::Fraction(a, b) => Cow::Owned(RBig::from_parts((*a).into(), (*b).into())),
            Repr::Big(Big(value)) => Cow::Borrowed(value),
        }
    }

    fn from_big(value: RBig) -> Self {
        Self(match (i64::try_from(value.numerator()), u32::try_from(value.denominator())) {
            (Ok(numerator), Ok(1)) => Repr::Integer(numerator),
            (Ok(numerator), Ok(denominator)) => Repr::Fraction(numerator, denominator),
            _ => Repr::Big(Big(Box::new(value))),
        })
    }

    /// The fraction in lowest terms. `denominator` is positive.
    fn reduced(numerator: i128, denominator: i128) -> Self {
        if let (Ok(a), Ok(b)) = (i64::try_from(numerator), u32::try_from(denominator))
            && let Ok(common) = u32::try_from(a.unsigned_abs().gcd(u64::from(b)))
        {
            return Self(match (a / i64::from(common), b / common) {
                (a, 1) => Repr::Integer(a),
                (a, b) => Repr::Fraction(a, b),
            });
        }
        Self::ratio(numerator.into(), denominator.into())
    }

    /// The sum or difference of a/b and c/d, whose numerator over b·d is given. Adding an integer
    /// leaves a fraction in lowest terms.
    fn sum(numerator: i128, b: i128, d: i128) -> Self {
        match (i64::try_from(numerator), u32::try_from(b * d)) {
            (Ok(numerator), Ok(denominator)) if (b == 1) != (d == 1) => {
                Self(Repr::Fraction(numerator, denominator))
            }
            _ => Self::reduced(numerator, b * d),
        }
    }

    #[cold]
    fn cmp_big(&self, other: &Self) -> Ordering {
        self.big().cmp(&other.big())
    }
}

impl Default for Number {
    fn default() -> Self {
        Self::ZERO
    }
}

impl From<i64> for Number {
    #[inline]
    fn from(value: i64) -> Self {
        Self(Repr::Integer(value))
    }
}

impl From<i32> for Number {
    fn from(value: i32) -> Self {
        Self(Repr::Integer(value.into()))
    }
}

impl Ord for Number {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Repr::Integer(a), Repr::Integer(b)) => a.cmp(b),
            _ => match (self.small(), other.small()) {
                (Some((a, b)), Some((c, d))) => (a * d).cmp(&(c * b)),
                _ => self.cmp_big(other),
            },
        }
    }
}

impl PartialOrd for Number {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// Implements an operator on values and references: on machine integers where the result fits,
/// then by `$fraction` on small fractions a/b and c/d, then on big rationals.
macro_rules! operator {
    ($trait:ident, $method:ident, $checked:ident, $fraction:expr) => {
        impl $trait<&Number> for &Number {
            type Output = Number;

            #[inline]
            fn $method(self, other: &Number) -> Number {
                fn fractions(left: &Number, right: &Number) -> Number {
                    match (left.small(), right.small()) {
                        (Some((a, b)), Some((c, d))) => $fraction(a, b, c, d),
                        _ => Number::from_big((&*left.big()).$method(&*right.big())),
                    }
                }
                if let (Repr::Integer(a), Repr::Integer(b)) = (&self.0, &other.0)
                    && let Some(result) = a.$checked(*b)
                {
                    return result.into();
                }
                fractions(self, other)
            }
        }
        operator!(@forward $trait, $method, Number, Number);
        operator!(@forward $trait, $method, Number, &Number);
        operator!(@forward $trait, $method, &Number, Number);
    };
    (@forward $trait:ident, $method:ident, $left:ty, $right:ty) => {
        impl $trait<$right> for $left {
            type Output = Number;

            #[inline]
            fn $method(self, other: $right) -> Number {
                <&Number as $trait<&Number>>::$method(&self, &other)
            }
        }
    };
}

operator!(Add, add, checked_add, |a, b, c, d| Number::sum(a * d + c * b, b, d));
operator!(Sub, sub, checked_sub, |a, b, c, d| Number::sum(a * d - c * b, b, d));
operator!(Mul, mul, checked_mul, |a, b, c, d| Number::reduced(a * c, b * d));

impl Neg for &Number {
    type Output = Number;

    fn neg(self) -> Number {
        Number::ZERO - self
    }
}

impl std::iter::Sum for Number {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::ZERO, |sum, term| sum + term)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn arithmetic_equals_big_rationals_at_every_change_of_form() {
        let numerators = [0, 1, -3, 10, i64::MAX.into(), i64::MIN.into(), 1 << 63, -(1_i128 << 70)];
        let denominators = [1, 2, 6, u32::MAX.into(), 1_i128 << 32];
        let values: Vec<Number> =
            numerators.iter().flat_map(|&a| denominators.map(|b| Number::reduced(a, b))).collect();
        for a in &values {
            for b in &values {
                let (p, q) = (a.big().into_owned(), b.big().into_owned());
                assert_eq!(a + b, Number::from_big(&p + &q));
                assert_eq!(a - b, Number::from_big(&p - &q));
                assert_eq!(a * b, Number::from_big(&p * &q));
                assert_eq!(a.checked_div(b), (!q.is_zero()).then(|| Number::from_big(&p / &q)));
                assert_eq!(a.cmp(b), p.cmp(&q));
            }
        }
    }
}
