//! Random polygons with integer coordinates.
//!
//! A method joins random points into a ring. Holes are small rings made the same way, each inside a
//! convex plot of the interior. Collinear points can leave a ring that touches itself or has a
//! straight angle; such a polygon is thrown away and drawn again, a bounded number of times.

mod koch;
mod ogon;
mod orthogonal;
mod plots;
mod points;
mod rings;
mod salzburg;
mod spike;

use clap::{Args, ValueEnum};
use rand::RngExt;
use rand_chacha::ChaCha8Rng;
use serde::Serialize;

use super::{GenerateError, check_classes, has_size, require, seeded, sized, within};
use crate::geometry::{Class, Point, Polygon};
pub use koch::KochSpec;
pub use ogon::{OgonMethod, OgonSpec};
use plots::Plot;
use points::Grid;
pub use salzburg::{SalzburgKind, SalzburgSpec};
pub use spike::SpikeSpec;

/// A point of the grid.
type Dot = [i64; 2];

/// Orientation tests on such coordinates fit in 64 bits.
const MAX_GRID: u32 = 1 << 30;

/// The vertices drawn in all attempts together, before giving up.
const PATIENCE: u32 = 2_000_000;

/// A hole has up to this many vertices beyond the fewest possible.
const HOLE_DETAIL: u32 = 10;

/// The check for three collinear vertices takes quadratic time, and runs up to this size.
const MAX_COLLINEARITY_CHECK: u32 = 500;

/// How points are joined into a ring.
#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum PolygonMethod {
    /// Split the points by random lines, again and again; O(n log n)
    #[value(alias = "space-partition")]
    Partition,
    /// Untangle a random tour; can give any simple polygon on the points, in quadratic time or more
    #[value(name = "2-opt", alias = "two-opt")]
    #[serde(rename = "2-opt")]
    TwoOpt,
    /// Sort the points around their centroid, which then sees everything
    #[value(alias = "star-shaped")]
    Star,
    /// Deal the points to an upper and a lower chain from left to right
    #[value(alias = "x-monotone")]
    Monotone,
}

/// A polygon with integer coordinates, simple or with holes
#[derive(Debug, Clone, PartialEq, Eq, Args, Serialize)]
#[command(
    after_help = "Example: guardlab generate polygon --vertices 100 --method 2-opt -o polygon.svg"
)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub struct PolygonSpec {
    /// The number of vertices, with those of the holes
    #[arg(long, value_name = "N")]
    pub vertices: u32,
    /// The number of holes
    #[arg(long, value_name = "H", default_value_t = 0)]
    pub holes: u32,
    /// Make every edge horizontal or vertical
    #[arg(long, conflicts_with_all = ["method", "grid"])]
    pub orthogonal: bool,
    /// The method for each ring; by default partition
    #[arg(long)]
    pub method: Option<PolygonMethod>,
    /// Put no three vertices on a line, or, if orthogonal, no two edges
    #[arg(long)]
    pub general_position: bool,
    /// Keep the coordinates below this; by default 1000 N, from a million to 2^30
    #[arg(long, value_name = "SIDE")]
    pub grid: Option<u32>,
}

impl PolygonSpec {
    /// Simple polygons with this many vertices, by space partitioning.
    pub fn new(vertices: u32) -> Self {
        Self {
            vertices,
            holes: 0,
            orthogonal: false,
            method: None,
            general_position: false,
            grid: None,
        }
    }

    /// The polygon of a seed.
    ///
    /// # Errors
    /// If no polygon has these numbers of vertices and holes, or the grid is too small to find one.
    pub fn generate(&self, seed: u64) -> Result<Polygon, GenerateError> {
        let Self { vertices, holes, .. } = *self;
        let side = self.grid.unwrap_or(vertices.saturating_mul(1000).clamp(1_000_000, MAX_GRID));
        self.check_parameters(side)?;
        let mut rng = seeded(seed);
        let polygon = (0..(PATIENCE / vertices).max(20)).find_map(|attempt| {
            let sizes = self.ring_sizes(&mut rng);
            let rings = if self.orthogonal {
                orthogonal::rings(&sizes, attempt, self.general_position, &mut rng)
            } else {
                self.slanted_rings(&sizes, side, &mut rng)
            };
            polygon_of(&rings?).filter(|polygon| has_size(polygon, vertices, holes))
        });
        let polygon = polygon.ok_or_else(|| {
            GenerateError::Parameters(format!(
                "found no such polygon on a grid of side {side}; try a larger --grid"
            ))
        })?;
        self.check(&polygon).map(|()| polygon)
    }

