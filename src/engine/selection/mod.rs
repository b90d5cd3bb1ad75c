//! Choosing items that meet every need and avoid every conflict.
//!
//! Two rules shrink a problem in linear time: an item without conflicts is taken, and an item
//! that meets no open need is dropped. What remains falls into independent parts, and only these
//! reach the SAT solver. A large problem is probed first.

mod probing;

use super::elimination::satisfy_large;
use super::satisfy;
use crate::deadline::{OutOfTime, Until};
use crate::formula::{Cnf, Variable};
use crate::lists::Lists;
use crate::partition::{Components, Partition};

/// Below this many items, probing gains nothing over the SAT solver.
const LARGE: usize = 200;

/// Below this many, eliminating variables gains nothing either.
const HUGE: usize = 3000;

/// How mild a conflict is. A search avoids all conflicts below some level.
pub(crate) type Level = usize;

#[derive(Debug, Clone)]
pub(crate) struct Selection {
    pub items: usize,
    /// From each of these lists, an item must be chosen.
    pub needs: Lists<usize>,
    /// Pairs of items that should not both be chosen.
    pub conflicts: Vec<([usize; 2], Level)>,
}

/// The result of [`Selection::best`].
pub(crate) struct Best {
    /// Items that meet every need.
    pub chosen: Vec<usize>,
    /// The least level known at which, or below which, some conflict is unavoidable.
    pub unavoidable: Option<Level>,
    /// If this is `Ok`, `chosen` avoids every conflict below `unavoidable`.
    pub finished: Result<(), OutOfTime>,
}

/// An independent piece of a selection, with its items' numbers in the whole.
struct Component {
    originals: Vec<usize>,
    selection: Selection,
}

impl Selection {
    /// Items that meet every need and avoid the conflicts below `limit`, if there are any.
    pub fn solve(&self, limit: Level, deadline: Until) -> Result<Option<Vec<usize>>, OutOfTime> {
        if self.needs.iter().any(<[usize]>::is_empty) {
            return Ok(None);
        }
        if self.items < LARGE {
            return self.solve_parts(Vec::new(), limit, deadline);
        }
        self.probed(limit, deadline)?
            .map_or(Ok(None), |(taken, rest)| rest.solve_parts(taken, limit, deadline))
    }

    fn solve_parts(
        &self,
        mut chosen: Vec<usize>,
        limit: Level,
        deadline: Until,
    ) -> Result<Option<Vec<usize>>, OutOfTime> {
        let (free, parts) = self.split(limit);
        chosen.extend(free);
        for Component { originals, selection } in parts {
            deadline.check()?;
            let satisfy = if selection.items < HUGE { satisfy } else { satisfy_large };
            let Some(values) = satisfy(&selection.to_cnf(), deadline)? else { return Ok(None) };
            chosen.extend(
                originals
                    .iter()
                    .zip(values.iter())
                    .filter(|(_, value)| *value)
                    .map(|(name, _)| name),
            );
        }
        Ok(Some(chosen))
    }

    /// Items whose worst conflict is as mild as possible. No need may be empty.
    pub fn best(&self, deadline: Until) -> Best {
        let (chosen, parts) = self.split(Level::MAX);
        let mut best = Best { chosen, unavoidable: None, finished: Ok(()) };
        for Component { originals, selection } in parts {
            let mut chosen = (0..selection.items).collect();
            best.finished = best
                .finished
                .and_then(|()| selection.improve(&mut chosen, &mut best.unavoidable, deadline));
            best.chosen.extend(chosen.iter().map(|&item| originals[item]));
        }
        best
    }

    /// Bisects the levels until `chosen` avoids all conflicts below `unavoidable`.
    fn improve(
        &self,
        chosen: &mut Vec<usize>,
        unavoidable: &mut Option<Level>,
        deadline: Until,
    ) -> Result<(), OutOfTime> {
        let levels = self.conflicts.iter().map(|&(_, level)| level);
        let mut levels: Vec<Level> =
            levels.filter(|&level| unavoidable.is_none_or(|known| level < known)).collect();
        levels.sort_unstable();
        levels.dedup();
        let mut open = &levels[..];
        // Most parts are not the bottleneck, and one probe at the top settles them.
        let mut probe = open.len().saturating_sub(1);
        while let Some(&level) = open.get(probe) {
            if let Some(better) = self.solve(level + 1, deadline)? {
                let worst = self.worst_conflict(&better);
                open = &open[open.partition_point(|&level| level < worst)..];
                *chosen = better;
            } else {
                *unavoidable = Some(level);
                open = &open[..probe];
            }
            probe = open.len() / 2;
        }
        Ok(())
    }

    /// The first item that meets all needs by itself.
    pub fn item_in_every_need(&self) -> Option<usize> {
        let mut met = vec![0; self.items];
        self.needs.iter().flatten().for_each(|&item| met[item] += 1);
        met.iter().position(|&met| met == self.needs.len())
    }

