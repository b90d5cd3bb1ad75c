//! Lists of points, one a line, as typed or as a spreadsheet saves them.
//!
//! A header may name the columns `x` and `y`, and `ring` for a value that changes with each ring.
//! Otherwise a ring ends where it returns to its first point, or at a blank line.

use super::error::excerpt;
use super::found::Found;
use super::reader::{Format, Input};
use super::{FormatError, numbers, rings};
use crate::geometry::{Number, Point, Polygon};

pub(super) const FORMAT: Format = Format {
    name: "points",
    title: "a list of points",
    extensions: &["txt", "csv", "tsv", "xy", "xyz", "pts", "dat"],
    resembles: |input| first_point(input.text).is_some(),
    read,
    write: None,
};

/// The names of the columns, in lower case.
const X_NAMES: [&str; 5] = ["x", "lon", "lng", "long", "longitude"];
const Y_NAMES: [&str; 3] = ["y", "lat", "latitude"];
const RING_NAMES: [&str; 3] = ["ring", "hole", "part"];

/// What programs write for a number that is missing, in lower case.
const MISSING: [&str; 7] = ["nan", "na", "n/a", "inf", "-inf", "infinity", "null"];

/// What spreadsheets write for a formula that has failed. Each would pass for a comment.
const FAILED: [&str; 7] = ["#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"];

/// So many lines of titles may stand above the points.
const MOST_TITLES: usize = 5;

/// Where the values stand in a row.
#[derive(Clone, Copy)]
struct Columns {
    x: usize,
    y: usize,
    ring: Option<usize>,
    count: usize,
}

/// The fields of a line. Beside semicolons or tabs, a comma is a decimal comma.
fn fields(line: &str) -> Vec<String> {
    let line = line.trim_matches(|mark: char| "()[],;".contains(mark) || mark.is_whitespace());
    let separator = [';', '\t', ','].into_iter().find(|&mark| line.contains(mark));
    let cleaned =
        |field: &str| field.trim().trim_matches(['"', '\'', ',']).trim().replace(',', ".");
    match separator {
        Some(separator) => {
            let all = line.split(separator).map(cleaned);
            // Tabs may line the columns up.
            all.filter(|field| separator != '\t' || !field.is_empty()).collect()
        }
        None => line.split_whitespace().map(cleaned).collect(),
    }
}

fn is_number(field: &str) -> bool {
    field.parse::<Number>().is_ok()
}

/// Whether a line above the points is one of them with a bad value, rather than a title such as `Floor 3`.
fn is_broken_point(text: &str, fields: &[String]) -> bool {
    let has_digits = |field: &String| {
        is_number(field) || (!field.is_empty() && field.chars().all(char::is_numeric))
    };
    let is_missing = |field: &String| MISSING.contains(&&*field.to_lowercase());
    let is_phrase = |field: &String| field.contains(' ') && !field.contains(char::is_numeric);
    matches!(fields.len(), 2 | 3)
        && fields.iter().any(has_digits)
        && !is_phrase(&fields[0])
        && (text.contains([',', ';', '\t']) || fields.iter().any(is_missing))
}

fn named_columns(fields: &[String]) -> Option<Columns> {
    let find =
        |names: &[&str]| fields.iter().position(|field| names.contains(&&*field.to_lowercase()));
    Some(Columns {
        x: find(&X_NAMES)?,
        y: find(&Y_NAMES)?,
        ring: find(&RING_NAMES),
        count: fields.len(),
    })
}

/// The line at which the table starts: a header that names the columns, or two or three numbers.
fn first_point(text: &str) -> Option<usize> {
    let rows = numbers::lines(text).map(|(line, text)| (line, fields(text)));
    for (line, fields) in rows.filter(|(_, fields)| !fields.is_empty()).take(MOST_TITLES + 1) {
        let is_numeric = fields.iter().all(|field| is_number(field));
        if named_columns(&fields).is_some() || (is_numeric && matches!(fields.len(), 2 | 3)) {
            return Some(line);
        } else if is_numeric
            || text.trim_start().starts_with(['{', '<'])
            || text.trim_start().starts_with("[[")
        {
            return None;
        }
    }
    None
}

fn refuse_failed_formulas(table: &str) -> Result<(), FormatError> {
    for (line, text) in (1..).zip(table.lines()).filter(|(_, text)| text.contains('#')) {
        let first = fields(text).into_iter().find(|field| field.contains('#'));
        if let Some(failed) = first.filter(|field| FAILED.contains(&field.as_str())) {
            return Err(FormatError::on_line(
                line,
                format!("`{failed}` is a spreadsheet's error, not a number"),
            ));
        }
    }
    Ok(())
}

