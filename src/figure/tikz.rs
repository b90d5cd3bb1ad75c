//! TikZ, from a template: a `tikzpicture` to `\input`, with a scope for each layer.

use minijinja::{Environment, value::Serde};

use super::scene::Scene;

pub(super) fn render(scene: &Scene) -> Result<String, minijinja::Error> {
    let mut templates = Environment::new();
    templates.add_filter("latex", escaped);
    templates.render_str(include_str!("tikz.tex.jinja"), Serde(scene))
}

/// Words as LaTeX that prints them.
fn escaped(words: &str) -> String {
    let escape = |character: char| match character {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{character}"),
        '\\' => "\\textbackslash{}".to_owned(),
        '^' => "\\textasciicircum{}".to_owned(),
        '~' => "\\textasciitilde{}".to_owned(),
        '<' => "\\textless{}".to_owned(),
        '>' => "\\textgreater{}".to_owned(),
        '|' => "\\textbar{}".to_owned(),
        _ if character.is_control() => " ".to_owned(),
        _ => character.to_string(),
    };
    words.chars().map(escape).collect()
}
