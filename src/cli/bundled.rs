//! `guardlab template` and `guardlab completions`, which print what is built in.

use clap::{Args, CommandFactory};
use clap_complete::Shell;

use super::outcome::{self, Exit, Failure};
use crate::figure::Template;

/// Print a bundled template or style, as the start of your own
#[derive(Args)]
#[command(after_help = "Example: guardlab template style > mine.toml")]
pub(super) struct PrintTemplate {
    /// Which one
    name: Template,
}

/// Print the completions for a shell
#[derive(Args)]
#[command(
    after_help = "Example: guardlab completions bash > ~/.local/share/bash-completion/completions/guardlab"
)]
pub(super) struct Completions {
    /// The shell
    shell: Shell,
}

impl PrintTemplate {
    pub fn run(self) -> Result<Exit, Failure> {
        outcome::print(self.name.text()).map(|()| Exit::Done)
    }
}

impl Completions {
    pub fn run(self) -> Result<Exit, Failure> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut super::Cli::command(), "guardlab", &mut script);
        outcome::print(&String::from_utf8_lossy(&script)).map(|()| Exit::Done)
    }
}
