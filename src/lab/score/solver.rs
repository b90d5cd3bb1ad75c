//! A user's solver: a command, a folder of solutions, or a function.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

use super::grade::{Attempt, Outcome};
use super::{Grade, Task};
use crate::deadline::Until;
use crate::engine::Scratch;
use crate::format::{FileError, FormatError, Instance, SolutionHints, file};
use crate::guarding::{Problem, Solution};

/// This much of a solver's last words is kept.
const LONGEST_REASON: usize = 200;

type Function = dyn Fn(&Instance) -> Result<Solution, String> + Send + Sync;

/// Something that answers instances, with a name.
pub struct Solver {
    name: String,
    kind: Kind,
}

enum Kind {
    /// A shell script whose first argument is the instance's file.
    Script(String),
    Folder(PathBuf),
    Function(Box<Function>),
}

/// The command with the shell's first argument in place of each `{}`, quoted as its place needs.
fn script(command: &str) -> String {
    let mut script = String::new();
    let mut quote = None;
    let mut marks = command.chars().peekable();
    while let Some(mark) = marks.next() {
        match (mark, quote) {
            ('{', _) if marks.next_if_eq(&'}').is_some() => {
                script += match quote {
                    None => r#""${1}""#,
                    Some('"') => "${1}",
                    Some(_) => r#"'"${1}"'"#,
                };
                continue;
            }
            ('\\', None | Some('"')) => {
                script.extend([mark].into_iter().chain(marks.next()));
                continue;
            }
            ('"' | '\'', None) => quote = Some(mark),
            _ if quote == Some(mark) => quote = None,
            _ => {}
        }
        script.push(mark);
    }
    script
}

fn seconds(time: Duration) -> f64 {
    (time.as_secs_f64() * 1e5).round() / 1e5
}

impl Solver {
    /// A shell command that prints a solution. The instance's JSON file takes the place of `{}`, as data: its
    /// name is never read by the shell.
    ///
    /// # Errors
    /// If there is no `{}`.
    pub fn command(name: &str, command: &str) -> Result<Self, FormatError> {
        let script = Some(script(command)).filter(|script| script != command);
        let script = script.ok_or_else(|| {
            FormatError::new(format!("`{command}` has no {{}} for the instance's file"))
        })?;
        Ok(Self { name: name.to_owned(), kind: Kind::Script(script) })
    }

    /// A folder with `ID.json` or `ID.solution.json` for each instance, with or without the id's own folder.
    ///
    /// # Errors
    /// If it is no folder.
    pub fn folder(name: &str, folder: &Path) -> Result<Self, FileError> {
        folder.read_dir().map_err(|error| FileError::new(folder, error))?;
        Ok(Self { name: name.to_owned(), kind: Kind::Folder(folder.to_owned()) })
    }

    /// A function, whose error counts as a crash. It cannot be ended from outside, so an answer after the
    /// time limit counts as none.
    pub fn function(
        name: &str,
        solve: impl Fn(&Instance) -> Result<Solution, String> + Send + Sync + 'static,
    ) -> Self {
        Self { name: name.to_owned(), kind: Kind::Function(Box::new(solve)) }
    }

    /// Its name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// What tells it from others of its name. `None` for a folder, which is always read afresh.
    pub(super) fn identity(&self) -> Option<&str> {
        match &self.kind {
            Kind::Script(script) => Some(script),
            Kind::Folder(_) => None,
            Kind::Function(_) => Some(""),
        }
    }

    pub(super) fn attempt(
        &self,
        task: &Task,
        instance: &Instance,
        problem: &Problem,
        deadline: Until,
    ) -> Result<Attempt, FileError> {
        let hints = SolutionHints {
            problem: Some(problem.clone()),
            instance: Some(instance),
            ..SolutionHints::default()
        };
        match &self.kind {
            Kind::Script(script) => run(script, task, instance, &hints, deadline),
            Kind::Folder(folder) => Ok(look_up(folder, &task.id, &hints, deadline.remaining())),
            Kind::Function(solve) => {
                let start = Instant::now();
                let outcome = match solve(instance) {
                    _ if deadline.check().is_err() => Outcome::Failed(Grade::TimedOut, None),
                    Ok(solution) => {
                        Outcome::Answer(Box::new(Solution { problem: problem.clone(), ..solution }))
                    }
                    Err(reason) => Outcome::Failed(Grade::Crashed, Some(reason)),
                };
                Ok(Attempt { outcome, seconds: Some(seconds(start.elapsed())) })
            }
        }
    }
}

