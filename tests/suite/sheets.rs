//! Figure files, the logic of reductions in figures, and the compact layout.

use guardlab::Deadline;
use guardlab::figure::Figure;
use guardlab::format::Instance;
use guardlab::formula::{Cnf, Literal};
use guardlab::gadget::Kit;
use guardlab::generate::{Answer, FormulaSpec};
use guardlab::lab;
use guardlab::reduction::{Layout, Reduction};

use crate::support::{Lab, project_file};

fn reduction(name: &str, layout: Layout) -> Reduction {
    Reduction::with_layout(Kit::bundled(name).unwrap(), layout).unwrap()
}

#[test]
fn the_compact_layout_agrees_and_its_logic_satisfies_the_formula() {
    for name in Kit::bundled_names() {
        let compact = reduction(name, Layout::Compact);
        for (seed, answer) in (0..6).zip([Answer::Sat, Answer::Unsat].into_iter().cycle()) {
            let mut spec = FormulaSpec::new(2 + seed);
            spec.answer = Some(answer);
            let formula = spec.generate(seed.into()).unwrap();
            let case = lab::verify(&formula, &compact, Deadline::NEVER).unwrap();
            assert_eq!(case.agrees(), Some(true), "{name} {seed}: {:?}", case.faults);
            if answer == Answer::Sat {
                let logic = case.construction.logic();
                let is_true = |literal: &Literal| {
                    let mut sets = logic.true_if.get(&literal.variable()).into_iter().flatten();
                    sets.any(|set| set.iter().all(|guard| case.solution.guards.contains(guard)))
                        == literal.is_positive()
                };
                assert!(
                    Cnf::clauses(&logic.formula).all(|clause| clause.iter().any(is_true)),
                    "{name} {seed}"
                );
            }
        }
    }
}

#[test]
fn the_compact_layout_needs_a_third_of_the_area() {
    for name in ["khop-thin", "khop-loop"] {
        let share = |variables: u32| {
            let formula = FormulaSpec::new(variables).generate(1).unwrap();
            let [compact, standard] = [Layout::Compact, Layout::Standard].map(|layout| {
                let construction = reduction(name, layout).reduce(&formula).unwrap();
                let bounds = construction.polygon().polygon().bounds();
                ((&bounds.high().x - &bounds.low().x) * (&bounds.high().y - &bounds.low().y))
                    .to_f64()
            });
            compact / standard
        };
        let shares = [4, 8, 14, 20].map(share);
        assert!(shares.iter().all(|&share| share <= 1.0 / 3.0), "{name}: {shares:?}");
    }
}

#[test]
fn an_infeasible_reduction_is_drawn_without_truth_values() {
    let lab = Lab::new();
    for (formula, has_values) in [("1 0", true), ("1 0 -1 0", false)] {
        lab.write("f.cnf", formula)
            .run("reduce f.cnf --to rooks --layout compact -o f.json")
            .exits(0);
        let question: serde_json::Value = serde_json::from_str(&lab.read("f.json")).unwrap();
        let budget = &question["question"]["at_most"];
        lab.run(&format!("solve rooks f.json --at-most {budget} -o s.json"));
        let figure = lab.run("render f.json --solution s.json -o f.tex").exits(0);
        assert_eq!(lab.read("f.tex").contains("x_{1} = "), has_values, "{figure:?}");
    }
}

#[test]
fn a_range_without_a_rule_is_refused() {
    let lab = Lab::new();
    lab.write("row.txt", "###").write("f.toml", "[[panel]]\ninstance = 'row.txt'\nk = 5");
    lab.run("render f.toml -o f.svg").exits(2).says("`k` needs a `rule`");
}

#[test]
fn neighbouring_detours_of_the_compact_layout_do_not_touch() {
    let lab = Lab::new();
    lab.run("generate formula --variables 8 --seed 2 -o f.cnf").exits(0);
    lab.run("verify f.cnf --to khop-thin --layout compact").exits(0);
}

