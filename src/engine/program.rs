//! A selection with a goal, and its text in the languages of outside solvers. Item i is the variable
//! `x{i+1}`, or number i + 1 in DIMACS.

use std::fmt::Write;

use super::Selection;
use super::cardinality::{count, estimated_literals};
use crate::formula::{Cnf, Literal, Variable};
use crate::limits::{Limit, TooLarge};

#[derive(Debug, Clone)]
pub(crate) struct Program {
    pub selection: Selection,
    pub goal: Goal,
}

/// What is asked beyond the needs. Only `Spread` allows conflicts.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Goal {
    Any,
    AtMost(usize),
    Fewest,
    /// The largest value of the worst conflict. Here is the value of each level, and last that of none.
    Spread(Vec<u64>),
}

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

fn literal(item: usize, is_chosen: bool) -> Literal {
    Variable::from_index(item).literal(is_chosen)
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
    /// About how many literals its clauses have.
    fn estimated_literals(&self) -> usize {
        let Selection { items, needs, conflicts } = &self.selection;
        let for_goal = match &self.goal {
            Goal::AtMost(most) if most < items => estimated_literals(*items, most + 1),
            Goal::Spread(values) => conflicts.len() + 2 * values.len(),
            _ => 0,
        };
        for_goal.saturating_add(needs.entries() + 2 * conflicts.len())
    }

    /// The hard clauses, and the soft literals with their weights.
    fn clauses(&self) -> Result<(Cnf, Vec<(u64, Literal)>), TooLarge> {
        Limit::Entries.admit_estimate("the model in clauses", self.estimated_literals())?;
        let items = self.selection.items;
        let Goal::Spread(values) = &self.goal else {
            let mut cnf = self.selection.to_cnf();
            if let Goal::AtMost(most) = self.goal
                && most < items
            {
                let counts = count(&mut cnf, (0..items).map(|item| literal(item, true)), most + 1);
                counts.get(most).into_iter().for_each(|&too_many| cnf.push([!too_many]));
            }
            let soft = (0..items)
                .filter(|_| self.goal == Goal::Fewest)
                .map(|item| (1, literal(item, false)));
            return Ok((cnf, soft.collect()));
        };
        // One more variable for each level says that no conflict is that bad.
        let avoids = |level: usize| literal(items + level, true);
        let mut cnf =
            Selection { items, needs: self.selection.needs.clone(), conflicts: Vec::new() }
                .to_cnf();
        for &([a, b], level) in &self.selection.conflicts {
            cnf.push([literal(a, false), literal(b, false), !avoids(level)]);
        }
        (1..values.len() - 1).for_each(|level| cnf.push([!avoids(level), avoids(level - 1)]));
        Ok((
            cnf,
            values
                .windows(2)
                .enumerate()
                .map(|(level, pair)| (pair[1] - pair[0], avoids(level)))
                .collect(),
        ))
    }

    /// `None` if there is something to optimise.
    pub fn to_cnf(&self) -> Result<Option<Cnf>, TooLarge> {
        let is_question = matches!(self.goal, Goal::Any | Goal::AtMost(_));
        is_question.then(|| Ok(self.clauses()?.0)).transpose()
    }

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
            Goal::Any | Goal::AtMost(_) => "Minimize\n obj: 0 x1".to_owned(),
            Goal::Fewest => format!("Minimize\n obj: {}", sum(0..*items)),
            Goal::Spread(_) => "Maximize\n obj: spread".to_owned(),
        } + "\nSubject To\n";
        for (row, need) in (1_usize..).zip(needs.iter()) {
            let _ = writeln!(text, " see{row}: {} >= 1", sum(need.iter().copied()));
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
            Goal::Spread(values) => writeln!(
                text,
                "Bounds\n 0 <= spread <= {}\nGeneral\n spread",
                values[values.len() - 1]
            ),
            _ => Ok(()),
        };
        text + "Binary\n " + &sum(0..*items).replace("+ ", "") + "\nEnd\n"
    }

    /// It prints the numbers of the chosen items.
    pub fn to_minizinc(&self) -> String {
        let Selection { items, needs, conflicts } = &self.selection;
        let mut text = format!("array[1..{items}] of var bool: x;\n");
        if let Goal::Spread(values) = &self.goal {
            let _ = writeln!(text, "var 0..{}: spread;", values[values.len() - 1]);
        }
        for need in needs.iter() {
            let members: Vec<String> = need.iter().map(|item| format!("x[{}]", item + 1)).collect();
            let _ = writeln!(text, "constraint exists([{}]);", members.join(", "));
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
            Goal::Fewest => (String::new(), "minimize sum(x)"),
            Goal::Spread(_) => (String::new(), "maximize spread"),
        };
        let search = ":: bool_search(x, dom_w_deg, indomain_min) :: restart_luby(100)";
        let output =
            r#"output ["chosen"] ++ [" \(i)" | i in index_set(x) where fix(x[i])] ++ ["\n"];"#;
        text + &format!("{budget}solve {search} {goal};\n{output}\n")
    }
}
