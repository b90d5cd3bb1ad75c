//! TOML files that carry a format version, as people write them.

use std::ops::Range;

use serde::de::DeserializeOwned;
use toml::de::{DeTable, DeValue};

use crate::geometry::Number;

/// The version of gadget files, recipes and styles. A file without one counts as this.
const VERSION: i64 = 1;

/// Reads a file. The version is looked at first, since a newer one explains any other fault.
pub(crate) fn versioned_toml<T: DeserializeOwned>(text: &str) -> Result<T, String> {
    let message = |error: toml::de::Error| error.to_string().trim_end().to_owned();
    let mut text =
        if DeTable::parse(text).is_ok() { text.to_owned() } else { text.replace('\u{a0}', " ") };
    let table = DeTable::parse(&text).map_err(message)?.into_inner();
    let mut edits = whole_floats(&table);
    if let Some((_, version)) = table.iter().find(|(key, _)| key.get_ref() == "format_version") {
        let written = text.get(version.span()).unwrap_or_default().trim_matches(['"', '\'']);
        if written.parse() != Ok(Number::from(VERSION)) {
            return Err(format!(
                "format version {written} is not known; this guardlab reads {VERSION}"
            ));
        }
        edits.retain(|(span, _)| *span != version.span());
        edits.push((version.span(), VERSION));
    }
    edits.sort_unstable_by_key(|(span, _)| std::cmp::Reverse(span.start));
    edits.into_iter().for_each(|(span, value)| text.replace_range(span, &value.to_string()));
    toml::from_str(&text).map_err(message)
}

/// Where numbers such as `1.0` and `1e3` stand, and their values.
fn whole_floats(table: &DeTable) -> Vec<(Range<usize>, i64)> {
    let (mut pending, mut found): (Vec<_>, _) = (table.values().collect(), Vec::new());
    while let Some(value) = pending.pop() {
        match value.get_ref() {
            DeValue::Float(float) => found.extend(
                float
                    .as_str()
                    .parse::<Number>()
                    .ok()
                    .and_then(|number| Some((value.span(), number.to_i64()?))),
            ),
            DeValue::Array(items) => pending.extend(items.iter()),
            DeValue::Table(table) => pending.extend(table.values()),
            _ => {}
        }
    }
    found
}
