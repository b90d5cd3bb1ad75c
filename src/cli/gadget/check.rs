//! `guardlab gadget check`.

use std::path::{Path, PathBuf};

use clap::Args;
use serde_json::json;

use super::Named;
use crate::cli::clock::TimeLimit;
use crate::cli::options::{self, FAILURES};
use crate::cli::outcome::{Console, Exit, Failure, counted, note};
use crate::cli::parameters::Parameters;
use crate::figure::Figure;
use crate::format::file;
use crate::gadget::{Breach, Gadget, Kit};
use crate::reduction::Reduction;

/// Compute whole tables, compare them with the contracts, and say what a kit establishes
#[derive(Args)]
#[command(after_help = "Example: guardlab gadget check my-kit --certificate certificate")]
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
    /// Also write the shapes, the tables and a checker in plain Python, which needs no guardlab
    #[arg(long, value_name = "DIR")]
    certificate: Option<PathBuf>,
}

impl Check {
    pub fn run(self, console: Console) -> Result<Exit, Failure> {
        if self.certificate.is_some() && self.names.len() != 1 {
            return Err(Failure::bad_input("--certificate takes one kit"));
        }
        let bundled =
            if self.names.is_empty() { self.parameters.all_kits(self.limit)? } else { Vec::new() };
        let named = self.names.iter().map(|name| super::find(name, &self.parameters, self.limit));
        let checked = bundled
            .into_iter()
            .map(|kit| Ok(Named::Whole(kit)))
            .chain(named)
            .map(|named| self.check(&named?, console));
        Ok(checked
            .map(|exit| exit.unwrap_or_else(|failure| failure.report()))
            .max()
            .unwrap_or(Exit::Done))
    }

    fn check(&self, named: &Named, console: Console) -> Result<Exit, Failure> {
        let (Named::Whole(kit) | Named::Single(kit)) = named;
        for gadget in &kit.gadgets {
            let path = Path::new(kit.name()).join(&gadget.name);
            let failures = gadget.breaches.iter().map(|breach| self.describe(kit, gadget, breach));
            let failures: Vec<String> = failures.collect::<Result<_, _>>()?;
            let words = if failures.is_empty() {
                let states = counted(gadget.state_count(), "state");
                format!(
                    "{}: `{}` holds in all {states}{}",
                    path.display(),
                    gadget.promises.contract,
                    gadget.extras()
                )
            } else {
                format!("{}: FAILS\n  {}", path.display(), failures.join("\n  "))
            };
            console.print(words, &json!({"gadget": path.to_string_lossy(), "holds": failures.is_empty(), "failures": failures}))?;
        }
        if !kit.broken_gadgets().is_empty() {
            return Ok(Exit::CheckFailed);
        }
        if let Named::Whole(kit) = &named {
            let name = kit.name();
            let reduction = Reduction::new(kit.clone()).map_err(Failure::check_failed)?;
            let established = reduction
                .established()
                .map_err(|fault| Failure::check_failed(format_args!("{name}: {fault}")))?;
            console.print(
                format_args!("{name}: {established}"),
                &json!({"reduction": name, "holds": true, "established": established}),
            )?;
        }
        if let Some(folder) = &self.certificate {
            if matches!(named, Named::Single(_)) {
                return Err(Failure::bad_input("--certificate takes a whole kit"));
            }
            kit.certificate()?
                .iter()
                .try_for_each(|(name, text)| file::write(&folder.join(name), text.as_bytes()))?;
            note(format_args!(
                "the certificate is checked by: python3 {}",
                folder.join("check.py").display()
            ));
        }
        Ok(Exit::Done)
    }

    /// Says how a promise is broken, and draws what shows it.
    fn describe(&self, kit: &Kit, gadget: &Gadget, breach: &Breach) -> Result<String, Failure> {
        let label = match breach {
            Breach::State(bits) => gadget.names(*bits).replace(' ', ""),
            Breach::Class(class) => class.to_string(),
            Breach::GuardSets(_) => "guard-set".to_owned(),
            Breach::Stray(_) => "stray".to_owned(),
            Breach::Loose(_) => "loose".to_owned(),
            Breach::Leak { port, .. } => format!("slit-{}", gadget.shape.ports[*port].name),
            Breach::IdleCorridor => return Ok(gadget.describe(breach, None)),
        };
        let obstacle = gadget.obstacle_of(breach, self.limit.start_for_tables());
        let figure = Figure::of_breach(gadget, breach, obstacle.as_ref());
        let kit = options::stem(Path::new(kit.name()));
        let path = self.output.join(format!("{kit}.{}.{label}.svg", gadget.name));
        figure.write(&path)?;
        Ok(format!("{}; see {}", gadget.describe(breach, obstacle.as_ref()), path.display()))
    }
}
