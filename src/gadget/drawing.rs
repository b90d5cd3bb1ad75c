//! A gadget drawn in ASCII: `#` is a cell, `.` is none, and a letter is the first cell of a port,
//! which runs on away from its one neighbour.

use super::{Port, Shape};
use crate::geometry::{Cell, Direction, Polyomino};

pub(super) fn parse(drawing: &str) -> Result<Shape, String> {
    let (mut cells, mut letters) = (Vec::new(), Vec::new());
    let rows: Vec<&str> = drawing.lines().filter(|row| !row.trim().is_empty()).collect();
    for (y, row) in (0..).zip(rows.iter().rev()) {
        for (x, mark) in (0..).zip(row.trim_end().chars()) {
            match mark {
                '#' => cells.push(Cell { x, y }),
                'a'..='z' => letters.push((mark, Cell { x, y })),
                _ if mark == '.' || mark.is_whitespace() => {}
                _ => {
                    return Err(format!(
                        "`{mark}` in the row `{row}` is not `#`, `.` or a small letter"
                    ));
                }
            }
        }
    }
    let body = Polyomino::new(cells).map_err(|error| error.to_string())?;
    letters.sort_unstable();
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

impl Port {
    /// The port that leaves through one side of a cell of the body.
    pub(super) fn leaving(name: char, cell: Cell, direction: Direction) -> Self {
        let mouth = cell.square().side(direction);
        Self { name, mouth, direction }
    }
}
