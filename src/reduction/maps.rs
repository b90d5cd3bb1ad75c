//! The two maps of a reduction: from an assignment to guards, and from guards to an assignment.

use std::collections::BTreeSet;

use super::Construction;
use super::assembly::{Assembly, Corridor, Piece};
use crate::formula::{Assignment, Gate, Terminal};
use crate::gadget::{Joint, PortSet, Role};
use crate::geometry::{Cell, Point, Vertex};
use crate::guarding::{CheckError, Guard};

/// Why an assignment has no guards.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum MapError {
    /// The gadget in this role, near this point, is infeasible in its state. That is so for a clause which
    /// the assignment does not satisfy.
    #[error("the {0} at {1} has no guards")]
    Infeasible(Role, Point),
    /// The assignment has the first number of variables, and the planar formula the second.
    #[error("the assignment has {0} variables, and the formula {1}")]
    Length(usize, usize),
}

impl Construction<'_> {
    /// The sets of guards that send true into a corridor.
    pub(super) fn senders(&self, corridor: &Corridor) -> Vec<Vec<Guard>> {
        let Terminal { node, port } = corridor.wire.from;
        let piece = &self.assembly.pieces[node];
        let on_cells = |cells: Vec<Cell>| cells.into_iter().map(Guard::from).collect();
        match self.assembly.kit.setting.joint {
            Joint::Wire(_) => {
                self.assembly.true_placements(corridor).into_iter().map(on_cells).collect()
            }
            Joint::Reach(k) => {
                piece.cells_near(port, k).into_iter().map(|cell| vec![cell.into()]).collect()
            }
            Joint::Lane => {
                let sites = piece.gadget.strips.senders[port].iter();
                sites.filter_map(|&site| Some(vec![self.guard_on(piece, site)?])).collect()
            }
        }
    }

    /// The guard on what a site of a gadget has become.
    fn guard_on(&self, piece: &Piece, site: usize) -> Option<Guard> {
        let gadget = &piece.gadget;
        if gadget.setting.is_on_cells() {
            return Some(piece.motion.cell(gadget.model.sites[site].cell().ok()?).into());
        }
        let vertex = piece.motion.vertex(
            gadget.enclosure.gallery.orthogonal().ok()?,
            Vertex(site),
            &self.polygon,
        );
        Some(Guard::on_vertex(&self.polygon, vertex.ok()?))
    }

    /// The guards for a satisfying assignment of the [planar formula](crate::formula::PlanarFormula::cnf),
    /// read from the gadgets' tables. A corridor is supplied towards its clause if its literal is true,
    /// and towards its variable if not.
    ///
    /// # Errors
    /// If the assignment does not satisfy the formula, or a gadget is broken.
    pub fn guards_for(&self, assignment: &Assignment) -> Result<Vec<Guard>, MapError> {
        let lengths = (assignment.iter().len(), self.circuit.own_variables());
        if lengths.0 != lengths.1 {
            return Err(MapError::Length(lengths.0, lengths.1));
        }
        let Assembly { pieces, corridors, kit, .. } = &self.assembly;
        let assignment = self.circuit.extend(assignment);
        let is_true = |corridor: &Corridor| assignment.satisfies(corridor.wire.literal);
        let mut states = vec![PortSet::default(); pieces.len()];
        for corridor in corridors {
            // In a kit with a wire, the bit of a port is the value of its wire.
            let source_bit = is_true(corridor) == kit.setting.wire().is_some();
            let bits = [(corridor.wire.from, source_bit), (corridor.wire.to, is_true(corridor))];
            for (end, _) in bits.into_iter().filter(|(_, bit)| *bit) {
                states[end.node] = states[end.node].with(end.port);
            }
        }
        let mut guards = Vec::new();
        for (piece, bits) in pieces.iter().zip(states) {
            let sites = piece.gadget.table.guards(bits);
            let sites = sites.ok_or_else(|| {
                MapError::Infeasible(piece.role, piece.shape.bounds().low().clone())
            })?;
            guards.extend(sites.iter().filter_map(|&site| self.guard_on(piece, site)));
        }
        let between = match &self.wiring {
            Some(wiring) => wiring.guards(&self.assembly, is_true),
            None => self.assembly.guards_on_wires(is_true),
        };
        guards.extend(between.into_iter().map(Guard::from));
        Ok(guards)
    }

    /// The ports at the starts of corridors through which guards send true.
    fn sending(&self, guards: &[Guard]) -> Result<Vec<Terminal>, CheckError> {
        let setting = &self.assembly.kit.setting;
        if let Some(wiring) = &self.wiring {
            let cells: Vec<_> = guards.iter().map(Guard::cell).collect::<Result<_, _>>()?;
            return Ok(wiring.sending(&self.assembly, self.gallery.polyomino()?, &cells));
        }
        let plain = |guard: &Guard| {
            if setting.is_on_cells() {
                guard.cell().map(Guard::from)
            } else {
                guard.vertex(&self.polygon).map(|at| Guard::on_vertex(&self.polygon, at))
            }
        };
        let guards: BTreeSet<Guard> = guards.iter().map(plain).collect::<Result<_, _>>()?;
        let is_there = |set: &Vec<Guard>| set.iter().all(|guard| guards.contains(guard));
        let sends = |corridor: &&Corridor| self.senders(corridor).iter().any(is_there);
        Ok(self.assembly.corridors.iter().filter(sends).map(|it| it.wire.from).collect())
    }

    /// The assignment of the planar formula that guards stand for. A literal is true if its variable's
    /// gadget sends it, and the gadget's contract lets only one sign be so. If the guards answer the
    /// question, the assignment satisfies the formula.
    ///
    /// # Errors
    /// If a guard is not on a site.
    pub fn assignment_for(&self, guards: &[Guard]) -> Result<Assignment, CheckError> {
        let first_literal = |node: usize| match self.circuit.nodes.get(node)?.gate {
            Gate::Variable(first) if first.variable().index() < self.circuit.own_variables() => {
                Some(first)
            }
            _ => None,
        };
        let sending = self.sending(guards)?;
        let literal = |Terminal { node, port }| {
            Some(first_literal(node)?.signed(port == self.assembly.first_ports[node]))
        };
        let mut assignment: Assignment =
            std::iter::repeat_n(false, self.circuit.own_variables()).collect();
        for positive in
            sending.into_iter().filter_map(literal).filter(|literal| literal.is_positive())
        {
            assignment.set(positive.variable(), true);
        }
        Ok(assignment)
    }
}
