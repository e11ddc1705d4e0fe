//! What bounds and watches the calls on an ideal.

use super::limits::LastRefusal;
use crate::base::meter::Meter;
use crate::base::work::Work;
use crate::{Ideal, Result, Route, Watcher};

/// The default work limit follows the memory limit, from this many bytes up.
const MIN_BYTES_FOR_WORK: usize = 1 << 26;
const WORK_PER_BYTE: u64 = 30;

impl Ideal {
    /// The bytes that the diagram, or the work of any one call on it, may take.
    pub fn memory_limit(&self) -> usize {
        self.limits.memory
    }

    /// Sets the memory limit. Ideals computed from this one inherit it.
    pub fn set_memory_limit(&mut self, bytes: usize) {
        self.limits.memory = bytes;
        self.last_refusal = LastRefusal::default();
    }

    /// The work after which a call gives up with [`Error::MemoryLimit`](crate::Error::MemoryLimit).
    /// A unit is about a nanosecond, and the count never depends on the clock.
    pub fn work_limit(&self) -> u64 {
        let bytes = self.limits.memory.max(MIN_BYTES_FOR_WORK) as u64;
        self.limits.work.unwrap_or(bytes.saturating_mul(WORK_PER_BYTE))
    }

    /// Sets the work limit; `u64::MAX` lifts it. With `None` it is 30 for each byte of the memory
    /// limit, as it is at first. Ideals computed from this one inherit it.
    pub fn set_work_limit(&mut self, work: Option<u64>) {
        self.limits.work = work;
        self.last_refusal = LastRefusal::default();
    }

    /// Sets who hears of the progress of calls on this ideal. Nothing inherits it.
    ///
    /// ```
    /// use std::ops::ControlFlow;
    ///
    /// let mut ideal = mdd::Ideal::new(2)?;
    /// ideal.watch(Some(mdd::Watcher::new(|progress| match progress.work {
    ///     ..1_000_000_000 => ControlFlow::Continue(()),
    ///     _ => ControlFlow::Break(()),
    /// })));
    /// assert_eq!(ideal.dimension(), Ok(2));
    /// # Ok::<(), mdd::Error>(())
    /// ```
    pub fn watch(&mut self, watcher: Option<Watcher>) {
        self.watcher = watcher;
    }

    #[doc(hidden)]
    pub fn force_route(&mut self, route: Route) {
        self.limits.route = route;
    }

    /// Runs one call under the limits and the watcher.
    pub(crate) fn metered<T>(&self, call: impl FnOnce(&Meter) -> Result<T>) -> Result<T> {
        let work = Work::new(self.work_limit(), self.watcher.clone());
        let meter = Meter::with_work(self.limits.memory, work);
        self.noting_refusal(&meter, call(&meter))
    }

    pub(super) fn watched_meter(&self, bytes: usize) -> Meter {
        Meter::watched(bytes, self.watcher.as_ref())
    }
}
