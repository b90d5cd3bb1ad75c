//! `guardlab claims`.

use std::path::{Path, PathBuf};
use std::time::Instant;

use clap::Args;
use serde::Serialize;

use super::clock::{self, TimeLimit};
use super::drawing::Reporting;
use super::options::FAILURES;
use super::outcome::{self, Console, Exit, Failure, counted};
use crate::figure::{Picture, Report};
use crate::lab::{self, Claim, ClaimStatus, Document, Effort, Finding, Flaw};

/// Try the papers' statements on all small cases and on random larger ones
#[derive(Args)]
#[command(after_help = "\
A statement that holds has been checked on these cases, which is not a proof. Only cases that could have
refuted it are counted. A counterexample to a known slip or omission is no failure of the command.

Example: guardlab claims
Example: guardlab claims holes-3 --cells 14 --random 1000000 --time-limit 3600")]
pub(super) struct Claims {
    /// The statements [default: all]
    #[arg(value_name = "NAME")]
    names: Vec<String>,
    /// Only list the statements
    #[arg(long)]
    list: bool,
    /// Try all polyominoes up to this size [default: 8 to 12, by statement]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=60))]
    cells: Option<u32>,
    /// The number of random cases of each kind [default: 30 to 10,000, by statement]
    #[arg(long, value_name = "N")]
    random: Option<usize>,
    /// The seed of the random cases
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    limit: TimeLimit,
    /// Where counterexamples and their figures go
    #[arg(short, long, value_name = "DIR", default_value = FAILURES)]
    output: PathBuf,
    #[command(flatten)]
    reporting: Reporting,
}

#[derive(Serialize)]
struct Line<'a> {
    claim: &'a str,
    outcome: &'static str,
    cases: usize,
    standing: ClaimStatus,
    source: &'a str,
    statement: &'a str,
    tried: String,
    complete: bool,
    trivial: usize,
    counted: &'a str,
    version: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    flaw: Option<Flaw>,
    #[serde(skip_serializing_if = "Option::is_none")]
    note: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    cause: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    saved: Option<String>,
}

impl Claims {
    pub fn run(self, console: Console) -> Result<Exit, Failure> {
        let all = Claim::all().map_err(Failure::bad_input)?;
        let named = |name: &String| {
            all.iter().find(|claim| claim.name == *name).ok_or_else(|| {
                let hint = crate::spelling::hint(name, all.iter().map(|claim| claim.name.as_str()));
                Failure::bad_input(format!(
                    "there is no claim `{name}`{hint}; see `guardlab claims --list`"
                ))
            })
        };
        let claims: Vec<&Claim> = if self.names.is_empty() {
            all.iter().collect()
        } else {
            self.names.iter().map(named).collect::<Result<_, _>>()?
        };
        if self.list {
            claims.into_iter().try_for_each(|claim| list(claim, console))?;
            return Ok(Exit::Done);
        }
        let trial = |claim: &Claim| {
            let start = Instant::now();
            let effort = Effort {
                cells: self.cells,
                random: self.random,
                seed: self.seed,
                deadline: self.limit.start(),
            };
            (claim.try_on(&effort), start.elapsed())
        };
        let mut worst = Exit::Done;
        let mut report = Report::new("guardlab claims", &["cases"]);
        let progress = outcome::progress(claims.len());
        lab::in_order_until(
            clock::is_interrupted,
            claims.into_iter(),
            |claim| (claim, trial(claim)),
            |(claim, (finding, time))| {
                // Status 1 would say that the statement is false.
                let finding = finding
                    .map_err(|error| Failure::bad_input(format!("{}: {error}", claim.name)))?;
                let (line, exit) = self.conclude(claim, &finding)?;
                worst = worst.max(exit);
                report.push(&line, Some(time));
                if let Some((document, cause)) =
                    finding.counterexample.as_ref().filter(|_| self.reporting.is_wanted())
                {
                    let figure = document.figure(Path::new(&claim.name), None, None)?;
                    report
                        .show(Picture::new(format!("{}: {cause}", claim.name), &[&*figure])?, true);
                }
                progress.inc(1);
                progress.suspend(|| console.print(words(&line), &line))
            },
        )?;
        report.summary = vec![
            format!(
                "{} statements hold on the cases that were tried, which is not a proof",
                report.count("outcome", "holds")
            ),
            format!(
                "{} have a counterexample; the known slips of wording are {}, and the known omissions {}",
                report.count("outcome", "counterexample"),
                report.count("flaw", "wording"), report.count("flaw", "omission")
            ),
            "The gadgets and families are guardlab's own shapes, with the properties that the papers state".to_owned(),
        ];
        self.reporting.write(&report)?;
        Ok(clock::ending(worst))
    }

