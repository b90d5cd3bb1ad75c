//! Exact numbers and points in JSON, and the format version.

use std::borrow::Cow;

use serde::de::{self, DeserializeOwned, Deserializer};
use serde::ser::{self, Serializer};
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use super::FormatError;
use crate::geometry::{Number, Point};
use crate::guarding::dispersive::Dispersion;
use crate::limits::Limit;

/// The version of instances and solutions that is written. A file without one counts as this.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Version;

const VERSION: i64 = 1;

impl Serialize for Version {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_i64(VERSION)
    }
}

impl<'de> Deserialize<'de> for Version {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match Exact::<Number>::deserialize(deserializer)?.0 {
            known if known == VERSION.into() => Ok(Self),
            other => Err(de::Error::custom(format!(
                "format version {other} is not known; this guardlab reads {VERSION}"
            ))),
        }
    }
}

/// A value that is written as an integer or else as a string, and read without rounding from an
/// integer, a decimal, a string or `{"num", "den"}`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Exact<T>(pub T);

impl Serialize for Exact<Number> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0.to_i64() {
            Some(small) => serializer.serialize_i64(small),
            None if self.0.is_integer() => RawValue::from_string(self.0.to_string())
                .map_err(ser::Error::custom)?
                .serialize(serializer),
            None => serializer.collect_str(&self.0),
        }
    }
}

impl Serialize for Exact<Dispersion> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match &self.0 {
            Dispersion::Finite(distance) => Exact(distance.clone()).serialize(serializer),
            Dispersion::Infinite => serializer.collect_str(&self.0),
        }
    }
}

impl<'de, T> Deserialize<'de> for Exact<T>
where
    T: std::str::FromStr<Err: std::fmt::Display>,
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        #[derive(Deserialize)]
        struct Fraction<'a> {
            #[serde(borrow)]
            num: &'a RawValue,
            #[serde(borrow)]
            den: Option<&'a RawValue>,
        }
        fn unquoted(raw: &RawValue) -> Cow<'_, str> {
            let quoted =
                raw.get().starts_with('"').then(|| serde_json::from_str::<String>(raw.get()).ok());
            quoted.flatten().map_or(raw.get().into(), Into::into)
        }
        let raw = <&RawValue>::deserialize(deserializer)?;
        let text = if raw.get().starts_with('{') {
            let Fraction { num, den } = serde_json::from_str(raw.get())
                .map_err(|_| de::Error::custom("expected `num` and `den`"))?;
            format!("{}/{}", unquoted(num), den.map_or("1".into(), unquoted)).into()
        } else {
            unquoted(raw)
        };
        text.parse().map(Self).map_err(de::Error::custom)
    }
}

#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(expecting = "a point with `x` and `y`")]
pub(crate) struct JsonPoint {
    pub x: Exact<Number>,
    pub y: Exact<Number>,
}

impl From<&Point> for JsonPoint {
    fn from(point: &Point) -> Self {
        Self { x: Exact(point.x.clone()), y: Exact(point.y.clone()) }
    }
}

impl From<JsonPoint> for Point {
    fn from(point: JsonPoint) -> Self {
        Self { x: point.x.0, y: point.y.0 }
    }
}

/// Reads an integer that may be missing, and may be written as `2.0`.
pub(super) fn whole<'de, D: Deserializer<'de>, T: TryFrom<i64>>(
    deserializer: D,
) -> Result<Option<T>, D::Error> {
    let whole = |Exact(number): Exact<Number>| {
        number
            .to_i64()
            .and_then(|value| value.try_into().ok())
            .ok_or_else(|| de::Error::custom(format!("{number} is not a count")))
    };
    Option::deserialize(deserializer)?.map(whole).transpose()
}

pub(crate) fn parse<T: DeserializeOwned>(text: &str) -> Result<T, FormatError> {
    let text = with_infinity(text);
    serde_json::from_str(&text).map_err(|error| fault(&text, &error))
}

/// The bytes of a text that lie outside its strings, with their places.
fn outside_strings(text: &str) -> impl Iterator<Item = (usize, u8)> {
    let mut is_quoted = false;
    let mut is_escaped = false;
    text.bytes().enumerate().filter(move |&(_, byte)| {
        is_quoted ^= byte == b'"' && !is_escaped;
        is_escaped = is_quoted && byte == b'\\' && !is_escaped;
        !is_quoted
    })
}

/// The text with `"inf"` for each `Infinity`, which Python writes though JSON has no such word.
pub(super) fn with_infinity(text: &str) -> Cow<'_, str> {
    const WORD: &str = "Infinity";
    if !text.contains(WORD) {
        return text.into();
    }
    let mut mended = String::new();
    let mut copied = 0;
    for (at, _) in outside_strings(text).filter(|&(_, byte)| byte == b'I') {
        if text[at..].starts_with(WORD) && !text[..at].ends_with('-') {
            // The spaces keep the columns of later errors.
            mended = mended + &text[copied..at] + r#""inf"   "#;
            copied = at + WORD.len();
        }
    }
    (mended + &text[copied..]).into()
}

pub(super) fn admit_nesting(text: &str) -> Result<(), FormatError> {
    let mut depth = 0_usize;
    let mut deepest = 0;
    for (_, byte) in outside_strings(text) {
        match byte {
            b'[' | b'{' => depth += 1,
            b']' | b'}' => depth = depth.saturating_sub(1),
            _ => continue,
        }
        deepest = deepest.max(depth);
    }
    Limit::Nesting.admit("the document", deepest).map_err(FormatError::new)
}

/// The error of a text, with its cause if that is a habit from another language.
pub(super) fn fault(text: &str, error: &serde_json::Error) -> FormatError {
    const HABITS: [(&[&str], &str); 8] = [
        (&["//", "/*", "#"], "a comment, which JSON does not allow"),
        (&["'", "“", "”", "‘"], "JSON needs straight double quotes"),
        (&["None", "True", "False"], "JSON has `null`, `true` and `false`"),
        (&["NaN", "nan"], "NaN is not a number"),
        (&["-Infinity"], "a value cannot be minus infinity"),
        (&["("], "JSON has square brackets, not round ones"),
        (&["\u{a0}"], "a no-break space"),
        (&[".", "+"], "a number starts with a digit or a minus"),
    ];
    if error.is_eof() {
        return FormatError::on_line(error.line(), "the file is cut off");
    }
    // The parser stops at most two bytes into the word that it cannot read.
    let line = text.lines().nth(error.line().saturating_sub(1)).unwrap_or_default();
    let starts_at = |back: usize, words: &[&str]| {
        let rest = error.column().checked_sub(back).and_then(|at| line.get(at..));
        rest.is_some_and(|rest| words.iter().any(|word| rest.starts_with(word)))
    };
    let habit = [1, 2].into_iter().find_map(|back| HABITS.iter().find(|it| starts_at(back, it.0)));
    let has_stray_comma = starts_at(1, &["]", "}"]) && {
        let before: usize = text.lines().take(error.line() - 1).map(|line| line.len() + 1).sum();
        text.get(..before + error.column() - 1).is_some_and(|it| it.trim_end().ends_with(','))
    };
    let cause = habit.map(|it| it.1).or(has_stray_comma.then_some("a trailing comma"));
    match cause.filter(|_| error.is_syntax()) {
        Some(cause) => {
            FormatError::on_line(error.line(), format!("column {}: {cause}", error.column()))
        }
        None => FormatError::new(error),
    }
}

/// One line of JSON.
pub(crate) fn line(value: &impl Serialize) -> Result<String, FormatError> {
    serde_json::to_string(value).map(|line| line + "\n").map_err(FormatError::new)
}
