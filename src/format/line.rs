//! The `.line` files of the Salzburg generators: for each ring a count, and that many lines `x y`. The first
//! vertex is repeated and counted.

use super::FormatError;
use super::numbers::{closed_ring, count, lines, number};
use crate::geometry::{Point, Polygon};

pub(super) fn parse(text: &str) -> Result<Polygon, FormatError> {
    let (mut lines, mut rings) = (lines(text), Vec::new());
    while let Some((start, word)) = lines.next() {
        let point = |_| {
            let (line, text) = lines.next().ok_or_else(|| {
                FormatError::on_line(
                    start,
                    "the file is cut off: this count promises more than follows",
                )
            })?;
            match text.split_whitespace().collect::<Vec<_>>()[..] {
                [x, y] => Ok(Point::new(number(line, x)?, number(line, y)?)),
                _ => Err(FormatError::on_line(line, "expected two coordinates")),
            }
        };
        rings.push((0..count(start, word)?).map(point).collect::<Result<_, _>>()?);
    }
    Polygon::from_rings(rings).map_err(FormatError::new)
}

pub(super) fn write(polygon: &Polygon) -> Result<String, FormatError> {
    let block = |ring: &Vec<Point>| {
        Ok(format!("{}\n{}\n", ring.len() + 1, closed_ring(ring, ".line")?.join("\n")))
    };
    Ok(polygon.rings().iter().map(block).collect::<Result<Vec<_>, _>>()?.join("\n"))
}
