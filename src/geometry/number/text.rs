//! Numbers as text: integers, decimals with exponents, and fractions, all read exactly.

use std::fmt;
use std::str::FromStr;

use dashu_base::BitTest;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::{Big, Number, Repr};

use crate::limits::Limit;

/// A digit of an exponent is cheap to write, so it may be this many times smaller than the digits allowed.
const EXPONENT_SHARE: usize = 10;

/// Why a text is not a [`Number`].
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ParseNumberError {
    /// It has none of the accepted forms.
    #[error("`{0}` is not a number; write it as 3, 2.1, 1e3 or 21/10")]
    Malformed(String),
    /// It is a fraction over zero.
    #[error("`{0}` divides by zero")]
    ZeroDenominator(String),
    /// It has too many digits, or too large an exponent.
    #[error("`{0}` has too large an exponent, or {limit}", limit = Limit::Digits.exceeded())]
    TooLong(String),
}

type Fault = fn(String) -> ParseNumberError;

impl FromStr for Number {
    type Err = ParseNumberError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        if let Ok(integer) = text.strip_suffix(".0").unwrap_or(text).parse::<i64>() {
            return Ok(integer.into());
        }
        let text = text.trim();
        let parsed = match text.split_once('/') {
            None => decimal(text),
            Some((numerator, denominator)) => fraction(numerator.trim(), denominator.trim()),
        };
        parsed.map_err(|fault| fault(text.chars().take(40).collect()))
    }
}

fn fraction(numerator: &str, denominator: &str) -> Result<Number, Fault> {
    let quotient = decimal(numerator)?.checked_div(&decimal(denominator)?);
    quotient.ok_or(ParseNumberError::ZeroDenominator)
}

fn decimal(text: &str) -> Result<Number, Fault> {
    let malformed: Fault = ParseNumberError::Malformed;
    let negative = text.starts_with('-');
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
    let (mantissa, exponent) = match unsigned.split_once(['e', 'E']) {
        Some((mantissa, exponent)) => (mantissa, exponent.parse::<isize>().map_err(|_| malformed)?),
        None => (unsigned, 0),
    };
    let (whole, places) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = || whole.bytes().chain(places.bytes());
    let count = whole.len() + places.len();
    if count == 0 || !digits().all(|digit| digit.is_ascii_digit()) {
        return Err(malformed);
    }
    if count.max(exponent.unsigned_abs().saturating_mul(EXPONENT_SHARE)) > Limit::Digits.get() {
        return Err(ParseNumberError::TooLong);
    }
    let value = if count <= 18 && exponent == 0 {
        let places = places.trim_end_matches('0');
        let numerator = whole
            .bytes()
            .chain(places.bytes())
            .fold(0, |sum, digit| sum * 10 + i64::from(digit - b'0'));
        if places.is_empty() {
            numerator.into()
        } else {
            Number::reduced(numerator.into(), places.bytes().fold(1, |power, _| power * 10))
        }
    } else {
        let numerator: IBig = format!("{whole}{places}").parse().map_err(|_| malformed)?;
        let shift = exponent - places.len().cast_signed();
        let power = UBig::from(10_u8).pow(shift.unsigned_abs());
        Number::from_big(if shift < 0 {
            RBig::from_parts(numerator, power)
        } else {
            (numerator * power).into()
        })
    };
    Ok(if negative { -&value } else { value })
}

impl Number {
    /// About how many digits it takes to write.
    pub(crate) fn digits(&self) -> usize {
        let (numerator, denominator) = self.parts();
        numerator.bit_len().max(denominator.bit_len()) * 3 / 10
    }

    /// The exact decimal expansion, if it ends.
    pub(crate) fn to_decimal(&self) -> Option<String> {
        if self.is_integer() {
            return Some(self.to_string());
        }
        let value = self.big();
        let mut rest = value.denominator().clone();
        let places = rest.remove(&2_u8.into())?.max(rest.remove(&5_u8.into())?);
        rest.is_one().then(|| {
            let scaled = value.numerator() * UBig::from(10_u8).pow(places) / value.denominator();
            let digits = scaled.into_parts().1.to_string();
            let digits = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
            let (whole, fraction) = digits.split_at(digits.len() - places);
            format!("{}{whole}.{fraction}", if *self < Self::ZERO { "-" } else { "" })
        })
    }
}

/// Writes an integer or a fraction, `21/10`. With `{:#}` it writes `2.1` where that is exact.
impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if f.alternate()
            && let Some(decimal) = self.to_decimal()
        {
            return f.write_str(&decimal);
        }
        match &self.0 {
            Repr::Integer(value) => write!(f, "{value}"),
            Repr::Fraction(numerator, denominator) => write!(f, "{numerator}/{denominator}"),
            Repr::Big(Big(value)) => write!(f, "{value}"),
        }
    }
}

impl fmt::Debug for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_every_form_exactly() {
        for (text, fraction, decimal) in [
            ("3", "3", "3"),
            ("+1.0", "1", "1"),
            ("-.05", "-1/20", "-0.05"),
            ("1e3", "1000", "1000"),
            ("25E-3", "1/40", "0.025"),
            (" 4 / -6 ", "-2/3", "-2/3"),
            ("0.30000000000000004", "7500000000000001/25000000000000000", "0.30000000000000004"),
            ("-18446744073709551616", "-18446744073709551616", "-18446744073709551616"),
        ] {
            let number: Number = text.parse().unwrap();
            assert_eq!(
                (format!("{number}"), format!("{number:#}")),
                (fraction.into(), decimal.into())
            );
        }
    }

    #[test]
    fn refuses_what_is_not_a_number() {
        for text in ["", ".", "-", "1,5", "1/0", "1/2/3", "nan", "inf", "1e", "1e999999999", "--1"]
        {
            assert!(text.parse::<Number>().is_err(), "{text}");
        }
    }
}
