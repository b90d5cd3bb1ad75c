//! Times whole runs of the command, with their peak memory. `docs/performance.md` has the results.
//!
//! `cargo bench -- WORD` runs the rows whose names hold the word. Rows on outside instances need
//! `GUARDLAB_CORPUS`.

mod rows;

use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

use serde_json::Value;
use tempfile::TempDir;
use wait4::Wait4;

/// A row is repeated for at least this long and this often, and its median is reported.
const PATIENCE: Duration = Duration::from_secs(8);
const LEAST_RUNS: usize = 3;

/// The seconds that each back end gets.
const TIME_LIMIT: u32 = 20;

struct Measure {
    time: Duration,
    bytes: u64,
    /// What it printed, if that is one JSON object.
    printed: Value,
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

fn run(row: &str, folder: &Path) -> Result<Measure, Box<dyn Error>> {
    let (mut command, output) =
        (Command::new(env!("CARGO_BIN_EXE_guardlab")), folder.join("output"));
    command.current_dir(folder).args(arguments(row)?).stdout(fs::File::create(&output)?);
    let start = Instant::now();
    let (ended, time) = (command.spawn()?.wait4()?, start.elapsed());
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
struct Series<'a> {
    timed: &'a str,
    inputs: TempDir,
    runs: Vec<Measure>,
}

impl<'a> Series<'a> {
    fn prepare(row: &'a str) -> Result<Self, Box<dyn Error>> {
        let (inputs, (preparation, timed)) =
            (tempfile::tempdir()?, row.split_once("; ").unwrap_or(("--version", row)));
        run(preparation, inputs.path())?;
        Ok(Self { timed, inputs, runs: Vec::new() })
    }

    fn run(&mut self) -> Result<(), Box<dyn Error>> {
        let folder = tempfile::tempdir()?;
        for input in self.inputs.path().read_dir()?.flatten() {
            fs::copy(input.path(), folder.path().join(input.file_name()))?;
        }
        self.runs.push(run(self.timed, folder.path())?);
        Ok(())
    }

    fn median(mut self) -> Measure {
        self.runs.sort_unstable_by_key(|run| run.time);
        self.runs.swap_remove(self.runs.len() / 2)
    }
}

/// Each row's run of median time. The rows take turns, so a slow spell of the machine hits all.
fn measure<const N: usize>(mut rows: [Series; N]) -> Result<[Measure; N], Box<dyn Error>> {
    let (start, mut rounds) = (Instant::now(), 0);
    while rounds < LEAST_RUNS || start.elapsed() < PATIENCE {
        rows.iter_mut().try_for_each(Series::run)?;
        rounds += 1;
    }
    Ok(rows.map(Series::median))
}

fn cost(row: &str) -> Result<String, Box<dyn Error>> {
    let [Measure { time, bytes, .. }] = measure([Series::prepare(row)?])?;
    Ok(format!("{time:.1?} | {} MB", bytes / 1_000_000))
}

/// The factors of time and memory for ten times the size. That of a reduction is its polygon's.
#[expect(clippy::cast_precision_loss, reason = "ratios")]
fn growth(row: &str, size: u32) -> Result<String, Box<dyn Error>> {
    let [small, large] = [size, 10 * size].map(|size| row.replace('#', &size.to_string()));
    let [small, large] = measure([Series::prepare(&small)?, Series::prepare(&large)?])?;
    let per_unit = small.printed["vertices"]
        .as_f64()
        .zip(large.printed["vertices"].as_f64())
        .map_or(1.0, |(few, many)| 10.0 * few / many);
    let [time, memory] =
        [large.time.div_duration_f64(small.time), large.bytes as f64 / small.bytes as f64]
            .map(|factor| factor * per_unit);
    Ok(format!(
        "{} | {:.1?} | {} MB | {time:.1} | {memory:.1}",
        10 * size,
        large.time,
        large.bytes / 1_000_000
    ))
}

fn backend(file: &str, name: &str) -> Result<String, Box<dyn Error>> {
    let row = format!("solve dispersive @{file} --backend {name} --time-limit {TIME_LIMIT} --json");
    let [Measure { time, printed, .. }] = measure([Series::prepare(&row)?])?;
    Ok(if printed["status"] == "optimal" { format!("{time:.1?}") } else { "open".to_owned() })
}

fn main() {
    let words: Vec<String> =
        std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let is_wanted = |name: &str| words.iter().all(|word| name.contains(word));
    let cell = |result: Result<String, Box<dyn Error>>| {
        result.unwrap_or_else(|cause| format!("not measured: {cause}"))
    };
    println!("| Work | Time | Memory |\n|---|--:|--:|");
    for (name, row) in rows::ROWS.iter().filter(|row| is_wanted(row.0)) {
        println!("| {name} | {} |", cell(cost(row)));
    }
    println!(
        "\n| Work | n | Time | Memory | Time factor | Memory factor |\n|---|--:|--:|--:|--:|--:|"
    );
    for (name, row, size) in rows::GROWTH.iter().filter(|row| is_wanted(row.0)) {
        println!("| {} | {} |", name.trim_start_matches("growth: "), cell(growth(row, *size)));
    }
    println!("\n| Polygon | sat | cadical | mip | cp |\n|---|--:|--:|--:|--:|");
    for file in rows::SAMPLE.iter().filter(|_| is_wanted("backends")) {
        println!(
            "| {file} | {} |",
            ["sat", "cadical", "mip", "cp"].map(|name| cell(backend(file, name))).join(" | ")
        );
    }
}
