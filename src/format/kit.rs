//! A folder of gadget files.

use std::path::{Path, PathBuf};

use super::{FileError, file};
use crate::gadget::Kit;

/// Reads every `*.toml` in `folder` as a gadget.
///
/// # Errors
/// Names the file and the cause.
pub fn read_kit(folder: &Path) -> Result<Kit, FileError> {
    let entries =
        folder.read_dir().and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut paths: Vec<PathBuf> = entries.map_err(|error| FileError::new(folder, error))?;
    paths.retain(|path| file::extension(path).as_deref() == Some("toml"));
    let read = |path: &PathBuf| {
        Ok((path.file_stem().unwrap_or_default().to_string_lossy().into_owned(), file::read(path)?))
    };
    let files: Vec<(String, String)> = paths.iter().map(read).collect::<Result<_, _>>()?;
    let name = folder.components().as_path().to_string_lossy();
    Kit::parse(&name, files.iter().map(|(name, text)| (&**name, &**text)))
        .map_err(|error| FileError::new(folder, error))
}
