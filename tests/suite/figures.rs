//! Figures and reports.

use std::process::Command;

use crate::support::{Lab, project_file};

const WORDS: &str = r#"=<b>&"x" $\y_{ 50% #1 ε 漢"#;

fn solved() -> Lab {
    let lab = Lab::new();
    lab.run("generate office --vertices 60 --seed 1 -o office.json").exits(0);
    lab.run("solve dispersive office.json -o guards.json").exits(0);
    lab.run_with(
        "verify --to dispersive-thin-4 --to khop-thin -o .",
        &[project_file("examples/formulas/satisfiable.cnf")],
    )
    .exits(0);
    lab
}

/// The values of an attribute in SVG.
fn values<'a>(svg: &'a str, attribute: &str) -> Vec<&'a str> {
    svg.split(&format!(" {attribute}=\""))
        .skip(1)
        .map(|rest| rest.split('"').next().unwrap())
        .collect()
}

fn numbers(svg: &str, attribute: &str) -> Vec<f64> {
    values(svg, attribute)
        .iter()
        .map(|value| value.trim_end_matches("pt").parse().unwrap())
        .collect()
}

/// Figures of every kind, as arguments without an output.
const KINDS: [&str; 5] = [
    "render office.json --solution guards.json --show rooms,grid,witnesses,legend --regions 1,2",
    "render satisfiable.dispersive-thin-4.json --solution satisfiable.dispersive-thin-4.solution.json --style grey",
    "render satisfiable.khop-thin.json --solution satisfiable.khop-thin.solution.json --crop C1 --show regions",
    "render satisfiable.khop-thin.cnf office.json",
    "gadget show dispersive-thin-4/split --states",
];

#[test]
fn every_format_gives_the_same_bytes_twice() {
    let lab = solved();
    for kind in KINDS {
        for (extension, start) in [
            ("svg", "<svg"),
            ("pdf", "%PDF"),
            ("png", "\u{fffd}PNG"),
            ("tex", "\\begin{tikzpicture}"),
            ("ipe", "<?xml"),
        ] {
            let [first, second] = ["a", "b"].map(|name| {
                lab.run(&format!("{kind} --dpi 50 -o {name}.{extension}")).exits(0);
                std::fs::read(lab.path(&format!("{name}.{extension}"))).unwrap()
            });
            assert!(
                first == second && String::from_utf8_lossy(&first).starts_with(start),
                "{kind} as {extension}"
            );
        }
    }
}

#[test]
fn layers_are_switched_by_name() {
    let lab = solved();
    let layers = |arguments: &str| {
        values(&lab.run(&format!("render {arguments} -o -")).exits(0).out, "id").join(" ")
    };
    assert_eq!(
        layers("office.json --solution guards.json"),
        "interior boundary geodesic guards closest-pair"
    );
    assert_eq!(
        layers(
            "office.json --solution guards.json --show grid,rooms,witnesses --regions 2 --hide guards,closest-pair"
        ),
        "interior rooms corridors regions-1 grid boundary witnesses"
    );
    assert_eq!(
        layers("satisfiable.dispersive-thin-4.json --hide gadgets"),
        "interior boundary labels"
    );
    assert!(
        layers("office.json office.json").starts_with("a-interior a-boundary a-caption b-interior")
    );
    for (arguments, cause) in [
        ("office.json --show regions", "need a solution"),
        ("office.json --solution guards.json --regions 99", "no guard 99"),
        ("satisfiable.khop-thin.json --show rooms", "not an office"),
        ("satisfiable.khop-thin.json --crop x9", "no gadget for the variable x9"),
        ("office.json --crop -9,-9,-1,-1", "outside the crop"),
        ("office.json --show gird", "similar value exists: 'grid'"),
        ("office.json --style gry", "did you mean `grey`"),
    ] {
        lab.run(&format!("render {arguments} -o -")).exits(2).says(cause);
    }
}

