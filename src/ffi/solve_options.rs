//! The settings of the calls that have no handle to keep them.

use std::ffi::c_void;
use std::ops::ControlFlow;

use libc::size_t;

use super::boundary::Outcome;
use super::message::{Cures, past_limit};
use super::progress::{mdd_progress, watcher};
use crate::base::error::Result;
use crate::base::options::{SolveOptions, SolveStep};

/// Hears of each matrix of a whole computation before it is reduced, on the thread of the call. Any
/// result but 0 ends the call with MDD_ERROR_CANCELLED.
pub type mdd_on_step =
    Option<unsafe extern "C" fn(context: *mut c_void, step: *const SolveStep) -> i32>;

/// The settings of an elimination, a whole computation, or a question about an `mdd_complex`.
/// A field that is 0 has its default, and so has every field if the pointer to this struct is null.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct mdd_solve_options {
    /// The bytes that the call may hold at once. The default is 1 GiB, and SIZE_MAX lifts it.
    pub memory_limit: size_t,
    /// The work after which it gives up, in units of about a nanosecond. The default is no limit.
    pub work_limit: u64,
    /// Hears of the work about once a millisecond, and may cancel the call.
    pub progress: mdd_progress,
    pub on_step: mdd_on_step,
    /// What both callbacks get.
    pub context: *mut c_void,
    /// The most threads, the caller's included, up to MDD_MAX_THREADS. The default is 1. A call takes only
    /// those that its matrices can feed, and that the process's other calls leave a core for.
    /// The result does not depend on it, and no thread outlives the call.
    pub threads: size_t,
    /// Unless this is 0, an echelon form uses random combinations of rows, and the whole call is wrong
    /// with probability below 2^-64. Signature algorithms are always exact.
    pub is_randomised: i32,
    /// The seed of those combinations.
    pub seed: u64,
}

/// Makes a call under a C program's options.
pub(super) unsafe fn with_options<T>(
    given: Option<&mdd_solve_options>,
    call: impl FnOnce(&SolveOptions<'_>) -> Result<T>,
) -> Outcome<T> {
    let on_step = |step: SolveStep| {
        let reply = given.and_then(|given| Some(given.on_step?(given.context, &step)));
        if reply.unwrap_or(0) == 0 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    };
    let mut options = SolveOptions::default();
    if let Some(given) = given {
        if given.memory_limit > 0 {
            options.memory_limit = given.memory_limit;
        }
        if given.work_limit > 0 {
            options.work_limit = given.work_limit;
        }
        options.watcher = watcher(given.progress, given.context);
        options.on_step = Some(&on_step);
        options.threads = given.threads.max(1);
        options.random_seed = (given.is_randomised != 0).then_some(given.seed);
    }
    call(&options).map_err(past_limit(Cures {
        memory: "the call would pass the memory_limit of its options; SIZE_MAX there lifts it",
        work: "the call would pass the work_limit of its options; 0 there lifts it",
    }))
}
