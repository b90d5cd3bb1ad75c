//! `guardlab gadget check`.

use std::path::{Path, PathBuf};

use clap::Args;
use serde_json::json;

use super::Named;
use crate::cli::options::{self, FAILURES};
use crate::cli::outcome::{Console, Exit, Failure};
use crate::figure::Figure;
use crate::gadget::{Gadget, Kit, PortSet};

/// Compute whole tables and compare them with the contracts
#[derive(Args)]
#[command(after_help = "Example: guardlab gadget check my-kit")]
pub(in crate::cli) struct Check {
    /// Gadget files, folders, reductions or names from `gadget list` [default: all reductions]
    #[arg(value_name = "FILE")]
    names: Vec<String>,
    /// Where the figures of failures go
    #[arg(short, long, value_name = "DIR", default_value = FAILURES)]
    output: PathBuf,
}

impl Check {
    pub fn run(self, console: Console) -> Exit {
        let names = if self.names.is_empty() {
            Kit::bundled_names()
        } else {
            self.names.iter().map(String::as_str).collect()
        };
        let mut worst = Exit::Done;
        for name in names {
            worst = worst.max(self.check(name, console).unwrap_or_else(|failure| failure.report()));
        }
        worst
    }

    fn check(&self, name: &str, console: Console) -> Result<Exit, Failure> {
        let (Named::Whole(kit) | Named::Single(kit)) = &super::find(name)?;
        let mut exit = Exit::Done;
        for gadget in &kit.gadgets {
            let path = Path::new(kit.name()).join(&gadget.name);
            let failures: Vec<String> = gadget
                .breaches()
                .map(|state| self.describe(kit, gadget, state))
                .collect::<Result<_, _>>()?;
            let words = if failures.is_empty() {
                format!(
                    "{}: holds in all {} states",
                    path.display(),
                    PortSet::all(gadget.shape.ports.len()).count()
                )
            } else {
                exit = Exit::CheckFailed;
                format!(
                    "{}: FAILS `{}`\n  {}",
                    path.display(),
                    gadget.contract,
                    failures.join("\n  ")
                )
            };
            console.print(words, &json!({"gadget": path.to_string_lossy(), "holds": failures.is_empty(), "failures": failures}))?;
        }
        Ok(exit)
    }

    /// Says how a state breaks the contract, and draws it.
    fn describe(&self, kit: &Kit, gadget: &Gadget, state: PortSet) -> Result<String, Failure> {
        let ports = gadget.names(state);
        let figure = self.output.join(format!(
            "{}.{}.{}.svg",
            options::stem(Path::new(kit.name())),
            gadget.name,
            ports.replace(' ', "")
        ));
        Figure::of_gadget(gadget, state).write(&figure)?;
        let found = if gadget.contract.holds(state) {
            "it has no guard set".to_owned()
        } else {
            format!("it should be infeasible: {}", gadget.row(state))
        };
        Ok(format!("with {ports} supplied {found}; see {}", figure.display()))
    }
}
