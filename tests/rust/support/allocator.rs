//! An allocator that runs out on request, and counts what the current thread holds.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use mdd::{Error, Result};

thread_local! {
    static GRANTS_LEFT: Cell<usize> = const { Cell::new(usize::MAX) };
    static HELD: Cell<isize> = const { Cell::new(0) };
    static PEAK: Cell<isize> = const { Cell::new(0) };
}

struct Rationed;

#[global_allocator]
static ALLOCATOR: Rationed = Rationed;

// SAFETY: it refuses, or passes the call on to the system's allocator.
unsafe impl GlobalAlloc for Rationed {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let Some(left) = GRANTS_LEFT.get().checked_sub(1) else { return std::ptr::null_mut() };
        GRANTS_LEFT.set(left);
        HELD.set(HELD.get() + layout.size() as isize);
        PEAK.set(PEAK.get().max(HELD.get()));
        // SAFETY: the caller's promises are the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        let Some(left) = GRANTS_LEFT.get().checked_sub(1) else { return std::ptr::null_mut() };
        GRANTS_LEFT.set(left);
        HELD.set(HELD.get() + size as isize - layout.size() as isize);
        PEAK.set(PEAK.get().max(HELD.get()));
        // SAFETY: the caller's promises are the same.
        unsafe { System.realloc(pointer, layout, size) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        HELD.set(HELD.get() - layout.size() as isize);
        // SAFETY: the caller's promises are the same.
        unsafe { System.dealloc(pointer, layout) }
    }
}

/// Runs `work` with every allocation refused after the first `grants`.
pub fn with_grants<T>(grants: usize, work: impl FnOnce() -> T) -> T {
    GRANTS_LEFT.set(grants);
    let result = work();
    GRANTS_LEFT.set(usize::MAX);
    result
}

/// Grants more and more allocations until the call succeeds.
pub fn starve<T>(mut call: impl FnMut() -> Result<T>) -> T {
    let mut attempts = (0..).map(|grants| with_grants(grants, &mut call));
    attempts.find(|outcome| !matches!(outcome, Err(Error::OutOfMemory))).unwrap().unwrap()
}

/// The most bytes that `work` held at once.
pub fn peak_bytes<T>(work: impl FnOnce() -> T) -> (T, usize) {
    let before = HELD.get();
    PEAK.set(before);
    (work(), (PEAK.get() - before) as usize)
}

pub fn held_bytes() -> isize {
    HELD.get()
}
