//! The join of the tables of two clusters. A large one uses all cores, with the same result.

use std::cmp::Reverse;
use std::hash::BuildHasher;

use rayon::iter::{IntoParallelIterator, IntoParallelRefIterator, ParallelIterator};
use rayon::slice::ParallelSliceMut;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::problem::Sense;
use super::table::{Cluster, MAX_BORDER, Rows, State};
use crate::deadline::{OutOfTime, Until};

/// For each state that a table may hold, a join may hold this many before dropping the dominated
/// ones, and may try this many pairs.
const CANDIDATES: usize = 8;
const PAIRS: usize = 2048;

/// Making a state takes about as long as trying this many pairs.
const WORK_A_STATE: usize = 4;

/// A join with more pairs of states than this is done in so many parts. The unit tests take that
/// way too, on problems that brute force can check.
const MANY_PAIRS: usize = if cfg!(test) { 16 } else { 1 << 14 };
const PARTS: u64 = 4;

/// The states that are compared with the earlier ones at once.
const STATES_A_BLOCK: usize = if cfg!(test) { 16 } else { 1024 };

/// A row on the border of one of two clusters. Those that stay on the border of both together come first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct BorderRow {
    closes: bool,
    is_shared: bool,
    row: usize,
}

/// The terms on which two tables are joined.
pub(super) struct Join<'a> {
    pub sense: Sense,
    pub duals: &'a [u64],
    /// States that waste more are dropped.
    pub spare: u64,
    /// The most states in the result.
    pub limit: usize,
    pub deadline: Until<'a>,
}

/// The rows of both borders, at common places.
struct Border {
    rows: Vec<BorderRow>,
    closing: Rows,
    shared: Rows,
}

