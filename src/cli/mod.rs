//! The command line: a file for each verb, which parses, calls the library and prints.

mod bundled;
mod check;
mod claims;
mod clock;
mod cluster;
mod convert;
mod corpus;
mod drawing;
mod enumerate;
mod export;
mod files;
mod gadget;
mod generate;
mod given;
mod info;
mod options;
mod outcome;
mod parameters;
mod problem;
mod progress;
mod reading;
mod reduce;
mod render;
mod score;
mod shatter;
mod solve;
mod unused;
mod verify;

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::process::ExitCode;
use std::sync::OnceLock;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand, ValueEnum};

use crate::geometry::Number;
use crate::limits::Limit;
use crate::spelling;
use outcome::{Console, Exit, Failure};

/// More threads than this and than there are cores only take memory, and many thousands never start.
const MAX_THREADS: usize = 256;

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
    #[arg(long, global = true, help_heading = "General")]
    json: bool,
    /// The number of threads [default: all cores]
    #[arg(long, global = true, value_name = "N", help_heading = "General")]
    threads: Option<NonZeroUsize>,
    /// Raise or lower a limit: bytes, nesting, digits, cells, variables, size, instances, entries or pixels
    #[arg(long = "limit", global = true, value_name = "NAME=N", value_parser = limit, help_heading = "General")]
    limits: Vec<(Limit, usize)>,
}

fn limit(text: &str) -> Result<(Limit, usize), String> {
    let (name, value) = text.split_once('=').unwrap_or((text, ""));
    let names: Vec<String> = Limit::value_variants().iter().map(Limit::to_string).collect();
    let limit = Limit::from_str(name, true).map_err(|_| {
        format!(
            "there is no limit `{name}`{}",
            spelling::hint(name, names.iter().map(String::as_str))
        )
    })?;
    let value =
        value.parse::<Number>().ok().and_then(|value| value.to_count()).filter(|&value| value > 0);
    Ok((limit, value.ok_or("expected a name and a positive integer, such as cells=1e8")?))
}

#[derive(Subcommand)]
enum Verb {
    Verify(verify::Verify),
    Reduce(reduce::Reduce),
    Solve(solve::Solve),
    Check(check::Check),
    Generate(generate::Generate),
    Enumerate(enumerate::Enumerate),
    Corpus(corpus::Corpus),
    Score(score::Score),
    #[command(subcommand)]
    Gadget(gadget::Gadget),
    Claims(claims::Claims),
    Render(render::Render),
    Convert(convert::Convert),
    Export(export::Export),
    Info(info::Info),
    Shatter(shatter::Shatter),
    Template(bundled::PrintTemplate),
    Completions(bundled::Completions),
}

/// The program and its arguments, as a job script must repeat them.
static INVOCATION: OnceLock<Vec<OsString>> = OnceLock::new();

/// Runs the command with the arguments of this process.
pub fn run() -> ExitCode {
    let program = std::env::current_exe().unwrap_or_else(|_| "guardlab".into());
    run_as(program.into(), std::env::args_os().skip(1)).into()
}

/// Runs the command for a launcher at the path `program`, and returns its exit status. It takes over the
/// process's signals, and ends the process after a usage error, so it is called once and last.
pub fn run_as(program: OsString, arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let invocation = INVOCATION.get_or_init(|| [program].into_iter().chain(arguments).collect());
    let mut command = Cli::command();
    let matches = command.try_get_matches_from_mut(invocation).unwrap_or_else(|error| error.exit());
    let cli = Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let given = given::Given::new(&command, &matches);
    unused::report(&given);
    let outcome = files::settle(&given).map_err(Failure::from).and_then(|()| cli.run());
    outcome.unwrap_or_else(|failure| failure.report()).code()
}

fn capped_threads(asked: NonZeroUsize) -> usize {
    let most = std::thread::available_parallelism().map_or(1, usize::from).max(MAX_THREADS);
    if asked.get() > most {
        outcome::warn(format_args!("--threads {asked} is capped at {most}"));
    }
    asked.get().min(most)
}

impl Cli {
    fn run(self) -> Result<Exit, Failure> {
        if let Some(threads) = self.threads {
            rayon::ThreadPoolBuilder::new().num_threads(capped_threads(threads)).build_global()?;
        }
        self.limits.iter().for_each(|(limit, value)| limit.set(*value));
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
            Verb::Score(verb) => verb.run(console),
            Verb::Shatter(verb) => verb.run(console),
            Verb::Gadget(verb) => verb.run(console),
            Verb::Render(verb) => verb.run(),
            Verb::Convert(verb) => verb.run(),
            Verb::Export(verb) => verb.run(),
            Verb::Template(verb) => verb.run(),
            Verb::Completions(verb) => verb.run(),
        }
    }
}