fn read(input: &Input, found: &mut Found) -> Result<(), FormatError> {
    refuse_failed_formulas(input.text)?;
    let start = first_point(input.text).ok_or_else(|| {
        FormatError::new("expected two numbers a line, or a header with `x` and `y`")
    })?;
    let mut rows: Vec<(usize, Vec<String>)> = Vec::new();
    for (line, text) in numbers::lines(input.text) {
        let fields = fields(text);
        match fields.is_empty() {
            false if line < start && !is_broken_point(text, &fields) => {
                found.omit("a line above the points", || line);
            }
            false => rows.push((line, fields)),
            true => {}
        }
    }
    let columns = columns(&mut rows, found)?;

    // Cut the points into runs at blank lines, and where the `ring` changes.
    let lines: Vec<&str> = input.text.lines().collect();
    let mut runs: Vec<Vec<Point>> = Vec::new();
    let mut previous: Option<&(usize, Vec<String>)> = None;
    for row in &rows {
        let (line, fields) = row;
        // Blanks at the start of a line and between tabs are lost, which would shift the later values.
        let text = lines[line - 1].trim_start_matches(' ');
        let has_blank = text.starts_with([',', ';', '\t']) || text.contains("\t\t");
        if has_blank && fields.len() < columns.count {
            return Err(FormatError::on_line(
                *line,
                "a value is blank, so the columns are not clear",
            ));
        }
        let field = |column: usize| {
            let field = fields.get(column).filter(|_| fields.len() <= columns.count);
            field.ok_or_else(|| {
                FormatError::on_line(*line, format!("expected {} values", columns.count))
            })
        };
        let point = Point::new(
            numbers::number(*line, field(columns.x)?)?,
            numbers::number(*line, field(columns.y)?)?,
        );
        let goes_on = previous.is_some_and(|(earlier, others)| match columns.ring {
            Some(ring) => others.get(ring) == fields.get(ring),
            None => lines[*earlier..line - 1].iter().all(|between| between.contains('#')),
        });
        match runs.last_mut().filter(|_| goes_on) {
            Some(run) => run.push(point),
            None => runs.push(vec![point]),
        }
        previous = Some(row);
    }
    let rings = if columns.ring.is_some() { runs } else { into_rings(runs, found) };
    rings::add_polygons(&rings, rings::numbered, "", found);
    Ok(())
}

/// Finds the columns, and takes a header off the rows.
fn columns(
    rows: &mut Vec<(usize, Vec<String>)>,
    found: &mut Found,
) -> Result<Columns, FormatError> {
    let (line, first) = rows.first().cloned().unwrap_or_default();
    if let Some(columns) = named_columns(&first) {
        for (index, name) in first.iter().enumerate() {
            if ![Some(columns.x), Some(columns.y), columns.ring].contains(&Some(index)) {
                found.omit(&format!("the column `{}`", excerpt(name)), || line);
            }
        }
        // A table of data frames has a first column without a name.
        rows.remove(0);
        let shift = usize::from(rows.iter().all(|(_, fields)| fields.len() == columns.count + 1));
        if shift > 0 {
            found.omit("the first column, which has no name", || line);
        }
        return Ok(Columns {
            x: columns.x + shift,
            y: columns.y + shift,
            ring: columns.ring.map(|ring| ring + shift),
            count: columns.count + shift,
        });
    }
    let plain = Columns { x: 0, y: 1, ring: None, count: first.len() };
    if first.len() == 2 {
        return Ok(plain);
    }
    let column = |index: usize| rows.iter().map(move |(_, fields)| fields.get(index));
    let counts_from = |start: usize| {
        column(0)
            .zip(start..)
            .all(|(field, count)| field.and_then(|it| numbers::whole(it)) == Some(count))
    };
    let is_level = column(2).all(|field| field == first.get(2));
    if !is_level && (counts_from(0) || counts_from(1)) {
        found.omit("the first column, which numbers the points", || line);
        Ok(Columns { x: 1, y: 2, ..plain })
    } else if is_level {
        found.omit("the third column, as a Z coordinate", || line);
        Ok(plain)
    } else {
        Err(FormatError::on_line(line, "there are three columns; a header must name `x` and `y`"))
    }
}

/// The rings of points that only blank lines divide. Such a line may end a ring, or mean nothing.
fn into_rings(runs: Vec<Vec<Point>>, found: &mut Found) -> Vec<Vec<Point>> {
    let mut closed: Vec<Vec<Point>> = Vec::new();
    let mut open: Vec<Point> = Vec::new();
    for point in runs.iter().flatten() {
        if open.len() >= 3 && open[0] == *point {
            closed.push(std::mem::take(&mut open));
        } else {
            open.push(point.clone());
        }
    }
    let is_all_closed = open.is_empty();
    closed.extend((!is_all_closed).then_some(open));
    let may_be_rings = runs.len() > 1 && runs.iter().all(|run| run.len() >= 3);
    if is_all_closed || !may_be_rings {
        return closed;
    }
    let is_valid = |rings: &[Vec<Point>]| Polygon::from_rings(rings.to_vec()).is_ok();
    match (is_valid(&runs), is_valid(&closed)) {
        (true, true) => found.warn("a blank line was taken for the end of a ring"),
        (false, true) => {
            found.warn("the blank lines were ignored; to end a ring, repeat its first point");
            return closed;
        }
        (_, false) => {}
    }
    runs
}
