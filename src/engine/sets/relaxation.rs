//! The linear relaxation of set cover and its dual, a fractional packing, solved roughly in floats by
//! restarted Halpern PDHG, a first-order primal-dual method. No answer rests on its accuracy.
//!
//! # Runtime
//! Linear in the matrix for each iteration, of which there are at most 12,800.
//!
//! # References
//! Lu, Yang: Restarted Halpern PDHG for Linear Programming (2024).

use crate::deadline::Until;
use crate::lists::Lists;

/// The iterations between two looks at the duality gap.
const ROUND: u32 = 32;

/// The most rounds in all.
const MAX_ROUNDS: u32 = 400;

/// The relaxation counts as solved with a duality gap of this many sets.
const TOLERANCE: f64 = 0.04;

/// An epoch ends once the gap has shrunk to this share of its first.
const RESTART_RATIO: f64 = 0.3;

/// An epoch also ends once it has taken one in so many of all iterations so far.
const LONGEST_EPOCH: u32 = 3;

/// A point of the primal and of the dual problem. Neither need be feasible.
#[derive(Clone)]
pub(super) struct Iterate {
    /// For each set, its share in the cover.
    pub cover: Vec<f64>,
    /// For each element, its share in the packing.
    pub packing: Vec<f64>,
}

/// The iterations since the last restart, which are all pulled towards its point.
struct Epoch {
    anchor: Iterate,
    first_gap: f64,
    iterations: u32,
}

/// An incidence matrix, from both sides.
#[derive(Clone, Copy)]
pub(super) struct Incidence<'a> {
    /// For each set, its elements.
    pub sets: &'a Lists<usize>,
    /// For each element, its sets.
    pub elements: &'a Lists<usize>,
    /// For each set, its cost.
    pub costs: &'a [f64],
    /// For each element, how often it must be covered.
    pub demands: &'a [f64],
}

fn sums<'a>(lines: &'a Lists<usize>, values: &'a [f64]) -> impl Iterator<Item = f64> {
    lines.iter().map(|line| line.iter().map(|&member| values[member]).sum())
}

impl Incidence<'_> {
    /// Iterates until the gap is closed, or `is_enough` accepts a lower and an upper bound on the optimum.
    #[expect(clippy::cast_precision_loss, reason = "the floats only guide")]
    pub fn relax(
        self,
        start: Iterate,
        is_enough: impl Fn(f64, f64) -> bool,
        deadline: Until,
    ) -> Iterate {
        let each_line = |value: fn(&[usize]) -> f64| Iterate {
            cover: self.sets.iter().map(value).collect(),
            packing: self.elements.iter().map(value).collect(),
        };
        // Pock and Chambolle's diagonal preconditioner.
        let step_sizes = each_line(|line| 1.0 / line.len().max(1) as f64);
        let mut current = start;
        let mut next = current.clone();
        let mut extrapolated = current.cover.clone();
        let mut epoch = Epoch { anchor: current.clone(), first_gap: f64::INFINITY, iterations: 0 };
        for round in 1..=MAX_ROUNDS {
            for _ in (0..ROUND).take_while(|_| deadline.check().is_ok()) {
                for (set, load) in sums(self.sets, &current.packing).enumerate() {
                    let reduced_cost = self.costs[set] - load;
                    next.cover[set] =
                        (current.cover[set] - step_sizes.cover[set] * reduced_cost).max(0.0);
                    extrapolated[set] = 2.0 * next.cover[set] - current.cover[set];
                }
                for (element, coverage) in sums(self.elements, &extrapolated).enumerate() {
                    let rise = step_sizes.packing[element] * (self.demands[element] - coverage);
                    next.packing[element] = (current.packing[element] + rise).max(0.0);
                }
                epoch.advance(&mut current, &next);
            }
            let [lower, upper] = self.bounds(&next);
            let gap = upper - lower;
            if gap < TOLERANCE || is_enough(lower, upper) || deadline.check().is_err() {
                break;
            }
            let is_overdue = LONGEST_EPOCH * epoch.iterations > round * ROUND;
            if gap < RESTART_RATIO * epoch.first_gap || is_overdue {
                current = next.clone();
                epoch = Epoch { anchor: next.clone(), first_gap: gap, iterations: 0 };
            }
        }
        next
    }

    /// The values of the packing and of the cover, once each has paid for what it violates.
    fn bounds(self, point: &Iterate) -> [f64; 2] {
        let loads = sums(self.sets, &point.packing).zip(self.costs);
        let overloads = loads.map(|(load, cost)| (load - cost).max(0.0));
        let coverages = sums(self.elements, &point.cover).zip(self.demands);
        let deficits = coverages.map(|(coverage, demand)| (demand - coverage).max(0.0));
        let total = |values: &[f64], weights: &[f64]| -> f64 {
            values.iter().zip(weights).map(|(value, weight)| value * weight).sum()
        };
        [
            total(&point.packing, self.demands) - overloads.sum::<f64>(),
            total(&point.cover, self.costs) + deficits.sum::<f64>(),
        ]
    }
}

impl Epoch {
    /// Halpern's step: reflects `current` in `next`, and pulls it towards the anchor, less each time.
    fn advance(&mut self, current: &mut Iterate, next: &Iterate) {
        self.iterations += 1;
        let pull = 1.0 / f64::from(self.iterations + 1);
        let blend = |current: &mut [f64], next: &[f64], anchor: &[f64]| {
            for ((value, next), anchor) in current.iter_mut().zip(next).zip(anchor) {
                *value = (1.0 - pull) * (2.0 * next - *value) + pull * anchor;
            }
        };
        blend(&mut current.cover, &next.cover, &self.anchor.cover);
        blend(&mut current.packing, &next.packing, &self.anchor.packing);
    }
}
