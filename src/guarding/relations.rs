//! Who sees what, and who excludes whom, as gadgets and their assemblies need it.

use super::khop::Hops;
use super::rule::Vision;
use super::visibility::{CellVisibility, Twins};
use super::{Gallery, Guard, Rule, Sites, SolveError, Value, model};
use crate::deadline::Until;
use crate::geometry::{Number, Polyomino};
use crate::lists::Lists;

/// A rule's model with its conflicts as pairs. On cells, site i and target i are cell i.
pub(crate) struct Relations {
    pub sites: Vec<Guard>,
    /// For each target, the sites that see it.
    pub viewers: Lists<usize>,
    /// For each site, those that may not hold a guard beside it, sorted.
    pub rivals: Lists<usize>,
}

/// How far a guard sees along a straight corridor.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum CorridorSight {
    /// The same however long the corridor is.
    Unbounded,
    Hops(Hops),
    /// Up to the range of its rays.
    Ranged,
    /// Through it, in a beam that is the narrower the longer the corridor is.
    Narrowing,
    /// As the code of its sight says.
    Unknown,
}

/// The views in a polyomino that is too large for a table of them. Cells are known by their indices.
pub(crate) struct CellViews<'a> {
    all: CellVisibility<'a>,
    /// The cells that stand for their twins, sorted.
    representatives: Vec<usize>,
}

impl Rule {
    /// The relations between guards that are at least `dispersion` apart.
    pub(crate) fn relations(
        &self,
        gallery: &Gallery,
        dispersion: Option<&Number>,
        deadline: Until,
    ) -> Result<Relations, SolveError> {
        let visibility = self.visibility(gallery, Twins::Kept)?;
        let count = visibility.site_count();
        let viewers = visibility.targets(deadline)?;
        let mut pairs: Vec<[usize; 2]> = Vec::new();
        if let Some((least, metric)) = dispersion.zip(visibility.metric()) {
            let demand = model::demand(&Value::from(least.clone()), metric);
            let close = demand.violated_by(metric.close_pairs(least, deadline)?);
            pairs.extend(close.pairs.iter().map(|(pair, _)| pair));
        }
        if self.is_independent() && self.sites() == Sites::Cells {
            let seen = viewers.iter().enumerate();
            pairs.extend(seen.flat_map(|(cell, own)| own.iter().map(move |&other| [cell, other])));
        } else if self.is_independent() {
            for clique in visibility.cliques(deadline)?.iter() {
                pairs.extend(clique.iter().flat_map(|&a| clique.iter().map(move |&b| [a, b])));
            }
        }
        let both_ways = pairs.iter().filter(|[a, b]| a != b).flat_map(|&[a, b]| [(a, b), (b, a)]);
        let mut rivals = Lists::new();
        let mut own = Vec::new();
        for others in Lists::grouped(count, both_ways).iter() {
            own.extend(others);
            own.sort_unstable();
            own.dedup();
            rivals.push(own.drain(..));
        }
        Ok(Relations {
            sites: (0..count).map(|site| visibility.guard(site)).collect(),
            viewers,
            rivals,
        })
    }

    pub(crate) fn corridor_sight(&self) -> CorridorSight {
        match self.vision {
            Vision::Rays { range: Some(_), .. } => CorridorSight::Ranged,
            Vision::Hops(k) => CorridorSight::Hops(k.unwrap_or(0)),
            Vision::Line => CorridorSight::Narrowing,
            Vision::Own(_) => CorridorSight::Unknown,
            Vision::Rays { .. } | Vision::CellRectangle | Vision::VertexRectangle => {
                CorridorSight::Unbounded
            }
        }
    }

    /// The most columns or rows that sight passes in one step, whatever lies between.
    pub(crate) fn longest_step(&self) -> u32 {
        let Vision::Rays { steps, .. } = &self.vision else { return 1 };
        steps.iter().map(|step| step[0]).max().unwrap_or(1)
    }

    /// The most steps that a guard sees, if that is bounded.
    pub(crate) fn range(&self) -> Option<Hops> {
        if let Vision::Rays { range, .. } | Vision::Hops(range) = self.vision {
            range
        } else {
            None
        }
    }

    /// Its guards must stand on cells.
    pub(crate) fn views_in<'a>(&'a self, polyomino: &'a Polyomino) -> CellViews<'a> {
        let all = CellVisibility::new(polyomino, &self.vision, Twins::Kept);
        CellViews { representatives: all.representatives(), all }
    }
}

impl CellViews<'_> {
    pub fn seen_from(&self, cell: usize) -> Vec<usize> {
        self.all.seen_from(cell)
    }

    /// The cells that are fewer than `dispersion` steps from a cell, itself among them.
    pub fn nearer_than(&self, cell: usize, dispersion: &Number) -> Vec<usize> {
        self.all.ball(cell, self.all.steps_below(dispersion))
    }

    /// Whether another cell with the same view stands for it.
    pub fn is_twin(&self, cell: usize) -> bool {
        self.representatives.binary_search(&cell).is_err()
    }
}
