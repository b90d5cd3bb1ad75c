//! Small polyominoes that are hard for exact dispersive guarding, found by hill climbing.
//!
//! The effort of a shape is the number of conflicts that the SAT solver meets while it bisects for the
//! largest dispersion, on the plain model. That is a count and no time, so a seed always gives the same shape.
//!
//! The shape lies on a grid whose columns and rows may be stretched. That lets the search find pigeonhole
//! problems: more long corridors than there are places, far apart, from which they can be seen.

use std::collections::BTreeSet;

use clap::Args;
use rand::RngExt;
use rand_chacha::ChaCha8Rng;
use serde::Serialize;

use super::{GenerateError, seeded, within};
use crate::deadline::Deadline;
use crate::engine;
use crate::formula::{Cnf, Variable};
use crate::geometry::{Cell, Number, Point, Polygon, Polyomino};
use crate::guarding::{Gallery, Relations, Rule};

/// A change adds or removes a bar of at most this many cells.
const LONGEST_BAR: i32 = 3;

/// One in so many changes stretches or shrinks the grid instead.
const CHANGES_A_STRETCH: u32 = 4;

/// So do all of the first so many.
const FIRST_STRETCHES: u32 = 100;

/// The greatest width of a column or a row.
const WIDEST: i64 = 256;

/// A change is kept unless it loses more than one part in this many of the best effort so far.
const TOLERANCE: u64 = 16;

/// The conflicts at which the search stops by default.
const ENOUGH: u32 = 100_000;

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
    /// Stop at a shape that takes this many conflicts
    #[arg(long, value_name = "N", default_value_t = ENOUGH)]
    pub conflicts: u32,
}

/// Every spot has a guard, and no two guards are too close. The conflicts depend on the order of the clauses,
/// and a seed's shape on the conflicts, so the clauses are sorted.
fn plain_model(Relations { sites, viewers, rivals }: &Relations) -> Cnf {
    let guard = |site: usize| Variable::from_index(site).literal(true);
    let mut cnf = Cnf::new(sites.len());
    let spots: BTreeSet<BTreeSet<usize>> =
        viewers.iter().map(|sites| sites.iter().copied().collect()).collect();
    spots.into_iter().for_each(|sites| cnf.push(sites.into_iter().map(guard)));
    for (site, others) in rivals.iter().enumerate() {
        others
            .iter()
            .filter(|&&other| other < site)
            .for_each(|&other| cnf.push([!guard(other), !guard(site)]));
    }
    cnf
}

/// Squares of a grid, and the width of each of its columns and rows.
#[derive(Clone)]
struct Shape {
    squares: BTreeSet<Cell>,
    widths: [Vec<i64>; 2],
}

impl Shape {
    /// A room with pillars, which uses most of the vertices. It has one more row of them than columns if that fits.
    fn with_pillars(vertices: u32) -> Self {
        let pillars = (vertices - 4) / 4;
        let columns = pillars.isqrt();
        let rows = columns + u32::from(columns * (columns + 1) <= pillars);
        let [width, height] = [columns, rows].map(|count| 2 * count.cast_signed() + 1);
        let room = (0..width).flat_map(|x| (0..height).map(move |y| Cell { x, y }));
        Self {
            squares: room.filter(|cell| cell.x % 2 == 0 || cell.y % 2 == 0).collect(),
            widths: [width, height].map(|lines| (0..lines).map(|_| 1).collect()),
        }
    }

    /// Doubles or halves the width of one line, or of every second one.
    fn stretch(&mut self, rng: &mut ChaCha8Rng) {
        let widths = &mut self.widths[rng.random_range(0..2)];
        let count = widths.len();
        let [first, stride] = if rng.random() {
            [rng.random_range(0..2), 2]
        } else {
            [rng.random_range(0..count), count]
        };
        let grows: bool = rng.random();
        for width in widths[first..].iter_mut().step_by(stride) {
            *width = (if grows { *width * 2 } else { *width / 2 }).clamp(1, WIDEST);
        }
    }

