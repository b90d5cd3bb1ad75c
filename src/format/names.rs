//! What the name of a file says, and the names of files that are not yet complete.

use std::path::Path;
use std::{fs, io};

use tempfile::NamedTempFile;

use super::packing::Packing;

/// A file has a name that starts so until it is complete.
pub const DRAFT_PREFIX: &str = ".guardlab-";

/// Whether `path` is `-`, which stands for standard input or output.
pub fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

/// The extension in lower case, ignoring a final `.xz`, `.gz` or `.bz2`.
pub fn extension(path: &Path) -> Option<String> {
    let path = if Packing::named_by(path).is_some() { Path::new(path.file_stem()?) } else { path };
    Some(path.extension()?.to_string_lossy().to_lowercase())
}

/// The name without its folder, its extension and that of its packing.
pub fn stem(path: &Path) -> Option<String> {
    let path = if Packing::named_by(path).is_some() { Path::new(path.file_stem()?) } else { path };
    Some(path.file_stem()?.to_string_lossy().into_owned()).filter(|_| !is_standard(path))
}

/// A new file that is removed unless it is persisted.
pub(super) fn draft_in(folder: &Path) -> io::Result<NamedTempFile> {
    tempfile::Builder::new().prefix(DRAFT_PREFIX).make_in(folder, |at| fs::File::create_new(at))
}
