//! The inputs and outputs of a command line, which go to the [`ledger`] before any work is done.

use std::any::TypeId;
use std::path::{Path, PathBuf};

use clap::Arg;

use super::given::Given;
use crate::figure::Look;
use crate::format::ledger::{self, Output};
use crate::format::{self, FileError};
use crate::lab::Document;

/// What an argument stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Input,
    /// A gadget file, or a folder of them.
    Gadgets,
    Output(Output),
    /// The start of the names of a formula and its proof.
    Proof,
    Other,
}

/// Any path that is not known as an output is an input, so a new argument is protected by default.
fn role(argument: &Arg, given: &Given) -> Role {
    let is_path = argument.get_value_parser().type_id() == TypeId::of::<PathBuf>();
    let is_folder = argument.get_value_names().is_some_and(|names| names == ["DIR"])
        || (given.verb == "gadget search" && !given.has("contract"));
    // These write nothing to their folders, which may belong to someone else.
    let only_reads = given.has("check")
        || given.has("list")
        || given.has("slurm")
        || (given.verb == "verify" && given.has("merge"));
    match argument.get_id().as_str() {
        "output" | "shards" if is_folder && only_reads => Role::Other,
        "output" | "shards" | "certificate" if is_folder => Role::Output(Output::Folder),
        "output" | "reports" | "plots" => Role::Output(Output::File),
        "proof" if is_path => Role::Proof,
        "to" => Role::Gadgets,
        "name" | "names" if given.verb.starts_with("gadget") => Role::Gadgets,
        "template" => Role::Input,
        _ if is_path => Role::Input,
        _ => Role::Other,
    }
}

/// Protects the inputs, and confirms that each output can be written and replaces none of them.
pub(super) fn settle(given: &Given) -> Result<(), FileError> {
    let mut inputs = Vec::new();
    let mut outputs: Vec<(PathBuf, Output)> = Vec::new();
    for argument in given.typed() {
        let role = role(argument, given);
        for path in given.values(argument.get_id().as_str()) {
            match role {
                // A folder that cannot be listed is refused when its kit is read.
                Role::Gadgets if path.is_dir() => {
                    inputs.extend(format::gadget_files(path).into_iter().flatten());
                }
                Role::Input | Role::Gadgets => inputs.push(path.to_owned()),
                Role::Output(kind) => outputs.push((path.to_owned(), kind)),
                Role::Proof => outputs.extend(
                    ["cnf", "drat"].map(|ending| (path.with_added_extension(ending), Output::File)),
                ),
                Role::Other => {}
            }
        }
    }
    ledger::open(inputs);
    outputs.iter().try_for_each(|(path, kind)| ledger::reserve(path, *kind))?;
    if given.verb == "score" {
        given.values("plots").try_for_each(Look::check_name)?;
    }
    given.values("output").try_for_each(|path| check_extension(&given.verb, path))
}

/// Refuses an unknown format for the verbs that may work for long before they write.
fn check_extension(verb: &str, path: &Path) -> Result<(), FileError> {
    match verb {
        "shatter" | "gadget show" | "render" => Look::check_name(path),
        "generate formula" => Document::check_formula_name(path),
        _ if verb == "reduce" || verb.starts_with("generate") => {
            Document::check_instance_name(path)
        }
        _ => Ok(()),
    }
}
