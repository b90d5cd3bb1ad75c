//! Settling items by trying them, one at a time.
//!
//! Taking an item drops its rivals, and a need with one item left takes that. If this runs into a
//! need without items, the first item can be dropped for good. If instead every need that lost an
//! item is met, nothing is lost by keeping all that was taken. A SAT solver finds the same facts, but
//! starts afresh after each, which is quadratic on a large problem with many local ones.

use super::{Level, Selection};
use crate::deadline::{OutOfTime, Until};
use crate::lists::Lists;

/// A trial is given up after taking this many items, so a round takes linear time.
const REACH: usize = 24;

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
                .filter(|(pair, _)| pair.iter().all(is_open))
                .collect(),
        };
        let taken = (0..self.items).filter(|&item| prober.states[item] == State::Taken);
        Ok(Some((taken.collect(), rest)))
    }
}

impl Prober<'_> {
    /// At the deadline it leaves the other items open.
    fn run(&mut self, deadline: Until) -> Result<(), Unmet> {
        self.propagate(usize::MAX)?;
        let mut open: Vec<usize> = (0..self.states.len()).collect();
        loop {
            let batches = open.chunks(ITEMS_A_LOOK).take_while(|_| deadline.check().is_ok());
            batches.flatten().try_for_each(|&item| self.probe(item))?;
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
        match self.take(item).and_then(|()| self.propagate(REACH)) {
            Ok(())
                if self.scarce.is_empty()
                    && self.trail.iter().all(|&settled| self.is_idle(settled)) => {}
            Ok(()) => self.undo(),
            Err(Unmet) => {
                self.undo();
                self.drop_item(item)?;
                self.propagate(usize::MAX)?;
            }
        }
        Ok(())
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

    /// Takes the last items of needs, at most this many.
    fn propagate(&mut self, mut most: usize) -> Result<(), Unmet> {
        while most > 0
            && let Some(need) = self.scarce.pop()
        {
            if let Tally { left: 1, taken: 0 } = self.tallies[need]
                && let Some(&last) =
                    self.needs[need].iter().find(|&&item| self.states[item] == State::Open)
            {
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
        let (mut rng, mut outcomes) = (rand_chacha::ChaCha8Rng::seed_from_u64(1), [0; 3]);
        for round in 0..3000 {
            let mut subset = |size| rand::seq::index::sample(&mut rng, 11, size).into_vec();
            let needs = (0..20 + round % 150).map(|at| subset(4 + at % 2)).collect();
            let conflicts: Vec<_> = (0..40).map(|_| subset(2)).collect();
            let conflicts = conflicts
                .iter()
                .zip(0..)
                .map(|(pair, level)| ([pair[0], pair[1]], level))
                .collect();
            let (whole, limit) =
                (Selection { items: 11, needs, conflicts }, rng.random_range(5..20));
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
