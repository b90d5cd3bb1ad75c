//! The parameters of gadgets on the command line, and the kits that are built with them.

use std::path::Path;

use clap::Args;

use super::clock::TimeLimit;
use super::options::positive;
use super::outcome::{Failure, note};
use super::unused;
use crate::format::KitFiles;
use crate::gadget::{Kit, KitError, KitOptions};
use crate::geometry::Number;

/// Values for the parameters of gadgets.
#[derive(Args)]
pub(super) struct Parameters {
    /// The ε of dispersive-office-eps, any positive rational [default: 1/2]
    #[arg(long, value_name = "E", value_parser = positive, allow_negative_numbers = true)]
    epsilon: Option<Number>,
    /// The k of the k-hop reductions [default: 2]
    #[arg(short, value_parser = clap::value_parser!(i64).range(1..))]
    k: Option<i64>,
    /// Any other parameter; may be repeated
    #[arg(long, value_name = "NAME=VALUE", value_parser = setting)]
    set: Vec<(String, Number)>,
}

fn setting(text: &str) -> Result<(String, Number), &'static str> {
    let setting = text
        .split_once('=')
        .and_then(|(name, value)| Some((name.trim().to_owned(), value.parse().ok()?)));
    setting.ok_or("expected a name and a number, such as length=9")
}

impl Parameters {
    /// A bundled kit, or else a folder or one gadget's file.
    pub fn kit(&self, name: &str, limit: TimeLimit) -> Result<Kit, Failure> {
        if let Some(files) = KitFiles::named(Path::new(name), Path::new(""))? {
            return self.kit_of(&files, limit);
        }
        self.confirm(Kit::bundled_with(name, &self.options(limit)).map_err(Failure::of_kit)?)
    }

    pub fn kit_of(&self, files: &KitFiles, limit: TimeLimit) -> Result<Kit, Failure> {
        self.confirm(files.build(&self.options(limit)).map_err(|error| match error {
            KitError::OutOfTime(_) => Failure::of_kit(error),
            _ => files.locate(error).into(),
        })?)
    }

    /// Refuses or reports the values that a kit has no use for.
    fn confirm(&self, kit: Kit) -> Result<Kit, Failure> {
        if let Some((name, _)) = self.set.iter().find(|(name, _)| !kit.has_parameter(name)) {
            return Err(Failure::bad_input(format!(
                "{}: no gadget has the parameter `{name}`",
                kit.name()
            )));
        }
        let flags =
            [("--epsilon", "epsilon", self.epsilon.is_some()), ("-k", "k", self.k.is_some())];
        for (flag, name, _) in flags.into_iter().filter(|&(.., is_given)| is_given) {
            if !kit.has_parameter(name) {
                unused::no_effect(
                    flag,
                    format_args!("on {}, which has no such parameter", kit.name()),
                );
            }
        }
        Ok(kit)
    }

    fn options(&self, limit: TimeLimit) -> KitOptions<'static> {
        let usual = [("epsilon", self.epsilon.clone()), ("k", self.k.map(Number::from))];
        let usual = usual.into_iter().filter_map(|(name, value)| Some((name.to_owned(), value?)));
        KitOptions {
            parameters: usual.chain(self.set.iter().cloned()).collect(),
            rule: None,
            deadline: limit.start_for_tables(),
        }
    }

    /// The bundled kits that take these values. The others are named in a note.
    pub fn all_kits(&self, limit: TimeLimit) -> Result<Vec<Kit>, Failure> {
        let mut kits = Vec::new();
        let mut left_out = Vec::new();
        for name in Kit::bundled_names() {
            match Kit::bundled_with(name, &self.options(limit)) {
                Err(error @ KitError::OutOfRange(..)) => {
                    note(format_args!("left out {error}"));
                    left_out.push(Kit::bundled(name)?);
                }
                kit => kits.push(kit.map_err(Failure::of_kit)?),
            }
        }
        let is_known = |name| kits.iter().chain(&left_out).any(|kit| kit.has_parameter(name));
        if let Some((name, _)) = self.set.iter().find(|(name, _)| !is_known(name)) {
            return Err(Failure::bad_input(format!("no gadget has the parameter `{name}`")));
        }
        Ok(kits)
    }
}
