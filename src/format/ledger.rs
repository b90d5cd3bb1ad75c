//! The files of one run of the command, so that no output replaces an input or another output.
//!
//! The command names its inputs to [`open`] and its outputs to [`reserve`] before it does any work.
//! Files whose names come up only during the work are caught as they are written, by [`record`].
//! In a program that never opens the ledger, any file may be written.

use std::collections::HashMap;
use std::path::{Component, Path, PathBuf};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::{fs, io};

use sha2::{Digest, Sha256};

use super::{FileError, names};

/// Linux gives up on a chain of symbolic links at this length.
const MAX_LINKS: usize = 40;

static LEDGER: OnceLock<Mutex<Ledger>> = OnceLock::new();

struct Ledger {
    /// The name under which each input was given.
    inputs: HashMap<Identity, PathBuf>,
    /// The resolved paths of the outputs that were named beforehand.
    reserved: HashMap<PathBuf, Output>,
    /// For each file that was written, the hashes of its resolved path and of its bytes.
    written: HashMap<[u8; 32], [u8; 32]>,
}

/// What an output is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Output {
    File,
    Folder,
}

/// Why a path cannot be an output.
#[derive(Debug, thiserror::Error)]
enum Refusal {
    #[error("this output would replace the input {}; choose another name", .0.display())]
    Input(PathBuf),
    #[error("two outputs would go to this path; choose another name")]
    Twice,
    #[error("cannot write: {}", .0.kind())]
    Unwritable(#[from] io::Error),
}

/// What all names of a regular file have in common, through symbolic and hard links.
#[derive(PartialEq, Eq, Hash)]
struct Identity {
    #[cfg(unix)]
    device: u64,
    #[cfg(unix)]
    inode: u64,
    #[cfg(not(unix))]
    path: PathBuf,
}

impl Identity {
    /// `None` for what is absent, and for a device or a pipe, which writing does not replace.
    #[cfg(unix)]
    fn of(path: &Path) -> Option<Self> {
        use std::os::unix::fs::MetadataExt;
        let path = if names::is_standard(path) { Path::new("/dev/stdin") } else { path };
        let metadata = fs::metadata(path).ok().filter(fs::Metadata::is_file)?;
        Some(Self { device: metadata.dev(), inode: metadata.ino() })
    }

    #[cfg(not(unix))]
    fn of(path: &Path) -> Option<Self> {
        Some(Self { path: fs::canonicalize(path).ok().filter(|path| path.is_file())? })
    }
}

impl Ledger {
    fn spare_inputs(&self, resolved: &Path) -> Result<(), Refusal> {
        let input = Identity::of(resolved).and_then(|identity| self.inputs.get(&identity));
        input.map_or(Ok(()), |input| Err(Refusal::Input(input.clone())))
    }
}

/// Protects these files for the rest of the process.
pub fn open(inputs: impl IntoIterator<Item = PathBuf>) {
    let inputs = inputs.into_iter().filter_map(|path| Some((Identity::of(&path)?, path))).collect();
    LEDGER.get_or_init(|| {
        Mutex::new(Ledger { inputs, reserved: HashMap::new(), written: HashMap::new() })
    });
}

/// Protects one more input, which a file names.
pub fn protect(path: &Path) {
    if let Some((ledger, identity)) = LEDGER.get().zip(Identity::of(path)) {
        ledger
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .inputs
            .insert(identity, path.to_owned());
    }
}

/// Confirms that `path` is no input and no other output, and that it can be written. Leaves nothing
/// on the disk.
pub fn reserve(path: &Path, output: Output) -> Result<(), FileError> {
    consult(path, |mut ledger, resolved| {
        ledger.spare_inputs(&resolved)?;
        if output == Output::File && path.to_string_lossy().ends_with(std::path::is_separator) {
            return Err(io::Error::from(io::ErrorKind::IsADirectory).into());
        }
        try_writing(&resolved, output)?;
        match (ledger.reserved.insert(resolved, output), output) {
            // Outputs may share a folder.
            (None, _) | (Some(Output::Folder), Output::Folder) => Ok(()),
            _ => Err(Refusal::Twice),
        }
    })
}

/// Confirms that `path` is no input.
pub fn spare_inputs(path: &Path) -> Result<(), FileError> {
    consult(path, |ledger, resolved| ledger.spare_inputs(&resolved))
}

/// Confirms that writing `bytes` loses neither an input nor what this run has written.
pub(super) fn record(path: &Path, bytes: &[u8]) -> Result<(), FileError> {
    if LEDGER.get().is_none() {
        return Ok(());
    }
    let content: [u8; 32] = Sha256::digest(bytes).into();
    consult(path, |mut ledger, resolved| {
        ledger.spare_inputs(&resolved)?;
        let place = Sha256::digest(resolved.as_os_str().as_encoded_bytes()).into();
        let first = *ledger.written.entry(place).or_insert(content);
        if first == content { Ok(()) } else { Err(Refusal::Twice) }
    })
}

/// Asks the ledger about a path, unless that is standard output, a device or a pipe.
fn consult(
    path: &Path,
    ask: impl FnOnce(MutexGuard<Ledger>, PathBuf) -> Result<(), Refusal>,
) -> Result<(), FileError> {
    let is_stream = names::is_standard(path)
        || fs::metadata(path).is_ok_and(|found| !found.is_file() && !found.is_dir());
    let Some(ledger) = LEDGER.get().filter(|_| !is_stream) else { return Ok(()) };
    resolve(path)
        .map_err(Refusal::from)
        .and_then(|resolved| ask(ledger.lock().unwrap_or_else(PoisonError::into_inner), resolved))
        .map_err(|refusal| FileError::new(path, refusal))
}

/// The absolute path without links and `..`, as it will be once its missing folders are made.
fn resolve(path: &Path) -> io::Result<PathBuf> {
    let mut resolved = PathBuf::new();
    for component in std::path::absolute(path)?.components() {
        if component == Component::ParentDir {
            resolved.pop();
            continue;
        }
        resolved.push(component);
        // `canonicalize` does not follow a link whose target is yet to be written.
        for _ in 0..MAX_LINKS {
            let Ok(target) = fs::read_link(&resolved) else { break };
            resolved.pop();
            resolved.push(target);
        }
        resolved = fs::canonicalize(&resolved).unwrap_or(resolved);
    }
    Ok(resolved)
}

/// Makes and removes a draft in the nearest folder that exists, which takes the same rights as
/// making the output and its missing folders.
fn try_writing(resolved: &Path, output: Output) -> io::Result<()> {
    if output == Output::File && resolved.is_dir() {
        return Err(io::ErrorKind::IsADirectory.into());
    }
    for folder in resolved.ancestors().skip(usize::from(output == Output::File)) {
        if folder.try_exists()? {
            // A name that is too long shows only when it is looked up in a folder that exists.
            for name in resolved.iter().skip(folder.iter().count()) {
                folder.join(name).symlink_metadata().map(drop).or_else(|error| {
                    if error.kind() == io::ErrorKind::NotFound { Ok(()) } else { Err(error) }
                })?;
            }
            return names::draft_in(folder).map(drop);
        }
    }
    Err(io::ErrorKind::NotFound.into())
}
