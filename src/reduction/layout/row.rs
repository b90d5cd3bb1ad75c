//! The papers' drawing of a monotone rectilinear formula: the variables in a row, the positive
//! clauses above and the negative ones below, and the duplicators in between.

use super::Sketch;
use crate::formula::{Circuit, Gate, Node, Terminal, Wire};
use crate::geometry::Direction::{self, East, North, South, West};
use crate::reduction::tile::{Catalogue, Slot};

/// Where a gate stands: its column, and how far from the row.
#[derive(Clone, Copy, Default)]
struct Stand {
    column: usize,
    height: usize,
}

struct Rows<'a> {
    circuit: &'a Circuit,
    /// The wire at each port of each gate.
    wires: Vec<[usize; 3]>,
    /// Whether a duplicator's first output goes straight on. If not, the two leave sideways.
    goes_straight: bool,
    stands: Vec<Stand>,
    /// For each wire, the column in which it rises.
    columns: Vec<usize>,
}

/// The sketch, and the column and row of each site.
pub(super) fn draw(
    circuit: &Circuit,
    row: &[usize],
    catalogue: &Catalogue,
) -> (Sketch, Vec<[usize; 2]>) {
    let mut wires = vec![[0; 3]; circuit.nodes.len()];
    for (index, wire) in circuit.wires.iter().enumerate() {
        [wire.from, wire.to].iter().for_each(|end| wires[end.node][end.port] = index);
    }
    let goes_straight =
        catalogue.tiles(Slot::DUPLICATOR).any(|tile| tile.directions().eq([South, North, East]));
    let stands = vec![Stand::default(); wires.len()];
    let columns = vec![0; circuit.wires.len()];
    let mut rows = Rows { circuit, wires, goes_straight, stands, columns };
    let mut next = 0;
    for &node in row {
        // The two trees are moved so that their roots lie in one column.
        let trees = [0, 1].map(|port| rows.tree(Terminal { node, port }));
        let column = next + trees.iter().map(|tree| rows.columns[tree[0]]).max().unwrap_or(0);
        rows.stands[node].column = column;
        for tree in trees {
            let shift = column - rows.columns[tree[0]];
            tree.iter().for_each(|&wire| rows.columns[wire] += shift);
            next = tree.iter().fold(next, |next, &wire| next.max(rows.columns[wire] + 1));
        }
    }
    rows.stack_clauses();
    rows.sketch()
}

impl Rows<'_> {
    fn outputs(&self, wire: usize) -> Option<[usize; 2]> {
        let node = self.circuit.wires[wire].to.node;
        (self.circuit.nodes[node].gate == Gate::Duplicator)
            .then(|| [self.wires[node][1], self.wires[node][2]])
    }

    /// Lays out the duplicators on a variable's port from column 0, and returns their wires.
    fn tree(&mut self, port: Terminal) -> Vec<usize> {
        let mut tree = Vec::new();
        let mut pending = vec![self.wires[port.node][port.port]];
        let mut next = 0;
        while let Some(wire) = pending.pop() {
            tree.push(wire);
            if let Some([left, right]) = self.outputs(wire) {
                let Wire { from, to, .. } = self.circuit.wires[wire];
                self.stands[to.node].height = self.stands[from.node].height + 1;
                pending.extend([right, left]);
            } else {
                self.columns[wire] = next;
                next += 2;
            }
        }
        for &wire in tree.iter().rev() {
            if let Some([left, _]) = self.outputs(wire) {
                self.columns[wire] = self.columns[left] + usize::from(!self.goes_straight);
            }
        }
        tree
    }

    /// Puts each clause one level beyond those inside it, and all beyond the duplicators.
    fn stack_clauses(&mut self) {
        let lowest = self.stands.iter().map(|stand| stand.height + 1).max().unwrap_or(0);
        for sign in [true, false] {
            let gates = self.circuit.nodes.iter().zip(&self.wires).enumerate();
            let clauses = gates.filter(|(_, (node, wires))| {
                node.gate == Gate::Clause
                    && self.circuit.wires[wires[0]].literal.is_positive() == sign
            });
            let span = |(at, (node, wires)): (usize, (&Node, &[usize; 3]))| {
                (self.columns[wires[node.ports - 1]], self.columns[wires[0]], at)
            };
            let mut spans: Vec<_> = clauses.map(span).collect();
            spans.sort_unstable();
            let mut outermost = Vec::<(usize, usize)>::new();
            for (_, first, node) in spans {
                let inside = std::iter::from_fn(|| outermost.pop_if(|(start, _)| *start > first));
                self.stands[node].height =
                    inside.map(|(_, height)| height + 1).max().unwrap_or(lowest);
                outermost.push((first, self.stands[node].height));
            }
        }
    }

    fn sketch(mut self) -> (Sketch, Vec<[usize; 2]>) {
        let middle = self.stands.iter().map(|stand| stand.height).max().unwrap_or(0);
        let mut sketch = Sketch::of_gates(self.circuit);
        let mut positions = vec![[0; 2]; self.stands.len()];
        for (node, gate) in self.circuit.nodes.iter().enumerate() {
            match gate.gate {
                Gate::Variable(_) => {}
                Gate::Duplicator => self.stands[node].column = self.columns[self.wires[node][0]],
                Gate::Clause => self.stands[node].column = self.columns[self.wires[node][1]],
            }
        }
        for (&wire, &column) in self.circuit.wires.iter().zip(&self.columns) {
            let is_above = wire.literal.is_positive();
            let position = |column, Stand { height, .. }| {
                [column, if is_above { middle + height } else { middle - height }]
            };
            let [from, to] = [wire.from, wire.to].map(|end| self.stands[end.node]);
            let sideways = |from: usize, to: usize| {
                (from != to).then_some(if from < to { East } else { West })
            };
            // Along the level of its start, away from the row, and along the level of its end.
            let [out, back] = [sideways(from.column, column), sideways(column, to.column)];
            let headings: Vec<Direction> = [out, Some(if is_above { North } else { South }), back]
                .into_iter()
                .flatten()
                .collect();
            sketch.route(wire, headings[0], headings[1..].iter().copied());
            (positions[wire.from.node], positions[wire.to.node]) =
                (position(from.column, from), position(to.column, to));
            positions.extend(
                [out.map(|_| position(column, from)), back.map(|_| position(column, to))]
                    .into_iter()
                    .flatten(),
            );
        }
        (sketch, positions)
    }
}
