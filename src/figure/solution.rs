//! A stored solution on its polygon.

use std::error::Error;

use super::Figure;
use crate::format::solution::{Problem, Solution};
use crate::geometry::{OrthogonalPolygon, Polyomino};

impl Figure<'_> {
    pub(crate) fn with_solution(self, solution: &Solution) -> Result<Self, Box<dyn Error>> {
        let orthogonal = || OrthogonalPolygon::new(self.polygon.clone());
        Ok(match solution.problem.unwrap_or_default() {
            Problem::Dispersive => {
                let polygon = orthogonal()?;
                self.with_guards(&polygon, &solution.vertices(&polygon)?)
            }
            Problem::Khop => {
                let ([guards, witnesses], polyomino) =
                    (solution.cells()?, Polyomino::filling(&orthogonal()?)?);
                self.with_hops(
                    &polyomino,
                    solution.k.ok_or("the solution has no `k`")?,
                    &guards,
                    &witnesses,
                )
            }
            Problem::Contiguous => self.with_chains(&solution.chains()?),
        })
    }
}
