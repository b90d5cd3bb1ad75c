//! Settling items by trying them, one at a time.
//!
//! Taking an item drops its rivals, and a need with one item left takes that. If this runs into a
//! need without items, the first item can be dropped for good. If instead every need that lost an
//! item is met, nothing is lost by keeping all that was taken. A SAT solver finds the same facts, but
//! starts afresh after each, which is quadratic on a large problem with many local ones.
//!
//! Two rules of dominance go with it, which a SAT solver lacks. An item is dropped if another meets all its
//! needs and has no further rivals, and a need is dropped if it has all the items of another.

use super::{Level, Selection};
use crate::deadline::{OutOfTime, Until};
use crate::lists::Lists;

/// A trial is given up after taking this many items, so a round takes linear time.
const REACH: usize = 24;

/// It is also given up before it takes an item with more needs than this, such as the foot of a staircase.
const HUB: usize = 256;

/// Dominance is tested only within needs of at most so many items.
const SMALL_NEED: usize = 32;

/// Another round follows one that has settled at least this share of its items.
const WORTHWHILE: usize = 8;

/// The items that are tried between two looks at the clock.
const ITEMS_A_LOOK: usize = 256;

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Open,
    Taken,
    Dropped,
}

#[derive(Clone, Copy)]
struct Tally {
    /// The items of a need that are not dropped, and those that are taken.
    left: usize,
    taken: usize,
}

/// A need has lost all its items.
struct Unmet;

struct Prober<'a> {
    needs: &'a Lists<usize>,
    meets: Lists<usize>,
    rivals: Lists<usize>,
    states: Vec<State>,
    tallies: Vec<Tally>,
    /// The items settled by the current trial.
    trail: Vec<usize>,
    /// Needs that may have just one item left.
    scarce: Vec<usize>,
    /// For each item, the latest item of which it was marked as a rival.
    rival_of: Vec<usize>,
}

impl Selection {
    /// Some items to take and the problem that then remains, or `None` if there is no solution.
    pub(super) fn probed(
        &self,
        limit: Level,
        deadline: Until,
    ) -> Result<Option<(Vec<usize>, Self)>, OutOfTime> {
        let mut prober = Prober {
            needs: &self.needs,
            meets: self.needs.transposed(self.items),
            rivals: self.rivals(limit),
            states: vec![State::Open; self.items],
            tallies: self.needs.iter().map(|need| Tally { left: need.len(), taken: 0 }).collect(),
            trail: Vec::new(),
            scarce: (0..self.needs.len()).collect(),
            rival_of: vec![usize::MAX; self.items],
        };
        if prober.run(deadline).is_err() {
            return Ok(None);
        }
        deadline.check()?;
        let is_open = |item: &usize| prober.states[*item] == State::Open;
        let unmet = self.needs.iter().zip(&prober.tallies).filter(|(_, tally)| tally.taken == 0);
        let rest = Self {
            items: self.items,
            needs: unmet.map(|(need, _)| need.iter().copied().filter(is_open)).collect(),
            conflicts: self
                .conflicts
                .iter()
                .copied()
                .filter(|(pair, level)| *level < limit && pair.iter().all(is_open))
                .collect(),
        };
        let taken = (0..self.items).filter(|&item| prober.states[item] == State::Taken);
        Ok(Some((taken.collect(), rest)))
    }
}

