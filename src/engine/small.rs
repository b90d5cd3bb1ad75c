//! Branch and bound on bit sets, for the tiny programs of gadgets. It needs no set-up, so a search can try
//! many thousands in a second.
//!
//! # Runtime
//! At most [`MAX_NODES`] steps, after which it gives up.

use super::{Goal, Program};

/// A larger tree is left to the solvers that prepare more.
const MAX_NODES: usize = 20_000;

/// A set of items.
type Bits = u128;

struct Tree {
    needs: Vec<Bits>,
    /// For each item, itself and those that it rules out.
    ruled_out: Vec<Bits>,
    best: Option<Bits>,
    /// Whether the first solution ends the search.
    takes_any: bool,
    nodes: usize,
}

/// The search was too long.
pub(super) struct GaveUp;

fn members(bits: Bits) -> impl Iterator<Item = usize> {
    let rests = std::iter::successors(Some(bits), |&rest| Some(rest & rest.wrapping_sub(1)));
    rests.take_while(|&rest| rest != 0).map(|rest| rest.trailing_zeros() as usize)
}

impl Program {
    /// The best solution for the goal `Any`, `Fewest` or `Most`, if there is one.
    pub(super) fn solve_small(&self) -> Result<Option<Vec<usize>>, GaveUp> {
        let items = self.selection.items;
        if items >= Bits::BITS as usize
            || (self.goal.wants_many() && self.selection.needs.len() > 0)
        {
            return Err(GaveUp);
        }
        let bits = |items: &[usize]| items.iter().fold(0, |all: Bits, item| all | 1 << item);
        let mut ruled_out: Vec<Bits> = (0..items).map(|item| 1 << item).collect();
        let pairs = self.selection.conflicts.iter().map(|(pair, _)| &pair[..]);
        for set in self.exclusive.iter().chain(pairs) {
            set.iter().for_each(|&item| ruled_out[item] |= bits(set));
        }
        let needs = self.selection.needs.iter().map(bits).collect();
        let mut tree =
            Tree { needs, ruled_out, best: None, takes_any: self.goal == Goal::Any, nodes: 0 };
        let all = (1 << items) - 1;
        if self.goal.wants_many() { tree.pack(0, all) } else { tree.cover(0, all) }?;
        Ok(tree.best.map(|best| members(best).collect()))
    }
}

impl Tree {
    fn enter(&mut self) -> Result<(), GaveUp> {
        self.nodes += 1;
        if self.nodes > MAX_NODES { Err(GaveUp) } else { Ok(()) }
    }

    /// Branches on the need with the fewest items left. Disjoint needs bound the rest.
    fn cover(&mut self, chosen: Bits, mut open: Bits) -> Result<(), GaveUp> {
        self.enter()?;
        let mut scarcest: Option<Bits> = None;
        let mut least = chosen.count_ones();
        let mut claimed = 0;
        for left in self.needs.iter().filter(|&&need| need & chosen == 0).map(|need| need & open) {
            if scarcest.is_none_or(|other| left.count_ones() < other.count_ones()) {
                scarcest = Some(left);
            }
            if left & claimed == 0 {
                claimed |= left;
                least += 1;
            }
        }
        for item in members(scarcest.unwrap_or(0)) {
            if self.best.is_some_and(|best| self.takes_any || best.count_ones() <= least) {
                return Ok(());
            }
            self.cover(chosen | 1 << item, open & !self.ruled_out[item])?;
            open &= !(1 << item);
        }
        if scarcest.is_none() && self.best.is_none_or(|best| least < best.count_ones()) {
            self.best = Some(chosen);
        }
        Ok(())
    }

    /// Branches on the smallest neighbourhood, which a maximal packing must meet. A greedy partition
    /// into cliques bounds the rest.
    fn pack(&mut self, chosen: Bits, mut open: Bits) -> Result<(), GaveUp> {
        self.enter()?;
        let mut most = chosen.count_ones();
        let mut rest = open;
        while rest != 0 {
            let mut candidates = rest;
            while let Some(item) = members(candidates).next() {
                rest &= !(1 << item);
                candidates &= self.ruled_out[item] & rest;
            }
            most += 1;
        }
        let smallest =
            members(open).map(|item| self.ruled_out[item] & open).min_by_key(|it| it.count_ones());
        for item in members(smallest.unwrap_or(0)) {
            if self.best.is_some_and(|best| best.count_ones() >= most) {
                return Ok(());
            }
            self.pack(chosen | 1 << item, open & !self.ruled_out[item])?;
            open &= !(1 << item);
        }
        if smallest.is_none() && self.best.is_none_or(|best| most > best.count_ones()) {
            self.best = Some(chosen);
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;

    use super::*;
    use crate::engine::Selection;
    use crate::lists::Lists;

    #[test]
    fn it_equals_brute_force() {
        const ITEMS: usize = 10;
        let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(2);
        let mut rows = |count: usize, length: usize| -> Lists<usize> {
            (0..count).map(|_| rand::seq::index::sample(&mut rng, ITEMS, length)).collect()
        };
        for round in 0..600 {
            let goal = [Goal::Any, Goal::Fewest, Goal::Most][round % 3].clone();
            let needs = rows(if goal == Goal::Most { 0 } else { round % 17 }, 3);
            let selection = Selection { items: ITEMS, needs, conflicts: Vec::new() };
            let program = Program { selection, exclusive: rows(round % 23, 2 + round % 2), goal };
            let sets = (0..1 << ITEMS).map(|bits| members(bits).collect::<Vec<_>>());
            let sizes = sets.filter(|set| program.admits(set)).map(|set| set.len());
            let best = if program.goal == Goal::Most { sizes.max() } else { sizes.min() };
            let found = program.solve_small().ok().unwrap();
            assert_eq!(found.as_ref().map(|set| program.admits(set)), best.map(|_| true));
            assert!(program.goal == Goal::Any || found.map(|set| set.len()) == best);
        }
    }
}
