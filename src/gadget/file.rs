//! The gadget file, in TOML. `docs/gadgets.md` describes it.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::expression::{self, Expression, Values};
use super::refusal::Refusal;
use super::{Contract, Draft, Port, PortSet, Promises, Role, Shape, drawing};
use crate::geometry::{Class, Direction, Number, Point, Rect};
use crate::guarding::{Objective, Rule};
use crate::versioned::versioned_toml;

/// A table has a row for each subset of the ports.
pub(crate) const MAX_PORTS: usize = 10;
const MAX_RECTANGLES: usize = 10_000;
const MAX_GUARD_SETS: usize = 1000;
const MAX_HOPS: u32 = 1000;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    #[serde(rename = "format_version")]
    _version: Option<i64>,
    #[serde(default)]
    source: String,
    #[serde(default)]
    roles: Vec<Role>,
    #[serde(default)]
    parameters: BTreeMap<String, Expression>,
    /// For some parameters: their least value, and perhaps their greatest.
    #[serde(default)]
    limits: BTreeMap<String, Vec<i64>>,
    /// A name, or the keys of a rule.
    rule: Option<toml::Value>,
    dispersion: Option<Expression>,
    infeasible_at: Option<Expression>,
    hops: Option<Expression>,
    cost: Option<Expression>,
    #[serde(default)]
    inputs: String,
    contract: String,
    #[serde(default)]
    classes: Vec<String>,
    guard_sets: Option<usize>,
    #[serde(default)]
    tight: bool,
    drawing: Option<String>,
    #[serde(default)]
    rectangles: Vec<Rectangle>,
    #[serde(default)]
    ports: Vec<Mouth>,
    scale: Option<Expression>,
}

/// Copies of a rectangle, each one step from the last.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Rectangle {
    at: [Expression; 2],
    size: [Expression; 2],
    copies: Option<Expression>,
    step: Option<[Expression; 2]>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Mouth {
    name: char,
    /// Its lower or left end.
    at: [Expression; 2],
    direction: Direction,
}

/// The file of the rule that a gadget's text names, if it names a file.
pub(crate) fn rule_file_of(text: &str) -> Option<String> {
    let name = versioned_toml::<toml::Table>(text).ok()?.get("rule")?.as_str()?.to_owned();
    name.to_lowercase().ends_with(".toml").then_some(name)
}

/// Whether a text is that of a wire, for the rule that a gadget names which is no wire itself.
pub(crate) fn is_wire_of(text: &str, gadget: &str) -> bool {
    let [wire, gadget] = [text, gadget].map(|text| versioned_toml::<File>(text).ok());
    wire.zip(gadget).is_some_and(|(wire, gadget)| {
        wire.roles.contains(&Role::Wire)
            && !gadget.roles.contains(&Role::Wire)
            && wire.rule == gadget.rule
    })
}

/// Whether a text is meant as a rule rather than as a gadget.
pub(super) fn is_rule(text: &str) -> bool {
    text.contains("sites")
        && versioned_toml::<toml::Table>(text).is_ok_and(|keys| keys.contains_key("sites"))
}

