//! Errors that name the file, the place and the cause.

use std::fmt;
use std::path::{Path, PathBuf};

/// A text is not what its format asks for, or a value does not fit a format.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub struct FormatError {
    line: Option<usize>,
    cause: String,
}

/// A file could not be read or written.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{}: {fault}", path.display())]
pub struct FileError {
    path: PathBuf,
    fault: FormatError,
}

impl FormatError {
    /// A fault that lies on no one line, or whose cause names its place.
    pub(crate) fn new(cause: impl fmt::Display) -> Self {
        Self { line: None, cause: cause.to_string() }
    }

    /// A fault on a line, counted from 1.
    pub(crate) fn on_line(line: usize, cause: impl fmt::Display) -> Self {
        Self { line: Some(line), cause: cause.to_string() }
    }

    /// A fault at a byte of `text`.
    pub(crate) fn at_byte(text: &str, byte: usize, cause: impl fmt::Display) -> Self {
        Self::on_line(line_at(text, byte), cause)
    }

    pub(crate) fn in_file(self, path: &Path) -> FileError {
        FileError { path: path.to_owned(), fault: self }
    }
}

impl FileError {
    pub(crate) fn new(path: &Path, cause: impl fmt::Display) -> Self {
        FormatError::new(cause).in_file(path)
    }
}

impl fmt::Display for FormatError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            Some(line) => write!(f, "line {line}: {}", self.cause),
            None => f.write_str(&self.cause),
        }
    }
}

/// The start of a word, to quote in a message.
pub(super) fn excerpt(word: &str) -> String {
    word.chars().take(40).flat_map(char::escape_debug).collect()
}

/// The line of a byte of `text`, counted from 1.
pub(super) fn line_at(text: &str, byte: usize) -> usize {
    1 + text.bytes().take(byte).filter(|&byte| byte == b'\n').count()
}
