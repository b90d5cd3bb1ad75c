//! Polyominoes as ASCII grids: `#` is a cell, `.` or a space is none, and the top row comes first.
//! The last row is y = 0 and the first column x = 0. Rows may be ragged.

use super::FormatError;
use crate::geometry::{Cell, Polyomino};

/// A sparse polyomino can span a grid that is far larger than itself.
const MAX_CHARACTERS: u64 = 1 << 31;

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
/// If its bounding box has more than 2³¹ cells.
pub fn write(polyomino: &Polyomino) -> Result<String, FormatError> {
    let (low, high) = polyomino.corners();
    if (u64::from(high.x.abs_diff(low.x)) + 2) * (u64::from(high.y.abs_diff(low.y)) + 1)
        > MAX_CHARACTERS
    {
        return Err(FormatError::new("the grid would be larger than 2 GiB"));
    }
    let span = |a: i32, b: i32| a.abs_diff(b) as usize;
    let mut rows = vec![vec!['.'; span(low.x, high.x) + 1]; span(low.y, high.y) + 1];
    for cell in polyomino.cells() {
        rows[span(cell.y, high.y)][span(cell.x, low.x)] = '#';
    }
    Ok(rows.iter().flat_map(|row| row.iter().chain(&['\n'])).collect())
}
