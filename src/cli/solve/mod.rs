//! `guardlab solve`.

mod batch;
mod contiguous;
mod dispersive;
mod khop;

use clap::Subcommand;

use super::outcome::{Console, Exit, Failure};
use crate::guarding::Backend;

/// Solve a guarding problem
#[derive(Subcommand)]
pub(super) enum Solve {
    Dispersive(dispersive::Dispersive),
    Khop(khop::Khop),
    Contiguous(contiguous::Contiguous),
}

impl Solve {
    pub fn run(&'static self, console: Console) -> Result<Exit, Failure> {
        match self {
            Self::Dispersive(job) => job.run(console),
            Self::Contiguous(job) => job.run(console),
            Self::Khop(job) => job.run(console),
        }
    }
}

fn only_for_exact(is_exact: bool, backend: &Backend) -> Result<(), Failure> {
    if is_exact || *backend == Backend::Sat {
        Ok(())
    } else {
        Err(Failure::bad_input("--backend needs --algorithm exact"))
    }
}
