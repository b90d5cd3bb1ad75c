//! Warnings for options that have no effect beside the others on their command line.
//!
//! Where that depends on a file's content, as for the parameters of a kit, the verb itself warns.

use std::fmt::Display;

use super::given::Given;
use super::outcome::warn;
use crate::format::file;

/// The options of `Drawing`.
const DRAWING: &[&str] = &[
    "show",
    "hide",
    "regions",
    "style",
    "width",
    "crop",
    "inset",
    "own_coordinates",
    "columns",
    "dpi",
    "standalone",
    "template",
];

/// The verbs that print no results.
const SILENT: [&str; 5] = ["render", "convert", "export", "template", "completions"];

/// The verbs that print no results when their file goes to standard output, in a format other than JSON.
const SILENT_IN_A_PIPE: [&str; 5] =
    ["generate formula", "gadget search", "gadget import", "gadget show", "shatter"];

/// Some options, by their ids, and when they have no effect.
struct Rule {
    options: &'static [&'static str],
    applies: bool,
    reason: &'static str,
}

pub(super) fn no_effect(option: impl Display, reason: impl Display) {
    warn(format_args!("{option} has no effect {reason}"));
}

/// Warns once of each typed option that a rule applies to.
pub(super) fn report(given: &Given) {
    let rules = rules(given);
    for argument in given.typed() {
        let id = argument.get_id().as_str();
        let rule = rules.iter().find(|rule| rule.applies && rule.options.contains(&id));
        let long = argument.get_long().map(|long| format!("--{long}"));
        let flag = long.or_else(|| argument.get_short().map(|short| format!("-{short}")));
        if let Some((rule, flag)) = rule.zip(flag) {
            no_effect(flag, rule.reason);
        }
    }
    for id in ["set", "limits"] {
        let mut names: Vec<_> = setting_names(given, id).collect();
        names.sort_unstable();
        for repeats in names.chunk_by(PartialEq::eq).filter(|repeats| repeats.len() > 1) {
            no_effect(format_args!("an earlier value of `{}`", repeats[0]), "beside a later one");
        }
    }
}

/// The names in a list of `NAME=VALUE`.
fn setting_names<'a>(given: &Given<'a>, id: &str) -> impl Iterator<Item = &'a str> + use<'a> {
    given.values(id).filter_map(|setting| Some(setting.to_str()?.split_once('=')?.0.trim()))
}

fn rules(given: &Given) -> Vec<Rule> {
    let verb = given.verb.as_str();
    let extension = |id| given.values(id).next().and_then(file::extension).unwrap_or_default();
    let format = extension("output");
    let rule = |options, applies, reason| Rule { options, applies, reason };
    let is_set = |name| setting_names(given, "set").any(|own| own == name);
    vec![
        rule(&["epsilon"], is_set("epsilon"), "beside --set epsilon"),
        rule(&["k"], is_set("k"), "beside --set k"),
        rule(&["json"], SILENT.contains(&verb), "on a verb that prints no results"),
        rule(
            &["json"],
            SILENT_IN_A_PIPE.contains(&verb) && given.is("output", "-"),
            "when the file goes to standard output",
        ),
        rule(&["seed", "variables"], verb == "verify" && !given.has("random"), "without --random"),
        rule(
            &["planarize"],
            verb == "verify" && !given.has("formulas"),
            "without a formula's file",
        ),
        rule(&["seed"], verb.starts_with("generate family"), "on a family, which is not random"),
        rule(
            &["cells", "random", "seed", "time_limit", "output", "reports", "template"],
            verb == "claims" && given.has("list"),
            "with --list",
        ),
        rule(
            &["backend"],
            verb == "solve" && !given.is("algorithm", "exact"),
            "without --algorithm exact",
        ),
        rule(
            &["objective"],
            given.has("at_least") && given.is("objective", "dispersion"),
            "with --at-least, unless it is `fewest`",
        ),
        rule(
            &["at_most"],
            verb == "export" && format == "gr",
            "on .gr, which holds only the graph",
        ),
        rule(
            &["seed"],
            verb == "generate koch" && given.has("complete"),
            "with --complete, which is not random",
        ),
        rule(&["seed"], given.has("smallest"), "with --smallest, which is not random"),
        rule(&["wcnf"], format != "wcnf", "on a model that is not .wcnf"),
        rule(DRAWING, verb == "gadget show" && !given.has("output"), "without -o"),
        rule(&["dpi"], format != "png", "on a figure that is not a PNG"),
        rule(&["standalone"], !matches!(&*format, "tex" | "tikz"), "on a figure that is not TikZ"),
        rule(
            &["own_coordinates"],
            !matches!(&*format, "tex" | "tikz" | "ipe"),
            "on a figure that is not TikZ or Ipe",
        ),
        rule(&["template"], extension("reports") == "csv", "when the first report is .csv"),
    ]
}
