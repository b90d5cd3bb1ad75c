//! A gadget before its table is computed, and its file.

use std::sync::Arc;

use super::expression::Values;
use super::refusal::Refusal;
use super::table::Tabulator;
use super::{Gadget, Joint, PortSet, Promises, Role, Setting, Shape, Wire, drawing};
use crate::deadline::Until;
use crate::geometry::{Axis, Number, Rect};
use crate::guarding::{Objective, Rule, RuleKeys, Sites};

#[derive(Debug, Clone)]
pub(crate) struct Draft {
    pub name: String,
    pub source: String,
    pub roles: Vec<Role>,
    pub parameters: Values,
    pub rule: Rule,
    pub dispersion: Option<Number>,
    pub promises: Promises,
    pub shape: Shape,
}

impl Draft {
    /// The settings that a kit can have if this is its wire: one for each reading of the wire.
    pub(super) fn wired_settings(&self, deadline: Until) -> Result<Vec<Setting>, Refusal> {
        let Self { rule, dispersion, promises, shape, .. } = self;
        if rule.sites() != Sites::Cells {
            return Err("a wire needs a rule whose guards stand on cells".to_owned().into());
        }
        let wires = Wire::readings(
            shape,
            promises.inputs,
            promises.cost,
            rule,
            dispersion.as_ref(),
            deadline,
        )?;
        let setting = |wire| Setting {
            rule: rule.clone(),
            dispersion: dispersion.clone(),
            joint: Joint::Wire(Arc::new(wire)),
        };
        Ok(wires.into_iter().map(setting).collect())
    }

    /// As [`Self::wired_settings`]. There are none if it is no wire.
    pub fn settings_as_wire(&self, deadline: Until) -> Vec<Setting> {
        self.wired_settings(deadline).unwrap_or_default()
    }

    /// The guards that its shape needs, or holds, with all help from outside.
    pub fn best_cost(&self, setting: &Setting, deadline: Until) -> Result<usize, String> {
        let best = Tabulator::new(&self.shape, setting, &self.promises, deadline)
            .and_then(|it| Ok(it.best(&it.easiest())?));
        match best {
            Ok(Some(guards)) => Ok(guards.len()),
            Err(Refusal::Invalid(cause)) => Err(cause),
            _ => Err("no guards obey the rule in it".to_owned()),
        }
    }

    /// The draft with the cost that its shape has, if it then keeps all its promises. Most shapes fail
    /// the first row that is tried, so this is far quicker than a whole table.
    pub fn completed(mut self, setting: &Setting, deadline: Until) -> Option<Self> {
        let tabulator = Tabulator::new(&self.shape, setting, &self.promises, deadline).ok()?;
        let ports = self.shape.ports.len();
        let mut cost = None;
        if self.rule.objective() != Objective::Dispersion {
            let best = tabulator.best(&tabulator.easiest()).ok()??.len();
            self.promises.cost = Some(best.checked_sub(self.promises.collar_cost(setting, ports))?);
            cost = Some(best);
        }
        let contract = &self.promises.contract;
        let is_right = |bits| {
            tabulator
                .row(bits, contract, cost)
                .is_ok_and(|row| row.is_some() == contract.holds(bits))
        };
        let keeps_all = PortSet::all(ports).all(is_right)
            && Gadget::new(&self, setting, deadline).ok()?.breaches.is_empty();
        keeps_all.then_some(self)
    }

    /// Its file. A rule whose sight is code is only named.
    pub fn to_toml(&self) -> String {
        let Promises {
            contract, cost, inputs, classes, guard_sets, is_tight, infeasible_at, ..
        } = &self.promises;
        let quoted = |text: &str| toml::Value::from(text).to_string();
        let words = |items: Vec<String>| format!("{items:?}");
        let named = self.shape.ports.iter().enumerate().filter(|(at, _)| inputs.contains(*at));
        let inputs: String = named.map(|(_, port)| port.name).collect();
        let keys = [
            ("format_version", Some("1".to_owned())),
            ("source", Some(quoted(&self.source))),
            (
                "roles",
                (!self.roles.is_empty())
                    .then(|| words(self.roles.iter().map(Role::to_string).collect())),
            ),
            ("classes", Some(words(classes.iter().map(ToString::to_string).collect()))),
            ("rule", self.rule_key()),
            ("hops", self.rule.hops().filter(|_| self.rule.is_bundled()).map(|k| k.to_string())),
            ("dispersion", self.dispersion.as_ref().map(number)),
            ("infeasible_at", infeasible_at.as_ref().map(number)),
            ("cost", cost.map(|cost| cost.to_string())),
            ("inputs", (!inputs.is_empty()).then(|| quoted(&inputs))),
            ("contract", Some(quoted(&contract.to_string()))),
            ("guard_sets", guard_sets.map(|count| count.to_string())),
            ("tight", is_tight.then(|| "true".to_owned())),
        ];
        let lines =
            keys.into_iter().filter_map(|(key, value)| Some(format!("{key} = {}\n", value?)));
        lines.collect::<String>() + &self.shape_keys()
    }

    /// `None` where the keys `dispersion` and `hops` imply the rule.
    fn rule_key(&self) -> Option<String> {
        let rule = &self.rule;
        if *rule == Rule::dispersive() || rule.hops().is_some_and(|k| *rule == Rule::khop(k)) {
            return None;
        }
        let spelled_out = RuleKeys::of(rule)
            .filter(|_| !rule.is_bundled())
            .and_then(|keys| toml::Table::try_from(keys).ok());
        let name = toml::Value::from(rule.name());
        Some(match spelled_out {
            Some(mut keys) => {
                keys.insert("name".to_owned(), name);
                toml::Value::from(keys).to_string()
            }
            None => name.to_string(),
        })
    }

    fn shape_keys(&self) -> String {
        if let Some(drawing) = drawing::write(&self.shape) {
            return format!("drawing = \"\"\"\n{drawing}\"\"\"\n");
        }
        let pair = |x: &Number, y: &Number| format!("[{}, {}]", number(x), number(y));
        let rectangle = |rect: &Rect| {
            let size = pair(&rect.extent(Axis::X), &rect.extent(Axis::Y));
            format!("  {{ at = {}, size = {size} }},\n", pair(&rect.low().x, &rect.low().y))
        };
        let ports = self.shape.ports.iter().map(|port| {
            let at = pair(&port.mouth.low().x, &port.mouth.low().y);
            format!(
                "  {{ name = \"{}\", at = {at}, direction = \"{}\" }},\n",
                port.letter(),
                port.direction
            )
        });
        let rectangles: String = self.shape.body.iter().map(rectangle).collect();
        format!("rectangles = [\n{rectangles}]\nports = [\n{}]\n", ports.collect::<String>())
    }
}

fn number(value: &Number) -> String {
    value.to_i64().map_or(format!("\"{value}\""), |whole| whole.to_string())
}
