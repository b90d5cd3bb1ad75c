//! The bundled minijinja templates, and the filters that keep a user's words from becoming markup.

use clap::ValueEnum;
use minijinja::value::Serde;
use minijinja::{Environment, ErrorKind};
use serde::Serialize;

use super::latex::SYMBOLS;
use super::scene::rounded;
use super::style::{self, Colour};
use crate::format::FormatError;

/// A bundled file that users can replace.
#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Template {
    /// A figure in TikZ
    Tikz,
    /// A figure for Ipe
    Ipe,
    /// A report as a page
    Html,
    /// A report's table in LaTeX
    Table,
    /// The default style file
    Style,
}

impl Template {
    pub fn text(self) -> &'static str {
        match self {
            Self::Tikz => include_str!("templates/tikz.tex.jinja"),
            Self::Ipe => include_str!("templates/ipe.xml.jinja"),
            Self::Html => include_str!("templates/report.html.jinja"),
            Self::Table => include_str!("templates/table.tex.jinja"),
            Self::Style => style::COLOUR,
        }
    }

    /// Fills this template, or a user's in its place. In HTML, every value is escaped unless it is `safe`.
    pub(super) fn fill(
        self,
        own: Option<&str>,
        values: &impl Serialize,
    ) -> Result<String, FormatError> {
        let mut environment = Environment::new();
        environment.add_filter("latex", latex);
        environment.add_filter("xml", |words: &str| {
            words
                .replace('&', "&amp;")
                .replace('<', "&lt;")
                .replace('>', "&gt;")
                .replace('"', "&quot;")
        });
        environment.add_filter("rgb", |digits: String| {
            Colour::try_from(digits)
                .map(|colour| {
                    colour
                        .0
                        .map(|channel| rounded(f64::from(channel) / 255.0).to_string())
                        .join(" ")
                })
                .map_err(|cause| minijinja::Error::new(ErrorKind::InvalidOperation, cause))
        });
        let name = if self == Self::Html { "template.html" } else { "template" };
        let filled = environment.render_named_str(name, own.unwrap_or(self.text()), Serde(values));
        filled.map(|text| text.trim_end().to_owned() + "\n").map_err(|error| faulty(&error))
    }

    /// Confirms the syntax of a user's template, which takes no values.
    pub fn check_syntax(own: &str) -> Result<(), FormatError> {
        Environment::new()
            .template_from_named_str("template", own)
            .map(drop)
            .map_err(|error| faulty(&error))
    }
}

fn faulty(error: &minijinja::Error) -> FormatError {
    FormatError::new(format!("the template is faulty: {error}"))
}

/// Words as LaTeX that prints them with its default fonts. A letter that these lack becomes its number.
fn latex(words: &str) -> String {
    let escape = |letter: char| match letter {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{letter}"),
        '\\' => "\\textbackslash{}".to_owned(),
        '^' => "\\textasciicircum{}".to_owned(),
        '~' => "\\textasciitilde{}".to_owned(),
        '<' => "\\textless{}".to_owned(),
        '>' => "\\textgreater{}".to_owned(),
        '|' => "\\textbar{}".to_owned(),
        '"' => "\\texttt{\\char34}".to_owned(),
        // These would join their neighbours, or a line break before them.
        '-' | '`' | '\'' | '[' | '*' => format!("{{{letter}}}"),
        _ if letter.is_control() => " ".to_owned(),
        ' '..='}'
        | 'À'..='Ï'
        | 'Ñ'..='Ö'
        | 'Ø'..='Ý'
        | 'ß'..='ï'
        | 'ñ'..='ö'
        | 'ø'..='ý'
        | '–'
        | '…' => letter.to_string(),
        _ => match SYMBOLS.iter().find(|known| known.0 == letter) {
            Some((_, name)) => format!("$\\{name}$"),
            None => format!("{{[}}U+{:04X}]", u32::from(letter)),
        },
    };
    words.chars().map(escape).collect()
}
