//! JSON values that are parsed only when they are needed, so that numbers stay exact and every
//! error knows its line.

use std::fmt;

use serde::de::{Deserialize, Deserializer, Error, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use crate::format::FormatError;
use crate::format::error::{excerpt, line_at};
use crate::format::found::Found;
use crate::format::json::Exact;
use crate::geometry::{Number, Point};

/// A value with valid syntax, and the text in which it stands.
#[derive(Clone, Copy)]
pub(super) struct Node<'a> {
    text: &'a str,
    value: &'a RawValue,
}

/// The members of an object that have not been taken yet. Keys match in any letter case.
pub(super) struct Members<'a> {
    object: Node<'a>,
    rest: Vec<(String, Node<'a>)>,
}

impl<'a> Node<'a> {
    /// `value` must be a slice of `text`.
    pub fn new(text: &'a str, value: &'a RawValue) -> Self {
        Self { text, value }
    }

    pub fn line(self) -> usize {
        line_at(self.text, self.value.get().as_ptr().addr().wrapping_sub(self.text.as_ptr().addr()))
    }

    pub fn fault(self, cause: impl fmt::Display) -> FormatError {
        FormatError::on_line(self.line(), cause)
    }

    pub fn is_array(self) -> bool {
        self.value.get().starts_with('[')
    }

    pub fn is_null(self) -> bool {
        self.value.get() == "null"
    }

    pub fn parse<T: Deserialize<'a>>(self) -> Result<T, FormatError> {
        serde_json::from_str(self.value.get()).map_err(|error| {
            let message = error.to_string();
            let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
            FormatError::on_line(self.line() + error.line().saturating_sub(1), cause)
        })
    }

    pub fn elements(self) -> Result<Vec<Self>, FormatError> {
        let values: Vec<&RawValue> = self.parse()?;
        Ok(values.into_iter().map(|value| Self { value, ..self }).collect())
    }

    /// How many arrays lie round its first point: 1 for a ring, and 2 for a list of rings. `None` if
    /// it does not start with a point.
    pub fn point_depth(self) -> Option<usize> {
        let whole = self.value.get();
        let rest = whole.trim_start_matches(|mark: char| mark == '[' || mark.is_whitespace());
        let arrays = whole[..whole.len() - rest.len()].matches('[').count();
        let first = serde_json::Deserializer::from_str(rest);
        match rest.chars().next()? {
            '{' if first.into_iter::<Position>().next()?.is_ok() => Some(arrays),
            '{' if !rest.trim_start_matches(['{', ' ']).starts_with("\"num\"") => None,
            '{' | '"' | '-' | '0'..='9' => arrays.checked_sub(1),
            _ => None,
        }
    }

    pub fn ring(self, found: &mut Found) -> Result<Vec<Point>, FormatError> {
        Ok(self.flattened(self.parse()?, found))
    }

    pub fn rings(self, found: &mut Found) -> Result<Vec<Vec<Point>>, FormatError> {
        let rings: Vec<Vec<Position>> = self.parse()?;
        Ok(rings.into_iter().map(|ring| self.flattened(ring, found)).collect())
    }

    fn flattened(self, ring: Vec<Position>, found: &mut Found) -> Vec<Point> {
        if ring.iter().any(|position| position.has_more) {
            found.omit("the Z or M coordinates of a ring", || self.line());
        }
        ring.into_iter().map(|position| position.point).collect()
    }

    /// Whether it holds a list of at least three points, or columns of x and y, this near to its top.
    fn holds_ring(self, depth: usize) -> bool {
        let inner = match Members::of(self) {
            Ok(members) if members.has(&["x"]) && members.rest.iter().any(|it| it.1.is_array()) => {
                return true;
            }
            Ok(members) => members.rest.into_iter().map(|(_, node)| node).collect(),
            Err(_) if self.parse::<Vec<Position>>().is_ok_and(|ring| ring.len() >= 3) => {
                return true;
            }
            Err(_) if self.is_array() => self.elements().unwrap_or_default(),
            Err(_) => Vec::new(),
        };
        let is_nested = |node: &Self| node.value.get().starts_with(['[', '{']);
        depth > 0 && inner.into_iter().filter(is_nested).any(|node| node.holds_ring(depth - 1))
    }
}

impl<'a> Members<'a> {
    pub fn of(object: Node<'a>) -> Result<Self, FormatError> {
        let Pairs(pairs) = object.parse()?;
        let rest = pairs.into_iter().map(|(key, value)| (key, Node { value, ..object })).collect();
        Ok(Self { object, rest })
    }

    /// The member with the first of these keys that occurs. The exact spelling comes first.
    fn position(&self, keys: &[&str]) -> Option<usize> {
        keys.iter().find_map(|key| {
            let exact = self.rest.iter().position(|(own, _)| own == key);
            exact.or_else(|| self.rest.iter().position(|(own, _)| is_spelling_of(own, key)))
        })
    }

    pub fn has(&self, keys: &[&str]) -> bool {
        self.position(keys).is_some()
    }

