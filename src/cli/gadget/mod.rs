//! `guardlab gadget`.

mod check;
mod search;
mod show;

use std::path::Path;

use clap::Subcommand;
use serde_json::json;

use super::options::Parameters;
use super::outcome::{Console, Exit, Failure};
use crate::format;
use crate::gadget::Kit;

/// List, show, check and find gadgets
#[derive(Subcommand)]
pub(super) enum Gadget {
    /// List the bundled gadgets
    #[command(after_help = "Example: guardlab gadget list")]
    List,
    Show(show::Show),
    Check(check::Check),
    Search(search::Search),
}

impl Gadget {
    pub fn run(self, console: Console) -> Result<Exit, Failure> {
        match self {
            Self::List => list(console),
            Self::Show(verb) => verb.run(console),
            Self::Search(verb) => verb.run(console),
            Self::Check(verb) => verb.run(console),
        }
    }
}

fn list(console: Console) -> Result<Exit, Failure> {
    for kit in Kit::bundled_names() {
        for gadget in Kit::bundled(kit)?.gadgets {
            let (name, contract) =
                (format!("{kit}/{}", gadget.name), gadget.promises.contract.to_string());
            let object = json!({"gadget": name, "contract": contract, "roles": gadget.roles, "source": gadget.source});
            console.print(format_args!("{name:40} {contract}"), &object)?;
        }
    }
    Ok(Exit::Done)
}

/// What a name on the command line stands for.
enum Named {
    Whole(Kit),
    /// A kit that holds just the one gadget.
    Single(Kit),
}

/// Finds a gadget file, a folder, a bundled kit, or `KIT/GADGET`.
fn find(name: &str, parameters: &Parameters) -> Result<Named, Failure> {
    let bundled = name.split_once('/').filter(|(kit, _)| Kit::bundled_names().contains(kit));
    if Path::new(name).is_file()
        || (bundled.is_none()
            && format::file::extension(Path::new(name)).is_some()
            && !Path::new(name).is_dir())
    {
        return parameters.apply(format::read_gadget(Path::new(name))?).map(Named::Single);
    }
    let Some((kit, wanted)) = bundled else { return parameters.kit(name).map(Named::Whole) };
    let mut kit = parameters.kit(kit)?;
    kit.gadgets.retain(|gadget| gadget.name == wanted);
    if kit.gadgets.is_empty() {
        return Err(Failure::bad_input(format!(
            "there is no gadget `{name}`; see `guardlab gadget list`"
        )));
    }
    Ok(Named::Single(kit))
}