#[test]
fn verify_saves_the_assignment_and_the_logic() {
    let lab = Lab::new();
    lab.write("f.cnf", "p cnf 2 2\n1 2 0 -1 0");
    let run = lab.run("verify f.cnf --to rooks -o out").exits(0);
    assert!(
        run.err.contains("x1=0 x2=1") && run.err.ends_with("total: 1 agree, 0 disagree, 0 open\n")
    );
    assert_eq!(lab.read("out/f.rooks.assignment"), "s SATISFIABLE\nv -1 2 0\n");
    let instance = Instance::read(&lab.path("out/f.rooks.json")).unwrap();
    assert_eq!(instance.logic.as_ref().unwrap().formula.clauses().len(), 2);
    assert!(Figure::of_instance(&instance).to_svg().contains('+'));

    let drawn = "render out/f.rooks.json --solution out/f.rooks.solution.json -o f.tex --show";
    lab.run(&format!("{drawn} formula")).exits(0);
    assert!(
        ["$x_{1} = 0$", "$x_{2} = 1$", r"$C_{1} = x_{1} \lor x_{2}$", "true-wires"]
            .iter()
            .all(|it| lab.read("f.tex").contains(it))
    );
    lab.run(&format!("{drawn} schematic")).exits(0);
    assert!(lab.read("f.tex").contains("inset-3-boundary"));
    lab.run("reduce f.cnf --to rooks -o bare.json").exits(0);
    lab.run("render bare.json --show schematic -o f.svg").exits(2).says("no logic");
}

#[test]
fn every_gadget_is_drawn_with_every_layer() {
    let lab = Lab::new();
    for name in Kit::bundled_names() {
        lab.run(&format!("gadget show {name} --show witnesses,regions -o k.svg")).exits(0);
        assert!(
            ["guards-2", "witnesses", "port-arrows", "grid"]
                .iter()
                .all(|it| lab.read("k.svg").contains(it)),
            "{name}"
        );
    }
}

#[test]
fn a_figure_file_is_drawn_in_every_format() {
    let lab = Lab::new();
    for name in ["office", "gadgets", "states", "reduction"] {
        let file = [project_file(&format!("examples/article/{name}.toml"))];
        for format in ["svg", "pdf", "png", "tex", "ipe"] {
            assert_eq!(lab.run_with(&format!("render -o {name}.{format}"), &file).exits(0).err, "");
        }
    }
    assert!(
        lab.read("office.tex").contains(r"{$\delta(u, v) = 12$}")
            && lab.read("office.svg").contains('δ')
    );
    assert!(lab.read("states.tex").contains("{$3$}"));
    assert!(
        lab.read("office.ipe").contains("<use ")
            && lab.read("office.ipe").contains(r#"<color name="ink""#)
    );
    lab.run_with(
        "render -o own.tex --own-coordinates",
        &[project_file("examples/article/office.toml")],
    )
    .exits(0);
    assert!(lab.read("own.tex").contains("(6.0,2.0) -- "));
}

#[test]
fn a_faulty_figure_file_is_explained_and_replaces_no_input() {
    let lab = Lab::new();
    lab.write("cup.txt", "#.#\n###")
        .write("cup.svg", r#"<svg><polygon points="0,0 4,0 4,4"/></svg>"#);
    for (keys, words) in [
        ("vertices = { u = [0.5, 0] }", "no vertex"),
        ("geodesic = [{ from = 'u', to = [0, 0] }]", "not among its `vertices`"),
        ("label = [{ at = [0, 0] }]", "label 1"),
        ("show = ['grd']", "no layer"),
        ("state = 'a'", "no effect"),
        ("solve = true", "needs a `rule`"),
        ("colour = 1", "unknown field"),
    ] {
        lab.write("f.toml", format!("[[panel]]\ninstance = 'cup.txt'\n{keys}"))
            .run("render f.toml -o f.svg")
            .exits(2)
            .says(words);
    }
    lab.write("f.toml", "[[panel]]\ninstance = 'cup.svg'")
        .run("render f.toml -o cup.svg")
        .exits(2)
        .says("replace the input");
    lab.write(
        "f.toml",
        "[[panel]]\ninstance = 'cup.txt'\nlabel = [{ at = [1, 1], text = '$x_1$' }]",
    )
    .run("render f.toml -o f.tex")
    .exits(0);
    assert!(lab.read("f.tex").contains(r"\$x\_1\$"));
}

mod outside {
    use std::process::Command;

    use super::*;

    #[test]
    #[ignore = "needs LaTeX and Poppler"]
    fn the_article_is_built_and_its_figures_have_real_text() {
        let lab = Lab::new();
        for options in [&[][..], &["--width", "8.5cm", "--style", "grey", "--own-coordinates"]] {
            let mut make = Command::new(project_file("examples/article/make.sh"));
            Lab::finish(
                make.arg(lab.path("out"))
                    .args(options)
                    .env("GUARDLAB", env!("CARGO_BIN_EXE_guardlab")),
            )
            .exits(0);
            assert!(!lab.read("out/article.log").contains("Overfull"));
        }
        Lab::finish(Command::new("pdftotext").arg(lab.path("out/gadgets.pdf")).arg("-"))
            .exits(0)
            .says("duplicator");
        Lab::finish(Command::new("pdffonts").arg(lab.path("out/gadgets.pdf"))).says("LMRoman10");
    }
}
