//! The `.line` files of the Salzburg generators: for each ring a count, and that many lines `x y`. The first
//! vertex is repeated and counted.

use super::numbers::{closed_ring, count, lines, number};
use super::reader::Format;
use super::{FormatError, pol, rings};
use crate::geometry::{Point, Polygon};

pub(super) const FORMAT: Format = Format {
    name: "line",
    title: "Salzburg's .line",
    extensions: &["line"],
    resembles: |input| {
        let mut lengths = lines(input.text).map(|(_, line)| line.split_whitespace().count());
        (pol::FORMAT.resembles)(input) && [lengths.next(), lengths.next()] == [Some(1), Some(2)]
    },
    read: |input, found| {
        rings::add_polygons(&parse(input.text)?, rings::numbered, "", found);
        Ok(())
    },
    write: Some(|instance| write(&instance.polygon)),
};

fn parse(text: &str) -> Result<Vec<Vec<Point>>, FormatError> {
    let mut lines = lines(text);
    let mut rings = Vec::new();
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
    Ok(rings)
}

fn write(polygon: &Polygon) -> Result<String, FormatError> {
    let block = |ring: &Vec<Point>| {
        Ok(format!("{}\n{}\n", ring.len() + 1, closed_ring(ring, ".line")?.join("\n")))
    };
    Ok(polygon.rings().iter().map(block).collect::<Result<Vec<_>, _>>()?.join("\n"))
}
