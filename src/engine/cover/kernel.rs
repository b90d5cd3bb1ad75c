//! The classic reduction rules. A row with one column takes it. A row that has all the columns of
//! another is dropped, and so is a column whose rows all belong to another.

use std::collections::VecDeque;

use super::Cover;
use crate::deadline::Until;
use crate::lists::Lists;
use crate::partition::Partition;

/// A line that is searched often keeps at most this many members that are gone.
const MAX_GONE: usize = 256;

/// An independent piece of a problem, with its columns' numbers in the whole.
pub(super) struct Component {
    pub originals: Vec<usize>,
    pub cover: Cover,
}

/// The rows or the columns that are still there.
struct Side {
    /// The members of each line. Some of them may be gone.
    lines: Vec<Vec<usize>>,
    is_live: Vec<bool>,
    live_members: Vec<usize>,
    /// The lines that have lost members since they were last looked at.
    changed: VecDeque<usize>,
    is_changed: Vec<bool>,
    /// For each line, the last comparison in which it was a member.
    marks: Vec<usize>,
    mark: usize,
}

impl Side {
    fn new(lines: &Lists<usize>) -> Self {
        Self {
            lines: lines.iter().map(<[usize]>::to_vec).collect(),
            is_live: vec![true; lines.len()],
            live_members: lines.iter().map(<[usize]>::len).collect(),
            changed: (0..lines.len()).collect(),
            is_changed: vec![true; lines.len()],
            marks: vec![0; lines.len()],
            mark: 0,
        }
    }

    fn remove(&mut self, line: usize, other: &mut Self) {
        if std::mem::take(&mut self.is_live[line]) {
            for &member in &self.lines[line] {
                other.live_members[member] -= 1;
                if !std::mem::replace(&mut other.is_changed[member], true) {
                    other.changed.push_back(member);
                }
            }
        }
    }

    /// The next live line that has changed, with only its live members.
    fn next_changed(&mut self, other: &Self) -> Option<usize> {
        loop {
            let line = self.changed.pop_front()?;
            self.is_changed[line] = false;
            if self.is_live[line] {
                self.lines[line].retain(|&member| other.is_live[member]);
                return Some(line);
            }
        }
    }

    /// The other lines that have all members of `line`. They are among those of its rarest member.
    fn supersets<'a>(&'a self, line: usize, other: &'a mut Self) -> impl Iterator<Item = usize> {
        let members = &self.lines[line];
        other.mark += 1;
        members.iter().for_each(|&member| other.marks[member] = other.mark);
        let rarest = members.iter().min_by_key(|&&member| other.live_members[member]);
        if let Some(&member) = rarest
            .filter(|&&member| other.lines[member].len() > other.live_members[member] + MAX_GONE)
        {
            other.lines[member].retain(|&line| self.is_live[line]);
        }
        let (other, ends) = (&*other, [members.first(), members.last()]);
        rarest.into_iter().flat_map(|&member| &other.lines[member]).copied().filter(move |&wider| {
            let held = || {
                self.lines[wider]
                    .iter()
                    .filter(|&&member| other.marks[member] == other.mark)
                    .count()
            };
            wider != line
                && self.is_live[wider]
                && self.live_members[wider] >= members.len()
                && ends.iter().flatten().all(|end| self.lines[wider].binary_search(end).is_ok())
                && held() == members.len()
        })
    }
}

impl Cover {
    /// Takes some columns, bans others, and applies the rules until the deadline. Returns the columns
    /// taken, the given ones first, and the parts that are left; or `None` if a row has no column.
    pub(super) fn reduced(
        &self,
        taken: &[usize],
        banned: &[usize],
        deadline: Until,
    ) -> Option<(Vec<usize>, Vec<Component>)> {
        let (mut rows, mut columns) =
            (Side::new(&self.columns.transposed(self.rows.len())), Side::new(&self.columns));
        let mut chosen = Vec::new();
        let mut take = |column: usize, rows: &mut Side, columns: &mut Side| {
            chosen.push(column);
            self.columns[column].iter().for_each(|&row| rows.remove(row, columns));
        };
        taken.iter().for_each(|&column| take(column, &mut rows, &mut columns));
        banned.iter().for_each(|&column| columns.remove(column, &mut rows));
        let (mut wider, mut steps) = (Vec::new(), 0_usize);
        let mut is_in_time = || {
            steps += 1;
            !steps.is_multiple_of(256) || deadline.check().is_ok()
        };
        'rules: while !rows.changed.is_empty() || !columns.changed.is_empty() {
            while let Some(row) = rows.next_changed(&columns) {
                match rows.lines[row][..] {
                    [] => return None,
                    [column] => take(column, &mut rows, &mut columns),
                    _ if is_in_time() => wider.extend(rows.supersets(row, &mut columns)),
                    _ => break 'rules,
                }
                wider.drain(..).for_each(|row| rows.remove(row, &mut columns));
            }
            while let Some(column) = columns.next_changed(&rows) {
                if !is_in_time() {
                    break 'rules;
                }
                if columns.lines[column].is_empty()
                    || columns.supersets(column, &mut rows).next().is_some()
                {
                    columns.remove(column, &mut rows);
                }
            }
        }
        let live = rows.lines.iter().zip(&rows.is_live).filter(|(_, is_live)| **is_live);
        let live: Lists<usize> = live
            .map(|(row, _)| row.iter().copied().filter(|&column| columns.is_live[column]))
            .collect();
        live.iter().all(|row| !row.is_empty()).then(|| (chosen, parts(&live, self.columns.len())))
    }
}

fn parts(rows: &Lists<usize>, columns: usize) -> Vec<Component> {
    let (mut classes, mut is_used) = (Partition::new(columns), vec![false; columns]);
    for row in rows.iter() {
        for &column in row {
            classes.merge(row[0], column);
            is_used[column] = true;
        }
    }
    let (count, class) = classes.classes();
    let originals = Lists::grouped(
        count,
        (0..columns).filter(|&column| is_used[column]).map(|column| (class[column], column)),
    );
    let own_rows =
        Lists::grouped(count, rows.iter().enumerate().map(|(at, row)| (class[row[0]], at)));
    let mut place = vec![0; columns];
    originals
        .iter()
        .flat_map(|originals| originals.iter().enumerate())
        .for_each(|(at, &name)| place[name] = at);
    let part = |(originals, own): (&[usize], &[usize])| Component {
        originals: originals.to_vec(),
        cover: Cover::new(
            own.iter().map(|&row| rows[row].iter().map(|&column| place[column])).collect(),
            originals.len(),
        ),
    };
    originals
        .iter()
        .zip(own_rows.iter())
        .filter(|(originals, _)| !originals.is_empty())
        .map(part)
        .collect()
}
