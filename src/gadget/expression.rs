//! Arithmetic on a gadget's parameters, exact: `+ - * /`, brackets, and `min` and `max` as operators
//! that bind loosest, as in `epsilon min 1/2`.

use std::collections::BTreeMap;

use serde::Deserialize;

use crate::geometry::Number;

/// Parameters that are defined from each other could otherwise grow without bound.
const MAX_DIGITS: usize = 10_000;

pub(super) type Values = BTreeMap<String, Number>;

/// An integer, or a string with an expression.
#[derive(Debug, Clone, Deserialize)]
#[serde(untagged, expecting = "expected an integer, or a number or expression in quotes")]
pub(super) enum Expression {
    Integer(i64),
    Text(String),
}

impl Expression {
    pub fn value(&self, values: &Values) -> Result<Number, String> {
        match self {
            Self::Integer(value) => Ok((*value).into()),
            Self::Text(text) => {
                evaluate(text, values).map_err(|cause| format!("`{text}`: {cause}"))
            }
        }
    }
}

/// The values of parameters whose expressions may name each other. `given` ones take precedence.
pub(super) fn resolve(
    parameters: &BTreeMap<String, Expression>,
    given: &Values,
) -> Result<Values, String> {
    let mut values: Values =
        given.clone().into_iter().filter(|(name, _)| parameters.contains_key(name)).collect();
    loop {
        let known = values.len();
        let mut fault = None;
        for (name, expression) in parameters {
            if !values.contains_key(name) {
                match expression.value(&values) {
                    Ok(value) => _ = values.insert(name.clone(), value),
                    Err(cause) => fault = Some(format!("parameter {name}: {cause}")),
                }
            }
        }
        match fault {
            None => return Ok(values),
            Some(fault) if values.len() == known => return Err(fault),
            Some(_) => {}
        }
    }
}

fn precedence(operator: &str) -> Option<u8> {
    match operator {
        "min" | "max" => Some(1),
        "+" | "-" => Some(2),
        "*" | "/" => Some(3),
        _ => None,
    }
}

fn apply(left: Number, operator: &str, right: Number) -> Result<Number, String> {
    let value = match operator {
        "min" => left.min(right),
        "max" => left.max(right),
        "+" => left + right,
        "-" => left - right,
        "*" => left * right,
        _ => left.checked_div(&right).ok_or("it divides by zero")?,
    };
    if value.to_string().len() > MAX_DIGITS {
        Err(format!("it has more than {MAX_DIGITS} digits"))
    } else {
        Ok(value)
    }
}

fn evaluate(text: &str, values: &Values) -> Result<Number, String> {
    let spaced = "()+-*/"
        .chars()
        .fold(format!("{text})"), |text, mark| text.replace(mark, &format!(" {mark} ")));
    // Left operands that wait with their operators and precedences. A bracket has precedence 0.
    let mut waiting = vec![(Number::ZERO, "(", 0)];
    let mut operand = None;
    for word in spaced.split_whitespace() {
        operand = match (operand, word) {
            (None, "(") => {
                waiting.push((Number::ZERO, word, 0));
                None
            }
            (None, "-") => {
                waiting.push((Number::ZERO, word, u8::MAX));
                None
            }
            (None, ")") => return Err("a value is missing".to_owned()),
            (None, _) => {
                let value = values.get(word).cloned().or_else(|| word.parse().ok());
                Some(value.ok_or_else(|| {
                    format!("`{word}` is neither a number nor a parameter with a value")
                })?)
            }
            (Some(mut value), _) => {
                let rank = precedence(word).or((word == ")").then_some(1));
                let rank = rank.ok_or_else(|| format!("expected an operator, found `{word}`"))?;
                while let Some((left, operator, _)) = waiting.pop_if(|top| top.2 >= rank) {
                    value = apply(left, operator, value)?;
                }
                if word == ")" {
                    Some(waiting.pop().map(|_| value).ok_or("a `)` has no `(`")?)
                } else {
                    waiting.push((value, word, rank));
                    None
                }
            }
        };
    }
    operand.filter(|_| waiting.is_empty()).ok_or_else(|| "a `(` has no `)`".to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_usual_rules_hold() {
        let values = Values::from([("k".to_owned(), 3.into())]);
        for (text, value) in [
            ("2*k+1", "7"),
            ("1 - k - 1", "-3"),
            ("-(k + 1)/8", "-1/2"),
            ("2 * -k", "-6"),
            ("k min 1 + 0.5", "3/2"),
            ("12/k/2", "2"),
        ] {
            assert_eq!(evaluate(text, &values).unwrap().to_string(), value);
        }
        for broken in ["", "k k", "(k", "k)", "k +", "j", "1/(k - 3)", "* 2"] {
            assert!(evaluate(broken, &values).is_err(), "{broken}");
        }
    }
}
