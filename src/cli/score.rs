//! `guardlab score`.

use std::path::PathBuf;

use clap::{ArgGroup, Args};

use super::clock::{self, TimeLimit};
use super::cluster::{self, Sharding};
use super::drawing::{Drawing, Reporting};
use super::outcome::{self, Console, Exit, Failure, counted};
use super::problem;
use crate::format::ledger;
use crate::guarding::khop::Hops;
use crate::lab::{Contest, Grade, Shard, Solver, Standings};

/// Where shards keep their scores when no folder is given.
const RESULTS: &str = "guardlab-scores";

/// Run your solvers on a corpus, check every answer, and compare it with the best known
#[derive(Args)]
#[command(group = ArgGroup::new("solvers").required(true).multiple(true), after_help = "\
A solver prints a solution in JSON, such as {\"guards\": [{\"x\": 0, \"y\": 2}]}. The exit status is 1 if one
crashed or gave an invalid answer.

Example: guardlab score corpus --rule rooks --run 'python3 greedy.py {}' --time-limit 10 --plot times.pdf")]
pub(super) struct Score {
    /// The folder of a corpus, or any folder of instances
    corpus: PathBuf,
    /// A bundled problem, or a rule's .toml file
    #[arg(long, value_name = "RULE")]
    rule: PathBuf,
    /// The steps that a guard sees
    #[arg(short)]
    k: Option<Hops>,
    /// A shell command, with {} for the instance's JSON file; may be repeated
    #[arg(long, value_name = "COMMAND", group = "solvers")]
    run: Vec<String>,
    /// A folder with a solution for each instance, named like it; may be repeated
    #[arg(long, value_name = "DIR", group = "solvers")]
    solutions: Vec<PathBuf>,
    /// The name of each solver in turn, the commands first; may be repeated
    #[arg(long = "name", value_name = "NAME")]
    names: Vec<String>,
    #[command(flatten)]
    limit: TimeLimit,
    #[command(flatten)]
    sharding: Sharding,
    /// Keep the scores here, and do not repeat those that are there [default for shards: guardlab-scores]
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,
    /// Also draw a cactus plot and a performance profile: .svg, .pdf, .png, .ipe, or TikZ in .tex; may be repeated
    #[arg(long = "plot", value_name = "FIGURE", conflicts_with = "slurm")]
    plots: Vec<PathBuf>,
    /// The plots' style: colour, grey, or a style file
    #[arg(long, value_name = "STYLE", requires = "plots")]
    style: Option<PathBuf>,
    /// The plots' width on paper, such as 14cm
    #[arg(long, requires = "plots")]
    width: Option<crate::figure::Width>,
    #[command(flatten)]
    reporting: Reporting,
}

impl Score {
    fn solvers(&self) -> Result<Vec<Solver>, Failure> {
        if self.names.len() > self.run.len() + self.solutions.len() {
            return Err(Failure::bad_input("there are more names than solvers"));
        }
        let mut names = self.names.iter().map(String::as_str);
        let mut solvers = Vec::new();
        for command in &self.run {
            let name = names.next().unwrap_or(command.trim_end_matches("{}").trim());
            solvers.push(Solver::command(name, command).map_err(Failure::bad_input)?);
        }
        for folder in &self.solutions {
            solvers
                .push(Solver::folder(names.next().unwrap_or(&folder.to_string_lossy()), folder)?);
        }
        let is_repeated = |&(at, solver): &(usize, &Solver)| {
            solvers[..at].iter().any(|other| other.name() == solver.name())
        };
        match solvers.iter().enumerate().find(is_repeated) {
            Some((_, solver)) => Err(Failure::bad_input(format!(
                "two solvers are named `{}`; give --name",
                solver.name()
            ))),
            None => Ok(solvers),
        }
    }

    pub fn run(self, console: Console) -> Result<Exit, Failure> {
        let solvers = self.solvers()?;
        let look = Drawing::plain(self.style.as_deref(), self.width)?;
        let mut contest = Contest::open(&self.corpus, problem::load(&self.rule, self.k)?)?;
        let Sharding { shard, slurm, merge } = self.sharding;
        let is_sharded = shard.is_some() || merge.is_some();
        contest.time_limit = self.limit.duration();
        contest.results = self.output.clone().or(is_sharded.then(|| RESULTS.into()));
        contest.files().for_each(ledger::protect);
        ledger::protect(&self.corpus.join("manifest.json"));
        if let Some(shards) = slurm {
            return cluster::print_job("score", shards, &[]);
        } else if let Some(shards) = merge {
            let missing = contest.missing_shards(&solvers, shards)?;
            if !missing.is_empty() {
                return Err(cluster::missing(&missing, shards));
            }
        }

        let shard = shard.unwrap_or(Shard::ALL);
        let progress = outcome::progress(shard.select(contest.files()).len() * solvers.len());
        let mut printed = Ok(());
        let scores = contest.run(&solvers, shard, clock::until_interrupted(), |score| {
            progress.inc(1);
            if printed.is_ok() {
                printed = progress.suspend(|| console.print(score, score));
            }
        })?;
        progress.finish_and_clear();
        printed?;

        let standings = Standings::new(&scores);
        outcome::note(&standings);
        let kept = scores.iter().filter(|score| score.is_kept).count();
        if kept > 0 && merge.is_none() {
            outcome::note(format_args!(
                "{} came from an earlier run; after changing a solver, give another -o or --name",
                counted(kept, "score")
            ));
        }
        self.plots.iter().try_for_each(|path| standings.write_plots(&look, path))?;
        self.reporting.write(&standings.report())?;
        let has_failed = scores.iter().any(|score| score.grade >= Grade::Crashed);
        Ok(clock::ending(if has_failed { Exit::CheckFailed } else { Exit::Done }))
    }
}
