//! The table of a cluster of columns.

use rustc_hash::FxHashMap;

use super::problem::Sense;

/// The machine words in a set of border rows.
const WORDS: usize = 4;

/// The most rows on the borders of two clusters together.
pub(super) const MAX_BORDER: usize = 64 * WORDS;

/// A set of border rows, by their places.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Rows([u64; WORDS]);

impl Rows {
    pub fn and(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] & other.0[word]))
    }

    pub fn or(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] | other.0[word]))
    }

    pub fn without(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] & !other.0[word]))
    }

    pub fn len(self) -> u32 {
        self.0.iter().map(|word| word.count_ones()).sum()
    }

    pub fn for_each(self, mut visit: impl FnMut(usize)) {
        for (word, mut bits) in self.0.into_iter().enumerate() {
            while bits != 0 {
                visit(64 * word + bits.trailing_zeros() as usize);
                bits &= bits - 1;
            }
        }
    }

    /// The set with each place replaced by its entry in `places`.
    pub fn renumbered(self, places: &[usize]) -> Self {
        let mut rows = Self::default();
        self.for_each(|place| rows.insert(places[place]));
        rows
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
pub(super) struct State {
    /// The border rows that its columns meet.
    pub met: Rows,
    pub cost: i32,
    pub waste: u64,
    /// The states of the two halves that it joins. For one column: whether that is chosen.
    pub origins: [u32; 2],
}

pub(super) struct Cluster {
    pub border: Vec<usize>,
    /// The least wasteful first.
    states: Vec<State>,
    history: Vec<[u32; 2]>,
}

impl Cluster {
    pub fn new(border: Vec<usize>, states: Vec<State>) -> Self {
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

    pub fn len(&self) -> usize {
        self.states.len()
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
    pub fn grouped(&self, place_of: &FxHashMap<usize, usize>, shared: Rows) -> Vec<Vec<State>> {
        let places: Vec<usize> = self.border.iter().map(|row| place_of[row]).collect();
        let mut groups = Vec::<Vec<State>>::new();
        let mut group_of = FxHashMap::default();
        for (state, index) in self.states.iter().zip(0..) {
            let met = state.met.renumbered(&places);
            let group = *group_of.entry(met.and(shared)).or_insert(groups.len());
            groups.resize(groups.len().max(group + 1), Vec::new());
            groups[group].push(State { met, origins: [index; 2], ..*state });
        }
        groups
    }
}
