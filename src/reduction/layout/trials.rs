//! The compact layout: the circuit is drawn in many embeddings and with several outer faces, each drawing
//! gets its real tiles, and the one with the smallest bounding box wins.

use super::{Plan, bends, grid, row};
use crate::deadline::Until;
use crate::formula::{Circuit, PlanarFormula};
use crate::geometry::{Number, Rect};
use crate::reduction::fault::AssemblyFault;
use crate::reduction::tile::Catalogue;

/// All trials together lay out about this many gates.
const TRIAL_GATES: usize = 6000;

/// The most embeddings, and for each the most faces that are tried as the outer one, the longest first.
const MOST_EMBEDDINGS: usize = 16;
const OUTER_FACES: usize = 3;

impl Plan<'_> {
    pub(super) fn area(&self) -> Number {
        let bounds: Vec<Rect> = self.plots.iter().map(super::Plot::bounds).collect();
        Rect::around(bounds.iter().flat_map(Rect::ends)).area()
    }
}

/// The formula's circuit with its smallest plan. If its variables can stand in a row, that drawing is tried too.
pub(in crate::reduction) fn smallest<'a>(
    formula: &PlanarFormula,
    catalogue: &'a Catalogue,
    deadline: Until,
) -> Result<(Circuit, Plan<'a>), AssemblyFault> {
    let circuit = Circuit::new(formula, catalogue.variable_ports);
    let plan = smallest_plan(&circuit, catalogue, deadline)?;
    let in_row = Circuit::in_row(formula).and_then(|(circuit, row)| {
        let (sketch, positions) = row::draw(&circuit, &row, catalogue);
        Some((circuit, sketch.realize(&positions, &[], catalogue)?))
    });
    Ok(in_row.filter(|(_, other)| other.area() < plan.area()).unwrap_or((circuit, plan)))
}

fn smallest_plan<'a>(
    circuit: &Circuit,
    catalogue: &'a Catalogue,
    deadline: Until,
) -> Result<Plan<'a>, AssemblyFault> {
    let gates = circuit.nodes.len();
    let trials = (TRIAL_GATES / gates).clamp(1, MOST_EMBEDDINGS * OUTER_FACES);
    let embeddings = trials.min(MOST_EMBEDDINGS);
    let trial = |trial: usize| {
        let root = trial % embeddings * gates / embeddings;
        let sketch = bends::minimize(circuit, catalogue, root, trial / embeddings, deadline)?;
        let positions = grid::draw(&sketch)?;
        sketch.realize(&positions, &[], catalogue)
    };
    let best = (0..trials).filter_map(trial).min_by_key(|plan| (plan.area(), plan.plots.len()));
    deadline.check()?;
    best.ok_or(AssemblyFault::Layout)
}
