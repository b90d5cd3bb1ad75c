//! Readers and writers, a file for each format. `docs/formats.md` describes them.

mod cgshop;
pub mod dimacs;
mod error;
pub(crate) mod file;
mod graphml;
pub mod grid;
mod instance;
mod ipe;
pub(crate) mod json;
mod kind;
mod kit;
pub(crate) mod ledger;
mod line;
mod movingai;
mod numbers;
mod pol;
pub(crate) mod solution;
mod wkt;
mod xz;

pub use error::{FileError, FormatError};
pub use instance::Instance;
pub(crate) use instance::{Components, read_polyomino};
pub(crate) use kit::gadget_files;
pub use kit::{KitFiles, read_kit};