    /// The least level of a conflict among `chosen`.
    pub(super) fn worst_conflict(&self, chosen: &[usize]) -> Level {
        let mut is_chosen = vec![false; self.items];
        chosen.iter().for_each(|&item| is_chosen[item] = true);
        let conflicts = self.conflicts.iter().filter(|([a, b], _)| is_chosen[*a] && is_chosen[*b]);
        conflicts.map(|&(_, level)| level).min().unwrap_or(Level::MAX)
    }

    /// Removes items from `chosen` while every need stays met, and sorts the rest.
    pub fn prune(&self, chosen: &mut Vec<usize>) {
        let meets = self.needs.transposed(self.items);
        let mut met = vec![0_usize; self.needs.len()];
        chosen.iter().flat_map(|&item| &meets[item]).for_each(|&need| met[need] += 1);
        chosen.sort_unstable_by_key(|&item| (meets[item].len(), item));
        chosen.retain(|&item| {
            let is_spare = meets[item].iter().all(|&need| met[need] > 1);
            if is_spare {
                meets[item].iter().for_each(|&need| met[need] -= 1);
            }
            !is_spare
        });
        chosen.sort_unstable();
    }

    /// A variable for each item, a clause for each need and for each conflict.
    pub fn to_cnf(&self) -> Cnf {
        let mut cnf = Cnf::new(self.items);
        for need in self.needs.iter() {
            cnf.push(need.iter().map(|&item| Variable::from_index(item).literal(true)));
        }
        for (pair, _) in &self.conflicts {
            cnf.push(pair.map(|item| Variable::from_index(item).literal(false)));
        }
        cnf
    }

    /// For each item, those with which it has a conflict below `limit`.
    fn rivals(&self, limit: Level) -> Lists<usize> {
        let conflicts = self.conflicts.iter().filter(|(_, level)| *level < limit);
        Lists::grouped(self.items, conflicts.flat_map(|&([a, b], _)| [(a, b), (b, a)]))
    }

    /// Applies the two rules to the conflicts below `limit`: the items taken, and the parts left. Each part
    /// is built when it is asked for, so that many small ones share their memory.
    fn split(&self, limit: Level) -> (Vec<usize>, impl Iterator<Item = Component>) {
        let conflicts = self.conflicts.iter().filter(|(_, level)| *level < limit);
        let (taken, is_open, is_live) = self.take_free_items(&self.rivals(limit));
        let needs =
            self.needs.iter().zip(is_open).filter_map(|(need, is_open)| is_open.then_some(need));
        let needs: Vec<&[usize]> = needs.collect();
        let conflicts = conflicts.filter(|([a, b], _)| is_live[*a] && is_live[*b]);

        let mut classes = Partition::new(self.items);
        let links = needs.iter().flat_map(|need| need.iter().map(|&item| [need[0], item]));
        for [a, b] in links.chain(conflicts.clone().map(|(pair, _)| *pair)) {
            classes.merge(a, b);
        }
        let Components { members, component_of, index_of } = classes.components(&is_live);
        let count = members.len();
        let needs_of =
            Lists::grouped(count, needs.iter().map(|need| component_of[need[0]]).zip(0..));
        let conflicts_of = Lists::grouped(count, conflicts.map(|&it| (component_of[it.0[0]], it)));
        let part = move |part: usize| {
            let need = |&need: &usize| needs[need].iter().map(|&item| index_of[item]);
            let conflict =
                |&(pair, level): &([usize; 2], Level)| (pair.map(|item| index_of[item]), level);
            let selection = Self {
                items: members[part].len(),
                needs: needs_of[part].iter().map(need).collect(),
                conflicts: conflicts_of[part].iter().map(conflict).collect(),
            };
            Component { originals: members[part].to_vec(), selection }
        };
        (taken, (0..count).map(part))
    }

    /// The items taken, whether each need is still open, and whether each item meets an open one.
    fn take_free_items(&self, rivals: &Lists<usize>) -> (Vec<usize>, Vec<bool>, Vec<bool>) {
        let meets = self.needs.transposed(self.items);
        let mut open_needs: Vec<usize> = meets.iter().map(<[usize]>::len).collect();
        let count_live =
            |rivals: &[usize]| rivals.iter().filter(|&&rival| open_needs[rival] > 0).count();
        let mut live_rivals: Vec<usize> = rivals.iter().map(count_live).collect();
        let mut free: Vec<usize> = (0..self.items).filter(|&item| live_rivals[item] == 0).collect();
        let mut taken = Vec::new();
        let mut is_open = vec![true; self.needs.len()];
        while let Some(item) = free.pop() {
            if open_needs[item] == 0 {
                continue;
            }
            taken.push(item);
            for &need in meets[item].iter().filter(|&&need| std::mem::take(&mut is_open[need])) {
                for &other in &self.needs[need] {
                    open_needs[other] -= 1;
                    if open_needs[other] > 0 {
                        continue;
                    }
                    for &rival in &rivals[other] {
                        live_rivals[rival] -= 1;
                        if live_rivals[rival] == 0 {
                            free.push(rival);
                        }
                    }
                }
            }
        }
        (taken, is_open, open_needs.iter().map(|&count| count > 0).collect())
    }
}
