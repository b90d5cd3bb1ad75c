//! Guards on the vertices of any polygon, under straight-line sight.

use super::{Metric, SUBJECT, Targets, Visibility, cliques};
use crate::deadline::Until;
use crate::geometry::{Mesh, Polygon};
use crate::guarding::Guard;
use crate::limits::{Limit, Unfinished};
use crate::lists::Lists;

/// One round adds targets with at most about so many viewers for each vertex of the polygon. Where
/// every vertex sees much, a few targets tell as much as many.
const VIEWERS_A_ROUND: usize = 200;

pub(super) struct LineVisibility(Mesh);

impl LineVisibility {
    pub fn new(polygon: &Polygon) -> Self {
        Self(Mesh::new(polygon))
    }

    fn round(&self) -> usize {
        VIEWERS_A_ROUND.saturating_mul(self.site_count()).min(Limit::Entries.get() / 2)
    }
}

impl Visibility for LineVisibility {
    fn site_count(&self) -> usize {
        self.0.outline.points.len()
    }

    fn guard(&self, site: usize) -> Guard {
        self.0.outline.points[site].clone().into()
    }

    fn targets(&self, deadline: Until) -> Result<Targets, Unfinished> {
        self.0.viewers_of_shadows(deadline)
    }

    fn first_targets(&self, deadline: Until) -> Result<Targets, Unfinished> {
        let mut targets = Lists::new();
        for viewers in self.0.viewers_of_wall_ends() {
            deadline.check()?;
            targets.push(viewers);
            if targets.entries() > self.round() {
                break;
            }
        }
        Ok(targets)
    }

    fn missed(&self, guards: &[usize], deadline: Until) -> Result<Targets, Unfinished> {
        self.0.viewers_of_unseen(guards, self.round(), deadline)
    }

    fn some_guards(&self) -> Vec<usize> {
        self.0.corner_cover()
    }

    fn cliques(&self, deadline: Until) -> Result<Lists<usize>, Unfinished> {
        let count = self.site_count();
        let mut sees = Lists::new();
        for eye in 0..count {
            sees.push(self.0.next_in_sight(eye));
            Limit::Entries.admit_growing(SUBJECT, sees.entries(), eye + 1, count)?;
            deadline.check()?;
        }
        // Vertices are numbered in the order of their coordinates, so also along any line.
        let follows = |a, b, c| (a < b) == (b < c) && self.0.outline.turn(a, b, c).is_eq();
        cliques::cover(&cliques::with_collinear_pairs(&sees, follows, deadline)?, deadline)
    }

    fn metric(&self) -> Option<&dyn Metric> {
        None
    }
}