    /// The fewest vertices of a ring, and the step to the next size.
    fn ring_steps(&self) -> (u32, u32) {
        if self.orthogonal { (4, 2) } else { (3, 1) }
    }

    fn check_parameters(&self, side: u32) -> Result<(), GenerateError> {
        let Self { vertices, holes, .. } = self.clone();
        let (fewest, step) = self.ring_steps();
        sized("vertices", vertices, fewest, 1)?;
        within("grid", side, 2..=MAX_GRID)?;
        require(!self.orthogonal || (self.method.is_none() && self.grid.is_none()), || {
            "--orthogonal takes neither --method nor --grid".to_owned()
        })?;
        require(vertices % step == 0, || {
            format!(
                "an orthogonal polygon has an even number of vertices, such as {} or {}",
                vertices - 1,
                vertices + 1
            )
        })?;
        require(holes < vertices / fewest, || {
            let most = vertices / fewest - 1;
            let needed = u64::from(fewest) * (u64::from(holes) + 1);
            format!(
                "{holes} holes need at least {needed} vertices; {vertices} vertices allow at most {most}"
            )
        })
    }

    /// The number of vertices of the outer ring, and then of each hole.
    fn ring_sizes(&self, rng: &mut ChaCha8Rng) -> Vec<u32> {
        let (fewest, step) = self.ring_steps();
        let rings = self.holes + 1;
        let detail = (self.vertices / rings - fewest).min(HOLE_DETAIL) / step;
        let mut sizes: Vec<u32> =
            (0..rings).map(|_| fewest + step * rng.random_range(0..=detail)).collect();
        sizes[0] += self.vertices - sizes.iter().sum::<u32>();
        sizes
    }

    fn slanted_rings(
        &self,
        sizes: &[u32],
        side: u32,
        rng: &mut ChaCha8Rng,
    ) -> Option<Vec<Vec<Dot>>> {
        let grid = Grid::new(side.into(), self.general_position, rng);
        let method = self.method.unwrap_or(PolygonMethod::Partition);
        let mut ring =
            |plot: &Plot, size| Some(rings::join(grid.sample(plot, size, rng)?, method, rng));
        plots::with_holes(ring(&grid.whole(), sizes[0])?, &sizes[1..], ring)
    }

    fn check(&self, polygon: &Polygon) -> Result<(), GenerateError> {
        let class = match self.method {
            _ if self.orthogonal => Some(Class::Orthogonal),
            Some(PolygonMethod::Star) if self.holes == 0 => Some(Class::StarShaped),
            Some(PolygonMethod::Monotone) if self.holes == 0 => Some(Class::XMonotone),
            _ => None,
        };
        check_classes(polygon, class)?;
        let is_degenerate = self.general_position
            && if self.orthogonal {
                polygon.has_aligned_edges()
            } else {
                self.vertices <= MAX_COLLINEARITY_CHECK && polygon.has_collinear_vertices()
            };
        if is_degenerate {
            Err(GenerateError::defect("it is not in general position"))
        } else {
            Ok(())
        }
    }
}

/// The polygon of an outer ring and its holes, if they are valid.
fn polygon_of(rings: &[Vec<Dot>]) -> Option<Polygon> {
    let mut rings = rings.iter().map(|ring| ring.iter().map(|&[x, y]| Point::new(x, y)).collect());
    Polygon::new(rings.next()?, rings.collect()).ok().map(Polygon::without_flat_vertices)
}

/// The polygon of a ring that must be simple, with this many vertices.
fn finished(ring: Vec<Dot>, vertices: u32) -> Result<Polygon, GenerateError> {
    let polygon = polygon_of(&[ring]).ok_or_else(|| GenerateError::defect("it is not simple"))?;
    super::check_size(&polygon, vertices, 0).map(|()| polygon)
}

fn dot_of(point: &Point) -> Dot {
    [&point.x, &point.y].map(|value| value.to_i64().unwrap_or_default())
}
