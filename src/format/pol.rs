//! The `.pol` files of AGPLIB: a count and that many pairs of coordinates; then, optionally, a count of
//! holes and each hole alike. Line ends mean nothing.

use std::fmt::Write;

use super::FormatError;
use super::error::excerpt;
use super::numbers::{self, lines};
use super::reader::Format;
use crate::geometry::{Point, Polygon};

pub(super) const FORMAT: Format = Format {
    name: "pol",
    title: "AGPLIB's .pol",
    extensions: &["pol"],
    resembles: |input| {
        let first = lines(input.text).next().and_then(|(_, line)| line.split_whitespace().next());
        first.and_then(numbers::whole::<usize>).is_some()
    },
    read: |input, found| parse(input.text).map(|polygon| found.polygon(Ok(polygon))),
    write: Some(|instance| Ok(write(&instance.polygon))),
};

fn parse(text: &str) -> Result<Polygon, FormatError> {
    let mut words = lines(text)
        .flat_map(|(line, text)| text.split_whitespace().map(move |word| (line, word)))
        .peekable();
    let outer = ring(&mut words)?;
    let holes = if words.peek().is_some() { count(&mut words)? } else { 0 };
    let holes = (0..holes).map(|_| ring(&mut words)).collect::<Result<_, _>>()?;
    match words.next() {
        Some((line, word)) => {
            Err(FormatError::on_line(line, format!("`{}` follows the last ring", excerpt(word))))
        }
        None => Polygon::new(outer, holes).map_err(FormatError::new),
    }
}

fn next<'a>(
    words: &mut impl Iterator<Item = (usize, &'a str)>,
) -> Result<(usize, &'a str), FormatError> {
    words
        .next()
        .ok_or_else(|| FormatError::new("the file is cut off: a count promises more than follows"))
}

fn count<'a>(words: &mut impl Iterator<Item = (usize, &'a str)>) -> Result<usize, FormatError> {
    next(words).and_then(|(line, word)| numbers::count(line, word))
}

fn ring<'a>(words: &mut impl Iterator<Item = (usize, &'a str)>) -> Result<Vec<Point>, FormatError> {
    let points = 0..count(words)?;
    let mut number = || next(words).and_then(|(line, word)| numbers::number(line, word));
    points.map(|_| Ok(Point::new(number()?, number()?))).collect()
}

fn write(polygon: &Polygon) -> String {
    let ring = |points: &[Point]| {
        let numbers = points.iter().flat_map(|point| [&point.x, &point.y]);
        numbers.fold(points.len().to_string(), |mut line, value| {
            let _ = write!(line, " {value}{}", if value.is_integer() { "/1" } else { "" });
            line
        }) + "\n"
    };
    let count =
        Some(polygon.holes().len()).filter(|&holes| holes > 0).map(|holes| format!("{holes}\n"));
    [ring(polygon.outer())]
        .into_iter()
        .chain(count)
        .chain(polygon.holes().iter().map(|hole| ring(hole)))
        .collect()
}
