//! The keys of a figure file. `docs/figure-files.md` describes them.

use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use serde::Deserialize;

use crate::figure::scene::Glyph;
use crate::geometry::{Direction, Number};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct SheetKeys {
    #[serde(rename = "format_version")]
    _version: Option<i64>,
    pub width: Option<String>,
    pub style: Option<PathBuf>,
    pub columns: Option<NonZeroUsize>,
    pub same_scale: Option<bool>,
    #[serde(default)]
    pub own_coordinates: bool,
    #[serde(default)]
    pub show: Vec<String>,
    #[serde(default)]
    pub hide: Vec<String>,
    #[serde(rename = "panel")]
    pub panels: Vec<PanelKeys>,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields, default)]
pub(super) struct PanelKeys {
    pub instance: Option<PathBuf>,
    /// A kit, `KIT/GADGET`, or a gadget's file.
    pub gadget: Option<String>,
    pub formula: Option<PathBuf>,
    /// The reduction of the formula.
    pub to: Option<String>,
    pub layout: Option<crate::reduction::Layout>,
    pub parameters: BTreeMap<String, Exact>,
    pub state: Option<String>,
    pub solution: Option<PathBuf>,
    /// Whether to solve the rule, or else the question.
    pub solve: bool,
    pub rule: Option<PathBuf>,
    pub k: Option<u32>,
    pub caption: Option<String>,
    pub crop: Option<String>,
    pub insets: Vec<String>,
    pub show: Vec<String>,
    pub hide: Vec<String>,
    pub regions: Vec<NonZeroUsize>,
    pub vertices: BTreeMap<String, [Exact; 2]>,
    pub guards: Vec<GuardKeys>,
    pub label: Vec<NoteKeys>,
    pub mark: Vec<NoteKeys>,
    pub arrow: Vec<NoteKeys>,
    pub shade: Vec<NoteKeys>,
    pub view: Vec<NoteKeys>,
    pub geodesic: Vec<NoteKeys>,
}

/// A further guard set.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct GuardKeys {
    pub name: String,
    pub solution: Option<PathBuf>,
    #[serde(default)]
    pub points: Vec<Place>,
}

/// An annotation of any kind.
#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields, default)]
pub(super) struct NoteKeys {
    pub at: Option<Place>,
    pub from: Option<Place>,
    pub to: Option<Place>,
    pub points: Vec<Place>,
    pub text: Option<String>,
    pub latex: Option<String>,
    pub side: Option<Direction>,
    pub shape: Option<Glyph>,
    pub colour: Option<NonZeroUsize>,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "expected a point such as [1, \"5/2\"], or the name of a vertex")]
pub(super) enum Place {
    Named(String),
    At([Exact; 2]),
}

/// An integer, a decimal, or a fraction in quotes.
#[derive(Clone, Deserialize)]
#[serde(try_from = "toml::Value")]
pub(super) struct Exact(pub Number);

impl TryFrom<toml::Value> for Exact {
    type Error = String;

    fn try_from(value: toml::Value) -> Result<Self, String> {
        let text = value.as_str().map_or_else(|| value.to_string(), str::to_owned);
        text.parse().map(Self).map_err(|error| format!("{error}"))
    }
}