impl Draft {
    /// Reads a gadget. `given` values replace those of its parameters, and it may name one of the `rules`
    /// in place of a bundled one.
    pub(super) fn parse(
        name: &str,
        text: &str,
        given: &Values,
        rules: &[Rule],
    ) -> Result<Self, Refusal> {
        let file: File = versioned_toml(text)?;
        let values = expression::resolve(&file.parameters, given)?;
        file.check_limits(&values).map_err(Refusal::OutOfRange)?;
        let shape = file.shape(&values)?;
        let names: Vec<char> = shape.ports.iter().map(|port| port.name).collect();
        if let Some([name, _]) = names.windows(2).find(|pair| pair[0] == pair[1]) {
            return Err(format!("two ports are named {name}").into());
        }
        if names.len() > MAX_PORTS {
            return Err(format!("a gadget has at most {MAX_PORTS} ports").into());
        }
        if file.guard_sets > Some(MAX_GUARD_SETS) {
            return Err(format!("at most {MAX_GUARD_SETS} guard sets are counted").into());
        }
        let rule = file.rule(&values, rules)?;
        let distance = |key: &str, value: &Option<Expression>| {
            value.as_ref().map(|it| positive(key, it, &values)).transpose()
        };
        let dispersion = distance("dispersion", &file.dispersion)?;
        let promises = Promises {
            contract: Contract::parse(&file.contract, &names)
                .map_err(|cause| format!("contract: {cause}"))?,
            cost: file
                .cost
                .as_ref()
                .map(|cost| whole("cost", cost, &values))
                .transpose()?
                .map(|cost| cost as usize),
            inputs: PortSet::named(&file.inputs, &names)
                .map_err(|name| format!("inputs: `{name}` is not a port"))?,
            is_wire: file.roles.contains(&Role::Wire),
            classes: file.classes.iter().map(|name| class(name)).collect::<Result<_, _>>()?,
            guard_sets: file.guard_sets,
            is_tight: file.tight,
            infeasible_at: distance("infeasible_at", &file.infeasible_at)?,
        };
        let is_spread = rule.objective() == Objective::Dispersion;
        if is_spread != dispersion.is_some() || is_spread == promises.cost.is_some() {
            let (has, lacks) =
                if is_spread { ("dispersion", "cost") } else { ("cost", "dispersion") };
            return Err(format!(
                "under the rule `{}`, a gadget has a `{has}` and no `{lacks}`",
                rule.name()
            )
            .into());
        }
        if promises.infeasible_at > dispersion {
            return Err("`infeasible_at` needs a `dispersion` that is at least as large"
                .to_owned()
                .into());
        }
        let File { source, roles, .. } = file;
        Ok(Self {
            name: name.to_owned(),
            source,
            roles,
            parameters: values,
            rule,
            dispersion,
            promises,
            shape,
        })
    }
}

