//! Counting a call's work, so that it can be watched, stopped, and shared among routes.
//!
//! The count never depends on the clock, so a bound on it is deterministic. A unit is about a
//! nanosecond.

use std::cell::Cell;
use std::ops::ControlFlow;
use std::sync::Arc;

use super::error::{Error, Result};

/// The work between two reports to the watcher.
const REPORT_INTERVAL: u64 = super::threshold(super::threshold(1 << 19)) as u64;

/// The work of one step of a tight loop, such as a copy or a comparison of words.
pub(crate) const SIMPLE_STEP: usize = 4;
/// The work of a step that ends in a branch or a load that is hard to predict.
pub(crate) const IRREGULAR_STEP: usize = 8;
/// The work of a step that misses the cache.
pub(crate) const SCATTERED_STEP: usize = 16;
/// The work of a search in a table.
pub(crate) const LOOKUP: usize = 32;

/// How far a long call has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Progress {
    /// The work so far. It only rises during a call.
    pub work: u64,
    /// The work at which the call gives up.
    pub work_limit: u64,
}

/// Hears of the progress of long calls, about once a millisecond, and may cancel them.
#[derive(Clone)]
pub struct Watcher(Listener);

#[derive(Clone)]
enum Listener {
    Shared(Arc<dyn Fn(Progress) -> ControlFlow<()> + Send + Sync>),
    Plain(fn([usize; 2], Progress) -> ControlFlow<()>, [usize; 2]),
}

// A watcher that panics has seen nothing of the ideal, so ideals stay unwind-safe.
impl std::panic::RefUnwindSafe for Watcher {}
impl std::panic::UnwindSafe for Watcher {}

impl Watcher {
    /// `listen` runs on the thread of the call. `Break` ends the call with [`Error::Cancelled`].
    pub fn new(listen: impl Fn(Progress) -> ControlFlow<()> + Send + Sync + 'static) -> Self {
        Self(Listener::Shared(Arc::new(listen)))
    }

    /// Allocates nothing, so it cannot abort.
    pub(crate) fn plain(
        listen: fn([usize; 2], Progress) -> ControlFlow<()>,
        context: [usize; 2],
    ) -> Self {
        Self(Listener::Plain(listen, context))
    }

    fn cancels(&self, progress: Progress) -> bool {
        match &self.0 {
            Listener::Shared(listen) => listen(progress).is_break(),
            Listener::Plain(listen, context) => listen(*context, progress).is_break(),
        }
    }
}

pub(crate) struct Work {
    done: Cell<u64>,
    /// Below this, `spend` has nothing to check.
    checkpoint: Cell<u64>,
    next_report: Cell<u64>,
    /// The end of the current turn, or the limit.
    deadline: Cell<u64>,
    limit: u64,
    is_cancelled: Cell<bool>,
    watcher: Option<Watcher>,
}

impl Work {
    pub fn new(limit: u64, watcher: Option<Watcher>) -> Self {
        Self {
            done: 0.into(),
            checkpoint: limit.min(REPORT_INTERVAL).into(),
            next_report: REPORT_INTERVAL.into(),
            deadline: limit.into(),
            limit,
            is_cancelled: false.into(),
            watcher,
        }
    }

    pub fn unlimited() -> Self {
        Self::new(u64::MAX, None)
    }

    pub fn done(&self) -> u64 {
        self.done.get()
    }

    /// What is left of the current turn.
    pub fn left(&self) -> u64 {
        self.deadline.get().saturating_sub(self.done())
    }

    #[inline]
    pub fn spend(&self, units: usize) -> Result<()> {
        self.done.set(self.done().saturating_add(units as u64));
        if self.done() < self.checkpoint.get() { Ok(()) } else { self.check() }
    }

    /// Fails if the call was cancelled, or its turn or its limit is over.
    pub fn check_deadline(&self) -> Result<()> {
        self.spend(0)
    }

    #[cold]
    fn check(&self) -> Result<()> {
        let work = self.done();
        if work >= self.next_report.get() && !self.is_cancelled.get() {
            self.next_report.set(work.saturating_add(REPORT_INTERVAL));
            let progress = Progress { work: work.min(self.limit), work_limit: self.limit };
            self.is_cancelled.set(self.watcher.as_ref().is_some_and(|w| w.cancels(progress)));
        }
        if self.is_cancelled.get() {
            return Err(Error::Cancelled);
        }
        self.checkpoint.set(self.deadline.get().min(self.next_report.get()));
        if work > self.deadline.get() { Err(Error::WorkLimit) } else { Ok(()) }
    }

    /// Gives `attempt` a turn of `units`. `None` means that the turn ran out, and the call may go
    /// on; [`Error::WorkLimit`] that all the caller's work did.
    pub fn turn<T>(&self, units: u64, attempt: impl FnOnce() -> Result<T>) -> Result<Option<T>> {
        let outer = self.deadline.get();
        let deadline = outer.min(self.done().saturating_add(units));
        self.deadline.set(deadline);
        self.checkpoint.set(0);
        let outcome = attempt();
        self.deadline.set(outer);
        match outcome {
            Err(Error::WorkLimit) if self.done() > deadline => self.check_deadline().map(|()| None),
            outcome => outcome.map(Some),
        }
    }
}
