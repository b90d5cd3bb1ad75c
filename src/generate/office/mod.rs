//! Random offices. Rooms are thrown onto a square site, and each is kept if a straight corridor
//! leads from it to an earlier one. Further corridors then make the holes.

mod plan;
mod site;

use clap::Args;
use serde::Serialize;

use super::{GenerateError, MAX_SIZE, check_classes, check_size, require, seeded, sized, within};
use crate::geometry::{Class, Polygon};
use plan::{Plan, Rules};

/// When the corridors find no space, another attempt has larger rooms and narrower corridors, within
/// the limits that are given. The effort rises through this many levels.
const EFFORTS: u32 = 8;

/// A small office gets more attempts, until this many vertices have been tried.
const PATIENCE: u32 = 10_000;

const MAX_LENGTH: u32 = 1_000_000;

/// Rectangular rooms of many sizes, joined by straight corridors
#[derive(Debug, Clone, PartialEq, Eq, Args, Serialize)]
#[command(after_help = "Example: guardlab generate office --vertices 400 --holes 21 -o office.svg")]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub struct OfficeSpec {
    /// The number of vertices, which is 4 × (2 × rooms − 1 + holes)
    #[arg(long, value_name = "N")]
    pub vertices: u32,
    /// The number of holes; by default the fewest that fit, 0 or 1
    #[arg(long, value_name = "H")]
    pub holes: Option<u32>,
    /// Instead of a number of holes, about this many for every 100 rooms
    #[arg(long, value_name = "PERCENT", conflicts_with = "holes")]
    pub hole_ratio: Option<u32>,
    /// Let no vertex of a corridor see another corridor
    #[arg(long)]
    pub independent: bool,
    /// Make the coordinates multiples of 1/D, with vertices still 1 apart; by default integers
    #[arg(long, value_name = "D")]
    pub denominator: Option<u32>,
    /// The shortest side of a room; by default 1
    #[arg(long, value_name = "LENGTH")]
    pub min_room: Option<u32>,
    /// The longest side of a room; by default N/4, from 10 to 400, and more if the holes need it
    #[arg(long, value_name = "LENGTH")]
    pub max_room: Option<u32>,
    /// The least width of a corridor; by default 1
    #[arg(long, value_name = "LENGTH")]
    pub min_width: Option<u32>,
    /// The greatest width of a corridor; by default what its rooms allow
    #[arg(long, value_name = "LENGTH")]
    pub max_width: Option<u32>,
    /// The share of the site that the rooms aim to cover; by default 10
    #[arg(long, value_name = "PERCENT")]
    pub density: Option<u32>,
}

impl OfficeSpec {
    /// Offices with this many vertices, and defaults otherwise.
    pub fn new(vertices: u32) -> Self {
        Self {
            vertices,
            holes: None,
            hole_ratio: None,
            independent: false,
            denominator: None,
            min_room: None,
            max_room: None,
            min_width: None,
            max_width: None,
            density: None,
        }
    }

    /// The office of a seed.
    ///
    /// # Errors
    /// If no office has these numbers of vertices and holes, naming the nearest that one has, or if
    /// the given sizes leave no space for the corridors.
    pub fn generate(&self, seed: u64) -> Result<Polygon, GenerateError> {
        let (rooms, holes) = self.counts()?;
        let mut rng = seeded(seed);
        for attempt in 0..EFFORTS.max(PATIENCE / self.vertices) {
            if let Some(plan) =
                Plan::draw(self.rules(rooms, holes, attempt.min(EFFORTS - 1))?, &mut rng)
            {
                let polygon = Polygon::glued(plan.rectangles()).map_err(GenerateError::defect)?;
                check_size(&polygon, self.vertices, holes)?;
                check_classes(
                    &polygon,
                    [if self.independent { Class::Independent } else { Class::Office }],
                )?;
                return Ok(polygon);
            }
        }
        Err(GenerateError::Parameters(format!(
            "found no space for {rooms} rooms and {} corridors; try larger rooms or narrower corridors",
            rooms - 1 + holes
        )))
    }

