//! One-dimensional compaction.
//!
//! Along one axis, tiles that are joined by wires across it form a rigid *train*. The trains start
//! in a table with a column for each grid line. Then, axis by axis, they slide until they meet,
//! which is a system of difference constraints.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use super::{Plan, Plot};
use crate::formula::{Terminal, Wire};
use crate::geometry::{Axis, Number, Point, Rect};
use crate::lists::Lists;
use crate::reduction::tile::Units;

impl Plot<'_> {
    pub(super) fn bounds(&self) -> Rect {
        self.tile.bounds.map(|point| point + &self.offset)
    }
}

impl Plan<'_> {
    pub(super) fn bounds(&self) -> Rect {
        let bounds: Vec<Rect> = self.plots.iter().map(Plot::bounds).collect();
        Rect::around(bounds.iter().flat_map(Rect::ends))
    }

    pub(super) fn area(&self) -> Number {
        self.bounds().area()
    }

    fn mouth(&self, end: Terminal) -> Rect {
        let plot = &self.plots[end.node];
        plot.tile.arms[end.port].exit.mouth.map(|point| point + &plot.offset)
    }

    /// The length of a wire from port to port, and that outside both tiles.
    pub(super) fn lengths(&self, [back, front]: [Terminal; 2], axis: Axis) -> [Number; 2] {
        let bounds = |end: Terminal| self.plots[end.node].bounds();
        [
            &self.mouth(front).low()[axis] - &self.mouth(back).low()[axis],
            &bounds(front).low()[axis] - &bounds(back).high()[axis],
        ]
    }

    /// The wires along `axis`, each with its lower end first.
    pub(super) fn wires_along(&self, axis: Axis) -> impl Iterator<Item = [Terminal; 2]> + Clone {
        self.wires.iter().filter_map(move |&Wire { from, to, .. }| {
            let heading = self.plots[from.node].tile.arms[from.port].exit.direction;
            (heading.axis() == axis).then_some(if heading.is_forward() {
                [from, to]
            } else {
                [to, from]
            })
        })
    }
}

pub(super) struct Trains {
    pub axis: Axis,
    pub count: usize,
    pub of_plot: Vec<usize>,
}

/// A tile or a corridor, with its halo.
struct Block {
    area: Rect,
    train: usize,
    plot: Option<usize>,
}

/// The second train may come this much nearer to the first.
pub(super) type Slack = ([usize; 2], Number);

impl Trains {
    /// Finds the trains, and lines up the ports within each.
    pub(super) fn couple(plan: &mut Plan, axis: Axis) -> Self {
        let mut next = vec![None; plan.plots.len()];
        let mut is_first = vec![true; plan.plots.len()];
        for ends in plan.wires_along(axis.other()) {
            next[ends[0].node] = Some(ends);
            is_first[ends[1].node] = false;
        }
        // The row is train 0 when it comes to heights. Its plots have no wires along it.
        let row = if axis == Axis::Y { &plan.row[..] } else { &[] };
        row.iter().for_each(|&plot| is_first[plot] = false);
        let mut trains = Self { axis, count: row.len().min(1), of_plot: vec![0; plan.plots.len()] };
        for first in (0..is_first.len()).filter(|&plot| is_first[plot]) {
            trains.of_plot[first] = trains.count;
            for [from, to] in std::iter::successors(next[first], |ends| next[ends[1].node]) {
                let step = &plan.mouth(from).low()[axis] - &plan.mouth(to).low()[axis];
                let offset = &mut plan.plots[to.node].offset[axis];
                *offset = &*offset + step;
                trains.of_plot[to.node] = trains.count;
            }
            trains.count += 1;
        }
        trains
    }

    /// Gives each grid line a band that is wide enough for its trains.
    pub(super) fn tabulate(&self, plan: &mut Plan, line_of: impl Fn(usize) -> usize, gap: &Number) {
        let lines = (0..plan.plots.len()).map(&line_of).max().map_or(0, |last| last + 1);
        let bands = Lists::grouped(lines, (0..plan.plots.len()).map(|plot| (line_of(plot), plot)));
        let mut edge = Number::ZERO;
        for band in bands.iter() {
            let bounds: Vec<Rect> = band.iter().map(|&plot| plan.plots[plot].bounds()).collect();
            let bounds = Rect::around(bounds.iter().flat_map(Rect::ends));
            for &plot in band {
                let offset = &mut plan.plots[plot].offset[self.axis];
                *offset = &*offset + &edge - &bounds.low()[self.axis];
            }
            edge = edge + bounds.extent(self.axis) + gap;
        }
    }

