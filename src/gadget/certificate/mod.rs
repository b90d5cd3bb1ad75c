//! A kit's shapes and tables, with a checker that a referee can run without guardlab.

use serde_json::{Value, json};

use super::{Gadget, Kit, KitError, PortSet};
use crate::geometry::{Number, Point};
use crate::guarding::{CorridorSight, Guard, RuleKeys};

const CHECKER: &str = include_str!("check.py");

/// A number as text, which no JSON reader rounds.
fn exact(number: &Number) -> Value {
    number.to_string().into()
}

fn point(point: &Point) -> [Value; 2] {
    [exact(&point.x), exact(&point.y)]
}

impl Kit {
    /// The names and the texts of the files of its certificate: `kit.json`, with the shapes and every row
    /// of every table, and `check.py`, which needs only Python's standard library.
    ///
    /// # Errors
    /// If a gadget breaks a promise, or the rule is one whose gadgets cannot be put together, or whose
    /// sight is code.
    pub fn certificate(&self) -> Result<[(&'static str, String); 2], KitError> {
        let setting = &self.setting;
        let refuse =
            |cause: &str| Err(KitError::Uncertified(self.name().to_owned(), cause.to_owned()));
        if let Some(gadget) = self.broken_gadgets().first() {
            return refuse(&format!("{gadget} breaks its contract"));
        } else if let Some(obstacle) = setting.why_unassemblable() {
            return refuse(obstacle);
        } else if setting.rule.corridor_sight() == CorridorSight::Unknown {
            return refuse("its sight is code, which the checker cannot compute afresh");
        }
        let wire = setting.wire().map(|wire| {
            let [no, yes] =
                wire.nominal.map(|placement| wire.pattern.steps(&wire.placements[placement]));
            json!({"false": no, "true": yes, "is_strict": wire.is_strict})
        });
        let head = json!({
            "format_version": 1,
            "kit": self.name(),
            "rule": RuleKeys::of(&setting.rule),
            "dispersion": setting.dispersion.as_ref().map(exact),
            "wire": wire,
        });
        let gadgets: Vec<String> = self.gadgets().map(entry).collect();
        let text = format!("{},\n\"gadgets\": [\n{}\n]}}\n", open(&head), gadgets.join(",\n"));
        Ok([("kit.json", text), ("check.py", CHECKER.to_owned())])
    }
}

/// An object without its closing brace, so that a list can follow with an item on each line.
fn open(object: &Value) -> String {
    let mut text = object.to_string();
    text.pop();
    text
}

fn entry(gadget: &Gadget) -> String {
    let promises = &gadget.promises;
    let rectangles = gadget.shape.body.iter().map(|rect| rect.ends().map(point).concat());
    let ports = gadget.shape.ports.iter().enumerate().map(|(index, port)| {
        json!({
            "name": port.name,
            "mouth": port.mouth.ends().map(point).concat(),
            "direction": <[i32; 2]>::from(port.direction.step()),
            "is_input": promises.inputs.contains(index),
            "is_mirrored": port.is_mirrored,
        })
    });
    let head = json!({
        "name": gadget.name,
        "contract": promises.contract.to_string(),
        "cost": promises.cost,
        "infeasible_at": promises.infeasible_at.as_ref().map(exact),
        "is_wire": promises.is_wire,
        "rectangles": rectangles.collect::<Vec<_>>(),
        "ports": ports.collect::<Vec<_>>(),
    });
    let guard = |guard: Guard| {
        json!([exact(&guard.at.x), exact(&guard.at.y), guard.facing.map(|it| it.to_string())])
    };
    let row = |bits: PortSet| {
        let names = gadget.ports().into_iter().enumerate().filter(|(at, _)| bits.contains(*at));
        let guards =
            gadget.guards(bits).map(|guards| guards.into_iter().map(guard).collect::<Vec<_>>());
        format!(
            "  {}",
            json!({"ports": names.map(|(_, name)| name).collect::<String>(), "guards": guards})
        )
    };
    let rows: Vec<String> = PortSet::all(gadget.shape.ports.len()).map(row).collect();
    format!("{}, \"table\": [\n{}\n]}}", open(&head), rows.join(",\n"))
}
