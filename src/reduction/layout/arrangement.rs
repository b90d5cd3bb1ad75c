//! The steps from grid positions to real ones: compaction, and for a compact plan the fitting of its corridors.

use super::compaction::Trains;
use super::{Plan, fitting};
use crate::geometry::Axis;
use crate::reduction::Layout;
use crate::reduction::tile::{Catalogue, Units};

/// Each round frees room for the next; after a few there is little left to gain.
const ROUNDS: usize = 3;

/// A compact plan is shaken until about this many tiles have moved, but at most this often.
const SHAKEN_TILES: usize = 100;
const MOST_SHAKES: usize = 5;

pub(super) fn arrange(plan: &mut Plan, positions: &[[usize; 2]], catalogue: &Catalogue) {
    let units = &catalogue.units;
    let trains = [Axis::X, Axis::Y].map(|axis| Trains::couple(plan, axis));
    for (index, trains) in trains.iter().enumerate() {
        trains.tabulate(
            plan,
            |plot| positions[plot][index],
            &(&units.least_length + &units.least_free + units.halo() + units.halo()),
        );
    }
    for trains in trains.iter().cycle().take(2 * ROUNDS) {
        trains.compact(plan, units);
    }
    if catalogue.layout == Layout::Compact {
        let shakes = (SHAKEN_TILES / plan.plots.len()).clamp(1, MOST_SHAKES);
        fitting::fit_all(&trains, plan, units, 0..shakes as u64);
    }
    move_to_origin(plan);
}

/// Goes on with a compact plan's search for a smaller bounding box.
pub(super) fn polish(plan: &mut Plan, units: &Units, shakes: usize) {
    let trains = [Axis::X, Axis::Y].map(|axis| Trains::couple(plan, axis));
    fitting::fit_all(&trains, plan, units, MOST_SHAKES as u64..(MOST_SHAKES + shakes) as u64);
    move_to_origin(plan);
}

fn move_to_origin(plan: &mut Plan) {
    let bounds = plan.bounds();
    plan.plots.iter_mut().for_each(|plot| plot.offset = &plot.offset - bounds.low());
}
