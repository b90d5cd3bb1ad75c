//! Work on all cores, with results in the order of the input.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc;

use rayon::iter::{ParallelBridge, ParallelIterator};

/// Passes the result of `work` on each item to `emit`, as soon as all earlier ones are out. Stops
/// at the first error of `emit`.
pub(crate) fn in_order<T: Send, R: Send, E>(
    items: impl ExactSizeIterator<Item = T> + Send,
    work: impl Fn(T) -> R + Sync + Send,
    emit: impl FnMut(R) -> Result<(), E>,
) -> Result<(), E> {
    in_order_until(|| false, items, work, emit)
}

/// As [`in_order`], but no item is begun once `is_over`.
pub(crate) fn in_order_until<T: Send, R: Send, E>(
    is_over: fn() -> bool,
    items: impl ExactSizeIterator<Item = T> + Send,
    work: impl Fn(T) -> R + Sync + Send,
    mut emit: impl FnMut(R) -> Result<(), E>,
) -> Result<(), E> {
    if items.len() < 2 {
        return items.map(work).try_for_each(emit);
    }
    let (sender, receiver) = mpsc::channel();
    let is_stopped = &AtomicBool::new(false);
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let items =
                items.enumerate().take_while(|_| !is_stopped.load(Ordering::Relaxed) && !is_over());
            items.par_bridge().try_for_each(|(index, item)| sender.send((index, work(item))).ok())
        });
        let mut waiting = BTreeMap::new();
        let mut next = 0;
        for (index, result) in receiver {
            waiting.insert(index, result);
            while let Some(result) = waiting.remove(&next) {
                emit(result).inspect_err(|_| is_stopped.store(true, Ordering::Relaxed))?;
                next += 1;
            }
        }
        Ok(())
    })
}
