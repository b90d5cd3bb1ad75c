//! `guardlab gadget check`.

use std::path::{Path, PathBuf};

use clap::Args;
use serde_json::json;

use super::Named;
use crate::cli::clock::TimeLimit;
use crate::cli::options::{self, FAILURES, Parameters};
use crate::cli::outcome::{Console, Exit, Failure, counted};
use crate::figure::Figure;
use crate::gadget::{Breach, Gadget, Kit, PortSet};
use crate::reduction::Reduction;

/// Compute whole tables, compare them with the contracts, and say what a kit establishes
#[derive(Args)]
#[command(after_help = "Example: guardlab gadget check my-kit")]
pub(in crate::cli) struct Check {
    /// Gadget files, folders, reductions or names from `gadget list` [default: all reductions]
    #[arg(value_name = "FILE")]
    names: Vec<String>,
    #[command(flatten)]
    parameters: Parameters,
    #[command(flatten)]
    limit: TimeLimit,
    /// Where the figures of failures go
    #[arg(short, long, value_name = "DIR", default_value = FAILURES)]
    output: PathBuf,
}

impl Check {
    pub fn run(self, console: Console) -> Result<Exit, Failure> {
        let bundled =
            if self.names.is_empty() { self.parameters.all_kits(self.limit)? } else { Vec::new() };
        let named = self.names.iter().map(|name| super::find(name, &self.parameters, self.limit));
        let checked = bundled
            .into_iter()
            .map(|kit| Ok(Named::Whole(kit)))
            .chain(named)
            .map(|named| self.check(named?, console));
        Ok(checked
            .map(|exit| exit.unwrap_or_else(|failure| failure.report()))
            .max()
            .unwrap_or(Exit::Done))
    }

    fn check(&self, named: Named, console: Console) -> Result<Exit, Failure> {
        let (Named::Whole(kit) | Named::Single(kit)) = &named;
        for gadget in &kit.gadgets {
            let path = Path::new(kit.name()).join(&gadget.name);
            let failures = gadget.breaches.iter().map(|breach| self.describe(kit, gadget, breach));
            let failures: Vec<String> = failures.collect::<Result<_, _>>()?;
            let words = if failures.is_empty() {
                let each =
                    gadget.promises.hop_cost().map_or(2, |hop_cost| 2 * hop_cost.k as usize + 1);
                let states = counted(
                    gadget.shape.ports.iter().fold(1, |states, _| each.saturating_mul(states)),
                    "state",
                );
                format!(
                    "{}: `{}` holds in all {states}{}",
                    path.display(),
                    gadget.promises.contract,
                    gadget.promises.extras()
                )
            } else {
                format!("{}: FAILS\n  {}", path.display(), failures.join("\n  "))
            };
            console.print(words, &json!({"gadget": path.to_string_lossy(), "holds": failures.is_empty(), "failures": failures}))?;
        }
        match named {
            _ if !kit.broken_gadgets().is_empty() => Ok(Exit::CheckFailed),
            Named::Single(_) => Ok(Exit::Done),
            Named::Whole(kit) => {
                let (name, reduction) =
                    (kit.name().to_owned(), Reduction::new(kit).map_err(Failure::check_failed)?);
                let established = reduction.established();
                console.print(
                    format_args!("{name}: {established}"),
                    &json!({"reduction": name, "holds": true, "established": established}),
                )?;
                Ok(Exit::Done)
            }
        }
    }

    /// Says how a promise is broken, and draws the guards that show it.
    fn describe(&self, kit: &Kit, gadget: &Gadget, breach: &Breach) -> Result<String, Failure> {
        let everything = (0..gadget.shape.ports.len()).collect();
        let in_state = |state, guards| Figure::of_gadget(gadget, state, guards);
        let (label, figure) = match breach {
            Breach::State(state) => (
                gadget.names(*state).replace(' ', ""),
                in_state(*state, gadget.table.guards(*state)),
            ),
            Breach::Class(class) => (class.to_string(), in_state(PortSet::default(), None)),
            Breach::GuardSets(sets) => ("guard-set".to_owned(), in_state(everything, sets.last())),
            Breach::Loose(guards) => ("loose".to_owned(), in_state(everything, Some(guards))),
            Breach::Leak { port, leak } => {
                (format!("slit-{}", gadget.shape.ports[*port].name), Figure::of_leak(leak))
            }
        };
        let kit = options::stem(Path::new(kit.name()));
        let path = self.output.join(format!("{kit}.{}.{label}.svg", gadget.name));
        figure.write(&path)?;
        Ok(format!("{}; see {}", gadget.describe(breach), path.display()))
    }
}
