//! The gadget file, in TOML. `docs/gadgets.md` describes it.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::expression::{self, Expression, Values};
use super::refusal::Refusal;
use super::{Contract, Gadget, HopCost, Port, Promises, Role, Rule, Shape, drawing};
use crate::deadline::Until;
use crate::geometry::{Class, Direction, Number, Point, Rect};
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
    dispersion: Option<Expression>,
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

impl Gadget {
    /// Reads a gadget and computes its table. `given` values replace those of its parameters.
    pub(super) fn parse(
        name: &str,
        text: &str,
        given: &Values,
        deadline: Until,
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
        let promises = Promises {
            rule: file.rule(&values, &names)?,
            contract: Contract::parse(&file.contract, &names)
                .map_err(|cause| format!("contract: {cause}"))?,
            classes: file.classes.iter().map(|name| class(name)).collect::<Result<_, _>>()?,
            guard_sets: file.guard_sets,
        };
        let File { source, roles, .. } = file;
        Ok(Self {
            name: name.to_owned(),
            source,
            roles,
            parameters: values,
            ..Self::new(shape, promises, deadline)?
        })
    }

    /// The file of a dispersive gadget on the grid.
    pub fn to_toml(&self) -> Option<String> {
        let Promises {
            rule: Rule::Dispersive { dispersion, is_tight },
            contract,
            classes,
            guard_sets,
        } = &self.promises
        else {
            return None;
        };
        let classes: Vec<String> = classes.iter().map(Class::to_string).collect();
        let lines = [
            Some(format!(
                "format_version = 1\nsource = {}\nclasses = {classes:?}",
                toml::Value::from(&*self.source)
            )),
            Some(dispersion.to_i64().map_or(format!("dispersion = \"{dispersion}\""), |whole| {
                format!("dispersion = {whole}")
            })),
            Some(format!("contract = {}", toml::Value::from(contract.to_string()))),
            guard_sets.map(|count| format!("guard_sets = {count}")),
            is_tight.then(|| "tight = true".to_owned()),
            Some(format!("drawing = \"\"\"\n{}\"\"\"", drawing::write(&self.shape)?)),
        ];
        Some(lines.into_iter().flatten().map(|line| line + "\n").collect())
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

    fn rule(&self, values: &Values, ports: &[char]) -> Result<Rule, String> {
        match (&self.dispersion, &self.hops, &self.cost) {
            (Some(dispersion), None, None) if self.inputs.is_empty() => {
                Ok(Rule::Dispersive { dispersion: positive("dispersion", dispersion, values)?, is_tight: self.tight })
            }
            (None, Some(hops), Some(cost)) if !self.tight => {
                let whole = |expression: &Expression| Ok::<_, String>(expression.value(values)?.to_i64().and_then(|value| u32::try_from(value).ok()));
                let k = whole(hops)?.filter(|k| (1..=MAX_HOPS).contains(k)).ok_or(format!("`hops` must be a whole number from 1 to {MAX_HOPS}"))?;
                let cost = whole(cost)?.ok_or("`cost` must be a whole number")? as usize;
                let port = |name: char| ports.iter().position(|&port| port == name).ok_or(format!("inputs: `{name}` is not a port"));
                let inputs = self.inputs.chars().filter(|name| name.is_alphanumeric()).map(port).collect::<Result<_, _>>()?;
                Ok(Rule::Khop(HopCost { k, cost, inputs }))
            }
            _ => Err("a gadget has either a `dispersion` and perhaps `tight`, or `hops`, a `cost` and perhaps `inputs`".to_owned()),
        }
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
        if !self.name.is_ascii_lowercase() {
            return Err(format!("a port's name is a small letter, not `{}`", self.name));
        }
        let (low, direction) = (point(&self.at, values)?, self.direction);
        let mut high = low.clone();
        high[direction.axis().other()] = &low[direction.axis().other()] + Number::ONE;
        Ok(Port { name: self.name, mouth: Rect::spanning(&low, &high), direction })
    }
}

fn point([x, y]: &[Expression; 2], values: &Values) -> Result<Point, String> {
    Ok(Point::new(x.value(values)?, y.value(values)?))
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
