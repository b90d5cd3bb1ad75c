//! Shadow witnesses: a few spots such that whoever sees them all sees the whole polygon.
//!
//! Within a slab, the vertices' views are intervals of heights. A spot just above the end of one
//! view and just below the start of another is a local minimum: moving up or down only gains
//! viewers. Every shadow cell of the arrangement of all views holds such a spot.
//!
//! # References
//! Couto, de Rezende, de Souza: An Exact Algorithm for Minimizing Vertex Guards on Art Galleries,
//! as used in section 5 of Fekete et al.: Guarding Offices with Maximum Dispersion.

use std::ops::Range;
use std::sync::Arc;

use super::{OrthogonalPolygon, Side, Span, Vertex};
use crate::batches::{TableSize, in_batches};
use crate::deadline::{Deadline, OutOfTime, Until};
use crate::geometry::{Rect, SIGHT_TABLE};
use crate::limits::{Limit, Unfinished};
use crate::lists::Lists;

/// The witnesses that are handled between two looks at the clock.
const STEPS_A_LOOK: usize = 32;

/// With [`Effort::Bounded`], the slabs that a beam is followed through, and the steps and viewers that
/// a witness may take.
const BOUNDED_SLABS: usize = 48;
const BOUNDED_VIEWERS: usize = 256;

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
            Self::Bounded => (BOUNDED_SLABS, BOUNDED_VIEWERS),
        }
    }
}

