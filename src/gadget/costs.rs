//! A k-hop gadget's behaviour: the fewest guards for each combination of reaches at its ports.
//!
//! A port's *reach* r runs from −k to k. If r > 0, a guard outside sees the first r cells inside. If
//! r < 0, the gadget must see the first −r cells outside. More reach never costs more guards.

use super::refusal::Refusal;
use super::{Enclosure, Port, PortSet, Shape};
use crate::deadline::{OutOfTime, Until};
use crate::engine::SetProblem;
use crate::geometry::{Cell, Polyomino};
use crate::guarding::khop::{Graph, Hops};
use crate::limits::Limit;
use crate::lists::Lists;

/// How a gadget takes part in a k-hop reduction.
#[derive(Debug, Clone, Copy)]
pub(crate) struct HopCost {
    pub k: Hops,
    pub cost: usize,
    /// The ports at which a literal arrives. It leaves at the others.
    pub inputs: PortSet,
}

pub(crate) struct Costs<'a> {
    pub polyomino: Polyomino,
    graph: Graph,
    k: Hops,
    /// For each port, the first k cells of its corridor.
    stubs: Vec<Vec<usize>>,
    body: Vec<usize>,
    deadline: Until<'a>,
}

impl HopCost {
    /// The reach that stands for a port's state. A true literal is one cell of reach towards its
    /// clause, so an input is supplied from 1 upwards, and an output from 0 upwards.
    pub fn nominal(self, port: usize, supplied: PortSet) -> i64 {
        i64::from(self.inputs.contains(port)) + i64::from(supplied.contains(port)) - 1
    }

    /// The greatest reach that counts as a port's state.
    pub fn greatest(self, port: usize, supplied: PortSet) -> i64 {
        if supplied.contains(port) { self.k.into() } else { self.nominal(port, supplied) }
    }
}

impl Port {
    /// The cells of its corridor from the gadget outwards, if it is on the grid.
    pub fn cells(&self) -> impl Iterator<Item = Cell> + use<> {
        let direction = self.direction;
        std::iter::successors(Cell::at(self.corridor(&1.into()).low()), move |cell| {
            Some(cell.beside(direction))
        })
    }
}

impl Shape {
    /// The cells of a body on the grid.
    pub fn cells(&self) -> Vec<Cell> {
        let corners =
            self.body.iter().filter_map(|rect| Cell::at(rect.low()).zip(Cell::at(rect.high())));
        corners
            .flat_map(|(low, high)| {
                (low.x..high.x).flat_map(move |x| (low.y..high.y).map(move |y| Cell { x, y }))
            })
            .collect()
    }
}

impl<'a> Costs<'a> {
    pub(super) fn new(
        shape: &Shape,
        enclosure: &Enclosure,
        k: Hops,
        deadline: Until<'a>,
    ) -> Result<Self, Refusal> {
        let mut corners = shape.body.iter().flat_map(|rect| [rect.low(), rect.high()]);
        if corners.any(|corner| Cell::at(corner).is_none())
            || shape.ports.iter().any(|port| port.width() != 1.into())
        {
            return Err("a k-hop gadget has whole coordinates and no scale".to_owned().into());
        }
        let polyomino =
            Polyomino::filling(&enclosure.polygon).map_err(|error| error.to_string())?;
        let indices = |cells: Vec<Cell>| {
            cells.into_iter().filter_map(|cell| polyomino.index(cell)).collect::<Vec<_>>()
        };
        let stubs = shape
            .ports
            .iter()
            .map(|port| indices(port.cells().take(k as usize).collect()))
            .collect();
        let graph = Graph::of(&polyomino);
        let mut walker = graph.walker();
        let mut entries = 0;
        for cell in 0..graph.len() {
            entries += walker.ball(cell, k).len();
            Limit::Entries.admit_growing("the gadget's model", entries, cell + 1, graph.len())?;
            deadline.check()?;
        }
        Ok(Self { graph, k, stubs, body: indices(shape.cells()), polyomino, deadline })
    }

    /// The fewest guards in the body for a reach at each port, unless no guards are enough.
    pub fn fewest(&self, reach: impl Fn(usize) -> i64) -> Result<Option<Vec<Cell>>, OutOfTime> {
        match self.cover(reach)?.optimize(self.deadline) {
            Some(bounds) if bounds.bound < bounds.chosen.len() => Err(OutOfTime),
            best => Ok(best.map(|bounds| self.cells(&bounds.chosen))),
        }
    }

    /// Up to `most` placements of `cost` guards, which must be the fewest.
    pub fn placements(
        &self,
        reach: impl Fn(usize) -> i64,
        cost: usize,
        most: usize,
    ) -> Result<Vec<Vec<Cell>>, OutOfTime> {
        let mut found = Vec::new();
        self.cover(reach)?.each_optimum(cost, self.deadline, |columns| {
            found.push(self.cells(&columns));
            found.len() < most
        })?;
        Ok(found)
    }

    fn cells(&self, columns: &[usize]) -> Vec<Cell> {
        let mut cells: Vec<Cell> =
            columns.iter().map(|&column| self.polyomino.cells()[self.body[column]]).collect();
        cells.sort_unstable();
        cells
    }

    fn cover(&self, reach: impl Fn(usize) -> i64) -> Result<SetProblem, OutOfTime> {
        let (mut needed, mut helpers) = (self.body.clone(), Vec::new());
        for (port, stub) in self.stubs.iter().enumerate() {
            let length = usize::try_from(reach(port).unsigned_abs()).unwrap_or(0);
            if reach(port) > 0 {
                helpers.push(stub[stub.len() - length]);
            } else {
                needed.extend(&stub[..length]);
            }
        }
        let (mut walker, mut column_of) = (self.graph.walker(), vec![None; self.graph.len()]);
        self.body.iter().enumerate().for_each(|(column, &cell)| column_of[cell] = Some(column));
        let nearest = self.graph.nearest(&helpers);
        let mut rows = Lists::new();
        for cell in needed.into_iter().filter(|&cell| nearest[cell].0 > self.k) {
            self.deadline.check()?;
            rows.push(walker.ball(cell, self.k).filter_map(|near| column_of[near]));
        }
        Ok(SetProblem::covering(rows, self.body.len()))
    }

    /// Every feasible combination of reaches with its cost, the last port's reach changing fastest;
    /// or nothing if there are more than `most`.
    pub fn table(&self, most: usize) -> Result<Vec<(Vec<i64>, usize)>, OutOfTime> {
        let k = i64::from(self.k);
        let states = self.stubs.iter().try_fold(vec![Vec::new()], |states: Vec<Vec<i64>>, _| {
            let longer = states
                .iter()
                .flat_map(|state| (-k..=k).map(move |reach| [&state[..], &[reach]].concat()));
            Some(longer.take(most + 1).collect::<Vec<_>>()).filter(|states| states.len() <= most)
        });
        let mut table = Vec::new();
        for state in states.into_iter().flatten() {
            let guards = self.fewest(|port| state[port])?;
            table.extend(guards.map(|guards| (state, guards.len())));
        }
        Ok(table)
    }
}
