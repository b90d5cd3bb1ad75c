//! `guardlab gadget`.

mod check;
mod list;
mod search;
mod show;
mod start;

use std::path::{Path, PathBuf};

use clap::{Args, Subcommand};

use super::clock::TimeLimit;
use super::outcome::{Console, Exit, Failure};
use super::parameters::Parameters;
use super::{options, problem};
use crate::format::{self, KitFiles};
use crate::gadget::Kit;
use crate::geometry::Number;
use crate::guarding::Rule;

/// List, show, check, find, copy and import gadgets
#[derive(Subcommand)]
pub(super) enum Gadget {
    List(list::List),
    Show(Box<show::Show>),
    Check(check::Check),
    Search(Box<search::Search>),
    Copy(start::Copy),
    Import(Box<start::Import>),
}

impl Gadget {
    pub fn run(self, console: Console) -> Result<Exit, Failure> {
        match self {
            Self::List(verb) => verb.run(console),
            Self::Show(verb) => verb.run(console),
            Self::Search(verb) => verb.run(console),
            Self::Check(verb) => verb.run(console),
            Self::Copy(verb) => verb.run(console),
            Self::Import(verb) => verb.run(console),
        }
    }
}

/// The rule of a new gadget.
#[derive(Args)]
#[group(required = true, multiple = true)]
struct RuleChoice {
    /// A bundled rule, or a rule's .toml file [default: dispersive, or with -k alone khop]
    #[arg(long, value_name = "RULE")]
    rule: Option<PathBuf>,
    /// The dispersion, under a rule that asks for one
    #[arg(long, value_name = "L", value_parser = options::positive)]
    dispersion: Option<Number>,
    /// The steps that a guard sees
    #[arg(short)]
    k: Option<u32>,
}

impl RuleChoice {
    fn load(&self) -> Result<Rule, Failure> {
        let usual = Path::new(if self.dispersion.is_some() { "dispersive" } else { "khop" });
        let problem = problem::load(self.rule.as_deref().unwrap_or(usual), self.k)?;
        problem
            .rule()
            .cloned()
            .ok_or_else(|| Failure::bad_input("contiguous guarding is no rule, and has no gadgets"))
    }
}

/// What a name on the command line stands for.
enum Named {
    Whole(Kit),
    /// A kit that holds just the one gadget.
    Single(Kit),
}

/// Finds a gadget file, a folder, a bundled kit, or `KIT/GADGET`.
fn find(name: &str, parameters: &Parameters, limit: TimeLimit) -> Result<Named, Failure> {
    let bundled = name.split_once('/').filter(|(kit, _)| Kit::bundled_names().contains(kit));
    if Path::new(name).is_file()
        || (bundled.is_none()
            && format::file::extension(Path::new(name)).is_some()
            && !Path::new(name).is_dir())
    {
        let mut kit = parameters.kit_of(&KitFiles::single(Path::new(name))?, limit)?;
        // The wire beside it was read only for its ports.
        let is_alone = kit.gadgets.len() == 1;
        kit.gadgets.retain(|gadget| is_alone || !gadget.promises.is_wire);
        return Ok(Named::Single(kit));
    }
    let Some((kit, wanted)) = bundled else { return parameters.kit(name, limit).map(Named::Whole) };
    let mut kit = parameters.kit(kit, limit)?;
    kit.gadget(wanted)?;
    kit.gadgets.retain(|gadget| gadget.name == wanted);
    Ok(Named::Single(kit))
}