impl Prober<'_> {
    /// At the deadline it leaves the other items open.
    fn run(&mut self, deadline: Until) -> Result<(), Unmet> {
        self.propagate(usize::MAX, usize::MAX)?;
        let mut open: Vec<usize> = (0..self.states.len()).collect();
        loop {
            let batches = open.chunks(ITEMS_A_LOOK).take_while(|_| deadline.check().is_ok());
            batches.flatten().try_for_each(|&item| self.probe(item))?;
            (0..self.needs.len()).for_each(|need| self.drop_supersets(need));
            let before = open.len();
            open.retain(|&item| self.states[item] == State::Open);
            if before - open.len() <= before / WORTHWHILE {
                return Ok(());
            }
        }
    }

    fn probe(&mut self, item: usize) -> Result<(), Unmet> {
        self.trail.clear();
        if self.states[item] != State::Open {
            return Ok(());
        }
        if self.is_idle(item) {
            return self.drop_item(item);
        }
        if self.is_dominated(item) {
            self.drop_item(item)?;
            return self.propagate(usize::MAX, usize::MAX);
        }
        match self.take(item).and_then(|()| self.propagate(REACH, HUB)) {
            Ok(())
                if self.scarce.is_empty()
                    && self.trail.iter().all(|&settled| self.is_idle(settled)) => {}
            Ok(()) => self.undo(),
            Err(Unmet) => {
                self.undo();
                self.drop_item(item)?;
                self.propagate(usize::MAX, usize::MAX)?;
            }
        }
        Ok(())
    }

    fn is_open(&self, item: usize) -> bool {
        self.states[item] == State::Open
    }

    /// Whether another item can take its place in every solution.
    fn is_dominated(&mut self, item: usize) -> bool {
        for &rival in self.rivals[item].iter().chain([&item]) {
            self.rival_of[rival] = item;
        }
        let unmet = self.meets[item].iter().filter(|&&need| self.tallies[need].taken == 0);
        let scarcest = unmet.clone().min_by_key(|&&need| self.tallies[need].left);
        let others = scarcest.map(|&need| &self.needs[need]).filter(|it| it.len() <= SMALL_NEED);
        others.into_iter().flatten().any(|&other| {
            other != item
                && self.is_open(other)
                && self.rivals[other]
                    .iter()
                    .all(|&it| self.rival_of[it] == item || !self.is_open(it))
                && unmet.clone().all(|need| self.meets[other].binary_search(need).is_ok())
        })
    }

    /// Counts the needs as met that have all the items that are left of this one.
    fn drop_supersets(&mut self, need: usize) {
        let Tally { left, taken } = self.tallies[need];
        let all = &self.needs[need];
        if taken > 0 || left == all.len() || all.len() > SMALL_NEED {
            return;
        }
        let items = all.iter().filter(|&&item| self.states[item] == State::Open);
        let Some(&rarest) = items.clone().min_by_key(|&&item| self.meets[item].len()) else {
            return;
        };
        for &other in self.meets[rarest].iter().take(HUB).filter(|&&other| other != need) {
            if self.tallies[other].taken == 0
                && items.clone().all(|&item| self.meets[item].binary_search(&other).is_ok())
            {
                self.tallies[other].taken = 1;
            }
        }
    }

    /// Whether all needs of an item are met.
    fn is_idle(&self, item: usize) -> bool {
        self.meets[item].iter().all(|&need| self.tallies[need].taken > 0)
    }

    fn take(&mut self, item: usize) -> Result<(), Unmet> {
        self.states[item] = State::Taken;
        self.trail.push(item);
        self.meets[item].iter().for_each(|&need| self.tallies[need].taken += 1);
        for at in 0..self.rivals[item].len() {
            let rival = self.rivals[item][at];
            if self.states[rival] == State::Open {
                self.drop_item(rival)?;
            }
        }
        Ok(())
    }

    fn drop_item(&mut self, item: usize) -> Result<(), Unmet> {
        self.states[item] = State::Dropped;
        self.trail.push(item);
        let mut outcome = Ok(());
        for &need in &self.meets[item] {
            let tally = &mut self.tallies[need];
            tally.left -= 1;
            match (tally.left, tally.taken) {
                (0, _) => outcome = Err(Unmet),
                (1, 0) => self.scarce.push(need),
                _ => {}
            }
        }
        outcome
    }

    /// Takes the last items of needs: at most `most`, and up to one that has more than `widest` needs.
    fn propagate(&mut self, mut most: usize, widest: usize) -> Result<(), Unmet> {
        while most > 0
            && let Some(need) = self.scarce.pop()
        {
            if let Tally { left: 1, taken: 0 } = self.tallies[need]
                && let Some(&last) =
                    self.needs[need].iter().find(|&&item| self.states[item] == State::Open)
            {
                if self.meets[last].len() > widest {
                    self.scarce.push(need);
                    break;
                }
                self.take(last)?;
                most -= 1;
            }
        }
        Ok(())
    }

    fn undo(&mut self) {
        self.scarce.clear();
        for item in self.trail.drain(..) {
            let was_taken = std::mem::replace(&mut self.states[item], State::Open) == State::Taken;
            for &need in &self.meets[item] {
                if was_taken {
                    self.tallies[need].taken -= 1;
                } else {
                    self.tallies[need].left += 1;
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;

    #[test]
    fn probing_keeps_the_answer() {
        let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(1);
        let mut outcomes = [0; 3];
        for round in 0..3000 {
            let mut subset = |size| rand::seq::index::sample(&mut rng, 11, size).into_vec();
            let needs = (0..20 + round % 150).map(|at| subset(4 + at % 2)).collect();
            let conflicts: Vec<_> = (0..40).map(|_| subset(2)).collect();
            let conflicts = conflicts
                .iter()
                .zip(0..)
                .map(|(pair, level)| ([pair[0], pair[1]], level))
                .collect();
            let whole = Selection { items: 11, needs, conflicts };
            let limit = rng.random_range(5..20);
            let solves = |problem: &Selection, bits: u32| {
                let is_in = |item: &usize| bits >> item & 1 == 1;
                problem.needs.iter().all(|need| need.iter().any(is_in))
                    && problem
                        .conflicts
                        .iter()
                        .all(|(pair, level)| *level >= limit || !pair.iter().all(is_in))
            };
            let completed = whole.probed(limit, Until::NEVER).unwrap().map(|(taken, rest)| {
                let found = (0..1 << 11).find(|&bits| solves(&rest, bits));
                outcomes[usize::from(rest.needs.len() > 0)] += 1;
                found.map(|bits| taken.iter().fold(bits, |bits, item| bits | 1 << item))
            });
            outcomes[2] += usize::from(completed.is_none());
            match completed.flatten() {
                Some(bits) => assert!(solves(&whole, bits)),
                None => assert!(!(0..1 << 11).any(|bits| solves(&whole, bits))),
            }
        }
        assert!(outcomes.iter().all(|&count| count > 100), "{outcomes:?}");
    }
}