impl File {
    fn check_limits(&self, values: &Values) -> Result<(), String> {
        for (name, value, limits) in
            self.limits.iter().filter_map(|(name, limits)| Some((name, values.get(name)?, limits)))
        {
            match limits[..] {
                [least, ..] if *value < least.into() => {
                    return Err(format!("{name} must be at least {least}"));
                }
                [_, most, ..] if *value > most.into() => {
                    return Err(format!("{name} must be at most {most}"));
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn rule(&self, values: &Values, rules: &[Rule]) -> Result<Rule, String> {
        let rule = match &self.rule {
            Some(toml::Value::String(name)) => {
                let stem = std::path::Path::new(name)
                    .file_stem()
                    .filter(|_| name.to_lowercase().ends_with(".toml"));
                let name = stem.and_then(|stem| stem.to_str()).unwrap_or(name);
                rules
                    .iter()
                    .find(|rule| rule.name() == name)
                    .cloned()
                    .map_or_else(|| Rule::bundled(name), Ok)
            }
            Some(toml::Value::Table(keys)) => {
                let mut keys = keys.clone();
                let name = keys.remove("name");
                Rule::parse(
                    name.as_ref().and_then(toml::Value::as_str).unwrap_or("unnamed"),
                    &keys.to_string(),
                )
            }
            Some(_) => {
                return Err(
                    "`rule` is a name, a .toml file, or a table of a rule's keys".to_owned()
                );
            }
            None if self.hops.is_some() => Rule::bundled("khop"),
            None if self.dispersion.is_some() => Ok(Rule::dispersive()),
            None => return Err(
                "a gadget has either a `dispersion`, or `hops` and a `cost`, or names its `rule`"
                    .to_owned(),
            ),
        };
        let mut rule = rule.map_err(|error| format!("rule: {error}"))?;
        if let Some(hops) = &self.hops {
            // The test below names the range, also for a value that is no count at all.
            let k = hops.value(values)?.to_i64().and_then(|k| u32::try_from(k).ok()).unwrap_or(0);
            rule = rule.with_range(k).map_err(|error| format!("hops: {error}"))?;
        }
        if rule.lacks_range() || rule.range().is_some_and(|k| !(1..=MAX_HOPS).contains(&k)) {
            return Err(format!("`hops` must be a whole number from 1 to {MAX_HOPS}"));
        }
        if rule.longest_step() > MAX_HOPS {
            return Err(format!("a gadget's rule has steps of at most {MAX_HOPS} cells"));
        }
        Ok(rule)
    }

    fn shape(&self, values: &Values) -> Result<Shape, String> {
        let shape = match &self.drawing {
            Some(drawing) if self.rectangles.is_empty() && self.ports.is_empty() => {
                drawing::parse(drawing).map_err(|cause| format!("drawing: {cause}"))?
            }
            None if !self.rectangles.is_empty() => {
                let mut ports: Vec<Port> =
                    self.ports.iter().map(|mouth| mouth.port(values)).collect::<Result<_, _>>()?;
                ports.sort_by_key(|port| port.name);
                Shape { body: self.body(values)?, ports }
            }
            _ => {
                return Err(
                    "a gadget has either a `drawing`, or `rectangles` and `ports`".to_owned()
                );
            }
        };
        Ok(match &self.scale {
            Some(scale) => shape.scaled(&positive("scale", scale, values)?),
            None => shape,
        })
    }

    fn body(&self, values: &Values) -> Result<Vec<Rect>, String> {
        let mut body = Vec::<Rect>::new();
        for Rectangle { at, size, copies, step } in &self.rectangles {
            let size = Point::new(
                positive("width", &size[0], values)?,
                positive("height", &size[1], values)?,
            );
            let step = step.as_ref().map_or(Ok(Point::default()), |step| point(step, values))?;
            let copies =
                copies.as_ref().map_or(Ok(Number::ONE), |copies| copies.value(values))?.to_i64();
            let copies = copies
                .and_then(|copies| usize::try_from(copies).ok())
                .filter(|copies| *copies <= MAX_RECTANGLES - body.len());
            let copies = copies.ok_or(format!(
                "`copies` must be whole numbers, for at most {MAX_RECTANGLES} rectangles"
            ))?;
            for low in std::iter::successors(Some(point(at, values)?), |low| Some(low + &step))
                .take(copies)
            {
                let rect = Rect::spanning(&low, &(&low + &size));
                if let Some(other) = body.iter().find(|other| other.overlaps(&rect)) {
                    return Err(format!("{rect} overlaps {other}"));
                }
                body.push(rect);
            }
        }
        if body.is_empty() { Err("there are no rectangles".to_owned()) } else { Ok(body) }
    }
}

impl Mouth {
    fn port(&self, values: &Values) -> Result<Port, String> {
        if !self.name.is_ascii_alphabetic() {
            return Err(format!("a port's name is a small letter, not `{}`", self.name));
        }
        let low = point(&self.at, values)?;
        let direction = self.direction;
        let mut high = low.clone();
        high[direction.axis().other()] = &low[direction.axis().other()] + Number::ONE;
        Ok(Port::new(self.name, Rect::spanning(&low, &high), direction))
    }
}

fn point([x, y]: &[Expression; 2], values: &Values) -> Result<Point, String> {
    Ok(Point::new(x.value(values)?, y.value(values)?))
}

fn whole(key: &str, expression: &Expression, values: &Values) -> Result<u32, String> {
    let value = expression.value(values)?.to_i64().and_then(|value| u32::try_from(value).ok());
    value.ok_or_else(|| format!("`{key}` must be a whole number"))
}

fn positive(what: &str, expression: &Expression, values: &Values) -> Result<Number, String> {
    let value = expression.value(values)?;
    if value > Number::ZERO {
        Ok(value)
    } else {
        Err(format!("the {what} must be positive, not {value:#}"))
    }
}

/// The classes that pass from gadgets to their assembly.
fn class(name: &str) -> Result<Class, String> {
    let classes =
        [Class::Polyomino, Class::Thin, Class::TwoThin, Class::Office, Class::Independent];
    let found = classes.into_iter().find(|class| class.to_string() == name);
    found.ok_or_else(|| {
        format!(
            "the class `{name}` is not one of {}",
            classes.map(|class| class.to_string()).join(", ")
        )
    })
}
