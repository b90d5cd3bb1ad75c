//! Instances of a stated class and size, from a seed.
//!
//! The same parameters and seed give the same instance on every platform: all randomness comes from
//! ChaCha8, and no choice rests on floats or on the order of a hash table. Every instance passes a
//! class check that looks at the finished instance alone.
//!
//! ```
//! use guardlab::generate::OfficeSpec;
//!
//! let mut spec = OfficeSpec::new(400);
//! spec.holes = Some(21);
//! let office = spec.generate(7)?;
//! assert_eq!((office.vertex_count(), office.holes().len()), (400, 21));
//! # Ok::<(), guardlab::generate::GenerateError>(())
//! ```

mod crescent;
mod family;
mod formula;
mod map;
mod office;
mod planted;
mod polygon;
mod polyomino;
mod request;
mod stubborn;

pub use family::Family;
pub use formula::{Answer, FormulaSpec};
pub use map::{MapKind, MapSpec};
pub use office::OfficeSpec;
pub use planted::{PlantedRule, PlantedSpec};
pub use polygon::{
    KochSpec, OgonMethod, OgonSpec, PolygonMethod, PolygonSpec, SalzburgKind, SalzburgSpec,
    SpikeSpec,
};
pub use polyomino::{Enumeration, Equivalence, PolyominoClass, PolyominoMethod, PolyominoSpec};
pub(crate) use request::{Generated, Request};
pub use stubborn::StubbornSpec;

use std::fmt::Display;
use std::ops::RangeInclusive;

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use crate::geometry::{Class, Classifier, Polygon};
use crate::limits::Limit;

/// No limit allows more vertices, cells or variables than this.
const MAX_SIZE: u32 = 200_000_000;

/// Why no instance was made.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GenerateError {
    /// The parameters cannot be met. The message says what can.
    #[error("{0}")]
    Parameters(String),
    /// The instance failed its check. This is a defect in guardlab.
    #[error("the generated instance failed its check, which is a defect in guardlab: {0}")]
    Defect(String),
}

impl GenerateError {
    fn defect(cause: impl Display) -> Self {
        Self::Defect(cause.to_string())
    }
}

fn seeded(seed: u64) -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(seed)
}

fn within(flag: &str, value: u32, range: RangeInclusive<u32>) -> Result<(), GenerateError> {
    let least = range.start();
    let most = range.end();
    require(range.contains(&value), || {
        format!("--{flag} must be from {least} to {most}, not {value}")
    })
}

/// Checks a parameter of which each unit makes about `weight` vertices or cells.
fn sized(flag: &str, value: u32, least: u32, weight: u32) -> Result<(), GenerateError> {
    let size = (value as usize).saturating_mul(weight as usize);
    Limit::Size
        .admit("the instance", size)
        .map_err(|error| GenerateError::Parameters(format!("--{flag}: {error}")))?;
    require(value >= least, || format!("--{flag} must be at least {least}, not {value}"))?;
    within(flag, value, least..=MAX_SIZE / weight.max(1))
}

fn require(is_met: bool, message: impl FnOnce() -> String) -> Result<(), GenerateError> {
    if is_met { Ok(()) } else { Err(GenerateError::Parameters(message())) }
}

fn check_classes(
    polygon: &Polygon,
    classes: impl IntoIterator<Item = Class>,
) -> Result<(), GenerateError> {
    let classifier = Classifier::new(polygon);
    let missed = classes.into_iter().find(|&class| !classifier.is(class));
    missed.map_or(Ok(()), |class| {
        Err(GenerateError::Defect(format!("it is not of the class {class}")))
    })
}

fn has_size(polygon: &Polygon, vertices: u32, holes: u32) -> bool {
    (polygon.vertex_count(), polygon.holes().len()) == (vertices as usize, holes as usize)
}

fn check_size(polygon: &Polygon, vertices: u32, holes: u32) -> Result<(), GenerateError> {
    if has_size(polygon, vertices, holes) {
        Ok(())
    } else {
        Err(GenerateError::defect("its size is wrong"))
    }
}
