//! A gadget drawn in ASCII: `#` is a cell, `.` is none, and a letter is the first cell of a port,
//! which runs on away from its one neighbour.

use super::{Port, Shape};
use crate::geometry::{Cell, Direction, Number, Point, Polyomino, Rect};

/// A larger shape is not drawn as text.
const MAX_SIDE: usize = 200;

pub(crate) fn parse(drawing: &str) -> Result<Shape, String> {
    let (mut cells, mut letters) = (Vec::new(), Vec::new());
    let rows: Vec<&str> = drawing.lines().filter(|row| !row.trim().is_empty()).collect();
    for (y, row) in (0..).zip(rows.iter().rev()) {
        for (x, mark) in (0..).zip(row.trim_end().chars()) {
            match mark {
                '#' => cells.push(Cell { x, y }),
                'a'..='z' | 'A'..='Z' => letters.push((mark, Cell { x, y })),
                _ if mark == '.' || mark.is_whitespace() => {}
                _ => {
                    return Err(format!("`{mark}` in the row `{row}` is not `#`, `.` or a letter"));
                }
            }
        }
    }
    let body = Polyomino::new(cells).map_err(|error| error.to_string())?;
    letters.sort_unstable_by_key(|&(letter, cell)| (letter.to_ascii_lowercase(), cell));
    let port = |&(name, cell): &(char, Cell)| {
        let mut ways =
            Direction::ALL.into_iter().filter(|way| body.contains(cell.beside(way.opposite())));
        match (ways.next(), ways.next()) {
            (Some(direction), None) => {
                Ok(Port::leaving(name, cell.beside(direction.opposite()), direction))
            }
            _ => Err(format!("port {name} must lie beside exactly one `#`")),
        }
    };
    Ok(Shape {
        body: body.columns().collect(),
        ports: letters.iter().map(port).collect::<Result<_, _>>()?,
    })
}

/// The drawing of a shape on the grid, if it is on the grid and a drawing can express it.
pub(super) fn write(shape: &Shape) -> Option<String> {
    let ports: Vec<(Rect, char)> =
        shape.ports.iter().map(|port| (port.corridor(&Number::ONE), port.letter())).collect();
    let marks: Vec<(&Rect, char)> = shape
        .body
        .iter()
        .map(|rect| (rect, '#'))
        .chain(ports.iter().map(|(rect, name)| (rect, *name)))
        .collect();
    let bounds = Rect::around(marks.iter().flat_map(|(rect, _)| rect.ends()));
    let on_grid = |point: &Point| {
        let offset = point - bounds.low();
        let [x, y] = [offset.x, offset.y]
            .map(|value| usize::try_from(value.to_i64()?).ok().filter(|&at| at <= MAX_SIDE));
        x.zip(y)
    };
    let (width, height) = on_grid(bounds.high())?;
    let mut rows = vec![vec!['.'; width]; height];
    for (rect, mark) in marks {
        let (low, high) = (on_grid(rect.low())?, on_grid(rect.high())?);
        rows[low.1..high.1].iter_mut().for_each(|row| row[low.0..high.0].fill(mark));
    }
    let drawing: String = rows.iter().rev().flat_map(|row| row.iter().chain(&['\n'])).collect();
    parse(&drawing).is_ok().then_some(drawing)
}