impl Join<'_> {
    /// The table of two clusters together, or `None` if it is too large. `closes` tells whether a row
    /// that they share leaves the border.
    pub fn of(
        &self,
        [a, b]: [&Cluster; 2],
        closes: impl Fn(usize) -> bool,
    ) -> Result<Option<Cluster>, OutOfTime> {
        // Give the rows of both borders common places.
        let mut rows = [&a.border[..], &b.border].concat();
        rows.sort_unstable();
        let classified = |run: &[usize]| {
            let is_shared = run.len() == 2;
            BorderRow { closes: is_shared && closes(run[0]), is_shared, row: run[0] }
        };
        let mut rows: Vec<BorderRow> = rows.chunk_by(PartialEq::eq).map(classified).collect();
        rows.sort_unstable();
        if rows.len() > MAX_BORDER {
            return Ok(None);
        }
        let place_of = rows.iter().map(|each| each.row).zip(0..).collect();
        let staying = rows.partition_point(|each| !each.closes);
        let border = Border {
            closing: (staying..rows.len()).collect(),
            shared: (0..rows.len()).filter(|&place| rows[place].is_shared).collect(),
            rows,
        };

        let groups = [a, b].map(|cluster| cluster.grouped(&place_of, border.shared));
        let candidates = if a.len() * b.len() <= MANY_PAIRS {
            self.pair_up([&groups[0], &groups[1]], &border, self.limit)?
        } else {
            self.pair_up_in_parts(&groups, usize::from(b.len() > a.len()), &border)?
        };
        let Some(candidates) = candidates else { return Ok(None) };
        let rows = border.rows[..staying].iter().map(|each| each.row).collect();
        Ok(self.undominated(candidates, staying)?.map(|states| Cluster::new(rows, states)))
    }

    /// As [`Self::pair_up`]. The states of one side are dealt out by the rows that they do not share.
    /// Those stay on the border, so no two parts give the same state.
    fn pair_up_in_parts(
        &self,
        groups: &[Vec<Vec<State>>; 2],
        dealt: usize,
        border: &Border,
    ) -> Result<Option<Vec<State>>, OutOfTime> {
        let part = |part: u64| {
            let is_own = |state: &&State| {
                FxBuildHasher.hash_one(state.met.without(border.shared)) % PARTS == part
            };
            let own =
                groups[dealt].iter().map(|group| group.iter().filter(is_own).copied().collect());
            let mut own: Vec<Vec<State>> =
                own.filter(|group: &Vec<State>| !group.is_empty()).collect();
            own.sort_by_key(|group| group[0].waste);
            let mut sides = [&groups[0][..], &groups[1]];
            sides[dealt] = &own;
            // A part may take more than its share, since they are uneven.
            self.pair_up(sides, border, self.limit.div_ceil(2))
        };
        let parts: Result<Option<Vec<_>>, _> = (0..PARTS).into_par_iter().map(part).collect();
        Ok(parts?.map(|parts| parts.concat()).filter(|all| all.len() <= CANDIDATES * self.limit))
    }

    /// Tries the pairs of states, group by group, and keeps the best for each set of met rows. `None` if
    /// that is too much for a table of `limit` states.
    fn pair_up(
        &self,
        [left, right]: [&[Vec<State>]; 2],
        border: &Border,
        limit: usize,
    ) -> Result<Option<Vec<State>>, OutOfTime> {
        let Self { sense, duals, spare, deadline, .. } = *self;
        let closing = border.closing;
        // The waste of putting two states together, unless they do not fit.
        let joint_waste = |left: Rows, right: Rows| {
            let twice = left.and(right);
            let never = closing.without(left.or(right));
            let (forbidden, wasted) =
                if sense == Sense::Cover { (never, twice) } else { (twice, never) };
            (forbidden == Rows::default()).then(|| {
                let mut waste = 0;
                wasted.for_each(|place| waste += duals[border.rows[place].row]);
                waste
            })
        };
        let mut best = FxHashMap::<Rows, State>::default();
        let mut work = 0;
        for lefts in left {
            deadline.check()?;
            for rights in
                right.iter().take_while(|rights| lefts[0].waste + rights[0].waste <= spare)
            {
                work += 1;
                let Some(joint) = joint_waste(lefts[0].met, rights[0].met) else { continue };
                let fits = |left: &State, right: &State| left.waste + right.waste + joint <= spare;
                for left in lefts.iter().take_while(|left| fits(left, &rights[0])) {
                    for right in rights.iter().take_while(|right| fits(left, right)) {
                        let state = State {
                            met: left.met.or(right.met).without(closing),
                            cost: left.cost + right.cost,
                            waste: left.waste + right.waste + joint,
                            origins: [left.origins[0], right.origins[0]],
                        };
                        let known = best.entry(state.met).or_insert(state);
                        if state.cost < known.cost {
                            *known = state;
                        }
                        work += WORK_A_STATE;
                    }
                    if best.len() > CANDIDATES * limit || work > PAIRS * limit {
                        return Ok(None);
                    }
                }
            }
            if work > PAIRS * limit {
                return Ok(None);
            }
        }
        Ok(Some(best.into_values().collect()))
    }

    /// The states for which no other is as cheap and has all their assets, sorted by waste. The *assets*
    /// of a state are the border rows that it meets in a cover, and those that it spares in a packing.
    fn undominated(
        &self,
        mut states: Vec<State>,
        border: usize,
    ) -> Result<Option<Vec<State>>, OutOfTime> {
        let all: Rows = (0..border).collect();
        let assets = |state: &State| match self.sense {
            Sense::Cover => state.met,
            Sense::Pack => all.without(state.met),
        };
        // In this order a state can be dominated only by an earlier one.
        states.par_sort_unstable_by_key(|state| {
            (state.cost, Reverse(assets(state).len()), state.met)
        });

        // The rarest assets rule the most states out, so they get the first ranks.
        let mut frequencies = vec![0_usize; border];
        let sample = states.iter().step_by(states.len() / STATES_A_BLOCK + 1);
        sample.for_each(|state| assets(state).for_each(|place| frequencies[place] += 1));
        let mut places: Vec<usize> = (0..border).collect();
        places.sort_by_key(|&place| frequencies[place]);
        let mut ranks = vec![0; border];
        places.iter().enumerate().for_each(|(rank, &place)| ranks[place] = rank);
        let ranked = |state: &State| assets(state).renumbered(&ranks);

        let mut kept = Vec::<State>::new();
        let mut holders = Holders { words: vec![Vec::new(); border], count: 0 };
        for block in states.chunks(STATES_A_BLOCK) {
            self.deadline.check()?;
            let earlier = holders.count;
            let survives = |state: &State| {
                Some((*state, ranked(state))).filter(|&(_, own)| !holders.include(own, 0))
            };
            let survivors: Vec<(State, Rows)> = if earlier == 0 {
                block.iter().filter_map(survives).collect()
            } else {
                block.par_iter().filter_map(survives).collect()
            };
            for (state, own) in survivors {
                if holders.include(own, earlier) {
                    continue;
                }
                if kept.len() == self.limit {
                    return Ok(None);
                }
                holders.push(own);
                kept.push(state);
            }
        }
        kept.sort_by_key(|state| state.waste);
        Ok(Some(kept))
    }
}

/// Sets of rows, stored row by row for fast tests of inclusion.
struct Holders {
    /// For each row, a bit for each set that has it.
    words: Vec<Vec<u64>>,
    count: usize,
}

impl Holders {
    fn push(&mut self, rows: Rows) {
        if self.count.is_multiple_of(64) {
            self.words.iter_mut().for_each(|bits| bits.push(0));
        }
        rows.for_each(|row| self.words[row][self.count / 64] |= 1 << (self.count % 64));
        self.count += 1;
    }

    /// Whether some set has all of `rows`. Those before the set `first` may be passed over.
    fn include(&self, rows: Rows, first: usize) -> bool {
        let mut lines: Vec<&[u64]> = Vec::with_capacity(self.words.len());
        rows.for_each(|row| lines.push(&self.words[row]));
        (first / 64..self.count.div_ceil(64)).any(|word| {
            let narrowed = |all: u64, line: &&[u64]| Some(all & line[word]).filter(|&all| all != 0);
            lines.iter().try_fold(u64::MAX, narrowed).is_some()
        })
    }
}
