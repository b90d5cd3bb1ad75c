//! Polyominoes as ASCII grids: `#` is a cell, `.` or a space is none, and the top row comes first.
//! The last row is y = 0 and the first column x = 0. Rows may be ragged.

use super::FormatError;
use crate::geometry::{Cell, Number, Polyomino, Rect};
use crate::limits::Limit;

/// A polyomino that is at most this far from the axes is written in its place.
const MAX_PADDING: i32 = 1000;

/// Reads a grid. Blank lines are skipped, since no polyomino has an empty row.
///
/// # Errors
/// If there is another character, or the cells are not connected.
pub fn parse(text: &str) -> Result<Polyomino, FormatError> {
    Polyomino::new(cells(text)?).map_err(FormatError::new)
}

pub(super) fn cells(text: &str) -> Result<Vec<Cell>, FormatError> {
    let rows: Vec<(usize, &str)> =
        (1..).zip(text.lines().map(str::trim_end)).filter(|(_, row)| !row.is_empty()).collect();
    let mut cells = Vec::new();
    for (y, &(line, row)) in (0..i32::MAX).zip(rows.iter().rev()) {
        for (x, mark) in (0..i32::MAX).zip(row.chars()) {
            match mark {
                '#' => cells.push(Cell { x, y }),
                '.' | ' ' => {}
                _ => {
                    return Err(FormatError::on_line(
                        line,
                        format!("column {}: {mark:?} is not `#`, `.` or a space", x + 1),
                    ));
                }
            }
        }
    }
    Ok(cells)
}

/// The grid of a polyomino, moved to the origin.
///
/// # Errors
/// If its bounding box has more cells than [`Limit::Bytes`] allows.
pub fn write(polyomino: &Polyomino) -> Result<String, FormatError> {
    rows(polyomino, polyomino.corners().0, *b"#.")
}

/// The cell at which the grid of a polygon with these bounds starts.
pub(super) fn origin(bounds: &Rect) -> Cell {
    let is_near = |value: &Number| (Number::ZERO..=MAX_PADDING.into()).contains(value);
    Cell::at(bounds.low())
        .filter(|_| !is_near(&bounds.low().x) || !is_near(&bounds.low().y))
        .unwrap_or_default()
}

/// The rows from the top down to `origin`, with marks for a cell and for none.
pub(super) fn rows(
    polyomino: &Polyomino,
    origin: Cell,
    [cell, none]: [u8; 2],
) -> Result<String, FormatError> {
    let (high, span) = (polyomino.corners().1, |a: i32, b: i32| a.abs_diff(b) as usize);
    let (width, height) = (span(origin.x, high.x) + 2, span(origin.y, high.y) + 1);
    Limit::Bytes.admit("the grid", width.saturating_mul(height)).map_err(FormatError::new)?;
    let mut text = vec![none; width * height];
    text.iter_mut().skip(width - 1).step_by(width).for_each(|end| *end = b'\n');
    for at in polyomino.cells() {
        text[span(at.y, high.y) * width + span(at.x, origin.x)] = cell;
    }
    String::from_utf8(text).map_err(FormatError::new)
}
