//! Polyominoes: unit cells joined edge to edge.

use std::fmt;

use rustc_hash::FxHashMap;

use super::{Direction, Number, OrthogonalPolygon, Point, Polygon, Rect};
use crate::limits::Limit;
use crate::lists::Lists;
use crate::partition::Partition;

/// Cells lie within this distance of the axes, so that their neighbours have coordinates too.
const MAX_COORDINATE: u32 = 1 << 30;

/// A unit square, named by its lower-left corner. Cells are ordered by x and then by y.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cell {
    /// The column.
    pub x: i32,
    /// The row, counted upwards.
    pub y: i32,
}

impl Cell {
    /// The cell with this lower-left corner, if that is a point of the grid.
    pub(crate) fn at(corner: &Point) -> Option<Self> {
        let [x, y] = [&corner.x, &corner.y].map(|value| {
            i32::try_from(value.to_i64()?).ok().filter(|at| at.unsigned_abs() <= MAX_COORDINATE)
        });
        Some(Self { x: x?, y: y? })
    }

    pub(crate) fn beside(self, direction: Direction) -> Self {
        let (dx, dy) = direction.step();
        Self { x: self.x + dx, y: self.y + dy }
    }

    /// The maximal vertical runs of sorted cells.
    pub(crate) fn columns(cells: &[Self]) -> impl Iterator<Item = Rect> {
        Self::runs(cells).map(Self::spanning)
    }

    /// The bottom and the top of each column.
    fn runs(cells: &[Self]) -> impl Iterator<Item = [Self; 2]> {
        let runs = cells.chunk_by(|a, b| a.beside(Direction::North) == *b);
        runs.map(|run| [run[0], run[run.len() - 1]])
    }

    fn spanning([low, high]: [Self; 2]) -> Rect {
        Rect::spanning(&Point::new(low.x, low.y), &Point::new(high.x + 1, high.y + 1))
    }

    pub(crate) fn square(self) -> Rect {
        Self::spanning([self, self])
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {})", self.x, self.y)
    }
}

/// A non-empty set of cells that is connected through shared sides.
///
/// ```
/// use guardlab::geometry::{Cell, Polyomino};
///
/// let corner = Polyomino::new([(0, 0), (1, 0), (0, 1)].map(|(x, y)| Cell { x, y }))?;
/// assert!(corner.is_thin());
/// assert_eq!(corner.to_polygon().vertex_count(), 6);
/// # Ok::<(), guardlab::geometry::PolyominoError>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Polyomino {
    cells: Vec<Cell>,
}

/// Why some cells, or a polygon, are not a [`Polyomino`].
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PolyominoError {
    /// There are no cells.
    #[error("there are no cells")]
    Empty,
    /// The cells fall into this many parts, and the two cells lie in different ones.
    #[error("the cells form {0} components that share no side: {1} is not joined to {2}")]
    Disconnected(usize, Cell, Cell),
    /// This vertex is not a point of the grid.
    #[error("not a polyomino: the coordinates of {0} are not integers of at most 2^30")]
    OffGrid(Point),
    /// The polygon's area is too large to list its cells.
    #[error("the polyomino {}", Limit::Cells.exceeded())]
    TooLarge,
}

impl Polyomino {
    /// The polyomino of these cells, which may repeat.
    ///
    /// # Errors
    /// If there are none, they are not connected, or a coordinate exceeds 2³⁰.
    pub fn new(cells: impl IntoIterator<Item = Cell>) -> Result<Self, PolyominoError> {
        let (polyomino, count, part) = Self::with_parts(cells)?;
        match part.iter().position(|&part| part != 0) {
            Some(other) => {
                Err(PolyominoError::Disconnected(count, polyomino.cells[0], polyomino.cells[other]))
            }
            None => Ok(polyomino),
        }
    }

    /// The largest connected part of some cells. Of equal ones, it is that with the least cell.
    ///
    /// # Errors
    /// If there are none, or a coordinate exceeds 2³⁰.
    pub fn largest_part(cells: impl IntoIterator<Item = Cell>) -> Result<Self, PolyominoError> {
        let parts = Self::parts(cells)?.into_iter();
        parts.min_by_key(|part| std::cmp::Reverse(part.cells.len())).ok_or(PolyominoError::Empty)
    }

    /// The connected parts of some cells, in the order of their least cells.
    pub(crate) fn parts(
        cells: impl IntoIterator<Item = Cell>,
    ) -> Result<Vec<Self>, PolyominoError> {
        let (all, count, part) = Self::with_parts(cells)?;
        let parts = Lists::grouped(count, part.iter().copied().zip(all.cells.iter().copied()));
        Ok(parts.iter().map(|cells| Self { cells: cells.to_vec() }).collect())
    }

