//! The JSON solution, which is also the line that `solve --json` prints.

use std::path::Path;

use serde::{Deserialize, Serialize};

use super::json::{self, Exact, JsonPoint, Version};
use super::{FileError, FormatError, Instance, file, rule};
use crate::geometry::{Number, Point, Quadrant};
use crate::guarding::khop::Hops;
use crate::guarding::{
    Gallery, Goal, Guard, Listing, Objective, Problem, Question, Rule, RuleKeys, Solution, Status,
    Value,
};

/// What is known of a solution from outside its file.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct SolutionHints<'a> {
    /// Its problem, whatever the file says.
    pub problem: Option<Problem>,
    /// The range of its rule, whatever the file says.
    pub k: Option<Hops>,
    /// Its instance. Where the file names no problem or no k, those of the instance's question hold.
    pub instance: Option<&'a Instance>,
    /// Whether a dispersion is asked of it, so that it is dispersive if nothing else is known.
    pub is_spaced: bool,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default, expecting = "a solution with `guards`")]
pub(crate) struct JsonSolution {
    format_version: Version,
    pub file: Option<String>,
    /// Its place in a file that holds several instances.
    #[serde(skip_deserializing, skip_serializing_if = "Option::is_none")]
    pub instance: Option<usize>,
    problem: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    rule: Option<RuleKeys>,
    #[serde(skip_serializing_if = "Option::is_none")]
    objective: Option<Objective>,
    #[serde(deserialize_with = "json::whole", skip_serializing_if = "Option::is_none")]
    k: Option<Hops>,
    #[serde(deserialize_with = "json::whole", skip_serializing_if = "Option::is_none")]
    at_most: Option<usize>,
    status: Option<Status>,
    value: Option<Exact<Value>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    dispersion: Option<Exact<Value>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    at_least: Option<Exact<Value>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    lower_bound: Option<Exact<Value>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    upper_bound: Option<Exact<Value>>,
    guards: Option<Vec<JsonGuard>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    witnesses: Vec<JsonGuard>,
    #[serde(skip_deserializing, skip_serializing_if = "Option::is_none")]
    count: Option<usize>,
    #[serde(deserialize_with = "or_none", skip_serializing_if = "Option::is_none")]
    complete: Option<bool>,
    #[serde(deserialize_with = "listed", skip_serializing_if = "Option::is_none")]
    solutions: Option<Vec<Vec<JsonGuard>>>,
    #[serde(skip_deserializing, skip_serializing_if = "Option::is_none")]
    pub seconds: Option<f64>,
}

#[derive(Serialize, Deserialize)]
#[serde(expecting = "a guard with `x` and `y`")]
pub(super) struct JsonGuard {
    x: Exact<Number>,
    y: Exact<Number>,
    #[serde(skip_serializing_if = "Option::is_none")]
    facing: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    from: Option<JsonPoint>,
    #[serde(skip_serializing_if = "Option::is_none")]
    to: Option<JsonPoint>,
}

/// Reads a key that other programs may use for something else, which is then left out.
fn or_none<'de, D, T>(deserializer: D) -> Result<Option<T>, D::Error>
where
    D: serde::Deserializer<'de>,
    T: serde::de::DeserializeOwned,
{
    let raw = <&serde_json::value::RawValue>::deserialize(deserializer)?;
    Ok(serde_json::from_str(raw.get()).ok())
}

/// Reads the key `solutions` if it is a list of lists, and so is meant as that of `--all`.
fn listed<'de, D: serde::Deserializer<'de>>(
    deserializer: D,
) -> Result<Option<Vec<Vec<JsonGuard>>>, D::Error> {
    let text = <&serde_json::value::RawValue>::deserialize(deserializer)?.get();
    let is_listing = serde_json::from_str::<Vec<Vec<serde::de::IgnoredAny>>>(text).is_ok();
    is_listing.then(|| serde_json::from_str(text)).transpose().map_err(serde::de::Error::custom)
}

pub(super) fn written(guards: &[Guard]) -> Vec<JsonGuard> {
    let written = |Guard { at, facing, chain }: &Guard| JsonGuard {
        x: Exact(at.x.clone()),
        y: Exact(at.y.clone()),
        facing: facing.map(|quadrant| quadrant.to_string()),
        from: chain.as_ref().map(|[from, _]| from.into()),
        to: chain.as_ref().map(|[_, to]| to.into()),
    };
    guards.iter().map(written).collect()
}

pub(super) fn read(guards: Vec<JsonGuard>) -> Vec<Guard> {
    use Quadrant::{NorthEast, NorthWest, SouthEast, SouthWest};
    let read = |JsonGuard { x, y, facing, from, to }| {
        let mut quadrants = [NorthEast, NorthWest, SouthWest, SouthEast].into_iter();
        Guard {
            at: Point::new(x.0, y.0),
            facing: facing.and_then(|name| quadrants.find(|it| it.to_string() == name)),
            chain: from.zip(to).map(|(from, to)| [from.into(), to.into()]),
        }
    };
    guards.into_iter().map(read).collect()
}

impl From<&Solution> for JsonSolution {
    fn from(solution: &Solution) -> Self {
        let Solution { problem, goal, all, .. } = solution;
        let exact = |value: &Option<Value>| value.clone().map(Exact);
        Self {
            problem: Some(problem.name().to_owned()),
            rule: problem.rule().and_then(rule::spelled_out),
            objective: (solution.objective() != problem.objective()).then(|| solution.objective()),
            k: problem.rule().and_then(Rule::hops),
            at_most: goal.at_most,
            status: Some(solution.status),
            value: exact(&solution.value),
            dispersion: exact(&solution.dispersion),
            at_least: exact(&goal.at_least),
            lower_bound: exact(&solution.lower_bound),
            upper_bound: exact(&solution.upper_bound),
            guards: Some(written(&solution.guards)),
            witnesses: written(&solution.witnesses),
            count: all.as_ref().map(|all| all.solutions.len()),
            complete: all.as_ref().map(|all| all.is_complete),
            solutions: all.as_ref().map(|all| all.solutions.iter().map(|it| written(it)).collect()),
            ..Self::default()
        }
    }
}

