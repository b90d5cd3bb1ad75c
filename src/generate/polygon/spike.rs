//! Spike polygons, like those of AGPLIB: rooms with long thin spikes that all point at their room's centre.
//! One guard there sees them all, while vertex guards need many more. The rooms stand in a row.
//!
//! # References
//! Kröller, Baumgartner, Fekete, Schmidt: Exact Solutions and Bounds for General Art Gallery Problems (2012).

use clap::Args;
use rand::RngExt;
use rand_chacha::ChaCha8Rng;
use serde::Serialize;

use super::{Dot, finished};
use crate::generate::{GenerateError, require, seeded, sized, within};
use crate::geometry::Polygon;

/// The distance from a room's centre to its doors, and half the width of a door.
const RADIUS: i64 = 10_000;
const DOOR: i64 = 1_200;

/// A spike's tip is up to this many times as far from the centre as its base.
const LONGEST: i64 = 5;

/// Rooms with long thin spikes that point at their centres, like AGPLIB's
#[derive(Debug, Clone, PartialEq, Eq, Args, Serialize)]
#[command(after_help = "Example: guardlab generate spike --vertices 108 -o spike.pol")]
#[non_exhaustive]
pub struct SpikeSpec {
    /// The number of vertices, a multiple of 4
    #[arg(long, value_name = "N")]
    pub vertices: u32,
    /// The most spikes of a room, from 1 to 100
    #[arg(long, value_name = "S", default_value_t = 8)]
    pub spikes: u32,
}

/// The upper wall of a room at the origin, from its right door to its left one.
fn wall(spikes: i64, rng: &mut ChaCha8Rng) -> Vec<Dot> {
    // The bases lie on a parabola, each in its own slot.
    let slot = 7 * RADIUS / 5 / spikes.max(1);
    let mut dots = vec![[RADIUS, DOOR]];
    for index in 0..spikes {
        let x = 7 * RADIUS / 10 - slot * index - slot / 2 + rng.random_range(-slot / 8..=slot / 8);
        let y = RADIUS - x * x / (2 * RADIUS);
        let half = rng.random_range(slot / 10..=slot / 5).min(RADIUS / 10);
        let tenths = rng.random_range(20..=10 * LONGEST);
        let [tip_x, tip_y] = [x, y].map(|it| it * tenths / 10);
        dots.extend([[x + half, y], [tip_x + half, tip_y], [tip_x - half, tip_y], [x - half, y]]);
    }
    dots.push([-RADIUS, DOOR]);
    dots
}

impl SpikeSpec {
    /// Polygons with this many vertices.
    pub fn new(vertices: u32) -> Self {
        Self { vertices, spikes: 8 }
    }

    /// The polygon of a seed.
    ///
    /// # Errors
    /// If the number of vertices is no multiple of 4, or a parameter is out of range.
    pub fn generate(&self, seed: u64) -> Result<Polygon, GenerateError> {
        sized("vertices", self.vertices, 4, 1)?;
        within("spikes", self.spikes, 1..=100)?;
        require(self.vertices.is_multiple_of(4), || {
            "--vertices must be a multiple of 4".to_owned()
        })?;
        let rng = &mut seeded(seed);
        // A room and a spike each have four vertices.
        let rooms = i64::from((self.vertices / 4).div_ceil(self.spikes + 1));
        let spikes = i64::from(self.vertices / 4) - rooms;
        let mut lower = Vec::new();
        let mut upper = Vec::new();
        for room in 0..rooms {
            let own = spikes / rooms + i64::from(room < spikes % rooms);
            // The rooms zigzag, so that no corridor runs straight on into a wall.
            let centre = [
                room * 3 * LONGEST * RADIUS / 2,
                room % 2 * RADIUS + rng.random_range(0..RADIUS / 2),
            ];
            lower.extend(
                wall(own / 2, rng).into_iter().map(|[x, y]| [centre[0] - x, centre[1] - y]),
            );
            upper.extend(
                wall(own - own / 2, rng)
                    .into_iter()
                    .rev()
                    .map(|[x, y]| [centre[0] + x, centre[1] + y]),
            );
        }
        lower.extend(upper.into_iter().rev());
        finished(lower, self.vertices)
    }
}
