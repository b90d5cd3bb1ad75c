//! Shards, their job scripts and their merging.
#![cfg(unix)]

use std::process::Command;

use crate::frozen::samples;
use crate::support::Lab;

const VERIFY: &str =
    "verify formula.cnf --random 7 --variables 6 --to dispersive-thin-4 --to khop-loop";
const CORPUS: &str = "corpus recipe.toml -o it's;here";

/// Has `submit` run some tasks of each job, and compares the merged results with those of one run.
fn merging_gives_what_one_machine_makes(submit: impl Fn(&Lab, &[u32])) {
    let lab = samples();
    for command in [VERIFY, CORPUS] {
        lab.write("job.sh", lab.run(&format!("{command} --slurm 3")).exits(0).out);
        submit(&lab, &[2]);
        lab.run(&format!("{command} --merge 3")).exits(1).says("2 shards of 3 missing: 1,3");
        submit(&lab, &[1, 3]);
        lab.run(&format!("{command} --merge 3")).exits(0);
    }
    assert_eq!(lab.read("it's;here/manifest.json"), lab.read("corpus/manifest.json"));
    for flag in ["", "--json"] {
        assert_eq!(
            lab.run(&format!("{VERIFY} --merge 3 {flag}")).exits(0).out,
            lab.run(&format!("{VERIFY} {flag}")).exits(0).out
        );
    }
    lab.run(&format!("{VERIFY} --seed 1 --merge 3")).exits(2).says("from another run");
}

#[test]
fn the_job_script_runs_in_a_plain_shell() {
    merging_gives_what_one_machine_makes(|lab, tasks| {
        for task in tasks {
            Lab::finish(
                Command::new("sh")
                    .arg(lab.path("job.sh"))
                    .env("SLURM_ARRAY_TASK_ID", task.to_string()),
            )
            .exits(0);
        }
    });
}

#[test]
fn a_shard_is_tied_to_the_contents_of_its_formulas_and_kits() {
    let lab = samples();
    crate::files::copy_kit(&lab, "dispersive-thin-4", "kit");
    let merge = || lab.run("verify f.cnf --to kit --shards s --merge 1");
    lab.write("f.cnf", "1 2 0\n-1 0\n");
    let alone = lab.run("verify f.cnf --to kit --shards s --shard 1/1").exits(0);
    lab.write("f.cnf", "c the same clauses\np cnf 2 2\n1 2 0 -1 0\n");
    let merged = merge().exits(0);
    assert_eq!(
        [merged.out, merged.err],
        [alone.out, "  the guards say: x1=0 x2=1\ntotal: 1 agree, 0 disagree, 0 open\n".to_owned()]
    );

    lab.write("f.cnf", "1 0\n-1 0\n");
    assert_eq!(merge().exits(2).says("f.cnf has changed").out, "");
    lab.write("f.cnf", "1 2 0\n-1 0\n");
    lab.write("kit/clause.toml", lab.read("kit/clause.toml") + "\n# edited\n");
    merge().exits(2).says("kit has changed");

    let released = "verify formula.cnf --to dispersive-thin-4 --shards shards --merge 1";
    lab.run(released).exits(0).says("agree").says("it has no checksums");
}

#[test]
fn a_corpus_shard_is_tied_to_its_recipe_and_its_files() {
    let lab = Lab::new();
    let recipe = |vertices| {
        format!(
            "[[set]]\nname='a'\ngenerator='office'\ncount=2\nparameters={{vertices={vertices}}}"
        )
    };
    lab.write("r.toml", recipe(20)).run("corpus r.toml -o c --shard 1/2").exits(0);
    lab.write("r.toml", recipe(28))
        .run("corpus r.toml -o c --merge 2")
        .exits(2)
        .says("another recipe");
    lab.write("r.toml", recipe(20)).write("c/a/a_1.json", "{}");
    lab.run("corpus r.toml -o c --merge 2").exits(1).says("missing: 1,2");
}

mod slurm {
    use super::*;

    #[test]
    #[ignore = "needs a running Slurm; see .ci/with-slurm"]
    fn the_job_array_runs() {
        merging_gives_what_one_machine_makes(|lab, tasks| {
            let array = format!(
                "--array={}",
                tasks.iter().map(u32::to_string).collect::<Vec<_>>().join(",")
            );
            Lab::finish(
                Command::new("sbatch").args(["--wait", &array, "job.sh"]).current_dir(lab.path("")),
            )
            .exits(0);
        });
    }
}
