//! Models stay within their limits, and outside solvers within their time.
#![cfg(unix)]

use std::fmt::Write;
use std::process::{Command, Stdio};
use std::time::Duration;

use crate::limits::confined;
use crate::support::Lab;

const CAP: &str = "ulimit -v 1000000";

fn square(side: usize) -> String {
    format!("4 0 0 {side} 0 {side} {side} 0 {side}")
}

fn staircase(steps: usize) -> String {
    (0..steps).fold(format!("{} 0 0", 2 * steps + 2), |mut text, step| {
        write!(text, " {x} {step} {x} {}", step + 1, x = steps - step).unwrap();
        text
    }) + &format!(" 0 {steps}")
}

#[test]
fn a_model_that_is_too_large_is_refused_with_its_size() {
    let lab = Lab::new();
    lab.write("stairs.pol", staircase(10_000)).write("hall.pol", square(500));
    for arguments in [
        "export dispersive stairs.pol --at-least inf -o m.cnf",
        "export dispersive stairs.pol -o m.lp",
        "export dispersive stairs.pol --objective fewest -o m.lp",
        "solve dispersive stairs.pol --at-least 9000 --backend mip",
        "export khop hall.pol -k 30 -o m.gr",
        "export khop hall.pol -k 1 --at-most 60000 -o m.cnf",
        "solve khop hall.pol -k 1 --at-most 60000 --backend cadical",
    ] {
        confined(&lab, CAP, arguments).exits(2).says("entries (about ").says("--limit entries=N");
    }
    // The own solver needs only a few rows of the model.
    confined(&lab, CAP, "solve dispersive stairs.pol --objective fewest").exits(0).says("1 guard");
}

#[test]
fn the_own_solver_and_its_proofs_mind_the_limit() {
    let lab = Lab::new();
    lab.run("generate office --vertices 400 -o office.json").exits(0);
    lab.run("solve dispersive office.json --limit entries=100").exits(2).says("close pairs");
    lab.run("solve dispersive office.json --at-least 1e9 --proof p --limit entries=50000")
        .exits(2)
        .says("no proof was written")
        .says("--limit entries=N");
}

#[test]
fn a_budget_takes_far_fewer_clauses_than_its_square() {
    let lab = Lab::new();
    lab.write("hall.pol", square(150));
    confined(&lab, CAP, "export khop hall.pol -k 1 --at-most 4700 -o m.cnf").exits(0);
    assert!(lab.read("m.cnf").lines().count() < 4700 * 4700 / 4);
}

#[test]
fn unused_variables_change_nothing_and_fit_a_cap() {
    let lab = Lab::new();
    let crossed = |[a, b, c]: [u32; 3]| format!("{a} {b} {c} 0 -{a} -{b} {c} 0 {a} -{b} -{c} 0");
    let last = 10_000_000;
    lab.write("unit.cnf", format!("{last} 0"));
    lab.write("dense.cnf", crossed([1, 2, 3])).write("sparse.cnf", crossed([7, 5000, last]));
    let cap = "ulimit -v 300000";
    confined(&lab, cap, "verify unit.cnf").exits(0);
    confined(&lab, cap, "verify sparse.cnf --planarize --to dispersive-thin-4").exits(0);
    confined(&lab, cap, "verify sparse.cnf").exits(2).says("x7, x5000, x10000000");
    for name in ["dense", "sparse"] {
        let arguments =
            format!("reduce {name}.cnf --planarize --to dispersive-thin-4 -o {name}.wkt");
        confined(&lab, cap, &arguments).exits(0);
    }
    assert_eq!(lab.read("dense.wkt"), lab.read("sparse.wkt"));
}

#[test]
fn shatter_ends_at_its_time_limit() {
    let lab = Lab::new();
    lab.write("hall.pol", square(700));
    confined(&lab, CAP, "shatter hall.pol -k 5 --time-limit 1").exits(3).says("time limit");
}

#[test]
fn a_big_m_gets_a_warning_and_ranks_avoid_it() {
    let lab = Lab::new();
    lab.write("cup.pol", "8 0 0 3 0 3 1000000 2 1000000 2 1 1 1 1 2 0 2");
    lab.run("export dispersive cup.pol -o m.lp").exits(0).says("big M").says("--ranks");
    for arguments in ["-o m.mzn", "--at-least 2 -o m.lp", "--ranks -o m.lp"] {
        assert_eq!(lab.run(&format!("export dispersive cup.pol {arguments}")).exits(0).err, "");
    }
    let model = lab.read("m.lp");
    assert!(model.contains("rank 0: a dispersion of 1\n"));
    let rows = model.lines().filter(|line| line.starts_with(" pair"));
    let numbers = rows.flat_map(str::split_whitespace).flat_map(str::parse::<u32>);
    // Eight vertices have at most 28 distances, and a right-hand side is at most twice that.
    assert!(numbers.max().unwrap() <= 2 * 28);
    lab.run("export dispersive cup.pol --ranks --at-least 2 -o m.lp").exits(2);
}

/// A solver behind a script. Both ignore polite signals, and hold the pipe `alive` open.
const STUBBORN: &str =
    "trap '' INT TERM; exec 3>alive; : >\"$TMPDIR/own\"; sleep 600 & echo >&3; wait";

#[test]
fn an_outside_solver_ends_with_its_group_and_its_files() {
    use std::io::Read;

    for (limit, signal) in
        [("2", None), ("600", Some("INT")), ("600", Some("TERM")), ("600", Some("KILL"))]
    {
        let lab = Lab::new();
        lab.write("cup.txt", "#.#\n###").write("solver.sh", STUBBORN);
        std::fs::create_dir(lab.path("scratch")).unwrap();
        Lab::finish(Command::new("mkfifo").arg(lab.path("alive"))).exits(0);
        let mut command = lab.command(&format!("solve khop cup.txt -k 1 --time-limit {limit}"));
        command.args(["--backend", "sh solver.sh"]).env("TMPDIR", lab.path("scratch"));
        let mut child = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
        let mut alive = std::fs::File::open(lab.path("alive")).unwrap();
        alive.read_exact(&mut [0]).unwrap();
        if let Some(signal) = signal {
            let script = format!("kill -{signal} {}", child.id());
            Lab::finish(Command::new("sh").args(["-c", &script])).exits(0);
        }
        assert_eq!(child.wait().unwrap().code(), (signal != Some("KILL")).then_some(3));
        // The pipe reaches its end once no process holds it.
        let (sender, ended) = std::sync::mpsc::channel();
        std::thread::spawn(move || sender.send(alive.read(&mut [0]).unwrap()));
        assert_eq!(ended.recv_timeout(Duration::from_mins(1)), Ok(0), "{signal:?}");
        assert_eq!(lab.path("scratch").read_dir().unwrap().count(), 0, "{signal:?}");
    }
}