    /// Pushes all trains back, then forward and back those that shorten the wires by it.
    pub(super) fn compact(&self, plan: &mut Plan, units: &Units) {
        let axis = self.axis;
        let mut slacks = self.obstacles(plan, &units.halo(), |_| false);
        let mut pull = vec![0; self.count];
        for ends in plan.wires_along(axis) {
            let [back, front] = ends.map(|end| self.of_plot[end.node]);
            let [length, free] = plan.lengths(ends, axis);
            slacks.push((
                [back, front],
                (length - &units.least_length).min(free - &units.least_free),
            ));
            pull[back] += 1;
            pull[front] -= 1;
        }
        self.slide(plan, &mut slacks, false, |_| true);
        self.slide(plan, &mut slacks, true, |train| pull[train] >= 0);
        self.slide(plan, &mut slacks, false, |train| pull[train] <= 0);
    }

    /// The slack between each two tiles or corridors that see each other along the axis. Two plots that
    /// `may_abut` need no halo between them.
    pub(super) fn obstacles(
        &self,
        plan: &Plan,
        halo: &Number,
        may_abut: impl Fn([usize; 2]) -> bool,
    ) -> Vec<Slack> {
        let [axis, across] = [self.axis, self.axis.other()];
        let of_plot = |(index, plot): (usize, &Plot)| Block {
            area: plot.bounds().grown(halo),
            train: self.of_plot[index],
            plot: Some(index),
        };
        let mut blocks: Vec<Block> = plan.plots.iter().enumerate().map(of_plot).collect();
        for [from, to] in plan.wires_along(across) {
            let [mut low, mut high] = plan.mouth(from).grown(halo).ends().map(Point::clone);
            low[across] = blocks[from.node].area.high()[across].clone();
            high[across] = blocks[to.node].area.low()[across].clone();
            if low[across] < high[across] {
                let area = Rect::spanning(&low, &high);
                blocks.push(Block { area, train: self.of_plot[from.node], plot: None });
            }
        }
        blocks.sort_by(|a, b| a.area.low()[axis].cmp(&b.area.low()[axis]));

        // From each coordinate across the axis up to the next, the foremost block so far.
        let mut front = BTreeMap::<&Number, Option<&Block>>::new();
        let mut slacks = Vec::new();
        for block in &blocks {
            let [low, high] = block.area.ends().map(|end| &end[across]);
            for cut in [low, high] {
                let before = front.range::<&Number, _>(..=cut).next_back();
                front.insert(cut, before.and_then(|(_, block)| *block));
            }
            let mut stretches: Vec<_> = front.extract_if(low..high, |_, _| true).collect();
            for behind in stretches.iter().filter_map(|(_, behind)| *behind) {
                let abuts = behind.plot.zip(block.plot).is_some_and(|pair| may_abut(pair.into()));
                let slack = &block.area.low()[axis] - &behind.area.high()[axis];
                slacks.push((
                    [behind.train, block.train],
                    if abuts { slack + halo + halo } else { slack },
                ));
            }
            // The halos of two plots that abut overlap, and then the earlier one may reach further.
            for (_, foremost) in &mut stretches {
                let further = foremost.filter(|it| it.area.high()[axis] > block.area.high()[axis]);
                *foremost = further.or(Some(block));
            }
            stretches.dedup_by_key(|(_, foremost)| foremost.map(std::ptr::from_ref));
            front.extend(stretches);
        }
        slacks
    }

    /// Moves the trains that `may_move` as far as they can go, without widening the whole.
    fn slide(
        &self,
        plan: &mut Plan,
        slacks: &mut [Slack],
        forward: bool,
        may_move: impl Fn(usize) -> bool,
    ) {
        let (leader, follower) = if forward { (1, 0) } else { (0, 1) };
        let edges: Vec<Number> =
            plan.plots.iter().map(|plot| plot.bounds().ends()[leader][self.axis].clone()).collect();
        let Some(wall) = (if forward { edges.iter().max() } else { edges.iter().min() }) else {
            return;
        };
        let room = |(edge, &train): (&Number, &usize)| {
            Reverse((if may_move(train) { edge.gap(wall) } else { Number::ZERO }, train))
        };
        let mut queue: BinaryHeap<_> = edges.iter().zip(&self.of_plot).map(room).collect();
        let behind = Lists::grouped(
            self.count,
            slacks.iter().enumerate().map(|(at, slack)| (slack.0[leader], at)),
        );
        let mut moves = vec![None; self.count];
        while let Some(Reverse((distance, train))) = queue.pop() {
            if moves[train].is_none() {
                let followers = behind[train].iter().map(|&at| &slacks[at]);
                queue.extend(
                    followers.map(|(pair, slack)| Reverse((&distance + slack, pair[follower]))),
                );
                moves[train] = Some(if forward { distance } else { -&distance });
            }
        }
        let moves: Vec<Number> = moves.into_iter().map(Option::unwrap_or_default).collect();
        for ([back, front], slack) in slacks {
            *slack = &*slack + &moves[*front] - &moves[*back];
        }
        for (plot, &train) in plan.plots.iter_mut().zip(&self.of_plot) {
            plot.offset[self.axis] = &plot.offset[self.axis] + &moves[train];
        }
    }
}
