//! What each format provides. [`table`](super::table) lists them.

use super::found::Found;
use super::{FormatError, Instance};

/// How a format is recognised, read and written.
pub(super) struct Format {
    /// What `--input-format` calls it.
    pub name: &'static str,
    /// What a message calls it.
    pub title: &'static str,
    pub extensions: &'static [&'static str],
    /// A quick look, which may say yes to several formats.
    pub resembles: fn(&Input) -> bool,
    pub read: fn(&Input, &mut Found) -> Result<(), FormatError>,
    pub write: Option<Writer>,
}

pub(super) type Writer = fn(&Instance) -> Result<String, FormatError>;

/// A file's content, unpacked. One of the two is empty.
pub(super) struct Input<'a> {
    pub text: &'a str,
    pub binary: &'a [u8],
}
