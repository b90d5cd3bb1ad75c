//! All polyominoes of a size, each once, in memory that does not grow with their number.
//!
//! # References
//! Redelmeier: Counting Polyominoes: Yet Another Attack (1981).

use clap::ValueEnum;

use super::{PolyominoClass, Surroundings, checked, move_to_origin};
use crate::generate::{GenerateError, within};
use crate::geometry::{Cell, Direction, Polyomino};

const MAX_CELLS: u32 = 60;

/// The board's side. The first cell lies in its middle.
const SIDE: usize = 128;

/// When two polyominoes count as the same.
#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum)]
#[non_exhaustive]
pub enum Equivalence {
    /// Up to translation
    Fixed,
    /// Up to translation, rotation and reflection
    Free,
}

/// A stream of all polyominoes of a size and some classes.
///
/// ```
/// use guardlab::generate::{Enumeration, Equivalence};
///
/// assert_eq!(Enumeration::new(5, Equivalence::Free, &[])?.count(), 12);
/// # Ok::<(), guardlab::generate::GenerateError>(())
/// ```
#[derive(Debug, Clone)]
pub struct Enumeration {
    size: u32,
    equivalence: Equivalence,
    classes: Vec<PolyominoClass>,
    /// The classes that every connected part of a member has too, which prune the search.
    inherited: Vec<PolyominoClass>,
    /// Every place that has been offered to the current polyomino, in order.
    places: Vec<Cell>,
    /// The index of the place that is tried next.
    next: usize,
    path: Vec<Choice>,
    is_offered: Vec<bool>,
    is_filled: Vec<bool>,
}

/// A cell of the current polyomino.
#[derive(Debug, Clone, Copy)]
struct Choice {
    place: usize,
    places_before: usize,
    holes: i64,
}

fn square(cell: Cell) -> usize {
    let line = |at: i32| (SIDE / 2).wrapping_add_signed(at as isize);
    line(cell.x) * SIDE + line(cell.y)
}

impl Enumeration {
    /// The polyominoes with this many cells that belong to all of `classes`.
    ///
    /// # Errors
    /// If the size is not from 1 to 60.
    pub fn new(
        cells: u32,
        equivalence: Equivalence,
        classes: &[PolyominoClass],
    ) -> Result<Self, GenerateError> {
        within("cells", cells, 1..=MAX_CELLS)?;
        Ok(Self {
            size: cells,
            equivalence,
            classes: classes.to_vec(),
            inherited: classes
                .iter()
                .copied()
                .filter(|&class| class != PolyominoClass::Simple)
                .collect(),
            places: vec![Cell::default()],
            next: 0,
            path: Vec::new(),
            is_offered: vec![false; SIDE * SIDE],
            is_filled: vec![false; SIDE * SIDE],
        })
    }

    /// Moves on to the next member, and tells whether there is one.
    fn advance(&mut self) -> bool {
        let needs_simple = self.classes.contains(&PolyominoClass::Simple);
        loop {
            if self.path.len() == self.size as usize || self.next == self.places.len() {
                let Some(Choice { place, places_before, .. }) = self.path.pop() else {
                    return false;
                };
                self.places
                    .drain(places_before..)
                    .for_each(|cell| self.is_offered[square(cell)] = false);
                self.is_filled[square(self.places[place])] = false;
                self.next = place + 1;
            } else if let Some(holes) = self.try_next_place()
                && self.path.len() == self.size as usize
                && (holes == 0 || !needs_simple)
                && (self.equivalence == Equivalence::Fixed || is_least_image(self.cells()))
            {
                return true;
            }
        }
    }

    /// Adds the next place as a cell if the classes allow, and returns the number of holes then.
    fn try_next_place(&mut self) -> Option<i64> {
        let place = self.next;
        let cell = self.places[self.next];
        self.next += 1;
        let surroundings = Surroundings::new(cell, |other| self.is_filled[square(other)]);
        let holes = self.path.last().map_or(0, |last| last.holes + surroundings.new_holes());
        surroundings.keeps(&self.inherited).then_some(())?;
        self.path.push(Choice { place, places_before: self.places.len(), holes });
        self.is_filled[square(cell)] = true;
        if self.path.len() < self.size as usize {
            // The first cell stays the least, which fixes the translation.
            let beside = Direction::ALL
                .into_iter()
                .map(|way| cell.beside(way))
                .filter(|&other| other > Cell::default());
            self.places
                .extend(beside.filter(|&other| {
                    !std::mem::replace(&mut self.is_offered[square(other)], true)
                }));
        }
        Some(holes)
    }

    fn cells(&self) -> Vec<Cell> {
        self.path.iter().map(|choice| self.places[choice.place]).collect()
    }
}

/// Whether no rotation or reflection of the cells comes before them.
fn is_least_image(mut cells: Vec<Cell>) -> bool {
    let normalize = |cells: &mut [Cell]| {
        move_to_origin(cells);
        cells.sort_unstable();
    };
    normalize(&mut cells);
    let mut image = cells.clone();
    // Two mirrors at 45 degrees, used in turn, pass through all eight images.
    (1..8).all(|step| {
        let mirror =
            |Cell { x, y }| if step % 2 == 0 { Cell { x: y, y: x } } else { Cell { x, y: -y } };
        image.iter_mut().for_each(|cell| *cell = mirror(*cell));
        normalize(&mut image);
        cells <= image
    })
}

impl Iterator for Enumeration {
    /// An error is a defect: the polyomino failed its class check.
    type Item = Result<Polyomino, GenerateError>;

    fn next(&mut self) -> Option<Self::Item> {
        self.advance().then(|| {
            checked(self.cells(), self.size, &self.classes).map(|(polyomino, _)| polyomino)
        })
    }

    /// Counts without building the polyominoes.
    fn count(mut self) -> usize {
        std::iter::from_fn(|| self.advance().then_some(())).count()
    }
}
