//! DIMACS CNF, as it is really written.
//!
//! A clause ends at `0`, not at the end of a line. A line that starts with `c` is a comment, and
//! `%` ends the formula. The header is optional, and its counts only cause warnings.

use std::fmt::Write;
use std::path::Path;

use super::error::excerpt;
use super::{FileError, FormatError, file, numbers};
use crate::formula::{Cnf, Literal};
use crate::limits::Limit;

/// A formula that was read.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Dimacs {
    /// Every clause of the file.
    pub cnf: Cnf,
    /// What looked wrong, but could be read.
    pub warnings: Vec<String>,
}

/// Reads a file; `-` is standard input.
///
/// # Errors
/// Names the file, the line and the cause.
pub fn read(path: &Path) -> Result<Dimacs, FileError> {
    parse(&file::read(path)?).map_err(|fault| fault.in_file(path))
}

pub(crate) fn is_named_by(path: &Path) -> bool {
    matches!(file::extension(path).as_deref(), Some("cnf" | "dimacs"))
}

/// Whether a text starts as only a formula does.
pub(crate) fn is_shown_by(text: &str) -> bool {
    let first = text.split_whitespace().next().unwrap_or_default();
    ["c", "p"].iter().any(|word| first.eq_ignore_ascii_case(word))
}

/// Reads a text.
///
/// # Errors
/// Names the line and the cause.
pub fn parse(text: &str) -> Result<Dimacs, FormatError> {
    let mut header = None;
    let mut cnf = Cnf::new(0);
    let mut clause = Vec::new();
    let mut last_line = 0;
    // The lines of literals that do not end in 0, and the lines of empty clauses.
    let mut unended = Vec::new();
    let mut empty = Vec::new();
    for (number, line) in (1..).zip(text.lines().map(str::trim_start)) {
        let fault = |cause: String| FormatError::on_line(number, cause);
        match line.chars().next() {
            Some('%' | '\x1a') => break,
            Some('p' | 'P') if header.is_some() => return Err(fault("a second header".to_owned())),
            Some('p' | 'P') => header = Some(counts(line).map_err(fault)?),
            Some('c' | 'C') | None => {}
            Some(_) => {
                last_line = number;
                for word in line.split_whitespace().take_while(|&word| word != "c") {
                    if let Some(literal) = literal(word).map_err(fault)? {
                        clause.push(literal);
                    } else {
                        empty.extend(clause.is_empty().then_some(number));
                        cnf.push(clause.drain(..));
                    }
                }
                unended.extend((!clause.is_empty()).then_some(number));
            }
        }
    }
    let promised = header.map(|[_, clauses]| clauses);
    if cnf.clauses().len() == 0 && unended.len() > 1 && promised != Some(1) {
        return Err(FormatError::on_line(unended[0], "the clauses do not end in 0, and each must"));
    }
    let mut warnings = Vec::new();
    if let Some(line) = empty.first() {
        warnings.push(format!(
            "line {line}: a lone 0 is an empty clause, which makes the formula unsatisfiable"
        ));
    }
    if let Some(line) =
        unended.first().filter(|_| clause.is_empty() && promised > Some(cnf.clauses().len()))
    {
        warnings.push(format!(
            "line {line}: this does not end in 0, so its clause goes on in the next line"
        ));
    }
    if !clause.is_empty() {
        cnf.push(clause);
        if header.is_some_and(|[_, clauses]| clauses > cnf.clauses().len()) {
            return Err(FormatError::on_line(
                last_line,
                "the file is cut off: it ends inside a clause, and the header promises more",
            ));
        }
        warnings.push(format!("line {last_line}: the last clause does not end in 0"));
    }
    apply_header(header, &mut cnf, &mut warnings)?;
    Ok(Dimacs { cnf, warnings })
}

/// Declares the header's variables, and warns where its counts are not those of the clauses.
fn apply_header(
    header: Option<[usize; 2]>,
    cnf: &mut Cnf,
    warnings: &mut Vec<String>,
) -> Result<(), FormatError> {
    match header {
        None if cnf.clauses().len() == 0 => {
            return Err(FormatError::new("there is neither a `p cnf` header nor a clause"));
        }
        None => warnings.push("there is no `p cnf` header".to_owned()),
        Some([variables, clauses]) => {
            if cnf.variable_count() > variables {
                warnings.push(format!(
                    "the header promises {variables} variables, but there are {}",
                    cnf.variable_count()
                ));
            }
            if cnf.clauses().len() != clauses {
                warnings.push(format!(
                    "the header promises {clauses} clauses, but there are {}",
                    cnf.clauses().len()
                ));
            }
            if variables <= Limit::Variables.get() {
                cnf.declare(variables);
            } else {
                warnings.push(format!(
                    "the header's {variables} variables are too many; unused ones are left out"
                ));
            }
        }
    }
    Ok(())
}

fn counts(line: &str) -> Result<[usize; 2], String> {
    let words: Vec<&str> = line.split_whitespace().collect();
    let counts = match words[..] {
        [_, kind, variables, clauses] if kind.eq_ignore_ascii_case("cnf") => {
            numbers::whole(variables).zip(numbers::whole(clauses))
        }
        _ => None,
    };
    counts
        .map(Into::into)
        .ok_or_else(|| format!("expected `p cnf VARIABLES CLAUSES`, found `{}`", excerpt(line)))
}

/// A literal, or `None` for the `0` that ends a clause.
fn literal(word: &str) -> Result<Option<Literal>, String> {
    let number: isize =
        numbers::whole(word).ok_or_else(|| format!("`{}` is not a literal", excerpt(word)))?;
    // Every variable up to the largest takes memory, used or not.
    Limit::Variables
        .admit("the formula", number.unsigned_abs())
        .map_err(|error| error.to_string())?;
    Ok(Literal::from_dimacs(number))
}

/// The text of a formula, after these lines of comment.
pub fn write(cnf: &Cnf, comment: &str) -> String {
    let mut text = String::new();
    for line in comment.lines() {
        let _ = writeln!(text, "c {line}");
    }
    text + &cnf.to_dimacs()
}
