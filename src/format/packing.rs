//! Compressed files: xz, gzip and bzip2.

use std::io::{self, Read};
use std::path::Path;

use bzip2::bufread::{BzEncoder, MultiBzDecoder};
use flate2::bufread::{GzEncoder, MultiGzDecoder};
use liblzma::bufread::{XzDecoder, XzEncoder};

/// The text is repetitive enough that a higher one gains little.
const XZ_LEVEL: u32 = 1;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Packing {
    Xz,
    Gzip,
    Bzip2,
}

impl Packing {
    /// The packing that the first bytes show.
    pub fn shown_by(bytes: &[u8]) -> Option<Self> {
        match bytes {
            [0xfd, b'7', b'z', b'X', b'Z', 0, ..] => Some(Self::Xz),
            [0x1f, 0x8b, ..] => Some(Self::Gzip),
            [b'B', b'Z', b'h', b'1'..=b'9', ..] => Some(Self::Bzip2),
            _ => None,
        }
    }

    /// The packing that the last extension names.
    pub fn named_by(path: &Path) -> Option<Self> {
        match path.extension()?.to_string_lossy().to_lowercase().as_str() {
            "xz" => Some(Self::Xz),
            "gz" => Some(Self::Gzip),
            "bz2" => Some(Self::Bzip2),
            _ => None,
        }
    }

    pub fn name(self) -> &'static str {
        ["xz", "gzip", "bzip2"][self as usize]
    }

    /// A reader of the unpacked bytes, and their number as far as it is known beforehand.
    pub fn unpack(self, bytes: &[u8]) -> (Box<dyn Read + '_>, usize) {
        match self {
            Self::Xz => {
                (Box::new(XzDecoder::new_multi_decoder(bytes)), xz_size(bytes).unwrap_or(0))
            }
            Self::Gzip => (Box::new(MultiGzDecoder::new(bytes)), 0),
            Self::Bzip2 => (Box::new(MultiBzDecoder::new(bytes)), 0),
        }
    }

    pub fn pack(self, bytes: &[u8]) -> io::Result<Vec<u8>> {
        let mut packed = Vec::new();
        match self {
            Self::Xz => XzEncoder::new(bytes, XZ_LEVEL).read_to_end(&mut packed),
            Self::Gzip => {
                GzEncoder::new(bytes, flate2::Compression::default()).read_to_end(&mut packed)
            }
            Self::Bzip2 => {
                BzEncoder::new(bytes, bzip2::Compression::default()).read_to_end(&mut packed)
            }
        }?;
        Ok(packed)
    }
}

/// The unpacked size of the last xz stream, as its index states it.
fn xz_size(bytes: &[u8]) -> Option<usize> {
    let (body, [_, _, _, _, a, b, c, d, _, _, b'Y', b'Z']) = bytes.split_last_chunk::<12>()? else {
        return None;
    };
    let length = (u32::from_le_bytes([*a, *b, *c, *d]) as usize).checked_add(1)?.checked_mul(4)?;
    let index = body.get(body.len().checked_sub(length)? + 1..)?;
    // A count, and then two sizes for each block, with seven bits to a byte.
    let value = |digits: &[u8]| {
        digits
            .iter()
            .rev()
            .fold(0_usize, |value, digit| value.saturating_mul(128) | usize::from(digit & 127))
    };
    let mut numbers = index.split_inclusive(|&digit| digit < 128).map(value);
    let blocks = numbers.next()?;
    Some(numbers.skip(1).step_by(2).take(blocks).fold(0, usize::saturating_add))
}
