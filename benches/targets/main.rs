//! Times whole runs of the command, with their peak memory. `docs/performance.md` has the results.
//!
//! `cargo bench -- WORD` runs the rows whose names hold the word. Rows on outside instances need
//! `GUARDLAB_CORPUS`. `GUARDLAB_BASELINE` may name another build of the command, which then takes turns
//! with this one in the first table.

mod rows;
mod shapes;
mod timing;

use std::error::Error;

use timing::{Measure, Series, measure};

/// The seconds that each back end gets.
const TIME_LIMIT: u32 = 20;

/// The seconds after which bounds are taken.
const BOUNDS_AFTER: u32 = 60;

fn cost(row: &str) -> Result<String, Box<dyn Error>> {
    let show = |own: &Measure| format!("{:.1?} | {} MB", own.time, own.bytes / 1_000_000);
    // An older build may lack the command, and then has no time.
    if let Some(baseline) = std::env::var_os("GUARDLAB_BASELINE") {
        let other = Series::prepare(row)?.with_program(std::path::absolute(baseline)?);
        if let Ok([other, own]) = measure([other, Series::prepare(row)?]) {
            return Ok(format!("{} | {:.1?}", show(&own), other.time));
        }
    }
    let [own] = measure([Series::prepare(row)?])?;
    Ok(format!("{} |", show(&own)))
}

fn bounds(row: &str) -> Result<String, Box<dyn Error>> {
    let row = format!("{row} --time-limit {BOUNDS_AFTER} --json");
    let [Measure { printed, .. }] = measure([Series::prepare(&row)?])?;
    let [lower, upper] = ["lower_bound", "upper_bound"].map(|key| printed[key].as_f64());
    let (lower, upper) = lower.zip(upper).ok_or("it has no bounds")?;
    Ok(format!("{lower} | {upper} | {:.1}%", 100.0 * (upper - lower) / lower))
}

fn cores(row: &str) -> Result<String, Box<dyn Error>> {
    let [one, two] = [1, 2].map(|threads| format!("{row} --threads {threads} --json"));
    let [one, two] = measure([Series::prepare(&one)?, Series::prepare(&two)?])?;
    if one.printed["value"] != two.printed["value"] {
        return Err("the optima differ".into());
    }
    Ok(format!("{:.1?} | {:.1?} | {:.2}", one.time, two.time, one.time.div_duration_f64(two.time)))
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
    println!("| Work | Time | Memory | Baseline |\n|---|--:|--:|--:|");
    for (name, row) in rows::ROWS.iter().filter(|row| is_wanted(row.0)) {
        println!("| {name} | {} |", cell(cost(row)));
    }
    println!(
        "\n| Work | n | Time | Memory | Time factor | Memory factor |\n|---|--:|--:|--:|--:|--:|"
    );
    for (name, row, size) in rows::GROWTH.iter().filter(|row| is_wanted(row.0)) {
        println!("| {} | {} |", name.trim_start_matches("growth: "), cell(growth(row, *size)));
    }
    println!("\n| Work | Lower bound | Guards | Gap |\n|---|--:|--:|--:|");
    for (name, row) in rows::BOUNDS.iter().filter(|row| is_wanted(row.0)) {
        println!("| {} | {} |", name.trim_start_matches("bounds: "), cell(bounds(row)));
    }
    println!("\n| Work | One core | Two cores | Factor |\n|---|--:|--:|--:|");
    for (name, row) in rows::CORES.iter().filter(|row| is_wanted(row.0)) {
        println!("| {} | {} |", name.trim_start_matches("cores: "), cell(cores(row)));
    }
    println!("\n| Polygon | sat | cadical | mip | cp |\n|---|--:|--:|--:|--:|");
    for file in rows::SAMPLE.iter().filter(|_| is_wanted("backends")) {
        println!(
            "| {file} | {} |",
            ["sat", "cadical", "mip", "cp"].map(|name| cell(backend(file, name))).join(" | ")
        );
    }
}
