//! A faster structure that readers build once enough queries have come to be worth it.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

pub(crate) struct Deferred<T> {
    /// `None` inside, if the attempt to build it failed.
    value: OnceLock<Option<T>>,
    queries: AtomicUsize,
    /// Only one reader builds, and none waits for it: waiting takes thread-local storage on some systems.
    is_begun: AtomicBool,
}

impl<T> Deferred<T> {
    pub fn new() -> Self {
        Self {
            value: OnceLock::new(),
            queries: AtomicUsize::new(0),
            is_begun: AtomicBool::new(false),
        }
    }

    #[inline]
    pub fn get(&self) -> Option<&T> {
        self.value.get()?.as_ref()
    }

    /// Counts `queries`, and makes one attempt to build once they have come to `delay` in all.
    #[inline(always)]
    pub fn after_queries(
        &self,
        queries: usize,
        delay: usize,
        build: impl FnOnce() -> Option<T>,
    ) -> Option<&T> {
        if let Some(value) = self.value.get() {
            return value.as_ref();
        }
        // Racing readers may lose counts, which only delays the attempt.
        let total = self.queries.load(Relaxed).saturating_add(queries);
        self.queries.store(total, Relaxed);
        if total < super::threshold(delay) {
            return None;
        }
        self.attempt(build)
    }

    #[cold]
    #[inline(never)]
    fn attempt(&self, build: impl FnOnce() -> Option<T>) -> Option<&T> {
        if self.is_begun.swap(true, Relaxed) {
            return self.get();
        }
        self.value.get_or_init(build).as_ref()
    }

    /// Takes what was built. After an attempt, good or bad, the count of queries starts again.
    pub fn take(&mut self) -> Option<T> {
        let attempt = self.value.take()?;
        (*self.queries.get_mut(), *self.is_begun.get_mut()) = (0, false);
        attempt
    }
}
