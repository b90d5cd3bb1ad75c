//! The polygon of a formula, and the maps between assignments and guard sets.

use std::collections::{BTreeMap, BTreeSet};
use std::marker::PhantomData;

use super::assembly::{Assembly, Corridor, Piece};
use super::detours::Wiring;
use super::fault::AssemblyFault;
use super::{Layout, Logic, Strand};
use crate::deadline::Until;
use crate::formula::{Assignment, Circuit, Cnf, Gate, Origin, Terminal};
use crate::gadget::{Joint, PortSet, Role};
use crate::geometry::{Cell, Classifier, Number, OrthogonalPolygon, Point, Rect, Vertex};
use crate::guarding::{CheckError, Gallery, Goal, Guard, Objective, Question};

/// What a reduction made of a formula. It borrows nothing, so its lifetime may be `'static`.
#[derive(Debug, Clone)]
pub struct Construction<'a> {
    circuit: Circuit,
    assembly: Assembly,
    lifetime: PhantomData<&'a ()>,
    polygon: OrthogonalPolygon,
    gallery: Gallery,
    question: Question,
    /// For k hops, the ways of the corridors.
    wiring: Option<Wiring>,
    /// The planar formula.
    formula: Cnf,
    pub(crate) layout: Layout,
}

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

/// One gadget in a polygon.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Part {
    /// The gadget's name in its kit.
    pub gadget: String,
    /// Its job.
    pub role: Role,
    /// The variable or clause for which it was made.
    pub origin: Origin,
    /// Its area, without the corridors.
    pub rectangles: Vec<Rect>,
}

impl Construction<'_> {
    pub(super) fn new(
        assembly: Assembly,
        circuit: Circuit,
        formula: Cnf,
        layout: Layout,
        deadline: Until,
    ) -> Result<Self, AssemblyFault> {
        let setting = &assembly.kit.setting;
        let (gallery, wiring) = match setting.joint {
            Joint::Reach(k) => {
                let (outline, wiring) = Wiring::build(&assembly, k, deadline)?;
                (outline.into(), Some(wiring))
            }
            _ if setting.is_on_cells() => (assembly.polyomino(deadline)?.into(), None),
            _ => (assembly.orthogonal(deadline)?, None),
        };
        let polygon = Gallery::orthogonal(&gallery).map_err(AssemblyFault::outline)?.clone();
        let of_gadgets: usize =
            assembly.pieces.iter().filter_map(|piece| piece.gadget.cost()).sum();
        let cost = of_gadgets
            + wiring.as_ref().map_or_else(|| assembly.cost_of_wires(), |wiring| wiring.cost);
        let goal = match setting.rule.objective() {
            Objective::Fewest => Goal::at_most(cost),
            _ => Goal::at_least(setting.dispersion.clone().unwrap_or(Number::of_count(cost))),
        };
        let question = Question::new(setting.rule.clone(), goal);
        deadline.check()?;
        let classifier = Classifier::of_orthogonal(&polygon);
        assembly
            .kit
            .classes()
            .find(|&class| !classifier.is(class))
            .map_or(Ok(()), |class| Err(AssemblyFault::Class(class)))?;
        Ok(Self {
            lifetime: PhantomData,
            circuit,
            assembly,
            gallery,
            polygon,
            question,
            wiring,
            formula,
            layout,
        })
    }

    /// The bare polygon.
    pub fn polygon(&self) -> &OrthogonalPolygon {
        &self.polygon
    }

    /// The bare polygon, for any problem.
    pub fn gallery(&self) -> &Gallery {
        &self.gallery
    }

    /// The question whose answer is yes exactly when the formula is satisfiable.
    pub fn question(&self) -> Question {
        self.question.clone()
    }

    /// The gadgets.
    pub fn parts(&self) -> Vec<Part> {
        let pieces = self.assembly.pieces.iter();
        let parts = pieces.map(|piece| Part {
            gadget: piece.gadget.name.clone(),
            role: piece.role,
            origin: piece.origin,
            rectangles: piece.shape.body.clone(),
        });
        parts.collect()
    }

    /// Its formula, the literal in each corridor, and the guards that show a variable's value.
    pub fn logic(&self) -> Logic {
        let assembly = &self.assembly;
        let strand = |(index, corridor): (usize, &Corridor)| {
            let ends = [corridor.wire.from, corridor.wire.to];
            let [from, to] = ends.map(|end| assembly.port(end));
            let straight =
                || from.distance_to(to).map(|length| from.corridor(&length)).into_iter().collect();
            let rectangles = match &self.wiring {
                Some(wiring) => wiring.rectangles(index),
                None => assembly.squares_of_wire(corridor).unwrap_or_else(straight),
            };
            Strand {
                literal: corridor.wire.literal,
                parts: ends.map(|end| end.node),
                ends: [from, to].map(|port| port.mouth.centre()),
                rectangles,
            }
        };
        let mut true_if: BTreeMap<_, Vec<Vec<Guard>>> = BTreeMap::new();
        for corridor in &assembly.corridors {
            let literal = corridor.wire.literal;
            if literal.is_positive()
                && assembly.pieces[corridor.wire.from.node].role == Role::Variable
            {
                true_if.entry(literal.variable()).or_default().extend(self.senders(corridor));
            }
        }
        let strands = assembly.corridors.iter().enumerate().map(strand).collect();
        Logic { formula: self.formula.clone(), strands, true_if }
    }

    /// The sets of guards that send true into a corridor.
    fn senders(&self, corridor: &Corridor) -> Vec<Vec<Guard>> {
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
        if setting.wire().is_some() {
            return Ok(self.assembly.true_wires(&guards));
        }
        let sends = |start: &Terminal| {
            let piece = &self.assembly.pieces[start.node];
            let senders = piece.gadget.strips.senders[start.port].iter();
            senders
                .filter_map(|&site| self.guard_on(piece, site))
                .any(|guard| guards.contains(&guard))
        };
        Ok(self
            .assembly
            .corridors
            .iter()
            .map(|corridor| corridor.wire.from)
            .filter(sends)
            .collect())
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