    pub fn get(&self, key: &str) -> Option<Node<'a>> {
        self.position(&[key]).map(|index| self.rest[index].1)
    }

    /// Takes the member with the first of these keys. `null` counts as absent.
    pub fn take(&mut self, keys: &[&str]) -> Option<Node<'a>> {
        let index = self.position(keys)?;
        Some(self.rest.remove(index).1).filter(|node| !node.is_null())
    }

    pub fn require(&mut self, keys: &[&str]) -> Result<Node<'a>, FormatError> {
        self.take(keys)
            .ok_or_else(|| self.object.fault(format!("the key `{}` is missing", keys[0])))
    }

    /// Takes and parses a member, if it is there.
    pub fn optional<T: Deserialize<'a>>(&mut self, key: &str) -> Result<Option<T>, FormatError> {
        self.take(&[key]).map(Node::parse).transpose()
    }

    /// Takes a list of x and a list of y.
    pub fn columns(&mut self, [x, y]: [&str; 2]) -> Result<Vec<Point>, FormatError> {
        let xs: Vec<Exact<Number>> = self.require(&[x])?.parse()?;
        let ys: Vec<Exact<Number>> = self.require(&[y])?.parse()?;
        if xs.len() != ys.len() {
            return Err(self.object.fault(format!("`{x}` and `{y}` differ in length")));
        }
        Ok(xs.into_iter().zip(ys).map(|(x, y)| Point::new(x.0, y.0)).collect())
    }

    /// The first few keys, for a message.
    pub fn describe(&self) -> String {
        let keys: Vec<String> = self.rest.iter().take(6).map(|(key, _)| excerpt(key)).collect();
        if keys.is_empty() {
            "no keys".to_owned()
        } else {
            format!("the keys `{}`", keys.join("`, `"))
        }
    }

    /// Warns of each member that was not taken, and holds rings.
    pub fn report_rings(self, found: &mut Found) {
        /// A ring is looked for this deep inside a member.
        const DEPTH: usize = 6;
        for (key, node) in self.rest.iter().filter(|(_, node)| node.holds_ring(DEPTH)) {
            found.omit(&format!("the key `{}`, which holds rings", excerpt(key)), || node.line());
        }
    }
}

/// Whether two keys differ only in letter case and in the marks between their words.
fn is_spelling_of(own: &str, key: &str) -> bool {
    let letters = |text| {
        str::chars(text).filter(|mark| !"_- ".contains(*mark)).map(|it| it.to_ascii_lowercase())
    };
    letters(own).eq(letters(key))
}

/// All members of an object, in order.
struct Pairs<'a>(Vec<(String, &'a RawValue)>);

impl<'de> Deserialize<'de> for Pairs<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self(Vec::new()))
    }
}

impl<'de> Visitor<'de> for Pairs<'de> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object or an array")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(pair) = map.next_entry()? {
            self.0.push(pair);
        }
        Ok(self)
    }
}

/// A point as `[x, y]` or as `{"x": …, "y": …}`.
#[derive(Default)]
struct Position {
    point: Point,
    /// Whether it has a Z or an M too.
    has_more: bool,
}

#[derive(serde::Deserialize)]
#[serde(field_identifier, rename_all = "lowercase")]
enum Coordinate {
    #[serde(alias = "X")]
    X,
    #[serde(alias = "Y")]
    Y,
    #[serde(alias = "Z", alias = "m", alias = "M")]
    Z,
    #[serde(other)]
    Other,
}

impl<'de> Deserialize<'de> for Position {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Self::default())
    }
}

impl<'de> Visitor<'de> for Position {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a point with `x` and `y`, or a pair of numbers")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut values: A) -> Result<Self, A::Error> {
        let mut next = || values.next_element::<Exact<Number>>();
        match [next()?, next()?, next()?] {
            [Some(x), Some(y), None] => Ok(Self { point: Point::new(x.0, y.0), has_more: false }),
            [Some(x), Some(y), Some(_)] if next()?.is_none() || next()?.is_none() => {
                Ok(Self { point: Point::new(x.0, y.0), has_more: true })
            }
            _ => Err(A::Error::custom("a point has two coordinates, and perhaps a Z and an M")),
        }
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        let mut coordinates: [Option<Exact<Number>>; 2] = [None, None];
        while let Some(key) = map.next_key()? {
            match key {
                Coordinate::X | Coordinate::Y => {
                    if coordinates[key as usize].replace(map.next_value()?).is_some() {
                        return Err(A::Error::custom("a point has a coordinate twice"));
                    }
                }
                Coordinate::Z | Coordinate::Other => {
                    self.has_more |= matches!(key, Coordinate::Z);
                    map.next_value::<IgnoredAny>()?;
                }
            }
        }
        match coordinates {
            [Some(x), Some(y)] => Ok(Self { point: Point::new(x.0, y.0), ..self }),
            [None, _] => Err(A::Error::missing_field("x")),
            [_, None] => Err(A::Error::missing_field("y")),
        }
    }
}
