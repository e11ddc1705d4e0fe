//! Threads that last for one piece of work.
//!
//! On Unix they are the system's own. A thread of the standard library registers destructors as it starts, and
//! glibc aborts the process if it has no memory for that. A helper must not use thread-local storage either.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// Runs `help` on up to `helpers` new threads, as many as the system grants, and `lead` on this one. All the
/// threads have ended when it returns.
pub(crate) fn with_helpers<T>(
    helpers: usize,
    help: &(dyn Fn() + Sync),
    lead: impl FnOnce() -> T,
) -> T {
    let has_panicked = AtomicBool::new(false);
    let guarded = || {
        if catch_unwind(AssertUnwindSafe(help)).is_err() {
            has_panicked.store(true, Relaxed);
        }
    };
    let outcome = beside(helpers, &guarded, lead);
    assert!(!has_panicked.load(Relaxed), "a helper thread has panicked");
    outcome
}

#[cfg(unix)]
fn beside<T>(helpers: usize, help: &(dyn Fn() + Sync), lead: impl FnOnce() -> T) -> T {
    use std::ffi::c_void;
    use std::mem::MaybeUninit;
    use std::ptr::{from_ref, null_mut};

    /// Some systems' default is too small for an unoptimised build, and others' wastes address space.
    const STACK_BYTES: usize = 2 << 20;

    /// Joins the threads when it is dropped, so they end before what they borrow, on a panic too.
    struct Running(Vec<libc::pthread_t>);

    impl Drop for Running {
        fn drop(&mut self) {
            for &thread in &self.0 {
                // SAFETY: the thread was started, and is joined only here.
                unsafe { libc::pthread_join(thread, null_mut()) };
            }
        }
    }

    extern "C" fn start(help: *mut c_void) -> *mut c_void {
        // SAFETY: the pointer is to `help`, which is `Sync` and outlives `Running`.
        let help = unsafe { *help.cast::<&(dyn Fn() + Sync)>() };
        help();
        null_mut()
    }

    let mut running = Running(Vec::new());
    let mut attributes = MaybeUninit::uninit();
    let attributes = attributes.as_mut_ptr();
    // SAFETY: the attributes are used between their `init` and `destroy`, and a handle only after a success.
    unsafe {
        if running.0.try_reserve_exact(helpers).is_ok() && libc::pthread_attr_init(attributes) == 0
        {
            libc::pthread_attr_setstacksize(attributes, STACK_BYTES);
            let argument = from_ref(&help).cast_mut().cast();
            let mut thread = MaybeUninit::uninit();
            while running.0.len() < helpers
                && libc::pthread_create(thread.as_mut_ptr(), attributes, start, argument) == 0
            {
                running.0.push(thread.assume_init());
            }
            libc::pthread_attr_destroy(attributes);
        }
    }
    lead()
}

#[cfg(not(unix))]
fn beside<T>(helpers: usize, help: &(dyn Fn() + Sync), lead: impl FnOnce() -> T) -> T {
    if !crate::base::cores::has_room_for_records(helpers) {
        return lead();
    }
    std::thread::scope(|scope| {
        let start = |_| std::thread::Builder::new().spawn_scoped(scope, help).map(drop);
        // The threads that did start share all the work.
        let _ = (0..helpers).try_for_each(start);
        lead()
    })
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::AtomicUsize;

    use super::*;

    #[test]
    fn every_helper_has_ended_and_a_panic_reaches_the_caller() {
        let ended = AtomicUsize::new(0);
        assert_eq!(with_helpers(5, &|| _ = ended.fetch_add(1, Relaxed), || 7), 7);
        assert_eq!(ended.load(Relaxed), 5);
        assert!(catch_unwind(|| with_helpers(1, &|| panic!("on purpose"), || ())).is_err());
    }
}
