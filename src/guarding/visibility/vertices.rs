//! Guards on the vertices of an orthogonal polygon, under r-visibility.

use super::{Metric, SUBJECT, Targets, Visibility, cliques};
use crate::deadline::Until;
use crate::geometry::{ClosePairs, Effort, Number, OrthogonalPolygon, Point, Vertex};
use crate::guarding::dispersive::dispersion_of;
use crate::guarding::{Guard, Value};
use crate::limits::{Limit, Unfinished};
use crate::lists::Lists;

/// One round adds targets with at most about so many viewers for each vertex of the polygon.
const VIEWERS_A_ROUND: usize = 64;

pub(super) struct VertexVisibility<'a>(pub &'a OrthogonalPolygon);

fn vertices(sites: &[usize]) -> Vec<Vertex> {
    sites.iter().copied().map(Vertex).collect()
}

impl VertexVisibility<'_> {
    /// For each vertex, the vertices in the closure of what is seen from its point.
    fn in_regions(&self, points: &[Point], deadline: Until) -> Result<Lists<usize>, Unfinished> {
        let mut sorted: Vec<usize> = (0..points.len()).collect();
        sorted.sort_by_key(|&site| &points[site]);
        let mut all = Lists::new();
        for (done, point) in (1..).zip(points) {
            let mut seen = Vec::new();
            for rect in self.0.vertices_at(point).into_iter().flat_map(|at| self.0.visibility(at)) {
                let first = sorted.partition_point(|&site| points[site] < *rect.low());
                let between =
                    sorted[first..].iter().take_while(|&&site| points[site] <= *rect.high());
                seen.extend(between.filter(|&&site| rect.contains(&points[site])));
            }
            seen.sort_unstable();
            seen.dedup();
            all.push(seen);
            Limit::Entries.admit_growing(SUBJECT, all.entries(), done, points.len())?;
            deadline.check()?;
        }
        Ok(all)
    }
}

impl Visibility for VertexVisibility<'_> {
    fn site_count(&self) -> usize {
        self.0.vertices().len()
    }

    fn guard(&self, site: usize) -> Guard {
        Guard::on_vertex(self.0, Vertex(site))
    }

    fn describe(&self, site: usize) -> String {
        format!("{}, facing {}", self.0.point(Vertex(site)), self.0.facing(Vertex(site)))
    }

    fn targets(&self, deadline: Until) -> Result<Targets, Unfinished> {
        Ok(self.0.witnesses(Effort::Complete, deadline)?.viewers)
    }

    fn first_targets(&self, deadline: Until) -> Result<Targets, Unfinished> {
        Ok(self.0.witnesses(Effort::Bounded, deadline)?.viewers)
    }

    fn missed(&self, guards: &[usize], deadline: Until) -> Result<Targets, Unfinished> {
        let mut targets = Lists::new();
        for viewers in self.0.viewers_of_unseen(&vertices(guards)) {
            deadline.check()?;
            targets.push(viewers);
            if targets.entries() > VIEWERS_A_ROUND * self.site_count() {
                break;
            }
        }
        Ok(targets)
    }

    fn some_guards(&self) -> Vec<usize> {
        (0..self.site_count()).collect()
    }

    fn cliques(&self, deadline: Until) -> Result<Lists<usize>, Unfinished> {
        let points: Vec<Point> = self.0.vertices().map(|vertex| self.0.point(vertex)).collect();
        // A rectangle without area may run between walls on either side, where no region reaches.
        let follows = |a: usize, b: usize, c: usize| {
            let [a, b, c] = [a, b, c].map(|site| &points[site]);
            (a.x == b.x && b.x == c.x) || (a.y == b.y && b.y == c.y)
        };
        let sees = self.in_regions(&points, deadline)?;
        cliques::cover(&cliques::with_collinear_pairs(&sees, follows, deadline)?, deadline)
    }

    fn metric(&self) -> Option<&dyn Metric> {
        Some(self)
    }
}

/// L1 geodesics.
impl Metric for VertexVisibility<'_> {
    fn close_pairs(&self, radius: &Number, deadline: Until) -> Result<ClosePairs, Unfinished> {
        self.0.close_pairs(radius, deadline)
    }

    fn dispersion(&self, guards: &[usize]) -> Value {
        dispersion_of(self.0, &vertices(guards))
    }

    fn small_radius(&self) -> Number {
        self.0.neighbourly_radius()
    }

    fn beyond_all(&self) -> Number {
        self.0.polygon().taxicab_perimeter()
    }
}