    fn conclude<'a>(
        &self,
        claim: &'a Claim,
        finding: &'a Finding,
    ) -> Result<(Line<'a>, Exit), Failure> {
        let saved = finding
            .counterexample
            .as_ref()
            .map(|(document, _)| save(document, &self.output.join(&claim.name)))
            .transpose()?;
        let (outcome, exit) = match (&saved, finding.is_cut_short) {
            (Some(_), _) => (
                "counterexample",
                if claim.standing == ClaimStatus::Erratum { Exit::Done } else { Exit::CheckFailed },
            ),
            (None, is_cut_short) => (
                if finding.cases == 0 { "untried" } else { "holds" },
                if is_cut_short { Exit::OutOfTime } else { Exit::Done },
            ),
        };
        let line = Line {
            claim: &claim.name,
            outcome,
            cases: finding.cases,
            standing: claim.standing,
            source: &claim.source,
            statement: &claim.statement,
            tried: finding.tried.join("; "),
            complete: !finding.is_cut_short,
            trivial: finding.trivial,
            counted: claim.counted,
            version: claim.version,
            flaw: claim.flaw,
            note: claim.note,
            cause: finding.counterexample.as_ref().map(|(_, cause)| cause.as_str()),
            saved,
        };
        Ok((line, exit))
    }
}

fn list(claim: &Claim, console: Console) -> Result<(), Failure> {
    let Claim { name, source, version, statement, counted, standing, flaw, note, .. } = claim;
    let object = serde_json::json!({
        "claim": name, "standing": standing, "source": source, "statement": statement,
        "counted": counted, "version": version, "flaw": flaw, "note": note,
    });
    let note = note.map(|note| format!(" {note}")).unwrap_or_default();
    console.print(format_args!("{name}: {statement} ({source}){note}"), &object)
}

/// Writes a counterexample with its figure, and returns its file.
fn save(document: &Document, start: &Path) -> Result<String, Failure> {
    let path = start.with_added_extension(if let Document::Formula { .. } = document {
        "cnf"
    } else {
        "json"
    });
    document.write(&path)?;
    document.write(&path.with_extension("svg"))?;
    Ok(path.to_string_lossy().into_owned())
}

fn words(line: &Line) -> String {
    let Line { claim, source, version, statement, tried, trivial, .. } = line;
    let cases = counted(line.cases, "case");
    let verdict = match (line.cause.zip(line.saved.as_ref()), line.standing) {
        (Some((cause, file)), _) => {
            let kind = match line.flaw {
                Some(Flaw::Wording) => "counterexample to the printed wording; no step fails",
                Some(Flaw::Omission) => "counterexample to the printed step, which guardlab mends",
                None => "COUNTEREXAMPLE",
            };
            format!("{kind}\n  {cause}; see {file}")
        }
        (None, _) if line.cases == 0 && *trivial == 0 => "no case was tried".to_owned(),
        (None, _) if line.cases == 0 => "no case was tried that could have refuted it".to_owned(),
        (None, ClaimStatus::Open) => format!("open; no counterexample in {cases}"),
        (None, ClaimStatus::Finding) if line.complete => {
            format!("holds; checked on {cases}, which are all that there are")
        }
        (None, _) => format!("holds; checked on {cases}, not proved here"),
    };
    let end = if line.complete { "" } else { "; then the time limit was reached" };
    let others = if *trivial == 0 {
        String::new()
    } else {
        format!("; {trivial} more passed, and do not count")
    };
    let note = line.note.map(|note| format!("\n  Note: {note}")).unwrap_or_default();
    format!(
        "{claim}: {verdict}\n  Statement: {statement}\n  Source: {source}\n  Tried: {tried}{end}\n  \
         Counted: {}{others}\n  Version read: {version}{note}",
        line.counted
    )
}
