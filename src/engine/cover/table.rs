//! The table of a cluster of columns, and the join of two.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use crate::deadline::{OutOfTime, Until};

const WORDS: usize = 4;

/// The most rows on the borders of two clusters together.
pub(super) const MAX_BORDER: usize = 64 * WORDS;

/// For each state that a table may hold, a join may hold this many before dropping the dominated
/// ones, and may try this many pairs.
const CANDIDATES: usize = 8;
const PAIRS: usize = 2048;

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
    covered: Rows,
    columns: u32,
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

    pub fn of_column(is_needed: bool, border: Vec<usize>, waste: u64) -> Self {
        let without = State { covered: Rows::default(), columns: 0, waste: 0, origins: [0; 2] };
        let with =
            State { covered: (0..border.len()).collect(), columns: 1, waste, origins: [1; 2] };
        Self::new(border, if is_needed { vec![with] } else { vec![without, with] })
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
        let (mut groups, mut group_of) = (Vec::<Vec<State>>::new(), FxHashMap::default());
        for (state, index) in self.states.iter().zip(0..) {
            let mut covered = Rows::default();
            state.covered.for_each(|place| covered.insert(places[place]));
            let group = *group_of.entry(covered.and(shared)).or_insert(groups.len());
            groups.resize(groups.len().max(group + 1), Vec::new());
            groups[group].push(State { covered, origins: [index; 2], ..*state });
        }
        groups
    }
}

/// The table of two clusters together, without the states that waste more than `spare`; or `None` if
/// it has more than `limit`. `closes` tells whether a row that they share leaves the border.
pub(super) fn join(
    [a, b]: [&Cluster; 2],
    closes: impl Fn(usize) -> bool,
    duals: &[u64],
    spare: u64,
    limit: usize,
    deadline: Until,
) -> Result<Option<Cluster>, OutOfTime> {
    // The rows that stay on the border come first, so they keep their places.
    let mut rows = [&a.border[..], &b.border].concat();
    rows.sort_unstable();
    let mut rows: Vec<_> = rows
        .chunk_by(PartialEq::eq)
        .map(|run| (run.len() == 2 && closes(run[0]), run.len() == 2, run[0]))
        .collect();
    rows.sort_unstable();
    if rows.len() > MAX_BORDER {
        return Ok(None);
    }
    let place_of = rows.iter().map(|row| row.2).zip(0..).collect();
    let staying = rows.partition_point(|row| !row.0);
    let (kept, closing): (Rows, Rows) = ((0..staying).collect(), (staying..rows.len()).collect());
    let shared: Rows = (0..rows.len()).filter(|&place| rows[place].1).collect();
    let [left, right] = [a, b].map(|cluster| cluster.grouped(&place_of, shared));
    let (mut best, mut pairs) = (FxHashMap::<Rows, State>::default(), 0);
    for lefts in &left {
        deadline.check()?;
        for rights in right.iter().take_while(|rights| lefts[0].waste + rights[0].waste <= spare) {
            pairs += 1;
            if lefts[0].covered.or(rights[0].covered).and(closing) != closing {
                continue;
            }
            let mut twice = 0;
            lefts[0].covered.and(rights[0].covered).for_each(|place| twice += duals[rows[place].2]);
            for left in
                lefts.iter().take_while(|left| left.waste + rights[0].waste + twice <= spare)
            {
                for right in
                    rights.iter().take_while(|right| left.waste + right.waste + twice <= spare)
                {
                    let state = State {
                        covered: left.covered.or(right.covered).and(kept),
                        columns: left.columns + right.columns,
                        waste: left.waste + right.waste + twice,
                        origins: [left.origins[0], right.origins[0]],
                    };
                    best.entry(state.covered)
                        .and_modify(|old| {
                            *old = if state.columns < old.columns { state } else { *old }
                        })
                        .or_insert(state);
                    pairs += 4;
                }
                if best.len() > CANDIDATES * limit || pairs > PAIRS * limit {
                    return Ok(None);
                }
            }
        }
        if pairs > PAIRS * limit {
            return Ok(None);
        }
    }
    let border = rows[..staying].iter().map(|row| row.2).collect();
    Ok(undominated(best.into_values().collect(), staying, limit, deadline)?
        .map(|states| Cluster::new(border, states)))
}

/// The states for which no other covers as much with as few columns, sorted by waste.
fn undominated(
    mut states: Vec<State>,
    border: usize,
    limit: usize,
    deadline: Until,
) -> Result<Option<Vec<State>>, OutOfTime> {
    states
        .sort_unstable_by_key(|state| (state.columns, Reverse(state.covered.len()), state.covered));
    let mut counts = vec![0_usize; border];
    states.iter().for_each(|state| state.covered.for_each(|place| counts[place] += 1));
    // For each row, a bit for each kept state that covers it.
    let (mut coverers, mut kept, mut places) =
        (vec![Vec::<u64>::new(); border], Vec::<State>::new(), Vec::new());
    for (index, state) in states.into_iter().enumerate() {
        if index % 1024 == 1023 {
            deadline.check()?;
        }
        places.clear();
        state.covered.for_each(|place| places.push(place));
        places.sort_unstable_by_key(|&place| counts[place]);
        let dominates = |word: usize| {
            places.iter().try_fold(u64::MAX, |all, &place| {
                Some(all & coverers[place][word]).filter(|&all| all != 0)
            })
        };
        if (0..kept.len().div_ceil(64)).any(|word| dominates(word).is_some()) {
            continue;
        }
        if kept.len() == limit {
            return Ok(None);
        } else if kept.len() % 64 == 0 {
            coverers.iter_mut().for_each(|bits| bits.push(0));
        }
        places.iter().for_each(|&place| coverers[place][kept.len() / 64] |= 1 << (kept.len() % 64));
        kept.push(state);
    }
    kept.sort_by_key(|state| state.waste);
    Ok(Some(kept))
}
