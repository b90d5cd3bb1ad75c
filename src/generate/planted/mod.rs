//! Polyominoes that grow around a guard set and a matching bound, so that their optimum is known without solving.
//!
//! The shape grows by short random walks. A walk is kept if its cells are seen, by the guards so far or by
//! one new guard, and if the bound still holds. Each step looks only at its surroundings.
//!
//! # Runtime
//! Expected O(n) for a fixed k or dispersion.

mod counting;
mod spacing;

use clap::{Args, ValueEnum};
use rand::RngExt;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;
use rustc_hash::FxHashSet;
use serde::Serialize;

use super::{GenerateError, require, seeded, sized, within};
use crate::geometry::{Cell, Direction, Polygon, Polyomino};
use crate::guarding::{Gallery, Goal, Guard, Question, Rule, Solution, Status, Value};
use counting::Packing;
use spacing::Spacing;

/// The walks that start beside each new cell.
const WALKS_A_CELL: usize = 6;

/// A small shape may find no way to grow. It is then begun again, at most this often.
const ATTEMPTS: usize = 1000;

/// A rule for which an optimum can be planted.
#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum PlantedRule {
    /// As many witnesses as guards, more than 2k steps apart
    Khop,
    /// As many witnesses as guards, of which no rook sees two
    Rooks,
    /// Two pockets whose viewers are no further apart than the guards
    Dispersive,
}

/// A polyomino whose optimum is known by construction
#[derive(Debug, Clone, PartialEq, Eq, Args, Serialize)]
#[command(
    after_help = "Example: guardlab generate planted --rule khop -k 3 --guards 500 -o planted.json"
)]
#[non_exhaustive]
pub struct PlantedSpec {
    /// The rule
    #[arg(long)]
    pub rule: PlantedRule,
    /// The number of planted guards, which is the optimum for khop and rooks
    #[arg(long, value_name = "G")]
    pub guards: u32,
    /// The hops, from 1 to 12; by default 2
    #[arg(short, long)]
    pub k: Option<u32>,
    /// The optimal dispersion, from 5 to 24; by default 6
    #[arg(long, value_name = "D")]
    pub dispersion: Option<u32>,
}

type Cells = FxHashSet<Cell>;

/// What is planted, and must stay true while the shape grows.
trait Plant {
    /// The most cells of a walk.
    fn longest_walk(&self) -> u32;

    /// Whether the cells of `walk`, which are already in `cells`, may stay. If so, it takes them in.
    fn admit(
        &mut self,
        cells: &Cells,
        walk: &[Cell],
        may_add_guard: bool,
        rng: &mut ChaCha8Rng,
    ) -> bool;

    fn guards(&self) -> &Cells;

    fn witnesses(&self) -> Option<&Cells>;
}

impl PlantedSpec {
    /// Instances with this many planted guards.
    pub fn new(rule: PlantedRule, guards: u32) -> Self {
        Self { rule, guards, k: None, dispersion: None }
    }

    fn hops(&self) -> u32 {
        self.k.unwrap_or(2)
    }

    fn distance(&self) -> u32 {
        self.dispersion.unwrap_or(6)
    }

    /// The rule, and the optimum as its threshold.
    pub(crate) fn question(&self) -> Result<Question, GenerateError> {
        let budget = Goal::at_most(self.guards as usize);
        Ok(match self.rule {
            PlantedRule::Khop => Question::new(Rule::khop(self.hops()), budget),
            PlantedRule::Rooks => {
                Question::new(Rule::bundled("rooks").map_err(GenerateError::defect)?, budget)
            }
            PlantedRule::Dispersive => {
                Question::new(Rule::dispersive(), Goal::at_least(self.optimum()))
            }
        })
    }

    /// The fewest guards, or the largest dispersion.
    pub fn optimum(&self) -> Value {
        Value::of_count(if self.rule == PlantedRule::Dispersive {
            self.distance()
        } else {
            self.guards
        } as usize)
    }

