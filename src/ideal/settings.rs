//! What bounds and watches the calls on an ideal.

use super::Ideal;
use super::route::Route;
use crate::base::error::Result;
use crate::base::limits::Refusal;
use crate::base::meter::Meter;
use crate::base::work::Watcher;

impl Ideal {
    /// The bytes that the diagram, or the work of any one call on it, may take.
    pub fn memory_limit(&self) -> usize {
        self.limits.memory()
    }

    /// Sets the memory limit. Ideals computed from this one inherit it.
    pub fn set_memory_limit(&mut self, bytes: usize) {
        self.limits.set_memory(bytes);
    }

    /// The work after which a call gives up with [`Error::WorkLimit`](crate::Error::WorkLimit).
    /// A unit is about a nanosecond, and the count never depends on the clock.
    pub fn work_limit(&self) -> u64 {
        self.limits.work()
    }

    /// Sets the work limit. As for every handle, `Some(u64::MAX)` lifts it and `None` restores the default.
    /// An ideal's default is 30 for each byte of the memory limit. Ideals computed from this one inherit it.
    pub fn set_work_limit(&mut self, work: Option<u64>) {
        self.limits.set_work(work);
    }

    /// The limit that the latest refused call on this ideal met, unless a limit has been set since.
    ///
    /// ```
    /// let mut ideal = mdd::Ideal::singleton(&[1, 2])?;
    /// ideal.set_work_limit(Some(1));
    /// assert_eq!(ideal.degree(), Err(mdd::Error::WorkLimit));
    /// assert_eq!(ideal.last_refusal(), Some(mdd::Refusal::Work(1)));
    /// # Ok::<(), mdd::Error>(())
    /// ```
    pub fn last_refusal(&self) -> Option<Refusal> {
        self.limits.last_refusal()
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
        self.limits.watcher = watcher;
    }

    #[doc(hidden)]
    pub fn force_route(&mut self, route: Route) {
        self.route = route;
    }

    /// Runs one call under the limits and the watcher.
    pub(crate) fn metered<T>(&self, call: impl FnOnce(&Meter) -> Result<T>) -> Result<T> {
        let meter = self.limits.meter(0);
        self.limits.noting_refusal(call(&meter))
    }

    pub(super) fn watched_meter(&self, bytes: usize) -> Meter {
        Meter::watched(bytes, self.limits.watcher.as_ref())
    }
}
