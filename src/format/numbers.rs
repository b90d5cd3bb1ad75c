//! What the text formats share: words with their lines, and exact numbers from and to them.

use super::FormatError;
use super::error::excerpt;
use crate::geometry::{Number, Point};

/// The lines that hold something, with their numbers and without comments from `#` on.
pub(super) fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..)
        .zip(text.lines().map(|line| line.split('#').next().unwrap_or_default().trim()))
        .filter(|(_, line)| !line.is_empty())
}

pub(super) fn number(line: usize, word: &str) -> Result<Number, FormatError> {
    word.parse().map_err(|error| FormatError::on_line(line, error))
}

/// An integer, which may be written as `3.0` or `1e3`.
pub(super) fn whole<T: TryFrom<i64>>(word: &str) -> Option<T> {
    word.parse().ok().or_else(|| word.parse::<Number>().ok()?.to_i64())?.try_into().ok()
}

pub(super) fn count(line: usize, word: &str) -> Result<usize, FormatError> {
    whole(word)
        .ok_or_else(|| FormatError::on_line(line, format!("`{}` is not a count", excerpt(word))))
}

/// A point's coordinates, for a format that has only decimals.
pub(super) fn decimals(point: &Point, format: &str) -> Result<[String; 2], FormatError> {
    let both = point.x.to_decimal().zip(point.y.to_decimal());
    both.map(Into::into).ok_or_else(|| {
        FormatError::new(format!(
            "{format} has only decimals, which cannot hold {point} exactly; .json and .pol can"
        ))
    })
}

/// `x y` for each point of a ring, and for its first again.
pub(super) fn closed_ring(ring: &[Point], format: &str) -> Result<Vec<String>, FormatError> {
    ring.iter().chain(ring.first()).map(|point| Ok(decimals(point, format)?.join(" "))).collect()
}
