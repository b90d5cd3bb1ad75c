//! Compaction where the lengths of corridors must fit a period.
//!
//! A corridor of the wrong length needs detours, and those need room. So rather than keep room for the
//! most detours everywhere, each train in turn moves to a place at which all its corridors fit as they are,
//! or with detours that they have room for. Every step keeps the plan valid.
//!
//! No cells at all are a whole number of periods too. So two gadgets may *abut*, where they would touch
//! only at their ports. A clause abuts only connectors, so that a figure can show the value of each literal.

use std::ops::Range;

use rand::SeedableRng;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;
use rustc_hash::FxHashSet;

use super::Plan;
use super::compaction::{Slack, Trains};
use crate::formula::{Terminal, Wire};
use crate::gadget::Role;
use crate::geometry::{Number, Point, Rect};
use crate::lists::Lists;
use crate::reduction::tile::Units;

/// A train looks at most this many periods ahead for a place that fits.
const PERIODS_TRIED: i64 = 6;

/// A detour is worth this many cells of corridor.
const DETOUR_WEIGHT: i64 = 12;

/// After so many shakes, the search goes back to the best plan.
const SHAKES_A_RESTART: u64 = 4;

/// What a train seeks.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Aim {
    /// The first place that fits.
    Back,
    /// The fewest detours and the shortest corridors, within the bounds of the whole.
    Tidy,
    /// Any place that fits, by this seed, to leave a local optimum.
    Shake(u64),
}

/// A corridor along the axis.
struct Span {
    trains: [usize; 2],
    length: i64,
    /// Its length outside both tiles.
    free: i64,
    may_vanish: bool,
}

/// What a plan must obey.
struct Rules<'a> {
    units: &'a Units,
    period: i64,
    /// The pairs of plots that may abut, both ways round.
    abutting: FxHashSet<[usize; 2]>,
}

fn whole(number: &Number) -> i64 {
    number.to_i64().unwrap_or(0)
}

/// Whether a port is all that its tile has on that side of its bounds.
fn stands_out(plan: &Plan, end: Terminal, units: &Units) -> bool {
    let tile = plan.plots[end.node].tile;
    let is_bare = tile.arms.iter().all(|arm| arm.connectors.is_empty());
    units.footprint(tile.core.gadget).filter(|_| is_bare).is_some_and(|shape| {
        let port = &shape.ports[tile.arms[end.port].port];
        let side = shape.bounds().side(port.direction);
        let on_side: Vec<Rect> =
            shape.body.iter().filter_map(|rect| rect.intersection(&side)).collect();
        Rect::around(on_side.iter().flat_map(Rect::ends)) == port.mouth
    })
}

/// Fits all corridors, and then looks for a smaller bounding box by iterated local search, with a
/// shake for each of the `seeds`.
pub(super) fn fit_all(trains: &[Trains; 2], plan: &mut Plan, units: &Units, seeds: Range<u64>) {
    let Some(period) = units.period() else { return };
    let may_vanish = |wire: &&Wire| {
        let roles = [wire.from, wire.to].map(|end| plan.plots[end.node].slot.role);
        matches!(roles, [Role::Connector, _] | [_, Role::Connector | Role::Duplicator])
            && [wire.from, wire.to].iter().all(|&end| stands_out(plan, end, units))
    };
    let pairs = plan.wires.iter().filter(may_vanish).map(|wire| [wire.from.node, wire.to.node]);
    let rules =
        Rules { units, period, abutting: pairs.flat_map(|[a, b]| [[a, b], [b, a]]).collect() };
    let follow = |plan: &mut Plan, aims: &[Aim]| {
        for &aim in aims {
            trains.iter().for_each(|trains| trains.fit(plan, &rules, aim));
        }
    };
    let state = |plan: &Plan| {
        (plan.area(), plan.plots.iter().map(|plot| plot.offset.clone()).collect::<Vec<_>>())
    };
    follow(plan, &[Aim::Back, Aim::Back, Aim::Tidy].repeat(2));
    let mut best = state(plan);
    let restore = |plan: &mut Plan, offsets: &[Point]| {
        plan.plots
            .iter_mut()
            .zip(offsets)
            .for_each(|(plot, offset)| plot.offset.clone_from(offset));
    };
    for seed in seeds {
        follow(plan, &[Aim::Shake(seed), Aim::Back, Aim::Back]);
        if plan.area() <= best.0 {
            best = state(plan);
        } else if seed.is_multiple_of(SHAKES_A_RESTART) {
            restore(plan, &best.1);
        }
    }
    restore(plan, &best.1);
    follow(plan, &[Aim::Tidy; 2]);
}