    /// The numbers of rooms and holes.
    fn counts(&self) -> Result<(u32, u32), GenerateError> {
        let vertices = self.vertices;
        sized("vertices", vertices, 4, 1)?;
        within("holes", self.holes.unwrap_or(0), 0..=MAX_SIZE)?;
        within("hole-ratio", self.hole_ratio.unwrap_or(0), 0..=MAX_SIZE)?;
        let total = vertices / 4 + 1;
        let holes = self.holes.unwrap_or_else(|| {
            let rooms = (100 * total / (200 + self.hole_ratio.unwrap_or(0))).max(2);
            total.saturating_sub(2 * rooms)
        });
        let rooms_for = |vertices: u32, holes: u32| {
            let rooms = (vertices / 4 + 1).saturating_sub(holes) / 2;
            (rooms > holes.min(1) && 4 * (2 * rooms - 1 + holes) == vertices).then_some(rooms)
        };
        let rooms = rooms_for(vertices, holes).ok_or_else(|| {
            let sizes = nearest(vertices, MAX_SIZE, |other| rooms_for(other, holes).is_some());
            let counts = nearest(holes, vertices / 4, |other| rooms_for(vertices, other).is_some());
            let pairs = sizes.map(|size| (size, holes)).chain(counts.map(|count| (vertices, count)));
            let pairs: Vec<_> = pairs.map(|(n, h)| format!("--vertices {n} --holes {h}")).collect();
            GenerateError::Parameters(format!(
                "no office has {vertices} vertices and {holes} holes, since vertices are 4 × (2 × rooms − 1 + holes); \
                 the nearest are {}",
                pairs.join(", ")
            ))
        })?;
        Ok((rooms, holes))
    }

    fn rules(&self, rooms: u32, holes: u32, effort: u32) -> Result<Rules, GenerateError> {
        let [denominator, min_room, min_width] =
            [self.denominator, self.min_room, self.min_width].map(|given| given.unwrap_or(1));
        let density = self.density.unwrap_or(10);
        within("denominator", denominator, 1..=MAX_LENGTH)?;
        within("density", density, 1..=100)?;
        within("min-room", min_room, 1..=MAX_LENGTH)?;
        within("min-width", min_width, 1..=MAX_LENGTH)?;
        within("max-room", self.max_room.unwrap_or(min_room), min_room..=MAX_LENGTH)?;
        within("max-width", self.max_width.unwrap_or(min_width), min_width..=MAX_LENGTH)?;
        require(rooms == 1 || self.max_room.is_none_or(|side| side >= min_width + 2), || {
            format!(
                "--max-room must be at least {}, since a corridor is narrower than its rooms",
                min_width + 2
            )
        })?;
        let (crowding, door) = (i64::from(holes / rooms), i64::from(min_width) + 1);
        let usual = i64::from((self.vertices / 4).clamp(10, 400).max(2 * min_room))
            .max(4 * door * crowding.max(1));
        let max_room = self.max_room.map_or(usual.min(1 << 28) << effort, i64::from);
        let narrowed = (max_room >> (3 * effort)) / (crowding * crowding).max(1);
        let max_width =
            narrowed.min(self.max_width.map_or(i64::MAX, i64::from)).max(min_width.into());
        let min_room =
            self.max_room.map_or(min_room, |most| min_room + (most - min_room) * effort / EFFORTS);
        let unit = i64::from(denominator);
        Ok(Rules {
            rooms,
            holes,
            unit,
            room: [min_room.into(), max_room].map(|side| side * unit),
            width: [min_width.into(), max_width].map(|width| width * unit),
            density: density.into(),
            is_independent: self.independent,
        })
    }
}

/// The nearest values below and above `value` that fit.
fn nearest(value: u32, most: u32, fits: impl Fn(u32) -> bool) -> impl Iterator<Item = u32> {
    let below = (0..value.min(most + 1)).rev().find(|&other| fits(other));
    below.into_iter().chain((value + 1..=most).find(|&other| fits(other)))
}