    /// The cells, which may not be connected, with the number of their parts and each one's part.
    fn with_parts(
        cells: impl IntoIterator<Item = Cell>,
    ) -> Result<(Self, usize, Vec<usize>), PolyominoError> {
        let mut cells: Vec<Cell> = cells.into_iter().collect();
        cells.sort_unstable();
        cells.dedup();
        cells.first().ok_or(PolyominoError::Empty)?;
        let is_far =
            |cell: &&Cell| cell.x.unsigned_abs().max(cell.y.unsigned_abs()) > MAX_COORDINATE;
        if let Some(far) = cells.iter().find(is_far) {
            return Err(PolyominoError::OffGrid(Point::new(far.x, far.y)));
        }
        let mut parts = Partition::new(cells.len());
        let all = Self { cells };
        all.joints().for_each(|(a, b)| _ = parts.merge(a, b));
        let (count, part) = parts.classes();
        Ok((all, count, part))
    }

    /// The cells of a polygon whose vertices are points of the grid.
    ///
    /// # Errors
    /// If a vertex is off the grid, or there are more cells than [`Limit::Cells`] allows.
    pub fn filling(polygon: &OrthogonalPolygon) -> Result<Self, PolyominoError> {
        let on_grid =
            |point: &Point| Cell::at(point).ok_or_else(|| PolyominoError::OffGrid(point.clone()));
        polygon.polygon().edges().try_for_each(|(point, _)| on_grid(point).map(drop))?;
        if polygon.polygon().area() > Number::of_count(Limit::Cells.get()) {
            return Err(PolyominoError::TooLarge);
        }
        let mut cells = Vec::new();
        for slab in polygon.rectangles() {
            let (low, high) = (on_grid(slab.low())?, on_grid(slab.high())?);
            cells.extend((low.x..high.x).flat_map(|x| (low.y..high.y).map(move |y| Cell { x, y })));
        }
        Self::new(cells)
    }

    /// The cells, sorted.
    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }

    /// Whether `cell` is one of the cells.
    pub fn contains(&self, cell: Cell) -> bool {
        self.index(cell).is_some()
    }

    pub(crate) fn index(&self, cell: Cell) -> Option<usize> {
        self.cells.binary_search(&cell).ok()
    }

    /// The lower-left and the upper-right cell of the bounding box.
    pub(crate) fn corners(&self) -> (Cell, Cell) {
        self.cells.iter().fold((self.cells[0], self.cells[0]), |(low, high), cell| {
            (Cell { y: low.y.min(cell.y), ..low }, Cell { x: cell.x, y: high.y.max(cell.y) })
        })
    }

    /// Whether it holds no 2 × 2 block.
    pub fn is_thin(&self) -> bool {
        let holds_block = |&Cell { x, y }: &Cell| {
            [(1, 0), (0, 1), (1, 1)]
                .iter()
                .all(|(dx, dy)| self.contains(Cell { x: x + dx, y: y + dy }))
        };
        !self.cells.iter().any(holds_block)
    }

    /// The outline. A cell that is shut in by a corner contact is a hole.
    #[expect(clippy::missing_panics_doc, reason = "connected cells always have an outline")]
    pub fn to_polygon(&self) -> Polygon {
        Polygon::glued(self.blocks()).expect("distinct connected cells have a valid outline")
    }

    /// The columns, with equal neighbours joined, so that a long corridor is one rectangle.
    fn blocks(&self) -> impl Iterator<Item = Rect> {
        let (mut blocks, mut latest) = (Vec::<[Cell; 2]>::new(), FxHashMap::<_, usize>::default());
        for [bottom, top] in Cell::runs(&self.cells) {
            match latest.get(&(bottom.y, top.y)) {
                Some(&block) if blocks[block][1].beside(Direction::East) == top => {
                    blocks[block][1] = top;
                }
                _ => {
                    latest.insert((bottom.y, top.y), blocks.len());
                    blocks.push([bottom, top]);
                }
            }
        }
        blocks.into_iter().map(Cell::spanning)
    }

    /// The maximal vertical runs of cells.
    pub(crate) fn columns(&self) -> impl Iterator<Item = Rect> {
        Cell::columns(&self.cells)
    }

    /// The edges of the dual graph, as pairs of indices into the cells.
    pub(crate) fn joints(&self) -> impl Iterator<Item = (usize, usize)> + Clone {
        let mut ahead = 0;
        self.cells.iter().enumerate().flat_map(move |(at, cell)| {
            let (north, east) = (cell.beside(Direction::North), cell.beside(Direction::East));
            while self.cells.get(ahead).is_some_and(|next| *next < east) {
                ahead += 1;
            }
            let joint = |other, cell| (self.cells.get(other) == Some(&cell)).then_some((at, other));
            joint(at + 1, north).into_iter().chain(joint(ahead, east))
        })
    }
}

impl Rect {
    /// Its cells, sorted. It has none if it is off the grid.
    pub(crate) fn cells(&self) -> impl Iterator<Item = Cell> + use<> {
        let corners = Cell::at(self.low()).zip(Cell::at(self.high())).into_iter();
        corners.flat_map(|(low, high)| {
            (low.x..high.x).flat_map(move |x| (low.y..high.y).map(move |y| Cell { x, y }))
        })
    }
}
