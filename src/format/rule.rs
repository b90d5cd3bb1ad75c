//! Problems in files: a rule's own file, and the keys that name a problem in JSON.

use std::path::Path;

use super::{FileError, FormatError, file};
use crate::guarding::{Problem, Rule, RuleError, RuleKeys};

impl Rule {
    /// Reads a rule's file. The rule is named after it.
    ///
    /// # Errors
    /// Names the file, the place and the cause.
    pub fn read(path: &Path) -> Result<Self, FileError> {
        let name = file::stem(path).unwrap_or("stdin".into());
        Self::parse(&name, &file::read(path)?).map_err(|error| FileError::new(path, error))
    }
}

impl Problem {
    /// The bundled problem of this name, or else the rule in this file.
    ///
    /// # Errors
    /// If there is neither, or the file is no rule.
    pub fn load(name: &Path) -> Result<Self, FileError> {
        match Self::bundled(&name.to_string_lossy()) {
            Ok(problem) => Ok(problem),
            Err(unknown)
                if name.extension().is_none() && !name.is_file() && !file::is_standard(name) =>
            {
                Err(FileError::new(name, unknown))
            }
            Err(_) => Rule::read(name).map(Self::Rule),
        }
    }
}

/// The key `rule`, which spells out any rule that is not bundled.
pub(crate) fn spelled_out(rule: &Rule) -> Option<RuleKeys> {
    RuleKeys::of(rule).filter(|_| !rule.is_bundled())
}

/// The problem that the keys `problem` and `rule` stand for.
pub(super) fn named(name: &str, keys: Option<RuleKeys>) -> Result<Problem, FormatError> {
    let problem =
        keys.map_or_else(|| Problem::bundled(name), |keys| Ok(keys.into_rule(name)?.into()));
    problem.map_err(|error| match error {
        RuleError::Unknown(_) => FormatError::new(format!(
            "the problem `{name}` is not known, and no `rule` beside it spells it out"
        )),
        _ => FormatError::new(format!("rule: {error}")),
    })
}
