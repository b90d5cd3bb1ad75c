//! Large tables, built in batches of rows on all cores. The result does not depend on the cores.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::iter::{IndexedParallelIterator, IntoParallelIterator, ParallelIterator};

use crate::deadline::Until;
use crate::limits::{Limit, TooLarge, Unfinished};

/// The rows that are built between two looks at the clock.
const BATCH: usize = 32;

/// Fewer rows than this are not worth handing to another thread.
const ROWS_A_THREAD: usize = 1 << 15;

/// The result of `work` on each batch of `0..rows`, in order. Each thread has its own `scratch`.
pub(crate) fn in_batches<S, R: Send>(
    rows: usize,
    deadline: Until,
    scratch: impl Fn() -> S + Sync + Send,
    work: impl Fn(&mut S, Range<usize>) -> Result<R, Unfinished> + Sync + Send,
) -> Result<Vec<R>, Unfinished> {
    let batch = |scratch: &mut S, first: usize| {
        deadline.check()?;
        work(scratch, first..rows.min(first + BATCH))
    };
    if rows < 2 * ROWS_A_THREAD {
        let mut scratch = scratch();
        return (0..rows).step_by(BATCH).map(|first| batch(&mut scratch, first)).collect();
    }
    let firsts = (0..rows).into_par_iter().step_by(BATCH);
    firsts.with_min_len(ROWS_A_THREAD / BATCH).map_init(scratch, batch).collect()
}

/// Two results that each take time linear in `rows`, side by side if these are many.
pub(crate) fn both<A: Send, B: Send>(
    rows: usize,
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    if rows < ROWS_A_THREAD { (first(), second()) } else { rayon::join(first, second) }
}

/// The size of a table to which several threads add, held against [`Limit::Entries`].
pub(crate) struct TableSize {
    subject: &'static str,
    rows: usize,
    rows_done: AtomicUsize,
    entries: AtomicUsize,
}

impl TableSize {
    pub fn new(subject: &'static str, rows: usize) -> Self {
        Self { subject, rows, rows_done: AtomicUsize::new(0), entries: AtomicUsize::new(0) }
    }

    /// Counts further rows and entries.
    pub fn add(&self, rows: usize, entries: usize) -> Result<(), TooLarge> {
        let rows_done = self.rows_done.fetch_add(rows, Ordering::Relaxed) + rows;
        let entries = self.entries.fetch_add(entries, Ordering::Relaxed) + entries;
        Limit::Entries.admit_growing(self.subject, entries, rows_done, self.rows)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn batches_come_in_order_on_one_thread_and_on_many() {
        for rows in [0, 1, BATCH + 1, 5 * ROWS_A_THREAD + 7] {
            let batches = in_batches(rows, Until::NEVER, || (), |(), batch| Ok(batch)).unwrap();
            assert!(batches.into_iter().flatten().eq(0..rows));
        }
    }
}
