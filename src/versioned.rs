//! TOML files that carry a format version.

use serde::Deserialize;
use serde::de::DeserializeOwned;

/// The version of gadget files and recipes. A file without one counts as this.
const VERSION: i64 = 1;

/// Reads a file. The version is looked at first, since a newer one explains any other fault.
pub(crate) fn versioned_toml<T: DeserializeOwned>(text: &str) -> Result<T, String> {
    #[derive(Deserialize)]
    struct Header {
        format_version: Option<i64>,
    }
    let message = |error: toml::de::Error| error.to_string().trim_end().to_owned();
    match toml::from_str::<Header>(text).map_err(message)?.format_version {
        None | Some(VERSION) => toml::from_str(text).map_err(message),
        Some(other) => {
            Err(format!("format version {other} is not known; this guardlab reads {VERSION}"))
        }
    }
}
