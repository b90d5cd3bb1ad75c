//! The classic objective: the fewest vertex guards under r-visibility, alone or at a dispersion.

use super::outside::vertices;
use super::{AlgorithmError, Demand, Dispersion, GuardSet, Model, check};
use crate::deadline::Until;
use crate::engine::{Backend, Counted, Goal};
use crate::geometry::{Number, OrthogonalPolygon};
use crate::limits::in_time;

/// The smallest guard set found, and a bound on all others.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fewest {
    /// `None` if no guard set has the dispersion, or the deadline passed before one was found.
    pub best: Option<GuardSet>,
    /// It is proved that no smaller guard set has the dispersion. `None` if none at all has it.
    pub lower_bound: Option<usize>,
}

impl Fewest {
    /// Whether the bounds meet, as they do unless the deadline passed.
    pub fn is_proved(&self) -> bool {
        self.best.as_ref().map(|best| best.guards().len()) == self.lower_bound
    }
}

/// The fewest guards with a dispersion of `at_least`; zero asks for none.
///
/// ```
/// use guardlab::Deadline;
/// use guardlab::generate::Family;
/// use guardlab::geometry::{Number, OrthogonalPolygon};
/// use guardlab::guarding::{Backend, dispersive};
///
/// let office = OrthogonalPolygon::new(Family::OfficeRatio { k: 4 }.build()?)?;
/// for (at_least, guards) in [(0, 4), (17, 6)] {
///     let at_least = Number::from(at_least).into();
///     let fewest = dispersive::fewest(&office, &at_least, &Backend::Sat, Deadline::NEVER)?;
///     assert_eq!(fewest.lower_bound, Some(guards));
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If an outside solver fails, or the model would be too large.
pub fn fewest(
    polygon: &OrthogonalPolygon,
    at_least: &Dispersion,
    backend: &Backend,
    deadline: Until,
) -> Result<Fewest, AlgorithmError> {
    let Counted { chosen, bound: lower_bound } =
        match in_time(Model::new(polygon, &Demand::of(at_least, polygon), deadline))? {
            Some(model) => backend.count(&model.with_goal(Goal::Fewest), None, deadline)?,
            None => Counted { chosen: None, bound: Some(1) },
        };
    let is_free = *at_least <= Number::ZERO.into();
    let guards = chosen.map(vertices).or_else(|| is_free.then(|| polygon.vertices().collect()));
    Ok(Fewest {
        best: guards.map(|guards| check(polygon, &guards, at_least)).transpose()?,
        lower_bound,
    })
}
