//! The values of a set's parameters, and all their combinations.

use serde::Deserialize;
use toml::Value;

use super::Set;
use crate::limits::Limit;

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a range with `from` and `to`")]
struct Range {
    from: u32,
    to: u32,
    step: Option<std::num::NonZeroUsize>,
}

/// One choice of a set's parameters: the arguments, and the values that tell it from the others.
#[derive(Clone)]
pub(super) struct Choice {
    pub words: Vec<String>,
    pub label: String,
}

impl Set {
    /// Every combination of the parameters' values, if there are at most `space`.
    pub(super) fn choices(&self, space: usize) -> Result<Vec<Choice>, String> {
        let words = self.generator.split_whitespace().map(str::to_owned).collect();
        let mut choices = vec![Choice { words, label: String::new() }];
        let too_many = || format!("the corpus {}", Limit::Instances.exceeded());
        for (name, given) in &self.parameters {
            let values = values(given).map_err(|cause| format!("{name}: {cause}"))?;
            if values.len() > space / choices.len() {
                return Err(too_many());
            }
            let extend = |choice: &Choice, value: &String| {
                let mut choice = choice.clone();
                let flag = format!("--{}", name.replace('_', "-"));
                match value.as_str() {
                    "true" => choice.words.push(flag),
                    "false" => {}
                    _ => choice.words.push(format!("{flag}={value}")),
                }
                if given.is_array() || given.is_table() {
                    choice.label = format!(
                        "{}_{}",
                        choice.label,
                        value.replace(|c: char| !c.is_alphanumeric(), "-")
                    );
                }
                choice
            };
            choices = choices
                .iter()
                .flat_map(|choice| values.iter().map(move |value| extend(choice, value)))
                .collect();
        }
        if space == 0 { Err(too_many()) } else { Ok(choices) }
    }
}

pub(super) fn word(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), str::to_owned)
}

/// The values of a parameter: one, a list, or a range.
pub(super) fn values(given: &Value) -> Result<Vec<String>, String> {
    let values: Vec<String> = match given {
        Value::Array(list) => list.iter().map(word).collect(),
        Value::Table(_) => {
            let Range { from, to, step } =
                given.clone().try_into().map_err(|error| error.message().to_owned())?;
            (from..=to)
                .step_by(step.map_or(1, Into::into))
                .take(Limit::Instances.get().saturating_add(1))
                .map(|value| value.to_string())
                .collect()
        }
        single => vec![word(single)],
    };
    if values.is_empty() { Err("there are no values".to_owned()) } else { Ok(values) }
}
