//! Limits, signals, and files that cannot be written.
#![cfg(unix)]

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use crate::support::{Lab, Run};

/// Runs the command from a shell, after some settings of that.
pub fn confined(lab: &Lab, settings: &str, arguments: &str) -> Run {
    let script = format!("{settings}; exec \"$0\" --threads 1 {arguments}");
    Lab::finish(
        Command::new("sh")
            .args(["-c", &script, env!("CARGO_BIN_EXE_guardlab")])
            .current_dir(lab.path("")),
    )
}

#[test]
fn a_small_file_that_asks_for_too_much_is_refused_within_a_cap() {
    let lab = Lab::new();
    lab.write("vast.pol", "4 0 0 1e9 0 1e9 1e9 0 1e9")
        .write("long.wkt", "POLYGON ((0 0, 1e5000 0, 0 1))")
        .write("many.cnf", "2000000000 0");
    lab.write("thin.wkt", "POLYGON ((0 0, 1e6 0, 1e6 1, 1 1, 1 1e6, 0 1e6))")
        .write("cell.txt", "#");
    lab.write("deep.ipe", format!("<ipe><page>{}", "<group>".repeat(5000)));
    lab.write(
        "power.ipe",
        format!("<ipe><page>{}", "<group matrix='1e999 0 0 1 0 0'>".repeat(900)),
    );
    lab.write(
        "many.toml",
        "[[set]]\nname = 'a'\ngenerator = 'office'\ncount = 1e12\nparameters = { vertices = 4 }",
    );
    std::fs::File::create(lab.path("sparse.json")).unwrap().set_len(1 << 34).unwrap();
    for (arguments, limit) in [
        ("solve khop vast.pol -k 1", "cells"),
        ("info long.wkt", "digits"),
        ("info power.ipe", "digits"),
        ("info many.cnf", "variables"),
        ("info deep.ipe", "nesting"),
        ("info sparse.json", "bytes"),
        ("convert thin.wkt -o thin.txt", "bytes"),
        ("corpus many.toml -o out", "instances"),
        ("generate polyomino --cells 4000000000", "size"),
        ("generate family office-ratio -k 100000", "size"),
        ("render cell.txt --width 200cm --dpi 9000 -o f.png", "pixels"),
    ] {
        confined(&lab, "ulimit -v 600000; ulimit -t 20", arguments)
            .exits(2)
            .says(&format!("--limit {limit}=N"));
    }
    lab.run("info long.wkt --limit digits=1e5").exits(0);
    lab.write("row.txt", "#".repeat(5000)).run("convert row.txt -o row.txt.xz").exits(0);
    lab.run("info row.txt.xz --limit bytes=4000")
        .exits(2)
        .says("cannot unpack the xz data: it has more than 4000 bytes");
    lab.run("export khop row.txt -k 9 --limit entries=999 -o m.lp").exits(2).says("999 entries");
    lab.run("info row.txt --limit cels=1").exits(2).says("did you mean `cells`");
}

#[test]
fn depth_in_a_file_costs_no_stack() {
    let (lab, deep) = (Lab::new(), 200_000);
    let gadget = |key: &str, value: String| {
        "dispersion = 4\ncontract = 'a'\ndrawing = 'a#'\n".replace(key, &value)
    };
    for (name, text) in [
        ("a.json", format!(r#"{{"outer_boundary": [{{"x": {}"#, "[".repeat(deep))),
        ("b.json", format!(r#"{{"other": {}"#, r#"{"a":"#.repeat(deep))),
        ("a.graphml", "<graph>".repeat(deep)),
        ("a.wkt", format!("POLYGON {}", "(".repeat(deep))),
    ] {
        lab.write(name, text).run(&format!("info {name}")).exits(2);
    }
    for text in [
        gadget("'a'", format!("'{}'", "(".repeat(deep))),
        gadget("'a'", format!("'{}z'", "not ".repeat(deep))),
        gadget("'a'", format!("'{}z'", "a or ".repeat(deep))),
        gadget("4", format!("'{}'", "(".repeat(deep))),
        gadget("4", format!("'{}'", "-".repeat(deep))),
        gadget("4", "[".repeat(deep)),
    ] {
        lab.write("g.toml", text).run("gadget check g.toml").exits(2);
    }
}

#[test]
fn a_failed_write_leaves_the_old_file_and_no_draft() {
    let lab = Lab::new();
    lab.write("out/office.json", "precious");
    confined(
        &lab,
        "trap '' XFSZ; ulimit -f 1",
        "generate office --vertices 400 -o out/office.json",
    )
    .exits(2)
    .says("cannot write");
    assert_eq!(
        (lab.read("out/office.json").as_str(), lab.path("out").read_dir().unwrap().count()),
        ("precious", 1)
    );
    if std::path::Path::new("/dev/full").exists() {
        confined(&lab, "true", "generate office --vertices 400 >/dev/full")
            .exits(2)
            .says("cannot write");
    }
}

#[test]
fn ctrl_c_leaves_the_best_answer_and_skips_the_rest() {
    let lab = Lab::new();
    lab.write("cell.txt", "#").write("hall.txt", format!("{}\n", "#".repeat(60)).repeat(60));
    let mut child = lab
        .command("solve khop cell.txt hall.txt hall.txt -k 1 --json --threads 1")
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
    assert!(lines.next().unwrap().contains("optimal"));
    std::thread::sleep(std::time::Duration::from_millis(500));
    Lab::finish(Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())])).exits(0);
    let rest: Vec<String> = lines.collect();
    assert_eq!((child.wait().unwrap().code(), rest.len()), (Some(3), 1));
    lab.write("best.json", &rest[0]).run("check hall.txt best.json").exits(0);
}

#[test]
fn a_time_limit_holds_while_input_is_awaited() {
    let lab = Lab::new();
    let mut child = lab
        .command("solve dispersive - --time-limit 0.1 -o s.json")
        .stdin(Stdio::piped())
        .stdout(Stdio::null())
        .spawn()
        .unwrap();
    let _open = child.stdin.take();
    assert_eq!(child.wait().unwrap().code(), Some(3));
    assert!(lab.read("s.json").contains(r#""status":"unknown""#));
}

#[test]
fn a_closed_pipe_is_no_error() {
    for arguments in [
        "enumerate --cells 12",
        "completions zsh",
        "generate office --vertices 40000",
        "verify --random 500",
    ] {
        let lab = Lab::new();
        let mut child =
            lab.command(arguments).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        drop(child.stdout.take());
        let output = child.wait_with_output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{arguments}: {output:?}");
    }
}
