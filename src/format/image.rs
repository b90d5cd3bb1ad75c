//! Black-and-white images as polyominoes: PNG, and Netpbm's bitmap (PBM) in ASCII or in binary. A dark
//! pixel is a cell, and the last row is y = 0.

use std::io::Cursor;

use super::found::Found;
use super::reader::{Format, Input};
use super::{FormatError, numbers};
use crate::geometry::Cell;
use crate::limits::Limit;

pub(super) const PNG: Format = Format {
    name: "png",
    title: "a PNG image",
    extensions: &["png"],
    resembles: |input| input.binary.starts_with(PNG_MAGIC),
    read: |input, found| png(input.binary, found)?.add_to(found),
    write: None,
};

pub(super) const PBM: Format = Format {
    name: "pbm",
    title: "a PBM image",
    extensions: &["pbm"],
    resembles: |input| {
        let first = numbers::lines(input.text).flat_map(|(_, line)| line.split_whitespace()).next();
        is_raw_pbm(input.binary) || first.is_some_and(|word| word.eq_ignore_ascii_case("P1"))
    },
    read: |input, found| pbm(input)?.add_to(found),
    write: None,
};

const PNG_MAGIC: &[u8] = b"\x89PNG";

/// A pixel is dark below this brightness, of 255.
const THRESHOLD: u32 = 128;

struct Bitmap {
    width: usize,
    /// Row by row from the top.
    is_dark: Vec<bool>,
}

/// Whether some bytes are an image, and so must not be decoded as text.
pub(super) fn is_binary(bytes: &[u8]) -> bool {
    bytes.starts_with(PNG_MAGIC) || is_raw_pbm(bytes)
}

fn is_raw_pbm(bytes: &[u8]) -> bool {
    matches!(bytes, [b'P', b'4', next, ..] if next.is_ascii_whitespace() || *next == b'#')
}

/// The number of pixels of an image, if that is allowed.
fn admitted(width: usize, height: usize) -> Result<usize, FormatError> {
    let pixels = width.saturating_mul(height);
    Limit::Pixels.admit("the image", pixels).map_err(FormatError::new)?;
    if pixels == 0 { Err(FormatError::new("the image has no pixels")) } else { Ok(pixels) }
}

fn png(bytes: &[u8], found: &mut Found) -> Result<Bitmap, FormatError> {
    let broken = |error| FormatError::new(format!("cannot decode the PNG: {error}"));
    let mut decoder = png::Decoder::new(Cursor::new(bytes));
    decoder.set_transformations(png::Transformations::normalize_to_color8());
    let mut reader = decoder.read_info().map_err(broken)?;
    let [width, height] = <[u32; 2]>::from(reader.info().size()).map(|side| side as usize);
    admitted(width, height)?;
    let mut samples = vec![0; reader.output_buffer_size().unwrap_or(0)];
    let frame = reader.next_frame(&mut samples).map_err(broken)?;
    if [frame.width, frame.height].map(|side| side as usize) != [width, height] {
        return Err(FormatError::new("the first frame of this animation is not the whole image"));
    }

    // What is transparent lies on white paper.
    let brightness = |pixel: &[u8]| {
        let (colour, alpha) = match *pixel {
            [_, alpha] | [_, _, _, alpha] => (&pixel[..pixel.len() - 1], u32::from(alpha)),
            _ => (pixel, 255),
        };
        let sum: u32 = colour.iter().copied().map(u32::from).sum();
        let mean = if colour.len() == 3 { sum / 3 } else { sum };
        (mean * alpha + 255 * (255 - alpha)) / 255
    };
    let pixels = samples.chunks_exact(frame.color_type.samples()).map(brightness);
    let greys = pixels.clone().enumerate().filter(|(_, level)| ![0, 255].contains(level));
    if let Some((first, _)) = greys.clone().next() {
        found.warn(format!(
            "{} pixels are neither black nor white, the first in row {} and column {}; each counts as the nearer",
            greys.count(),
            first / width + 1,
            first % width + 1
        ));
    }
    Ok(Bitmap { width, is_dark: pixels.map(|level| level < THRESHOLD).collect() })
}

fn pbm(input: &Input) -> Result<Bitmap, FormatError> {
    let is_raw = !input.binary.is_empty();
    let mut rest = if is_raw { input.binary } else { input.text.as_bytes() };
    let mut size = || {
        let word = String::from_utf8_lossy(next_word(&mut rest));
        numbers::whole::<usize>(&word)
    };
    // The first word is the format's name.
    size();
    let (width, height) =
        size().zip(size()).ok_or_else(|| FormatError::new("expected a width and a height"))?;
    let pixels = admitted(width, height)?;

    let mut is_dark = Vec::new();
    if is_raw {
        // One blank ends the header, and each row is padded to whole bytes.
        let raster = rest.get(1..).unwrap_or_default();
        let (rows, after) = raster.split_at(raster.len().min(width.div_ceil(8) * height));
        for row in rows.chunks_exact(width.div_ceil(8)) {
            is_dark.extend((0..width).map(|x| row[x / 8] >> (7 - x % 8) & 1 == 1));
        }
        if !after.trim_ascii().is_empty() {
            return Err(FormatError::new("more data follows the image"));
        }
    } else {
        let words = std::iter::repeat_with(|| next_word(&mut rest));
        for &mark in words.take_while(|word| !word.is_empty()).flatten() {
            if !matches!(mark, b'0' | b'1') {
                return Err(FormatError::new(format!("{:?} is not 0 or 1", char::from(mark))));
            }
            is_dark.push(mark == b'1');
        }
    }
    match is_dark.len() {
        count if count == pixels => Ok(Bitmap { width, is_dark }),
        count => Err(FormatError::new(format!("it has {count} pixels, and promises {pixels}"))),
    }
}

/// Takes the next word off `rest`, past blanks and comments. It is empty at the end.
fn next_word<'a>(rest: &mut &'a [u8]) -> &'a [u8] {
    *rest = rest.trim_ascii_start();
    while rest.starts_with(b"#") {
        let end = rest.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
        *rest = rest[end.unwrap_or(rest.len())..].trim_ascii_start();
    }
    let length =
        rest.iter().take_while(|byte| !byte.is_ascii_whitespace() && **byte != b'#').count();
    rest.split_off(..length).unwrap_or_default()
}

impl Bitmap {
    fn add_to(self, found: &mut Found) -> Result<(), FormatError> {
        found.heed(&["--invert"]);
        let wanted = !found.options.invert;
        let count = self.is_dark.iter().filter(|&&is_dark| is_dark == wanted).count();
        Limit::Cells.admit("the image", count).map_err(FormatError::new)?;
        let rows = || self.is_dark.chunks_exact(self.width);

        // Floor plans are usually drawn the other way round, with dark walls all about.
        let is_framed = rows().all(|row| row[0] && row[self.width - 1])
            && rows().next().into_iter().chain(rows().last()).flatten().all(|&is_dark| is_dark);
        if wanted && is_framed && count < self.is_dark.len() {
            found.warn("the dark pixels are the cells, and they frame the image; --invert takes the light ones");
        }

        let mut cells = Vec::with_capacity(count);
        for (y, row) in (0..i32::MAX).zip(rows().rev()) {
            let columns = (0..i32::MAX).zip(row).filter(|(_, is_dark)| **is_dark == wanted);
            cells.extend(columns.map(|(x, _)| Cell { x, y }));
        }
        found.cells(cells);
        Ok(())
    }
}
