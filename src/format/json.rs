//! Exact numbers and points in JSON, and the format version.

use serde::de::{self, Deserializer};
use serde::ser::{self, Serializer};
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use super::FormatError;
use crate::geometry::{Number, Point};
use crate::guarding::dispersive::Dispersion;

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
#[derive(Debug, Clone)]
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
        fn unquoted(raw: &RawValue) -> std::borrow::Cow<'_, str> {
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

pub(crate) fn parse<'a, T: Deserialize<'a>>(text: &'a str) -> Result<T, FormatError> {
    serde_json::from_str(text).map_err(|error| {
        if error.is_eof() {
            FormatError::on_line(error.line(), "the file is cut off")
        } else {
            FormatError::new(error)
        }
    })
}

/// One line of JSON.
pub(crate) fn line(value: &impl Serialize) -> Result<String, FormatError> {
    serde_json::to_string(value).map(|line| line + "\n").map_err(FormatError::new)
}
