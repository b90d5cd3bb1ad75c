//! `guardlab gadget`.

mod check;
mod list;
mod search;
mod show;

use std::path::Path;

use clap::Subcommand;

use super::clock::TimeLimit;
use super::options::Parameters;
use super::outcome::{Console, Exit, Failure};
use crate::format::{self, KitFiles};
use crate::gadget::Kit;

/// List, show, check and find gadgets
#[derive(Subcommand)]
pub(super) enum Gadget {
    List(list::List),
    Show(Box<show::Show>),
    Check(check::Check),
    Search(search::Search),
}

impl Gadget {
    pub fn run(self, console: Console) -> Result<Exit, Failure> {
        match self {
            Self::List(verb) => verb.run(console),
            Self::Show(verb) => verb.run(console),
            Self::Search(verb) => verb.run(console),
            Self::Check(verb) => verb.run(console),
        }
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
        return parameters.kit_of(&KitFiles::single(Path::new(name))?, limit).map(Named::Single);
    }
    let Some((kit, wanted)) = bundled else { return parameters.kit(name, limit).map(Named::Whole) };
    let mut kit = parameters.kit(kit, limit)?;
    let hint = crate::spelling::hint(wanted, kit.gadgets.iter().map(|gadget| gadget.name.as_str()));
    kit.gadgets.retain(|gadget| gadget.name == wanted);
    if kit.gadgets.is_empty() {
        return Err(Failure::bad_input(format!(
            "there is no gadget `{name}`{hint}; see `guardlab gadget list`"
        )));
    }
    Ok(Named::Single(kit))
}
