//! Bounding, watching and cancelling the calls on critical pairs.

use std::ffi::c_void;

use libc::size_t;

use super::boundary::{answer, output, present, status};
use super::progress::{mdd_progress, mdd_refusal, store_refusal, watcher};
use crate::solver::pairs::CriticalPairs;

/// Sets the bytes that an addition may bring the pairs up to. At first there is no limit.
#[unsafe(no_mangle)]
pub extern "C" fn mdd_pairs_set_memory_limit(
    pairs: Option<&mut CriticalPairs>,
    bytes: size_t,
) -> i32 {
    status(|| present!(pairs).map(|pairs| pairs.set_memory_limit(bytes)))
}

/// Stores the memory limit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_pairs_memory_limit(
    pairs: Option<&CriticalPairs>,
    out: *mut size_t,
) -> i32 {
    output(out, || Ok(present!(pairs)?.memory_limit()))
}

/// As `mdd_set_work_limit`, for each call that adds an element or looks at the waiting pairs. UINT64_MAX lifts
/// the limit, and 0 restores the default, which for pairs is no limit.
#[unsafe(no_mangle)]
pub extern "C" fn mdd_pairs_set_work_limit(pairs: Option<&mut CriticalPairs>, work: u64) -> i32 {
    status(|| present!(pairs).map(|pairs| pairs.set_work_limit((work > 0).then_some(work))))
}

/// Stores the work limit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_pairs_work_limit(pairs: Option<&CriticalPairs>, out: *mut u64) -> i32 {
    output(out, || Ok(present!(pairs)?.work_limit()))
}

/// Sets the callback that hears of long additions and selections, and may cancel them. Null removes it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_pairs_set_progress(
    pairs: Option<&mut CriticalPairs>,
    callback: mdd_progress,
    context: *mut c_void,
) -> i32 {
    status(|| present!(pairs).map(|pairs| pairs.watch(watcher(callback, context))))
}

/// Returns 1, and stores which limit it was, if a call on these pairs has met one since a limit was set.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_pairs_last_refusal(
    pairs: Option<&CriticalPairs>,
    out: *mut mdd_refusal,
) -> i32 {
    let messages = [
        c"the memory limit was met; mdd_pairs_set_memory_limit raises it",
        c"the work limit was met; mdd_pairs_set_work_limit lifts it",
    ];
    answer(|| store_refusal(present!(pairs)?.last_refusal(), messages, out))
}
