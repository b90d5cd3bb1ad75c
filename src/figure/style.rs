//! Colours and sizes, from the bundled styles or from a user's file.

use std::path::Path;

use serde::{Deserialize, Serialize, Serializer};

use crate::format::{FileError, FormatError, file};
use crate::gadget::Role;
use crate::versioned::versioned_toml;

pub(super) const COLOUR: &str = include_str!("styles/colour.toml");
const GREY: &str = include_str!("styles/grey.toml");

/// The colours, strokes and type sizes of a figure. The default is safe for colour-blind readers.
#[derive(Debug, Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Style {
    pub(super) ink: Colour,
    pub(super) paper: Colour,
    pub(super) floor: Colour,
    pub(super) grid: Colour,
    pub(super) corridor: Colour,
    pub(super) highlight: Colour,
    pub(super) guard: Colour,
    pub(super) closest: Colour,
    pub(super) truth: Colour,
    variable: Colour,
    duplicator: Colour,
    clause: Colour,
    connector: Colour,
    pub(super) tints: Vec<Colour>,
    pub(super) strokes: Vec<Colour>,
    pub(super) line_width: Size,
    pub(super) dot_radius: Size,
    pub(super) label_size: Size,
    pub(super) text_size: Size,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(try_from = "String")]
pub(super) struct Colour(pub [u8; 3]);

/// A length in points, or the range within which it follows the detail.
#[derive(Debug, Clone, Copy, Deserialize)]
#[serde(untagged, expecting = "a length in points, or a list of two")]
pub(super) enum Size {
    Fixed(f64),
    Range([f64; 2]),
}

impl Size {
    pub fn near(self, wanted: f64) -> f64 {
        match self {
            Self::Fixed(size) => size,
            Self::Range([least, most]) => wanted.max(least).min(most),
        }
    }
}

impl Default for Style {
    fn default() -> Self {
        Self::bundled("")
    }
}

impl Style {
    /// Shades of grey alone.
    pub fn greyscale() -> Self {
        Self::bundled(GREY)
    }

    fn bundled(text: &str) -> Self {
        Self::parse(text).expect("the bundled styles are valid")
    }

    /// Reads a style file, which may give any of the keys that `guardlab template style` prints.
    ///
    /// # Errors
    /// Names the key and the cause.
    pub fn parse(text: &str) -> Result<Self, FormatError> {
        let table = |text| versioned_toml::<toml::Table>(text).map_err(FormatError::new);
        let (mut keys, own) = (table(COLOUR)?, table(text)?);
        match own.get("base").map(toml::Value::as_str) {
            None | Some(Some("colour" | "color")) => {}
            Some(Some("grey" | "gray")) => keys.extend(table(GREY)?),
            Some(_) => return Err(FormatError::new("`base` is \"colour\" or \"grey\"")),
        }
        keys.extend(own);
        keys.retain(|key, _| !["base", "format_version"].contains(&key));
        let style: Self = keys
            .try_into()
            .map_err(|error| FormatError::new(error.to_string().trim_end().replace('\n', " ")))?;
        let sizes = [style.line_width, style.dot_radius, style.label_size, style.text_size];
        if !sizes
            .iter()
            .all(|size| [0.0, f64::MAX].iter().all(|&end| (0.01..=100.0).contains(&size.near(end))))
        {
            Err(FormatError::new("a size lies between 0.01 and 100 points"))
        } else if style.tints.is_empty() || style.tints.len() != style.strokes.len() {
            Err(FormatError::new(
                "`tints` and `strokes` have the same number of colours, at least one",
            ))
        } else {
            Ok(style)
        }
    }

    /// `colour`, `grey`, or a file.
    ///
    /// # Errors
    /// If it is none of these, or the file is faulty.
    pub fn named(name: &Path) -> Result<Self, FileError> {
        match name.to_string_lossy().as_ref() {
            "colour" | "color" | "default" => Ok(Self::default()),
            "grey" | "gray" | "greyscale" | "grayscale" => Ok(Self::greyscale()),
            word if !name.exists() => {
                let hint = crate::spelling::hint(word, ["colour", "grey"]);
                Err(FileError::new(
                    name,
                    format!("there is no such file{hint}; the bundled styles are colour and grey"),
                ))
            }
            _ => Self::parse(&file::read(name)?).map_err(|fault| fault.in_file(name)),
        }
    }

    /// A tint and its stroke. They are taken in turn.
    pub(super) fn pair(&self, index: usize) -> (Colour, Colour) {
        let index = index % self.tints.len();
        (self.tints[index], self.strokes[index])
    }

    /// The first key that has a colour, such as `ink` or `tint2`.
    pub(super) fn name_of(&self, colour: Colour) -> String {
        let plain = [
            ("ink", self.ink),
            ("paper", self.paper),
            ("floor", self.floor),
            ("grid", self.grid),
            ("guard", self.guard),
            ("closest", self.closest),
            ("truth", self.truth),
            ("highlight", self.highlight),
            ("corridor", self.corridor),
        ];
        let plain = plain.map(|(name, colour)| (name.to_owned(), colour));
        let roles = self.roles().map(|(role, colour)| (role.to_string(), colour));
        let tints = (1..).zip(&self.tints).map(|(number, &it)| (format!("tint{number}"), it));
        let strokes = (1..).zip(&self.strokes).map(|(number, &it)| (format!("stroke{number}"), it));
        let mut all = plain.into_iter().chain(roles).chain(tints).chain(strokes);
        all.find(|(_, known)| *known == colour).map_or_else(|| colour.hex(), |(name, _)| name)
    }

    pub(super) fn roles(&self) -> [(Role, Colour); 4] {
        [
            (Role::Variable, self.variable),
            (Role::Duplicator, self.duplicator),
            (Role::Clause, self.clause),
            (Role::Connector, self.connector),
        ]
    }
}

impl TryFrom<String> for Colour {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let digits = text.strip_prefix('#').unwrap_or(&text);
        let value = u32::from_str_radix(digits, 16)
            .ok()
            .filter(|_| digits.len() == 6 && !digits.starts_with('+'));
        let [_, channels @ ..] = value
            .ok_or_else(|| format!("{text:?} is not a colour such as \"#0072b2\""))?
            .to_be_bytes();
        Ok(Self(channels))
    }
}

impl Colour {
    pub fn hex(self) -> String {
        format!("{:02x}{:02x}{:02x}", self.0[0], self.0[1], self.0[2])
    }
}

/// Templates get six hexadecimal digits.
impl Serialize for Colour {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.hex())
    }
}
