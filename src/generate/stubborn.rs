//! Small polyominoes that are hard for exact dispersive guarding, found by hill climbing.
//!
//! The effort of a shape is the number of conflicts that the SAT solver meets while it bisects for the
//! largest dispersion, on the plain model. That is a count and no time, so a seed always gives the same shape.

use std::collections::BTreeSet;

use clap::Args;
use rand::RngExt;
use serde::Serialize;

use super::{GenerateError, seeded, within};
use crate::deadline::Deadline;
use crate::engine;
use crate::formula::{Cnf, Variable};
use crate::geometry::{Cell, Number, Polygon, Polyomino};
use crate::guarding::{Gallery, Relations, Rule};

/// A change adds or removes a bar of at most this many cells.
const LONGEST_BAR: i32 = 3;

/// A change is kept unless it loses more than one part in this many of the best effort so far.
const TOLERANCE: u64 = 16;

/// A small polyomino, changed step by step to make a SAT solver work for its dispersion
#[derive(Debug, Clone, PartialEq, Eq, Args, Serialize)]
#[command(
    after_help = "Example: guardlab generate stubborn --vertices 200 --steps 5000 -o stubborn.json"
)]
#[non_exhaustive]
pub struct StubbornSpec {
    /// The most vertices
    #[arg(long, value_name = "N")]
    pub vertices: u32,
    /// The number of changes that are tried
    #[arg(long, value_name = "N", default_value_t = 2000)]
    pub steps: u32,
}

/// Every spot has a guard, and no two guards are too close.
fn plain_model(Relations { sites, viewers, rivals }: &Relations) -> Cnf {
    let guard = |site: usize| Variable::from_index(site).literal(true);
    let mut cnf = Cnf::new(sites.len());
    viewers.iter().for_each(|sites| cnf.push(sites.iter().copied().map(guard)));
    for (site, others) in rivals.iter().enumerate() {
        others
            .iter()
            .filter(|&&other| other < site)
            .for_each(|&other| cnf.push([!guard(other), !guard(site)]));
    }
    cnf
}

/// `None` if the cells are no polyomino, or have too many vertices.
fn effort(cells: &BTreeSet<Cell>, most_vertices: usize) -> Option<(u64, Polygon)> {
    let polygon = Polyomino::new(cells.iter().copied().collect::<Vec<_>>()).ok()?.to_polygon();
    let gallery =
        Gallery::from(Some(polygon.clone()).filter(|it| it.vertex_count() <= most_vertices)?);
    let mut conflicts = 0;
    let [mut reached, mut missed] = [1, 4 * cells.len().isqrt()];
    while reached + 1 < missed {
        let middle = reached.midpoint(missed);
        let relations = Rule::dispersive()
            .relations(&gallery, Some(&Number::of_count(middle)), Deadline::NEVER)
            .ok()?;
        let (is_feasible, count) = engine::count_conflicts(&plain_model(&relations));
        conflicts += count;
        *if is_feasible { &mut reached } else { &mut missed } = middle;
    }
    Some((conflicts, polygon))
}

impl StubbornSpec {
    /// Shapes with at most this many vertices.
    pub fn new(vertices: u32) -> Self {
        Self { vertices, steps: 2000 }
    }

    /// The hardest shape that the search of a seed meets, and its number of conflicts.
    ///
    /// # Errors
    /// If the number of vertices is out of range.
    pub fn generate(&self, seed: u64) -> Result<(Polygon, u64), GenerateError> {
        within("vertices", self.vertices, 8..=20_000)?;
        let rng = &mut seeded(seed);
        let most = self.vertices as usize;

        // It starts as a square room with pillars, which uses most of the vertices.
        let side = 2 * (self.vertices / 5).isqrt().cast_signed() + 1;
        let square = (0..side).flat_map(|x| (0..side).map(move |y| Cell { x, y }));
        let mut cells: BTreeSet<Cell> =
            square.filter(|cell| cell.x % 2 == 0 || cell.y % 2 == 0).collect();
        let mut best =
            effort(&cells, most).ok_or_else(|| GenerateError::defect("its start is too large"))?;
        for _ in 0..self.steps {
            let [x, y] = [(); 2].map(|()| rng.random_range(-2..side + 2));
            let is_upright: bool = rng.random();
            let bar = (0..rng.random_range(1..=LONGEST_BAR)).map(|step| {
                if is_upright { Cell { x, y: y + step } } else { Cell { x: x + step, y } }
            });
            let mut changed = cells.clone();
            if cells.contains(&Cell { x, y }) {
                bar.for_each(|cell| _ = changed.remove(&cell));
            } else {
                changed.extend(bar);
            }
            if let Some(found) = effort(&changed, most)
                .filter(|(conflicts, _)| conflicts + best.0 / TOLERANCE >= best.0)
            {
                cells = changed;
                best = if found.0 >= best.0 { found } else { best };
            }
        }
        Ok((best.1, best.0))
    }
}
