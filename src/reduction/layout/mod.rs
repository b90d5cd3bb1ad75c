//! A compact planar orthogonal layout of a circuit, in three steps: the shape with the fewest
//! bends, a drawing of that shape on a grid, and the tiles pushed together at their real sizes.
//!
//! # References
//! Tamassia: On Embedding a Graph in the Grid with the Minimum Number of Bends (1987).

mod arrangement;
mod bends;
mod compaction;
mod fitting;
mod grid;
mod row;
mod trials;

use std::collections::BTreeSet;

pub(super) use trials::smallest;

use super::fault::AssemblyFault;
use super::tile::{Catalogue, Slot, Tile};
use crate::deadline::Until;
use crate::formula::{Circuit, Origin, PlanarFormula, Terminal, Wire};
use crate::gadget::Role;
use crate::geometry::{Direction, Motion, Number, Point};

/// The gates of a circuit and then the bends of its wires, joined by straight wires.
struct Sketch {
    sites: Vec<Site>,
    wires: Vec<Wire>,
}

struct Site {
    slot: Slot,
    origin: Origin,
    /// Where each port points.
    directions: Vec<Direction>,
}

/// A tile at a place.
pub(super) struct Plot<'a> {
    pub slot: Slot,
    pub origin: Origin,
    pub tile: &'a Tile,
    pub offset: Point,
}

/// A plot for each gate of a circuit and then for each bend, and wires between facing arms.
pub(super) struct Plan<'a> {
    pub plots: Vec<Plot<'a>>,
    pub wires: Vec<Wire>,
    /// Plots with the same tile that stay side by side.
    row: Vec<usize>,
    /// What is done to the whole in the end.
    pub turn: Motion,
}

/// A small circuit is laid out in several embeddings, about this many gates' worth in all.
const TRIAL_GATES: usize = 800;
const MAX_TRIALS: usize = 8;

/// A circuit's drawing on a grid, without gadgets.
pub(crate) struct Schematic {
    pub gates: Vec<(Point, Role, Origin)>,
    /// Straight stretches, and whether the literal on each is positive.
    pub wires: Vec<([Point; 2], bool)>,
}

/// A sketch with the grid position of each site.
pub(super) struct Drawing(Sketch, Vec<[usize; 2]>);

/// The drawing with the fewest bends that is found.
fn draw(circuit: &Circuit, catalogue: &Catalogue, deadline: Until) -> Option<Drawing> {
    let gates = circuit.nodes.len();
    let trials = (TRIAL_GATES / gates).clamp(1, MAX_TRIALS);
    let trial = |trial: usize| {
        let variant = bends::Variant { root: trial * gates / trials, ..Default::default() };
        let sketch = bends::minimize(circuit, catalogue, variant, deadline)?;
        let positions = grid::draw(&sketch)?;
        Some((sketch, positions))
    };
    let drawings: Option<Vec<_>> = (0..trials).map(trial).collect();
    let best = drawings
        .into_iter()
        .flatten()
        .min_by_key(|(sketch, positions)| (sketch.sites.len(), sketch.length(positions)));
    best.map(|(sketch, positions)| Drawing(sketch, positions))
}

/// A formula's circuit with its drawing, and the row of its variable gates if it is monotone and rectilinear.
pub(super) fn lay_out(
    formula: &PlanarFormula,
    catalogue: &Catalogue,
    deadline: Until,
) -> Result<(Circuit, Drawing, Vec<usize>), AssemblyFault> {
    if let Some((circuit, row)) = Circuit::in_row(formula) {
        let (sketch, positions) = row::draw(&circuit, &row, catalogue);
        return Ok((circuit, Drawing(sketch, positions), row));
    }
    let circuit = Circuit::new(formula, catalogue.variable_ports);
    let drawing = draw(&circuit, catalogue, deadline);
    deadline.check()?;
    Ok((circuit, drawing.ok_or(AssemblyFault::Layout)?, Vec::new()))
}

