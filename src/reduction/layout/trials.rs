//! The compact layout, by random restarts and local search.
//!
//! The circuit is drawn in many embeddings, with several outer faces and bends, and each drawing gets its
//! real tiles. In those with the smallest bounding boxes, tiles are then exchanged for their mirror images
//! wherever that is no worse.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rayon::iter::{IntoParallelIterator, ParallelIterator};

use super::bends::{self, Variant};
use super::{Drawing, Plan, arrangement, grid, row};
use crate::deadline::Until;
use crate::formula::{Circuit, PlanarFormula};
use crate::geometry::{Axis, Direction, Motion, Number, Point, Symmetry};
use crate::reduction::fault::AssemblyFault;
use crate::reduction::tile::Catalogue;

/// A circuit of g gates gets `TRIAL_GATES / g` drawings. A small one gets `SMALL_EFFORT / g²` if that is more,
/// since it is mostly rigid gadgets, and a good drawing is rare.
const TRIAL_GATES: usize = 1200;
const SMALL_EFFORT: usize = 80_000;
const MOST_TRIALS: usize = 360;

/// The most embeddings, and for each the most faces that are tried as the outer one, the longest first.
const MOST_EMBEDDINGS: usize = 16;
const OUTER_FACES: usize = 4;

/// So many drawings go on to the local search, and share as many steps as there were drawings.
const FINALISTS: usize = 3;

/// A step of the local search chooses anew for so many sites.
const SITES_A_STEP: usize = 4;

/// For each of those steps, the result is then shaken so often.
const SHAKES_A_STEP: usize = 3;

/// A site has seldom more tiles to choose from.
const CHOICES: usize = 4;

impl Plan<'_> {
    /// Turned, if it is higher than wide, since a figure has the width of a page.
    fn lying(mut self) -> Self {
        let bounds = self.bounds();
        let lays_down =
            |it: &Symmetry| !it.is_mirrored() && it.direction(Direction::North) == Direction::East;
        let is_upright = bounds.extent(Axis::Y) > bounds.extent(Axis::X);
        if let Some(symmetry) = Symmetry::all().find(lays_down).filter(|_| is_upright) {
            let turned = bounds.map(|point| symmetry.point(point));
            self.turn = Motion { symmetry, offset: &Point::default() - turned.low() };
        }
        self
    }

    fn size(&self) -> (Number, usize) {
        (self.area(), self.plots.len())
    }
}

/// A drawing, the choice of a tile for each of its sites, and the plan that these give.
struct Trial<'a> {
    drawing: Drawing,
    choices: Vec<usize>,
    plan: Plan<'a>,
}

impl<'a> Trial<'a> {
    fn new(drawing: Drawing, catalogue: &'a Catalogue, rng: &mut ChaCha8Rng) -> Option<Self> {
        let Drawing(sketch, positions) = &drawing;
        let choices: Vec<usize> =
            sketch.sites.iter().map(|_| rng.random_range(0..CHOICES)).collect();
        let plan = sketch.realize(positions, &[], catalogue, |site| choices[site])?;
        Some(Self { drawing, choices, plan })
    }

    fn improved(mut self, steps: usize, catalogue: &'a Catalogue, deadline: Until) -> Plan<'a> {
        let Drawing(sketch, positions) = &self.drawing;
        let mut rng = ChaCha8Rng::seed_from_u64(0);
        for _ in (0..steps).take_while(|_| deadline.check().is_ok()) {
            let mut choices = self.choices.clone();
            for _ in 0..SITES_A_STEP {
                choices[rng.random_range(0..sketch.sites.len())] = rng.random_range(0..CHOICES);
            }
            let plan = sketch.realize(positions, &[], catalogue, |site| choices[site]);
            if let Some(plan) = plan.filter(|plan| plan.area() <= self.plan.area()) {
                self.choices = choices;
                self.plan = plan;
            }
        }
        arrangement::polish(&mut self.plan, &catalogue.units, SHAKES_A_STEP * steps);
        self.plan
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
        let trial =
            Trial::new(Drawing(sketch, positions), catalogue, &mut ChaCha8Rng::seed_from_u64(0))?;
        let steps = trials_for(&circuit) / FINALISTS;
        Some((circuit, trial.improved(steps, catalogue, deadline)))
    });
    deadline.check()?;
    let (circuit, plan) =
        in_row.filter(|(_, other)| other.area() < plan.area()).unwrap_or((circuit, plan));
    Ok((circuit, plan.lying()))
}

fn trials_for(circuit: &Circuit) -> usize {
    let gates = circuit.nodes.len();
    (TRIAL_GATES / gates).max(SMALL_EFFORT / gates / gates).clamp(1, MOST_TRIALS)
}

fn smallest_plan<'a>(
    circuit: &Circuit,
    catalogue: &'a Catalogue,
    deadline: Until,
) -> Result<Plan<'a>, AssemblyFault> {
    let count = trials_for(circuit);
    let embeddings = count.min(MOST_EMBEDDINGS);
    let trial = |number: usize| {
        deadline.check().ok()?;
        let round = number / embeddings;
        let variant = Variant {
            root: number % embeddings * circuit.nodes.len() / embeddings,
            outer_rank: round % OUTER_FACES,
            seed: (round >= OUTER_FACES).then_some(number as u64),
        };
        let sketch = bends::minimize(circuit, catalogue, variant, deadline)?;
        let positions = grid::draw(&sketch)?;
        Trial::new(
            Drawing(sketch, positions),
            catalogue,
            &mut ChaCha8Rng::seed_from_u64(number as u64),
        )
    };
    let mut trials: Vec<Trial> = (0..count).into_par_iter().filter_map(trial).collect();
    trials.sort_by_cached_key(|trial| trial.plan.size());
    trials.truncate(FINALISTS);
    let improved = |trial: Trial<'a>| trial.improved(count / FINALISTS, catalogue, deadline);
    let plans: Vec<Plan> = trials.into_par_iter().map(improved).collect();
    deadline.check()?;
    plans.into_iter().min_by_key(Plan::size).ok_or(AssemblyFault::Layout)
}
