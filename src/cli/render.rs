//! `guardlab render`.

use std::path::PathBuf;

use clap::Args;

use super::drawing::Drawing;
use super::outcome::{Exit, Failure};
use super::reading::Reading;
use super::{problem, unused};
use crate::figure::{Sheet, Subject};
use crate::format::{SolutionHints, file};
use crate::guarding::khop::Hops;
use crate::lab::Document;

/// Draw instances with their gadgets and guards, formulas, or a figure file
#[derive(Args)]
#[command(after_help = "\
Several instances, or several solutions of one, become panels (a), (b), and so on.

Example: guardlab render office.json --solution guards.json --show rooms --width 8.5cm -o office.pdf")]
pub(super) struct Render {
    /// The instances or formulas, or one figure file (.toml)
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The guards of each panel in turn; may be repeated
    #[arg(long, value_name = "FILE")]
    solution: Vec<PathBuf>,
    /// The solutions' problem, or a rule's .toml file [default: each solution's, or else the question's]
    #[arg(long, value_name = "RULE", requires = "solution")]
    rule: Option<PathBuf>,
    /// The steps that a guard sees [default: each solution's, or else the question's]
    #[arg(short, requires = "solution")]
    k: Option<Hops>,
    /// The text under each panel in turn; may be repeated
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    caption: Vec<String>,
    /// The figure: .svg, .pdf, .png, .ipe, or TikZ in .tex
    #[arg(short, long, value_name = "FIGURE")]
    output: PathBuf,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    drawing: Drawing,
}

impl Render {
    pub fn run(self) -> Result<Exit, Failure> {
        if let Some(path) =
            self.files.iter().find(|path| file::extension(path).as_deref() == Some("toml"))
        {
            if self.files.len() > 1 || !self.solution.is_empty() || !self.caption.is_empty() {
                return Err(Failure::bad_input(
                    "a figure file names its own panels, solutions and captions",
                ));
            }
            let sheet = Sheet::read(path)?;
            self.drawing.write_over(sheet.look.clone(), &sheet.subjects(), &self.output)?;
            return Ok(Exit::Done);
        }
        let mut documents: Vec<(PathBuf, Document)> = Vec::new();
        for path in &self.files {
            for each in self.reading.documents(path)?.all {
                documents.push((each.label, each.document?));
            }
        }
        let count = if documents.len() == 1 { self.solution.len().max(1) } else { documents.len() };
        if self.solution.len().max(self.caption.len()) > count {
            return Err(Failure::bad_input("there are more solutions or captions than panels"));
        }
        if count == 1 && self.drawing.has_columns() {
            unused::no_effect("--columns", "on one panel");
        }
        let problem = self.rule.as_deref().map(|name| problem::load(name, self.k)).transpose()?;
        let hints = SolutionHints { problem, k: self.k, ..SolutionHints::default() };
        let panel = |at: usize| {
            let (label, document) = &documents[at % documents.len()];
            let solution = self.solution.get(at).map(|path| (path.as_path(), hints.clone()));
            document.figure(label, solution, self.caption.get(at).cloned())
        };
        let panels: Vec<Box<dyn Subject>> = (0..count).map(panel).collect::<Result<_, _>>()?;
        self.drawing.write(&panels.iter().map(Box::as_ref).collect::<Vec<_>>(), &self.output)?;
        Ok(Exit::Done)
    }
}
