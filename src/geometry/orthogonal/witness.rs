//! Shadow witnesses: a few spots such that whoever sees them all sees the whole polygon.
//!
//! Within a slab, the vertices' views are intervals of heights. A spot just above the end of one
//! view and just below the start of another is a local minimum: moving up or down only gains
//! viewers. Every shadow cell of the arrangement of all views holds such a spot.
//!
//! # References
//! Couto, de Rezende, de Souza: An Exact Algorithm for Minimizing Vertex Guards on Art Galleries,
//! as used in section 5 of Fekete et al.: Guarding Offices with Maximum Dispersion.

use super::{OrthogonalPolygon, Side, Span, Vertex};
use crate::deadline::{Deadline, OutOfTime, Until};
use crate::geometry::Rect;
use crate::limits::{Limit, Unfinished};
use crate::lists::Lists;

/// The vertices or witnesses that are handled between two looks at the clock.
const STEPS_A_LOOK: usize = 32;

/// A beam that has passed so many slabs starts to take shortcuts.
const LONG_BEAM: usize = 8;

/// A band of a slab. As a witness it stands for its lowest points.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Spot {
    pub(super) slab: usize,
    pub(super) span: Span,
}

/// How much work to spend on witnesses.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Effort {
    /// All of them. A hall with n doors takes cubic time.
    Unlimited,
    /// All of them, unless the views or the viewers exceed the limit on entries.
    Complete,
    /// Linear time. Witnesses in very large rooms, which many vertices see, may be missing.
    Bounded,
}

impl Effort {
    /// How many slabs a beam is followed through, and how many viewers a witness may have.
    fn limits(self) -> (usize, usize) {
        match self {
            Self::Unlimited | Self::Complete => (usize::MAX, usize::MAX),
            Self::Bounded => (48, 256),
        }
    }
}

/// Spots, each with the indices of the vertices that see it. No list includes another.
pub(crate) struct Witnesses {
    pub spots: Vec<Spot>,
    pub viewers: Lists<usize>,
}

impl OrthogonalPolygon {
    /// Rectangles such that vertices which together see these see the whole polygon. Each vertex
    /// sees all of such a rectangle or none of its interior, and no rectangle is redundant.
    pub fn shadow_witnesses(&self) -> Vec<Rect> {
        let found = self.witnesses(Effort::Unlimited, Deadline::NEVER);
        found.iter().flat_map(|found| &found.spots).map(|&spot| self.area_of(spot)).collect()
    }

    fn area_of(&self, spot: Spot) -> Rect {
        self.band(spot.slab, spot.span)
    }

    pub(crate) fn witnesses(
        &self,
        effort: Effort,
        deadline: Until,
    ) -> Result<Witnesses, Unfinished> {
        let (reach, crowd) = effort.limits();
        let subject = "the table of who sees what";
        let vertices = self.corners.len();
        if effort == Effort::Complete {
            Limit::Entries
                .admit_sampled(subject, vertices, |at| self.beams(Vertex(at)).flatten().count())?;
        }
        // Looks at the clock and at the size, after `done` of the `rows` of a table.
        let go_on = |entries: usize, done: usize, rows: usize| -> Result<(), Unfinished> {
            if effort == Effort::Complete {
                Limit::Entries.admit_growing(subject, entries, done, rows)?;
            }
            Ok(deadline.check()?)
        };
        let mut bands = Vec::new();
        for vertex in self.vertices() {
            // A view of a whole slab has no end inside it.
            let is_partial = |&(slab, band): &(usize, Span)| band != self.slabs[slab].span;
            self.beams(vertex).for_each(|beam| bands.extend(beam.take(reach).filter(is_partial)));
            if vertex.0.is_multiple_of(STEPS_A_LOOK) {
                go_on(bands.len(), vertex.0 + 1, vertices)?;
            }
        }
        let views = Lists::grouped(self.slabs.len(), bands.iter().copied());
        drop(bands);
        let mut found = Witnesses { spots: Vec::new(), viewers: Lists::new() };
        let (mut events, mut viewers) = (Vec::new(), Vec::new());
        for (slab, views) in views.iter().enumerate() {
            deadline.check()?;
            for span in local_minima(self.slabs[slab].span, views, &mut events) {
                let spot = Spot { slab, span };
                if self.collect_viewers(spot, crowd, &mut viewers) {
                    found.spots.push(spot);
                    found.viewers.push(viewers.iter().copied());
                    if found.spots.len().is_multiple_of(STEPS_A_LOOK) {
                        go_on(found.viewers.entries(), slab + 1, self.slabs.len())?;
                    }
                }
            }
        }
        Ok(found.minimal(vertices, deadline)?)
    }

