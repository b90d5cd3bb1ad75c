//! Pairs of vertices that are close along L1 geodesics, without a table of all pairs.

use super::geodesic::Search;
use super::ruler::{Ruler, Ticks};
use super::{Geodesic, OrthogonalPolygon, Vertex, ranked};
use crate::deadline::Until;
use crate::geometry::Number;
use crate::limits::{Limit, Unfinished};

/// All pairs of vertices that are nearer than some radius.
pub(crate) struct ClosePairs {
    /// Two vertex indices, and the index of their distance.
    pub pairs: Vec<([usize; 2], usize)>,
    /// The distinct distances, ascending.
    pub distances: Vec<Number>,
}

impl OrthogonalPolygon {
    /// A shortest path between the two nearest of `vertices`, or `None` if there are not two.
    ///
    /// ```
    /// use guardlab::geometry::{Cell, OrthogonalPolygon, Point, Polyomino};
    ///
    /// let cup = [(0, 1), (0, 0), (1, 0), (2, 0), (2, 1)].map(|(x, y)| Cell { x, y });
    /// let polygon = OrthogonalPolygon::new(Polyomino::new(cup)?.to_polygon())?;
    /// let rims = [Point::new(1, 2), Point::new(2, 2)].map(|at| polygon.vertices_at(&at)[0]);
    /// assert_eq!(polygon.closest_pair(&rims).map(|path| path.length), Some(3.into()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn closest_pair(&self, vertices: &[Vertex]) -> Option<Geodesic> {
        let mut is_given = vec![false; self.corners.len()];
        for &vertex in vertices {
            if std::mem::replace(&mut is_given[vertex.0], true) {
                return Some(Geodesic {
                    ends: [vertex; 2],
                    length: Number::ZERO,
                    path: vec![self.point(vertex)],
                });
            }
        }
        match &self.ruler {
            _ if vertices.len() < 2 => None,
            Ruler::Whole(scale) => Search::new(self, scale).closest_pair(vertices, &is_given),
            Ruler::Exact(scale) => Search::new(self, scale).closest_pair(vertices, &is_given),
        }
    }

    /// A pair counts as two of the entries that are limited.
    pub(crate) fn close_pairs(
        &self,
        radius: &Number,
        deadline: Until,
    ) -> Result<ClosePairs, Unfinished> {
        match &self.ruler {
            Ruler::Whole(scale) => Search::new(self, scale).close_pairs(radius, deadline),
            Ruler::Exact(scale) => Search::new(self, scale).close_pairs(radius, deadline),
        }
    }

    /// A radius within which a vertex has about two others, judged from a sample.
    pub(crate) fn neighbourly_radius(&self) -> Number {
        match &self.ruler {
            Ruler::Whole(scale) => Search::new(self, scale).neighbourly_radius(),
            Ruler::Exact(scale) => Search::new(self, scale).neighbourly_radius(),
        }
    }
}

impl<T: Ticks> Search<'_, T> {
    fn closest_pair(mut self, vertices: &[Vertex], is_given: &[bool]) -> Option<Geodesic> {
        let mut radii = self.doubling_radii();
        let mut nearest = |source: Vertex, radius: &T| {
            let others = self
                .run(source, radius)
                .iter()
                .filter(|to| to.vertex != source && is_given[to.vertex.0]);
            let (ticks, target) =
                others.min_by_key(|to| &to.ticks).map(|to| (to.ticks.clone(), to.vertex))?;
            Some((ticks, self.geodesic(source, target)))
        };
        let mut best = radii.find_map(|radius| nearest(vertices[0], &radius))?;
        for &source in &vertices[1..] {
            best = nearest(source, &best.0).unwrap_or(best);
        }
        Some(best.1)
    }

    fn close_pairs(mut self, radius: &Number, deadline: Until) -> Result<ClosePairs, Unfinished> {
        let (radius, mut pairs, mut ticks) = (self.scale.radius(radius), Vec::new(), Vec::new());
        let subject = "the list of close pairs";
        let vertices = self.polygon.vertices().len();
        Limit::Entries.admit_sampled(subject, vertices, |source| {
            self.run(Vertex(source), &radius).len().saturating_sub(1)
        })?;
        for source in self.polygon.vertices() {
            if source.0.is_multiple_of(16) {
                deadline.check()?;
            }
            for to in self.run(source, &radius).iter().filter(|to| to.vertex > source) {
                pairs.push([source.0, to.vertex.0]);
                ticks.push(to.ticks.clone());
            }
            Limit::Entries.admit_growing(subject, 2 * pairs.len(), source.0 + 1, vertices)?;
        }
        let (distinct, ranks) = ranked(ticks.iter());
        deadline.check()?;
        let distances = distinct.into_iter().map(|ticks| self.scale.length(ticks)).collect();
        Ok(ClosePairs { pairs: pairs.into_iter().zip(ranks).collect(), distances })
    }

    fn neighbourly_radius(mut self) -> Number {
        let (vertices, mut radii, scale) =
            (self.polygon.vertices(), self.doubling_radii(), self.scale);
        let sample = vertices.clone().step_by((vertices.len() / 32) | 1);
        let is_crowded = |radius: &T| {
            sample.clone().map(|source| self.run(source, radius).len()).sum::<usize>()
                >= 3 * sample.len()
        };
        radii.find(is_crowded).map_or(Number::ONE, |radius| scale.length(radius))
    }

    /// Ever larger radii, from the length of the shortest vertical edge.
    fn doubling_radii(&self) -> impl Iterator<Item = T> + use<T> {
        let walls = self
            .polygon
            .corners
            .chunks_exact(2)
            .map(|ends| self.scale.height(ends[0].y, ends[1].y));
        std::iter::successors(walls.min(), |radius| {
            Some(T::radius((radius.clone() + radius.clone()).into()))
        })
    }
}
