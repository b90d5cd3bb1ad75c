//! The JSON instance: a CG:SHOP 2023 document with more keys.

use serde::{Deserialize, Serialize};

use super::logic::{JsonLogic, JsonRect};
use super::node::Members;
use crate::format::found::Found;
use crate::format::json::{self, Exact, JsonPoint, Version};
use crate::format::{FormatError, Instance, rule};
use crate::formula::{Origin, Variable};
use crate::gadget::Role;
use crate::geometry::{Point, Polygon, Rect};
use crate::guarding::{Goal, Objective, Problem, Question, RuleKeys, Value};
use crate::reduction::Part;

/// The keys under which programs store the outer ring, the most telling first.
pub(super) const OUTER_KEYS: [&str; 9] = [
    "outer_boundary",
    "outer",
    "exterior",
    "shell",
    "boundary",
    "polygon",
    "vertices",
    "points",
    "coordinates",
];

#[derive(Serialize)]
struct Document {
    format_version: Version,
    #[serde(rename = "type")]
    kind: &'static str,
    name: String,
    n: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    source: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    question: Option<JsonQuestion>,
    outer_boundary: Vec<JsonPoint>,
    holes: Vec<Vec<JsonPoint>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    parts: Vec<JsonPart>,
    #[serde(skip_serializing_if = "Option::is_none")]
    logic: Option<JsonLogic>,
}

#[derive(Serialize, Deserialize)]
struct JsonQuestion {
    problem: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    rule: Option<RuleKeys>,
    #[serde(skip_serializing_if = "Option::is_none")]
    at_least: Option<Exact<Value>>,
    #[serde(default, deserialize_with = "json::whole", skip_serializing_if = "Option::is_none")]
    k: Option<u32>,
    #[serde(default, deserialize_with = "json::whole", skip_serializing_if = "Option::is_none")]
    at_most: Option<usize>,
}

#[derive(Serialize, Deserialize)]
struct JsonPart {
    gadget: String,
    role: Role,
    #[serde(skip_serializing_if = "Option::is_none")]
    variable: Option<std::num::NonZeroUsize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    clause: Option<std::num::NonZeroUsize>,
    rectangles: Vec<JsonRect>,
}

pub(super) fn read(members: &mut Members, found: &mut Found) -> Result<Instance, FormatError> {
    // A newer version would explain any other fault.
    members.optional::<Version>("format_version")?;
    let outer = members.require(&OUTER_KEYS)?;
    let mut rings = match outer.point_depth() {
        Some(2) => outer.rings(found)?,
        _ => vec![outer.ring(found)?],
    };
    if let Some(holes) = members.take(&["holes", "interiors"]) {
        rings.extend(holes.rings(found)?);
    }
    let mut rings = rings.into_iter();
    let polygon = Polygon::new(rings.next().unwrap_or_default(), rings.collect());
    let question: Option<JsonQuestion> = members.optional("question")?;
    let parts: Vec<JsonPart> = members.optional("parts")?.unwrap_or_default();
    let logic: Option<JsonLogic> = members.optional("logic")?;
    Ok(Instance {
        polygon: polygon.map_err(FormatError::new)?,
        name: members.optional("name")?.unwrap_or_default(),
        source: members.optional("source")?,
        question: question.map(Question::try_from).transpose()?,
        logic: logic.map(|logic| logic.into_logic(parts.len())).transpose()?,
        parts: parts.into_iter().map(Part::from).collect(),
    })
}

pub(super) fn write(instance: &Instance) -> Result<String, FormatError> {
    let ring = |points: &[Point]| points.iter().map(JsonPoint::from).collect();
    json::line(&Document {
        format_version: Version,
        kind: "CGSHOP2023_Instance",
        name: instance.name.clone(),
        n: instance.polygon.vertex_count(),
        source: instance.source.clone(),
        question: instance.question.as_ref().map(JsonQuestion::from),
        outer_boundary: ring(instance.polygon.outer()),
        holes: instance.polygon.holes().iter().map(|hole| ring(hole)).collect(),
        parts: instance.parts.iter().map(JsonPart::from).collect(),
        logic: instance.logic.as_ref().map(JsonLogic::from),
    })
}

impl TryFrom<JsonQuestion> for Question {
    type Error = FormatError;

    fn try_from(question: JsonQuestion) -> Result<Self, FormatError> {
        let lacks = |keys| FormatError::new(format!("the question lacks {keys}"));
        let problem = rule::named(&question.problem, question.rule)
            .map_err(|fault| FormatError::new(format!("the question: {fault}")))?;
        let Problem::Rule(mut rule) = problem else {
            return Err(FormatError::new("a question is about a rule, and `contiguous` is none"));
        };
        if rule.lacks_range() {
            let k = question.k.ok_or_else(|| lacks("`k` or `at_most`"))?;
            rule = rule.with_range(k).map_err(FormatError::new)?;
        } else if let Some(ranged) = question.k.and_then(|k| rule.clone().with_range(k).ok()) {
            rule = ranged;
        }
        let mut goal = match rule.objective() {
            Objective::Fewest => Goal::at_most(question.at_most.ok_or_else(|| lacks("`at_most`"))?),
            _ => Goal::at_least(question.at_least.ok_or_else(|| lacks("`at_least`"))?.0),
        };
        if rule.objective() == Objective::Dispersion {
            goal.at_most = question.at_most;
            goal.fewest = question.at_most.is_some();
        }
        match goal.misfit(rule.objective()) {
            Some(_) => Err(FormatError::new("the question's `at_least` is no number of guards")),
            None => Ok(Self::new(rule, goal)),
        }
    }
}

impl From<&Question> for JsonQuestion {
    fn from(question: &Question) -> Self {
        let rule = question.rule();
        let Goal { at_least, at_most, .. } = question.goal();
        Self {
            problem: rule.name().to_owned(),
            rule: rule::spelled_out(&rule),
            at_least: at_least.map(Exact),
            k: rule.hops(),
            at_most,
        }
    }
}

impl From<JsonPart> for Part {
    fn from(part: JsonPart) -> Self {
        let origin = match (part.variable, part.clause) {
            (Some(number), _) => Origin::Variable(Variable::from_index(number.get() - 1)),
            (None, Some(number)) => Origin::Clause(number.get() - 1),
            (None, None) => Origin::Filler,
        };
        Self {
            gadget: part.gadget,
            role: part.role,
            origin,
            rectangles: part.rectangles.into_iter().map(Rect::from).collect(),
        }
    }
}

impl From<&Part> for JsonPart {
    fn from(part: &Part) -> Self {
        let number = |index: usize| Some(std::num::NonZeroUsize::MIN.saturating_add(index));
        let (variable, clause) = match part.origin {
            Origin::Variable(variable) => (number(variable.index()), None),
            Origin::Clause(index) => (None, number(index)),
            Origin::Filler => (None, None),
        };
        let rectangles = part.rectangles.iter().map(JsonRect::from).collect();
        Self { gadget: part.gadget.clone(), role: part.role, variable, clause, rectangles }
    }
}
