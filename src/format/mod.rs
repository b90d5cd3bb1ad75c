//! Readers and writers, a file for each format. `docs/formats.md` describes them.

mod contents;
pub mod dimacs;
mod document;
mod drawing;
mod error;
pub(crate) mod file;
mod foreign;
mod found;
mod graphml;
pub mod grid;
mod image;
mod instance;
pub(crate) mod json;
mod kit;
pub(crate) mod ledger;
mod line;
mod movingai;
mod numbers;
mod packing;
mod points;
mod pol;
mod rings;
mod scale;
pub(crate) mod solution;
mod table;
mod triangle;
mod wkt;
mod xml;

pub(crate) use contents::only;
pub use contents::{Contents, Entry, ReadOptions};
pub use error::{FileError, FormatError};
pub use instance::Instance;
pub(crate) use kit::gadget_files;
pub use kit::{KitFiles, read_kit};
pub use scale::Scale;
