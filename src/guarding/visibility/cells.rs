//! Guards on cells. The cells are both the sites and the targets.

use std::cell::{OnceCell, RefCell};

use super::rays::Rays;
use super::rectangles::Rectangles;
use super::{Metric, SUBJECT, Targets, Twins, Visibility, cliques};
use crate::deadline::Until;
use crate::geometry::{ClosePairs, Number, Polyomino};
use crate::guarding::khop::{Graph, Hops, Marks};
use crate::guarding::rule::{OwnSight, Vision};
use crate::guarding::{Guard, Value};
use crate::limits::{Limit, Unfinished};
use crate::lists::Lists;

/// A table of all targets with more entries than this is not worth building at the start.
const EAGER_ENTRIES: usize = 20_000_000;

/// The number of views from which the size of that table is estimated.
const SAMPLE: usize = 32;

/// At most 24 other cells are nearer than this to a cell.
const SMALL_RADIUS: i64 = 4;

pub(in crate::guarding) struct CellVisibility<'a> {
    polyomino: &'a Polyomino,
    sight: CellSight<'a>,
    /// The cell of each site, ascending.
    sites: Vec<usize>,
    graph: OnceCell<Graph>,
    marks: RefCell<Marks>,
}

enum CellSight<'a> {
    Rays(Rays),
    Hops(Hops),
    Rectangles(Rectangles),
    Own(&'a OwnSight),
}

impl<'a> CellVisibility<'a> {
    /// A sight for vertices stands for its counterpart on cells.
    pub fn new(polyomino: &'a Polyomino, vision: &'a Vision, twins: Twins) -> Self {
        let sight = match vision {
            Vision::Rays { steps, range } => CellSight::Rays(Rays::new(polyomino, steps, *range)),
            Vision::Hops(k) => CellSight::Hops(k.unwrap_or(0)),
            Vision::Own(sight) => CellSight::Own(sight),
            Vision::CellRectangle | Vision::VertexRectangle | Vision::Line => {
                CellSight::Rectangles(Rectangles::new(polyomino))
            }
        };
        let sites = (0..polyomino.cells().len()).collect();
        let mut all =
            Self { polyomino, sight, sites, graph: OnceCell::new(), marks: RefCell::default() };
        if twins == Twins::Merged {
            all.sites = all.representatives();
        }
        all
    }

    /// Some cells, among which each cell has a twin: one that sees the same, and is seen by the same.
    pub fn representatives(&self) -> Vec<usize> {
        let cells = 0..self.polyomino.cells().len();
        match &self.sight {
            CellSight::Rectangles(rectangles) => rectangles.representatives(),
            CellSight::Rays(rays) => cells.filter(|&cell| !rays.has_earlier_twin(cell)).collect(),
            CellSight::Hops(_) | CellSight::Own(_) => cells.collect(),
        }
    }

    /// The cells within so many steps of a cell.
    pub fn ball(&self, cell: usize, steps: Hops) -> Vec<usize> {
        let mut marks = self.marks.borrow_mut();
        marks.walk(self.graph(), &[cell], steps).iter().map(|visit| visit.node).collect()
    }

    /// The most steps that are fewer than a distance.
    pub fn steps_below(&self, distance: &Number) -> Hops {
        let most = (distance.ceil() - Number::ONE).clamp(Number::ZERO, self.beyond_all());
        most.to_count().and_then(|steps| steps.try_into().ok()).unwrap_or(Hops::MAX)
    }

    /// The sites among some sorted cells.
    fn sites_among(&self, cells: Vec<usize>) -> Vec<usize> {
        if self.sites.len() == self.polyomino.cells().len() {
            return cells;
        }
        cells.iter().filter_map(|cell| self.sites.binary_search(cell).ok()).collect()
    }

    pub fn graph(&self) -> &Graph {
        self.graph.get_or_init(|| Graph::of(self.polyomino))
    }

    /// The sites that a site sees, itself among them.
    pub fn seen_from(&self, site: usize) -> Vec<usize> {
        let cell = self.sites[site];
        match &self.sight {
            CellSight::Rays(rays) => self.sites_among(rays.seen_from(cell)),
            CellSight::Hops(k) => self.ball(cell, *k),
            CellSight::Rectangles(rectangles) => {
                let sites_before = |end: usize| self.sites.partition_point(|&cell| cell < end);
                let columns = rectangles.columns_seen_from(cell).into_iter();
                columns
                    .flat_map(|[first, last]| sites_before(first)..sites_before(last + 1))
                    .collect()
            }
            CellSight::Own(sight) => sight.seen_from(self.polyomino, self.polyomino.cells()[cell]),
        }
    }

    /// The ends of each stretch that a cell sees, if it sees along rays.
    pub fn stretches(&self, cell: usize) -> Option<Vec<[usize; 2]>> {
        let CellSight::Rays(rays) = &self.sight else { return None };
        Some(rays.stretches(cell).map(|stretch| [stretch[0], stretch[stretch.len() - 1]]).collect())
    }

