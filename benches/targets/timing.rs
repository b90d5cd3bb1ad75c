//! Running the command, again and again.

use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use serde_json::Value;
use tempfile::TempDir;
use wait4::Wait4;

use crate::shapes;

/// A row is repeated for at least this long and this often, and its median is reported.
const PATIENCE: Duration = Duration::from_secs(3);
const LEAST_RUNS: usize = 3;

/// But no new round begins after this long.
const LONGEST: Duration = Duration::from_secs(10);

const PROGRAM: &str = env!("CARGO_BIN_EXE_guardlab");

pub struct Measure {
    pub time: Duration,
    pub bytes: u64,
    /// What it printed, if that is one JSON object.
    pub printed: Value,
}

fn arguments(row: &str) -> Result<Vec<PathBuf>, Box<dyn Error>> {
    let mut arguments = Vec::new();
    for word in row.split(' ') {
        let Some(name) = word.strip_prefix('@') else {
            arguments.push(word.into());
            continue;
        };
        let corpus = std::env::var_os("GUARDLAB_CORPUS").ok_or("needs GUARDLAB_CORPUS")?;
        let path = std::path::absolute(Path::new(&corpus).join(name))?;
        match path.read_dir() {
            Ok(files) => arguments.extend(files.flatten().map(|file| file.path())),
            Err(_) => arguments.push(path),
        }
    }
    Ok(arguments)
}

fn run(program: &Path, row: &str, folder: &Path) -> Result<Measure, Box<dyn Error>> {
    let output = folder.join("output");
    let mut command = Command::new(program);
    command.stderr(Stdio::null());
    command.current_dir(folder).args(arguments(row)?).stdout(fs::File::create(&output)?);
    let start = Instant::now();
    let ended = command.spawn()?.wait4()?;
    let time = start.elapsed();
    if !ended.status.success() && !row.contains("--time-limit") {
        return Err(ended.status.to_string().into());
    }
    let printed = if row.contains("--json") {
        serde_json::from_slice(&fs::read(output)?)?
    } else {
        Value::Null
    };
    Ok(Measure { time, bytes: ended.rusage.maxrss, printed })
}

/// A row with its inputs, and its runs so far.
pub struct Series<'a> {
    program: PathBuf,
    timed: &'a str,
    inputs: TempDir,
    runs: Vec<Measure>,
}

impl<'a> Series<'a> {
    pub fn prepare(row: &'a str) -> Result<Self, Box<dyn Error>> {
        let inputs = tempfile::tempdir()?;
        let (preparation, timed) = row.split_once("; ").unwrap_or(("--version", row));
        run(PROGRAM.as_ref(), preparation, inputs.path())?;
        for name in timed.split(' ') {
            if let Some(text) = shapes::named(name) {
                fs::write(inputs.path().join(name), text)?;
            }
        }
        Ok(Self { program: PROGRAM.into(), timed, inputs, runs: Vec::new() })
    }

    /// The same row for another build of the command.
    pub fn with_program(self, program: PathBuf) -> Self {
        Self { program, ..self }
    }

    fn run(&mut self) -> Result<(), Box<dyn Error>> {
        let folder = tempfile::tempdir()?;
        for input in self.inputs.path().read_dir()?.flatten() {
            fs::copy(input.path(), folder.path().join(input.file_name()))?;
        }
        self.runs.push(run(&self.program, self.timed, folder.path())?);
        Ok(())
    }

    fn median(mut self) -> Measure {
        self.runs.sort_unstable_by_key(|run| run.time);
        self.runs.swap_remove(self.runs.len() / 2)
    }
}

/// Each row's run of median time. The rows take turns, so a slow spell of the machine hits all.
pub fn measure<const N: usize>(mut rows: [Series; N]) -> Result<[Measure; N], Box<dyn Error>> {
    let start = Instant::now();
    let mut rounds = 0;
    while start.elapsed() < if rounds < LEAST_RUNS { LONGEST } else { PATIENCE } {
        rows.iter_mut().try_for_each(Series::run)?;
        rounds += 1;
    }
    Ok(rows.map(Series::median))
}