/// Spots, each with the indices of the vertices that see it. No list includes another.
#[derive(Debug, Clone)]
pub(crate) struct Witnesses {
    pub spots: Vec<Spot>,
    pub viewers: Lists<usize>,
    /// Whether [`Effort::Bounded`] finds just these.
    is_cheap: bool,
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
        if let Some(known) = self.all_witnesses.get().filter(|_| effort == Effort::Bounded) {
            return Ok(Witnesses::clone(known));
        }
        let vertices = self.corners.len();
        if effort == Effort::Complete {
            let views_of = |at| self.beams(Vertex(at)).flatten().count();
            Limit::Entries.admit_sampled(SIGHT_TABLE, vertices, views_of)?;
        }
        let (views, are_short) = self.partial_views(effort, deadline)?;
        let mut found = self.witnesses_between(&views, effort, deadline)?;
        drop(views);
        found.is_cheap &= are_short;
        let found = found.minimal(vertices, deadline)?;
        if effort == Effort::Complete && found.is_cheap {
            self.all_witnesses.get_or_init(|| Arc::new(found.clone()));
        }
        Ok(found)
    }

    /// For each slab, the vertices' views that end inside it; and whether no beam is longer than
    /// [`BOUNDED_SLABS`].
    fn partial_views(
        &self,
        effort: Effort,
        deadline: Until,
    ) -> Result<(Lists<Span>, bool), Unfinished> {
        let (reach, _) = effort.limits();
        let size = TableSize::new(SIGHT_TABLE, self.corners.len());
        let views_of = |(): &mut (), vertices: Range<usize>| {
            let mut views = Vec::new();
            let mut longest = 0;
            for beam in vertices.clone().flat_map(|at| self.beams(Vertex(at))) {
                for (length, (slab, band)) in (1..=reach).zip(beam) {
                    longest = longest.max(length);
                    if band != self.slabs[slab].span {
                        views.push((slab, band));
                    }
                }
            }
            if effort == Effort::Complete {
                size.add(vertices.len(), views.len())?;
            }
            Ok((views, longest))
        };
        let batches = in_batches(self.corners.len(), deadline, || (), views_of)?;
        let views = batches.iter().flat_map(|(views, _)| views).copied();
        let are_short = batches.iter().all(|&(_, longest)| longest <= BOUNDED_SLABS);
        Ok((Lists::grouped(self.slabs.len(), views), are_short))
    }

    /// The local minima between the `views` of each slab, some of which may be redundant.
    fn witnesses_between(
        &self,
        views: &Lists<Span>,
        effort: Effort,
        deadline: Until,
    ) -> Result<Witnesses, Unfinished> {
        let (_, crowd) = effort.limits();
        let size = TableSize::new(SIGHT_TABLE, self.slabs.len());
        let witnesses_in = |(events, viewers): &mut (Vec<_>, Vec<_>), slabs: Range<usize>| {
            let mut found = Witnesses::new();
            for slab in slabs {
                let minima = local_minima(self.slabs[slab].span, &views[slab], events);
                let spots = minima.map(|span| Spot { slab, span });
                for spot in spots.filter(|&spot| !self.faces_passage(spot)) {
                    let Some(work) = self.collect_viewers(spot, crowd, viewers) else { continue };
                    found.spots.push(spot);
                    found.viewers.push(viewers.iter().copied());
                    found.is_cheap &= work <= BOUNDED_VIEWERS;
                    if effort == Effort::Complete {
                        size.add(0, viewers.len())?;
                    }
                    if found.spots.len().is_multiple_of(STEPS_A_LOOK) {
                        deadline.check()?;
                    }
                }
                if effort == Effort::Complete {
                    size.add(1, 0)?;
                }
            }
            Ok(found)
        };
        let mut all = Witnesses::new();
        for batch in in_batches(self.slabs.len(), deadline, Default::default, witnesses_in)? {
            all.spots.extend(batch.spots);
            batch.viewers.iter().for_each(|viewers| all.viewers.push(viewers.iter().copied()));
            all.is_cheap &= batch.is_cheap;
        }
        Ok(all)
    }

    /// Whether the spot lies beside a slab that opens into this one over its whole height. Whoever sees
    /// that slab at the spot's height sees the spot too, so a witness there makes this one redundant.
    fn faces_passage(&self, Spot { slab, span }: Spot) -> bool {
        Side::BOTH.into_iter().any(|side| {
            let doors = self.slabs.doors(slab, side);
            let doors = doors[doors.partition_point(|door| door.span.high <= span.low)..].iter();
            let mut beside = doors.take_while(|door| door.span.low < span.high);
            beside.any(|door| door.span == self.slabs[door.slabs[side]].span)
        })
    }

    /// The indices of the vertices that see the bottom of `spot`.
    pub(super) fn viewers(&self, spot: Spot) -> Vec<usize> {
        let mut viewers = Vec::new();
        self.collect_viewers(spot, usize::MAX, &mut viewers);
        viewers
    }

    /// Sight is mutual, so the viewers are the vertices in the spot's own two beams. Returns the number of
    /// viewers and steps together, and gives up once that exceeds `limit`.
    fn collect_viewers(&self, spot: Spot, limit: usize, viewers: &mut Vec<usize>) -> Option<usize> {
        viewers.clear();
        let eye = Span { low: spot.span.low, high: spot.span.low + 1 };
        let mut work = 0;
        for side in Side::BOTH {
            let mut view = Some((spot.slab, self.slabs[spot.slab].span));
            let mut steps = 0;
            while let Some((mut slab, band)) = view {
                if steps >= LONG_BEAM {
                    slab = self.skip_ahead(slab, side, band);
                }
                let far = self.vertices_in(slab, side, band);
                work = work.max(viewers.len() + steps + far.len());
                if work > limit {
                    return None;
                }
                viewers.extend(far);
                view = self.pass_door((slab, band), side, eye);
                steps += 1;
            }
        }
        Some(work)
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
    fn new() -> Self {
        Self { spots: Vec::new(), viewers: Lists::new(), is_cheap: true }
    }

    /// Drops each witness whose viewers include all the viewers of another.
    fn minimal(self, vertices: usize, deadline: Until) -> Result<Self, OutOfTime> {
        let count = self.spots.len();
        let mut by_size: Vec<usize> = (0..count).collect();
        by_size.sort_by_key(|&witness| self.viewers[witness].len());
        // Each kept witness is chained to its rarest viewer, which any superset must hold too.
        let mut frequencies = vec![0_usize; vertices];
        self.viewers.iter().flatten().for_each(|&viewer| frequencies[viewer] += 1);
        let mut first = vec![None; vertices];
        let mut next = vec![None; count];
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
            is_cheap: self.is_cheap,
        })
    }
}
