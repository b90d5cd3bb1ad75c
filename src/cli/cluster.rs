//! Work in shards, on the machines of a Slurm cluster.

use std::num::NonZeroUsize;

use clap::Args;

use super::outcome::{self, Exit, Failure, counted};
use crate::lab::Shard;

/// The highest index of a job array under Slurm's default `MaxArraySize` of 1001.
const HIGHEST_INDEX: usize = 1000;

#[derive(Args, Clone, Copy)]
pub(super) struct Sharding {
    /// Do only part I of N, counted from 1
    #[arg(long, value_name = "I/N")]
    pub shard: Option<Shard>,
    /// Do nothing; print a Slurm job array that runs this command in N shards
    #[arg(long, value_name = "N", conflicts_with_all = ["shard", "merge", "reports"])]
    pub slurm: Option<NonZeroUsize>,
    /// Do nothing new; put the N shards of this command together, or name those that are missing
    #[arg(long, value_name = "N", conflicts_with = "shard")]
    pub merge: Option<NonZeroUsize>,
}

/// A word as the shell reads it back.
fn quoted(word: &str) -> String {
    let is_plain = !word.is_empty()
        && word.chars().all(|mark| mark.is_ascii_alphanumeric() || "-_./=,:".contains(mark));
    if is_plain { word.to_owned() } else { format!("'{}'", word.replace('\'', r"'\''")) }
}

/// Prints the script for the arguments of this process, with `extra` ones.
pub(super) fn print_job(name: &str, shards: NonZeroUsize, extra: &[&str]) -> Result<Exit, Failure> {
    if shards.get() > HIGHEST_INDEX {
        outcome::warn(format_args!(
            "by default, Slurm refuses an array with an index above {HIGHEST_INDEX}; take fewer shards, unless `scontrol show config` gives a MaxArraySize above {shards}"
        ));
    }
    let text = |word: std::ffi::OsString| {
        word.into_string().map_err(|_| Failure::bad_input("a job script needs paths in UTF-8"))
    };
    let mut invocation = super::INVOCATION.get().into_iter().flatten().cloned();
    let program = invocation.next().unwrap_or_default();
    let mut words: Vec<String> = invocation.map(text).collect::<Result<_, _>>()?;
    if let Some(at) = words.iter().position(|word| word.split('=').next() == Some("--slurm")) {
        words.drain(at..words.len().min(at + if words[at].contains('=') { 1 } else { 2 }));
    }
    let has_threads = words.iter().any(|word| word.starts_with("--threads"));
    let threads = if has_threads { "" } else { r#" --threads "${SLURM_CPUS_PER_TASK:-1}""# };
    let [program, folder] = [program, std::env::current_dir()?.into()].map(text);
    let (verb, rest) =
        words.split_at(words.iter().position(|word| word == name).map_or(0, |at| at + 1));
    let [verb, rest] = [
        verb.iter().map(String::as_str).collect::<Vec<_>>(),
        extra.iter().copied().chain(rest.iter().map(String::as_str)).collect(),
    ]
    .map(|words| words.into_iter().map(quoted).collect::<Vec<_>>().join(" "));
    outcome::print(&format!(
        r#"#!/bin/sh
#SBATCH --job-name=guardlab-{name}
#SBATCH --array=1-{shards}
#SBATCH --output=guardlab-{name}-%A-%a.log
# Submit this with sbatch. Afterwards, run the same command with --merge {shards} in place of --slurm {shards}.
cd {} || exit 2
exec {} {verb} --shard "$SLURM_ARRAY_TASK_ID/{shards}"{threads} {rest}
"#,
        quoted(&folder?),
        quoted(&program?)
    ))?;
    Ok(Exit::Done)
}

/// The failure of a merge that lacks these shards.
pub(super) fn missing(numbers: &[usize], shards: NonZeroUsize) -> Failure {
    let list = numbers.iter().map(usize::to_string).collect::<Vec<_>>().join(",");
    Failure::check_failed(format!(
        "{} of {shards} missing: {list}; `sbatch --array={list}` runs just these",
        counted(numbers.len(), "shard")
    ))
}
