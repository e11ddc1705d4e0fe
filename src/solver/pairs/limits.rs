//! What bounds and watches the calls on critical pairs.

use super::Limits;
use crate::base::meter::Meter;
use crate::base::work::Work;
use crate::{CriticalPairs, Error, Refusal, Result, Watcher};

impl CriticalPairs {
    /// The bytes that an addition may bring the pairs up to. At first there is no limit.
    pub fn memory_limit(&self) -> usize {
        self.limits.memory
    }

    /// Sets the [`memory_limit`](Self::memory_limit). Copies inherit it.
    pub fn set_memory_limit(&mut self, bytes: usize) {
        let room = bytes.saturating_sub(self.bytes());
        (self.limits.memory, self.limits.room, self.limits.last_refusal) = (bytes, room, None);
    }

    /// The work after which one call gives up, as for an [`Ideal`](crate::Ideal). At first there is no limit.
    pub fn work_limit(&self) -> u64 {
        self.limits.work
    }

    /// Sets the [`work_limit`](Self::work_limit); `None` lifts it. Copies inherit it.
    pub fn set_work_limit(&mut self, work: Option<u64>) {
        (self.limits.work, self.limits.last_refusal) = (work.unwrap_or(u64::MAX), None);
    }

    /// Sets who hears of long additions, and of [`try_take`](Self::try_take), and may cancel them.
    pub fn watch(&mut self, watcher: Option<Watcher>) {
        self.limits.watcher = watcher;
    }

    /// The limit that the latest refused call met, unless a limit has been set since.
    pub fn last_refusal(&self) -> Option<Refusal> {
        self.limits.last_refusal
    }

    /// Runs a call that changes no answer if it fails.
    #[inline(always)]
    pub(super) fn metered<T>(
        &mut self,
        mut call: impl FnMut(&mut Self, &Meter) -> Result<T>,
    ) -> Result<T> {
        let mut is_counted = false;
        loop {
            let work = Work::new(self.limits.work, self.limits.watcher.clone());
            let meter = Meter::with_work(self.limits.room, work);
            let outcome = call(self, &meter);
            self.limits.room = meter.left();
            let Err(Error::MemoryLimit) = outcome else { return outcome };
            self.limits.room = self.limits.memory.saturating_sub(self.bytes());
            let is_work = meter.work.is_past_limit();
            if is_work || std::mem::replace(&mut is_counted, true) {
                let Limits { memory, work, .. } = self.limits;
                self.limits.last_refusal =
                    Some(if is_work { Refusal::Work(work) } else { Refusal::Memory(memory) });
                return outcome;
            }
        }
    }
}
