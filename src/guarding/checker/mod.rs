//! Checking the guards of any problem. The checkers have visibility code of their own: they share only
//! the shapes and the exact predicates with the solvers.

mod cells;
mod claims;
mod fans;
mod sightlines;
mod union;

pub use claims::Contradiction;
pub(super) use sightlines::Sightlines;

use super::guard::each;
use super::rule::Vision;
use super::{
    Gallery, GalleryError, Guard, Misplaced, Objective, Problem, Rule, Value, contiguous,
    dispersive, khop,
};
use crate::geometry::{HasHole, Number, Point};
use crate::limits::TooLarge;

/// What guards that obey their problem achieve.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Checked {
    /// Their number, or their dispersion, whichever is optimised.
    pub value: Value,
    /// Their dispersion, under a rule that asks for it.
    pub dispersion: Option<Value>,
    /// Their two nearest, under a rule that asks for dispersion.
    pub closest: Option<ClosestPair>,
    /// A `value` that understates them, which is no fault unless it is called optimal.
    pub remark: Option<Contradiction>,
}

/// The two nearest guards.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct ClosestPair {
    /// Where they stand.
    pub pair: [Point; 2],
    /// Their distance.
    pub distance: Number,
}

/// Why some guards are not a solution.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Violation {
    /// A guard is not on a site.
    #[error(transparent)]
    Misplaced(Misplaced),
    /// A cell is not seen, or a guard or a witness is on no cell.
    #[error(transparent)]
    Cells(#[from] khop::Violation),
    /// A rectangle is not seen, or two guards are too close.
    #[error(transparent)]
    Dispersive(#[from] dispersive::Violation),
    /// A chain is not seen, or the chains leave a gap.
    #[error(transparent)]
    Contiguous(#[from] contiguous::Violation),
    /// No guard sees the points just left of the segment from the first point towards the second.
    #[error("no guard sees the area beside {0}, on the left of the way to {1}")]
    Unseen(Point, Point),
    /// The first guard sees the second, though they must be independent.
    #[error("the guard at {0} sees the one at {1}")]
    InSight(Point, Point),
    /// There are more guards than allowed.
    #[error("there are {0} guards, more than {1}")]
    TooMany(usize, Value),
    /// There are fewer guards than demanded.
    #[error("there are {0} guards, fewer than {1}")]
    TooFew(usize, Value),
    /// A statement does not fit the guards.
    #[error(transparent)]
    Contradiction(#[from] Contradiction),
    /// This one of the listed solutions, counted from 1, is wrong.
    #[error("listed solution {0}: {1}")]
    Listed(usize, Box<Violation>),
}

/// Why guards did not pass their check.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CheckError {
    /// They are no solution.
    #[error(transparent)]
    Invalid(Box<Violation>),
    /// The gallery is not of the problem's class, so there is no verdict.
    #[error(transparent)]
    Gallery(#[from] GalleryError),
    /// A guard lacks something that says which is meant, so there is no verdict.
    #[error(transparent)]
    Incomplete(Misplaced),
    /// The rule sees by hops and has no range, so there is no verdict.
    #[error("it has no `k`; give -k")]
    NoRange,
    /// The views exceed a limit, so there is no verdict.
    #[error(transparent)]
    TooLarge(#[from] TooLarge),
}

fn invalid(violation: impl Into<Violation>) -> CheckError {
    CheckError::Invalid(Box::new(violation.into()))
}

impl From<Misplaced> for CheckError {
    fn from(fault: Misplaced) -> Self {
        match fault {
            Misplaced::Ambiguous(..) | Misplaced::Chainless(_) => Self::Incomplete(fault),
            Misplaced::OffVertex(_) | Misplaced::OffGrid(_) => invalid(Violation::Misplaced(fault)),
        }
    }
}

impl Problem {
    /// Confirms that guards stand on sites and see everything, and that none sees another if the rule
    /// forbids that.
    ///
    /// # Errors
    /// [`CheckError::Invalid`] if they do not. Any other error leaves that open.
    pub fn check(&self, gallery: &Gallery, guards: &[Guard]) -> Result<Checked, CheckError> {
        let closest = match self.rule() {
            Some(rule) => rule.check(gallery, guards)?,
            None => check_chains(gallery, guards).map(|()| None)?,
        };
        let dispersion = (self.objective() == Objective::Dispersion).then(|| {
            closest.as_ref().map_or(Value::Infinite, |closest| closest.distance.clone().into())
        });
        let value = dispersion.clone().unwrap_or(Value::of_count(guards.len()));
        Ok(Checked { value, dispersion, closest, remark: None })
    }
}

fn check_chains(gallery: &Gallery, guards: &[Guard]) -> Result<(), CheckError> {
    let guards = each(guards, Guard::with_its_chain)?;
    contiguous::check(gallery.polygon(), &guards).map_err(|violation| match *violation {
        contiguous::Violation::Hole(at) => GalleryError::from(HasHole(at)).into(),
        other => invalid(other),
    })
}

impl Rule {
    /// Returns the closest pair, if the rule asks for dispersion.
    fn check(
        &self,
        gallery: &Gallery,
        guards: &[Guard],
    ) -> Result<Option<ClosestPair>, CheckError> {
        let is_measured = self.objective() == Objective::Dispersion;
        match &self.vision {
            Vision::Hops(None) => Err(CheckError::NoRange),
            Vision::Line => {
                let lines = Sightlines::new(gallery.polygon());
                let eyes = lines.vertices(guards)?;
                lines.check_cover(&eyes)?;
                self.check_pairs(guards, |a, b| lines.sees(eyes[a], eyes[b]))?;
                Ok(None)
            }
            Vision::VertexRectangle => {
                let polygon = gallery.orthogonal()?;
                let vertices = each(guards, |guard| guard.vertex(polygon))?;
                let set =
                    dispersive::check(polygon, &vertices, &Value::of_count(0)).map_err(invalid)?;
                if self.is_independent() {
                    let lines = Sightlines::new(gallery.polygon());
                    let eyes = lines.vertices(guards)?;
                    self.check_pairs(guards, |a, b| lines.holds_rectangle(eyes[a], eyes[b]))?;
                }
                Ok(set.closest_pair().filter(|_| is_measured).map(|path| ClosestPair {
                    pair: path.ends.map(|end| polygon.point(end)),
                    distance: path.length.clone(),
                }))
            }
            _ => {
                let polyomino = gallery.polyomino()?;
                let guards = each(guards, Guard::cell)?;
                cells::check(self, polyomino, &guards)?;
                Ok(is_measured.then(|| cells::closest_pair(polyomino, &guards)).flatten())
            }
        }
    }

    /// Under a rule of independence, confirms that `sees` holds for no two indices of guards.
    fn check_pairs(
        &self,
        guards: &[Guard],
        sees: impl Fn(usize, usize) -> bool,
    ) -> Result<(), CheckError> {
        let count = if self.is_independent() { guards.len() } else { 0 };
        let mut pairs = (0..count).flat_map(|b| (0..b).map(move |a| (a, b)));
        pairs.find(|&(a, b)| sees(a, b)).map_or(Ok(()), |(a, b)| {
            Err(invalid(Violation::InSight(guards[a].at.clone(), guards[b].at.clone())))
        })
    }
}