    /// The polygon of a seed, and its optimal solution.
    ///
    /// # Errors
    /// If a parameter is out of range, or belongs to another rule.
    pub fn generate(&self, seed: u64) -> Result<(Polygon, Solution), GenerateError> {
        let is_dispersive = self.rule == PlantedRule::Dispersive;
        require(self.k.is_none() || self.rule == PlantedRule::Khop, || {
            "-k needs --rule khop".to_owned()
        })?;
        require(self.dispersion.is_none() || is_dispersive, || {
            "--dispersion needs --rule dispersive".to_owned()
        })?;
        within("k", self.hops(), 1..=12)?;
        within("dispersion", self.distance(), 5..=24)?;
        let reach = if is_dispersive { self.distance() } else { self.hops() };
        sized("guards", self.guards, if is_dispersive { 3 } else { 1 }, 4 + reach * reach)?;

        let rng = &mut seeded(seed);
        let attempt = |_| {
            let (mut plant, start): (Box<dyn Plant>, _) = match self.rule {
                PlantedRule::Khop => {
                    (Box::new(Packing::new(Some(self.hops()))), vec![Cell::default()])
                }
                PlantedRule::Rooks => (Box::new(Packing::new(None)), vec![Cell::default()]),
                PlantedRule::Dispersive => {
                    let spacing = Spacing::new(self.distance());
                    let core = spacing.core();
                    (Box::new(spacing), core)
                }
            };
            let cells = grow(&mut *plant, &start, self.guards as usize, rng);
            (plant.guards().len() == self.guards as usize).then_some((cells, plant))
        };
        let (cells, plant) = (0..ATTEMPTS)
            .find_map(attempt)
            .ok_or_else(|| GenerateError::defect("it did not grow"))?;
        self.checked(&cells, &*plant)
    }

    /// Moves everything to the origin, and has the rule's checker confirm the guards and the witnesses.
    fn checked(
        &self,
        cells: &Cells,
        plant: &dyn Plant,
    ) -> Result<(Polygon, Solution), GenerateError> {
        let low =
            cells.iter().fold(Cell::default(), |a, b| Cell { x: a.x.min(b.x), y: a.y.min(b.y) });
        let moved = |cells: &Cells| {
            let mut all: Vec<Cell> =
                cells.iter().map(|cell| Cell { x: cell.x - low.x, y: cell.y - low.y }).collect();
            all.sort_unstable();
            all
        };
        let as_guards = |cells: &Cells| moved(cells).into_iter().map(Guard::from).collect();
        let gallery = Gallery::from(Polyomino::new(moved(cells)).map_err(GenerateError::defect)?);
        let mut solution = Solution::new(self.question()?.rule().into(), as_guards(plant.guards()));
        solution.witnesses = plant.witnesses().map(as_guards).unwrap_or_default();
        solution.status = Status::Optimal;
        [solution.value, solution.lower_bound, solution.upper_bound] =
            [(); 3].map(|()| Some(self.optimum()));
        solution.check(&gallery).map_err(GenerateError::defect)?;
        Ok((gallery.polygon().clone(), solution))
    }
}

/// Grows until no walk is left to try. After the last guard, only cells that are seen already are added.
fn grow(plant: &mut dyn Plant, start: &[Cell], guards: usize, rng: &mut ChaCha8Rng) -> Cells {
    let mut cells: Cells = start.iter().copied().collect();
    let mut waiting = start.repeat(WALKS_A_CELL);
    // A straight ray of sight could be followed for ever, so the last guard ends the growth soon.
    let mut last_walks = WALKS_A_CELL * (guards + 4) * plant.longest_walk() as usize;
    while !waiting.is_empty() && last_walks > 0 {
        let may_add_guard = plant.guards().len() < guards;
        last_walks -= usize::from(!may_add_guard);
        let from = waiting.swap_remove(rng.random_range(0..waiting.len()));
        let walk = walk(&mut cells, from, plant.longest_walk(), rng);
        if !walk.is_empty() && plant.admit(&cells, &walk, may_add_guard, rng) {
            waiting.extend(walk.repeat(WALKS_A_CELL));
        } else {
            walk.iter().for_each(|cell| _ = cells.remove(cell));
        }
    }
    cells
}

/// Adds a path of new cells that starts beside `from`, and turns about twice if it has full length.
fn walk(cells: &mut Cells, mut from: Cell, longest: u32, rng: &mut ChaCha8Rng) -> Vec<Cell> {
    let length = if rng.random() { longest } else { rng.random_range(1..=longest) };
    let mut heading = Direction::ALL.choose(rng).copied().unwrap_or(Direction::East);
    let mut walk = Vec::new();
    while walk.len() < length as usize && cells.insert(from.beside(heading)) {
        from = from.beside(heading);
        walk.push(from);
        if rng.random_ratio(2, longest + 2) {
            heading = heading.turned(if rng.random() { 1 } else { -1 });
        }
    }
    walk
}
