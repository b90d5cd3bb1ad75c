//! The command line: a file for each verb, which parses, calls the library and prints.

mod check;
mod claims;
mod convert;
mod corpus;
mod enumerate;
mod export;
mod gadget;
mod generate;
mod info;
mod options;
mod outcome;
mod reduce;
mod render;
mod shatter;
mod solve;
mod verify;

use std::num::NonZeroUsize;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use outcome::{Console, Exit, Failure};

/// A laboratory for art gallery problems.
#[derive(Parser)]
#[command(
    name = "guardlab",
    version,
    after_help = "\
A file's extension picks its format, and `-` is standard input or output.
Exit status: 0 done, 1 a check failed, 2 bad input or usage, 3 a time limit ended it."
)]
struct Cli {
    #[command(subcommand)]
    verb: Verb,
    /// Print one JSON object a line
    #[arg(long, global = true, display_order = 100)]
    json: bool,
    /// The number of threads [default: all cores]
    #[arg(long, global = true, value_name = "N", display_order = 100)]
    threads: Option<NonZeroUsize>,
}

#[derive(Subcommand)]
enum Verb {
    Verify(verify::Verify),
    Reduce(reduce::Reduce),
    #[command(subcommand)]
    Solve(solve::Solve),
    Check(check::Check),
    Generate(generate::Generate),
    Enumerate(enumerate::Enumerate),
    Corpus(corpus::Corpus),
    #[command(subcommand)]
    Gadget(gadget::Gadget),
    Claims(claims::Claims),
    Render(render::Render),
    Convert(convert::Convert),
    #[command(subcommand)]
    Export(export::Export),
    Info(info::Info),
    Shatter(shatter::Shatter),
}

/// Runs the command with the arguments of this process.
pub fn run() -> ExitCode {
    Cli::parse().run().unwrap_or_else(|failure| failure.report()).into()
}

impl Cli {
    fn run(self) -> Result<Exit, Failure> {
        if let Some(threads) = self.threads {
            rayon::ThreadPoolBuilder::new().num_threads(threads.get()).build_global()?;
        }
        let console = Console { json: self.json };
        match self.verb {
            Verb::Verify(verb) => verb.run(console),
            Verb::Reduce(verb) => verb.run(console),
            Verb::Solve(verb) => verb.run(console),
            Verb::Check(verb) => verb.run(console),
            Verb::Generate(verb) => verb.run(console),
            Verb::Enumerate(verb) => verb.run(console),
            Verb::Claims(verb) => verb.run(console),
            Verb::Info(verb) => verb.run(console),
            Verb::Corpus(verb) => verb.run(console),
            Verb::Shatter(verb) => verb.run(console),
            Verb::Gadget(verb) => verb.run(console),
            Verb::Render(verb) => verb.run(),
            Verb::Convert(verb) => verb.run(),
            Verb::Export(verb) => verb.run(),
        }
    }
}
