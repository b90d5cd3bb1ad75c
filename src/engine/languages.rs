//! A program in the languages of outside solvers. Item i is the variable `x{i+1}`, or number i + 1 in
//! DIMACS.

use std::fmt::Write;

use super::{Goal, Program, Selection};
use crate::formula::{Cnf, Literal};
use crate::limits::TooLarge;

/// Readers of LP files limit the length of a line.
const TERMS_A_LINE: usize = 12;

fn sum(items: impl Iterator<Item = usize>) -> String {
    items.enumerate().fold(String::new(), |mut text, (at, item)| {
        let joint = if at == 0 {
            ""
        } else if at % TERMS_A_LINE == 0 {
            "\n  + "
        } else {
            " + "
        };
        let _ = write!(text, "{joint}x{}", item + 1);
        text
    })
}

/// The hard clauses, each after `mark`, and then the soft literals, each after its weight.
fn weighted_lines(hard: &Cnf, mark: &str, soft: &[(u64, Literal)]) -> String {
    let mut text = String::new();
    for line in hard.clause_lines().lines() {
        let _ = writeln!(text, "{mark} {line}");
    }
    for (weight, literal) in soft {
        let _ = writeln!(text, "{weight} {literal} 0");
    }
    text
}

impl Program {
    /// The cost of a spread is what it lacks to the last value.
    pub fn to_wcnf(&self) -> Result<String, TooLarge> {
        let (cnf, soft) = self.clauses()?;
        let top = 1 + soft.iter().map(|(weight, _)| weight).sum::<u64>();
        let clauses = cnf.clauses().len() + soft.len();
        let header = format!("p wcnf {} {clauses} {top}\n", cnf.variable_count());
        Ok(header + &weighted_lines(&cnf, &top.to_string(), &soft))
    }

    /// As [`Self::to_wcnf`], in the format of the MaxSAT Evaluations since 2022: there is no `p` line,
    /// and a hard clause starts with `h`.
    pub fn to_wcnf_2022(&self) -> Result<String, TooLarge> {
        let (cnf, soft) = self.clauses()?;
        Ok(weighted_lines(&cnf, "h", &soft))
    }

    /// In the CPLEX LP format, with a big-M row for each conflict of a spread.
    pub fn to_lp(&self) -> String {
        let Selection { items, needs, conflicts } = &self.selection;
        let mut text = match self.goal {
            Goal::Any | Goal::AtMost(_) | Goal::AtLeast(_) => "Minimize\n obj: 0 x1".to_owned(),
            Goal::Fewest => format!("Minimize\n obj: {}", sum(0..*items)),
            Goal::Most => format!("Maximize\n obj: {}", sum(0..*items)),
            Goal::Spread(_) => "Maximize\n obj: spread".to_owned(),
        } + "\nSubject To\n";
        for (row, need) in (1_usize..).zip(needs.iter()) {
            let _ = writeln!(text, " see{row}: {} >= 1", sum(need.iter().copied()));
        }
        for (row, set) in (1_usize..).zip(self.exclusive.iter()) {
            let _ = writeln!(text, " one{row}: {} <= 1", sum(set.iter().copied()));
        }
        for (row, &([a, b], level)) in (1_usize..).zip(conflicts) {
            let (a, b) = (a + 1, b + 1);
            let _ = if let Goal::Spread(values) = &self.goal {
                let slack = values[values.len() - 1] - values[level];
                writeln!(
                    text,
                    " pair{row}: spread + {slack} x{a} + {slack} x{b} <= {}",
                    values[level] + 2 * slack
                )
            } else {
                writeln!(text, " pair{row}: x{a} + x{b} <= 1")
            };
        }
        let _ = match &self.goal {
            Goal::AtMost(most) => writeln!(text, " budget: {} <= {most}", sum(0..*items)),
            Goal::AtLeast(least) => writeln!(text, " quota: {} >= {least}", sum(0..*items)),
            Goal::Spread(values) => writeln!(
                text,
                "Bounds\n 0 <= spread <= {}\nGeneral\n spread",
                values[values.len() - 1]
            ),
            _ => Ok(()),
        };
        text + "Binary\n " + &sum(0..*items).replace("+ ", "") + "\nEnd\n"
    }

    /// The graph whose closed neighbourhoods are the needs, in the format of PACE 2025. Need i must be
    /// that of item i, and the relation symmetric.
    pub fn to_pace(&self) -> String {
        let edges = self.selection.needs.iter().enumerate().flat_map(|(a, neighbours)| {
            neighbours.iter().filter(move |&&b| a < b).map(move |b| (a + 1, b + 1))
        });
        let header = format!("p ds {} {}\n", self.selection.items, edges.clone().count());
        edges.fold(header, |mut text, (a, b)| {
            let _ = writeln!(text, "{a} {b}");
            text
        })
    }

    /// It prints the numbers of the chosen items.
    pub fn to_minizinc(&self) -> String {
        let Selection { items, needs, conflicts } = &self.selection;
        let mut text = format!("array[1..{items}] of var bool: x;\n");
        if let Goal::Spread(values) = &self.goal {
            let _ = writeln!(text, "var 0..{}: spread;", values[values.len() - 1]);
        }
        let list = |items: &[usize]| {
            items.iter().map(|item| format!("x[{}]", item + 1)).collect::<Vec<_>>().join(", ")
        };
        for need in needs.iter() {
            let _ = writeln!(text, "constraint exists([{}]);", list(need));
        }
        for set in self.exclusive.iter() {
            let _ = writeln!(text, "constraint sum([{}]) <= 1;", list(set));
        }
        for &([a, b], level) in conflicts {
            let both = format!("(x[{}] /\\ x[{}])", a + 1, b + 1);
            let _ = match &self.goal {
                Goal::Spread(values) => {
                    writeln!(text, "constraint {both} -> spread <= {};", values[level])
                }
                _ => writeln!(text, "constraint not {both};"),
            };
        }
        let (budget, goal) = match self.goal {
            Goal::Any => (String::new(), "satisfy"),
            Goal::AtMost(most) => {
                (format!("constraint sum(x) <= {};\n", most.min(*items)), "satisfy")
            }
            Goal::AtLeast(least) => {
                (format!("constraint sum(x) >= {};\n", least.min(items + 1)), "satisfy")
            }
            Goal::Most => (String::new(), "maximize sum(x)"),
            Goal::Fewest => (String::new(), "minimize sum(x)"),
            Goal::Spread(_) => (String::new(), "maximize spread"),
        };
        let search = ":: bool_search(x, dom_w_deg, indomain_min) :: restart_luby(100)";
        let output =
            r#"output ["chosen"] ++ [" \(i)" | i in index_set(x) where fix(x[i])] ++ ["\n"];"#;
        text + &format!("{budget}solve {search} {goal};\n{output}\n")
    }
}
