//! The processor's cores, which all the calls of a process share.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// The threads that compute now: those of the callers, and their helpers.
static BUSY: AtomicUsize = AtomicUsize::new(0);
/// The cores that the process may use, or 0 until a call has asked.
static CORES: AtomicUsize = AtomicUsize::new(0);

/// Counts some threads as busy until it is dropped.
pub(crate) struct Occupied(usize);

impl Occupied {
    pub fn new(threads: usize) -> Self {
        BUSY.fetch_add(threads, Relaxed);
        Self(threads)
    }
}

impl Drop for Occupied {
    fn drop(&mut self) {
        BUSY.fetch_sub(self.0, Relaxed);
    }
}

/// The standard library aborts if it cannot allocate a few small records, so room is freed for them first.
pub(crate) fn has_room_for_records(count: usize) -> bool {
    std::hint::black_box(&mut Vec::<u8>::new()).try_reserve_exact(count << 16).is_ok()
}

/// How many of the `wanted` threads would have a core, with the caller's own.
pub(crate) fn threads_with_a_core(wanted: usize) -> usize {
    // Tests reach the code for many threads on any machine.
    if wanted <= 1 || cfg!(any(test, fuzzing)) {
        return wanted;
    }
    if CORES.load(Relaxed) == 0 && has_room_for_records(1) {
        CORES.store(std::thread::available_parallelism().map_or(1, usize::from), Relaxed);
    }
    wanted.min(1 + CORES.load(Relaxed).saturating_sub(BUSY.load(Relaxed)))
}
