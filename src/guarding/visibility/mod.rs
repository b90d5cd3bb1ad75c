//! Who sees what under a rule, as the solvers need it. The checkers use none of this.
//!
//! A *site* is a place for a guard, and is known by its index. A *target* is something that must be
//! seen, and is known by its *viewers*: the sites that see it.

mod cells;
mod cliques;
mod line;
mod rays;
mod rectangles;
mod vertices;

pub(super) use cells::CellVisibility;

use super::rule::Vision;
use super::{Gallery, GalleryError, Guard, Rule, Value};
use crate::deadline::Until;
use crate::geometry::{ClosePairs, Number};
use crate::limits::Unfinished;
use crate::lists::Lists;

/// The name of what is too large, in an error.
const SUBJECT: &str = "the model";

/// The viewers of each of some targets.
pub(super) type Targets = Lists<usize>;

pub(super) trait Visibility {
    fn site_count(&self) -> usize;

    fn guard(&self, site: usize) -> Guard;

    /// A site in words.
    fn describe(&self, site: usize) -> String {
        self.guard(site).at.to_string()
    }

    /// Targets such that whoever sees them all sees everything.
    fn targets(&self, deadline: Until) -> Result<Targets, Unfinished>;

    /// Targets to begin with, which are cheap to find.
    fn first_targets(&self, deadline: Until) -> Result<Targets, Unfinished>;

    /// Whether the first targets are known to be all.
    fn starts_complete(&self) -> bool {
        false
    }

    /// Some targets that `guards` miss. There are none only if the guards see everything.
    fn missed(&self, guards: &[usize], deadline: Until) -> Result<Targets, Unfinished>;

    /// Guards that see everything, found without search. Under a symmetric sight on cells, none of
    /// them sees another.
    fn some_guards(&self) -> Vec<usize>;

    /// Sets of sites that all see each other, such that each pair in sight lies in one.
    fn cliques(&self, deadline: Until) -> Result<Lists<usize>, Unfinished>;

    /// The distances between sites, if the rule has any.
    fn metric(&self) -> Option<&dyn Metric>;
}

/// Distances between sites.
pub(super) trait Metric {
    /// The pairs that are nearer than `radius`.
    fn close_pairs(&self, radius: &Number, deadline: Until) -> Result<ClosePairs, Unfinished>;

    /// A radius within which a site has only a few others.
    fn small_radius(&self) -> Number;

    fn dispersion(&self, guards: &[usize]) -> Value;

    /// More than any distance.
    fn beyond_all(&self) -> Number;
}

/// Whether sites that see the same, and are seen by the same, may be merged into one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Twins {
    Kept,
    Merged,
}

impl Rule {
    pub(super) fn visibility<'a>(
        &'a self,
        gallery: &'a Gallery,
        twins: Twins,
    ) -> Result<Box<dyn Visibility + 'a>, GalleryError> {
        Ok(match &self.vision {
            Vision::VertexRectangle => Box::new(vertices::VertexVisibility(gallery.orthogonal()?)),
            Vision::Line => Box::new(line::LineVisibility::new(gallery.polygon())),
            on_cells => Box::new(CellVisibility::new(gallery.polyomino()?, on_cells, twins)),
        })
    }
}
