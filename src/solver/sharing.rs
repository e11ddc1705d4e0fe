//! Sharing jobs among the threads of a crew, under one meter.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use crate::base::error::{Error, Result};
use crate::base::meter::Meter;
use crate::kernel::Crew;

/// Counts work, and fails when the call must stop.
pub(crate) type Spend<'a> = &'a dyn Fn(usize) -> Result<()>;

/// What the threads have of the caller's meter.
pub(crate) struct Pool {
    bytes_left: AtomicUsize,
    /// The helpers' work that the meter has not heard of.
    work: AtomicUsize,
    is_stopped: AtomicBool,
}

/// Where a job's work and memory are counted.
pub(crate) enum Account<'a> {
    Alone(&'a Meter),
    /// The caller's thread, which alone hears the watcher.
    Lead(&'a Meter, &'a Pool),
    Helper(&'a Pool),
}

impl Account<'_> {
    pub fn spend(&self, work: usize) -> Result<()> {
        match *self {
            Self::Alone(meter) => meter.work.spend(work),
            Self::Lead(_, pool) | Self::Helper(pool) if pool.is_stopped.load(Relaxed) => {
                Err(Error::Cancelled)
            }
            Self::Lead(meter, pool) => meter.work.spend(work + pool.work.swap(0, Relaxed)),
            Self::Helper(pool) => {
                pool.work.fetch_add(work, Relaxed);
                Ok(())
            }
        }
    }

    /// Runs a short step that allocates. Beside other threads, it is charged when it has ended.
    pub fn metered<T>(&self, step: impl FnOnce(&Meter) -> Result<T>) -> Result<T> {
        let pool = match *self {
            Self::Alone(meter) => return step(meter),
            Self::Lead(_, pool) | Self::Helper(pool) => pool,
        };
        // Half of the range is kept free, so that a refund shows.
        let before = pool.bytes_left.load(Relaxed).min(usize::MAX / 2);
        let own = Meter::new(before);
        let outcome = step(&own)?;
        let charge = |left: usize| left.checked_sub(before.saturating_sub(own.left()));
        let settle = |left| Some(charge(left)?.saturating_add(own.left().saturating_sub(before)));
        pool.bytes_left.fetch_update(Relaxed, Relaxed, settle).map_err(|_| Error::MemoryLimit)?;
        self.spend(own.work.done() as usize).map(|()| outcome)
    }
}

/// Runs a job on each item, on up to `threads` threads, which each take the next item that waits. The caller's
/// thread is one of them. The first failure stops them all.
pub(crate) fn share<T>(
    mut items: impl Iterator<Item = T> + Send,
    (crew, threads): (&Crew, usize),
    job: impl Fn(T, &Account<'_>) -> Result<()> + Sync,
    meter: &Meter,
) -> Result<()> {
    let most_items = items.size_hint().1.unwrap_or(usize::MAX);
    let helpers = threads.min(most_items).saturating_sub(1);
    if helpers == 0 {
        return items.try_for_each(|item| job(item, &Account::Alone(meter)));
    }
    let pool = &Pool { bytes_left: meter.left().into(), work: 0.into(), is_stopped: false.into() };
    let waiting = Mutex::new((items, Ok(())));
    let lock = || waiting.lock().expect("no job runs under the lock");
    let next = || lock().0.next().filter(|_| !pool.is_stopped.load(Relaxed));
    let take_jobs = |account: Account<'_>| {
        let outcome = std::iter::from_fn(next).try_for_each(|item| job(item, &account));
        if outcome.is_err() && !pool.is_stopped.swap(true, Relaxed) {
            lock().1 = outcome;
        }
    };
    crew.run(helpers, &|| take_jobs(Account::Helper(pool)), || {
        take_jobs(Account::Lead(meter, pool))
    });
    meter.set_left(pool.bytes_left.load(Relaxed));
    let outcome = lock().1;
    outcome.and_then(|()| meter.work.spend(pool.work.load(Relaxed)))
}

/// As [`share`], where each thread has one of the `workers` to itself.
pub(crate) fn share_among<W: Send, T: Send>(
    workers: &mut [W],
    items: impl Iterator<Item = T> + Send,
    crew: &Crew,
    job: impl Fn(usize, &mut W, T, &Account<'_>) -> Result<()> + Sync,
    meter: &Meter,
) -> Result<()> {
    let waiting = Mutex::new(items);
    let next = || waiting.lock().expect("no job runs under the lock").next();
    let work = |(number, worker): (usize, &mut W), account: &Account<'_>| {
        std::iter::from_fn(next).try_for_each(|item| job(number, worker, item, account))
    };
    let threads = workers.len();
    share(workers.iter_mut().enumerate(), (crew, threads), work, meter)
}