impl JsonSolution {
    /// The problem, if anything tells which it is.
    fn problem(&self, hints: &SolutionHints) -> Result<Option<Problem>, FormatError> {
        let asked = hints.instance.and_then(|it| it.question.as_ref()).map(Question::rule);
        let has_chains = self.guards.iter().flatten().any(|guard| guard.from.is_some());
        let asked_hops = asked.as_ref().and_then(Rule::hops);
        let problem = match (&hints.problem, self.problem.as_deref(), self.rule.clone()) {
            (Some(given), ..) => given.clone(),
            (_, name, keys @ Some(_)) => rule::named(name.unwrap_or("unnamed"), keys)?,
            (_, None, _) if has_chains => Problem::Contiguous,
            // As in version 0.1.0, `-k` makes k-hop guards of what has no range.
            (_, Some("dispersive"), _) if hints.k.is_some() => rule::named("khop", None)?,
            (_, name, _) => match asked.filter(|rule| name.is_none_or(|it| it == rule.name())) {
                Some(rule) if !rule.is_bundled() => rule.into(),
                _ if name.is_none() && self.k.or(hints.k).is_some() => rule::named("khop", None)?,
                asked => match name.or(asked.as_ref().map(Rule::name)) {
                    Some(name) => rule::named(name, None)?,
                    None => return Ok(None),
                },
            },
        };
        // A rule that the caller gives keeps its own range.
        let lacks_range = problem.rule().is_some_and(Rule::lacks_range);
        let stated = self.k.filter(|_| lacks_range || hints.problem.is_none());
        let range = hints.k.or(stated).or(asked_hops.filter(|_| lacks_range));
        let ranged = range.and_then(|steps| problem.clone().with_range(steps).ok());
        Ok(Some(ranged.unwrap_or(problem)))
    }

    fn into_solution(self, hints: &SolutionHints) -> Result<Solution, FormatError> {
        let named = self.problem(hints)?;
        let guards = self
            .guards
            .ok_or_else(|| FormatError::new("this is not a solution: it has no `guards`"))?;
        let guards = read(guards);
        let is_spaced = hints.is_spaced || self.objective.is_some() || self.at_least.is_some();
        if named.is_none() && !is_spaced && hints.instance.is_some_and(|it| are_cells(&guards, it))
        {
            return Err(FormatError::new(
                "it names no `problem`, and its guards are cells rather than vertices; give --rule, or add \"problem\", such as \"problem\": \"khop\" with \"k\"",
            ));
        }
        let problem = named.unwrap_or(Rule::dispersive().into());
        let value = |value: Option<Exact<Value>>| value.map(|value| value.0);
        let fewest = self.objective == Some(Objective::Fewest)
            && problem.objective() == Objective::Dispersion;
        let listing = |solutions: Vec<_>| Listing {
            solutions: solutions.into_iter().map(read).collect(),
            is_complete: self.complete == Some(true),
        };
        Ok(Solution {
            goal: Goal { at_most: self.at_most, at_least: value(self.at_least), fewest },
            status: self.status.unwrap_or_default(),
            value: value(self.value),
            dispersion: value(self.dispersion),
            lower_bound: value(self.lower_bound),
            upper_bound: value(self.upper_bound),
            witnesses: read(self.witnesses),
            all: self.solutions.map(listing),
            ..Solution::new(problem, guards)
        })
    }
}

/// Whether guards are cells of an instance, and not all on its vertices.
fn are_cells(guards: &[Guard], instance: &Instance) -> bool {
    let gallery = Gallery::from(instance.polygon.clone());
    let is_cell = |guard: &Guard| {
        guard.cell().is_ok_and(|cell| gallery.polyomino().is_ok_and(|cells| cells.contains(cell)))
    };
    gallery.orthogonal().is_ok_and(|polygon| {
        guards.iter().any(|guard| polygon.vertices_at(&guard.at).is_empty())
            && guards.iter().all(is_cell)
    })
}

impl Solution {
    /// Reads a solution in JSON. Nothing of it is checked yet.
    ///
    /// # Errors
    /// If the text is no solution, or its problem cannot be told.
    pub fn parse(text: &str, hints: &SolutionHints) -> Result<Self, FormatError> {
        json::parse::<JsonSolution>(text)?.into_solution(hints)
    }

    /// As [`Self::parse`], for a file; `-` is standard input.
    ///
    /// # Errors
    /// Names the file, the place and the cause.
    pub fn read(path: &Path, hints: &SolutionHints) -> Result<Self, FileError> {
        Self::parse(&file::read(path)?, hints).map_err(|fault| fault.in_file(path))
    }

    /// One line of JSON. A rule that is not bundled is spelled out, unless its sight is code.
    ///
    /// # Errors
    /// Only through a defect.
    pub fn to_json(&self) -> Result<String, FormatError> {
        json::line(&JsonSolution::from(self))
    }

    /// Writes [`Self::to_json`] to a file, complete or not at all.
    ///
    /// # Errors
    /// If the file cannot be written.
    pub fn write(&self, path: &Path) -> Result<(), FileError> {
        file::write(path, self.to_json().map_err(|fault| fault.in_file(path))?.as_bytes())
    }
}
