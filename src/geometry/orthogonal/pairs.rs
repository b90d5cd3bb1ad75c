//! Pairs of vertices that are close along L1 geodesics, without a table of all pairs.

use super::geodesic::Search;
use super::{Geodesic, OrthogonalPolygon, Vertex, ranked};
use crate::deadline::{Deadline, OutOfTime};
use crate::geometry::Number;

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
        let [first, _, ..] = *vertices else { return None };
        let mut search = Search::new(self);
        let mut nearest = |source: Vertex, radius: &Number| {
            let reached = search.run(source, radius).iter();
            let others = reached.filter(|to| to.vertex != source && is_given[to.vertex.0]);
            let target = others.min_by_key(|to| &to.ticks)?.vertex;
            Some(search.geodesic(source, target))
        };
        let mut best = self.doubling_radii().find_map(|radius| nearest(first, &radius))?;
        for &source in &vertices[1..] {
            best = nearest(source, &self.ruler.ticks(&best.length)).unwrap_or(best);
        }
        Some(best)
    }

    pub(crate) fn close_pairs(
        &self,
        radius: &Number,
        deadline: Deadline,
    ) -> Result<ClosePairs, OutOfTime> {
        let (mut search, radius) = (Search::new(self), self.ruler.ticks(radius));
        let (mut ends, mut ticks) = (Vec::new(), Vec::new());
        for source in self.vertices() {
            deadline.check()?;
            for to in search.run(source, &radius).iter().filter(|to| to.vertex > source) {
                ends.push([source.0, to.vertex.0]);
                ticks.push(to.ticks.clone());
            }
        }
        let (distinct, ranks) = ranked(ticks.iter());
        let distances = distinct.iter().map(|ticks| self.ruler.length(ticks)).collect();
        Ok(ClosePairs { pairs: ends.into_iter().zip(ranks).collect(), distances })
    }

    /// A radius within which a vertex has about two others, judged from a sample.
    pub(crate) fn neighbourly_radius(&self) -> Number {
        let sample = self.vertices().step_by((self.corners.len() / 32) | 1);
        let mut search = Search::new(self);
        let is_crowded = |radius: &Number| {
            let reached = sample.clone().map(|source| search.run(source, radius).len());
            reached.sum::<usize>() >= 3 * sample.len()
        };
        self.ruler.length(&self.doubling_radii().find(is_crowded).unwrap_or(Number::ONE))
    }

    /// Ever larger radii in ticks, from about the length of the shortest vertical edge.
    fn doubling_radii(&self) -> impl Iterator<Item = Number> + use<> {
        let walls =
            self.corners.chunks_exact(2).map(|ends| &self.ys[ends[1].y] - &self.ys[ends[0].y]);
        std::iter::successors(walls.min().map(|wall| self.ruler.ticks(&wall)), |radius| {
            Some(radius + radius)
        })
    }
}
