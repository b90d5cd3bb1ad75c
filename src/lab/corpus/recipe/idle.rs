//! The keys of a set that have no effect.

use std::sync::Arc;

use super::{Set, hops, values};
use crate::gadget::Kit;
use crate::generate::Request;
use crate::guarding::{Problem, Rule};
use crate::lab::corpus::job::Treatment;

impl Set {
    /// A warning for each. A gadget parameter that no bundled kit has is a misspelling, and an error.
    pub(super) fn idle_keys(&self, treatments: &[Arc<Treatment>]) -> Result<Vec<String>, String> {
        let reductions = || treatments.iter().filter_map(|treatment| treatment.reduction.as_ref());
        let solves_khop = self.problems.iter().filter_map(Problem::rule).any(Rule::lacks_range);
        let mut warnings = Vec::new();
        if self.layout.is_some() && reductions().next().is_none() {
            warnings.push("`layout` has no effect without `reductions`".to_owned());
        }
        for name in self.gadget_parameters.keys() {
            if !reductions().any(|reduction| reduction.kit().has_parameter(name)) {
                require_bundled_parameter(name)?;
                warnings.push(format!(
                    "`gadget_parameters.{name}` has no effect, since no reduction of the set has it"
                ));
            }
        }
        for (name, given) in &self.parameters {
            // A switch that is off never reaches the generator, which would have refused its name.
            if values(given)? == ["false"] && !self.generator_has(name) {
                warnings.push(format!(
                    "`{name}` has no effect, since the generator has no such parameter"
                ));
            }
        }
        if self.k.is_some() && !solves_khop {
            warnings.push("`k` has no effect without `khop` in `solve`; a reduction takes its k from `gadget_parameters`".to_owned());
        } else if let Some(k) = self.k
            && let Some(asked) = reductions().filter_map(hops).find(|&asked| asked != k)
        {
            warnings
                .push(format!("it is built for k = {asked}, but `k` has it solved for k = {k}"));
        }
        if self.time_limit.is_some() && self.solve.is_empty() {
            warnings.push("`time_limit` has no effect without `solve`".to_owned());
        }
        if self.count == Some(0) {
            warnings.push("it has no effect, since its `count` is 0".to_owned());
        }
        Ok(warnings)
    }

    fn generator_has(&self, parameter: &str) -> bool {
        let flag = format!("--{}", parameter.replace('_', "-"));
        let words: Vec<String> =
            self.generator.split_whitespace().map(str::to_owned).chain([flag]).collect();
        !Request::has_unknown_flag(&words)
    }
}

fn require_bundled_parameter(name: &str) -> Result<(), String> {
    let mut known = Vec::new();
    for kit in Kit::bundled_names() {
        let kit = Kit::bundled(kit).map_err(|error| error.to_string())?;
        if kit.has_parameter(name) {
            return Ok(());
        }
        known.extend(kit.gadgets.iter().flat_map(|gadget| gadget.parameters.keys().cloned()));
    }
    let hint = crate::spelling::hint(name, known.iter().map(String::as_str));
    Err(format!("no gadget has the parameter `{name}`{hint}"))
}
