//! A 0/1 program: items that meet needs and avoid conflicts, with a goal; and its clauses.

use super::cardinality::{at_most_one, count, estimated_literals};
use super::{Level, Selection};
use crate::formula::{Cnf, Literal, Variable};
use crate::limits::{Limit, TooLarge};
use crate::lists::Lists;

/// About so many literals say of one member of a set that it excludes the others.
const LITERALS_A_MEMBER: usize = 6;

#[derive(Debug, Clone)]
pub(crate) struct Program {
    pub selection: Selection,
    /// From each of these sets, at most one item may be chosen.
    pub exclusive: Lists<usize>,
    pub goal: Goal,
}

/// What is asked beyond the needs. Only `Spread` allows conflicts.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Goal {
    Any,
    AtMost(usize),
    AtLeast(usize),
    Fewest,
    Most,
    /// The largest value of the worst conflict. Here is the value of each level, and last that of none.
    Spread(Vec<u64>),
}

impl Goal {
    /// Whether more items are better.
    pub fn wants_many(&self) -> bool {
        matches!(self, Self::AtLeast(_) | Self::Most)
    }

    /// The question whether an objective reaches this number of items.
    pub fn bounded(&self, size: usize) -> Self {
        if self.wants_many() { Self::AtLeast(size) } else { Self::AtMost(size) }
    }
}

fn literal(item: usize, is_chosen: bool) -> Literal {
    Variable::from_index(item).literal(is_chosen)
}

impl Program {
    pub fn new(selection: Selection, goal: Goal) -> Self {
        Self { selection, exclusive: Lists::new(), goal }
    }

    /// Whether some sorted items are a solution.
    pub fn admits(&self, chosen: &[usize]) -> bool {
        let is_chosen = |item: &&usize| chosen.binary_search(item).is_ok();
        self.selection.needs.iter().all(|need| need.iter().any(|item| is_chosen(&item)))
            && self.exclusive.iter().all(|set| set.iter().filter(is_chosen).count() <= 1)
            && match self.goal {
                Goal::Spread(_) => true,
                Goal::AtMost(most) if chosen.len() > most => false,
                Goal::AtLeast(least) if chosen.len() < least => false,
                _ => self.selection.worst_conflict(chosen) == Level::MAX,
            }
    }

    /// Drops the spare items of a solution, unless many are wanted.
    pub(super) fn tidy(&self, chosen: &mut Vec<usize>) {
        if !self.goal.wants_many() {
            self.selection.prune(chosen);
        }
    }

    /// The clauses of all but the goal.
    pub(super) fn constraints(&self) -> Cnf {
        self.with_exclusions(self.selection.to_cnf())
    }

    fn with_exclusions(&self, mut cnf: Cnf) -> Cnf {
        for set in self.exclusive.iter() {
            at_most_one(&mut cnf, &set.iter().map(|&item| literal(item, true)).collect::<Vec<_>>());
        }
        cnf
    }

    /// About how many literals its clauses have.
    fn estimated_literals(&self) -> usize {
        let Selection { items, needs, conflicts } = &self.selection;
        let for_goal = match &self.goal {
            Goal::AtMost(most) if most < items => estimated_literals(*items, most + 1),
            Goal::AtLeast(_) => estimated_literals(*items, *items),
            Goal::Spread(values) => conflicts.len() + 2 * values.len(),
            _ => 0,
        };
        let for_exclusions = LITERALS_A_MEMBER * self.exclusive.entries();
        for_goal.saturating_add(needs.entries() + 2 * conflicts.len() + for_exclusions)
    }

    /// The hard clauses, and the soft literals with their weights.
    pub(super) fn clauses(&self) -> Result<(Cnf, Vec<(u64, Literal)>), TooLarge> {
        Limit::Entries.admit_estimate("the model in clauses", self.estimated_literals())?;
        let items = self.selection.items;
        let all = |is_chosen: bool| (0..items).map(move |item| literal(item, is_chosen));
        let with_at_most = |most: usize, is_chosen: bool| {
            let mut cnf = self.constraints();
            if most < items {
                let counts = count(&mut cnf, all(is_chosen), most + 1);
                counts.get(most).into_iter().for_each(|&too_many| cnf.push([!too_many]));
            }
            (cnf, Vec::new())
        };
        Ok(match &self.goal {
            Goal::Any => (self.constraints(), Vec::new()),
            Goal::AtMost(most) => with_at_most(*most, true),
            Goal::AtLeast(least) => {
                let (mut cnf, soft) = with_at_most(items.saturating_sub(*least), false);
                if *least > items {
                    cnf.push([]);
                }
                (cnf, soft)
            }
            Goal::Fewest | Goal::Most => {
                let soft = all(self.goal.wants_many()).map(|literal| (1, literal));
                (self.constraints(), soft.collect())
            }
            Goal::Spread(values) => self.spread_clauses(values),
        })
    }

    /// One more variable for each level says that no conflict is that bad.
    fn spread_clauses(&self, values: &[u64]) -> (Cnf, Vec<(u64, Literal)>) {
        let Selection { items, needs, conflicts } = &self.selection;
        let avoids = |level: usize| literal(items + level, true);
        let mut cnf =
            Selection { items: *items, needs: needs.clone(), conflicts: Vec::new() }.to_cnf();
        for &([a, b], level) in conflicts {
            cnf.push([literal(a, false), literal(b, false), !avoids(level)]);
        }
        (1..values.len() - 1).for_each(|level| cnf.push([!avoids(level), avoids(level - 1)]));
        let gains = values.windows(2).map(|pair| pair[1] - pair[0]);
        (self.with_exclusions(cnf), gains.zip((0..).map(avoids)).collect())
    }

    /// `None` if there is something to optimise.
    pub fn to_cnf(&self) -> Result<Option<Cnf>, TooLarge> {
        let is_question = matches!(self.goal, Goal::Any | Goal::AtMost(_) | Goal::AtLeast(_));
        is_question.then(|| Ok(self.clauses()?.0)).transpose()
    }
}