impl Trains {
    fn fit(&self, plan: &mut Plan, rules: &Rules, aim: Aim) {
        let axis = self.axis;
        let period = rules.period;
        let joined: FxHashSet<[usize; 2]> =
            plan.wires_along(axis).map(|ends| ends.map(|end| end.node)).collect();
        let may_abut = |pair| joined.contains(&pair) && rules.abutting.contains(&pair);
        let slacks: Vec<Slack> = self.obstacles(plan, &rules.units.halo(), may_abut);
        let span = |ends: [Terminal; 2]| {
            let [length, free] = plan.lengths(ends, axis);
            Span {
                trains: ends.map(|end| self.of_plot[end.node]),
                length: whole(&length),
                free: whole(&free),
                may_vanish: may_abut(ends.map(|end| end.node)),
            }
        };
        let spans: Vec<Span> = plan.wires_along(axis).map(span).collect();
        let by_train = |pairs: Vec<[usize; 2]>| {
            let apart = pairs.iter().enumerate().filter(|(_, [back, front])| back != front);
            Lists::grouped(self.count, apart.flat_map(|(at, pair)| pair.map(|train| (train, at))))
        };
        let slacks_of = by_train(slacks.iter().map(|slack| slack.0).collect());
        let spans_of = by_train(spans.iter().map(|span| span.trains).collect());

        // Each train's extent along the axis.
        let mut extents = vec![[i64::MAX, i64::MIN]; self.count];
        for (plot, &train) in plan.plots.iter().zip(&self.of_plot) {
            let [low, high] = plot.bounds().ends().map(|end| whole(&end[axis]));
            extents[train] = [extents[train][0].min(low), extents[train][1].max(high)];
        }
        let first = extents.iter().map(|extent| extent[0]).min().unwrap_or(0);
        let last = extents.iter().map(|extent| extent[1]).max().unwrap_or(0);
        let mut order: Vec<usize> = (0..self.count).collect();
        order.sort_by_key(
            |&train| if aim == Aim::Back { extents[train][0] } else { -extents[train][0] },
        );

        let (mut rng, last) = match aim {
            Aim::Shake(seed) => (ChaCha8Rng::seed_from_u64(seed), last + period),
            _ => (ChaCha8Rng::seed_from_u64(0), last),
        };
        let mut moves = vec![0; self.count];
        for train in order {
            let mut range = [first - extents[train][0], last - extents[train][1]];
            for ([back, front], slack) in slacks_of[train].iter().map(|&at| &slacks[at]) {
                if *front == train {
                    range[0] = range[0].max(moves[*back] - whole(slack));
                } else {
                    range[1] = range[1].min(moves[*front] + whole(slack));
                }
            }
            // The cost of its corridors after a move, unless one of them then does not fit.
            let cost = |step: i64| -> Option<i64> {
                let own = spans_of[train].iter().map(|&at| &spans[at]);
                own.map(|span| {
                    let [back, front] =
                        span.trains.map(|each| if each == train { step } else { moves[each] });
                    let length = span.length + front - back;
                    if length == 0 && span.may_vanish {
                        return Some(0);
                    }
                    let detours = Units::detours(length, span.free + front - back, period)?;
                    Some(length + DETOUR_WEIGHT * detours)
                })
                .sum()
            };
            let reach = PERIODS_TRIED * period;
            let from_back = range[0]..=range[1].min(range[0] + reach);
            let best = match aim {
                Aim::Back => {
                    from_back.take_while(|&step| step < 0).find(|&step| cost(step).is_some())
                }
                Aim::Shake(_) => {
                    let steps = range[0].max(-reach)..=range[1].min(reach);
                    steps
                        .filter(|&step| cost(step).is_some())
                        .collect::<Vec<_>>()
                        .choose(&mut rng)
                        .copied()
                }
                Aim::Tidy => {
                    let near = (-period).max(range[0])..=period.min(range[1]);
                    let steps =
                        near.chain(from_back).chain(range[0].max(range[1] - reach)..=range[1]);
                    steps
                        .filter_map(|step| Some((cost(step)?, step.abs(), step)))
                        .min()
                        .map(|(.., step)| step)
                }
            };
            moves[train] = best.unwrap_or(0);
        }
        for (plot, &train) in plan.plots.iter_mut().zip(&self.of_plot) {
            plot.offset[axis] = &plot.offset[axis] + Number::from(moves[train]);
        }
    }
}
