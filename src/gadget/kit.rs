//! Kits: the gadgets of one reduction.

use include_dir::{Dir, include_dir};

use super::Gadget;
use crate::geometry::Number;

static BUNDLED: Dir = include_dir!("$CARGO_MANIFEST_DIR/gadgets");

/// The gadgets of one reduction, each with its table.
#[derive(Debug, Clone)]
pub struct Kit {
    name: String,
    dispersion: Number,
    pub(crate) gadgets: Vec<Gadget>,
}

/// Why some files are not a [`Kit`].
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum KitError {
    /// No bundled kit has this name.
    #[error("there is no reduction `{0}`; choose {names} or a folder of gadgets", names = Kit::bundled_names().join(", "))]
    Unknown(String),
    /// There are no gadgets.
    #[error("there are no gadget files (*.toml)")]
    Empty,
    /// A gadget cannot be used.
    #[error("{gadget}: {cause}")]
    Gadget {
        /// Its name.
        gadget: String,
        /// What is wrong with it.
        cause: String,
    },
}

impl Kit {
    /// The names of the kits that are embedded in the library, sorted.
    pub fn bundled_names() -> Vec<&'static str> {
        let mut names: Vec<_> = BUNDLED.dirs().filter_map(|kit| kit.path().to_str()).collect();
        names.sort_unstable();
        names
    }

    /// An embedded kit.
    ///
    /// # Errors
    /// If there is none of this name.
    pub fn bundled(name: &str) -> Result<Self, KitError> {
        let folder = BUNDLED.get_dir(name).ok_or_else(|| KitError::Unknown(name.to_owned()))?;
        let files = folder
            .files()
            .filter_map(|file| file.path().file_stem()?.to_str().zip(file.contents_utf8()));
        Self::parse(name, files)
    }

    /// Reads a kit from the names and texts of its gadget files, and computes their tables.
    ///
    /// # Errors
    /// If a file is not a gadget, or the gadgets are for different dispersions. A broken contract
    /// is no error here: see [`Self::broken_gadgets`].
    pub fn parse<'a>(
        name: &str,
        files: impl IntoIterator<Item = (&'a str, &'a str)>,
    ) -> Result<Self, KitError> {
        let fault = |gadget: &str, cause| KitError::Gadget { gadget: gadget.to_owned(), cause };
        let mut files: Vec<_> = files.into_iter().collect();
        files.sort_unstable();
        let gadgets = files.iter().map(|(gadget, text)| {
            Gadget::parse(gadget, text).map_err(|cause| fault(gadget, cause))
        });
        let gadgets: Vec<Gadget> = gadgets.collect::<Result<_, _>>()?;
        let first = gadgets.first().ok_or(KitError::Empty)?;
        if let Some(other) = gadgets.iter().find(|other| other.dispersion != first.dispersion) {
            return Err(fault(
                &other.name,
                format!("its dispersion differs from that of {}", first.name),
            ));
        }
        Ok(Self { name: name.to_owned(), dispersion: first.dispersion.clone(), gadgets })
    }

    /// Its name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The names of the gadgets whose tables do not meet their contracts.
    pub fn broken_gadgets(&self) -> Vec<&str> {
        let broken = self.gadgets.iter().filter(|gadget| gadget.breaches().next().is_some());
        broken.map(|gadget| gadget.name.as_str()).collect()
    }

    pub(crate) fn dispersion(&self) -> &Number {
        &self.dispersion
    }
}
