//! Sharing jobs among threads.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use crate::base::cores::Occupied;
use crate::base::error::{Error, Result};
use crate::base::meter::Meter;
use crate::kernel::with_helpers;

/// Counts work, and fails when the call must stop.
pub(crate) type Spend<'a> = &'a dyn Fn(usize) -> Result<()>;

/// Gets an item with its position.
pub(crate) type Job<'a, T> = &'a (dyn Fn(usize, &mut T, Spend<'_>) -> Result<()> + Sync);

/// Runs a job on each item, on up to `threads` threads, which each take the next item that waits. The caller's
/// thread is one of them, and alone hears the watcher. The first failure stops them all.
pub(crate) fn share<T: Send>(
    items: &mut [T],
    threads: usize,
    job: Job<'_, T>,
    meter: &Meter,
) -> Result<()> {
    let helpers = threads.min(items.len()).saturating_sub(1);
    if helpers == 0 {
        return (0..)
            .zip(items)
            .try_for_each(|(at, item)| job(at, item, &|work| meter.work.spend(work)));
    }
    let _helpers = Occupied::new(helpers);
    let waiting = Mutex::new(((0..).zip(items), Ok(())));
    let is_stopped = AtomicBool::new(false);
    let helpers_work = AtomicUsize::new(0);
    let lock = || waiting.lock().expect("no job runs under the lock");
    let next = || lock().0.next().filter(|_| !is_stopped.load(Relaxed));
    let take_jobs = |spend: Spend<'_>| {
        let unless_stopped =
            |work| if is_stopped.load(Relaxed) { Err(Error::Cancelled) } else { spend(work) };
        let outcome =
            std::iter::from_fn(next).try_for_each(|(at, item)| job(at, item, &unless_stopped));
        if outcome.is_err() && !is_stopped.swap(true, Relaxed) {
            lock().1 = outcome;
        }
    };
    let note_work = |work| {
        helpers_work.fetch_add(work, Relaxed);
        Ok(())
    };
    with_helpers(helpers, &|| take_jobs(&note_work), || take_jobs(&|work| meter.work.spend(work)));
    let outcome = lock().1;
    outcome.and_then(|()| meter.work.spend(helpers_work.load(Relaxed)))
}
