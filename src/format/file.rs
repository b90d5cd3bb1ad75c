//! The one place where files are opened: unpacked, decoded, and written whole or not at all.

use std::borrow::Cow;
use std::fmt::Write as _;
use std::fs;
use std::io::{self, Read, Write};
use std::path::Path;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use sha2::{Digest, Sha256};

use super::names::draft_in;

pub use super::names::{DRAFT_PREFIX, extension, is_standard, stem};
use super::packing::Packing;
use super::{FileError, foreign, image, ledger};
use crate::limits::Limit;

/// SHA-256, in hexadecimal.
pub fn checksum(bytes: &[u8]) -> String {
    Sha256::digest(bytes).iter().fold(String::new(), |mut digits, byte| {
        let _ = write!(digits, "{byte:02x}");
        digits
    })
}

/// A file's content, unpacked.
pub enum Data {
    /// Its lines end in `\n`.
    Text(String),
    /// An image, or another binary format that is known by its first bytes.
    Binary(Vec<u8>),
}

/// The text of a file, which may be packed, and in UTF-8, UTF-16 or Latin-1. Lines end in `\n`.
pub fn read(path: &Path) -> Result<String, FileError> {
    match read_data(path)? {
        Data::Text(text) => Ok(text),
        Data::Binary(bytes) => {
            Err(foreign::refusal(foreign::binary(&bytes).unwrap_or("an image")).in_file(path))
        }
    }
}

/// As [`read`], for a file that need not be text.
pub fn read_data(path: &Path) -> Result<Data, FileError> {
    let bytes = if is_standard(path) {
        bounded(io::stdin().lock(), 0)
    } else {
        fs::File::open(path).and_then(|file| {
            bounded(&file, usize::try_from(file.metadata()?.len()).unwrap_or(usize::MAX))
        })
    };
    let mut bytes = bytes.map_err(|error| FileError::new(path, error))?;
    if let Some(packing) = Packing::shown_by(&bytes) {
        let (reader, size) = packing.unpack(&bytes);
        bytes = bounded(reader, size).map_err(|error| {
            FileError::new(path, format!("cannot unpack the {} data: {error}", packing.name()))
        })?;
    }
    if image::is_binary(&bytes) || foreign::binary(&bytes).is_some() {
        return Ok(Data::Binary(bytes));
    }
    let text = decode(bytes);
    let text =
        if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text };
    Ok(Data::Text(text))
}

/// Reads to the end, which is expected after `size` bytes.
fn bounded(source: impl Read, size: usize) -> io::Result<Vec<u8>> {
    let admit = |size| Limit::Bytes.admit("it", size).map_err(io::Error::other);
    admit(size)?;
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(size.saturating_add(1))?;
    source.take((Limit::Bytes.get() as u64).saturating_add(1)).read_to_end(&mut bytes)?;
    admit(bytes.len()).map(|()| bytes)
}

/// Every format is ASCII outside its comments, so UTF-16 shows in the first two bytes and the
/// choice of a legacy code page changes no result.
fn decode(bytes: Vec<u8>) -> String {
    let marked = Encoding::for_bom(&bytes).map(|(encoding, _)| encoding);
    let encoding = marked.or(match bytes[..] {
        [1..=255, 0, ..] => Some(UTF_16LE),
        [0, 1..=255, ..] => Some(UTF_16BE),
        _ => None,
    });
    match encoding {
        Some(encoding) => encoding.decode(&bytes).0.into_owned(),
        None => String::from_utf8(bytes)
            .unwrap_or_else(|error| WINDOWS_1252.decode(error.as_bytes()).0.into_owned()),
    }
}

/// Writes a file, packed if its name ends in `.xz`, `.gz` or `.bz2`. It appears complete or not at all.
pub fn write(path: &Path, bytes: &[u8]) -> Result<(), FileError> {
    store(path, &encode(path, bytes)?)
}

/// The bytes as a file of this name holds them.
pub fn encode<'a>(path: &Path, bytes: &'a [u8]) -> Result<Cow<'a, [u8]>, FileError> {
    match Packing::named_by(path) {
        Some(packing) => {
            packing.pack(bytes).map(Cow::Owned).map_err(|error| FileError::new(path, error))
        }
        None => Ok(bytes.into()),
    }
}

/// As [`write()`], for bytes that are encoded already.
pub fn store(path: &Path, bytes: &[u8]) -> Result<(), FileError> {
    ledger::record(path, bytes)?;
    let written = if is_standard(path) {
        ignoring_closed_pipe(io::stdout().lock().write_all(bytes))
    } else {
        replace(path, bytes)
    };
    written.map_err(|error| FileError::new(path, format!("cannot write: {}", error.kind())))
}

/// A reader such as `head` may leave early, which is no error.
pub fn ignoring_closed_pipe(result: io::Result<()>) -> io::Result<()> {
    result.or_else(
        |error| if error.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(error) },
    )
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
        // A device or a pipe must not be renamed over.
        return fs::write(path, bytes);
    }
    let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let folder = path.parent().ok_or(io::ErrorKind::InvalidInput)?;
    fs::create_dir_all(folder)?;
    let mut draft = draft_in(folder)?;
    draft.write_all(bytes)?;
    // A network file system may report a full disk only now.
    draft.as_file().sync_data()?;
    if let Some(existing) = existing {
        draft.as_file().set_permissions(existing.permissions())?;
    }
    draft.persist(path)?;
    Ok(())
}
