//! The JSON solution, which is also the line that `solve --json` prints.

use std::collections::BTreeSet;
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::json::{self, Exact, JsonPoint, Version};
use super::{FileError, FormatError, Instance, file};
use crate::geometry::{Cell, Number, OrthogonalPolygon, Point, Polyomino, Vertex};
use crate::guarding::dispersive::{Decision, Dispersion, Fewest, GuardSet, Optimum};
use crate::guarding::khop::{Answer, Hops};
use crate::guarding::{Question, contiguous};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    Optimal,
    Feasible,
    Infeasible,
    Unknown,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Problem {
    #[default]
    Dispersive,
    Khop,
    Contiguous,
}

/// What the value of dispersive guards is, if not their dispersion.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Objective {
    Fewest,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[serde(default, expecting = "a solution with `guards`")]
pub struct Solution {
    format_version: Version,
    pub file: Option<String>,
    /// Its place in a file that holds several instances.
    #[serde(skip_deserializing, skip_serializing_if = "Option::is_none")]
    pub instance: Option<usize>,
    pub problem: Option<Problem>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub objective: Option<Objective>,
    #[serde(default, deserialize_with = "json::whole", skip_serializing_if = "Option::is_none")]
    pub k: Option<Hops>,
    #[serde(default, deserialize_with = "json::whole", skip_serializing_if = "Option::is_none")]
    pub at_most: Option<usize>,
    pub status: Option<Status>,
    pub value: Option<Exact<Dispersion>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dispersion: Option<Exact<Dispersion>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub at_least: Option<Exact<Dispersion>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lower_bound: Option<Exact<Dispersion>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub upper_bound: Option<Exact<Dispersion>>,
    guards: Option<Vec<Guard>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    witnesses: Vec<Guard>,
}

/// A number of guards, as a value or a bound.
pub fn amount(count: usize) -> Exact<Dispersion> {
    Exact(Number::of_count(count).into())
}

#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(expecting = "a guard with `x` and `y`")]
struct Guard {
    x: Exact<Number>,
    y: Exact<Number>,
    /// Which of the two vertices at a corner contact is meant.
    #[serde(skip_serializing_if = "Option::is_none")]
    facing: Option<String>,
    /// The ends of a contiguous guard's chain.
    #[serde(skip_serializing_if = "Option::is_none")]
    from: Option<JsonPoint>,
    #[serde(skip_serializing_if = "Option::is_none")]
    to: Option<JsonPoint>,
}

impl Guard {
    fn at(point: Point) -> Self {
        Self { x: Exact(point.x), y: Exact(point.y), facing: None, from: None, to: None }
    }

    fn point(&self) -> Point {
        Point::new(self.x.0.clone(), self.y.0.clone())
    }
}

/// Why a solution's guards are not vertices or cells of a polygon.
#[derive(Debug, thiserror::Error)]
pub enum Misplaced {
    #[error("the guard at {0} is not on a vertex")]
    OffVertex(Point),
    #[error("{0} is not the corner of a cell")]
    OffGrid(Point),
    #[error("the guard at {0} lacks `from` or `to`")]
    Chainless(Point),
    #[error(
        "{0} is two vertices, where cells touch at a corner; give its guard \"facing\": \"{1}\" or \"{2}\""
    )]
    Ambiguous(Point, String, String),
}

impl Solution {
    pub fn of_optimum(polygon: &OrthogonalPolygon, optimum: &Optimum) -> Self {
        let status = if optimum.is_proved() { Status::Optimal } else { Status::Feasible };
        Self {
            upper_bound: Some(Exact(optimum.upper_bound.clone())),
            ..Self::new(polygon, status, Some(&optimum.best))
        }
    }

    pub fn of_decision(
        polygon: &OrthogonalPolygon,
        at_least: &Dispersion,
        decision: &Decision,
    ) -> Self {
        let solution = match decision {
            Decision::Feasible(guards) => Self::new(polygon, Status::Feasible, Some(guards)),
            Decision::Infeasible => Self::new(polygon, Status::Infeasible, None),
            Decision::Unknown => Self::unknown(Problem::Dispersive),
        };
        Self { at_least: Some(Exact(at_least.clone())), ..solution }
    }