fn run(
    script: &str,
    task: &Task,
    instance: &Instance,
    hints: &SolutionHints,
    deadline: Until,
) -> Result<Attempt, FileError> {
    let failure = |error: &dyn std::fmt::Display| {
        FileError::new(&task.path, format!("cannot run the solver: {error}"))
    };
    let is_json = task.path.extension().is_some_and(|extension| extension == "json");
    let copy = if is_json {
        String::new()
    } else {
        instance.to_json().map_err(|fault| failure(&fault))?
    };
    let scratch = Scratch::with("instance.json", &copy).map_err(|error| failure(&error))?;
    // An absolute path cannot be taken for an option.
    let path = if is_json {
        std::path::absolute(&task.path).map_err(|error| failure(&error))?
    } else {
        scratch.path("instance.json")
    };
    let mut shell = Command::new("/bin/sh");
    shell.args(["-c", script, "sh"]).arg(path);
    let (status, time) = scratch.time(&mut shell, deadline).map_err(|error| failure(&error))?;

    // A solver may log to standard output too, if its solution is on a line of its own.
    let answer = || {
        let text = file::read(&scratch.path("out"))
            .map_err(|_| "its output is no text, or too long".to_owned())?;
        let last = text.lines().rfind(|line| line.starts_with('{')).unwrap_or(&text);
        Solution::parse(&text, hints)
            .or_else(|_| Solution::parse(last, hints))
            .map_err(|fault| format!("its output: {fault}"))
    };
    let outcome = match status.map(|status| (status, answer())) {
        None => Outcome::Failed(Grade::TimedOut, None),
        Some((_, Ok(solution))) => Outcome::Answer(Box::new(solution)),
        Some((status, Err(reason))) if status.success() => {
            Outcome::Failed(Grade::Invalid, Some(reason))
        }
        Some((status, Err(_))) => {
            let said = file::read(&scratch.path("err")).unwrap_or_default();
            let last = said.lines().rfind(|line| !line.trim().is_empty());
            let last = last.map(|line| {
                format!(
                    "; {}",
                    line.chars()
                        .filter(|it| !it.is_control())
                        .take(LONGEST_REASON)
                        .collect::<String>()
                )
            });
            Outcome::Failed(Grade::Crashed, Some(format!("{status}{}", last.unwrap_or_default())))
        }
    };
    Ok(Attempt { outcome, seconds: Some(seconds(time)) })
}

fn look_up(folder: &Path, id: &str, hints: &SolutionHints, limit: Option<Duration>) -> Attempt {
    let stem = id.rsplit('/').next().unwrap_or(id);
    let mut names = [id, stem]
        .into_iter()
        .flat_map(|name| ["solution.json", "json"].map(|end| folder.join(format!("{name}.{end}"))));
    let Some(path) = names.find(|path| path.is_file()) else {
        return Attempt { outcome: Outcome::Failed(Grade::Missing, None), seconds: None };
    };
    crate::format::ledger::protect(&path);
    let text = file::read(&path).unwrap_or_default();
    let seconds = serde_json::from_str::<serde_json::Value>(&text)
        .ok()
        .and_then(|it| it.get("seconds")?.as_f64());
    let outcome = match Solution::read(&path, hints) {
        _ if seconds.zip(limit).is_some_and(|(seconds, limit)| seconds > limit.as_secs_f64()) => {
            Outcome::Failed(Grade::TimedOut, None)
        }
        Ok(solution) => Outcome::Answer(Box::new(solution)),
        Err(fault) => Outcome::Failed(Grade::Invalid, Some(fault.to_string())),
    };
    Attempt { outcome, seconds }
}
