//! Grid maps of the MovingAI benchmarks: a header with `height` and `width`, the word `map`, and the
//! rows from the top. `.`, `G`, `S` and the League of Robot Runners' `E` are ground. The last
//! row is y = 0.

use super::error::excerpt;
use super::reader::Format;
use super::shape::cells_of;
use super::{FormatError, grid, numbers};
use crate::geometry::{Cell, Polygon};

pub(super) const FORMAT: Format = Format {
    name: "map",
    title: "a MovingAI map",
    extensions: &["map"],
    resembles: |input| {
        let first =
            numbers::lines(input.text).next().and_then(|(_, line)| line.split_whitespace().next());
        first.is_some_and(|word| ["type", "height", "width"].contains(&&*word.to_lowercase()))
    },
    read: |input, found| cells(input.text).map(|cells| found.cells(cells)),
    write: Some(|instance| write(&instance.polygon)),
};

fn cells(text: &str) -> Result<Vec<Cell>, FormatError> {
    let mut lines = (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty());
    let mut height = None;
    let mut width = None;
    for (number, line) in lines.by_ref().take_while(|(_, line)| !line.eq_ignore_ascii_case("map")) {
        let size = |word: &str| {
            numbers::whole::<i32>(word).filter(|&size| size > 0).ok_or_else(|| {
                FormatError::on_line(number, format!("`{}` is not a size", excerpt(word)))
            })
        };
        match line.to_lowercase().split_whitespace().collect::<Vec<_>>()[..] {
            ["type", ..] => {}
            ["height", word] => height = Some(size(word)?),
            ["width", word] => width = Some(size(word)?),
            _ => {
                return Err(FormatError::on_line(
                    number,
                    "expected `type`, `height`, `width` or `map`",
                ));
            }
        }
    }
    let (height, width) = height
        .zip(width)
        .ok_or_else(|| FormatError::new("the header lacks `height` or `width`"))?;
    let mut cells = Vec::new();
    for y in (0..height).rev() {
        let (number, row) = lines.next().ok_or_else(|| {
            FormatError::new(format!(
                "the file is cut off: it has {} of {height} rows",
                height - 1 - y
            ))
        })?;
        if i32::try_from(row.chars().count()) != Ok(width) {
            return Err(FormatError::on_line(number, format!("the row is not {width} wide")));
        }
        for (x, mark) in (0..).zip(row.chars()) {
            match mark.to_ascii_uppercase() {
                '.' | 'G' | 'S' | 'E' => cells.push(Cell { x, y }),
                '@' | 'O' | 'T' | 'W' => {}
                _ => {
                    return Err(FormatError::on_line(
                        number,
                        format!("column {}: {mark:?} is not a terrain", x + 1),
                    ));
                }
            }
        }
    }
    lines.next().map_or(Ok(cells), |(number, _)| {
        Err(FormatError::on_line(number, format!("there are more than {height} rows")))
    })
}

fn write(polygon: &Polygon) -> Result<String, FormatError> {
    let rows = grid::rows(&cells_of(polygon.clone())?, grid::origin(&polygon.bounds()), *b".@")?;
    Ok(format!(
        "type octile\nheight {}\nwidth {}\nmap\n{rows}",
        rows.lines().count(),
        rows.find('\n').unwrap_or(0)
    ))
}