    /// Adds or removes a bar of squares.
    fn flip_bar(&mut self, rng: &mut ChaCha8Rng) {
        let size =
            self.widths.each_ref().map(|lines| i32::try_from(lines.len()).unwrap_or(i32::MAX));
        let [x, y] = size.map(|lines| rng.random_range(0..lines));
        let is_upright: bool = rng.random();
        let bar = (0..rng.random_range(1..=LONGEST_BAR))
            .map(|step| if is_upright { Cell { x, y: y + step } } else { Cell { x: x + step, y } })
            .filter(|cell| cell.x < size[0] && cell.y < size[1]);
        if self.squares.contains(&Cell { x, y }) {
            bar.for_each(|cell| _ = self.squares.remove(&cell));
        } else {
            self.squares.extend(bar);
        }
    }

    /// `None` if the squares are no polyomino.
    fn polygon(&self) -> Option<Polygon> {
        let plain =
            Polyomino::new(self.squares.iter().copied().collect::<Vec<_>>()).ok()?.to_polygon();
        let at = |axis: usize, line: &Number| -> i64 {
            self.widths[axis].iter().take(line.to_count().unwrap_or(0)).sum()
        };
        let stretched =
            |ring: &[Point]| ring.iter().map(|it| Point::new(at(0, &it.x), at(1, &it.y))).collect();
        let holes = plain.holes().iter().map(|hole| stretched(hole)).collect();
        Polygon::new(stretched(plain.outer()), holes).ok()
    }

    /// The conflicts, up to about `enough`. `None` if it is no polyomino, or has too many vertices.
    fn effort(&self, most_vertices: usize, enough: u64) -> Option<(u64, Polygon)> {
        let polygon = self.polygon().filter(|it| it.vertex_count() <= most_vertices)?;
        let gallery = Gallery::from(polygon.clone());
        let mut conflicts = 0;
        let mut reached = 1;
        let mut missed: i64 = self.widths.iter().flatten().sum();
        while reached + 1 < missed && conflicts < enough {
            let middle = reached.midpoint(missed);
            let relations = Rule::dispersive()
                .relations(&gallery, Some(&middle.into()), Deadline::NEVER)
                .ok()?;
            let (is_feasible, count) =
                engine::count_conflicts(&plain_model(&relations), enough - conflicts);
            conflicts += count;
            *if is_feasible { &mut reached } else { &mut missed } = middle;
        }
        Some((conflicts, polygon))
    }
}

impl StubbornSpec {
    /// Shapes with at most this many vertices.
    pub fn new(vertices: u32) -> Self {
        Self { vertices, steps: 2000, conflicts: ENOUGH }
    }

    /// The hardest shape that the search of a seed meets, and its number of conflicts.
    ///
    /// # Errors
    /// If the number of vertices is out of range.
    pub fn generate(&self, seed: u64) -> Result<(Polygon, u64), GenerateError> {
        within("vertices", self.vertices, 8..=20_000)?;
        let rng = &mut seeded(seed);
        let enough = u64::from(self.conflicts);
        let effort = |shape: &Shape| shape.effort(self.vertices as usize, enough);
        let mut shape = Shape::with_pillars(self.vertices);
        let (mut record, mut hardest) =
            effort(&shape).ok_or_else(|| GenerateError::defect("its start is too large"))?;
        for step in 0..self.steps {
            if record >= enough {
                break;
            }
            let mut changed = shape.clone();
            // The first changes only stretch, since a regular grid is lost for good once it is broken.
            if step < FIRST_STRETCHES || rng.random_ratio(1, CHANGES_A_STRETCH) {
                changed.stretch(rng);
            } else {
                changed.flip_bar(rng);
            }
            let Some((conflicts, polygon)) = effort(&changed) else { continue };
            if conflicts + record / TOLERANCE >= record {
                shape = changed;
            }
            if conflicts >= record {
                record = conflicts;
                hardest = polygon;
            }
        }
        Ok((hardest, record))
    }
}
