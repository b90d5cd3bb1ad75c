//! A folder of gadget files.

use std::path::{Path, PathBuf};

use super::{FileError, file};
use crate::gadget::{Kit, KitError, KitOptions};

/// The texts of a kit's gadget files, before any table is computed.
#[derive(Debug, Clone)]
pub struct KitFiles {
    folder: PathBuf,
    texts: Vec<(PathBuf, String)>,
}

/// Reads every `*.toml` in `folder` as a gadget.
///
/// # Errors
/// Names the file and the cause.
pub fn read_kit(folder: &Path) -> Result<Kit, FileError> {
    let files = KitFiles::in_folder(folder)?;
    files.build(&KitOptions::default()).map_err(|error| files.locate(error))
}

/// The files of a folder that belong to its kit.
pub(crate) fn gadget_files(folder: &Path) -> Result<Vec<PathBuf>, FileError> {
    let entries =
        folder.read_dir().and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut paths: Vec<PathBuf> = entries.map_err(|error| FileError::new(folder, error))?;
    paths.retain(|path| file::extension(path).as_deref() == Some("toml"));
    Ok(paths)
}

impl KitFiles {
    /// Reads every `*.toml` in `folder`.
    ///
    /// # Errors
    /// If the folder or one of the files cannot be read.
    pub fn in_folder(folder: &Path) -> Result<Self, FileError> {
        Self::read(folder, gadget_files(folder)?)
    }

    /// Reads one gadget file, as a kit by itself.
    ///
    /// # Errors
    /// If the file cannot be read.
    pub fn single(path: &Path) -> Result<Self, FileError> {
        Self::read(path.parent().unwrap_or(path), vec![path.to_owned()])
    }

    fn read(folder: &Path, paths: Vec<PathBuf>) -> Result<Self, FileError> {
        let texts = paths.into_iter().map(|path| file::read(&path).map(|text| (path, text)));
        Ok(Self { folder: folder.to_owned(), texts: texts.collect::<Result<_, _>>()? })
    }

    /// Computes the tables.
    ///
    /// # Errors
    /// As [`Kit::parse_with`].
    pub fn build(&self, options: &KitOptions) -> Result<Kit, KitError> {
        let names: Vec<_> = self.texts.iter().map(|(path, _)| gadget_name(path)).collect();
        let files = names.iter().zip(&self.texts).map(|(name, (_, text))| (&**name, &**text));
        Kit::parse_with(&self.folder.components().as_path().to_string_lossy(), files, options)
    }

    /// An error of [`Self::build`], with the file or the folder that it is about.
    pub fn locate(&self, error: KitError) -> FileError {
        match error {
            KitError::Gadget { gadget, cause } => {
                let file = self.texts.iter().find(|(path, _)| gadget_name(path) == gadget);
                FileError::new(file.map_or(&self.folder, |(path, _)| path), cause)
            }
            KitError::OutOfRange(_, cause) => FileError::new(&self.folder, cause),
            other => FileError::new(&self.folder, other),
        }
    }
}

fn gadget_name(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}
