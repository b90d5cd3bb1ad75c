//! What some guards leave unseen under r-visibility.
//!
//! Each guard's beams are first followed only a short way, since a hall with many guards is seen by the
//! nearest ones. From each gap that remains, the search looks back for a guard, and follows that in full.
//!
//! # Runtime
//! O(n log n), and O(n log n) for each gap that is reported and each guard that is needed from afar.

use std::collections::BTreeMap;

use super::{OrthogonalPolygon, Rank, Span, Spot, Vertex};

/// The slabs through which every beam is followed.
const NEAR: usize = 48;

/// Bands that no guard is known to see: the top of each, by its slab and its bottom.
struct Gaps(BTreeMap<(usize, Rank), Rank>);

impl Gaps {
    fn remove(&mut self, slab: usize, seen: Span) {
        while let Some((&(_, low), &high)) = self.0.range((slab, 0)..(slab, seen.high)).next_back()
            && high > seen.low
        {
            self.0.remove(&(slab, low));
            self.0.extend((high > seen.high).then_some(((slab, seen.high), high)));
            self.0.extend((low < seen.low).then_some(((slab, low), seen.low)));
        }
    }
}

impl OrthogonalPolygon {
    /// For points that none of `guards` sees, the indices of the vertices that do. There are none only
    /// if the guards see everything.
    pub(crate) fn viewers_of_unseen(
        &self,
        guards: &[Vertex],
    ) -> impl Iterator<Item = Vec<usize>> + use<'_> {
        self.unseen_beyond(guards, NEAR)
    }

    fn unseen_beyond(
        &self,
        guards: &[Vertex],
        near: usize,
    ) -> impl Iterator<Item = Vec<usize>> + use<'_> {
        let mut gaps = self.gaps(guards, near);
        let mut is_waiting = vec![false; self.corners.len()];
        guards.iter().for_each(|guard| is_waiting[guard.0] = true);
        std::iter::from_fn(move || {
            loop {
                let (&(slab, low), &high) = gaps.0.first_key_value()?;
                let ends = [low, high - 1]
                    .map(|low| self.viewers(Spot { slab, span: Span { low, high: low + 1 } }));
                let Some(&guard) = ends.iter().flatten().find(|&&viewer| is_waiting[viewer]) else {
                    // The end with fewer viewers rules out more guard sets.
                    gaps.0.pop_first();
                    return ends.into_iter().min_by_key(Vec::len);
                };
                is_waiting[guard] = false;
                self.beams(Vertex(guard))
                    .flatten()
                    .for_each(|(slab, band)| gaps.remove(slab, band));
            }
        })
    }

    /// What is left when each beam is followed through `reach` slabs.
    fn gaps(&self, guards: &[Vertex], reach: usize) -> Gaps {
        // Successive guards mostly see overlapping bands of a slab; these are joined at once.
        let mut latest = vec![Span::default(); self.slabs.len()];
        let mut seen = Vec::new();
        let beams = guards.iter().flat_map(|&guard| self.beams(guard));
        beams.flat_map(|beam| beam.take(reach)).for_each(|(slab, span)| {
            let last = &mut latest[slab];
            if span.low <= last.high && last.low <= span.high {
                *last = Span { low: last.low.min(span.low), high: last.high.max(span.high) };
            } else if last.low < last.high {
                seen.push((slab, std::mem::replace(last, span)));
            } else {
                *last = span;
            }
        });

        // Most slabs are seen whole by now. Go through the bands of the others from the bottom up.
        let is_open = |slab: usize| latest[slab] != self.slabs[slab].span;
        seen.retain(|&(slab, _)| is_open(slab));
        seen.extend((0..latest.len()).filter(|&slab| is_open(slab)).map(|at| (at, latest[at])));
        seen.sort_unstable();
        let mut gaps = Vec::new();
        for bands in seen.chunk_by(|a, b| a.0 == b.0) {
            let slab = bands[0].0;
            let Span { mut low, high: ceiling } = self.slabs[slab].span;
            let spans = bands.iter().map(|(_, span)| *span);
            for span in spans.chain([Span { low: ceiling, high: ceiling }]) {
                gaps.extend((low < span.low).then_some(((slab, low), span.low)));
                low = low.max(span.high);
            }
        }
        Gaps(gaps.into_iter().collect())
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::geometry::{Cell, Polyomino};

    /// Small shapes have no long beams, so here all guards count as far.
    #[test]
    fn looking_back_for_guards_leaves_the_same_gaps() {
        let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(3);
        let mut answers = [0; 2];
        for round in 0..2000 {
            let side = 2 + round % 7;
            let grid = (0..side).flat_map(|x| (0..side).map(move |y| Cell { x, y }));
            let Ok(shape) = Polyomino::largest_part(grid.filter(|_| rng.random_ratio(3, 4))) else {
                continue;
            };
            let polygon = OrthogonalPolygon::new(shape.to_polygon()).unwrap();
            let guards: Vec<_> = polygon.vertices().filter(|_| rng.random_ratio(2, 5)).collect();
            let is_covered = polygon.gaps(&guards, usize::MAX).0.is_empty();
            let unseen: Vec<Vec<usize>> = polygon.unseen_beyond(&guards, 0).collect();
            assert_eq!(unseen.is_empty(), is_covered, "{shape:?}");
            assert!(unseen.iter().flatten().all(|&at| !guards.contains(&Vertex(at))), "{shape:?}");
            answers[usize::from(is_covered)] += 1;
        }
        assert!(answers.iter().all(|&count| count > 200), "{answers:?}");
    }
}