impl Drawing {
    /// The tiles at their real sizes, with the clearance of their catalogue.
    pub fn plan<'a>(
        self,
        row: &[usize],
        catalogue: &'a Catalogue,
    ) -> Result<Plan<'a>, AssemblyFault> {
        self.0.realize(&self.1, row, catalogue, |_| 0).ok_or(AssemblyFault::Layout)
    }

    /// The lines of the grid that hold nothing are left out.
    pub fn schematic(&self, circuit: &Circuit) -> Schematic {
        let Self(sketch, positions) = self;
        let lines = [0, 1].map(|axis| {
            Vec::from_iter(positions.iter().map(|position| position[axis]).collect::<BTreeSet<_>>())
        });
        let point = |site: usize| {
            let [x, y] = [0, 1].map(|axis| {
                Number::of_count(lines[axis].partition_point(|&line| line < positions[site][axis]))
            });
            Point { x, y }
        };
        Schematic {
            gates: circuit
                .nodes
                .iter()
                .enumerate()
                .map(|(at, node)| (point(at), Slot::of(node).role, node.origin))
                .collect(),
            wires: sketch
                .wires
                .iter()
                .map(|wire| {
                    ([point(wire.from.node), point(wire.to.node)], wire.literal.is_positive())
                })
                .collect(),
        }
    }
}

impl Sketch {
    /// The gates alone. Routing the wires sets their directions.
    fn of_gates(circuit: &Circuit) -> Self {
        let site = |node| Site {
            slot: Slot::of(node),
            origin: node.origin,
            directions: vec![Direction::East; node.ports],
        };
        Self { sites: circuit.nodes.iter().map(site).collect(), wires: Vec::new() }
    }

    /// The total length of the wires on the grid.
    fn length(&self, positions: &[[usize; 2]]) -> usize {
        let ends =
            self.wires.iter().map(|wire| (positions[wire.from.node], positions[wire.to.node]));
        ends.map(|(a, b)| a[0].abs_diff(b[0]) + a[1].abs_diff(b[1])).sum()
    }

    /// Puts a tile on each site, and pushes the tiles together. Where several tiles fit a site, `choice`
    /// picks one, modulo their number.
    fn realize<'a>(
        &self,
        positions: &[[usize; 2]],
        row: &[usize],
        catalogue: &'a Catalogue,
        choice: impl Fn(usize) -> usize,
    ) -> Option<Plan<'a>> {
        let plot = |(index, site): (usize, &Site)| {
            let fits = |tile: &&Tile| tile.directions().eq(site.directions.iter().copied());
            let tile = catalogue.tiles(site.slot).filter(fits).cycle().nth(choice(index))?;
            Some(Plot { slot: site.slot, origin: site.origin, tile, offset: Point::default() })
        };
        let mut plan = Plan {
            plots: self.sites.iter().enumerate().map(plot).collect::<Option<_>>()?,
            wires: self.wires.clone(),
            row: row.to_vec(),
            turn: Motion::default(),
        };
        arrangement::arrange(&mut plan, positions, catalogue);
        Some(plan)
    }

    /// Adds a wire that starts towards `heading` and bends to each of `turns`. Returns its bends.
    fn route(
        &mut self,
        wire: Wire,
        mut heading: Direction,
        turns: impl IntoIterator<Item = Direction>,
    ) -> std::ops::Range<usize> {
        let mut from = wire.from;
        let first_bend = self.sites.len();
        self.sites[from.node].directions[from.port] = heading;
        for next in turns {
            let node = self.sites.len();
            let origin = self.sites[from.node].origin;
            self.sites.push(Site {
                slot: Slot::CONNECTOR,
                origin,
                directions: vec![heading.opposite(), next],
            });
            self.wires.push(Wire { from, to: Terminal { node, port: 0 }, ..wire });
            (from, heading) = (Terminal { node, port: 1 }, next);
        }
        self.sites[wire.to.node].directions[wire.to.port] = heading.opposite();
        self.wires.push(Wire { from, ..wire });
        first_bend..self.sites.len()
    }
}
