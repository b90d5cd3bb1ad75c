//! The polygon of a formula, and the maps between assignments and guard sets.

use std::marker::PhantomData;

use super::assembly::{Assembly, Corridor};
use super::dispersive::Owners;
use super::fault::AssemblyFault;
use super::khop::Wiring;
use crate::deadline::Until;
use crate::formula::{Assignment, Circuit, Gate, Origin, Terminal};
use crate::gadget::{PortSet, Role, Target};
use crate::geometry::{Classifier, OrthogonalPolygon, Rect};
use crate::guarding::{CheckError, Gallery, Guard, Guards, Question};

/// What a reduction made of a formula. It borrows nothing, so its lifetime may be `'static`.
#[derive(Debug, Clone)]
pub struct Construction<'a> {
    circuit: Circuit,
    assembly: Assembly,
    lifetime: PhantomData<&'a ()>,
    polygon: OrthogonalPolygon,
    gallery: Gallery,
    question: Question,
    fabric: Fabric,
}

/// How the polygon is made of the assembly.
#[derive(Debug, Clone)]
enum Fabric {
    Dispersive(Owners),
    Khop(Wiring),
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
        deadline: Until,
    ) -> Result<Self, AssemblyFault> {
        let (polygon, question, fabric) = match assembly.kit.target().clone() {
            Target::Dispersion(at_least) => {
                let (polygon, owners) = Owners::build(&assembly, &at_least, deadline)?;
                (polygon, Question::Dispersive { at_least }, Fabric::Dispersive(owners))
            }
            Target::Hops(k) => {
                let (polygon, wiring) = Wiring::build(&assembly, k, deadline)?;
                (polygon, Question::Khop { k, at_most: wiring.budget }, Fabric::Khop(wiring))
            }
        };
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
            gallery: polygon.clone().into(),
            polygon,
            question,
            fabric,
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

    /// The guards for a satisfying assignment, read from the gadgets' tables. A corridor is
    /// supplied towards its clause if its literal is true, and towards its variable if not.
    pub(crate) fn guards_for(&self, assignment: &Assignment) -> Result<Vec<Guard>, String> {
        let assignment = self.circuit.extend(assignment);
        let mut supplied = vec![PortSet::default(); self.assembly.pieces.len()];
        let is_true = |corridor: &Corridor| assignment.satisfies(corridor.wire.literal);
        for corridor in &self.assembly.corridors {
            let end = if is_true(corridor) { corridor.wire.to } else { corridor.wire.from };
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
        let rows: Vec<&Guards> = rows.collect::<Result<_, _>>()?;
        Ok(match &self.fabric {
            Fabric::Dispersive(owners) => owners
                .guards(&rows)
                .vertices()
                .iter()
                .map(|&at| Guard::on_vertex(&self.polygon, at))
                .collect(),
            Fabric::Khop(wiring) => wiring
                .guards(&self.assembly, &rows, is_true)
                .cells()
                .iter()
                .map(|&at| at.into())
                .collect(),
        })
    }

    /// The assignment that a guard set encodes. A literal is true if its variable's gadget supplies a
    /// corridor that carries it; the gadget's contract lets only one sign be so. For k hops, `cells`
    /// are those of the polygon.
    pub(crate) fn assignment_for(&self, guards: &[Guard]) -> Result<Assignment, CheckError> {
        let first_literal = |node: usize| match self.circuit.nodes.get(node)?.gate {
            Gate::Variable(first) if first.variable().index() < self.circuit.own_variables() => {
                Some(first)
            }
            _ => None,
        };
        let sending = match &self.fabric {
            Fabric::Dispersive(owners) => owners.sending(
                &self.assembly,
                &guards.iter().map(|it| it.vertex(&self.polygon)).collect::<Result<Vec<_>, _>>()?,
            ),
            Fabric::Khop(wiring) => wiring.sending(
                &self.assembly,
                self.gallery.polyomino()?,
                &guards.iter().map(Guard::cell).collect::<Result<Vec<_>, _>>()?,
            ),
        };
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
