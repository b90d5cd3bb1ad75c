//! Polyominoes as ASCII grids, with the top row first. The last row is y = 0 and the first column
//! x = 0. Rows may be ragged, and a blank line ends a grid.
//!
//! A cell is `#`, `X`, `*` or `1`, the same throughout a grid, and none is `.`, `0` or a space. The
//! marks may stand a space apart, or between commas, semicolons or tabs.

use super::FormatError;
use super::found::Found;
use super::reader::{Format, Input};
use super::shape::cells_of;
use crate::geometry::{Cell, Number, Polyomino, Rect};
use crate::limits::Limit;

pub(super) const FORMAT: Format = Format {
    name: "grid",
    title: "a grid of cells",
    extensions: &["txt", "grid"],
    resembles: |input| {
        let is_known = |mark: char| {
            [CELL_MARKS, GAP_MARKS, SEPARATORS].iter().any(|marks| marks.contains(&mark))
                || mark == '\n'
        };
        input.text.chars().all(is_known) && input.text.contains(CELL_MARKS)
    },
    read,
    write: Some(|instance| {
        let polygon = &instance.polygon;
        rows(&cells_of(polygon.clone())?, origin(&polygon.bounds()), *b"#.")
    }),
};

const CELL_MARKS: &[char] = &['#', 'X', 'x', '*', '1'];
const GAP_MARKS: &[char] = &['.', '0', ' ', '\u{a0}'];
const SEPARATORS: &[char] = &[',', ';', '\t'];

/// A polyomino that is at most this far from the axes is written in its place.
const MAX_PADDING: i32 = 1000;

/// A line's number and its text, without blanks at its end.
type Row<'a> = (usize, &'a str);

/// Reads one grid.
///
/// # Errors
/// If there is an unknown character, the cells are not connected, or there are several grids.
pub fn parse(text: &str) -> Result<Polyomino, FormatError> {
    let mut grids = grids(text)?.0;
    match (grids.pop(), grids.len()) {
        (cells, 0) => Polyomino::new(cells.unwrap_or_default()).map_err(FormatError::new),
        (_, others) => {
            Err(FormatError::new(format!("there are {} grids, and one is needed", others + 1)))
        }
    }
}

fn read(input: &Input, found: &mut Found) -> Result<(), FormatError> {
    let (grids, ignored_blank) = grids(input.text)?;
    if let Some(line) = ignored_blank {
        found.warn(format!(
            "line {line}: the rows on both sides of this blank line were read as one grid"
        ));
    }
    grids.into_iter().for_each(|cells| found.cells(cells));
    Ok(())
}

/// The cells of each grid, and the first blank line that was not taken for the end of one.
fn grids(text: &str) -> Result<(Vec<Vec<Cell>>, Option<usize>), FormatError> {
    let lines: Vec<Row> = (1..).zip(text.lines().map(str::trim_end)).collect();
    let blocks: Vec<&[Row]> =
        lines.split(|(_, row)| row.is_empty()).filter(|it| !it.is_empty()).collect();
    let apart: Vec<Vec<Cell>> =
        blocks.iter().map(|block| cells(block)).collect::<Result<_, _>>()?;
    let [first, _, ..] = blocks[..] else { return Ok((apart, None)) };

    // The blank lines are only spacing if one follows every row, or if the pieces are no polyominoes,
    // while the whole is one.
    let is_connected = |cells: &Vec<Cell>| Polyomino::new(cells.iter().copied()).is_ok();
    if blocks.iter().all(|block| block.len() == 1) || !apart.iter().all(is_connected) {
        let whole = cells(&blocks.concat()).ok().filter(is_connected);
        if let Some(whole) = whole {
            return Ok((vec![whole], Some(first[first.len() - 1].0 + 1)));
        }
    }
    Ok((apart, None))
}

fn cells(rows: &[Row]) -> Result<Vec<Cell>, FormatError> {
    let separator = SEPARATORS.iter().find(|&&mark| rows.iter().any(|(_, row)| row.contains(mark)));
    let spaced_from = separator.is_none().then(|| first_spaced_column(rows)).flatten();
    let mut cells = Vec::new();
    let mut cell_mark = None;
    for (y, &(line, row)) in (0..i32::MAX).zip(rows.iter().rev()) {
        let mut read_mark = |x: i32, mark: char| {
            let fault = |cause: String| {
                Err(FormatError::on_line(line, format!("column {}: {cause}", x + 1)))
            };
            if GAP_MARKS.contains(&mark) {
                return Ok(());
            } else if !CELL_MARKS.contains(&mark) {
                return fault(format!(
                    "{mark:?} is not `#`, `X`, `*` or `1` for a cell, or `.`, `0` or a space"
                ));
            }
            let usual = *cell_mark.get_or_insert(mark);
            if !usual.eq_ignore_ascii_case(&mark) {
                return fault(format!(
                    "both {mark:?} and {usual:?} occur, and a grid has one mark for cells"
                ));
            }
            cells.push(Cell { x, y });
            Ok(())
        };
        if let Some(&separator) = separator {
            for (x, field) in (0..i32::MAX).zip(row.split(separator).map(str::trim)) {
                if field.chars().nth(1).is_some() {
                    return Err(FormatError::on_line(
                        line,
                        format!("field {} has several marks", x + 1),
                    ));
                }
                read_mark(x, field.chars().next().unwrap_or(' '))?;
            }
        } else {
            let marks = row.chars().skip(spaced_from.unwrap_or(0));
            let marks = marks.step_by(1 + usize::from(spaced_from.is_some()));
            (0..i32::MAX).zip(marks).try_for_each(|(x, mark)| read_mark(x, mark))?;
        }
    }
    Ok(cells)
}

/// The first column of a grid in which every second column is blank, and cells stand in two others.
/// Read mark by mark, such cells could not be connected.
fn first_spaced_column(rows: &[Row]) -> Option<usize> {
    let marks = || {
        let all = rows.iter().flat_map(|(_, row)| row.chars().enumerate());
        all.filter(|(_, mark)| !mark.is_whitespace())
    };
    let parity = marks().next()?.0 % 2;
    let mut cell_columns = marks().filter(|(_, mark)| CELL_MARKS.contains(mark)).map(|(at, _)| at);
    let first = cell_columns.next()?;
    let is_spaced =
        marks().all(|(column, _)| column % 2 == parity) && cell_columns.any(|it| it != first);
    is_spaced.then_some(parity)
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
