//! A folder of gadget files.

use std::path::{Path, PathBuf};

use super::{FileError, file};
use crate::gadget::{Kit, KitError};

/// Reads every `*.toml` in `folder` as a gadget.
///
/// # Errors
/// Names the file and the cause.
pub fn read_kit(folder: &Path) -> Result<Kit, FileError> {
    read_files(folder, &gadget_files(folder)?)
}

/// The files of a folder that belong to its kit.
pub(crate) fn gadget_files(folder: &Path) -> Result<Vec<PathBuf>, FileError> {
    let entries =
        folder.read_dir().and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut paths: Vec<PathBuf> = entries.map_err(|error| FileError::new(folder, error))?;
    paths.retain(|path| file::extension(path).as_deref() == Some("toml"));
    Ok(paths)
}

/// Reads one gadget file, as a kit by itself.
pub(crate) fn read_gadget(path: &Path) -> Result<Kit, FileError> {
    read_files(path.parent().unwrap_or(path), &[path.to_owned()])
}

fn read_files(folder: &Path, paths: &[PathBuf]) -> Result<Kit, FileError> {
    let stem = |path: &Path| path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    let files: Vec<(String, String)> =
        paths.iter().map(|path| Ok((stem(path), file::read(path)?))).collect::<Result<_, _>>()?;
    let name = folder.components().as_path().to_string_lossy();
    Kit::parse(&name, files.iter().map(|(name, text)| (&**name, &**text))).map_err(|error| {
        match error {
            KitError::Gadget { gadget, cause } => FileError::new(
                paths.iter().find(|path| stem(path) == gadget).map_or(folder, PathBuf::as_path),
                cause,
            ),
            other => FileError::new(folder, other),
        }
    })
}
