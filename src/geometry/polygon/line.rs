//! A sorted sequence that is searched once and then changed at that place, as a sweep line is.
//! `BTreeSet` has no such cursor, and would search again for each neighbour and each change.

/// A chunk that grows past this length is halved.
const CHUNK: usize = 256;

/// The items in order, in chunks of which none is empty, unless it is the only one.
pub(super) struct Line<T> {
    chunks: Vec<Vec<T>>,
}

/// A place between two items.
pub(super) struct Cursor<'a, T> {
    chunks: &'a mut Vec<Vec<T>>,
    chunk: usize,
    index: usize,
}

impl<T: Copy> Line<T> {
    pub fn new() -> Self {
        Self { chunks: vec![Vec::new()] }
    }

    /// The place after the items that are below, all of which must come first.
    pub fn seek(&mut self, is_below: impl Fn(&T) -> bool) -> Cursor<'_, T> {
        let chunk = self.chunks[1..].partition_point(|chunk| is_below(&chunk[0]));
        let index = self.chunks[chunk].partition_point(is_below);
        Cursor { chunks: &mut self.chunks, chunk, index }
    }
}

impl<T: Copy> Cursor<'_, T> {
    pub fn below(&self) -> Option<T> {
        self.chunks[self.chunk][..self.index].last().copied()
    }

    pub fn above(&self) -> Option<T> {
        let next = || self.chunks.get(self.chunk + 1)?.first();
        self.chunks[self.chunk].get(self.index).or_else(next).copied()
    }

    /// Removes the item above, if there is one.
    pub fn remove(&mut self) {
        if self.index < self.chunks[self.chunk].len() {
            self.chunks[self.chunk].remove(self.index);
        } else if let Some(next) = self.chunks.get_mut(self.chunk + 1) {
            next.remove(0);
            if next.is_empty() {
                self.chunks.remove(self.chunk + 1);
            }
        }
    }

    /// Puts `items` here, which may be none, and ends the change.
    pub fn insert(self, items: &[T]) {
        let Self { chunks, chunk, index } = self;
        chunks[chunk].splice(index..index, items.iter().copied());
        if chunks[chunk].len() > CHUNK {
            let upper = chunks[chunk].split_off(CHUNK / 2);
            chunks.insert(chunk + 1, upper);
        } else if chunks[chunk].is_empty() && chunks.len() > 1 {
            chunks.remove(chunk);
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;

    #[test]
    fn it_behaves_as_a_sorted_vector() {
        let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(1);
        let mut line = Line::new();
        let mut plain = Vec::new();
        for round in 0..20_000 {
            // It grows to many chunks and shrinks to none, in turns.
            let is_growing = round / 2000 % 2 == 0;
            let key = rng.random_range(0..1000);
            let mut cursor = line.seek(|&item| item < key);
            let at = plain.partition_point(|&item| item < key);
            for _ in 0..rng.random_range(0..if is_growing { 2 } else { 9 }) {
                cursor.remove();
                plain.drain(at..plain.len().min(at + 1));
            }
            assert_eq!(cursor.below(), plain[..at].last().copied());
            assert_eq!(cursor.above(), plain.get(at).copied());
            let new = vec![key; if is_growing { rng.random_range(0..4) } else { 0 }];
            cursor.insert(&new);
            plain.splice(at..at, new);
            assert_eq!(line.chunks.concat(), plain);
        }
    }
}
