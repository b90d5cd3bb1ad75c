//! The polygon of a formula, with its question, its parts and its logic.

use std::collections::BTreeMap;
use std::marker::PhantomData;

use super::assembly::{Assembly, Corridor};
use super::detours::Wiring;
use super::fault::AssemblyFault;
use super::{Layout, Logic, Strand};
use crate::deadline::Until;
use crate::formula::{Circuit, Cnf, Origin};
use crate::gadget::{Joint, Role};
use crate::geometry::{Classifier, Number, OrthogonalPolygon, Rect};
use crate::guarding::{Gallery, Goal, Guard, Objective, Question};

/// What a reduction made of a formula. It borrows nothing, so its lifetime may be `'static`.
#[derive(Debug, Clone)]
pub struct Construction<'a> {
    pub(super) circuit: Circuit,
    pub(super) assembly: Assembly,
    lifetime: PhantomData<&'a ()>,
    pub(super) polygon: OrthogonalPolygon,
    pub(super) gallery: Gallery,
    question: Question,
    /// For k hops, the ways of the corridors.
    pub(super) wiring: Option<Wiring>,
    /// The planar formula.
    formula: Cnf,
    pub(crate) layout: Layout,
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
}
