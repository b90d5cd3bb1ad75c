//! Times whole runs of the command, with their peak memory. `docs/performance.md` has the results.
//!
//! `cargo bench -- WORD` runs the rows whose names hold the word. Rows on outside instances need
//! `GUARDLAB_CORPUS`.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use wait4::Wait4;

/// A row is repeated for about this long, and its median is reported.
const PATIENCE: Duration = Duration::from_secs(3);

/// A name and arguments. Those before a `;` prepare an input, and are not timed.
/// `@PATH` is a file of the corpus, or all files in a folder of it.
const ROWS: &[(&str, &str)] = &[
    ("dispersive: office of 1,600 vertices", "solve dispersive @offices/general_1600_1.graphml.xz"),
    ("dispersive: 2,344 polygons, one thread", "solve dispersive --threads 1 @offices @salzburg"),
    ("generate: office, 10^6 vertices", "generate office --vertices 1000000 --hole-ratio 95"),
    ("generate: office, 10^6 vertices, one hole", "generate office --vertices 1000000"),
    ("generate: polyomino, 10^6 cells", "generate polyomino --cells 1000000"),
    ("generate: tree polyomino, 10^6 cells", "generate polyomino --cells 1000000 --class tree"),
    ("generate: polygon, 10^6 vertices", "generate polygon --vertices 1000000"),
    ("generate: orthogonal, 10^6 vertices", "generate polygon --vertices 1000000 --orthogonal"),
    ("generate: 2-opt, 10^4 vertices", "generate polygon --vertices 10000 --method 2-opt"),
    ("generate: formula, 10^5 variables", "generate formula --variables 100000 --answer unsat"),
    ("enumerate: fixed, 15 cells", "enumerate --cells 15 --count"),
    ("corpus: 1,600 offices", "corpus offices -o corpus"),
    ("verify: 1,000 formulas, thin-4", "verify --random 1000 --to dispersive-thin-4"),
    ("verify: 1,000 formulas, thin-5", "verify --random 1000 --to dispersive-thin-5"),
    ("verify: 1,000 formulas, office-4", "verify --random 1000 --to dispersive-office-4"),
    ("verify: 1,000 formulas, office-eps", "verify --random 1000 --to dispersive-office-eps"),
    (
        "verify: 2,000 variables, unsat, thin-4",
        "generate formula --variables 2000 --answer unsat -o in.cnf; verify in.cnf --to dispersive-thin-4",
    ),
    ("verify: 200 formulas, khop-loop, k = 1", "verify --random 200 --to khop-loop -k 1"),
    ("verify: 200 formulas, khop-loop, k = 2", "verify --random 200 --to khop-loop -k 2"),
    ("verify: 200 formulas, khop-thin, k = 2", "verify --random 200 --to khop-thin -k 2"),
    ("verify: 200 formulas, khop-thin, k = 6", "verify --random 200 --to khop-thin -k 6"),
    ("verify: 50 variables, sat, khop-thin", "verify --to khop-thin @formulas/planar-50.sat.cnf"),
    (
        "verify: 50 variables, unsat, khop-thin",
        "verify --to khop-thin @formulas/planar-50.unsat.cnf",
    ),
    (
        "khop: tree, 10^6 cells, k = 2",
        "generate polyomino --cells 1000000 --class tree -o in.txt; solve khop in.txt --algorithm tree -k 2",
    ),
    (
        "khop: tree, 10^6 cells, k = 1000",
        "generate polyomino --cells 1000000 --class tree -o in.txt; solve khop in.txt --algorithm tree -k 1000",
    ),
    (
        "khop: thin-4approx, 10^6 cells, k = 2",
        "generate polyomino --cells 1000000 --class simple,2-thin -o in.txt; solve khop in.txt --algorithm thin-4approx -k 2",
    ),
    (
        "khop: thin-4approx, 10^6 cells, k = 1000",
        "generate polyomino --cells 1000000 --class simple,2-thin -o in.txt; solve khop in.txt --algorithm thin-4approx -k 1000",
    ),
    ("contiguous: 600 vertices", "solve contiguous @agplib/randsimple-600-1.pol"),
    (
        "contiguous: 10^5 vertices",
        "generate polygon --vertices 100000 -o in.json; solve contiguous in.json",
    ),
    ("search: thin kit, dispersion 4", "gadget search --dispersion 4 -o kit"),
    ("search: thin kit, dispersion 5", "gadget search --dispersion 5 -o kit"),
    ("search: office kit, dispersion 4", "gadget search --dispersion 4 --class office -o kit"),
];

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

/// Runs the command, and returns its peak memory.
fn run(arguments: &[PathBuf], folder: &Path) -> Result<u64, Box<dyn Error>> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_guardlab"));
    let ended =
        command.current_dir(folder).args(arguments).stdout(Stdio::null()).spawn()?.wait4()?;
    if ended.status.success() {
        Ok(ended.rusage.maxrss)
    } else {
        Err(ended.status.to_string().into())
    }
}

/// The median time, and the most memory in bytes.
fn measure(row: &str) -> Result<(Duration, u64), Box<dyn Error>> {
    let (inputs, (preparation, timed)) =
        (tempfile::tempdir()?, row.split_once("; ").unwrap_or(("--version", row)));
    run(&arguments(preparation)?, inputs.path())?;
    let (arguments, mut times, mut memory) = (arguments(timed)?, Vec::new(), 0);
    while times.iter().sum::<Duration>() < PATIENCE {
        let folder = tempfile::tempdir()?;
        for input in inputs.path().read_dir()?.flatten() {
            std::fs::copy(input.path(), folder.path().join(input.file_name()))?;
        }
        let start = Instant::now();
        memory = run(&arguments, folder.path())?.max(memory);
        times.push(start.elapsed());
    }
    times.sort_unstable();
    Ok((times[times.len() / 2], memory))
}

fn main() {
    let words: Vec<String> =
        std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    println!("| Work | Time | Memory |\n|---|--:|--:|");
    for (name, row) in ROWS.iter().filter(|(name, _)| words.iter().all(|word| name.contains(word)))
    {
        match measure(row) {
            Ok((time, memory)) => println!("| {name} | {time:.1?} | {} MB |", memory / 1_000_000),
            Err(cause) => println!("| {name} | not measured: {cause} | |"),
        }
    }
}
