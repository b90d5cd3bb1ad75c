//! Pairs of vertices that are close along L1 geodesics, without a table of all pairs.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::geodesic::Search;
use super::ruler::{Ruler, Ticks};
use super::{Geodesic, OrthogonalPolygon, Vertex, ranked};
use crate::batches::{TableSize, in_batches};
use crate::deadline::Until;
use crate::geometry::Number;
use crate::limits::{Limit, Unfinished};

/// The breadth of the search from each vertex for the closest pair. Most need far less.
const NEARBY: usize = 24;

/// The breadth within which most vertices find all that are close to them.
pub(crate) const USUAL_BREADTH: usize = 16;

/// A radius is judged from about so many vertices. It is neighbourly once a vertex has so many within
/// it, itself included.
const SAMPLE: usize = 32;
const NEIGHBOURHOOD: usize = 3;

/// All pairs of vertices that are nearer than some radius.
#[derive(Debug, Clone)]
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
            Ruler::Whole(it) => Search::new(self, it).closest_pair(vertices, &is_given, NEARBY),
            Ruler::Exact(it) => Search::new(self, it).closest_pair(vertices, &is_given, NEARBY),
        }
    }

    /// A pair counts as two of the entries that are limited.
    pub(crate) fn close_pairs(
        &self,
        radius: &Number,
        deadline: Until,
    ) -> Result<ClosePairs, Unfinished> {
        if let Ok((pairs, true)) = self.nearby_pairs(radius, USUAL_BREADTH, deadline) {
            self.all_close_pairs.get_or_init(|| Arc::new((radius.clone(), pairs.clone())));
            return Ok(pairs);
        }
        Ok(self.nearby_pairs(radius, usize::MAX, deadline)?.0)
    }

    /// The close pairs that a search through `breadth` slabs finds, and whether these are all. If not,
    /// some of their distances may be those of longer paths.
    pub(crate) fn nearby_pairs(
        &self,
        radius: &Number,
        breadth: usize,
        deadline: Until,
    ) -> Result<(ClosePairs, bool), Unfinished> {
        if let Some((known_radius, pairs)) = self.all_close_pairs.get().map(Arc::as_ref)
            && known_radius == radius
            && breadth >= USUAL_BREADTH
        {
            return Ok((pairs.clone(), true));
        }
        match &self.ruler {
            Ruler::Whole(scale) => Search::new(self, scale).close_pairs(radius, breadth, deadline),
            Ruler::Exact(scale) => Search::new(self, scale).close_pairs(radius, breadth, deadline),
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
    fn closest_pair(
        mut self,
        vertices: &[Vertex],
        is_given: &[bool],
        breadth: usize,
    ) -> Option<Geodesic> {
        let mut best = self
            .doubling_radii()
            .find_map(|radius| self.nearest(vertices[0], is_given, &radius))?;

        // Look around each vertex for a nearer one, and note where that would take long.
        self.breadth = breadth;
        let mut crowded = Vec::new();
        for &source in &vertices[1..] {
            best = self.nearest(source, is_given, &best.0).unwrap_or(best);
            crowded.extend(self.is_cut.then_some(source));
        }

        // Any nearer pair has both its ends among those.
        self.breadth = usize::MAX;
        let end = self.end_of_closest_pair(&crowded, best.0.clone());
        Some(end.and_then(|end| self.nearest(end, is_given, &best.0)).unwrap_or(best).1)
    }

    /// The path to the nearest other given vertex within `radius`, with its length.
    fn nearest(&mut self, source: Vertex, is_given: &[bool], radius: &T) -> Option<(T, Geodesic)> {
        let reached = self.run(source, radius).iter();
        let others = reached.filter(|to| to.vertex != source && is_given[to.vertex.0]);
        let (ticks, target) =
            others.min_by_key(|to| &to.ticks).map(|to| (to.ticks.clone(), to.vertex))?;
        Some((ticks, self.geodesic(source, target)))
    }

    fn close_pairs(
        mut self,
        radius: &Number,
        breadth: usize,
        deadline: Until,
    ) -> Result<(ClosePairs, bool), Unfinished> {
        self.breadth = breadth;
        let radius = self.scale.radius(radius);
        let subject = "the list of close pairs";
        let vertices = self.polygon.vertices().len();
        Limit::Entries.admit_sampled(subject, vertices, |source| {
            self.run(Vertex(source), &radius).len().saturating_sub(1)
        })?;

        let size = TableSize::new(subject, vertices);
        let pairs_from = |search: &mut Self, sources: Range<usize>| {
            let mut pairs = Vec::new();
            let mut is_complete = true;
            for source in sources.clone().map(Vertex) {
                // A pair is listed from its earlier end, but a search that is cut short lists all it finds.
                search.run(source, &radius);
                let is_listed = |to: Vertex| to > source || (to < source && search.is_cut);
                let listed = search.reached().iter().filter(|to| is_listed(to.vertex));
                pairs.extend(listed.map(|to| ([source.0, to.vertex.0], to.ticks.clone())));
                is_complete &= !search.is_cut;
            }
            size.add(sources.len(), 2 * pairs.len())?;
            Ok((pairs, is_complete))
        };
        let search = || {
            let mut search = Self::new(self.polygon, self.scale);
            search.breadth = breadth;
            search.is_rightwards = true;
            search
        };
        let batches = in_batches(vertices, deadline, search, pairs_from)?;
        let is_complete = batches.iter().all(|&(_, is_complete)| is_complete);

        // The distances are first numbered as they come, since few of them are distinct.
        let mut pairs = Vec::with_capacity(batches.iter().map(|(pairs, _)| pairs.len()).sum());
        let mut numbers = FxHashMap::<T, usize>::default();
        for (pair, ticks) in batches.into_iter().flat_map(|(pairs, _)| pairs) {
            let next = numbers.len();
            pairs.push((pair, *numbers.entry(ticks).or_insert(next)));
        }
        let mut lengths = vec![Number::ZERO; numbers.len()];
        for (ticks, number) in numbers {
            lengths[number] = self.scale.length(ticks);
        }
        let (distances, ranks) = ranked(lengths.iter());
        pairs.iter_mut().for_each(|(_, number)| *number = ranks[*number]);
        deadline.check()?;
        Ok((ClosePairs { pairs, distances }, is_complete))
    }

    fn neighbourly_radius(mut self) -> Number {
        let vertices = self.polygon.vertices();
        let mut radii = self.doubling_radii();
        let scale = self.scale;
        let sample = vertices.clone().step_by((vertices.len() / SAMPLE) | 1);
        let is_crowded = |radius: &T| {
            sample.clone().map(|source| self.run(source, radius).len()).sum::<usize>()
                >= NEIGHBOURHOOD * sample.len()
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

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::geometry::{Cell, Polyomino};

    /// With the least breadth, nearly every vertex is left to the search from all at once.
    #[test]
    fn the_closest_pair_does_not_depend_on_the_breadth() {
        let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(4);
        for round in 0..3000 {
            let side = 4 + round % 12;
            let grid = (0..side).flat_map(|x| (0..side).map(move |y| Cell { x, y }));
            let shape = Polyomino::largest_part(grid.filter(|_| rng.random_ratio(3, 4))).unwrap();
            let polygon = OrthogonalPolygon::new(shape.to_polygon()).unwrap();
            let Ruler::Whole(scale) = &polygon.ruler else { panic!("cells have whole corners") };
            let count = polygon.vertices().len();
            let chosen = rand::seq::index::sample(&mut rng, count, 4).into_vec();
            let is_given: Vec<bool> = (0..count).map(|at| chosen.contains(&at)).collect();
            let vertices: Vec<Vertex> = chosen.into_iter().map(Vertex).collect();
            let [narrow, wide] = [1, usize::MAX].map(|breadth| {
                Search::new(&polygon, scale).closest_pair(&vertices, &is_given, breadth).unwrap()
            });
            assert_eq!(narrow.length, wide.length, "{shape:?} {vertices:?}");
        }
    }
}
