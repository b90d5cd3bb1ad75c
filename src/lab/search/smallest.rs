//! All shapes of a class in the order of their size, each with every choice of ports.
//!
//! # Runtime
//! About 3ⁿ thin or 4ⁿ general shapes of n cells, each with O(nᵖ) choices of p ports.

use rayon::iter::{IntoParallelRefIterator, ParallelIterator};

use super::{Hunt, Progress, SearchError, ShapeClass};
use crate::gadget::{Draft, Port, PortSet, Shape, Wire};
use crate::generate::{Enumeration, Equivalence, GenerateError, PolyominoClass};
use crate::geometry::{Cell, Direction, Polyomino};

/// The shapes that the threads share out at a time.
const BATCH: usize = 64;

impl Hunt<'_> {
    pub(super) fn smallest(&self, most_cells: u32) -> Result<Draft, SearchError> {
        // Turns and mirror images are alike, unless the directions or the wire tell them apart.
        let is_free = self.ports.iter().all(|port| port.1.is_none())
            && self.setting.wire().is_none_or(Wire::is_symmetric);
        let equivalence = if is_free { Equivalence::Free } else { Equivalence::Fixed };
        let class =
            if self.class == ShapeClass::Thin { PolyominoClass::Thin } else { PolyominoClass::Any };
        let refusal = |error: GenerateError| SearchError::Request(error.to_string());
        for cells in 1..=most_cells {
            let mut shapes = Enumeration::new(cells, equivalence, &[class]).map_err(refusal)?;
            loop {
                let batch: Vec<Polyomino> =
                    shapes.by_ref().take(BATCH).collect::<Result<_, _>>().map_err(refusal)?;
                let found = batch.par_iter().find_map_first(|body| {
                    self.with_ports(body, &self.sides(body), &mut Vec::new())
                });
                // After the deadline, trials fail for that reason alone.
                if self.deadline.check().is_err() {
                    return Err(SearchError::OutOfTime {
                        wanted: self.wanted(),
                        progress: Progress::Exhausted(cells - 1),
                    });
                } else if let Some(found) = found {
                    return Ok(found);
                } else if batch.is_empty() {
                    break;
                }
            }
        }
        Err(SearchError::Impossible(self.wanted(), most_cells))
    }

    fn sides(&self, body: &Polyomino) -> Vec<(Cell, Direction)> {
        let all =
            body.cells().iter().flat_map(|&cell| Direction::ALL.map(|direction| (cell, direction)));
        all.filter(|&(cell, direction)| self.is_open(body, cell, direction)).collect()
    }

    /// Tries each way to put the remaining ports on the `sides`, after those that are `chosen`.
    fn with_ports(
        &self,
        body: &Polyomino,
        sides: &[(Cell, Direction)],
        chosen: &mut Vec<usize>,
    ) -> Option<Draft> {
        self.deadline.check().ok()?;
        let next = chosen.len();
        let Some(&(_, wanted)) = self.ports.get(next) else {
            let port = |(&(name, _), &side): (&(char, _), &usize)| {
                Port::leaving(name, sides[side].0, sides[side].1)
            };
            return self.attempt(Shape {
                body: body.columns().collect(),
                ports: self.ports.iter().zip(&*chosen).map(port).collect(),
            });
        };
        // Ports that can be swapped are taken in one order only.
        let first = (0..next)
            .filter(|&earlier| self.are_alike(earlier, next))
            .map(|earlier| chosen[earlier] + 1)
            .max();
        (first.unwrap_or(0)..sides.len()).find_map(|side| {
            if chosen.contains(&side) || wanted.is_some_and(|direction| direction != sides[side].1)
            {
                return None;
            }
            chosen.push(side);
            let found = self.with_ports(body, sides, chosen);
            chosen.pop();
            found
        })
    }

    fn are_alike(&self, a: usize, b: usize) -> bool {
        let promises = &self.promises;
        let holds = |bits: PortSet| promises.contract.holds(bits);
        self.ports[a].1 == self.ports[b].1
            && promises.inputs.contains(a) == promises.inputs.contains(b)
            && PortSet::all(self.ports.len())
                .all(|bits| holds(bits.with(a).without(b)) == holds(bits.with(b).without(a)))
    }
}
