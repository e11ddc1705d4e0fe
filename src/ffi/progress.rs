//! Bounding, watching and cancelling long calls.

use std::ffi::{CStr, c_char, c_void};
use std::ops::ControlFlow;

use super::boundary::{Outcome, answer, output, present, result, status};
use crate::base::limits::Refusal;
use crate::base::work::{Progress, Watcher};
use crate::ideal::Ideal;
use crate::list::Monomials;

/// Hears how far a long call has come, about once a millisecond, on the thread of that call.
/// `work` only rises, and the call gives up at `work_limit`. Any result but 0 ends the call with
/// MDD_ERROR_CANCELLED. It must return, and must not change or free the call's arguments.
pub type mdd_progress =
    Option<unsafe extern "C" fn(context: *mut c_void, work: u64, work_limit: u64) -> i32>;

pub(super) fn watcher(callback: mdd_progress, context: *mut c_void) -> Option<Watcher> {
    fn listen([callback, context]: [usize; 2], progress: Progress) -> ControlFlow<()> {
        let callback: *const () = std::ptr::with_exposed_provenance(callback);
        let context = std::ptr::with_exposed_provenance_mut(context);
        // SAFETY: these are the two pointers from below, which the caller keeps valid.
        let reply = unsafe {
            let callback = std::mem::transmute::<*const (), mdd_progress>(callback);
            callback.map_or(0, |call| call(context, progress.work, progress.work_limit))
        };
        if reply == 0 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    }
    let callback = callback? as *const ();
    Some(Watcher::plain(listen, [callback.expose_provenance(), context.expose_provenance()]))
}

/// Sets the callback for calls whose first argument is this ideal; null removes it. Nothing
/// inherits it. Membership tests never call it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_set_progress(
    ideal: Option<&mut Ideal>,
    callback: mdd_progress,
    context: *mut c_void,
) -> i32 {
    status(|| present!(ideal).map(|ideal| ideal.watch(watcher(callback, context))))
}

/// As `mdd_set_progress`, for `mdd_list_read`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_list_set_progress(
    list: Option<&mut Monomials>,
    callback: mdd_progress,
    context: *mut c_void,
) -> i32 {
    status(|| present!(list).map(|list| list.watch(watcher(callback, context))))
}

/// Sets the work after which a call gives up with MDD_ERROR_WORK_LIMIT. A unit is about a
/// nanosecond, and the clock plays no part. UINT64_MAX lifts the limit, and 0 restores
/// the default of 30 for each byte of the memory limit. Ideals computed from this one inherit it.
#[unsafe(no_mangle)]
pub extern "C" fn mdd_set_work_limit(ideal: Option<&mut Ideal>, work: u64) -> i32 {
    status(|| present!(ideal).map(|ideal| ideal.set_work_limit((work > 0).then_some(work))))
}

/// Stores the work limit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_work_limit(ideal: Option<&Ideal>, out: *mut u64) -> i32 {
    output(out, || Ok(present!(ideal)?.work_limit()))
}

/// An ideal's two limits.
#[repr(i32)]
pub enum mdd_limit {
    MDD_LIMIT_MEMORY = 1,
    MDD_LIMIT_WORK = 2,
}

/// What `mdd_last_refusal` tells.
#[repr(C)]
pub struct mdd_refusal {
    /// An `mdd_limit`.
    pub limit: i32,
    /// In bytes, or in steps.
    pub value: u64,
    /// A static string that names the limit and the call that lifts it.
    pub message: *const c_char,
}

/// Returns 1, and stores which limit it was, if a call with this ideal as its first argument has
/// met a limit since one was last set.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_last_refusal(ideal: Option<&Ideal>, out: *mut mdd_refusal) -> i32 {
    let messages = [
        c"the memory limit was met; mdd_set_memory_limit raises it",
        c"the work limit was met; mdd_set_work_limit lifts it",
    ];
    answer(|| store_refusal(present!(ideal)?.last_refusal(), messages, out))
}

/// # Safety
/// As for `result`.
pub(super) unsafe fn store_refusal(
    refusal: Option<Refusal>,
    [memory, work]: [&'static CStr; 2],
    out: *mut mdd_refusal,
) -> Outcome<bool> {
    let out = result!(out)?;
    let (limit, value, message) = match refusal {
        None => return Ok(false),
        Some(Refusal::Memory(bytes)) => (mdd_limit::MDD_LIMIT_MEMORY, bytes as u64, memory),
        Some(Refusal::Work(steps)) => (mdd_limit::MDD_LIMIT_WORK, steps, work),
    };
    out.write(mdd_refusal { limit: limit as i32, value, message: message.as_ptr() });
    Ok(true)
}
