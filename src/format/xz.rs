//! The xz container.

use std::io::{self, Read};

use liblzma::bufread::{XzDecoder, XzEncoder};

pub(super) const MAGIC: &[u8] = b"\xfd7zXZ\0";

/// The text is repetitive enough that a higher one gains little.
const LEVEL: u32 = 1;

pub(super) fn unpack(bytes: &[u8]) -> impl Read {
    XzDecoder::new_multi_decoder(bytes)
}

pub(super) fn pack(bytes: &[u8]) -> io::Result<Vec<u8>> {
    let mut packed = Vec::new();
    XzEncoder::new(bytes, LEVEL).read_to_end(&mut packed).map(|_| packed)
}

/// The unpacked size of the last stream, as its index states it.
pub(super) fn stated_size(bytes: &[u8]) -> Option<usize> {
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