    /// The guards of an algorithm that proves nothing about others.
    pub fn of_guarantee(
        polygon: &OrthogonalPolygon,
        at_least: Option<&Dispersion>,
        guards: &GuardSet,
    ) -> Self {
        let status = match at_least {
            Some(asked) if guards.dispersion() < *asked => Status::Unknown,
            None if guards.dispersion() == Dispersion::Infinite => Status::Optimal,
            _ => Status::Feasible,
        };
        Self {
            at_least: at_least.cloned().map(Exact),
            upper_bound: Some(Exact(Dispersion::Infinite)),
            ..Self::new(polygon, status, Some(guards))
        }
    }

    pub fn of_fewest(
        polygon: &OrthogonalPolygon,
        at_least: Option<&Dispersion>,
        fewest: &Fewest,
    ) -> Self {
        let status = match (&fewest.best, fewest.is_proved()) {
            (Some(_), true) => Status::Optimal,
            (Some(_), false) => Status::Feasible,
            (None, true) => Status::Infeasible,
            (None, false) => Status::Unknown,
        };
        let count = fewest.best.as_ref().map(|best| amount(best.guards().len()));
        Self {
            objective: Some(Objective::Fewest),
            at_least: at_least.cloned().map(Exact),
            dispersion: fewest.best.as_ref().map(|best| Exact(best.dispersion())),
            lower_bound: fewest.lower_bound.map(amount),
            upper_bound: count.clone(),
            value: count,
            ..Self::new(polygon, status, fewest.best.as_ref())
        }
    }

    fn new(polygon: &OrthogonalPolygon, status: Status, guards: Option<&GuardSet>) -> Self {
        let guard = |&vertex: &Vertex| {
            let point = polygon.point(vertex);
            let facing =
                (polygon.vertices_at(&point).len() > 1).then(|| polygon.facing(vertex).to_string());
            Guard { facing, ..Guard::at(point) }
        };
        let value = guards.map(|guards| Exact(guards.dispersion()));
        Self {
            problem: Some(Problem::Dispersive),
            status: Some(status),
            lower_bound: value.clone(),
            value,
            guards: Some(guards.iter().flat_map(|guards| guards.guards()).map(guard).collect()),
            ..Self::default()
        }
    }

    /// What is known of a problem that was not even begun.
    pub fn unknown(problem: Problem) -> Self {
        let bounds = [Number::ZERO.into(), Dispersion::Infinite].map(|bound| Some(Exact(bound)));
        let [lower_bound, upper_bound] = bounds;
        Self {
            problem: Some(problem),
            status: Some(Status::Unknown),
            lower_bound,
            upper_bound,
            guards: Some(Vec::new()),
            ..Self::default()
        }
    }

    /// The answer for k hops, to the question of a budget or else of the optimum.
    pub fn of_answer(k: Hops, at_most: Option<usize>, answer: &Answer) -> Self {
        let status = match at_most.map(|budget| answer.fits(budget)) {
            None if answer.is_optimal() => Status::Optimal,
            None | Some(Some(true)) => Status::Feasible,
            Some(Some(false)) => Status::Infeasible,
            Some(None) => Status::Unknown,
        };
        let listed = |cells: &[Cell]| {
            cells.iter().map(|cell| Guard::at(Point::new(cell.x, cell.y))).collect()
        };
        let guards = (status != Status::Infeasible).then(|| answer.guards());
        Self {
            problem: Some(Problem::Khop),
            k: Some(k),
            at_most,
            status: Some(status),
            value: guards.map(|guards| amount(guards.len())),
            lower_bound: Some(amount(answer.lower_bound())),
            upper_bound: Some(amount(answer.guards().len())),
            guards: Some(listed(guards.unwrap_or_default())),
            witnesses: listed(answer.witnesses()),
            ..Self::default()
        }
    }

    pub fn of_chains(answer: &contiguous::Answer) -> Self {
        let guard = |contiguous::Guard { at, from, to }: &contiguous::Guard| Guard {
            from: Some(from.into()),
            to: Some(to.into()),
            ..Guard::at(at.clone())
        };
        Self {
            problem: Some(Problem::Contiguous),
            status: Some(if answer.is_optimal() { Status::Optimal } else { Status::Feasible }),
            value: Some(amount(answer.guards().len())),
            lower_bound: Some(amount(answer.lower_bound())),
            upper_bound: Some(amount(answer.guards().len())),
            guards: Some(answer.guards().iter().map(guard).collect()),
            ..Self::default()
        }
    }