    /// The indices of the vertices that see the bottom of `spot`.
    pub(super) fn viewers(&self, spot: Spot) -> Vec<usize> {
        let mut viewers = Vec::new();
        self.collect_viewers(spot, usize::MAX, &mut viewers);
        viewers
    }

    /// Sight is mutual, so the viewers are the vertices in the spot's own two beams. Gives up, and
    /// returns false, once viewers and steps together number more than `limit`.
    fn collect_viewers(&self, spot: Spot, limit: usize, viewers: &mut Vec<usize>) -> bool {
        viewers.clear();
        let eye = Span { low: spot.span.low, high: spot.span.low + 1 };
        for side in Side::BOTH {
            let mut view = Some((spot.slab, self.slabs[spot.slab].span));
            let mut steps = 0;
            while let Some((mut slab, band)) = view {
                if steps >= LONG_BEAM {
                    slab = self.skip_ahead(slab, side, band);
                }
                let far = self.vertices_in(slab, side, band);
                if viewers.len() + steps + far.len() > limit {
                    return false;
                }
                viewers.extend(far);
                view = self.pass_door((slab, band), side, eye);
                steps += 1;
            }
        }
        true
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Event {
    ViewEnds,
    ViewStarts,
}

/// The intervals of `slab` that have the end of a view below them and the start of one above.
fn local_minima<'a>(
    slab: Span,
    views: &[Span],
    events: &'a mut Vec<(usize, Event)>,
) -> impl Iterator<Item = Span> + use<'a> {
    events.clear();
    events.extend(
        views.iter().filter(|view| view.low > slab.low).map(|view| (view.low, Event::ViewStarts)),
    );
    events.extend(
        views.iter().filter(|view| view.high < slab.high).map(|view| (view.high, Event::ViewEnds)),
    );
    events.extend([(slab.low, Event::ViewEnds), (slab.high, Event::ViewStarts)]);
    events.sort_unstable();
    events.dedup();
    // Each height has one event or both, in the order of `Event`.
    let heights = events.chunk_by(|a, b| a.0 == b.0);
    heights.clone().zip(heights.skip(1)).filter_map(|(below, above)| {
        let is_minimum =
            below[0].1 == Event::ViewEnds && above[above.len() - 1].1 == Event::ViewStarts;
        is_minimum.then_some(Span { low: below[0].0, high: above[0].0 })
    })
}

impl Witnesses {
    /// Drops each witness whose viewers include all the viewers of another.
    fn minimal(self, vertices: usize, deadline: Until) -> Result<Self, OutOfTime> {
        let count = self.spots.len();
        let mut by_size: Vec<usize> = (0..count).collect();
        by_size.sort_by_key(|&witness| self.viewers[witness].len());
        // Each kept witness is chained to its rarest viewer, which any superset must hold too.
        let mut frequencies = vec![0_usize; vertices];
        self.viewers.iter().flatten().for_each(|&viewer| frequencies[viewer] += 1);
        let (mut first, mut next) = (vec![None; vertices], vec![None; count]);
        let mut sees = vec![count; vertices];
        let mut kept = vec![false; count];
        for witness in by_size {
            if witness.is_multiple_of(STEPS_A_LOOK) {
                deadline.check()?;
            }
            let viewers = &self.viewers[witness];
            viewers.iter().for_each(|&viewer| sees[viewer] = witness);
            let chain = |&viewer: &usize| {
                std::iter::successors(first[viewer], |&other: &usize| next[other])
            };
            let is_included =
                |other: usize| self.viewers[other].iter().all(|&v| sees[v] == witness);
            if !viewers.iter().flat_map(chain).any(is_included) {
                kept[witness] = true;
                if let Some(&viewer) = viewers.iter().min_by_key(|&&viewer| frequencies[viewer]) {
                    next[witness] = first[viewer].replace(witness);
                }
            }
        }
        let kept = || (0..count).filter(|&witness| kept[witness]);
        Ok(Self {
            spots: kept().map(|witness| self.spots[witness]).collect(),
            viewers: kept().map(|witness| self.viewers[witness].iter().copied()).collect(),
        })
    }
}
