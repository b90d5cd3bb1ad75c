//! Octagonal and perturbed polygons, in the style of the Salzburg database: the outline of a random
//! polyomino, with corners cut at 45°, or with every vertex moved a little.
//!
//! # References
//! Eder, Held, Jasonarson, Mayer, Palfrader: Salzburg Database of Polygonal Data (2020).

use clap::{Args, ValueEnum};
use rand::RngExt;
use rand::seq::SliceRandom;
use serde::Serialize;

use super::orthogonal::outline;
use super::{Dot, finished};
use crate::generate::{GenerateError, require, seeded, sized};
use crate::geometry::Polygon;

/// The side of a cell. No vertex moves half of it, so the ring stays simple.
const PITCH: i64 = 100;
const LONGEST_CUT: i64 = 45;
const LONGEST_MOVE: i64 = 24;

/// The outlines that are tried.
const ATTEMPTS: usize = 1000;

/// What is done to an orthogonal outline.
#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum SalzburgKind {
    /// About half of the corners are cut, so every edge is horizontal, vertical or diagonal
    Octagonal,
    /// Every vertex moves at random
    Perturbed,
}

/// An octagonal or a perturbed orthogonal polygon, in the style of the Salzburg database
#[derive(Debug, Clone, PartialEq, Eq, Args, Serialize)]
#[command(
    after_help = "Example: guardlab generate salzburg --vertices 150 --kind octagonal -o octagonal.json"
)]
#[non_exhaustive]
pub struct SalzburgSpec {
    /// The number of vertices; even, if it is perturbed
    #[arg(long, value_name = "N")]
    pub vertices: u32,
    /// The kind
    #[arg(long, default_value = "octagonal")]
    pub kind: SalzburgKind,
}

impl SalzburgSpec {
    /// Polygons with this many vertices.
    pub fn new(vertices: u32, kind: SalzburgKind) -> Self {
        Self { vertices, kind }
    }

    /// The polygon of a seed.
    ///
    /// # Errors
    /// If the number of vertices is out of range, or odd for a perturbed polygon.
    pub fn generate(&self, seed: u64) -> Result<Polygon, GenerateError> {
        sized("vertices", self.vertices, 4, 1)?;
        let is_perturbed = self.kind == SalzburgKind::Perturbed;
        require(!is_perturbed || self.vertices.is_multiple_of(2), || {
            "a perturbed polygon has an even number of vertices".to_owned()
        })?;
        let corners =
            if is_perturbed { self.vertices } else { (2 * self.vertices.div_ceil(3)).max(4) };
        let rng = &mut seeded(seed);
        let ring = (0..ATTEMPTS)
            .find_map(|_| outline(corners, rng))
            .ok_or_else(|| GenerateError::defect("it did not grow"))?;
        let mut is_cut: Vec<bool> =
            (0..corners).map(|index| index < self.vertices - corners).collect();
        is_cut.shuffle(rng);

        let mut dots: Vec<Dot> = Vec::new();
        for (index, corner) in ring.iter().enumerate() {
            if is_cut[index] {
                let cut = rng.random_range(LONGEST_CUT / 2..=LONGEST_CUT);
                let neighbours = [ring.len() - 1, 1].map(|step| ring[(index + step) % ring.len()]);
                dots.extend(neighbours.map(|other| {
                    [0, 1].map(|axis| {
                        PITCH * corner[axis] + cut * (other[axis] - corner[axis]).signum()
                    })
                }));
            } else {
                let reach = if is_perturbed { LONGEST_MOVE } else { 0 };
                dots.push(corner.map(|it| PITCH * it + rng.random_range(-reach..=reach)));
            }
        }
        finished(dots, self.vertices)
    }
}
