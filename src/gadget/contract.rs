//! Contracts: in which states of its ports a gadget must be feasible.

use std::fmt;

/// A set of a gadget's ports, by their indices.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct PortSet(usize);

impl PortSet {
    /// Every subset of this many ports, the empty one first.
    pub fn all(ports: usize) -> impl Iterator<Item = Self> + Clone {
        (0..1 << ports).map(Self)
    }

    /// The ports whose letters stand in a text; or else a letter that is none of the `ports`.
    pub fn named(text: &str, ports: &[char]) -> Result<Self, char> {
        let index = |name: char| {
            ports.iter().position(|&port| port == name.to_ascii_lowercase()).ok_or(name)
        };
        text.chars().filter(|name| name.is_alphanumeric()).map(index).collect()
    }

    pub fn contains(self, port: usize) -> bool {
        self.0 >> port & 1 == 1
    }

    pub fn with(self, port: usize) -> Self {
        Self(self.0 | 1 << port)
    }

    pub fn without(self, port: usize) -> Self {
        Self(self.0 & !(1 << port))
    }

    /// Its place in [`Self::all`].
    pub fn index(self) -> usize {
        self.0
    }
}

impl FromIterator<usize> for PortSet {
    fn from_iter<I: IntoIterator<Item = usize>>(ports: I) -> Self {
        ports.into_iter().fold(Self::default(), Self::with)
    }
}

/// A Boolean function of the ports, written with `not`, `and`, `or`, `true`, `false` and brackets.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Contract {
    text: String,
    values: Vec<bool>,
}

impl Contract {
    /// Reads a contract over ports with these names.
    pub fn parse(text: &str, ports: &[char]) -> Result<Self, String> {
        let spaced = text.replace('(', " ( ").replace(')', " ) ");
        let values = PortSet::all(ports.len()).map(|state| evaluate(&spaced, ports, state));
        Ok(Self { text: text.trim().to_owned(), values: values.collect::<Result<_, _>>()? })
    }

    /// The letters that stand alone in the text of a contract, sorted.
    pub fn ports_in(text: &str) -> Vec<char> {
        let words = || text.split(|mark: char| !mark.is_alphanumeric());
        ('a'..='z').filter(|&name| words().any(|word| word.chars().eq([name]))).collect()
    }

    pub fn holds(&self, supplied: PortSet) -> bool {
        self.values[supplied.0]
    }
}

/// The value so far of one level of brackets: `done or term`.
#[derive(Clone, Copy)]
struct Level {
    done: bool,
    term: bool,
    /// Whether the next operand is negated.
    negates: bool,
}

impl Level {
    const FRESH: Self = Self { done: false, term: true, negates: false };

    fn take(&mut self, operand: bool) {
        self.term &= operand != std::mem::take(&mut self.negates);
    }
}

fn evaluate(text: &str, ports: &[char], bits: PortSet) -> Result<bool, String> {
    let mut level = Level::FRESH;
    let mut outer = Vec::new();
    let mut wants_operand = true;
    for word in text.split_whitespace() {
        match (wants_operand, word) {
            (true, "(") => outer.push(std::mem::replace(&mut level, Level::FRESH)),
            (true, "not") => level.negates ^= true,
            (true, "true" | "false") => level.take(word == "true"),
            (true, _) => {
                let port = ports.iter().position(|&port| word.chars().eq([port]));
                level.take(bits.contains(port.ok_or_else(|| format!("`{word}` is not a port"))?));
            }
            (false, "and") => {}
            (false, "or") => level = Level { done: level.done || level.term, ..Level::FRESH },
            (false, ")") => {
                let inner = std::mem::replace(&mut level, outer.pop().ok_or("a `)` has no `(`")?);
                level.take(inner.done || inner.term);
            }
            (false, _) => return Err(format!("expected `and` or `or`, found `{word}`")),
        }
        wants_operand = matches!(word, "(" | "not" | "and" | "or");
    }
    if wants_operand || !outer.is_empty() {
        return Err("it ends too early".to_owned());
    }
    Ok(level.done || level.term)
}

impl fmt::Display for Contract {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn and_binds_tighter_than_or() {
        let values = |text| Contract::parse(text, &['a', 'b', 'c']).map(|contract| contract.values);
        let bits = |bits: [u8; 8]| Ok(bits.map(|bit| bit == 1).to_vec());
        assert_eq!(values("a or b and c"), bits([0, 1, 0, 1, 0, 1, 1, 1]));
        assert_eq!(values("(a or b) and c and true"), bits([0, 0, 0, 0, 0, 1, 1, 1]));
        assert_eq!(values("not (a and not b) and not not c"), bits([0, 0, 0, 0, 1, 0, 1, 1]));
        for broken in ["", "a or", "a b", "(a", "a)", "d", "a not b"] {
            assert!(values(broken).is_err(), "{broken}");
        }
    }
}
