//! `guardlab gadget`.

use clap::Subcommand;

use super::outcome::{Console, Exit, Failure};

/// Gadgets
#[derive(Subcommand)]
pub(super) enum Gadget {
    List,
}

impl Gadget {
    pub fn run(self, _console: Console) -> Result<Exit, Failure> {
        Ok(Exit::Done)
    }
}