    /// The guards with their chains.
    pub fn chains(&self) -> Result<Vec<contiguous::Guard>, Misplaced> {
        let chain = |guard: &Guard| match (guard.from.clone(), guard.to.clone()) {
            (Some(from), Some(to)) => {
                Ok(contiguous::Guard { at: guard.point(), from: from.into(), to: to.into() })
            }
            _ => Err(Misplaced::Chainless(guard.point())),
        };
        self.guards.iter().flatten().map(chain).collect()
    }

    /// Reads a file. Where it names no problem or no k, those of the instance's question hold.
    pub fn read(path: &Path, question: Option<&Question>) -> Result<Self, FileError> {
        let mut solution: Self =
            json::parse(&file::read(path)?).map_err(|fault| fault.in_file(path))?;
        if let Some(Question::Khop { k, .. }) =
            question.filter(|_| solution.problem != Some(Problem::Dispersive))
        {
            solution.k.get_or_insert(*k);
        }
        let has_chains = solution.guards.iter().flatten().any(|guard| guard.from.is_some());
        solution.problem = solution
            .problem
            .or(has_chains.then_some(Problem::Contiguous))
            .or(solution.k.map(|_| Problem::Khop));
        if solution.guards.is_some() {
            Ok(solution)
        } else {
            Err(FileError::new(path, "this is not a solution: it has no `guards`"))
        }
    }

    /// Refuses to guess the problem where neither the solution nor the instance names one, and the
    /// guards are cells of the polygon but not all on its vertices. Other guards count as dispersive.
    pub fn require_problem(&self, instance: &Instance) -> Result<(), FormatError> {
        let is_named = self.problem.is_some()
            || instance.question.is_some()
            || self.objective.is_some()
            || self.at_least.is_some();
        if !is_named
            && let Ok([cells, _]) = self.cells()
            && let Ok(polygon) = OrthogonalPolygon::new(instance.polygon.clone())
            && self
                .guards
                .iter()
                .flatten()
                .any(|guard| polygon.vertices_at(&guard.point()).is_empty())
            && let Ok(polyomino) = Polyomino::filling(&polygon)
            && cells.iter().all(|&cell| polyomino.contains(cell))
        {
            return Err(FormatError::new(
                "it names no `problem`, and its guards are cells rather than vertices; for k-hop guards add \"problem\": \"khop\" and \"k\", or give `check` -k, and else add \"problem\": \"dispersive\"",
            ));
        }
        Ok(())
    }

    /// Whether its value is the number of guards, as opposed to their dispersion.
    pub fn counts_guards(&self) -> bool {
        self.objective.is_some()
            || self.problem.is_some_and(|problem| problem != Problem::Dispersive)
    }

    pub fn repeats_a_guard(&self) -> bool {
        let mut seen = BTreeSet::new();
        self.guards.iter().flatten().any(|guard| {
            let chain = [&guard.from, &guard.to].map(|end| end.clone().map(Point::from));
            !seen.insert((guard.point(), &guard.facing, chain))
        })
    }

    /// The cells of the guards, and those of the witnesses.
    pub fn cells(&self) -> Result<[Vec<Cell>; 2], Misplaced> {
        let cell = |guard: &Guard| {
            Cell::at(&guard.point()).ok_or_else(|| Misplaced::OffGrid(guard.point()))
        };
        Ok([
            self.guards.iter().flatten().map(cell).collect::<Result<_, _>>()?,
            self.witnesses.iter().map(cell).collect::<Result<_, _>>()?,
        ])
    }

    pub fn to_json(&self) -> Result<String, FormatError> {
        json::line(self)
    }

    pub fn guard_count(&self) -> usize {
        self.guards.as_ref().map_or(0, Vec::len)
    }

    /// The vertices on which the guards stand.
    pub fn vertices(&self, polygon: &OrthogonalPolygon) -> Result<Vec<Vertex>, Misplaced> {
        let vertex = |guard: &Guard| {
            let (point, facing) = (guard.point(), &guard.facing);
            match polygon.vertices_at(&point)[..] {
                [vertex] => Ok(vertex),
                [a, b] => match [a, b].map(|vertex| polygon.facing(vertex).to_string()) {
                    [first, _] if facing.as_ref() == Some(&first) => Ok(a),
                    [_, second] if facing.as_ref() == Some(&second) => Ok(b),
                    [first, second] => Err(Misplaced::Ambiguous(point, first, second)),
                },
                _ => Err(Misplaced::OffVertex(point)),
            }
        };
        self.guards.iter().flatten().map(vertex).collect()
    }
}
