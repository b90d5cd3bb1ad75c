//! The polygon of a formula, and the maps between assignments and guard sets.

use super::assembly::{Assembly, AssemblyFault};
use crate::formula::{Assignment, Circuit, Gate, Origin};
use crate::gadget::{PortSet, Role};
use crate::geometry::{Classifier, OrthogonalPolygon, Rect, Vertex};
use crate::guarding::Question;

/// What a reduction made of a formula.
#[derive(Debug, Clone)]
pub struct Construction<'a> {
    circuit: Circuit,
    assembly: Assembly<'a>,
    polygon: OrthogonalPolygon,
    /// For each vertex, its piece and the vertex on that gadget's bench.
    owners: Vec<(usize, Vertex)>,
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

impl<'a> Construction<'a> {
    pub(super) fn new(assembly: Assembly<'a>, circuit: Circuit) -> Result<Self, AssemblyFault> {
        let polygon = assembly.polygon()?;
        let classifier = Classifier::of_orthogonal(&polygon);
        assembly
            .kit
            .classes()
            .find(|&class| !classifier.is(class))
            .map_or(Ok(()), |class| Err(AssemblyFault::Class(class)))?;
        Ok(Self { owners: assembly.owners(&polygon)?, circuit, assembly, polygon })
    }

    /// The bare polygon.
    pub fn polygon(&self) -> &OrthogonalPolygon {
        &self.polygon
    }

    /// The question whose answer is yes exactly when the formula is satisfiable.
    pub fn question(&self) -> Question {
        Question::Dispersive { at_least: self.assembly.kit.dispersion().clone() }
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

    /// The guards for a satisfying assignment, read from the gadgets' tables. A corridor is
    /// supplied towards its clause if its literal is true, and towards its variable if not.
    pub(crate) fn guards_for(&self, assignment: &Assignment) -> Result<Vec<Vertex>, String> {
        let assignment = self.circuit.extend(assignment);
        let mut supplied = vec![PortSet::default(); self.assembly.pieces.len()];
        for corridor in &self.assembly.corridors {
            let end =
                if assignment.satisfies(corridor.literal) { corridor.to } else { corridor.from };
            supplied[end.node] = supplied[end.node].with(end.port);
        }
        let rows = self.assembly.pieces.iter().zip(supplied).map(|(piece, state)| {
            let place = piece.shape.bounds();
            piece
                .gadget
                .table
                .guards(state)
                .ok_or_else(|| format!("the {} at {} has no guards", piece.role, place.low()))
        });
        let rows: Vec<&[Vertex]> = rows.collect::<Result<_, _>>()?;
        let is_guard =
            |vertex: &Vertex| rows[self.owners[vertex.0].0].contains(&self.owners[vertex.0].1);
        Ok(self.polygon.vertices().filter(is_guard).collect())
    }

    /// The assignment that a guard set encodes. A literal is true if guards in its variable's
    /// gadget see a corridor that carries it; the gadget's contract lets only one sign be so.
    pub(crate) fn assignment_for(&self, guards: &[Vertex]) -> Assignment {
        let mut assignment: Assignment =
            std::iter::repeat_n(false, self.circuit.own_variables()).collect();
        for &(node, own) in guards.iter().map(|guard| &self.owners[guard.0]) {
            let Some(Gate::Variable(first)) = self.circuit.nodes.get(node).map(|node| node.gate)
            else {
                continue;
            };
            let piece = &self.assembly.pieces[node];
            let seen = piece.gadget.bench.ports_seen_by(own);
            let is_positive =
                |port| first.is_positive() == (port == self.assembly.first_ports[node]);
            let sends_positive =
                (0..piece.shape.ports.len()).any(|port| seen.contains(port) && is_positive(port));
            if sends_positive && first.variable().index() < self.circuit.own_variables() {
                assignment.set(first.variable(), true);
            }
        }
        assignment
    }
}
