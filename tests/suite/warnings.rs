//! Nothing that a user gives is ignored in silence.

use crate::frozen::samples;
use crate::support::Lab;

#[test]
fn an_option_without_effect_is_reported() {
    let lab = samples();
    lab.write("ring.txt", "###\n#.#\n###\n");
    // A command that warns of nothing, and what is added to it in vain.
    let cases = [
        ("reduce formula.cnf --to khop-thin -k 2 -o x.json", "--epsilon 1/9"),
        ("reduce formula.cnf --to dispersive-thin-4 -o x.json", "-k 7"),
        ("reduce formula.cnf --to khop-thin --set k=2 -o x.json", "-k 3"),
        ("gadget check dispersive-thin-4/clause", "-k 7"),
        ("export khop ring.txt -k 1 -o x.gr", "--at-most 2"),
        ("export dispersive ring.txt --at-least 2 -o x.lp", "--objective dispersion"),
        ("verify formula.cnf --to dispersive-thin-4", "--seed 0"),
        ("verify formula.cnf --to dispersive-thin-4", "--variables 9"),
        ("verify --random 1 --seed 3 --variables 4 --to dispersive-thin-4", "--planarize"),
        ("verify formula.cnf --to khop-thin -o out", "--proof"),
        ("verify formula.cnf --to khop-thin --report r.csv", "--template style.toml"),
        ("generate family comb", "--seed 4"),
        ("generate formula --variables 5 --seed 4", "--json"),
        ("claims --list", "--cells 3"),
        ("claims --list", "--time-limit 3"),
        ("solve khop ring.txt -k 1 --algorithm matching", "--backend cover"),
        ("solve contiguous contiguous.json --algorithm greedy", "--backend intervals"),
        ("check contiguous.json contiguous.solution.json", "-k 2"),
        ("convert ring.txt -o x.json", "--json"),
        ("render ring.txt --show grid -o x.svg", "--dpi 90"),
        ("render ring.txt --dpi 90 -o x.png", "--standalone"),
        ("render ring.txt --standalone -o x.tex", "--columns 2"),
        ("render ring.txt ring.txt --columns 1 -o x.svg", "--show chains"),
        ("render khop.json --hide labels -o x.svg", "--hide guards"),
        ("render khop.json --hide labels -o x.svg", "--show labels"),
        ("gadget show drawing.toml", "--width 5cm"),
    ];
    for (command, idle) in cases {
        let plain = lab.run(command).exits(0);
        assert!(!plain.err.contains("warning"), "{command}: {plain:?}");
        let warned = lab.run(&format!("{command} {idle}")).exits(0);
        let flag = idle.split(' ').next().unwrap();
        assert!(warned.err.starts_with(&format!("warning: {flag} ")), "{idle}: {warned:?}");
        assert!(warned.err.contains("has no effect"), "{idle}: {warned:?}");
        assert_eq!(warned.out, plain.out);
    }
    lab.run("info ring.txt --limit cells=9 --limit cells=10")
        .exits(0)
        .says("earlier value of `cells`");
}

const FORMULAS: &str = "[[set]]\nname='a'\ngenerator='formula'\nparameters={variables=4}\n";
const FAMILY: &str = "[[set]]\nname='a'\ngenerator='family comb'\n";

#[test]
fn a_recipe_key_without_effect_is_reported() {
    let cases = [
        (format!("{FAMILY}k=3"), "`k` has no effect"),
        (format!("{FAMILY}time_limit=3"), "`time_limit` has no effect"),
        (format!("{FAMILY}parameters={{thin=false}}"), "`thin` has no effect"),
        (format!("seed=1\n{FAMILY}"), "`seed` has no effect"),
        (format!("{FAMILY}{FORMULAS}count=0"), "its `count` is 0"),
        (format!("{FORMULAS}gadget_parameters={{k=3}}"), "`gadget_parameters.k` has no effect"),
        (format!("{FORMULAS}reductions=['khop-thin']\nsolve=['khop']\nk=3"), "built for k = 2"),
    ];
    for (recipe, words) in cases {
        Lab::new().write("r.toml", recipe).run("corpus r.toml -o c --slurm 1").exits(0).says(words);
    }
    for bundled in ["offices", "polygons", "polyominoes", "reductions"] {
        assert_eq!(Lab::new().run(&format!("corpus {bundled} -o c --slurm 1")).exits(0).err, "");
    }
    let typo = "reductions=['dispersive-office-eps']\ngadget_parameters={epsilom='1/10'}";
    let lab = Lab::new();
    lab.write("typo.toml", format!("{FORMULAS}{typo}"));
    lab.run("corpus typo.toml -o c").exits(2).says("`epsilom` (did you mean `epsilon`?)");
    assert!(!lab.path("c").exists());
}

#[test]
fn a_reduction_is_solved_for_the_k_of_its_question() {
    let lab = Lab::new();
    let keys = "reductions=['khop-thin']\ngadget_parameters={k=3}\nsolve=['khop']";
    lab.write("k3.toml", format!("{FORMULAS}{keys}")).run("corpus k3.toml -o c").exits(0);
    let parsed = |name| serde_json::from_str::<serde_json::Value>(&lab.read(name)).unwrap();
    let answers = &parsed("c/manifest.json")["instances"][0]["answers"];
    let budget = parsed("c/a/a_1.khop-thin.json")["question"]["at_most"].as_u64().unwrap();
    assert_eq!(answers["khop"]["k"], 3);
    assert_eq!(answers["feasible"], answers["khop"]["upper_bound"].as_u64().unwrap() <= budget);
}

#[test]
fn convert_names_an_instance_and_warns_of_a_corner_contact() {
    let lab = Lab::new();
    lab.write("ring.txt", "###\n#.#\n###\n").write("pinch.txt", "####\n#.##\n##.#\n####\n");
    lab.run("convert ring.txt -o x.json").exits(0);
    assert!(lab.read("x.json").contains(r#""name":"ring""#));
    lab.run("convert x.json -o -").exits(0).says(r#""name":"ring""#);
    assert_eq!(lab.run("convert ring.txt -o y.graphml.xz").exits(0).err, "");
    lab.run("convert y.graphml.xz -o -").exits(0).says(r#""name":"y""#);
    lab.run("convert pinch.txt -o x.graphml").exits(0).says("corner contact at (2, 2)");
}

#[test]
fn numbers_beyond_what_a_machine_takes_are_reported() {
    let lab = samples();
    let verify = "verify --random 5000 --to dispersive-thin-4 --slurm";
    assert_eq!(lab.run(&format!("{verify} 1000")).exits(0).err, "");
    lab.run(&format!("{verify} 2000")).exits(0).says("MaxArraySize").says("--array=1-2000");
    lab.run("info khop.json --threads 100000").exits(0).says("--threads 100000 is capped");
}

#[test]
fn a_failure_shows_in_a_figure_or_a_report() {
    let lab = samples();
    lab.write("own.tex", "{{ 'no colour' | rgb }}");
    lab.run("render khop.json --template own.tex -o x.tex").exits(2).says("template is faulty");
    // The limit lets the instance be made, but not be read back for its figure.
    lab.write("r.toml", "[[set]]\nname='a'\ngenerator='office'\nparameters={vertices=400}");
    lab.run("corpus r.toml -o c --report r.html --limit bytes=3000")
        .exits(0)
        .says("a/a_1: no figure");
    assert!(lab.read("r.html").contains("This figure could not be drawn"));
}