#[test]
fn strokes_and_text_stay_legible_at_the_given_width() {
    let lab = solved();
    for (kind, (width, points)) in KINDS.iter().zip([
        ("4cm", 113.386),
        ("100pt", 100.0),
        ("8.5cm", 240.945),
        ("6in", 432.0),
        ("120mm", 340.157),
    ]) {
        lab.run(&format!("{kind} --width {width} -o f.svg")).exits(0);
        let svg = lab.read("f.svg");
        assert!((numbers(&svg, "width")[0] - points).abs() < 0.001 && !svg.contains("<use"));
        assert!(numbers(&svg, "stroke-width").iter().all(|&pen| pen >= 0.35), "{kind}");
        assert!(numbers(&svg, "font-size").iter().all(|&size| size >= 5.0), "{kind}");
        let places = values(&svg, "d")
            .into_iter()
            .flat_map(|path| path.split(['M', 'L', 'Z']).filter_map(|point| point.split_once(' ')));
        assert!(
            places.map(|(x, _)| x.parse::<f64>().unwrap()).all(|x| (0.0..=points).contains(&x)),
            "{kind}"
        );
    }
}

#[test]
fn styles_and_templates_can_be_replaced() {
    let lab = solved();
    let grey = lab.run(&format!("{} -o -", KINDS[1])).exits(0).out;
    assert!(
        [values(&grey, "fill"), values(&grey, "stroke")]
            .concat()
            .iter()
            .all(|colour| *colour == "none" || colour[1..3].repeat(3) == colour[1..])
    );
    lab.write("mine.toml", "floor = '#123456'\nline_width = 2");
    lab.run("render office.json --style mine.toml -o -")
        .exits(0)
        .says("#123456")
        .says(r#"stroke-width="2""#);
    lab.write("mine.toml", "flor = '#123456'")
        .run("render office.json --style mine.toml -o -")
        .exits(2)
        .says("flor");
    lab.write(
        "mine.jinja",
        lab.run("template tikz").exits(0).out.replace("even odd rule", "even odd rule, mine"),
    );
    lab.run("render office.json --template mine.jinja -o f.tex").exits(0);
    assert!(lab.read("f.tex").contains("mine"));
    lab.write("page.jinja", "{{ rows | length }} rows")
        .run("gadget list --report r.html --template page.jinja")
        .exits(0);
    assert_eq!(lab.read("r.html"), "72 rows\n");
    lab.write("page.jinja", "{% if")
        .run("render office.json --template page.jinja -o f.ipe")
        .exits(2)
        .says("template is faulty");
}

/// Writes a report on a formula whose name is full of markup.
pub fn awkward_report(lab: &Lab) {
    lab.write(WORDS, std::fs::read(project_file("examples/formulas/satisfiable.cnf")).unwrap());
    lab.run_with("verify --random 4 --variables 9 --to dispersive-thin-4 --report r.html --report r.csv --report r.tex", &[WORDS.into()]).exits(0);
}

#[test]
fn a_users_words_stay_text() {
    let lab = solved();
    awkward_report(&lab);
    for (file, escaped) in [
        ("f.svg", r#"=&lt;b&gt;&amp;"x" $\y_{ 50% #1 ε 漢"#),
        ("f.tex", r"\$\textbackslash{}y\_\{ 50\% \#1 $\varepsilon$ {[}U+6F22]"),
        ("f.ipe", r"=\textless{}b\textgreater{}\&amp;"),
        ("r.html", "=&lt;b&gt;&amp;&quot;x&quot;"),
        ("r.tex", r"\$\textbackslash{}y\_\{ 50\% \#1"),
        ("r.csv", r#""'=<b>&""x"" $\y_{ 50% #1 ε 漢",dispersive-thin-4,true,true,true,"#),
    ] {
        if file.starts_with('f') {
            lab.run_with(
                &format!("render office.json --width 12cm -o {file} --caption"),
                &[WORDS.into()],
            )
            .exits(0);
        }
        assert!(
            lab.read(file).contains(escaped)
                && (file == "r.csv" || !lab.read(file).contains("<b>")),
            "{file}"
        );
    }
}

#[test]
fn each_report_needs_no_network() {
    let lab = crate::frozen::samples();
    for (command, rows, figures) in [
        ("claims crescent gate-orientations", 2, 1),
        ("corpus recipe.toml -o new", 3, 3),
        ("gadget list", 72, 72),
        ("verify --to khop-loop", 2, 2),
    ] {
        lab.run(&format!("{command} --report r.html --report r.csv")).exits(0);
        let page = lab.read("r.html");
        assert_eq!(
            [
                lab.read("r.csv").lines().count() - 1,
                page.matches("<tr><td").count(),
                page.matches(r#"<figure class="movable">"#).count()
            ],
            [rows, rows, figures]
        );
        assert!(
            page.contains("Time against size")
                && !page.replace("http://www.w3.org/2000/svg", "").contains("http"),
            "{command}"
        );
    }
    lab.run("verify --report r.doc").exits(2).says(".html, .csv or .tex");
}

mod outside {
    use super::*;

    fn tool(lab: &Lab, line: &str) -> String {
        let mut words = line.split(' ');
        Lab::finish(Command::new(words.next().unwrap()).args(words).current_dir(lab.path("")))
            .exits(0)
            .out
    }

    /// The ink on the first page of a PDF.
    fn inked(lab: &Lab, name: &str) -> f64 {
        tool(lab, &format!("pdftoppm -r 150 -singlefile -png {name}.pdf {name}"));
        shade(lab, name)
    }

    fn shade(lab: &Lab, name: &str) -> f64 {
        let image = tiny_skia::Pixmap::load_png(lab.path(&format!("{name}.png"))).unwrap();
        image.pixels().iter().map(|pixel| f64::from(255 - pixel.green())).sum::<f64>()
    }

    #[test]
    #[ignore = "needs pdflatex, Ipe and poppler"]
    fn latex_ipe_and_poppler_draw_what_the_png_shows() {
        let lab = solved();
        for kind in KINDS {
            let caption: &[_] =
                if kind.starts_with("render") { &["--caption".into(), WORDS.into()] } else { &[] };
            for file in ["own.png", "own2.pdf", "tikz.tex", "ipe.ipe"] {
                lab.run_with(
                    &format!("{kind} --width 14cm --dpi 150 --standalone -o {file}"),
                    caption,
                )
                .exits(0);
            }
            assert!(
                tool(&lab, "pdflatex -halt-on-error -interaction=nonstopmode tikz.tex")
                    .contains("(1 page,")
            );
            tool(&lab, "ipetoipe -pdf ipe.ipe ipe.pdf");
            for name in ["own2", "tikz", "ipe"] {
                let ratio = inked(&lab, name) / shade(&lab, "own");
                assert!((0.7..1.4).contains(&ratio), "{kind} as {name}: {ratio}");
            }
        }
    }

    #[test]
    #[ignore = "needs pdflatex and Ipe"]
    fn tables_compile_and_instances_pass_through_ipe() {
        let lab = solved();
        awkward_report(&lab);
        lab.run("render office.json -o f.tex").exits(0);
        lab.write("paper.tex", r"\documentclass{article}\usepackage{tikz}\begin{document}\input{r}\par\input{f}\end{document}");
        tool(&lab, "pdflatex -halt-on-error -interaction=nonstopmode paper.tex");
        lab.run("convert office.json -o office.ipe").exits(0);
        tool(&lab, "ipetoipe -xml office.ipe saved.ipe");
        lab.run("convert saved.ipe -o saved.wkt").exits(0);
        lab.run("convert office.json -o office.wkt").exits(0);
        assert_eq!(lab.read("saved.wkt"), lab.read("office.wkt"));
    }
}
