//! The table of a cluster of columns, and the join of two.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::problem::Sense;
use crate::deadline::{OutOfTime, Until};

/// The machine words in a set of border rows.
const WORDS: usize = 4;

/// The most rows on the borders of two clusters together.
pub(super) const MAX_BORDER: usize = 64 * WORDS;

/// For each state that a table may hold, a join may hold this many before dropping the dominated
/// ones, and may try this many pairs.
const CANDIDATES: usize = 8;
const PAIRS: usize = 2048;

/// Making a state takes about as long as trying this many pairs.
const WORK_A_STATE: usize = 4;

/// The states that are compared between two looks at the clock.
const STATES_A_LOOK: usize = 1024;

/// A set of border rows, by their places.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Rows([u64; WORDS]);

impl Rows {
    fn and(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] & other.0[word]))
    }

    fn or(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] | other.0[word]))
    }

    fn without(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] & !other.0[word]))
    }

    fn len(self) -> u32 {
        self.0.iter().map(|word| word.count_ones()).sum()
    }

    fn for_each(self, mut visit: impl FnMut(usize)) {
        for (word, mut bits) in self.0.into_iter().enumerate() {
            while bits != 0 {
                visit(64 * word + bits.trailing_zeros() as usize);
                bits &= bits - 1;
            }
        }
    }

    fn insert(&mut self, place: usize) {
        self.0[place / 64] |= 1 << (place % 64);
    }
}

impl FromIterator<usize> for Rows {
    fn from_iter<I: IntoIterator<Item = usize>>(places: I) -> Self {
        let mut rows = Self::default();
        places.into_iter().for_each(|place| rows.insert(place));
        rows
    }
}

#[derive(Clone, Copy)]
struct State {
    /// The border rows that its columns meet.
    met: Rows,
    cost: i32,
    waste: u64,
    /// The states of the two halves that it joins. For one column: whether that is chosen.
    origins: [u32; 2],
}

pub(super) struct Cluster {
    pub border: Vec<usize>,
    /// The least wasteful first.
    states: Vec<State>,
    history: Vec<[u32; 2]>,
}

impl Cluster {
    fn new(border: Vec<usize>, states: Vec<State>) -> Self {
        Self { border, history: states.iter().map(|state| state.origins).collect(), states }
    }

    /// A single column, with the waste of choosing it and of leaving it out, where each is allowed.
    pub fn of_column(
        sense: Sense,
        border: Vec<usize>,
        if_chosen: Option<u64>,
        if_left_out: Option<u64>,
    ) -> Self {
        let cost = if sense == Sense::Cover { 1 } else { -1 };
        let without = |waste| State { met: Rows::default(), cost: 0, waste, origins: [0; 2] };
        let with = |waste| State { met: (0..border.len()).collect(), cost, waste, origins: [1; 2] };
        let mut states: Vec<State> =
            if_left_out.map(without).into_iter().chain(if_chosen.map(with)).collect();
        states.sort_by_key(|state| state.waste);
        Self::new(border, states)
    }

    pub fn is_empty(&self) -> bool {
        self.states.is_empty()
    }

    pub fn least_waste(&self) -> u64 {
        self.states[0].waste
    }

    pub fn origins(&self, state: usize) -> [usize; 2] {
        self.history[state].map(|origin| origin as usize)
    }

    /// Frees the table, and returns the border.
    pub fn retire(&mut self) -> Vec<usize> {
        self.states = Vec::new();
        std::mem::take(&mut self.border)
    }

    /// The states with their rows at new places and themselves as origins, in groups that agree on
    /// the `shared` rows. The groups, and the states in each, are sorted by waste.
    fn grouped(&self, place_of: &FxHashMap<usize, usize>, shared: Rows) -> Vec<Vec<State>> {
        let places: Vec<usize> = self.border.iter().map(|row| place_of[row]).collect();
        let mut groups = Vec::<Vec<State>>::new();
        let mut group_of = FxHashMap::default();
        for (state, index) in self.states.iter().zip(0..) {
            let mut met = Rows::default();
            state.met.for_each(|place| met.insert(places[place]));
            let group = *group_of.entry(met.and(shared)).or_insert(groups.len());
            groups.resize(groups.len().max(group + 1), Vec::new());
            groups[group].push(State { met, origins: [index; 2], ..*state });
        }
        groups
    }
}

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

impl Join<'_> {
    /// The table of two clusters together, or `None` if it is too large. `closes` tells whether a row
    /// that they share leaves the border.
    pub fn of(
        &self,
        [a, b]: [&Cluster; 2],
        closes: impl Fn(usize) -> bool,
    ) -> Result<Option<Cluster>, OutOfTime> {
        let Self { sense, duals, spare, limit, deadline } = *self;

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
        let closing: Rows = (staying..rows.len()).collect();
        let shared: Rows = (0..rows.len()).filter(|&place| rows[place].is_shared).collect();

        // The waste of putting two states together, unless they do not fit.
        let joint_waste = |left: Rows, right: Rows| {
            let twice = left.and(right);
            let never = closing.without(left.or(right));
            let (forbidden, wasted) =
                if sense == Sense::Cover { (never, twice) } else { (twice, never) };
            (forbidden == Rows::default()).then(|| {
                let mut waste = 0;
                wasted.for_each(|place| waste += duals[rows[place].row]);
                waste
            })
        };

        // Try the pairs of states, group by group, and keep the best for each set of met rows.
        let [left, right] = [a, b].map(|cluster| cluster.grouped(&place_of, shared));
        let mut best = FxHashMap::<Rows, State>::default();
        let mut work = 0;
        for lefts in &left {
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
        let border = rows[..staying].iter().map(|each| each.row).collect();
        let states = self.undominated(best.into_values().collect(), staying)?;
        Ok(states.map(|states| Cluster::new(border, states)))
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
        states.sort_unstable_by_key(|state| (state.cost, Reverse(assets(state).len()), state.met));
        let mut frequencies = vec![0_usize; border];
        states.iter().for_each(|state| assets(state).for_each(|place| frequencies[place] += 1));
        // For each row, a bit for each kept state that has it as an asset.
        let mut holders = vec![Vec::<u64>::new(); border];
        let mut kept = Vec::<State>::new();
        let mut places = Vec::new();
        for (number, state) in (1_usize..).zip(states) {
            if number.is_multiple_of(STATES_A_LOOK) {
                self.deadline.check()?;
            }
            // The rarest assets rule the most states out.
            places.clear();
            assets(&state).for_each(|place| places.push(place));
            places.sort_unstable_by_key(|&place| frequencies[place]);
            let dominates = |word: usize| {
                places.iter().try_fold(u64::MAX, |all, &place| {
                    Some(all & holders[place][word]).filter(|&all| all != 0)
                })
            };
            if (0..kept.len().div_ceil(64)).any(|word| dominates(word).is_some()) {
                continue;
            }
            if kept.len() == self.limit {
                return Ok(None);
            } else if kept.len().is_multiple_of(64) {
                holders.iter_mut().for_each(|bits| bits.push(0));
            }
            for &place in &places {
                holders[place][kept.len() / 64] |= 1 << (kept.len() % 64);
            }
            kept.push(state);
        }
        kept.sort_by_key(|state| state.waste);
        Ok(Some(kept))
    }
}
