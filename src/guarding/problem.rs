//! The one interface to all problems. `solver` and `checker` give it its methods.

use super::{Objective, Rule, RuleError, Sites};

/// The name under which contiguous guarding stands beside the bundled rules.
const CONTIGUOUS: &str = "contiguous";

/// A guarding problem.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Problem {
    /// A problem with finitely many sites.
    Rule(Rule),
    /// [Contiguous boundary guarding](super::contiguous), whose guards may stand anywhere.
    Contiguous,
}

impl From<Rule> for Problem {
    fn from(rule: Rule) -> Self {
        Self::Rule(rule)
    }
}

impl Problem {
    /// The names of the problems that come with guardlab.
    pub fn bundled_names() -> Vec<&'static str> {
        Rule::bundled_names().into_iter().chain([CONTIGUOUS]).collect()
    }

    /// A bundled rule, or `contiguous`.
    ///
    /// # Errors
    /// If there is none of this name.
    pub fn bundled(name: &str) -> Result<Self, RuleError> {
        if name == CONTIGUOUS { Ok(Self::Contiguous) } else { Rule::bundled(name).map(Self::Rule) }
    }

    /// Its name.
    pub fn name(&self) -> &str {
        self.rule().map_or(CONTIGUOUS, Rule::name)
    }

    /// Its rule, if it has one.
    pub fn rule(&self) -> Option<&Rule> {
        if let Self::Rule(rule) = self { Some(rule) } else { None }
    }

    /// What it optimises.
    pub fn objective(&self) -> Objective {
        self.rule().map_or(Objective::Fewest, Rule::objective)
    }

    /// Whether it needs a polyomino.
    pub fn is_on_cells(&self) -> bool {
        self.rule().is_some_and(|rule| rule.sites() == Sites::Cells)
    }

    /// As [`Rule::with_range`].
    ///
    /// # Errors
    /// If its sight is neither hops nor rays.
    pub fn with_range(self, steps: u32) -> Result<Self, RuleError> {
        match self {
            Self::Rule(rule) => rule.with_range(steps).map(Self::Rule),
            Self::Contiguous => Err(RuleError::Combination("contiguous guards have no range")),
        }
    }
}
