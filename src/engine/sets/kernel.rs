//! Kernelization by the classic reduction rules of set cover. An element that is in one set takes it. An
//! element that is in all the sets of another is dropped, and so is a set that lies within another.
//!
//! The same rules hold for the transpose of a packing, whose columns are then the elements: a column
//! with only one row is chosen, and rules out the others of that row.
//!
//! # References
//! Weihe: Covering Trains by Stations or the Power of Data Reduction (1998).

use std::collections::VecDeque;

use super::problem::{Sense, SetProblem};
use crate::deadline::Until;
use crate::lists::Lists;
use crate::partition::{Components, Partition};

/// A line that is searched often keeps at most this many members that are gone.
const MAX_GONE: usize = 256;

/// The lines that are compared between two looks at the clock.
const STEPS_A_LOOK: usize = 256;

/// An independent piece of a problem, with its columns' numbers in the whole.
pub(super) struct Component {
    pub originals: Vec<usize>,
    pub problem: SetProblem,
}

/// The elements or the sets that are still there. The *line* of one lists those of the other side that
/// it meets, its *members*, in order.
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
        let other = &*other;
        let ends = [members.first(), members.last()];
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

impl SetProblem {
    /// Takes some columns, bans others, and applies the rules until the deadline. Returns the columns
    /// taken, the given ones first, and the components that are left; or `None` if there is no solution.
    pub(super) fn kernel(
        &self,
        taken: &[usize],
        banned: &[usize],
        deadline: Until,
    ) -> Option<(Vec<usize>, Vec<Component>)> {
        let mut rows = Side::new(&self.columns.transposed(self.rows.len()));
        let mut columns = Side::new(&self.columns);
        let mut chosen = taken.to_vec();
        banned.iter().for_each(|&column| columns.remove(column, &mut rows));
        let met_rows = taken.iter().flat_map(|&column| &self.columns[column]);
        match self.sense {
            Sense::Cover => {
                met_rows.for_each(|&row| rows.remove(row, &mut columns));
                reduce(&mut rows, &mut columns, |_, column| chosen.push(column), deadline)?;
            }
            Sense::Pack => {
                let rivals = met_rows.flat_map(|&row| &self.rows[row]);
                rivals.for_each(|&column| columns.remove(column, &mut rows));
                reduce(&mut columns, &mut rows, |column, _| chosen.push(column), deadline)?;
            }
        }
        let mut live = Lists::new();
        for (row, _) in rows.lines.iter().zip(&rows.is_live).filter(|(_, is_live)| **is_live) {
            let members = row.iter().copied().filter(|&column| columns.is_live[column]);
            if members.clone().next().is_some() {
                live.push(members);
            } else if self.sense == Sense::Cover {
                return None;
            }
        }
        Some((chosen, components(self.sense, &live, self.columns.len())))
    }
}

/// Applies the rules. `force` hears of each element with the only set that it is in. `None` if an
/// element is in none.
fn reduce(
    elements: &mut Side,
    sets: &mut Side,
    mut force: impl FnMut(usize, usize),
    deadline: Until,
) -> Option<()> {
    let mut steps = 0_usize;
    let mut is_in_time = || {
        steps += 1;
        !steps.is_multiple_of(STEPS_A_LOOK) || deadline.check().is_ok()
    };
    let mut spare = Vec::new();
    while !elements.changed.is_empty() || !sets.changed.is_empty() {
        while let Some(element) = elements.next_changed(sets) {
            match elements.lines[element][..] {
                [] => return None,
                [set] => {
                    force(element, set);
                    spare.extend(&sets.lines[set]);
                }
                _ if is_in_time() => spare.extend(elements.supersets(element, sets)),
                _ => return Some(()),
            }
            spare.drain(..).for_each(|element| elements.remove(element, sets));
        }
        while let Some(set) = sets.next_changed(elements) {
            if !is_in_time() {
                return Some(());
            }
            if sets.lines[set].is_empty() || sets.supersets(set, elements).next().is_some() {
                sets.remove(set, elements);
            }
        }
    }
    Some(())
}

/// The connected components of some rows, none of which is empty.
fn components(sense: Sense, rows: &Lists<usize>, columns: usize) -> Vec<Component> {
    let mut classes = Partition::new(columns);
    let mut is_used = vec![false; columns];
    for row in rows.iter() {
        for &column in row {
            classes.merge(row[0], column);
            is_used[column] = true;
        }
    }
    let Components { members, component_of, index_of } = classes.components(&is_used);
    let placed = rows.iter().enumerate().map(|(at, row)| (component_of[row[0]], at));
    let own_rows = Lists::grouped(members.len(), placed);
    let component = |(originals, own): (&[usize], &[usize])| {
        let own = own.iter().map(|&row| rows[row].iter().map(|&column| index_of[column]));
        Component {
            originals: originals.to_vec(),
            problem: SetProblem::new(sense, own.collect(), originals.len()),
        }
    };
    members.iter().zip(own_rows.iter()).map(component).collect()
}
