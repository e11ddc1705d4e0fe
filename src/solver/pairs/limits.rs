//! What bounds and watches the calls on critical pairs.

use super::CriticalPairs;
use crate::base::error::{Error, Result};
use crate::base::limits::Refusal;
use crate::base::meter::Meter;
use crate::base::work::Watcher;

impl CriticalPairs {
    /// The bytes that an addition may bring the pairs up to. At first there is no limit.
    pub fn memory_limit(&self) -> usize {
        self.limits.memory()
    }

    /// Sets the [`memory_limit`](Self::memory_limit). Copies inherit it.
    pub fn set_memory_limit(&mut self, bytes: usize) {
        self.limits.set_memory(bytes);
        self.spare_bytes = bytes.saturating_sub(self.bytes());
    }

    /// The work after which one call gives up, as for an [`Ideal`](crate::Ideal). At first there is no limit.
    pub fn work_limit(&self) -> u64 {
        self.limits.work()
    }

    /// Sets the [`work_limit`](Self::work_limit). As for every handle, `Some(u64::MAX)` lifts it and
    /// `None` restores the default, which for pairs is no limit. Copies inherit it.
    pub fn set_work_limit(&mut self, work: Option<u64>) {
        self.limits.set_work(work);
    }

    /// Sets who hears of long additions, and of [`try_take`](Self::try_take), and may cancel them.
    pub fn watch(&mut self, watcher: Option<Watcher>) {
        self.limits.watcher = watcher;
    }

    /// The limit that the latest refused call met, unless a limit has been set since.
    pub fn last_refusal(&self) -> Option<Refusal> {
        self.limits.last_refusal()
    }

    /// Runs a call that changes no answer if it fails.
    #[inline(always)]
    pub(super) fn metered<T>(
        &mut self,
        mut call: impl FnMut(&mut Self, &Meter) -> Result<T>,
    ) -> Result<T> {
        let mut is_counted = false;
        loop {
            let meter = self.limits.meter(0);
            meter.set_left(self.spare_bytes);
            let outcome = call(self, &meter);
            self.spare_bytes = meter.left();
            let Err(Error::MemoryLimit) = outcome else {
                return self.limits.noting_refusal(outcome);
            };
            // The estimate may have been too low, so the call gets one more try with the true count.
            self.spare_bytes = self.limits.memory().saturating_sub(self.bytes());
            if std::mem::replace(&mut is_counted, true) {
                return self.limits.noting_refusal(outcome);
            }
        }
    }
}
