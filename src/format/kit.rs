//! A folder of gadget files.

use std::path::{Path, PathBuf};

use super::{FileError, file};
use crate::gadget::{Kit, KitError, KitOptions, rule_file_of};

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
    paths.sort_unstable();
    Ok(paths)
}

impl KitFiles {
    /// The files that a name stands for, relative to `base`: a folder or one gadget. `None` if the name is
    /// that of a bundled kit, or there is no such path.
    ///
    /// # Errors
    /// If they cannot be read.
    pub fn named(name: &Path, base: &Path) -> Result<Option<Self>, FileError> {
        let path = base.join(name);
        if Kit::bundled_names().iter().any(|bundled| name.as_os_str() == *bundled) || !path.exists()
        {
            return Ok(None);
        }
        if path.is_dir() { Self::in_folder(&path) } else { Self::single(&path) }.map(Some)
    }

    /// Reads every `*.toml` in `folder`.
    ///
    /// # Errors
    /// If the folder or one of the files cannot be read.
    pub fn in_folder(folder: &Path) -> Result<Self, FileError> {
        Self::read(folder, gadget_files(folder)?)
    }

    /// Reads one gadget file, as a kit by itself, or with the wire for its rule that lies beside it.
    ///
    /// # Errors
    /// If the file cannot be read.
    pub fn single(path: &Path) -> Result<Self, FileError> {
        let folder = path.parent().unwrap_or(path);
        let mut files = Self::read(folder, vec![path.to_owned()])?;
        // A file beside it that cannot be read is no wire of this gadget.
        let beside = gadget_files(&Path::new(".").join(folder)).unwrap_or_default().into_iter();
        let others = beside.filter(|other| other.file_name() != path.file_name());
        let mut texts =
            others.filter_map(|other| file::read(&other).ok().map(|text| (other, text)));
        files
            .texts
            .extend(texts.find(|(_, text)| crate::gadget::is_wire_of(text, &files.texts[0].1)));
        Ok(files)
    }

    fn read(folder: &Path, paths: Vec<PathBuf>) -> Result<Self, FileError> {
        let texts = paths.into_iter().map(|path| file::read(&path).map(|text| (path, text)));
        let mut texts: Vec<(PathBuf, String)> = texts.collect::<Result<_, _>>()?;
        let rules: Vec<PathBuf> =
            texts.iter().filter_map(|(_, text)| Some(folder.join(rule_file_of(text)?))).collect();
        for path in rules {
            let text = file::read(&path)?;
            if texts
                .iter()
                .all(|(other, known)| gadget_name(other) != gadget_name(&path) || *known != text)
            {
                texts.push((path, text));
            }
        }
        Ok(Self { folder: folder.to_owned(), texts })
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
    file::stem(path).unwrap_or_default()
}