    /// What each site sees.
    fn views(&self, deadline: Until) -> Result<Lists<usize>, Unfinished> {
        let count = self.sites.len();
        Limit::Entries.admit_sampled(SUBJECT, count, |site| self.seen_from(site).len())?;
        let mut views = Lists::new();
        for site in 0..count {
            views.push(self.seen_from(site));
            Limit::Entries.admit_growing(SUBJECT, views.entries(), site + 1, count)?;
            deadline.check()?;
        }
        Ok(views)
    }

    /// The sites that must join `guards`, one after the other, until everything is seen.
    fn completion(&self, guards: &[usize]) -> Vec<usize> {
        let mut is_seen = vec![false; self.sites.len()];
        let mut added = Vec::new();
        for &guard in guards {
            self.seen_from(guard).into_iter().for_each(|site| is_seen[site] = true);
        }
        for next in 0..self.sites.len() {
            if !is_seen[next] {
                self.seen_from(next).into_iter().for_each(|site| is_seen[site] = true);
                added.push(next);
            }
        }
        added
    }

    /// Whether all targets are listed at the start. Without symmetry, one costs as much as all.
    fn is_eager(&self) -> bool {
        let count = self.sites.len();
        let sample = (0..count).step_by((count / SAMPLE) | 1);
        let view =
            sample.clone().map(|site| self.seen_from(site).len()).sum::<usize>() / sample.len();
        view * count <= EAGER_ENTRIES.min(Limit::Entries.get() / 2) || !self.is_symmetric()
    }

    fn is_symmetric(&self) -> bool {
        !matches!(self.sight, CellSight::Own(_))
    }
}

impl Visibility for CellVisibility<'_> {
    fn site_count(&self) -> usize {
        self.sites.len()
    }

    fn guard(&self, site: usize) -> Guard {
        self.polyomino.cells()[self.sites[site]].into()
    }

    fn targets(&self, deadline: Until) -> Result<Targets, Unfinished> {
        let views = self.views(deadline)?;
        Ok(if self.is_symmetric() { views } else { views.transposed(self.sites.len()) })
    }

    fn first_targets(&self, deadline: Until) -> Result<Targets, Unfinished> {
        if self.is_eager() { self.targets(deadline) } else { self.missed(&[], deadline) }
    }

    fn starts_complete(&self) -> bool {
        self.is_eager()
    }

    fn missed(&self, guards: &[usize], deadline: Until) -> Result<Targets, Unfinished> {
        let unseen = self.completion(guards);
        if self.is_symmetric() || unseen.is_empty() {
            return Ok(unseen.into_iter().map(|site| self.seen_from(site)).collect());
        }
        let all = self.targets(deadline)?;
        Ok(unseen.into_iter().map(|site| all[site].iter().copied()).collect())
    }

    fn some_guards(&self) -> Vec<usize> {
        self.completion(&[])
    }

    fn cliques(&self, deadline: Until) -> Result<Lists<usize>, Unfinished> {
        match &self.sight {
            CellSight::Rays(rays) => {
                Ok(rays.cliques()?.iter().map(|cells| self.sites_among(cells.to_vec())).collect())
            }
            _ => cliques::cover(&self.views(deadline)?, deadline),
        }
    }

    fn metric(&self) -> Option<&dyn Metric> {
        (self.sites.len() == self.polyomino.cells().len()).then_some(self)
    }
}

/// Steps in the dual graph.
impl Metric for CellVisibility<'_> {
    fn close_pairs(&self, radius: &Number, deadline: Until) -> Result<ClosePairs, Unfinished> {
        let count = self.sites.len();
        let most = self.steps_below(radius);
        let mut walker = self.graph().walker();
        // A pair counts as two entries, one in the ball of each of its cells.
        Limit::Entries.admit_sampled(SUBJECT, count, |cell| walker.ball(cell, most).len())?;
        let mut pairs = Vec::new();
        for cell in 0..count {
            let cells = [cell];
            let later = walker.walk(&cells, most).iter().filter(|visit| visit.node > cell);
            pairs.extend(later.map(|visit| ([cell, visit.node], visit.steps as usize - 1)));
            Limit::Entries.admit_growing(SUBJECT, 2 * pairs.len(), cell + 1, count)?;
            deadline.check()?;
        }
        let levels = pairs.iter().map(|&(_, level)| level + 1).max().unwrap_or(0);
        Ok(ClosePairs { pairs, distances: (1..=levels).map(Number::of_count).collect() })
    }

    fn dispersion(&self, guards: &[usize]) -> Value {
        let path = self.graph().shortest_link(guards);
        path.map_or(Value::Infinite, |path| Value::of_count(path.len() - 1))
    }

    fn small_radius(&self) -> Number {
        SMALL_RADIUS.into()
    }

    fn beyond_all(&self) -> Number {
        Number::of_count(self.sites.len())
    }
}
