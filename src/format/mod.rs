//! Readers and writers, a file for each format. `docs/formats.md` describes them.

mod cgshop;
pub mod dimacs;
mod error;
pub(crate) mod file;
mod graphml;
pub mod grid;
mod instance;
pub(crate) mod json;
mod kit;
mod movingai;
mod pol;
pub(crate) mod solution;

pub use error::{FileError, FormatError};
pub use instance::Instance;
pub(crate) use instance::{Components, read_polyomino};
pub(crate) use kit::read_gadget;
pub use kit::read_kit;
