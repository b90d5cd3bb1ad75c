//! The kinds of case, and how each is made smaller.

use super::Miss;
use crate::formula::PlanarFormula;
use crate::gadget::Gadget;
use crate::geometry::{Cell, Office, OrthogonalPolygon, Polygon, Polyomino, Rect};
use crate::lab::{Document, shrink};

pub(super) trait Case: Clone + Send + Sync + 'static {
    /// A case that `fails` as this one does, and that no further step makes smaller.
    fn shrunk(&self, _fails: impl Fn(&Self) -> bool) -> Self {
        self.clone()
    }

    fn document(&self) -> Document;
}

fn descend<C: Clone>(start: &C, smaller: impl Fn(&C) -> Vec<C>, fails: impl Fn(&C) -> bool) -> C {
    let mut smallest = start.clone();
    while let Some(next) = smaller(&smallest).into_iter().find(&fails) {
        smallest = next;
    }
    smallest
}

impl Case for Polyomino {
    /// By cutting out a column, a row or a cell.
    fn shrunk(&self, fails: impl Fn(&Self) -> bool) -> Self {
        let smaller = |shape: &Self| {
            let cells = || shape.cells().iter().copied();
            let (low, high) = shape.corners();
            let columns = (low.x..=high.x).map(|x| {
                Self::new(
                    cells()
                        .filter(|at| at.x != x)
                        .map(|at| Cell { x: at.x - i32::from(at.x > x), ..at }),
                )
            });
            let rows = (low.y..=high.y).map(|y| {
                Self::new(
                    cells()
                        .filter(|at| at.y != y)
                        .map(|at| Cell { y: at.y - i32::from(at.y > y), ..at }),
                )
            });
            let singles = cells().map(|gone| Self::largest_part(cells().filter(|&at| at != gone)));
            columns.chain(rows).chain(singles).flatten().collect()
        };
        descend(self, smaller, fails)
    }

    fn document(&self) -> Document {
        self.to_polygon().document()
    }
}

impl Case for Polygon {
    /// An office by a room or a corridor, and any other polygon by a vertex.
    fn shrunk(&self, fails: impl Fn(&Self) -> bool) -> Self {
        let smaller = |polygon: &Self| {
            let office = orthogonal(polygon).ok().and_then(|polygon| Office::new(&polygon).ok());
            let ring = polygon.outer();
            let without_vertex = (0..ring.len()).map(|at| {
                Self::new([&ring[..at], &ring[at + 1..]].concat(), polygon.holes().to_vec())
            });
            office.iter().flat_map(smaller_offices).chain(without_vertex.flatten()).collect()
        };
        descend(self, smaller, fails)
    }

    fn document(&self) -> Document {
        Document::Instance(self.clone().into())
    }
}

fn smaller_offices(office: &Office) -> Vec<Polygon> {
    let corridors = office.corridors().iter().map(|corridor| &corridor.rect);
    let without_room = office.rooms().iter().map(|gone| {
        let rest = office.rooms().iter().chain(corridors.clone());
        rest.filter(|rect| rect.intersection(gone).is_none()).cloned().collect::<Vec<Rect>>()
    });
    let without_corridor = corridors.clone().map(|gone| {
        office
            .rooms()
            .iter()
            .chain(corridors.clone().filter(|&rect| rect != gone))
            .cloned()
            .collect()
    });
    without_room.chain(without_corridor).flat_map(Polygon::glued).collect()
}

impl Case for PlanarFormula {
    fn shrunk(&self, fails: impl Fn(&Self) -> bool) -> Self {
        shrink(self, fails)
    }

    fn document(&self) -> Document {
        Document::Formula { cnf: self.cnf().clone(), comment: String::new() }
    }
}

/// A polygon with what it stands for. A family's members come by size, so the first that fails is the smallest.
impl<T: Clone + Send + Sync + 'static> Case for (T, Polygon) {
    fn document(&self) -> Document {
        self.1.document()
    }
}

impl Case for Gadget {
    fn document(&self) -> Document {
        self.polygon().document()
    }
}

pub(super) fn orthogonal(polygon: &Polygon) -> Result<OrthogonalPolygon, Miss> {
    OrthogonalPolygon::new(polygon.clone()).map_err(|_| Miss::Outside)
}
